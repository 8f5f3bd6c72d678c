"""The typer application."""

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import Annotated, Any, NamedTuple

import typer

import gittoads
from gittoads.cli import flags
from gittoads.cli.boundary import guarded
from gittoads.cli.parsing import Command, Commands, CommandWithPaths
from gittoads.cli.session import Session


class _Entry(NamedTuple):
    """A function of `commands/`, which takes a Session with the options of the shared groups."""

    module: str
    groups: tuple[flags.Group, ...] = ()  # and `--format`, where the module has FORMATS
    paths: bool = False  # it takes them after `--`


_COMMON = flags.OUTPUT, flags.ENGINE, flags.WORK
_COMPARING = flags.SECTION, flags.REDLINE, flags.COMPARISON, flags.STAMP, *_COMMON
_COMMANDS = {
    "demo": _Entry("demo", (flags.OUTPUT[1:],)),
    "install": _Entry("install"),
    "uninstall": _Entry("install"),
    "diff": _Entry("diff", (flags.AS_GIT_DIFF, *_COMPARING), paths=True),
    "show": _Entry("diff", (flags.AS_GIT_DIFF, *_COMPARING, flags.DATES), paths=True),
    "compare": _Entry("diff", (flags.STAT, *_COMPARING)),
    "log": _Entry("log", (flags.FOLLOW, flags.HISTORY, flags.REDLINE, flags.PLOT, *_COMMON), True),
    "blame": _Entry("blame", (flags.SECTION, flags.DATES, *_COMMON)),
    "outline": _Entry("outline", (flags.SECTION, flags.OUTPUT, flags.READING)),
    "concordance": _Entry("concordance", _COMMON, paths=True),
    "amendments": _Entry("amendments", (flags.SECTION, *_COMMON), paths=True),
    "summary": _Entry("summary", (flags.TERMS, *_COMMON)),
    "report": _Entry(
        "report", (flags.HISTORY, flags.PAGE, flags.REDLINE, flags.ENGINE, flags.WORK), paths=True
    ),
    "adoption": _Entry("adoption", _COMMON, paths=True),
    "batch": _Entry("batch", _COMMON),
    "merge-file": _Entry("merge_file", (flags.READING,)),
    "driver": _Entry("driver"),
}


def _add(app: typer.Typer, name: str, entry: _Entry) -> None:
    module = import_module(f"gittoads.cli.commands.{entry.module}")
    function: Callable[..., int] = getattr(module, name.replace("-", "_"))
    groups = [flags.formats(*module.FORMATS)] if hasattr(module, "FORMATS") else []
    _, *declared = inspect.signature(function).parameters.values()
    own = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in declared]
    shared = [parameter for group in (*groups, *entry.groups) for parameter in group]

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
    kind = CommandWithPaths if entry.paths else Command
    app.command(name, cls=kind, help=inspect.getdoc(function))(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gittoads {gittoads.__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def run(arguments: list[str]) -> int:
    app = typer.Typer(
        help="git diff for laws: compare texts word by word, and see a moved passage as moved.",
        cls=Commands,
        callback=_options,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    # Only the command that is named, so that none waits for another's imports.
    for name in _COMMANDS.keys() & arguments[:1] or _COMMANDS:
        _add(app, name, _COMMANDS[name])
    try:
        app(arguments, prog_name="gittoads")
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0
