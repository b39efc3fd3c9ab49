"""A pipe schedule: from the user's sheet to its results."""
