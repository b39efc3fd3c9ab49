"""Each kind of chart as a diagram, and its words."""
