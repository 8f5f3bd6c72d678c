"""The functions give what the commands give."""

import csv
import datetime
import io
import itertools
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import gittoads
from gittoads.history.comparer import Comparer
from tests.support import BILL, DUES, LIGHTS, SCOPE, WASTE, bill, prose


def assert_same(record, expected, where=""):
    """Every key of the JSON is an attribute of the record, with the same value."""
    if isinstance(expected, dict):
        assert expected
        for key, value in expected.items():
            assert_same(getattr(record, key), value, f"{where}.{key}")
    elif isinstance(expected, list):
        assert len(record) == len(expected), where
        for own, other in zip(record, expected, strict=True):
            assert_same(own, other, where)
    else:
        assert record == expected, where


@pytest.fixture
def long_history(repo):
    for number in range(20):
        repo.commit({"bill.md": bill(SCOPE, prose(10 + number, 1))})
    return repo


def test_log_has_the_fields_of_the_json(demo):
    assert_same(list(gittoads.log(demo.path, cache=False)), demo.json("log")["commits"])


@pytest.mark.parametrize(
    ("revisions", "arguments", "flags"),
    [
        (["introduced..reported"], {}, []),
        ([], {"max_count": 3, "reverse": True}, ["-3", "--reverse"]),
        ([], {"section": "Article 19"}, ["--section", "Article 19"]),
        ([], {"author": "Senate", "all": True}, ["--author", "Senate", "--all"]),
        ([], {"first_parent": True, "cutoff": 50}, ["--first-parent", "--cutoff", "50"]),
    ],
)
def test_the_arguments_of_log(demo, revisions, arguments, flags):
    expected = demo.json("log", *revisions, *flags)["commits"]
    assert expected
    assert_same(list(gittoads.log(demo.path, *revisions, **arguments)), expected)


def test_a_row_is_that_of_the_csv(demo):
    expected = list(csv.DictReader(io.StringIO(demo.toads("log", "--format", "csv"))))
    rows = [entry.as_row() for entry in gittoads.log(demo.path)]
    assert [{key: str(value) for key, value in row.items()} for row in rows] == expected


def test_diff_has_the_fields_of_the_json(demo):
    expected = demo.json("diff", "introduced", "reported")
    del expected["schema"]
    assert expected["files"][0]["flags"]
    assert_same(gittoads.diff(demo.path, "introduced", "reported"), expected)


def test_blame_has_the_fields_of_the_json(demo):
    expected = demo.json("blame", "committee", "bill.md")
    del expected["schema"]
    assert_same(gittoads.blame(demo.path, "bill.md", "committee"), expected)


def test_diff_of_the_working_tree_and_the_index(repo):
    repo.commit({"a.md": BILL, "b.md": SCOPE, "tool.py": "x = 1"})
    repo.stage({"a.md": bill(SCOPE, DUES, LIGHTS), "b.md": f"{SCOPE}\n\n{WASTE}"})
    repo.write({"b.md": f"{SCOPE} Always!\n\n{WASTE}", "tool.py": "x = 2"})
    unstaged, staged = gittoads.diff(repo.path), gittoads.diff(repo.path, cached=True)
    assert (unstaged.total.distance, unstaged.other_paths) == (1, ["tool.py"])
    assert staged.total.transpositions == 1
    assert_same(staged.files, repo.json("diff", "--cached")["files"])
    assert [f.new_path for f in gittoads.diff(repo.path, "HEAD", paths="a.md").files] == ["a.md"]


def test_paths_are_relative_to_the_folder_given(repo):
    repo.commit({"laws/a.md": BILL, "a.md": SCOPE})
    repo.write({"laws/a.md": BILL.replace("may", "shall")})
    laws = repo.path / "laws"
    assert [f.new_path for r in gittoads.log(laws, paths=["a.md"]) for f in r.files] == [
        "laws/a.md"
    ]
    assert gittoads.blame(laws, "a.md").commits[-1].author == "Not committed yet"
    assert gittoads.diff(laws, "HEAD:laws/a.md").total.distance == 1


def test_an_argument_beats_the_settings_of_the_repository(repo):
    repo.commit({"bill.md": BILL, ".gittoads": "[gittoads]\nthreshold = 5\nflagTerm = berth\n"})
    repo.write({"bill.md": BILL.replace("berth", "quay")})
    (file,) = gittoads.diff(repo.path).files
    assert (file.sections_amended, [flag.old for flag in file.flags]) == (0, ["berth"])
    assert gittoads.diff(repo.path, threshold=0).files[0].sections_amended == 1


def test_log_compares_only_what_is_asked_for(long_history, monkeypatch):
    compared, original = [], Comparer.revision
    monkeypatch.setattr(Comparer, "revision", lambda *a: compared.append(a) or original(*a))
    entries = gittoads.log(long_history.path, jobs=1)
    assert not compared
    assert [entry.total.added for entry in itertools.islice(entries, 2)] == [1, 1]
    assert len(compared) == 2


def test_a_script_needs_no_main_guard_and_may_stop_early(long_history, folder):
    script = (
        "import gittoads\n"
        "print('started')\n"
        f"def log(): return gittoads.log({str(long_history.path)!r}, jobs=2, cache=False)\n"
        "print(len(list(log())))\n"
        "unfinished = log()\n"
        "print(next(unfinished).total.added)\n"
    )
    folder.write({"study.py": script})
    done = folder.run(sys.executable, "-W", "error", "study.py")
    assert (done.stdout.split(), done.stderr) == (["started", "20", "1"], "")


def test_workers_import_nothing_from_the_current_folder(long_history):
    script = "import gittoads as g; log = g.log('.', jobs=2); open('pickle.py', 'w').write('1/0')"
    done = long_history.run(sys.executable, "-c", f"{script}; print(len(list(log)))")
    assert done.stdout == "20\n"


def test_two_logs_take_turns_and_change_threads(long_history, demo):
    expected = [list(gittoads.log(each.path, cache=False)) for each in (long_history, demo)]
    first, second = gittoads.log(long_history.path, jobs=2), gittoads.log(demo.path, jobs=1)
    heads = next(first), next(second)
    with ThreadPoolExecutor() as pool:
        rests = pool.map(list, (first, second))
    assert [[head, *rest] for head, rest in zip(heads, rests, strict=True)] == expected


def test_a_shallow_clone_is_warned_of(long_history):
    clone = long_history.clone("shallow", "--depth", "2")
    with pytest.warns(UserWarning, match="shallow"):
        assert len(list(gittoads.log(clone.path))) == 2


def test_what_a_row_leaves_out_is_warned_of(repo):
    repo.commit({"bill.docx": b"PK\x03\x04 cut short"})
    with pytest.warns(UserWarning, match="bill.docx: a damaged"):
        assert [entry.as_row()["distance"] for entry in gittoads.log(repo.path)] == [0]


def test_dates_may_be_years_or_dates(repo):
    for year in (2019, 2020, 2021):
        repo.commit({"bill.md": f"Fee {year}"}, str(year), date=f"{year}-06-01T12:00:00Z")
    entries = gittoads.log(repo.path, since=2020, until=datetime.date(2020, 6, 1))
    assert [entry.subject for entry in entries] == ["2020"]


def test_bad_input_is_named(repo, folder):
    repo.commit({"bill.md": BILL})
    for call, message in [
        (lambda: gittoads.log(folder.path), "folder: not a git repository"),
        (lambda: gittoads.log(folder.path / "gone"), "gone: no such folder"),
        (lambda: gittoads.log(repo.path, "--output=x"), "unknown revision '--output=x'"),
        (lambda: gittoads.log(repo.path, cutoff=-1), "^cutoff is '-1'"),
        (lambda: gittoads.diff(repo.path, "v9"), "unknown revision 'v9'"),
        (lambda: gittoads.blame(repo.path, "gone.md"), "gone.md: no such file"),
    ]:
        with pytest.raises(gittoads.GittoadsError, match=message):
            call()
    with pytest.raises(TypeError, match="color"):
        gittoads.diff(repo.path, color="always")


def test_a_deleted_file_that_was_not_read_is_not_said_to_have_the_same_words(repo):
    repo.commit({"scan.pdf": "%PDF-1.4 damaged"})
    repo.commit({"scan.pdf": None})
    (note,) = gittoads.diff(repo.path, "HEAD~", "HEAD").files[0].notes
    assert note.startswith("not read: ") and note.endswith("its words are not counted")
