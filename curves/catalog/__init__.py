"""Spec files to `Product`, and the reference tables."""
