"""The errors that reach a user as one line, without a traceback."""


class GittoadsError(Exception):
    """Bad input, a bad setting or a failed git call. The message names the cause."""


class UnreadableError(GittoadsError):
    """One file cannot be read as a text. The other files are still compared."""


class NotFetchedError(UnreadableError):
    """The text exists, but this clone has only a pointer to it."""
