"""What git does to a file on checkout is no amendment, to the driver or to `gittoads diff`."""

import pytest

from tests.support import BILL

FEE = "The fee is 100 euro.\n"
CHANGE = "[-100-]{+900+}"
RUSSIAN = "Сбор 100 руб.\n"


def assert_only_the_fee_changed(*outputs):
    for output in outputs:
        assert CHANGE in output and "distance 1 " in output, output
        assert "changed too" not in output and "guessed" not in output, output


def amend(repo, name):
    repo.write({name: (repo.path / name).read_bytes().replace(b"100", b"900")})


def diffs(repo, name):
    return repo.git("diff"), repo.toads("diff"), repo.toads("diff", f"HEAD:{name}")


@pytest.mark.parametrize(
    ("autocrlf", "attribute", "end"),
    [("true", "", "\r\n"), ("true", "", "\n"), ("input", "", "\r\n"), ("false", "text", "\r\n")],
)
def test_line_ends_that_git_converts(repo, autocrlf, attribute, end):
    repo.toads("install")
    repo.git("config", "core.autocrlf", autocrlf)
    repo.commit({".gitattributes": f"*.md {attribute}\n", "a.md": FEE.replace("\n", end)})
    amend(repo, "a.md")
    assert_only_the_fee_changed(*diffs(repo, "a.md"))


@pytest.mark.parametrize(("autocrlf", "attribute"), [("false", ""), ("true", "-text")])
def test_line_ends_that_git_would_store(repo, autocrlf, attribute):
    repo.toads("install")
    repo.git("config", "core.autocrlf", autocrlf)
    repo.commit({".gitattributes": f"*.md {attribute}\n", "a.md": FEE})
    repo.write({"a.md": "The fee is 900 euro.\r\n"})
    assert all("line ends (LF → CRLF)" in output for output in diffs(repo, "a.md"))


def test_an_expanded_id(repo):
    repo.toads("install")
    repo.commit({".gitattributes": "*.md ident\n", "a.md": f"$Id$\n\n{FEE}"})
    repo.write({"a.md": None})
    repo.git("checkout", "a.md")
    amend(repo, "a.md")
    assert_only_the_fee_changed(*diffs(repo, "a.md"))
    repo.commit({})
    assert_only_the_fee_changed(repo.git("show", "--ext-diff"))


@pytest.mark.parametrize(
    ("name", "codec"),
    [
        ("WINDOWS-31J", "cp932"),
        ("UCS-2LE", "utf-16-le"),
        ("SHIFT-JIS", "shift_jis"),  # to iconv, its backslash is a yen sign
        ("ISO-2022-JP", "iso2022_jp"),
    ],
)
def test_an_encoding_as_git_reads_it(repo, name, codec):
    text = "料金は 100 円 (a\\b) とする。\n"
    repo.toads("install")
    repo.write({".gitattributes": f"*.txt working-tree-encoding={name}\n"})
    repo.commit({"a.txt": text.encode(codec)})
    repo.write({"a.txt": text.replace("100", "900").encode(codec)})
    assert_only_the_fee_changed(*diffs(repo, "a.txt"))


def test_an_encoding_that_nothing_knows(repo):
    repo.commit({"a.txt": RUSSIAN})
    repo.write({".gitattributes": "*.txt working-tree-encoding=RUNIC\n", "a.txt": b"\xe1\xe2"})
    assert "a.txt: cannot be read as 'RUNIC'" in repo.error("diff")


def test_a_filter_and_an_encoding(repo):
    repo.git("config", "filter.f.clean", "cat")
    repo.git("config", "filter.f.smudge", "cat")
    repo.write({".gitattributes": "*.txt filter=f working-tree-encoding=ISO-8859-2\n"})
    repo.commit({"a.txt": "Opłata wynosi 100 złotych.\n".encode("iso-8859-2")})
    amend(repo, "a.txt")
    shown = repo.toads("diff")
    repo.commit({})
    assert_only_the_fee_changed(shown, repo.toads("show"))
    assert "złotych" in shown


def test_names_that_git_made_relative(repo):
    repo.toads("install")
    repo.write({".gitattributes": "sub/*.txt working-tree-encoding=KOI8-R\n"})
    repo.commit({"sub/a.txt": RUSSIAN.encode("koi8-r")})
    amend(repo, "sub/a.txt")
    outputs = [repo.git("diff", "--relative=sub")]
    outputs += [repo.git("-c", "diff.relative", "diff", cwd="sub")]
    repo.commit({})
    outputs += [repo.git("diff", "--relative", "HEAD~", "HEAD", cwd="sub")]
    assert_only_the_fee_changed(*outputs)
    assert all("Сбор" in output for output in outputs)


@pytest.mark.parametrize("index", ["--no-sparse-index", "--sparse-index"])
def test_attributes_outside_a_sparse_checkout(repo, index):
    files = {"bills/.gitattributes": "*.md diff=gittoads\n", "bills/a.md": BILL, "notes/b.md": FEE}
    repo.commit(files)
    repo.git("sparse-checkout", "set", index, "notes")
    assert [file["new_path"] for file in repo.json("log")["commits"][0]["files"]] == ["bills/a.md"]
