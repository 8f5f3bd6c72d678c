"""The provisions of each file of the corpus, by a rule written for that file."""

import re
import subprocess
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree, html

from benchmarks import peers
from benchmarks.truth import markup


class Provision(NamedTuple):
    label: str
    opening: str  # the start of its own text
    caption: str = ""  # where the source has it before the label
    required: bool = True  # if not, a section for it is neither right nor spurious


def _xml(path: Path, _: Path) -> Iterator[Provision]:
    schema, root = markup.schema_of(path), markup.simplified(path)
    for element in root.xpath(schema.provisions):
        label, text = markup.string(element, schema.label), markup.string(element, schema.text)
        yield Provision(label, text, markup.string(element, schema.caption))
    for element in root.xpath(schema.allowed):
        yield Provision(markup.string(element, schema.label), "", required=False)


def _romanian(path: Path, _: Path) -> Iterator[Provision]:
    for article in html.fromstring(path.read_text(encoding="utf-8")).find_class("S_ART"):
        label = markup.string(article, "*[@class='S_ART_TTL']")
        yield Provision(label, markup.string(article, "*[@class='S_ART_BDY']"))


def _district(path: Path, _: Path) -> Iterator[Provision]:
    for heading in html.fromstring(path.read_text(encoding="utf-8")).find_class("h__section"):
        label = markup.string(heading, ".").partition(". ")[0]
        yield Provision(label, markup.string(heading, "following-sibling::p"))


def _headed(text: str, heading: str, required: bool = True) -> Iterator[Provision]:
    """The pattern's first group is the label, and the text starts where the match ends."""
    matches = list(re.finditer(heading, text, re.MULTILINE))
    for match, after in zip(matches, [*matches[1:], None], strict=False):
        own = text[match.end() : after.start() if after else None]
        yield Provision(match[1], own.strip().partition("\n")[0], required=required)


def _lines(heading: str, allowed: str = "(?!)") -> Callable[[Path, Path], Iterator[Provision]]:
    def find(path: Path, _: Path) -> Iterator[Provision]:
        text = _pdf(path) if path.suffix == ".pdf" else path.read_text(encoding="utf-8")
        text = re.sub(r"(?m)^(#+ .*\n)\s*(?=#)", r"\1.\n", text)  # a heading is not the text
        yield from _headed(text, heading)
        yield from _headed(text, allowed, required=False)

    return find


def _pdf(path: Path) -> str:
    # The Greek gazette has two columns, which a kept layout would set side by side.
    layout = [] if path.name.startswith("gr-") else ["-layout"]
    command = ["pdftotext", *layout, str(path), "-"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def _swiss_pdf(path: Path, _: Path) -> Iterator[Provision]:
    """A note's number runs into the article's, but no article of this constitution is missing."""
    last = 0
    for digits, letter, title in re.findall(r"(?m)^\s*Art\. (\d+)([a-z]?)\d*(.*)", _pdf(path)):
        if letter and digits == str(last):
            yield Provision(f"Art. {last}{letter}", title)
        elif digits.startswith(str(last + 1)):
            last += 1
            yield Provision(f"Art. {last}", title)


def _swiss_bill(path: Path, _: Path) -> Iterator[Provision]:
    """One draft sets the law in force beside the bill. Where their labels differ, either may do."""
    label = r"Art[.-]? \d+[a-z]*"
    lines = path.read_text(encoding="utf-8").splitlines()
    heading = re.compile(rf"\s*(S\. )?\*? ?{label}|.*\s{{3}}{label}( neu)?\s*$")
    starts = [at for at, line in enumerate(lines) if heading.match(line)]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        labels = re.findall(label, re.sub(r"(bis|und) Art\. \w+", "", lines[start]))
        cells = (cell for line in lines[start + 1 : end] for cell in re.split(r"\s\s+", line))
        opening = next((" ".join(c.split()[:3]) for c in cells if len(c.split()) > 3), "")
        for name in dict.fromkeys(labels):
            yield Provision(name.replace("-", "."), opening, required=len(set(labels)) == 1)


def _word_text(path: Path, scratch: Path) -> str:
    """LibreOffice counts the automatic numbers. Struck words are deleted ones, and go first."""
    copy = scratch / "unstruck.docx"
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name == "word/document.xml":
                root = etree.fromstring(data)
                for text in root.findall(".//{*}r/{*}rPr/{*}strike/../../{*}t"):
                    text.text = ""
                data = etree.tostring(root)
            target.writestr(name, data)
    return peers.libreoffice(copy, scratch)


def _ai_act(path: Path, scratch: Path) -> Iterator[Provision]:
    word = path.suffix == ".docx"
    text = _word_text(path, scratch) if word else path.read_text(encoding="utf-8")
    text = re.sub(r"\{\.\w+\}", "", text)
    preamble, _, articles = text.partition("HAVE ADOPTED THIS REGULATION")
    for recital in _headed(preamble, r"^[ \t]*(\(-?\d+[a-z]*\))\s"):
        yield recital._replace(required=bool(recital.opening))  # a struck one leaves its number
    yield from _headed(articles, r"^[ \t]*\*?(Article\s\d+[a-z]?)(?=\*?\s*$|\s+[A-Z\\\[]).*")


_GERMAN = _lines(r"^#+ ((?:Art|§) \d+[a-z]?)\b.*", r"^#+ (\(XXXX\).*)")
# Légifrance calls an annex an article, and some annexes have lettered model clauses.
_FRENCH = _lines(r"^(Article [*LRD]* ?\d[\d-]*(?: bis)?)\s*$", r"^(Article (?:Annexe \S+|[A-Z]\b))")
_RULES = {
    "ch-constitution-2020.pdf": _swiss_pdf,
    "gr-constitution-2008.pdf": _lines(r"^(Άρθρο \d+).*"),
    "ro-constitution.html": _romanian,
    "ua-1103-16.txt": _lines(r"^(Стаття \d+)\."),
    "de-ch-aktienrecht": _swiss_bill,
    "de-grundgesetz": _GERMAN,
    "de-gwb": _GERMAN,
    "en-aiact-docx": _ai_act,
    "en-aiact-proposal-council": _ai_act,
    "en-dc-code-html": _district,
    "en-us-constitution-rewrap": _lines(r"^## (Article\. [IVX]+)\."),
    "en-us-hr8752-pdf": _lines(r"^\s*\d+\s+(SEC\. \d+)\."),
    "fr-ceseda-recodified": _FRENCH,
    "fr-code-civil-2016": _FRENCH,
    "fr-expropriation-recodified": _FRENCH,
    "zh-company-law": _lines(r"^(第[一二三四五六七八九十百零]+条)"),
}


def provisions(path: Path, scratch: Path) -> list[Provision]:
    rule = _xml if path.suffix == ".xml" else _RULES.get(path.name) or _RULES[path.parent.name]
    return list(rule(path, scratch))
