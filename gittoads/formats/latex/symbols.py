"""Commands and ligatures that stand for a character."""

import re
import unicodedata


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
    " varsigma sigma tau upsilon phi chi psi omega"
)
_LETTERS = {name: chr(ord("α") + number) for number, name in enumerate(_GREEK.split())}
_FUNCTIONS = "min max log ln lg exp sin cos tan lim inf sup det gcd mod arg deg"
_SPACES = (
    "quad qquad enspace enskip thinspace medspace thickspace space nobreakspace hfill hfil hss"
    " dotfill hrulefill and And tab , ; : > "
)

SYMBOLS = (
    _table(
        r"""
        S § P ¶ textsection § textparagraph ¶ % % & & $ $ # # _ _ { { } } ss ß SS SS ae æ AE Æ
        oe œ OE Œ o ø O Ø aa å AA Å l ł L Ł i ı j ȷ dh ð DH Ð th þ TH Þ dj đ DJ Đ ng ŋ NG Ŋ
        euro € texteuro € officialeuro € EURtm € EURdig € pounds £ textsterling £ textyen ¥
        textdollar $ textcent ¢ copyright © textcopyright © textregistered ® texttrademark ™
        dag † ddag ‡ textdagger † textdaggerdbl ‡ dots … ldots … textellipsis … cdots ⋯
        textendash – textemdash — textbullet • bullet • textperiodcentered · textdegree ° degree °
        textquoteleft ‘ textquoteright ’ lq ‘ rq ’ textquotedblleft “ textquotedblright ”
        textquotesingle ' textquotedbl " dq " glqq „ grqq “ glq ‚ grq ‘ flqq « frqq » flq ‹ frq ›
        quotedblbase „ quotesinglbase ‚ guillemotleft « guillemotright » guillemetleft «
        guillemetright » guilsinglleft ‹ guilsinglright › og « fg » textexclamdown ¡
        textquestiondown ¿ textbackslash \ backslash \ textasciitilde ~ textasciicircum ^
        textasciigrave ` textbar | textless < textgreater > textunderscore _ textbraceleft {
        textbraceright } lbrack [ rbrack ] lbrace { rbrace } slash / hyp - textasteriskcentered *
        textonehalf ½ textonequarter ¼ textthreequarters ¾ textperthousand ‰ permil ‰ percent %
        textonesuperior ¹ texttwosuperior ² textthreesuperior ³ textordmasculine º
        textordfeminine ª textnumero № no nº No Nº ier er iere re ieme e primo 1º textmu µ
        texttimes × textdiv ÷ textpm ± textminus − checkmark ✓ square □ Box □ boxtimes ⊠
        LaTeX LaTeX TeX TeX LaTeXe LaTeX2ε
        """
    )
    | dict.fromkeys([*_SPACES.split(), " "], " ")
    | dict.fromkeys(["-", "/", "@", "!"], "")
)

MATH_SYMBOLS = (
    _table(
        """
        times × cdot ⋅ div ÷ pm ± mp ∓ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠
        lt < gt > ll ≪ gg ≫ approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ infty ∞ sum ∑ prod ∏ int ∫
        partial ∂ in ∈ notin ∉ subset ⊂ subseteq ⊆ supset ⊃ cup ∪ cap ∩ setminus ∖ emptyset ∅
        forall ∀ exists ∃ neg ¬ land ∧ wedge ∧ lor ∨ vee ∨ to → rightarrow → leftarrow ←
        leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ iff ⇔ circ ∘ ast ∗ star ⋆
        prime ′ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ langle ⟨ rangle ⟩ mid | vert | lvert | rvert |
        | ‖ varepsilon ε varphi φ vartheta ϑ ell ℓ dagger †
        """
    )
    | _LETTERS
    | {name.title(): letter.upper() for name, letter in _LETTERS.items()}
    | {name: name for name in _FUNCTIONS.split()}
)

ACCENTS = _table(
    "` \u0300 ' \u0301 ^ \u0302 ~ \u0303 = \u0304 u \u0306 . \u0307 \" \u0308 r \u030a H \u030b"
    " v \u030c d \u0323 c \u0327 k \u0328 b \u0331 t \u0361"
    " hat \u0302 tilde \u0303 bar \u0304 dot \u0307 ddot \u0308 vec \u20d7"
)

# What follows `"` under babel's German options.
SHORTHANDS = _table("a ä o ö u ü A Ä O Ö U Ü e ë i ï s ß z ß ` „ ' “ < « > » = - / /") | {
    "-": "",
    "|": "",
}

_LIGATURES = _table("--- — -- – `` “ '' ” ,, „ << « >> » !` ¡ ?` ¿ ` ‘ ' ’")
_LIGATURE = re.compile("|".join(map(re.escape, _LIGATURES)))


def ligatures(text: str) -> str:
    return _LIGATURE.sub(lambda match: _LIGATURES[match[0]], text)


def accented(text: str, accent: str) -> str:
    if not text:
        return "" if accent.isalpha() else accent
    letter = {"ı": "i", "ȷ": "j"}.get(text[0], text[0])
    return unicodedata.normalize("NFC", letter + ACCENTS[accent] + text[1:])
