"""Real repositories, sample law, and the invariants that every comparison must keep."""

import json
import os
import pty
import random
import re
import subprocess
import sys
import termios
from contextlib import suppress
from pathlib import Path

import pytest

from gittoads.analysis.changeset import compare_pair
from gittoads.analysis.stats import total
from gittoads.options import CONTEXT_WORDS, Options
from gittoads.records import Pair, Source
from gittoads.redline.excerpts import redline
from gittoads.render.redline import render_redline
from gittoads.render.terminal import Screen
from gittoads.text.read import DocumentReader

ROOT = Path(__file__).parents[1]
TOADS = [sys.executable, "-P", "-m", "gittoads"]

SCOPE = "This Act applies to every harbour, quay and landing stage that is open to the public."
DUES = "The owner of a vessel may pay harbour dues within 30 days of its arrival at the berth."
LIGHTS = "Between sunset and sunrise a moored vessel shall show one white light visible all round."
WASTE = "Oil, ballast and refuse are not to be thrown overboard anywhere inside the breakwater."
PILOTS = "Ships longer than ninety metres take a licensed pilot when entering or leaving port."
SENTENCES = (SCOPE, DUES, LIGHTS, PILOTS, WASTE)

JOINTS = pytest.mark.parametrize("joint", ["\n\n", "\n"])


def bill(*articles, first=1):
    return "".join(f"Article {n}\n\n{text}\n\n" for n, text in enumerate(articles, first))


def points(*texts, joint="\n\n"):
    return joint.join(f"({chr(letter)}) {text}" for letter, text in enumerate(texts, ord("a")))


BILL = bill(SCOPE, DUES, LIGHTS, WASTE)
AMENDED = BILL.replace("may", "shall")


def prose(words, seed):
    """Sentences of words that no other seed gives."""
    rng = random.Random(seed)
    return (
        " ".join(f"s{seed}x{n}" + "." * (rng.random() < 0.08) for n in range(words)).rstrip(".")
        + "."
    )


def data(content):
    return content if isinstance(content, bytes) else content.encode()


def document(content, name="bill.txt", **options):
    return DocumentReader(Options(**options)).read(Source(name, data(content)))


def words(content, name="bill.txt", **options):
    found = document(content, name, **options)
    return [word.replace("\u2060", "") for word in found.words(0, found.size)]


def labels(content, name="bill.txt", **options):
    return [heading.label for heading in document(content, name, **options).headings]


def citations_in(source, name="bill.txt"):
    """The citations of a text in which `~` stands for a sentence."""
    first, *parts = source.split("~")
    text = first + "".join(SENTENCES[at % len(SENTENCES)] + part for at, part in enumerate(parts))
    nodes = document(text, name).tree.nodes()
    return " | ".join(node.citation for node in nodes if node.kind != "preamble")


def compared(old, new, name="bill.txt", new_name=None, **options):
    pair = Pair(Source(name, data(old)), Source(new_name or name, data(new)))
    return compare_pair(pair, DocumentReader(Options(**options))).files[0]


def figures(stats):
    """The counts that are not zero, from Stats or from JSON."""
    counts = stats if isinstance(stats, dict) else stats._asdict()
    names = ("added", "deleted", "substituted", "transpositions", "editorial")
    return {name: counts[name] for name in names if counts[name]}


def assert_identities(stats):
    common = stats.unchanged + stats.moved + stats.substituted
    assert (stats.old_words, stats.new_words) == (common + stats.deleted, common + stats.added)
    assert stats.distance == stats.added + stats.deleted + stats.substituted + stats.transpositions


def assert_sound(file):
    """The identities hold, each word is in one segment, and the rows add up."""
    assert_identities(file.stats)
    assert total(row.stats for row in file.sections) == file.stats
    for side, text in (("old", file.old), ("new", file.new)):
        spans = [getattr(segment, side) for segment in file.segments]
        for word in range(text.size):
            start, end = text.span(word)
            assert sum(low <= start and end <= high for low, high in spans) == 1


class Repo:
    def __init__(self, path):
        self.path = path
        path.mkdir(exist_ok=True, parents=True)

    def run(self, *command, status=0, env=None, cwd=""):
        done = subprocess.run(
            command,
            cwd=self.path / cwd,
            env=os.environ | (env or {}),
            capture_output=True,
            encoding="utf-8",
            errors="surrogateescape",
            stdin=subprocess.DEVNULL,
            check=False,
        )
        assert "Traceback" not in done.stderr and "internal error" not in done.stderr, done.stderr
        assert status is None or done.returncode == status, done.stdout + done.stderr
        return done

    def git(self, *args, **options):
        return self.run("git", *args, **options).stdout

    def toads(self, *args, **options):
        return self.run(*TOADS, *args, **options).stdout

    def error(self, *args, **options):
        """The one line with which a command fails."""
        (line,) = self.run(*TOADS, *args, status=2, **options).stderr.splitlines()
        return line

    def json(self, command, *args, **options):
        return json.loads(self.toads(command, "--format", "json", *args, **options))

    def init(self, *args):
        self.git("init", "-q", "-b", "main", *args)
        return self

    def write(self, files):
        for name, content in files.items():
            path = self.path / name
            if content is None:
                path.unlink()
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data(content))

    def script(self, name, text):
        self.write({name: text})
        (self.path / name).chmod(0o755)

    def stage(self, files):
        self.write(files)
        self.git("add", "-A")

    def commit(self, files, subject="Amend", author="Drafting Office", date=None):
        self.stage(files)
        env = {"GIT_AUTHOR_NAME": author} | (
            {"GIT_AUTHOR_DATE": date, "GIT_COMMITTER_DATE": date} if date else {}
        )
        self.git("commit", "-q", "--allow-empty", "--no-verify", "-m", subject, env=env)
        return self.git("rev-parse", "HEAD").strip()

    def hooked_commit(self, *args, **options):
        """What the hooks say. Git sends it to stderr."""
        return self.run("git", "commit", "-qm", "Amend", *args, **options).stderr

    def clone(self, name, *args):
        self.git("clone", "-q", *args, self.path.as_uri(), str(self.path.parent / name))
        return Repo(self.path.parent / name)

    def in_terminal(self, *command, columns=80, env=None):
        """Run on a pseudo-terminal, and return what it shows."""
        master, slave = pty.openpty()
        termios.tcsetwinsize(slave, (24, columns))
        shown = b""
        with subprocess.Popen(
            command,
            cwd=self.path,
            env=os.environ | (env or {}),
            stdin=slave,
            stdout=slave,
            stderr=slave,
        ):
            os.close(slave)
            with suppress(OSError):  # the other end has closed
                while chunk := os.read(master, 65536):
                    shown += chunk
        os.close(master)
        return shown.decode()


def printed(file, context=CONTEXT_WORDS, width=100_000, side_by_side=False, palette=None):
    screen = Screen(width, palette or {})
    return "".join(render_redline(screen, redline(file, context), file.options, side_by_side))


def shown(old, new, name="bill.txt", new_name=None, **options):
    """The redline as a terminal prints it, without wrapping or colour."""
    return re.sub(" {8,}", "  ", printed(compared(old, new, name, new_name, **options)))


def assert_shown(old, new, name, word):
    """A word that only the new version has is printed as added, in the text or beside it."""
    output = shown(old, new, name)
    assert "no word differs" not in output
    assert any(word in added for added in re.findall(r"\{\+(.*?)\+\}", output)), output


def filled(template, changed=None):
    """A word for each `@`; the one numbered `changed` is `zebra`."""
    numbers = iter(range(template.count("@")))
    return re.sub(
        "@", lambda _: "zebra" if (n := next(numbers)) == changed else f"w{'abc'[n % 3]}x", template
    )
