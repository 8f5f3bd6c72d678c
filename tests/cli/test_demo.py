import json
import sys

import pytest

from tests.support import Repo, figures

# From the edits in the demo's history.toml.
KNOWN = {
    "Make accident reports compulsory and add users to the board": {
        "substituted": 2,
        "added": 11,
        "deleted": 16,
    },
    "Move the public register to the chapter on licences": {"transpositions": 1},
    "Move the penalties to enforcement and stiffen them": {
        "transpositions": 1,
        "substituted": 2,
        "added": 2,
    },
    "Renumber the articles": {"substituted": 14 + 6},  # Articles 6 to 19, and references
    "Re-wrap the text at 72 columns": {},
    "Raise the annual grant": {"substituted": 1},
    "Tidy the wording on cooling water": {"deleted": 1},
    "Rename the file for the plenary": {},
    "Adopt the Assembly's position": {"substituted": 3, "added": 18},
    "Adopt the Senate's position": {"substituted": 2, "added": 8, "deleted": 12},
    # It undoes two figures, seven words of the reward and a deletion, and changes the month.
    "Agree the joint text": {"substituted": 3, "deleted": 7, "added": 12},
}


def test_each_commit_has_the_figures_of_its_edit(demo):
    *commits, root = demo.json("log")["commits"]
    assert {commit["subject"]: figures(commit["total"]) for commit in commits} == KNOWN
    assert figures(root["total"]) == {"added": root["total"]["new_words"]}
    assert root["total"]["new_words"] > 2000


def test_log_show_and_the_driver_agree(demo):
    for commit in demo.json("log", "--first-parent")["commits"][:-1]:
        name = commit["commit"]
        driver = json.loads(demo.git("-c", "gittoads.format=json", "diff", f"{name}~", name))
        assert commit["total"] == demo.json("show", name)["total"] == driver["total"]


def test_adoption_has_the_outcome_that_was_written(demo):
    result = demo.json("adoption", "committee", "agreed", "assembly", "senate")
    outcomes = {
        draft["name"]: [(a["section"], a["outcome"], a["shared_with"]) for a in draft["amendments"]]
        for draft in result["drafts"]
    }
    assert outcomes == {
        "assembly": [
            ("Article 7", "rejected", []),
            ("Article 8", "adopted", []),
            ("Article 15", "partly adopted", []),
            ("Article 20", "adopted", ["senate"]),
        ],
        "senate": [
            ("Article 13", "rejected", []),
            ("Article 14", "adopted", []),
            ("Article 20", "adopted", ["assembly"]),
            ("Article 22", "rejected", []),
        ],
    }
    assert [(a["old_text"], a["new_text"]) for a in result["unproposed"]] == [("January", "July")]
    assert [(d["to_base"], d["to_drafts"]) for d in result["drafts"]] == [
        (21, {"senate": 41}),
        (22, {"assembly": 41}),
    ]


def test_the_dropped_not_is_flagged(demo):
    assert '! "not" removed' in demo.git("diff", "reported~", "reported")


def test_one_commit_leaves_a_reference_stale(demo):
    stale = {
        commit["subject"]: [(flag["old"], flag["new"], flag["new_citation"]) for flag in flags]
        for commit in demo.json("log")["commits"]
        for file in demo.json("show", commit["commit"])["files"]
        if (flags := [flag for flag in file["flags"] if flag["kind"] == "stale-reference"])
    }
    assert stale == {"Renumber the articles": [("Article 14", "Article 13", "Article 24(2)")]}


def test_it_is_the_same_under_any_config(demo, folder):
    folder.write({"config": "[core]\nautocrlf = true\n[commit]\ngpgsign = true\n"})
    folder.run(
        sys.executable,
        "-m",
        "demo_repo_builder",
        "built",
        env={"GIT_CONFIG_GLOBAL": str(folder.path / "config"), "TZ": "Asia/Tokyo"},
    )
    assert Repo(folder.path / "built").git("rev-parse", "HEAD") == demo.git("rev-parse", "HEAD")


def test_the_command_can_run_twice_and_keeps_the_users_edits(folder):
    assert "[-5 000-]{+8 000+}" in folder.toads("demo", "here")
    folder.write({"here/bill.md": "Mine."})
    assert "total, 12 commits" in folder.toads("demo", "here")
    assert "{+Mine" in folder.git("diff", cwd="here")


@pytest.mark.parametrize("target", [".", "mine.txt"])
def test_it_never_writes_over_something_else(folder, target):
    folder.write({"mine.txt": "Mine."})
    assert "holds something else" in folder.error("demo", target)
    assert [path.name for path in folder.path.iterdir()] == ["mine.txt"]
