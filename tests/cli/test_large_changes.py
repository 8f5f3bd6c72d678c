"""A commit that is too large to hold gives what the same commit gives without its padding."""

import pytest

from gittoads.analysis.size import MAX_WHOLE_BYTES
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, TOADS, WASTE, Repo, bill, prose

ACTS = 12
PADDING = " " * (MAX_WHOLE_BYTES // 12)
LARGE = "this change is large"


def amended_book(path, padding):
    repo = Repo(path).init()
    old = {f"act{n:02}.txt": bill(prose(40, n), prose(30, 100 + n)) for n in range(ACTS)}
    old |= {"dues.txt": bill(SCOPE, DUES, LIGHTS, WASTE), "pilots.txt": bill(PILOTS, prose(50, 50))}
    new = {name: None if name < "act04" else text for name, text in old.items()}
    for n in range(4, ACTS):  # each hands its second article to the next
        new[f"act{n:02}.txt"] = bill(prose(40, n), prose(30, 99 + n).replace("x7 ", "x7 not "))
    new["dues.txt"] = bill(WASTE, SCOPE, DUES.replace("may", "shall"))
    new["pilots.txt"] = bill(prose(50, 50), PILOTS)
    new["zones.txt"] = bill(prose(200, 60), LIGHTS)
    for files in (old, new):
        # With the same padding, git would take the new file for a deleted one renamed.
        pads = {"zones.txt": padding[: len(padding) // 10]}
        padded = {name: text and text + pads.get(name, padding) for name, text in files.items()}
        repo.commit(padded, date="2030-01-01T00:00:00Z")
    return repo


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    return [amended_book(tmp_path_factory.mktemp("book"), pad) for pad in ("", PADDING)]


def without_ids(repo, *arguments):
    output = repo.toads(*arguments)
    for commit in repo.git("rev-list", "HEAD").split():
        output = output.replace(commit, "").replace(commit[:7], "")
    return output


@pytest.mark.parametrize(
    "arguments",
    [
        ["show", "-j2"],
        ["show", "-j1", "--stat"],
        ["show", "--format", "csv"],
        ["show", "--format", "backtrace"],
        ["diff", "HEAD~", "HEAD", "-R", "--name-status"],
        ["log", "-p", "-n1"],
        ["log", "--format", "json", "-n1"],
        ["log", "--by", "section"],
        ["log", "--no-cache", "-n1"],
        ["log", "--oneline", "-S", "shall pay harbour dues"],
        ["log", "-p", "-n1", "-S", "s104x7 not"],
        ["blame", "zones.txt"],
    ],
    ids=" ".join,
)
def test_a_view_is_the_same(books, arguments):
    small, large = (without_ids(repo, *arguments) for repo in books)
    assert small and large == small


def test_json_has_the_moves_between_files_and_the_limit_is_stated(books):
    small, large = books
    assert LARGE in large.run(*TOADS, "show", "--format", "json").stderr
    assert LARGE in large.run(*TOADS, "log", "-p", "-n1").stderr
    assert not small.run(*TOADS, "show").stderr
    found, expected = large.json("show"), small.json("show")
    assert found["total"] == expected["total"] and found["total"]["transpositions"] == 11
    assert found["files"][-1]["sections"][-1]["came_from"]["path"] == "dues.txt"


def test_the_hook_sums_it_up_and_holds_it_to_the_limit(books):
    outputs = []
    for number, book in enumerate(books):
        repo = book.clone(f"staged{number}")
        repo.git("reset", "-q", "--soft", "HEAD~")
        repo.git("config", "gittoads.maxDistance", "10")
        outputs.append(repo.toads("summary", "--hook", status=1))
    assert "Staged: 15 texts" in outputs[0] and outputs[1] == outputs[0]


def test_a_hook_that_blocks_stale_references_checks_between_all_files(repo):
    citing = "The dues under Article 20 are paid to the harbour master."
    acts = {f"laws/{n}.txt": bill(prose(9, n)) + PADDING for n in range(ACTS + 2)}
    repo.commit({"code/a.txt": bill(citing), "code/b.txt": bill(DUES, LIGHTS, first=20)})
    repo.stage(acts | {"code/b.txt": bill(DUES, LIGHTS, first=30)})
    repo.git("config", "gittoads.blockStaleReferences", "true")
    assert "Article 20 is now Article 30" in repo.toads("summary", "--width", "200", status=1)


def test_two_folders(books):
    large = books[1]
    old = large.clone("earlier")
    old.git("checkout", "-q", "HEAD~")
    found = large.json("diff", "--no-index", str(old.path), ".", status=1)
    assert found["total"] == large.json("show")["total"]


def test_a_terminal_shows_the_progress_through_the_files(books):
    assert " of 15 files " in books[1].in_terminal(*TOADS, "show", "--no-pager", "--stat", "-j2")


def test_a_long_list_of_notes_is_summed_up(repo):
    names = [f"{n:02}" for n in range(20)]
    repo.commit({f"{name}.txt": bill(prose(40, name), prose(30, f"b{name}")) for name in names})
    files = {
        f"{n:02}.txt": bill(prose(40, f"{n:02}"), prose(30, f"b{(n + 1) % 20:02}"))
        for n in range(20)
    }
    commit = repo.commit(files | {f"scan{n}.pdf": b"%PDF-1.4 damaged" for n in range(9)})
    lines = repo.toads("log", "-n1", "--width", "140").splitlines()
    assert [line.strip() for line in lines[3:6]] == [
        "scan0.pdf, scan1.pdf, scan2.pdf and 6 more: not compared",
        "00.txt, 01.txt, 02.txt and 17 more: text moved to other files, and is counted there",
        f"for all notes: gittoads show --stat {commit[:7]}",
    ]


def test_the_limits_are_stated_where_a_pager_does_not_cover_them(books):
    shown = books[1].in_terminal(*TOADS, "show", "--stat", env={"GIT_PAGER": "head -n 3"})
    assert shown.index("act00.txt") < shown.index(LARGE)
