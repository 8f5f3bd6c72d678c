"""A comparison arranged for reading: marks, and excerpts under their provisions."""
