"""The only code that knows git: revisions, the index, attributes, config and installing."""
