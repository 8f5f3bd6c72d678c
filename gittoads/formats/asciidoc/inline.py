"""The text of an AsciiDoc paragraph, by the language's substitutions in their order.

What a step has dealt with is replaced by a token, which later steps pass over.
"""

import html
import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from gittoads.formats.asciidoc.attributes import Attributes, Properties
from gittoads.formats.extract import AsideKind
from gittoads.formats.outline import Look
from gittoads.formats.typesetter import Part, Typesetter

_TOKEN = re.compile("\ufdd0([0-9]+)\ufdd1")
_MARK = "\ufdd2"  # was emphasis, and is no letter to the marks around it
_BRACKET = "\ufdd3"  # an escaped one, which ends no macro
_ROLES = r"(?:\[(?P<roles>[^\[\]]++)\])?"
_LOOK_ORDER: tuple[Look, ...] = ("struck", "raised", "lowered")
_TAG_LOOKS: dict[str, Look] = {
    **dict.fromkeys(("del", "s", "strike"), "struck"),
    "sup": "raised",
    "sub": "lowered",
}
_PLAIN_TAGS = ("b", "i", "u", "em", "strong", "span", "code", "small", "mark", "ins")
_TAG = re.compile(r"(</?[a-zA-Z!][^<>]*>)")


class _Pair(NamedTuple):
    sign: str
    opening: re.Pattern[str]
    closing: re.Pattern[str]
    around: str = _MARK * 2

    def enclose(self, text: str) -> str:
        return text.join(self.around)


def _anywhere(sign: str) -> _Pair:
    mark = re.escape(sign)
    return _Pair(sign, re.compile(rf"(?P<escape>\\\\?)?{_ROLES}{mark}"), re.compile(mark))


def _around_words(sign: str, closing: str = "", barred: str = "", around: str = _MARK * 2) -> _Pair:
    opening = rf"(?:(?P<escape>\\)|(?<![\w;:}}<>&{barred}])){_ROLES}{re.escape(sign)}(?=\S)"
    end = rf"(?<=\S){re.escape(closing or sign)}(?![\w{barred}])"
    return _Pair(sign, re.compile(opening), re.compile(end), around)


_PLUSES = _anywhere("+++"), _anywhere("++"), _anywhere("$$"), _around_words("+")
_QUOTES = (
    *(_anywhere("**"), _around_words("*")),
    *(_around_words('"`', '`"', around="“”"), _around_words("'`", "`'", around="‘’")),
    *(_anywhere("``"), _around_words("`", barred="\"'`")),
    *(_anywhere("__"), _around_words("_"), _anywhere("##"), _around_words("#")),
)
_SHIFTS: tuple[tuple[re.Pattern[str], Look], ...] = (
    (re.compile(r"(\\)?\^([^\s^]++)\^"), "raised"),
    (re.compile(r"(\\)?~([^\s~]++)~"), "lowered"),
)
_REPLACEMENTS = {
    "(C)": "©",
    "(R)": "®",
    "(TM)": "™",
    "...": "…",
    "`'": "’",
    "'": "’",
    "--": "—",
    "->": "→",
    "=>": "⇒",
    "<-": "←",
    "<=": "⇐",
}
_REPLACED = re.compile(
    r"\\?(?:\((?:C|R|TM)\)|\.\.\.|`'|[-=]>|(?<!<)<[-=])"
    r"|(?<!\S)\\?--(?!\S)|(?<=\w)\\?--(?=\w)|(?<=[^\W_])\\?'(?=[^\W\d_])"
)
_ENTITY = re.compile(r"\\?&(?:[a-zA-Z]{2,30}\d{0,2}|#\d{2,6}|#x[\da-fA-F]{2,5});")
_BREAK = re.compile(r"(?<= )\+$", re.MULTILINE)
_SETTING = re.compile(r"\{set:[^{}\n]++\}")
_INSIDE = r"\[(?P<inside>[^\]]*+)\]"
_TARGET = r"(?P<target>[^\s\[\]]{0,1000}+)"
_PASS = re.compile(
    rf"(?P<escape>\\)?(?P<name>pass|stem|latexmath|asciimath):(?P<target>[a-z,]*+){_INSIDE}"
)
_LINK = re.compile(
    r"(?P<escape>\\)?(?P<name>link:|xref:|anchor:|indexterm2?:|mailto:|icon:|image:(?!:)"
    rf"|(?<!\w)(?:https?|ftp|irc|file)://){_TARGET}{_INSIDE}"
)
_KEYS = re.compile(rf"(?P<escape>\\)?(?P<name>kbd|btn|menu):{_TARGET}{_INSIDE}")
_FOOTNOTE = re.compile(rf"(?P<escape>\\)?(?P<name>footnote(?:ref)?):(?P<target>[\w-]*+){_INSIDE}")
_ANCHOR = re.compile(
    r"(?P<escape>\\)?\[\[(?P<name>\[)?(?P<target>[^\W\d][\w:.-]*+)(?:,(?P<inside>[^\[\]]++))?"
    r"\]\](?(name)\])"
)
_REFERENCE = re.compile(r"(\\)?<<([\w#/.:\ufdd2][^<>]*+)>>")
_INDEX_TERM = re.compile(r"(\\)?\(\((?:\(([^()]++)\)|([^()]++))\)\)(?!\))")
_BRACKETED_URL = re.compile(r"<((?:https?|ftp)://[^\s<>]++)>|\\(?=(?:https?|ftp)://)")


class Target(NamedTuple):
    title: str
    label: str = ""  # such as `Section 2.1`


def _paired(text: str, pair: _Pair, replace: Callable[[str, str], str]) -> str:
    """Two searches rather than one pattern, which would be quadratic in unclosed marks."""
    if pair.sign not in text:
        return text
    parts, at = [], 0
    while opening := pair.opening.search(text, at):
        if not (closing := pair.closing.search(text, opening.end() + 1)):
            break
        parts.append(text[at : opening.start()])
        if opening["escape"]:
            whole = text[opening.end("escape") : closing.end()]
            parts.append(whole.replace(pair.sign[0], f"&#{ord(pair.sign[0])};"))
        else:
            parts.append(replace(opening["roles"] or "", text[opening.end() : closing.start()]))
        at = closing.end()
    return "".join(parts) + text[at:]


class Inline:
    def __init__(self, out: Typesetter, attributes: Attributes, targets: dict[str, Target]) -> None:
        self.out = out
        self.attributes = attributes
        self.targets = targets
        self.refers_ahead = False
        self._tokens: list[str | Part] = []
        self._open: Counter[Look] = Counter()
        self._outer: Look = ""
        self._notes: set[str] = set()

    def write(self, text: str) -> str:
        """Returns the wording, by which a title is referred to."""
        text = self._substituted(text)
        self._emit(text)
        return self._plain(text)

    def _emit(self, text: str) -> None:
        before = self._open, self._outer
        self._open, self._outer = Counter(), self.out.look
        self._pieces(text)
        self.out.look = self._outer
        self._open, self._outer = before

    def _pieces(self, text: str, literal: bool = False) -> None:
        with self.out.allowance:
            for index, piece in enumerate(_TOKEN.split(text)):
                if not index % 2:
                    self.out.write(piece.replace(_BRACKET, "]") if literal else _decoded(piece))
                elif isinstance(token := self._tokens[int(piece)], str):
                    self._pieces(token, literal=True)
                else:
                    token()

    def _plain(self, text: str) -> str:
        def restored(match: re.Match[str]) -> str:
            token = self._tokens[int(match[1])]
            return _TOKEN.sub(restored, token) if isinstance(token, str) else ""

        return _decoded(_TOKEN.sub(restored, text))

    def _token(self, token: str | Part) -> str:
        self.out.allowance.spend()
        self._tokens.append(token)
        return f"\ufdd0{len(self._tokens) - 1}\ufdd1"

    def _aside(self, kind: AsideKind, text: str) -> str:
        """Tokens inside it are written with it, so that nothing they hold is lost."""
        if not text:
            return ""
        out = self.out
        return self._token(lambda: out.aside(kind, out.captured(partial(self._pieces, text))))

    def _turn(self, look: Look, step: int) -> None:
        self._open[look] = max(0, self._open[look] + step)
        if self._outer != "struck":
            self.out.look = next((look for look in _LOOK_ORDER if self._open[look]), self._outer)

    def _in_look(self, look: Look, text: str) -> str:
        return text.join(self._token(partial(self._turn, look, step)) for step in (1, -1))

    def _with_roles(self, roles: str, text: str) -> str:
        if not roles:
            return text
        properties = Properties().add(roles)
        if " " not in properties.style:  # here a bare word is a role
            properties.roles += [properties.style] * bool(properties.style)
            properties.style = ""
        if "line-through" in properties.roles:
            text = self._in_look("struck", text)
        return self._aside("attribute", properties.remainder()) + text

    def _substituted(self, text: str) -> str:
        text = self._macros(_PASS, self._passed, text.replace("\\]", _BRACKET))
        for pair in _PLUSES:
            keep = self._markup if pair.sign == "+++" else self._token
            text = _paired(text, pair, partial(self._kept, keep))
        text = self.attributes.expand(self._quoted(text))
        text = _SETTING.sub(lambda match: self._aside("code", match[0]), text)
        text = _BREAK.sub("", text)
        text = _INDEX_TERM.sub(self._index_term, text) if "((" in text else text
        text = self._macros(_ANCHOR, self._anchor, text)
        text = self._macros(_LINK, self._link, text)
        if "experimental" in self.attributes:
            text = self._macros(_KEYS, lambda _, first, rest: f"{first} {rest}".strip(), text)
        text = _BRACKETED_URL.sub(lambda match: match[1] or "", text)
        text = _REFERENCE.sub(self._angled_reference, text)
        text = _REPLACED.sub(_replacement, text)
        return self._macros(_FOOTNOTE, self._footnote, text)

    def _kept(self, keep: Callable[[str], str], roles: str, text: str) -> str:
        return self._with_roles(roles, keep(text))

    def _quoted(self, text: str) -> str:
        for pair in _QUOTES:
            text = _paired(text, pair, partial(self._kept, pair.enclose))
        for pattern, look in _SHIFTS:
            text = pattern.sub(partial(self._shifted, look), text)
        return text

    def _shifted(self, look: Look, match: re.Match[str]) -> str:
        return match[0][1:] if match[1] else self._in_look(look, match[2])

    def _macros(
        self, pattern: re.Pattern[str], rule: Callable[[str, str, str], str], text: str
    ) -> str:
        def replaced(match: re.Match[str]) -> str:
            if match["escape"]:
                return match[0][1:]
            return rule(match["name"] or "", match["target"], match["inside"] or "")

        end = text.rfind("]") + 1  # so that no search for a bracket runs on in vain
        return pattern.sub(replaced, text[:end]) + text[end:]

    def _passed(self, name: str, steps: str, text: str) -> str:
        if name != "pass":
            return self._token(self.out.gap) + self._token(text) + self._token(self.out.gap)
        wanted = {step[:1] for step in steps.split(",")}
        text = self._quoted(text) if wanted & {"q", "n"} else text
        text = self.attributes.expand(text) if wanted & {"a", "n"} else text
        text = text.replace(_MARK, "")
        return self._token(text) if wanted & {"c", "s", "n", "v"} else self._markup(text)

    def _markup(self, text: str) -> str:
        """HTML that is passed through. Its tags need not close in the same piece."""
        parts = _TAG.split(text)
        for index, part in enumerate(parts):
            name = part.strip("</>").strip().lower()
            if not index % 2:
                parts[index] = self._token(_ENTITY.sub(_entity, part))
            elif name in _TAG_LOOKS:
                step = -1 if part.startswith("</") else 1
                parts[index] = self._token(partial(self._turn, _TAG_LOOKS[name], step))
            elif name in _PLAIN_TAGS:
                parts[index] = _MARK
            else:
                parts[index] = " " if name == "br" else self._aside("code", part)
                parts[index] += self._token(self.out.gap)
        return "".join(parts)

    def _index_term(self, match: re.Match[str]) -> str:
        return match[0][1:] if match[1] else match[3] or self._aside("hidden", match[2])

    def _anchor(self, bibliographic: str, name: str, label: str) -> str:
        shown = f"[{self._plain(label).strip() or name}]"
        self.targets[name] = Target(shown if bibliographic or not label else shown[1:-1])
        if bibliographic:
            return self._token("[") + (label.strip() or name) + self._token("]")
        return _MARK + self._aside("attribute", label)

    def _link(self, name: str, target: str, inside: str) -> str:
        match name:
            case "anchor:":
                return self._anchor("", target, inside)
            case "indexterm:":
                return self._aside("hidden", f"{target} {inside}")
            case "indexterm2:":
                return self._aside("hidden", target) + inside
            case "xref:":
                return self._reference(target, inside)
            case "image:" | "icon:":
                properties = Properties().add(inside, shorthand=False)
                described = self._aside("description", image_description(properties))
                return self._aside("link", target) + described + self._token(self.out.gap)
        address, rest = target if name == "link:" else name + target, ""
        if re.search(r",\s*+[\w-]++=|^[\w-]+=", inside):
            properties = Properties().add(inside, shorthand=False)
            inside, properties.style = properties.style, ""
            rest = self._aside("attribute", properties.remainder())
        if not (inside := inside.removesuffix("^")):
            return address.removeprefix("mailto:") + rest
        return self._aside("link", address) + inside + rest

    def _angled_reference(self, match: re.Match[str]) -> str:
        name, _, words = match[2].partition(",")
        return match[0][1:] if match[1] else self._reference(name.strip(), words.strip())

    def _reference(self, name: str, words: str) -> str:
        if words:
            return self._aside("link", name if "#" in name else f"#{name}") + words
        target = self.targets.get(" ".join(self._plain(name).removeprefix("#").split()))
        if not target:
            self.refers_ahead = True
            return self._token("[") + name + self._token("]")
        self.out.allowance.spend(len(target.title))
        style = self.attributes.get("xrefstyle") if target.label else None
        full = f"{target.label}, “{target.title}”"
        return self._token({"short": target.label, "full": full}.get(style or "", target.title))

    def _footnote(self, macro: str, name: str, text: str) -> str:
        if macro == "footnoteref":
            name, _, text = text.partition(",")
        if name and (not text or name in self._notes):
            again = self._aside("link", f"the footnote {name} {text}")
            return again + self._token(self.out.gap)
        self._notes.add(name)
        return self._token(partial(self.out.footnote, partial(self._emit, text)))


def image_description(properties: Properties) -> str:
    """Figures after the first place are its width and height."""
    properties.positional = [part for part in properties.positional if not part.isdecimal()]
    return properties.remainder()


def _replacement(match: re.Match[str]) -> str:
    return match[0][1:] if match[0][0] == "\\" else _REPLACEMENTS[match[0]]


def _entity(match: re.Match[str]) -> str:
    if match[0][0] == "\\":
        return match[0][1:]
    return re.sub("[\ufdd0-\ufdd3]", "\ufffd", html.unescape(match[0]))


def _decoded(text: str) -> str:
    text = text.replace(_MARK, "").replace(_BRACKET, "]")
    return _ENTITY.sub(_entity, text) if "&" in text else text
