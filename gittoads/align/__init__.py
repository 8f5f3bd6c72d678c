"""Two sequences of word ids to an Alignment. Only `stems` sees the words."""
