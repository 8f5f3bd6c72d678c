"""The tokens that are still to be read, and the ways in which a command takes its arguments."""

import re
from collections.abc import Callable, Iterator

from gittoads.formats.latex.tokens import Token, Tokens, is_sign, is_space

_CHARACTERS_PER_STEP = 16
_MAX_OPTION_TOKENS = 400  # a longer stretch in square brackets is wording


class ExhaustedError(Exception):
    """The file asks for far more work than its size explains."""


class Stream:
    def __init__(self, steps: int) -> None:
        self.pending: list[Token] = []  # the next one is last
        self._steps = steps

    def spend(self, steps: int = 1, text: str = "") -> None:
        self._steps -= steps + len(text) // _CHARACTERS_PER_STEP
        if self._steps < 0:
            raise ExhaustedError

    def push(self, tokens: Tokens) -> None:
        self.spend(len(tokens))
        self.pending += reversed(tokens)

    def peek(self) -> Token | None:
        """Nothing is seen past the end of the group that is being read."""
        return self.pending[-1] if self.pending and self.pending[-1].kind != "leave" else None

    def upcoming(self) -> Iterator[Token]:
        for token in reversed(self.pending):
            if token.kind == "leave":
                return
            self.spend()
            yield token

    def take(self, count: int) -> list[Token]:
        return [self.pending.pop() for _ in range(count)]

    def visible(self) -> Token | None:
        """The next token that is no space."""
        return next((token for token in self.upcoming() if not is_space(token)), None)

    def skip_spaces(self) -> None:
        while self.pending and is_space(self.pending[-1]):
            self.pending.pop()

    def match(self, pattern: str) -> str:
        """Take what the pattern matches at the start of the text that comes next."""
        token = self.peek()
        if token is None or token.kind != "text" or not (found := re.match(pattern, token.text)):
            return ""
        self.pending.pop()
        if rest := token.text[found.end() :]:
            self.pending.append(token._replace(text=rest))
        return found[0]

    def star(self) -> bool:
        return bool(self.match(r"\*"))

    def argument(self) -> Tokens:
        """A group's content, or else a single command or character."""
        self.skip_spaces()
        token = self.peek()
        if token is None or token.kind == "par":
            return ()
        if token.kind == "text":
            return [token._replace(text=self.match(r"\s*.").strip())]
        self.pending.pop()
        return token.inner if token.kind == "group" else [token]

    def group(self) -> Tokens | None:
        token = self.visible()
        return self.argument() if token and token.kind == "group" else None

    def optional(self, fits: Callable[[Tokens], object] | None = None) -> Tokens | None:
        """What stands in square brackets, if they come next and their content fits."""
        if not is_sign(self.visible(), "["):
            return None
        seen: list[Token] = []
        for token in self.upcoming():
            if token.kind == "par" or len(seen) > _MAX_OPTION_TOKENS:
                break
            if is_sign(token, "]"):
                inner = seen[next(n for n, one in enumerate(seen) if is_sign(one, "[")) + 1 :]
                if fits and not fits(inner):
                    break
                self.take(len(seen) + 1)
                return inner
            seen.append(token)
        return None

    def until(self, ends: Callable[[Token], bool]) -> list[Token] | None:
        """Take the tokens before the first that `ends`, or nothing if there is none."""
        count = next((n for n, token in enumerate(self.upcoming()) if ends(token)), None)
        return None if count is None else self.take(count)

    def source(self, tokens: Tokens | None) -> str:
        """As it was written, but the same however the lines were broken."""
        return " ".join("".join(self._pieces(tokens or ())).split())

    def argument_source(self) -> str:
        return self.source(self.argument())

    def optional_source(self) -> str:
        return self.source(self.optional())

    def _pieces(self, tokens: Tokens) -> Iterator[str]:
        stack = [iter(tokens)]
        after_name = False
        while stack:
            token = next(stack[-1], None)
            self.spend(1, token.text if token else "")
            if token is None:
                stack.pop()
                yield "}" if stack else ""
            elif token.kind == "group":
                stack.append(iter(token.inner))
                yield "{"
            elif token.kind == "command":
                yield f"\\{token.text}"
            else:
                yield f" {token.text}" if after_name and token.text[:1].isalnum() else token.text
            after_name = token is not None and token.kind == "command" and token.text[-1].isalpha()

    def settings(self, tokens: Tokens | None) -> list[tuple[str, Tokens, bool]]:
        """Each `key=value` of a list: key, value and True. A bare entry is its own value."""
        entries: list[list[Token]] = [[]]
        for token in tokens or ():
            if token.kind != "text":
                entries[-1].append(token)
                continue
            for part in re.split("([,=])", token.text):
                if part == ",":
                    entries.append([])
                elif part:
                    entries[-1].append(token._replace(text=part))
        found: list[tuple[str, Tokens, bool]] = []
        for entry in entries:
            equals = next((n for n, one in enumerate(entry) if one[:2] == ("text", "=")), None)
            if equals is not None:
                found.append((self.source(entry[:equals]), entry[equals + 1 :], True))
            elif key := self.source(entry):
                found.append((key, entry, False))
        return found

    def plain(self, tokens: Tokens | None) -> str:
        return self.source(tokens).strip("{} ")
