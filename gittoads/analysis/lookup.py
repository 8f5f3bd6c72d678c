"""Find the provisions that a typed citation names, or say what it may have meant."""

import re
from collections.abc import Iterator, Mapping
from itertools import chain

from gittoads.analysis.places import Place
from gittoads.analysis.scope import joined
from gittoads.errors import GittoadsError
from gittoads.labels import read_label
from gittoads.text.citations import readings
from gittoads.text.document import Document
from gittoads.text.mark import label_key

MAX_SUGGESTIONS = 3
NEAR = 0.7  # how alike a name must be to be offered; lower offers any article for any other
# Not `sentence`, `subparagraph` or `alinéa`: those count what has no marker.
_ITEM_WORDS = (
    "paragraph|para|subsection|point|item|absatz|abs|nummer|nr|ziffer|ziff|buchstabe|buchst|bst|lit"
    "|paragraphe|let|apartado|letra|comma|lettera|lid|onder|ust|pkt|stk"
)
_SPELT_OUT = rf"(?i),?\s+(?:{_ITEM_WORDS})(?:\.\s*|\s+|(?=\())\(?(\w+)\)?"

Provision = list[Place]  # an item, or a section and then those under it


def find_provisions(document: Document, citation: str) -> list[Provision]:
    return next(filter(None, (_find(document, each) for each in _spellings(citation))), [])


def _spellings(citation: str) -> list[str]:
    """As typed, then with the markers in brackets: `§ 5 Abs. 2`, `Article 5(2)a`, `Article 5.2`."""
    bracketed = re.sub(_SPELT_OUT, r"(\1)", citation.strip())
    bracketed = re.sub(r"(?<=[\d°º)]),? (?:§ ?|(?=\d+[°º]))(\d+[°º]?)", r"(\1)", bracketed)
    bracketed = re.sub(r"(?<=\)) ?(\w{1,4})\)?$", r"(\1)", bracketed)
    undotted = re.sub(r"(?<=\d)\.(\d+|[a-z]\b)\)?", r"(\1)", bracketed)
    ordinals = (re.sub(r"\((\d+)\)(?!.*\(\d+\))", rf"(\1{sign})", bracketed) for sign in "°º")
    return list(filter(None, dict.fromkeys((citation.strip(), bracketed, undotted, *ordinals))))


def _readings(citation: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    return chain.from_iterable(map(readings, _spellings(citation)))


def _find(document: Document, citation: str) -> list[Provision]:
    found = [_provision(document, words) for words in document.tree.find(citation)]
    if not any(_ignores_markers(document, p[0], citation) for p in found):
        return found
    # The tree took `Article 2(3)` for a label with words after it, or `25(א)` for `25א`.
    typed, _, repeat = citation.partition(" [") if ") [" in citation else (citation, "", "")
    name, path = next(((n, p) for n, p in readings(typed) if not n.endswith(")")), ("", ()))
    sections = (document.section_of(words.start) for words in document.tree.find(name))
    places = [Place(at, item) for at in sections for item in document.tree.items(at)]
    for fold in (str, str.casefold):
        if same := [p for p in places if list(map(fold, p.path)) == list(map(fold, path))]:
            return [[p] for p in same if p.citation(document).endswith(repeat)]
    return []


def _ignores_markers(document: Document, place: Place, citation: str) -> bool:
    has_markers = citation.rstrip(" []0123456789").endswith((")", "）"))
    return has_markers and not place.item and not {*")）"} & {*place.citation(document)}


def may_name(citation: str, label: str | None) -> bool:
    """Whether a citation could be of a section with this label, or of one of its items."""
    if label is None:
        return False
    key, number = label_key(label), read_label(label).number
    names = (name.rpartition(",")[2].strip() for name, _ in _readings(citation))
    return label_key(citation) == key or any(
        label_key(re.sub(r" \[\d+\]$", "", name)) == key
        or (number and number == read_label(name[:1].upper() + name[1:]).number)
        for name in names
    )


def words_named(
    document: Document, citation: str | None, path: str
) -> tuple[list[range], tuple[str, ...]]:
    """The words of the provisions and their full citations; without a citation, all words."""
    if citation is None:
        return joined([range(document.size)]), ()
    found = find_provisions(document, citation)
    if not found:
        raise unknown(citation, {path: document})
    words = joined(place.words(document) for provision in found for place in provision)
    return words, tuple(provision[0].citation(document) for provision in found)


def with_members(document: Document, place: Place) -> Provision:
    if place.item:
        return [place]
    last = document.section_of(document.tree.extent(place.section)[-1])
    return list(map(Place, range(place.section, last + 1)))


def _provision(document: Document, words: range) -> Provision:
    section = document.section_of(words.start)
    items = document.tree.items(section) if words != document.tree.extent(section) else []
    item = next((item for item in items if range(item.start, item.stop) == words), None)
    return with_members(document, Place(section, item))


def unknown(citation: str, texts: Mapping[str, Document], where: str = "") -> GittoadsError:
    """`texts` are those that were searched, by path."""
    path = next(iter(texts)) if len(texts) == 1 else "FILE"
    near = list(dict.fromkeys(_near(citation, list(texts.values()))))[:MAX_SUGGESTIONS]
    return GittoadsError(
        f"no section '{citation}' {where or 'in ' + (path if len(texts) == 1 else 'these texts')}"
        + f" (nearest: {'; '.join(near)})" * bool(near)
        + f"; `gittoads outline {path}` lists the citations"
    )


def _near(citation: str, documents: list[Document]) -> Iterator[str]:
    """The provision that would hold it, or else the names that are spelt most like it."""
    from difflib import get_close_matches

    for name, path in _readings(citation):
        for depth in reversed(range(len(path))):
            outer = name + "".join(f"({marker})" for marker in path[:depth])
            for document in documents:
                if found := find_provisions(document, outer):
                    yield from (places[0].citation(document) for places in found)
                    return
    labels = {
        heading.key: (document, section)
        for document in documents[::-1]
        for section, heading in enumerate(document.headings)
    }
    name = min((name for name, _ in _readings(citation) if name), key=len, default="")
    for key in get_close_matches(label_key(name.rpartition(",")[2]), labels, MAX_SUGGESTIONS, NEAR):
        document, section = labels[key]
        yield document.tree.name(section)
