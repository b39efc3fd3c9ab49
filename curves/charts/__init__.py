"""Product to `Diagram` (plain data), `Diagram` to `Sheet` (placed on a page), then to a Figure."""
