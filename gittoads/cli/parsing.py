"""Where git's way with a command line, and its help, differ from typer's."""

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from gittoads.git.config import is_off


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

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """Each metavar has its own brackets and dots, to which typer would add more."""
        arguments = (each for each in self.params if each.param_type_name == "argument")
        return ["[OPTIONS]", *(each.metavar or "" for each in arguments)]

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Git's `--color` needs no value, and git has `--no-color`."""
        with_value, spelt = self._with_value(), list(args)
        at = 0
        while "--color" in with_value and at < len(args) and args[at] != "--":
            name = args[at]
            if name == "--no-color":
                spelt[at] = "--color=never"
            elif name == "--color" and self._is_bare_color(args[at + 1 : at + 2]):
                spelt[at] = "--color=always"
            at += 2 if spelt[at] in with_value else 1
        return super().parse_args(ctx, spelt)

    def _is_bare_color(self, following: list[str]) -> bool:
        return all(word.startswith("-") for word in following)

    def _with_value(self) -> set[str]:
        options: list[Any] = [each for each in self.params if each.param_type_name == "option"]
        return {name for option in options if not option.is_flag for name in option.opts}


class CommandWithPaths(Command):
    """Keeps what follows `--` apart, as git does. The parser would merge it with the revisions."""

    def _is_bare_color(self, following: list[str]) -> bool:
        """A revision may follow it."""
        return not any(word in ("auto", "always", "true") or is_off(word) for word in following)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with_value = self._with_value() - {"--color"}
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
