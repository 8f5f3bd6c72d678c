"""`demo`."""

import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Annotated

import typer

from demo_repo_builder import SHOWCASE, DemoError, build, foreign_variables
from gittoads.cli.boundary import OK
from gittoads.cli.commands.diff import show
from gittoads.cli.commands.log import log
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.git.install import install
from gittoads.render.escape import safe_line

NEXT_STEPS = """
The demo is in {folder}, with the driver installed. Try there:

  git diff introduced reported
  {command} show renumbered
  {command} blame bill.md
  {command} adoption committee agreed assembly senate
  {command} report -o report.html
"""


def demo(
    session: Session,
    folder: Annotated[
        str | None,
        typer.Argument(metavar="[DIR]", help="A new or empty folder; a temporary one by default."),
    ] = None,
) -> int:
    """Build a repository with an invented bill, and show a diff and its log."""

    target = _enter_new_demo(folder)
    flags = session.flags._replace(no_pager=True)
    print(f"$ gittoads show {SHOWCASE}\n", flush=True)
    show(Session("show", session.overrides, flags), [SHOWCASE])
    print("$ gittoads log\n", flush=True)
    log(Session("log", session.overrides, flags))
    print(NEXT_STEPS.format(folder=safe_line(str(target)), command=_own_command()), end="")
    return OK


def _enter_new_demo(folder: str | None) -> Path:

    for name in foreign_variables():
        del os.environ[name]
    target = Path(folder or tempfile.mkdtemp(prefix="gittoads-demo-"))
    try:
        build(target)
    except DemoError as error:
        raise GittoadsError(str(error)) from None
    os.chdir(target)
    list(install([], everywhere=False, shared=False, hook=False, merge=False))
    return target


def _own_command() -> str:

    beside_python = Path(sys.executable).with_name("gittoads")
    return "gittoads" if shutil.which("gittoads") else shlex.quote(str(beside_python))
