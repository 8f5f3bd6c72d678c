"""Changes that are too large to hold."""
