"""Engineering decisions: solving, sizing, equivalence and schedule checks."""
