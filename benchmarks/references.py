"""Score the flags for stale references: after an article is inserted, and on real amendments."""

import argparse
import re
import subprocess
from collections import Counter
from pathlib import Path

import gittoads
from benchmarks.measure import header, row, workspace
from benchmarks.truth.references import ENGLISH, FRENCH, GERMAN, Citing, Style, citing_numbers
from gittoads.analysis.flags import StaleFlag

TEXTS = {
    "concordances/en-eu-mifid/new.md": ENGLISH,
    "concordances/en-eu-trade-mark/new.md": ENGLISH,
    "concordances/en-eu-vat/new.md": ENGLISH,
    "concordances/en-eu-market-abuse/new.md": ENGLISH,
    "concordances/en-eu-brussels-i/new.md": ENGLISH,
    "concordances/fr-eu-electricity/new.md": FRENCH,
    "concordances/fr-eu-brussels-ii/new.md": FRENCH,
    "pairs/de-gwb/new.md": GERMAN,
    "pairs/de-grundgesetz/new.md": GERMAN,
}
INSERTED = 3  # the number of the new article; early, so that most references are left stale
WORDING = "Lighthouse keepers wind their clocks at dusk and trim every wick before dawn."


def with_article(text: str, style: Style, corrected: list[Citing]) -> str:
    """Insert an article, renumber the later headings, and correct the given references."""
    headings = [m for m in re.finditer(style.heading, text, re.MULTILINE) if int(m[1]) >= INSERTED]
    numbers = [*(m.start(1) for m in headings), *(citing.offset for citing in corrected)]
    pieces = list(text)
    for offset in numbers:
        digits = re.findall(r"\d+", text[offset : offset + 9])[0]
        pieces[offset : offset + len(digits)] = [str(int(digits) + 1), *[""] * (len(digits) - 1)]
    pieces[headings[0].start()] = f"{headings[0][0]}\n\n{WORDING}\n\n#"
    return "".join(pieces)


def stale(result: gittoads.Comparison) -> list[StaleFlag]:
    return [flag for flag in result.flags if isinstance(flag, StaleFlag)]


def flagged(old: str, style: Style, numbers: list[Citing]) -> tuple[set[Citing], int]:
    """The numbers whose flag names the right article, and how many flags are for no number."""
    new = with_article(old, style, [])
    moved = list(citing_numbers(new, style))
    originals = dict(zip(moved, citing_numbers(old, style), strict=True))
    found, stray = set(), 0
    for flag in stale(gittoads.compare(old, new)):
        was, now = (re.findall(r"(?:Art\w*|§) (\d+)", name or "") for name in (flag.old, flag.new))
        hits = {
            originals[citing]
            for citing in moved
            if citing.offset in range(*flag.span)
            and (was, now) == ([str(citing.number)], [str(citing.number + 1)])
        }
        found |= hits
        stray += not hits
    return found & set(numbers), stray


def score(path: Path, style: Style, verbose: bool) -> Counter[str]:
    text = path.read_text("utf-8")
    existing = {int(n) for n in re.findall(style.heading, text, re.MULTILINE)}
    numbers = [
        n for n in citing_numbers(text, style) if n.number >= INSERTED and n.number in existing
    ]
    found, stray = flagged(text, style, numbers)
    counts = Counter[str](citing.whose for citing in numbers)
    counts.update(f"{citing.whose} flagged" for citing in found)
    own = [citing for citing in numbers if citing.whose == "own" or citing in found]
    flags = gittoads.compare(text, with_article(text, style, own)).flags
    counts.update(stray=stray, corrected=len(flags))
    for citing in numbers if verbose else ():
        if (citing in found) != (citing.whose == "own"):
            around = " ".join(text[max(citing.offset - 50, 0) : citing.offset + 90].split())
            print(f"  {citing.whose}, {'flagged' if citing in found else 'not'}: {around}")
    return counts


def planted(corpus: Path, verbose: bool) -> None:
    header(
        "text",
        "own, flagged",
        "of other acts, flagged",
        "unsure, flagged",
        "other flags",
        "flags once corrected",
    )
    total = Counter[str]()
    for name, style in (*TEXTS.items(), ("all", None)):
        counts = score(corpus / name, style, verbose) if style else total.copy()
        total += counts
        shares = (f"{counts[f'{w} flagged']} of {counts[w]}" for w in ("own", "foreign", "unsure"))
        row(Path(name).parent.name or name, *shares, counts["stray"], counts["corrected"])


def real(corpus: Path, verbose: bool) -> None:
    header("pair", "stale references")
    for folder in sorted((*corpus.glob("concordances/*/"), *corpus.glob("pairs/*/"))):
        result = gittoads.compare_files(
            *(next(folder.glob(f"{side}.*")) for side in ("old", "new"))
        )
        flags = stale(result)
        row(folder.relative_to(corpus), len(flags))
        for flag in flags if verbose else ():
            print(f"  {flag.new_citation}: {flag.old} → {flag.new}")


def history(corpus: Path, verbose: bool) -> None:
    """A flag whose number no heading has any longer needs no reading to be believed."""
    counts = Counter[str]()
    with workspace() as folder:
        bundle = corpus.resolve() / "histories/code-civil.bundle"
        subprocess.run(["git", "clone", "-q", bundle, folder / "code"], check=True)
        listing = ["git", "-C", str(folder / "code"), "rev-list", "--min-parents=1", "HEAD"]
        commits = subprocess.check_output(listing, text=True).split()
        for commit in commits:
            for file in gittoads.diff(folder / "code", f"{commit}~", commit).files:
                flags = stale(file)
                counts.update(commits=bool(flags), flags=len(flags))
                for flag in flags:
                    label = re.escape(flag.old.rpartition(", ")[2].partition("(")[0])
                    is_borne = re.search(rf"(?m)^(?:#+ )?{label}(?: ?:.*)?$", file.new_text)
                    counts["gone"] += not is_borne
                    if verbose and is_borne:
                        print(f"  {commit[:7]} {flag.new_citation}: {flag.old} → {flag.new}")
    header("commits", "with a flag", "flags", "for a number that no heading has now")
    row(len(commits), counts["commits"], counts["flags"], counts["gone"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--verbose", action="store_true", help="list the cases to read")
    arguments = parser.parse_args()
    planted(arguments.corpus, arguments.verbose)
    real(arguments.corpus, arguments.verbose)
    history(arguments.corpus, arguments.verbose)


if __name__ == "__main__":
    main()
