"""Engineering decisions: solving, sizing, equivalence and the verdict on a pipe."""
