"""The typer application."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

import gittoads
from gittoads.cli import flags
from gittoads.cli.boundary import guarded
from gittoads.cli.commands import (
    adoption,
    amendments,
    batch,
    blame,
    concordance,
    demo,
    diff,
    install,
    log,
    merge_file,
    outline,
    report,
    summary,
)
from gittoads.cli.parsing import Command, Commands, CommandWithPaths
from gittoads.cli.session import Session
from gittoads.cli.views import FORMATS

app = typer.Typer(
    help="git diff for laws: compare texts word by word, and see a moved passage as moved.",
    cls=Commands,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _add(function: Callable[..., int], *groups: flags.Group, paths: bool = False) -> None:
    """Register a command that takes a Session, which holds the options of the shared groups."""
    _, *declared = inspect.signature(function).parameters.values()
    own = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in declared]
    shared = [parameter for group in groups for parameter in group]

    def command(ctx: typer.Context, **values: Any) -> None:
        def run() -> int:
            session = Session(function.__name__, *flags.take_shared(values), ctx.meta.get("paths"))
            try:
                return function(session, **values)
            finally:
                session.progress.clear()

        raise typer.Exit(guarded(run))

    context = inspect.Parameter("ctx", inspect.Parameter.KEYWORD_ONLY, annotation=typer.Context)
    parameters = [context, *own, *shared]
    vars(command)["__signature__"] = inspect.Signature(parameters)
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    app.command(
        function.__name__.replace("_", "-"),
        cls=CommandWithPaths if paths else Command,
        help=inspect.getdoc(function),
    )(command)


_COMMON = flags.OUTPUT, flags.ENGINE, flags.WORK
_COMPARING = (
    flags.formats(*FORMATS),
    flags.SECTION,
    flags.REDLINE,
    flags.COMPARISON,
    flags.STAMP,
    *_COMMON,
)
_add(demo.demo, flags.OUTPUT[1:])
_add(install.install)
_add(install.uninstall)
_add(diff.diff, flags.AS_GIT_DIFF, *_COMPARING, paths=True)
_add(diff.show, flags.AS_GIT_DIFF, *_COMPARING, flags.DATES, paths=True)
_add(diff.compare, *_COMPARING)
_add(
    log.log,
    flags.formats(*log.FORMATS),
    flags.FOLLOW,
    flags.HISTORY,
    flags.REDLINE,
    flags.PLOT,
    *_COMMON,
    paths=True,
)
_add(blame.blame, flags.formats(*blame.FORMATS), flags.SECTION, flags.DATES, *_COMMON)
_add(outline.outline, flags.formats(*outline.FORMATS), flags.SECTION, flags.OUTPUT, flags.READING)
_add(concordance.concordance, flags.formats(*concordance.FORMATS), *_COMMON, paths=True)
_add(amendments.amendments, flags.formats(*amendments.FORMATS), flags.SECTION, *_COMMON, paths=True)
_add(summary.summary, flags.formats(*summary.FORMATS), flags.TERMS, *_COMMON)
_add(report.report, flags.HISTORY, flags.FILE, flags.REDLINE, flags.ENGINE, flags.WORK, paths=True)
_add(adoption.adoption, flags.formats(*adoption.FORMATS), *_COMMON, paths=True)
_add(batch.batch, flags.formats(*batch.FORMATS), *_COMMON)
_add(merge_file.merge_file, flags.READING)
_add(diff.driver)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gittoads {gittoads.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def run(arguments: list[str]) -> int:
    try:
        app(arguments, prog_name="gittoads")
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0
