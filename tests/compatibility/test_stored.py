"""A repository that a release set up, with every setting of that release, works as it did."""

import json
import re

import pytest

from tests.compatibility import installations
from tests.compatibility.interface import RELEASES, releases, running
from tests.support import DUES, ROOT, SCOPE, prose

TEXT = "bills/harbours.md"
OLD = f"Canon 1\n\n{SCOPE}\n\nCanon 2\n\n{DUES} It is a причал.\n"
NEW = OLD.replace("berth", "quay").replace("причал", "пирс").replace("It is", "It **is**")
COLOUR = re.compile(r"\x1b\[[\d;]*m")

each_release = pytest.mark.parametrize("release", releases())
each_installation = pytest.mark.parametrize(
    ("release", "setup"),
    [(path.parents[1].name, path.name) for path in sorted(RELEASES.glob("*/installed/*"))],
)


def encoded(text):
    return {TEXT: text.encode("iso-8859-5")}


def set_up(repo, release, setup="hook"):
    """Return the repository's state before the release was installed."""
    installations.prepare(repo, setup)
    before = installations.state(repo)
    installations.restore(repo, RELEASES / release / "installed" / setup)
    repo.write({".gittoads": (RELEASES / release / "settings.ini").read_bytes()})
    repo.commit(encoded(OLD), "Introduce the bill\n\nSource-Date: 1965-03-01")
    return before


@each_installation
def test_git_diff_gives_a_redline_that_honours_the_settings(repo, release, setup):
    set_up(repo, release, setup)
    repo.write(encoded(NEW))
    done = repo.run("git", "diff")
    shown = COLOUR.sub("", done.stdout)
    assert not done.stderr
    assert shown != done.stdout, "color"
    assert "levenshtein" in shown.lower(), "algorithm"
    assert "Canon 2" in shown and "Canon 1" not in shown, "sectionPattern"
    assert re.search(r"причал.*│.*пирс", shown), "encoding, format"
    assert "**" in shown, "reader"
    assert "at the" in shown and "arrival" not in shown, "context"
    assert re.search(r"! .*berth", shown), "flagTerm"
    assert max(map(len, shown.splitlines())) <= 60, "width"


@each_release
def test_the_settings_that_a_redline_does_not_show(repo, release):
    set_up(repo, release)
    repo.write(encoded(NEW))
    with running(ROOT, repo.path) as run:
        log = json.loads(run("log --format json")[1])
        assert (log["cutoff"], log["threshold"]) == (7, 3)
        assert log["commits"][0]["date"].startswith("1965-03-01")

        # A setting that is still read refuses a bad value; one that was dropped would not.
        for key, line in (("plotType", "diff --plot plot.svg"), ("jobs", "log --no-cache")):
            repo.git("config", "--file", ".gittoads", f"gittoads.{key}", "unknown")
            status, _, error = run(line)
            assert status == 2 and "'unknown'" in error, key


@each_installation
def test_the_hook_sums_up_a_commit_and_stops_one_over_the_limit(repo, release, setup):
    set_up(repo, release, setup)
    repo.stage(encoded(OLD.replace("may", "shall")))
    said = COLOUR.sub("", repo.run("git", "commit", "-m", "Make the dues binding").stderr)
    assert "may → shall (Canon 2)" in said and "warning" not in said
    assert ("the earlier hook ran" in said) == (setup == "earlier-hook")

    repo.stage(encoded(OLD + prose(30, seed=1)))
    assert "maxDistance" in repo.run("git", "commit", "-m", "Add a schedule", status=1).stderr
    assert repo.git("log", "-1", "--format=%s") == "Make the dues binding\n"


@each_release
def test_the_hook_stops_a_commit_over_the_share(repo, release):
    set_up(repo, release)
    repo.stage(encoded(OLD + prose(10, seed=1)))
    assert "maxShare" in repo.run("git", "commit", "-m", "Add a schedule", status=1).stderr


@each_installation
def test_uninstall_leaves_what_was_there_before(repo, release, setup):
    before = set_up(repo, release, setup)
    repo.toads("uninstall")
    assert installations.state(repo) == before


@each_release
def test_installing_again_takes_the_released_installation_for_its_own(repo, release):
    before = set_up(repo, release, "earlier-hook")
    repo.toads("install", "--hook")
    repo.toads("uninstall")
    assert installations.state(repo) == before
