"""git's flags for `log`, and the search for a phrase."""

import csv
import textwrap

import pytest

import gittoads
from tests.support import BILL, DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, prose

SHALL = DUES.replace("may", "shall")


def found(repo, phrase, *revisions, **arguments):
    return [
        (entry.subject, *(f"{o.change} {o.path} {o.citation}" for o in entry.occurrences))
        for entry in gittoads.log(repo.path, *revisions, phrase=phrase, jobs=1, **arguments)
    ]


@pytest.fixture
def merged(repo):
    repo.commit({"a.md": BILL}, "Introduce")
    repo.git("checkout", "-qb", "side")
    repo.commit({"a.md": bill(SCOPE, SHALL, LIGHTS, WASTE)}, "Oblige\n\nOn DUES.", "Committee")
    repo.git("checkout", "-q", "main")
    repo.commit({"b.md": bill(PILOTS)}, "Add pilots")
    repo.git("merge", "-q", "--no-commit", "side")
    repo.commit({"b.md": bill(PILOTS.replace("ninety", "eighty"))}, "Merge dues")
    return repo


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ("--no-merges", {"no_merges": True}),
        ("--no-merges --first-parent", {"no_merges": True, "first_parent": True}),
        ("--grep=dues", {"grep": "dues"}),
        ("--grep=dues -i", {"grep": "dues", "ignore_case": True}),
        ("--grep=^Add --grep=DUES", {"grep": ["^Add", "DUES"]}),
        ("--grep=o --author=committee -i", {"grep": "o", "author": "committee", "ignore_case": 1}),
    ],
)
def test_filters_choose_what_git_does(merged, flags, arguments):
    gits = merged.git("log", "--topo-order", "--format=%H", *flags.split()).split()
    assert [entry.commit for entry in gittoads.log(merged.path, **arguments)] == gits


def test_oneline_stat_and_follow(merged):
    flags = "--oneline", "--no-merges", "-i", "--grep", "dues", "--follow", "a.md"
    assert merged.toads("log", *flags) == merged.git("log", *flags).strip() + "  distance 1\n"
    assert merged.toads("diff", "--stat", "side~", "side") in merged.toads("log", "--stat", "side")
    assert "leave out --by" in merged.error("log", "--oneline", "--format", "json")


def test_a_phrase_is_found_whatever_its_wrapping_typography_or_format(repo):
    sentence = "L'autorité parentale est l'œuvre des parents."
    repo.commit({"a.md": bill(SCOPE)}, "Start")
    repo.commit({"a.md": bill(SCOPE, sentence)}, "Add")
    repo.commit({"a.md": bill(SCOPE, "L’auto\xadrité **parentale**\nest l’oeuvre des parents.")})
    page = f"<h2>Article 1</h2><p>{SCOPE}</p><h2>Article 2</h2><p>{sentence}</p>"
    repo.commit({"a.md": None, "a.html": page})
    repo.commit({"a.html": page.replace("parentale", "paternelle")}, "Remove")
    for _ in ("cold", "cached"):
        assert found(repo, "Autorité  parentale est l'oeuvre") == [
            ("Remove", "removed a.html Article 2"),
            ("Add", "added a.md Article 2"),
        ]
    assert found(repo, "parent") == []


def test_moves_are_not_counted_but_copies_are(repo):
    short = "Fees are waived."
    repo.commit({"a.md": bill(f"{SCOPE} {short}", DUES, LIGHTS), "b.md": bill(WASTE)}, "Start")
    repo.commit({"a.md": bill(SCOPE, f"{LIGHTS} {short}", textwrap.fill(DUES, 20))})
    repo.commit({"a.md": bill(SCOPE, LIGHTS), "b.md": bill(f"{WASTE} {short}", SHALL)})
    repo.commit({"a.md": bill(SCOPE, LIGHTS, SHALL)}, "Copy")
    assert found(repo, "harbour dues") == [
        ("Copy", "added a.md Article 3"),
        ("Start", "added a.md Article 2"),
    ]
    assert found(repo, "waived") == [("Start", "added a.md Article 1")]
    assert found(repo, "harbour dues", max_count=1, reverse=True)[0][0] == "Copy"


def test_a_phrase_that_one_provision_loses_and_another_gains(repo):
    repo.commit({"a.md": bill(DUES.replace("pay", "promptly pay"), LIGHTS)}, "Start")
    repo.commit({"a.md": bill(DUES.replace("berth", "berth promptly"), LIGHTS)})
    repo.commit({"a.md": bill(DUES, LIGHTS.replace("show", "promptly show"))}, "Swap")
    assert repo.git("log", "--format=%s", "-Spromptly") == "Start\n"
    assert found(repo, "promptly")[:-1] == [
        ("Swap", "removed a.md Article 1", "added a.md Article 2")
    ]
    assert found(repo, "promptly", section="Article 2") == [("Swap", "added a.md Article 2")]


def test_a_phrase_across_paragraphs_and_markup_far_from_it(repo):
    repo.commit({"a.md": f"{SCOPE}\n\n{DUES}\n\n{LIGHTS}\n\n{WASTE} -->\n"}, "Start")
    repo.commit({"a.md": f"{SCOPE}\n\n{LIGHTS}\n\n{WASTE} -->\n"}, "Join")
    repo.commit({"a.md": f"<!-- {SCOPE}\n\n{LIGHTS}\n\n{WASTE} -->\n"}, "Hide")
    assert [row[0] for row in found(repo, "the public between sunset")] == ["Hide", "Join"]
    assert [row[0] for row in found(repo, "white light")] == ["Hide", "Start"]


def test_a_merge_counts_only_its_own_wording(merged):
    assert found(merged, "shall pay") == [("Oblige", "added a.md Article 2")]
    assert found(merged, "shall pay", first_parent=True) == [("Merge dues", "added a.md Article 2")]
    assert found(merged, "eighty metres") == [("Merge dues", "added b.md Article 1")]


def test_every_view_says_where(repo):
    repo.commit({"a.md": BILL})
    repo.commit({"a.md": bill(SCOPE, SHALL, LIGHTS.replace("white", "green"), WASTE)})
    shown = repo.toads("log", "-1", "-p", "-S", "may pay")
    assert "removed from a.md: Article 2" in shown and "{+shall+}" in shown and "green" not in shown
    assert repo.json("log", "-Smay pay")["commits"][0]["occurrences"] == [
        {
            "change": "removed",
            "path": "a.md",
            "citation": "Article 2",
            "section_citation": "Article 2",
            "place": "line 7",
        }
    ]
    rows = csv.DictReader(repo.toads("log", "-Smay pay", "--format", "csv").splitlines())
    assert [(row["occurrences_added"], row["removed_in"]) for row in rows] == [
        ("0", "a.md, Article 2"),
        ("1", ""),
    ]
    (tally,) = repo.json("log", "-Smay pay", "--by", "section")["sections"]
    assert (tally["citation"], tally["commits"]) == ("Article 2", 2)
    assert "No commit adds or removes" in repo.toads("log", "-S", "-3")
    assert "no word" in repo.error("log", "-S", "--")


def test_a_version_that_cannot_be_read_is_named(repo):
    repo.commit({"a.md": BILL, "scan.md": b"\0\1\2 not a text"}, "Start")
    with pytest.warns(UserWarning, match="not searched: scan.md"):
        assert found(repo, "may pay") == [("Start", "added a.md Article 2")]


def test_workers_find_the_same(repo):
    for number in range(20):
        repo.commit({"a.md": bill(prose(20, number), *[DUES] * (number % 2))})
    one, two = (
        [e.occurrences for e in gittoads.log(repo.path, phrase="may pay", jobs=jobs, cache=False)]
        for jobs in (1, 2)
    )
    assert one == two and len(one) == 19
