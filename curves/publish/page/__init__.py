"""The interactive lookup page: one HTML file that needs no network."""
