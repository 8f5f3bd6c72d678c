import pytest

from tests.support import BILL


def snapshot(path):
    return {file: file.read_bytes() for file in path.rglob("*") if file.is_file()}


def driver_of(repo, path, **options):
    return repo.git("check-attr", "diff", "--", path, **options).rpartition(": ")[2].strip()


@pytest.mark.parametrize("flags", [[], ["--shared"], ["--hook"]])
@pytest.mark.parametrize("attributes", [None, "", "*.png binary\r\n", "*.png binary"])
def test_install_is_idempotent_and_uninstall_restores_every_byte(repo, flags, attributes):
    if attributes is not None:
        repo.write({".gitattributes": attributes, ".git/info/attributes": attributes})
    before = snapshot(repo.path)
    assert "set diff.gittoads.command" in repo.toads("install", *flags)
    installed = snapshot(repo.path)
    assert repo.toads("install", *flags) == "already installed; nothing changed\n"
    assert snapshot(repo.path) == installed
    assert (
        installed.get(repo.path / ".gitattributes") != before.get(repo.path / ".gitattributes")
    ) == ("--shared" in flags)
    repo.toads("uninstall")
    assert snapshot(repo.path) == before
    assert repo.toads("uninstall") == "not installed; nothing changed\n"


def test_code_is_left_to_git(repo):
    repo.toads("install")
    drivers = [
        driver_of(repo, path) for path in ("a/bill.md", "BILL.DOCX", "tool.py", "requirements.txt")
    ]
    assert drivers == ["gittoads", "gittoads", "unspecified", "unspecified"]


def test_patterns_add_up(repo):
    (repo.path / "draft bills").mkdir()
    repo.toads("install", "draft bills")
    repo.toads("install", "*.law")
    assert [driver_of(repo, path) for path in ("draft bills/a/b", "c.law", "d.md")] == [
        "gittoads",
        "gittoads",
        "unspecified",
    ]


def test_an_earlier_command_comes_back(repo):
    repo.git("config", "diff.gittoads.command", "wrapper")
    repo.toads("install")
    repo.toads("uninstall")
    assert repo.git("config", "diff.gittoads.command") == "wrapper\n"


def test_a_clone_keeps_the_teams_patterns(repo):
    repo.toads("install", "--shared", "laws/*.md")
    repo.commit({"laws/a.md": BILL, "README.md": "Read me."})
    clone = repo.clone("clone")
    clone.toads("install")
    assert driver_of(clone, "README.md") == "unspecified"
    assert [file["new_path"] for file in clone.json("log")["commits"][0]["files"]] == ["laws/a.md"]
    clone.toads("uninstall")
    assert clone.git("status", "--porcelain") == ""


def test_global(repo, folder):
    env = {"GIT_CONFIG_GLOBAL": str(folder.path / "config"), "XDG_CONFIG_HOME": str(folder.path)}
    folder.toads("install", "--global", env=env)
    repo.commit({"bill.md": BILL})
    repo.write({"bill.md": BILL.replace("may", "shall")})
    assert "[-may-]" in repo.git("diff", env=env)
    folder.toads("uninstall", "--global", env=env)
    assert "@@" in repo.git("diff", env=env)


def test_a_linked_attributes_file_is_not_written_through(repo):
    repo.write({"../other": "mine"})
    (repo.path / ".gitattributes").symlink_to("../other")
    assert "symbolic link" in repo.error("install", "--shared")
    assert (repo.path.parent / "other").read_text() == "mine"


def test_installing_again_adds_newer_default_texts_but_not_to_a_chosen_list(repo):
    def is_text(name):
        return repo.git("check-attr", "diff", name).endswith("gittoads\n")

    repo.toads("install")
    attributes = repo.path / ".git/info/attributes"
    lines = attributes.read_text().splitlines(keepends=True)
    attributes.write_text("".join(line for line in lines if "[oO][dD][tT]" not in line))
    assert not is_text("a.odt")
    repo.toads("install")
    assert is_text("a.odt") and not is_text("requirements.txt")

    repo.toads("uninstall")
    repo.toads("install", "*.md")
    repo.toads("install")
    assert is_text("a.md") and not is_text("a.odt")
