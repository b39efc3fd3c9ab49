"""Friction laws, section geometry and depth solvers: SI numbers and arrays in and out."""
