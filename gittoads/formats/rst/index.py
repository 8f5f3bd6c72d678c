"""What one part of a document says about another: notes, substitutions, roles and numbers."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence

from docutils import nodes

from gittoads.formats.rst.parser import Directive, Title


def _elements(tree: Sequence[nodes.Node]) -> Iterator[nodes.Element]:
    pending = list(reversed(tree))
    while pending:
        if isinstance(node := pending.pop(), nodes.Element):
            yield node
            pending += reversed(node.children)


class Index:
    def __init__(self, tree: Sequence[nodes.Node]) -> None:
        self.substitutions: dict[str, Directive] = {}
        self.roles: dict[str, str] = {}  # the role and the classes that each is made from
        self.definitions: list[Directive] = []
        self.titles: dict[str, Title] = {}  # by the label before them
        self.notes: dict[nodes.Element, nodes.Element] = {}  # by the mark that calls them
        self.numbers: dict[Title, str] = {}
        self.has_entities = False
        waiting: dict[str, deque[nodes.Element]] = defaultdict(deque)
        marks, labels, titles = [], [], []
        numbering = None
        for node in _elements(tree):
            if isinstance(node, nodes.footnote):
                names = node["names"]
                waiting[names[0] if names else f" {node.get('auto')}"].append(node)
            elif isinstance(node, nodes.footnote_reference):
                marks.append(node)
            elif isinstance(node, nodes.target) and "refuri" not in node:
                labels += node["names"]
                continue
            elif isinstance(node, Title):
                titles.append(node)
                self.titles |= dict.fromkeys(labels, node)
            elif isinstance(node, Directive):
                self._add(node)
                numbering = node if node["name"] in ("sectnum", "section-numbering") else numbering
            labels = []
        for mark in marks:
            name = mark.get("refname")
            if candidates := waiting[name or f" {mark.get('auto')}"]:
                self.notes[mark] = candidates[0] if name else candidates.popleft()
        if numbering is not None:
            self._number(_below_document_title(titles, tree), dict(numbering["options"]))

    def _add(self, node: Directive) -> None:
        if node["defines"]:
            self.definitions.append(node)
            self.substitutions[" ".join(node["defines"].split())] = node
        elif node["name"] == "include" and node["argument"].startswith("<"):
            self.has_entities = True
        elif node["name"] == "role":
            name, _, base = node["argument"].lower().partition("(")
            classes = dict(node["options"]).get("class", "")
            self.roles[name.strip()] = f"{base.strip(' )')} {classes}"[:200]

    def _number(self, titles: list[Title], options: dict[str, str]) -> None:
        def setting(name: str, default: int) -> int:
            value = options.get(name, "")
            return int(value) if re.fullmatch("[0-9]{1,9}", value) else default

        styles = list(dict.fromkeys(title["style"] for title in titles))
        counts = [setting("start", 1) - 1]
        prefix, suffix = (options.get(name, "")[:100] for name in ("prefix", "suffix"))
        for title in titles:
            level = styles.index(title["style"])
            counts = (counts + [0] * level)[: level + 1]
            counts[level] += 1
            if level < setting("depth", len(styles)):
                self.numbers[title] = prefix + ".".join(map(str, counts)) + suffix


def _below_document_title(titles: list[Title], tree: Sequence[nodes.Node]) -> list[Title]:
    """A title that opens the document and is alone in its style has no number, nor its subtitle."""
    shown = (node for node in tree if not _is_unseen(node))
    for _ in range(2):
        if not titles or next(shown, None) is not titles[0]:
            break
        if any(title["style"] == titles[0]["style"] for title in titles[1:]):
            break
        titles = titles[1:]
    return titles


def _is_unseen(node: nodes.Node) -> bool:
    if isinstance(node, Directive):
        return bool(node["defines"]) or node["name"] in ("sectnum", "role", "meta", "header")
    return isinstance(node, nodes.comment | nodes.target | nodes.system_message)
