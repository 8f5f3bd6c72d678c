import random
import re
from itertools import product

import pytest

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.latex import read_latex, tokens
from tests.support import assert_shown, compared, figures, labels, shown, words


def paragraphs(source):
    return [paragraph.strip() for paragraph in read_latex(source).text.split("\n\n")]


def aside(source):
    return [item.line for item in read_latex(source).aside]


def whole(body, preamble="", kind="article"):
    return (
        f"\\documentclass{{{kind}}}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        (r"har\textbf{bour} {\em dues}\index{dues} 5\,\%", "harbour dues 5 %"),
        (
            r"Geb\"uhr d\'{e}j\`a fa\c cade na\"{\i}ve Ma\ss{} \S~4",
            "Gebühr déjà façade naïve Maß §\xa04",
        ),
        (r"``a'' 1--2 --- b\-c \enquote{d} -\/-", "“a” 1–2 — bc “d” --"),
        ('"`Gr"o"se"\' Hafen"=Amt', "„Größe“ Hafen-Amt"),
        ('the "owner" and "user"', 'the "owner" and "user"'),
        ("har% why\n  bour \\S\n4", "harbour §4"),
        (r"a \sout{b \emph{c}} \st{d} \deleted[id=x]{e} \replaced{f}{g} \added{h}", "a f h"),
        (r"10\textsuperscript{3} m$^2$ CO$_2$ 5$^\circ$", "10³ m² CO₂ 5°"),
        (r"$\frac{2}{3}$ \(a\times 10^{-3}\) $\sqrt{b+c}$", "2/3 a × 10⁻³ √(b + c)"),
        (r"\[\begin{pmatrix}1&2\\3&4\end{pmatrix}\]", "[1, 2; 3, 4]"),
        ("costs $40 a day", "costs $40 a day"),
        (
            r"\verb|50% \x| \url{a.example/%20#b} \href{c.example}{here}",
            r"50% \x a.example/%20#b here",
        ),
        ("\\begin{verbatim}\n50% {\n\\end{verbatim}", "50% {"),
        (r"\fee{40}{50}days \rate[low]{7}.", "40 50 days low 7."),
        (r"pay \fee{} now", r"pay \fee now"),
        (r"\parskip=1ex plus 2pt 40 \hspace*{1em}\textcolor[rgb]{1,0,0}{days}", "40 days"),
        (r"\pagebreak [Repealed]", "[Repealed]"),
        (r"a \iffalse b \ifx c\fi \else d \fi e", "a d e"),
        (r"\newif\ifdraft\drafttrue\ifdraft 40\else 50\fi", "40"),
        (r"a \iffalse b", "a b"),
        (r"\cite[p.~4]{act}", "[act, p.\xa04]"),
        (r"\def\a#1#2{#2 #1}\newcommand\b[2][x]{#1#2}\a12 \b{y} \b[z]y", "2 1 xy zy"),
        (r"\def\a{1}{\def\a{2}\a}\a\let\b\a\def\a{3}\b", "211"),
        (r"\def\a#1{\def\b##1{#1 ##1}}\a{x}\b{y}", "x y"),
        (r"\NewDocumentCommand{\a}{O{x} m}{#1 #2}\a{y}", "x y"),
    ],
)
def test_running_text(source, printed):
    assert paragraphs(source) == [printed]


def test_sections_have_their_printed_numbers():
    source = (
        r"\part{P}\chapter{C}\section{S}\section*{T}\subsection{U}\paragraph{V}\appendix\chapter{W}"
    )
    assert paragraphs(source) == [
        "Part I P",
        "Chapter 1 C",
        "1.1 S",
        "T",
        "1.1.1 U",
        "V",
        "Appendix A W",
    ]
    assert labels(source, "a.tex") == [
        "Part I",
        "Chapter 1",
        "1.1",
        "T",
        "1.1.1",
        "V",
        "Appendix A",
    ]


@pytest.mark.parametrize(
    ("preamble", "printed"),
    [
        (r"\renewcommand\thesection{\S~\arabic{section}}\setcounter{section}{3}", "§\xa04 Dues"),
        (r"\titleformat{\section}[block]{\bf}{Article \Roman{section}.}{1em}{}", "Article I. Dues"),
        (r"\setcounter{secnumdepth}{-\maxdimen}", "Dues"),
        (r"\renewcommand\section{\@startsection{section}{1}}", "1 Dues"),
    ],
)
def test_the_preamble_shapes_numbers(preamble, printed):
    assert paragraphs(whole(r"\section{Dues}", preamble)) == [printed]


def test_clauses_of_a_contract():
    source = r"""\begin{contract}
    \Clause{title={Name, seat}} One:
    \begin{enumerate}\item x\end{enumerate} closing.

    Two.\label{two}
    \SubClause[title=Aim] See \ref{two}.
    \Clause{number=7,title=Dues}\Clause{}\end{contract}"""
    assert paragraphs(source) == [
        *("§ 1 Name, seat", "(1) One:", "1. x", "closing.", "(2) Two."),
        *("§ 1a Aim", "See § 1 paragraph 2.", "§ 7 Dues", "§ 2"),
    ]


def test_units_that_are_defined_elsewhere():
    source = "\\begin{Clause}{4}{Dues}Pay.\\end{Clause}\n\n\\Article{V}{Lights}\nShow."
    assert paragraphs(source) == ["4 Dues", "Pay.", "V Lights", "Show."]
    assert labels(source, "a.tex") == ["Clause 4", "Article V"]


def test_a_unit_that_the_file_defines():
    source = r"""\newenvironment{Artikel}[2]{\centerline{\bf Art. #1 [#2]}}{}
    \begin{Artikel}{4}{Sitz}Der Hafen.\end{Artikel}"""
    assert labels(source, "a.tex") == ["Art. 4"]


def test_list_labels():
    source = r"""\setlist[enumerate,2]{label=(\roman*),leftmargin=*}
    \newenvironment{points}{\begin{enumerate}[A)]}{\end{enumerate}}
    \begin{enumerate}[start=3]\item a \begin{enumerate}\item b\item[x] c\item d\end{enumerate}
    \end{enumerate}\begin{enumerate}[resume]\item

    e\end{enumerate}\begin{points}\item f\end{points}
    \begin{itemize}\item g\end{itemize}\begin{description}\item[Ship]h\end{description}"""
    printed = " 3. a|  (i) b|  x c|  (ii) d| 4. e| A) f| • g| Ship h"
    assert read_latex(source).text.split("\n\n") == printed.split("|")


def test_a_note_follows_its_paragraph_or_row():
    source = r"""Pay 40\footnote{Net.}0 days.

    \begin{tabular}{lr}\hline A\footnote{Or B.} & 4\\[2pt] \multicolumn{2}{c}{C}\\ & 5\\\hline
    \end{tabular}"""
    assert paragraphs(source) == [
        "Pay 40 0 days.",
        "Net.",
        "| A | 4 |",
        "Or B.",
        "| C | |",
        "| | 5 |",
    ]


def test_a_note_in_a_note():
    assert paragraphs(r"a\footnote{\sout{\footnote{c}}\footnote{b}}") == ["a", "b"]
    assert aside(r"a\footnote{\sout{\footnote{c}}}") == ["struck: c"]


def test_places_are_source_lines():
    source = whole(
        "\\section{A}\n% c\n\\fee\n\n\\begin{verbatim}\nv\n\\end{verbatim}\nz", r"\def\fee{40}"
    )
    assert read_latex(source).places == [4, 6, 9, 11]


@pytest.mark.parametrize("body", [r"\maketitle Pay.", "Pay."])
def test_the_title_is_text(body):
    source = whole(body, r"\title{Harbour Act}\usepackage{array}")
    assert paragraphs(source) == ["Harbour Act", "Pay."]
    assert aside(source) == [r"code: \documentclass{article}", r"code: \usepackage{array}"]


def test_a_defined_fee_counts():
    old, new = (whole(r"Pay \fee{} a day.", rf"\newcommand{{\fee}}{{{fee}}}") for fee in (40, 900))
    assert figures(compared(old, new, "a.tex").stats) == {"substituted": 1}


def test_a_label_that_moves_changes_its_references():
    old = r"See \ref{x}. \section{A}\label{x}\section{B}"
    new = r"See \ref{x}. \section{A}\section{B}\label{x}"
    assert "[-1-]{+2+}" in shown(old, new, "a.tex")


def test_no_other_file_is_read(tmp_path):
    (tmp_path / "other.tex").write_text("secret")
    source = f"a \\input{{{tmp_path.as_posix()}/other}} \\includegraphics[width=1cm]{{map}}"
    assert words(source, "a.tex") == ["a"]
    assert aside(source)[1] == r"link: \includegraphics map"


def test_a_rewrap_changes_nothing():
    source = whole(
        r"\section{Harbour dues} The \emph{owner of} a ship \footnote{or a boat} pays $a + b$ under"
        r" \S 4 \odd{of this} {Act} \begin{enumerate} \item in cash \item by card \end{enumerate}",
        r"\newcommand{\fee}{forty euro} \hypersetup{a=b, c=d}",
    )
    old, new = f"% a long note\n{source}", "% a long\n% note\n" + source.replace(" ", "\n  ")
    assert not figures(compared(old, new, "a.tex").stats)
    assert aside(old) == aside(new)


@pytest.mark.parametrize(
    "source",
    [
        r"\end{quote pay 40}",
        r"\color{red pay 40}",
        r"\begin{enumerate}[label=pay 40]\end{enumerate}",
    ],
)
def test_words_that_stray_into_markup_are_aside(source):
    assert "pay 40" in aside(source)[0]


def test_an_unclosed_brace_hides_nothing():
    extract = read_latex("a\n\\sout{b\n\nc")
    assert extract.text.split() == ["a", "b", "c"]
    assert extract.notices == ("a brace at line 2 has no partner",)


@pytest.mark.parametrize(
    "macros",
    [
        r"\def\x{\y}\def\y{\x}",
        r"\def\x{{\y}}\def\y{\x\x}",
        r"\def\x#1{\y{#1#1}}\def\y#1{\x{#1#1}}",
        r"\def\q{ha}"
        + "".join(rf"\def\{a}{{{f'{chr(92)}{b} ' * 30}}}" for a, b in ("xy", "yz", "zw", "wq")),
    ],
)
def test_expansion_is_bounded(macros):
    extract = read_latex(macros + r"\x{a} pay 40")
    assert "pay 40" in extract.text and len(extract.text) < 100
    assert "none is expanded" in extract.notices[0]


def test_limits(monkeypatch):
    assert paragraphs("{" * 250 + "a" + "}" * 250) == ["a"]
    for source in ("{" * 300, r"\begin{quote}" * 600):
        with pytest.raises(UnreadableError, match="nested"):
            read_latex(source)
    monkeypatch.setattr(tokens, "MAX_ELEMENTS", 100)
    with pytest.raises(UnreadableError, match="elements"):
        read_latex("a~" * 100)


def test_endless_searching_gives_way_to_the_source():
    extract = read_latex(r"\iffalse a " * 2000)
    assert extract.malformed and extract.notices


CONSTRUCTS = r"""
@ @
\section{@}@
\subsection*[@]{@}
\textbf{@} \sout{@}
\odd[@]{@}{@}
\begin{odd}{@}@\end{odd}
\begin{Clause}{4}{@}@\end{Clause}
\begin{contract}\Clause{title={@},other={@}}@\end{contract}
\begin{enumerate}[label={@}]\item @\item[{@}] @\end{enumerate}
\begin{itemize}@\item @\end{itemize}
\begin{tabular}{ll}@&@\\@\end{tabular}
\begin{longtable}{l}@\endfirsthead{}@\endhead{}@\end{longtable}
\begin{figure}[h]\caption[{@}]{@}\end{figure}
\begin{minipage}{3cm}@\end{minipage}
@\footnote{@}
\replaced{@}{@}
\iffalse{}@\else{}@\fi{}
\ifodd{}@\else{}@\fi{}
\href{WORD}{@}\label{WORD}\ref{WORD}\cite{WORD}\input{WORD}
\newcommand{\mine}[2]{WORD #1}\mine{@}{@}
\texorpdfstring{@}{WORD}\phantom{@}\todo{@}
\ensuremath{\frac{@}{WORD}}\textsuperscript{@}
\title{@}\fancyhead[L]{@}
""".strip().splitlines()


def generated(rng):
    def part(depth):
        if not depth or rng.random() < 0.3:
            return rng.choice((" WORD ", " WORD ", "WORD % WORD\n", " WORD\n"))
        construct = rng.choice(CONSTRUCTS).replace("[@]", "[{@}]")
        return re.sub("@", lambda _: part(depth - 1), construct)

    body = "\n\n".join(part(3) for _ in range(3))
    return whole(body, part(1)) + "WORD" if rng.random() < 0.5 else body


@pytest.mark.parametrize("seed", range(4))
def test_a_changed_word_is_shown_wherever_it_is(seed):
    rng = random.Random(seed)
    for _ in range(40):
        parts = generated(rng).split("WORD")
        old = "".join(f"{part}w{number}x" for number, part in enumerate(parts[:-1])) + parts[-1]
        new = old.replace(f"w{rng.randrange(len(parts) - 1)}x", "novel")
        assert_shown(old, new, "a.tex", "novel")


def test_damaged_files_give_a_result_or_a_message():
    rng = random.Random(1)
    for _ in range(500):
        pieces = re.findall(r"(?s)\\[a-zA-Z]+|.", generated(rng))
        for _ in range(8):
            pieces[rng.randrange(len(pieces))] = rng.choice([*pieces, *'{}[]$&#^"\\', ""])
        try:
            extract = read_latex("".join(pieces))
        except GittoadsError:
            continue
        assert (
            extract.malformed
            or len(extract.places) == len(extract.text.split("\n\n"))
            or not extract.text
        )


@pytest.mark.parametrize(
    "source",
    [
        r"\parbox{WORD}",
        r"a \vspace{WORD} b",
        r"\resizebox{1cm}{WORD}",
        r"\begin{minipage}{Fee WORD} a\end{minipage}",
        r"\begin{tabular}{l}\multirow{2}{WORD}\\ \noalign{WORD}\end{tabular}",
    ],
)
def test_words_in_place_of_a_length_are_text(source):
    assert "tonnage" in words(source.replace("WORD", "tonnage"), "a.tex")


@pytest.mark.parametrize(
    ("columns", "word"),
    [
        *product(["WORD", "l|r@{WORD}", r"r<{\,WORD}", "p{WORD}"], ["tonnage", "75", "EUR"]),
        ("l|r@{WORD}", "m"),  # elsewhere it is a kind of column
    ],
)
def test_words_among_columns_are_shown(columns, word):
    source = rf"\begin{{tabular}}{{{columns}}} a\end{{tabular}}"
    assert_shown(source.replace("WORD", "l"), source.replace("WORD", word), "a.tex", word)


def test_lengths_and_columns_are_no_words():
    source = (
        r"\noalign{\hrule height 1pt}\setlength{\x}{\widthof{\textbf{Chair}}}"
        r"\topmargin-2cm \textwidth16.5cm \hspace{0pt plus 1fil}\parbox{\widthof{Chair}}{a}"
        r"\resizebox{.5\textwidth}{!}{ b}\begin{tabular}{@{}>{\raggedright}p{0.3\linewidth}|"
        r"*{3}{c}m{2.5cm}@{\hspace{1em}}}\multicolumn{2}{|c|}{c}\end{tabular}"
    )
    assert (words(source, "a.tex"), aside(source)) == (["a", "b", "c"], [])


def test_an_include_gives_a_notice_unless_it_can_only_define():
    for command in (r"\input{rules}", r"\input rules", r"\include{rules}", r"\subfile{rules}"):
        assert "includes other files" in read_latex(whole(command)).notices[0]
    assert not read_latex(whole(r"\includegraphics{seal}", r"\input{macros}")).notices


def test_a_heading_of_the_class_needs_no_blank_line_before_it():
    source = "\\article{Seat}\nIn town.\n\\article{Funds}\nNone."
    assert labels(source, "a.tex") == ["Seat", "Funds"]


def test_items_that_say_their_own_level():
    outline = r"\begin{outline}[enumerate]\1 a \2 b \2 c \1 d \2 e \0 f\end{outline}"
    assert paragraphs(outline) == ["1. a", "(a) b", "(b) c", "2. d", "(a) e", "f"]
    easylist = r"\begin{easylist} & a && b \& c & d\end{easylist}"
    assert paragraphs(easylist) == ["1. a", "1.1. b & c", "2. d"]
