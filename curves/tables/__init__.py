"""Tables in and out: design tables, and users' spreadsheets."""
