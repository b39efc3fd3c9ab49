"""Any diagram to a page: scales, label placement, type, style and export."""
