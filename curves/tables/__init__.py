"""Design tables."""
