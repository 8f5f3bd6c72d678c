"""Patterns that are compiled when first used. Git starts the driver anew for every file."""

import re
from typing import cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self._source, self._flags = source, flags

    def __getattr__(self, name: str) -> object:
        """Called once for each method, which is an attribute from then on."""
        method = getattr(re.compile(self._source, self._flags), name)
        setattr(self, name, method)
        return method


def deferred(source: str, flags: int = 0) -> re.Pattern[str]:
    return cast(re.Pattern[str], _Deferred(source, flags))
