"""Names that Typst defines: symbols, the words it prints by itself, and pure presentation."""

import unicodedata


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_PAIRS = """
section § pilcrow ¶ euro € pound £ dollar $ yen ¥ cent ¢ percent % permille ‰ degree ° at @
copyright © trademark ™ trademark.registered ® numero № dagger † dagger.double ‡ bullet • hash #
amp & ast ∗ ast.basic * star ⋆ slash / backslash \\ hyph ‐ hyph.minus - hyph.nobreak ‑ dash –
dash.en – dash.em — dots … dots.h … dots.c ⋯ dot ⋅ dot.c · dot.op ⋅ colon : comma , semi ; prime ′
plus + minus − plus.minus ± times × div ÷ eq = eq.not ≠ lt < gt > lt.eq ≤ gt.eq ≥ approx ≈
equiv ≡ prop ∝ sum ∑ product ∏ integral ∫ infinity ∞ oo ∞ in ∈ in.not ∉ union ∪ inter ∩ partial ∂
arrow → arrow.r → arrow.l ← arrow.t ↑ arrow.b ↓ arrow.r.double ⇒ arrow.l.r ↔ checkmark ✓
ballot ☐ ballot.check ☑ ballot.cross ☒ square □ quote.double " quote.single ' quote.l “ quote.r ”
quote.l.double “ quote.r.double ” quote.low „ lambda λ Lambda Λ
"""
_SYMBOLS = dict(zip(_PAIRS.split()[::2], _PAIRS.split()[1::2], strict=True))
_SYMBOLS |= dict.fromkeys(("thin", "med", "thick", "quad", "wide"), " ")
_SYMBOLS |= {"hyph.soft": "\xad", "zws": "\u200b", "wj": "\u2060", "zwj": "\u200d"}

SUPPLEMENTED = ("heading", "figure", "table")
# The word for each of those, by language. Any other language gets the English words.
SUPPLEMENTS = {
    "en": ("Section", "Figure", "Table"),
    "de": ("Abschnitt", "Abbildung", "Tabelle"),
    "fr": ("Chapitre", "Fig.", "Tableau"),
    "es": ("Sección", "Figura", "Tabla"),
    "it": ("Sezione", "Figura", "Tabella"),
    "nl": ("Hoofdstuk", "Figuur", "Tabel"),
    "pt": ("Seção", "Figura", "Tabela"),
}
# Opening and closing, double and then single.
QUOTES = {"en": "“”‘’", "de": "„“‚‘", "fr": "«»“”", "es": "«»“”", "it": "«»“”", "ru": "«»„“"}

INLINE = _words(
    """strong emph text underline overline highlight smallcaps box raw repeat scale rotate move
    skew figure.caption table.cell grid.cell"""
)
BLOCKS = _words("block align par place rect square circle ellipse stack page")
SPACES = _words("h linebreak")
BREAKS = _words("v parbreak pagebreak colbreak line divider")
RULES = _words("table.hline table.vline grid.hline grid.vline")
PRESENTATION_ARGUMENTS = _words(
    """font fallback style weight stretch size fill stroke tracking spacing baseline lang region
    dir hyphenate kerning ligatures features number-type number-width top-edge bottom-edge delta
    width height radius inset outset clip breakable sticky above below left right top bottom x y
    rest dx dy float clearance scope placement gap align alignment justify leading linebreaks
    first-line-indent hanging-indent indent body-indent tight number-align gutter column-gutter
    row-gutter columns rows length angle origin reflow offset extent evade background weak to
    paper margin flipped outlined bookmarked block fit typographic repeat theme all"""
)
PRESENTATION_VALUES = _words(
    """left right center start end top bottom horizon ltr rtl ttb btt black gray silver white navy
    blue aqua teal eastern purple fuchsia maroon red orange yellow olive green lime rgb luma cmyk
    oklab oklch color gradient tiling stroke alignment"""
)
READERS = _words("read json yaml toml csv xml cbor")
# Their arguments are keys, paths or programs, and never wording.
PROGRAMMING = READERS | _words(
    """counter state query locate here measure layout metadata label datetime duration calc assert
    panic regex selector plugin lorem sys range bibliography"""
)


def symbol(name: str) -> str | None:
    if name.partition(".")[0] == "space":
        return " "
    if name.isalpha() and name not in _SYMBOLS:
        try:
            case = "CAPITAL" if name[0].isupper() else "SMALL"
            return unicodedata.lookup(f"GREEK {case} LETTER {name.upper()}")
        except KeyError:
            return None
    return _SYMBOLS.get(name)
