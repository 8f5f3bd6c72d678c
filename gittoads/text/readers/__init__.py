"""One module for each format that is not read as it stands."""
