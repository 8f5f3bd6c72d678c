"""The edits that the demo's institutions make to the bill."""

import re
import textwrap
from typing import Any, NamedTuple


class Bill(NamedTuple):
    text: str  # a paragraph to a line
    path: str = "bill.md"
    width: int | None = None

    def amended(self, step: dict[str, Any]) -> "Bill":
        text = self.text
        if move := step.get("move"):
            article = _article(text, move["article"])
            text = text.replace(article, "")
            target = _article(text, move["after"])
            text = text.replace(target, target + article)
        for old, new in step.get("replace", ()):
            if text.count(old) != 1:
                raise ValueError(f"the bill must hold '{old}' exactly once")
            text = text.replace(old, new)
        if step.get("renumber"):
            text = _renumbered(text, step["overlook"])
        return Bill(text, step.get("path", self.path), step.get("wrap", self.width))

    def printed(self) -> str:
        if self.width is None:
            return self.text
        return "\n".join(textwrap.fill(line, self.width) for line in self.text.split("\n"))


def _renumbered(text: str, overlooked: str) -> str:
    order = re.findall(r"^### Article (\d+)", text, re.MULTILINE)

    def follow(reference: re.Match[str]) -> str:
        if text.startswith(overlooked, reference.start()):
            return reference[0]
        return re.sub(r"\d+", lambda number: str(order.index(number[0]) + 1), reference[0])

    return re.sub(r"Article \d+|Articles \d+ (?:and|to) \d+", follow, text)


def _article(text: str, title: str) -> str:
    found: list[str] = re.findall(rf"^### Article \d+ {title}\n[^#]*", text, re.MULTILINE)
    return found[0]
