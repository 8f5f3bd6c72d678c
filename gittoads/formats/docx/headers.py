"""Page headers and footers, in a form that does not depend on how many copies a file keeps."""

from collections.abc import Iterator

from gittoads.formats.docx.markup import attribute, find, is_on
from gittoads.formats.docx.package import references
from gittoads.formats.docx.shared import Shared
from gittoads.formats.docx.story import Story
from gittoads.formats.outline import Outline
from gittoads.formats.safe_xml import Element, name_of


def headers(shared: Shared, main: str, body: Element) -> Iterator[Outline]:
    """Each where it takes over from another. A spare, which no page shows, only if it is new."""
    package = shared.package
    settings = package.part(main, "settings", "settings")
    has_even = is_on(find(package.peek(settings) if settings else None, "evenAndOddHeaders"))
    read: dict[str, tuple[Outline, str]] = {}
    in_force: dict[tuple[str, str], str] = {}
    seen: set[str] = set()
    for section in body.iter("{*}sectPr"):
        spare = {"even": not has_even, "first": not is_on(find(section, "titlePg"))}
        for call in sorted(
            section.iterchildren("{*}headerReference", "{*}footerReference"), key=_slot
        ):
            slot = _slot(call)
            for found in (package.follow(main, key) for key in references(call)):
                if not (found and found.inside):
                    continue
                if found.target not in read:
                    story = Story(shared, on_every_page=True)
                    header = story.read(package.xml(found.target), found.target)
                    read[found.target] = header, _content(header)
                header, content = read[found.target]
                if content not in seen if spare.get(slot[1]) else content != in_force.get(slot):
                    package.budget.spend(len(content))
                    yield header
                seen.add(content)
                if not spare.get(slot[1]):
                    in_force[slot] = content


def _slot(call: Element) -> tuple[str, str]:
    return name_of(call), attribute(call, "type") or "default"


def _content(header: Outline) -> str:
    found = header.extract("")
    beside = [item.line for item in found.aside] + [item.digest.hex() for item in found.unread]
    return "\0".join([*header.paragraphs, *beside])
