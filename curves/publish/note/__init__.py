"""A technical note or handbook chapter, written from product specs and typeset by Typst."""
