"""A change as numbered amendments in two columns. `table.py` runs the steps."""
