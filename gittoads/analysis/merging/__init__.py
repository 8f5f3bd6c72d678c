"""A three-way merge of texts by their sentences, through moves and re-wraps."""
