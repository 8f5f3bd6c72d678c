"""Mathematics, on one line as from every other format."""

from gittoads.formats import equations
from gittoads.formats.latex.engine import Engine, Rule
from gittoads.formats.latex.symbols import MATH_SYMBOLS
from gittoads.formats.latex.tokens import Token, Tokens, is_command, is_sign
from gittoads.formats.raised import loses_shift

_CLOSING = {"(": ")", "[": "]"}
_DISPLAYS = "math displaymath equation align gather multline eqnarray split aligned flalign"
_MATRICES = "matrix pmatrix bmatrix vmatrix array cases"


def _formula(engine: Engine, opening: str) -> None:
    """A dollar without a partner in its paragraph is a dollar."""

    def closes(token: Token) -> bool:
        if opening in _CLOSING:
            return is_command(token, _CLOSING[opening])
        return is_sign(token, opening) or is_sign(token, "$$")

    stream = engine.stream
    tokens = stream.until(lambda token: token.kind == "par" or closes(token))
    if tokens is None or stream.pending[-1].kind == "par":
        stream.push(tokens or ())
        engine.write(opening)
        return
    if is_sign(stream.pending.pop(), "$$") and opening == "$":
        stream.push([Token("sign", "$")])
    text = _printed(engine, tokens)
    engine.write(f" {text} " if opening in ("$$", "[") else text)


def _printed(engine: Engine, tokens: Tokens) -> str:
    return engine.printed([Token("command", "@math"), *tokens])


def _script(engine: Engine, sign: str) -> None:
    if not engine.math:
        engine.write(sign)
        return
    text = _printed(engine, engine.stream.argument())
    if sign == "_":
        text = equations.scripted("", below=text)
    elif text in ("∘", "′"):
        text = text.replace("∘", "°")
    elif not (len(text) > 1 and text.isalpha() and not loses_shift(text, "raised")):
        text = equations.scripted("", above=text.replace("− ", "−"))
    following = engine.stream.peek()
    engine.write(text.rstrip() if is_sign(following, "^") or is_sign(following, "_") else text)


def _fraction(engine: Engine, name: str) -> None:
    over, under = (_printed(engine, engine.stream.argument()) for _ in range(2))
    engine.write(
        f" binom({over}, {under}) " if name == "binom" else equations.fraction(over, under)
    )


def _root(engine: Engine, _: str) -> None:
    degree = _printed(engine, engine.stream.optional() or ())
    engine.write(equations.root(_printed(engine, engine.stream.argument()), degree))


def _symbol(engine: Engine, name: str) -> None:
    following = engine.stream.peek()
    is_base = is_sign(following, "^") or is_sign(following, "_")
    engine.write(f" {MATH_SYMBOLS[name]}{'' if is_base else ' '}")


def _delimiter(engine: Engine, _: str) -> None:
    engine.stream.match(r"\s*\.")


def _words(engine: Engine, _: str) -> None:
    """Text in a formula keeps its hyphens."""
    if engine.math:
        engine.run(engine.stream.argument(), math="")


def _display(engine: Engine, _: str) -> None:
    engine.write(" ")
    engine.set(math=" ", table=None)
    engine.at_end(lambda: engine.write(" "))


def _matrix(engine: Engine, name: str) -> None:
    if name == "array":
        engine.stream.optional()
        engine.stream.group()
    engine.write(" [")
    engine.set(math="; ", table=None)
    engine.at_end(lambda: engine.write("] "))


COMMANDS: dict[str, Rule] = {
    **dict.fromkeys(MATH_SYMBOLS, _symbol),
    **dict.fromkeys(("sign $", "sign $$", "(", "["), _formula),
    **dict.fromkeys(("sign ^", "sign _"), _script),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "nicefrac", "sfrac", "binom"), _fraction),
    **dict.fromkeys(("left", "right", "middle"), _delimiter),
    **dict.fromkeys(("text", "mbox", "textrm"), _words),
    "sqrt": _root,
    "@math": lambda engine, _: engine.set(math=" "),
    "ensuremath": lambda engine, _: engine.write(_printed(engine, engine.stream.argument())),
}
ENVIRONMENTS: dict[str, Rule] = {
    **dict.fromkeys(_DISPLAYS.split(), _display),
    **dict.fromkeys(_MATRICES.split(), _matrix),
}
