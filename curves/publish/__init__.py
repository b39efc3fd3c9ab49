"""Technical notes, the lookup page, and the whole build."""
