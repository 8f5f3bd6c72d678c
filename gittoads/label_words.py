"""The words that name provisions. They only name and rank: sequence finds headings without them.

Words are matched without regard to case or a full stop, and `_` joins a phrase.
"""

from typing import Literal

Role = Literal["provision", "division", "annex", ""]

# Before the number: Article 5
_BEFORE: dict[Role, str] = {
    "provision": """
        article art section sec § §§ rule regulation clause artikel artículo articulo articolo
        artigo articolul artykuł artikkel artikla artikkeli article_annexe статья стаття артыкул
        член чл члан čl článek článok član članak neni madde maddə άρθρο
        αρθρο pasal điều مادة المادة ماده มาตรา հոդված მუხლი
        disposición_adicional disposición_transitoria disposición_derogatoria disposición_final
        disposició_addicional disposició_transitòria disposició_derogatòria disposició_final
        artículo_transitorio
    """,
    "division": """
        title subtitle chapter subchapter part subpart division book amendment
        livre titre sous-titre chapitre sous-section paragraphe partie
        buch teil titel kapitel abschnitt unterabschnitt boek hoofdstuk afdeling paragraaf
        libro título titulo capítulo capitulo sección seccion parte livro seção secção subseção
        titolo capo sezione titlul capitolul secțiunea secţiunea cartea partea
        księga część tytuł dział rozdział oddział část časť hlava díl oddíl afsnit kapittel
        раздел подраздел глава часть розділ μέρος μεροσ κεφάλαιο κεφαλαιο bab chương
        subsection mục bagian avdelning glava poglavlje dio deo hauptstück capítol títol secció
        párrafo oddiel diel дял книга skirsnis
    """,
    "annex": """
        annex appendix schedule exhibit annexe anlage anl anhang bijlage anexo allegato anexa bilag
        bilaga vedlegg liite załącznik příloha príloha приложение додаток παράρτημα παραρτημα
    """,
}
# After the number: 5 §, 1. Abschnitt, Zweiter Teil
_AFTER: dict[Role, str] = {
    "provision": "§ cikk člen pants straipsnis artikla",
    "division": "buch teil titel kapitel abschnitt unterabschnitt kap luku fejezet nodaļa skyrius"
    " daļa peatükk poglavje bölüm hauptstück jagu jaotis osa dalis skirsnis rész cím oddelek",
    "annex": "melléklet pielikums priedas",
}
# Around the number, after 第 or 제
_AROUND: dict[Role, str] = {"provision": "条 條 조", "division": "编 編 章 节 節 款 편 장 절 관"}
# Without a number
_ALONE: dict[Role, str] = {
    "annex": "annex annexe appendix schedule the_schedule anhang anlage anexo allegato bijlage"
    " bilaga vedlegg załącznik příloha príloha 附則 附_則 부칙 부_칙",
    "division": "partie_législative partie_réglementaire transitorios artículos_transitorios"
    " disposiciones_transitorias övergångsbestämmelser pārejas_noteikumi",
    "provision": "disposición_adicional disposición_transitoria disposición_derogatoria"
    " disposición_final disposició_addicional disposició_transitòria disposició_derogatòria"
    " disposició_final artículo_transitorio geçici_madde ek_madde",
}


def _by_word(table: dict[Role, str]) -> dict[str, Role]:
    return {
        word.replace("_", " ").casefold(): role
        for role, words in table.items()
        for word in words.split()
    }


BEFORE, AFTER, AROUND, ALONE = map(_by_word, (_BEFORE, _AFTER, _AROUND, _ALONE))

# Before a number or alone, with no space after them
UNSPACED_ANNEXES = "別表|附表|附件|附录|附錄|별표|별지"
# Before a label, for a series of its own: Ek Madde 1, Ek Geçici Madde 1
PREFIXES = ("ek", "geçici", "mükerrer")
# Between a listed word and its number: Annex No. 1
NUMBER_SIGNS = r"[Nn][Rr]\.?|N[Oo]\.|N(?= )|[Nn]\.?[º°]|№|[čČ]\.|Nro\."
# After an annex's number, before its act. A plain `to` is as often in a reference.
ANNEXED_TO = r"ke?|do|zu[mr]?|az?|к|до|към|to (?:Part|Subpart)"
# In lower case after a label, in place of the text
REPEALED = r"(?:har )?upphäv|opphevet|ophævet|aufgehoben|weggefallen|vervallen|zrušen|uchylon"
# Before a range of provisions, most often repealed ones: Articles 2 to 4
PLURALS = {"articles": "art", "artículos": "art", "artigos": "art", "articoli": "art"}
PLURALS |= {"artikelen": "art", "arts": "art", "artt": "art", "sections": "sec", "§§": "§"}
PLURALS |= {"статьи": "статья"}

# Short forms, so that `Art. 5` follows `Article 4`.
SAME_WORD = {"article": "art", "artikel": "art", "artículo": "art", "articulo": "art"}
SAME_WORD |= {"articolo": "art", "artigo": "art", "section": "sec", "s": "sec", "§§": "§"}
SAME_WORD |= {"член": "чл", "члан": "чл", "článek": "čl", "článok": "čl", "članak": "čl"}

# These count upward too, but number no provision.
NO_HEADINGS = frozenset(
    """
    page pages p pp seite pagina página strona страница table tabelle tableau tabla figure fig
    abbildung note notes footnote no nr n° nº № stk abs absatz subd subdivision parágrafo
    """.split()  # noqa: SIM905
)
# A paragraph of a section may be numbered after one of these: Stk. 2, § 1º.
PARAGRAPH_WORDS = r"§|Stk\.|Abs\.|Subd\.|Subdivision|Par[áa]grafo|PAR[ÁA]GRAFO"

# A label followed by one of these is a cross-reference, unless it is marked as a heading.
REFERENCE_WORDS = r"Abs|Absatz|Satz|Nr|Nummer|Ziff|Buchst|TFEU|TEU|[A-Z][A-Za-z]{0,5}G[BH]?"

# So is a label with more words after it, when the line before ends in one of these.
REFERRING_WORDS = frozenset(
    ("in", "of", "to", "under", "by", "and", "or", "see", "nach", "gemäß", "des", "der", "und")
)
# And so is a marker, after one of these.
CITING_ITEMS = frozenset(
    """
    paragraph paragraphs subsection subsections subparagraph point points clause section article
    Article Absatz Abs. Nummer Nr. Buchstabe paragraphe vom am zum
    """.split()  # noqa: SIM905
)

# The numbered paragraphs after one of these, up to the first article, are recitals.
RECITAL_OPENERS = (
    *("whereas", "considérant ce qui suit", "in erwägung nachstehender gründe"),
    *("considerando lo siguiente", "considerando quanto segue", "overwegende hetgeen volgt"),
    *("considerando o seguinte", "întrucât", "co następuje", "av följande skäl"),
    *("ud fra følgende betragtninger", "vzhledem k těmto důvodům", "katsovat seuraavaa"),
)
