import random
import textwrap

import pytest

from benchmarks.generated import Writer
from gittoads.git import renames
from gittoads.git.changes import Entry, Version
from gittoads.git.sources import Sources


def renamed(folder, gone, come):
    folder.write(gone | come)
    entries = [Entry(Version(name, "", "0"), None) for name in gone]
    entries += [Entry(None, Version(name, "", "0")) for name in come]
    joined = renames.with_renames(entries, Sources(str(folder.path)))
    return {entry.old.path: entry.new.path for entry in joined if entry.old and entry.new}


@pytest.mark.parametrize("letters", ["bcdfg", "бвгдж", "甲乙丙丁戊"])
def test_rewrapped_and_amended_acts_of_any_size_are_found_in_rounds(folder, monkeypatch, letters):
    monkeypatch.setattr(renames, "FILES_PER_ROUND", 7)
    writer, chance, script = Writer(9), random.Random(9), str.maketrans("bcdfg", letters)
    acts = [writer.law(chance.choice([150, 600, 5000])) for _ in range(30)]
    gone = {f"old{n}": "\n\n".join(act).translate(script) for n, act in enumerate(acts)}
    come = {
        f"new{n}": textwrap.fill(" ".join([*act, "Done."]).replace(" ba ", " "), 50).translate(
            script
        )
        for n, act in enumerate(acts[::2])
    }
    come["other"] = "\n\n".join(writer.law(600))
    assert renamed(folder, gone, come) == {f"old{2 * n}": f"new{n}" for n in range(15)}


def test_a_form_that_many_files_share_makes_no_rename(folder):
    form = "\n\n".join(Writer(1).law(300))
    gone = {f"old{n}": f"{form} Number {n}." for n in range(40)}
    assert renamed(folder, gone, {"new": f"{form} Number 99."}) == {}


def test_a_text_without_spaces_may_be_broken_anywhere(folder):
    chance = random.Random(2)
    text = "".join(chr(chance.randrange(0x4E00, 0x5E00)) for _ in range(3000))
    gone, come = ({name: textwrap.fill(text, width)} for name, width in (("a", 40), ("b", 31)))
    assert renamed(folder, gone, come) == {"a": "b"}
