"""Two sequences of word ids to an Alignment. Nothing here knows of strings."""
