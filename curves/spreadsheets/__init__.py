"""Read users' spreadsheets: file to cells, cells to headed columns, columns to numbers."""
