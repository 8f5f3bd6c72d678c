import codecs

import pytest

import gittoads
from gittoads.history import blame, comparer
from tests.support import bill, prose


@pytest.fixture
def amended(repo):
    """Each commit rewrites one article; half way, the text takes in one of another file."""
    articles, other = [prose(20, n) for n in range(10)], prose(30, "other")
    repo.commit({"act.txt": bill(*articles), "other.txt": bill(other, prose(30, "stays"))}, "First")
    for n in range(30):
        articles[n % 7] = prose(20, 100 + n)
        files = {"other.txt": bill(prose(30, "stays"))} if n == 15 else {}
        repo.commit(files | {"act.txt": bill(*articles, *[other] * (n >= 15))}, f"Amendment {n}")
    return repo


def subjects(result):
    by_id = {commit.commit: commit.subject for commit in result.commits}
    return {
        passage.text.split()[-1].partition("x")[0]: by_id[passage.commit]
        for passage in result.passages
    }


def counting(monkeypatch):
    """A list that grows with each change that this process compares."""
    compared, compare = [], comparer.compare_pairs
    monkeypatch.setattr(
        comparer, "compare_pairs", lambda *args: compared.append(1) or compare(*args)
    )
    return compared


def test_workers_windows_and_the_cache_change_nothing(amended, monkeypatch):
    alone = gittoads.blame(amended.path, "act.txt", jobs=1, cache=False)
    assert subjects(alone)["sother"] == "First" and subjects(alone)["s129"] == "Amendment 29"
    assert not (amended.path / ".git/gittoads").exists()
    assert gittoads.blame(amended.path, "act.txt", jobs=2) == alone
    monkeypatch.setattr(blame, "FIRST_WINDOW", 1)
    assert gittoads.blame(amended.path, "act.txt", jobs=1, cache=False) == alone
    assert gittoads.blame(amended.path, "act.txt") == alone


def test_only_what_is_new_is_compared_again(amended, monkeypatch):
    gittoads.blame(amended.path, "act.txt", jobs=1)
    text = (amended.path / "act.txt").read_text()
    amended.commit({"act.txt": text + "Signed at the harbour."}, "Signature")
    compared = counting(monkeypatch)
    result = gittoads.blame(amended.path, "act.txt", jobs=1)
    assert len(compared) == 1 and subjects(result)["harbour"] == "Signature"


def test_a_working_file_is_never_taken_from_the_cache(amended):
    text = (amended.path / "act.txt").read_text()
    for addition in ("One two three.", "Four."):
        amended.write({"act.txt": f"{addition}\n\n{text}"})
        first = gittoads.blame(amended.path, "act.txt", jobs=1).passages[0]
        assert (first.author, first.words) == ("Not committed yet", len(addition.split()))


@pytest.mark.parametrize(("attributes", "again"), [("", 0), ("*.pdf filter=lfs", 2)])
def test_a_damaged_file_is_cached_unless_a_filter_may_mend_it(repo, monkeypatch, attributes, again):
    repo.commit({"act.txt": prose(20, 1), ".gitattributes": attributes})
    repo.commit({"act.txt": prose(21, 1), "scan.pdf": "%PDF-1.4 damaged"})

    def both():
        with pytest.warns(UserWarning, match="scan.pdf"):
            return list(gittoads.log(repo.path)), gittoads.blame(repo.path, "act.txt")

    first, compared = both(), counting(monkeypatch)
    assert both() == first and len(compared) == again


def test_nothing_is_kept_from_before_a_filter_worked(repo):
    def locked(text):
        return codecs.encode(text, "rot13")

    repo.commit({"act.txt": locked("Ships pay dues."), ".gitattributes": "*.txt filter=locked"})
    repo.commit({"act.txt": locked("Ships pay no dues.")}, "Exemption")
    assert not list(gittoads.log(repo.path, phrase="no"))
    repo.git("config", "filter.locked.smudge", "tr A-Za-z N-ZA-Mn-za-m")
    assert [entry.subject for entry in gittoads.log(repo.path, phrase="no")] == ["Exemption"]
