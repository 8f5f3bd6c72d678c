"""Where git's way with a command line, and its help, differ from typer's."""

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup


def _without_types(parameters: list[Any]) -> list[Any]:
    """typer labels a switch `<bool>` and an argument `<list[str]>`, and has no setting for it."""
    for parameter in parameters:
        if parameter.param_type_name == "argument" or parameter.is_flag:
            parameter.display_type_rich = lambda ctx: None
    return parameters


class Commands(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))


class Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))


class CommandWithPaths(Command):
    """Keeps what follows `--` apart, as git does. The parser would merge it with the revisions."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        options: list[Any] = [each for each in self.params if each.param_type_name == "option"]
        with_value = {name for option in options if not option.is_flag for name in option.opts}
        spelt: list[str] = []
        is_value = False
        for at, argument in enumerate(args):
            if is_value:
                spelt.append(argument)
                is_value = False
            elif argument == "--":
                ctx.meta["paths"] = args[at + 1 :]
                break
            elif "-n" in with_value and re.fullmatch(r"-\d+", argument):
                spelt.append(f"-n{argument[1:]}")
            elif not ("-U" in with_value and _is_bare_context(args[at : at + 2])):
                spelt.append(argument)
                is_value = argument in with_value
        return super().parse_args(ctx, spelt)


def _is_bare_context(arguments: list[str]) -> bool:
    """To git, `-U` without a number asks for the usual context, and a revision may follow it."""
    name, following = [*arguments, ""][:2]
    return name in ("-U", "--unified") and not following.isdecimal()
