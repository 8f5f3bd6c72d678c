"""The words of cross-references, in the languages of `flagging/terms.py`. `_` joins a phrase.

Words are matched without regard to case or a full stop.
"""

from enum import IntEnum


class Rank(IntEnum):
    """What a word cites. A higher rank lies within a lower one."""

    ANNEX = 0
    DIVISION = 1
    PROVISION = 2
    PARAGRAPH = 3
    POINT = 4
    LETTER = 5
    UNMARKED = 6  # a sentence or an indent: counted by the reader, and bearing no marker


# A line for each unit: its singular forms, then after the bar those that announce several.
UNITS = {
    Rank.ANNEX: """
        annex annexe anhang anhangs anhanges anexo allegato bijlage приложение приложения \
            приложении приложению приложением | annexes anhänge anhängen anexos allegati bijlagen
        anlage | anlagen
        schedule sch | schedules
        appendix appendice | appendices
    """,
    Rank.DIVISION: """
        chapter chapitre kapitel kapitels kap capítulo capo hoofdstuk глава главы главе главой \
            главу פרק | chapters chapitres kapiteln capítulos capi hoofdstukken глав главами פרקים
        title titre titel titels título titolo | titles titres titeln títulos titoli
        part partie teil teils teiles parte deel חלק | parts parties teile teilen partes parti
        book livre buch buches libro boek | books livres
        abschnitt abschnitts abschnittes sección sezione afdeling раздел раздела разделе разделом \
            | abschnitte abschnitten secciones sezioni afdelingen разделов
        unterabschnitt unterabschnitts sous-section | unterabschnitte sous-sections
        subchapter | subchapters
        subpart | subparts
        subtitle | subtitles
        division | divisions
        subdivision | subdivisions
        paragraaf | paragrafen
    """,
    Rank.PROVISION: """
        article art artikel artikels artículo articulo articolo artigo статья статьи статье статью \
            статьей статьёй ст | articles arts artt artikeln artikelen artículos articulos \
            articoli artigos статей статьях статьями статьям
        section sec s סעיף | sections secs ss סעיפים
        § | §§
        rule | rules
        regulation | regulations
        clause | clauses
        recital considérant erwägungsgrund considerando overweging | recitals considérants
    """,
    Rank.PARAGRAPH: """
        paragraph para paragraphe absatz absatzes abs apartado comma paragrafo lid часть части \
            частью ч co ust odst stk | paragraphs paras paragraphes absätze absätzen apartados \
            commi paragrafi leden частей частями частях
        subsection sub-section subclause sub-clause סעיף_קטן | subsections סעיפים_קטנים
    """,
    Rank.POINT: """
        point item nummer nr ziffer ziff número punto numero punt onderdeel onder пункт пункта \
            пункте пунктом пункту п pkt פסקה | points items nummern nrn ziffern números puntos \
            punti numeri punten onderdelen пункты пунктов пунктах пунктами пунктам פסקאות
    """,
    Rank.LETTER: """
        buchstabe buchstabens buchst bst lit lettre let letra lettera lett sub подпункт подпункта \
            подпункте подпунктом пп פסקת_משנה | buchstaben lettres letras lettere подпункты \
            подпунктов подпунктах подпунктами
        doppelbuchstabe doppelbuchst | doppelbuchstaben
    """,
    Rank.UNMARKED: """
        subparagraph sub-paragraph sentence indent satz satzes halbsatz halbs unterabsatz \
            unterabsatzes uabs spiegelstrich gedankenstrich alternative alt alinéa al phrase tiret \
            párrafo inciso guion frase periodo capoverso trattino alinea volzin zin streepje абзац \
            абзаца абзаце абзацем | subparagraphs sub-paragraphs sentences indents sätze sätzen \
            unterabsätze alinéas phrases tirets párrafos абзацы абзацев абзацами
    """,
}
HEBREW_PREFIXES = ("ב", "ל", "ו", "ש", "מ", "ה", "וב", "ול", "שב", "של")
# Where no heading has the first word, it cites those that have one of the others. `#` is a
# heading that prints only its number.
ALSO_CITES = {
    "section": ("§", "#"),
    "§": ("section", "#"),
    "clause": ("section", "#"),
    "rule": ("#",),
    "regulation": ("#",),
    "abschnitt": ("section",),
}
# With these, an ordinal is the number that is printed: `tweede lid` is `2.`
COUNTED_BY_ORDINAL = "lid leden apartado apartados"
DUTCH_ORDINALS = """
    eerste tweede derde vierde vijfde zesde zevende achtste negende tiende elfde twaalfde
"""
OTHER_ORDINALS = """
    last final penultimate introductory dernier dernière derniers avant-dernier premiers deux trois
    quatre onzième douzième erste ersten zweite zweiten dritte dritten vierte letzte letzter letzten
    último última ultimo ultima penultimo laatste первый первом первым первого первой второй втором
    вторым второго третий третьем третьим третьего третьей
"""

AND = """
    and or and/or nor as_well_as und oder sowie bzw noch in_verbindung_mit i.v.m et ou et/ou ni
    ainsi_que ainsi_qu' y e o u ed en и или либо а_также או ו ו־ i oraz lub
    in_conjunction_with read_in_conjunction_with read_with auch_in_verbindung_mit i._v._m.
    juncto jo. en_liaison_avec en_relación_con in_combinato_disposto_con
"""
# What follows one of these is a part of what stands before it: `section 5, except subsection (2)`.
EXCEPT = """
    except except_for other_than with_the_exception_of apart_from mit_ausnahme_von
    à_l'exception_du sauf_le salvo_el met_uitzondering_van
"""
TO = "to through bis bis_einschließlich à au a al hasta tot_en_met t/m tot по עד"
AFTER_GERMAN_BIS = "Art|Abs|N[ru]|Buchst|Satz|einschl|zu|längst|spätest|Ende|auf"  # not `5 bis`
OF = """
    of du de des d' der del della dello delle dei degli dell' al van bij do da dos של
"""
# Between a conjunction and the next reference of a list.
FILLERS = """
    the in under to of by from with either also der die das des dem den im nach von vom gemäß aus
    le la les l' à au aux du de d' par dans en el los las al del il lo i gli all' agli ai alla dall'
    dagli dal dell' degli dei nell' negli nel het van bij в
    where_applicable where_appropriate where_relevant as_applicable as_appropriate if_applicable
    as_the_case_may_be le_cas_échéant gegebenenfalls en_su_caso se_del_caso
"""
DETERMINERS = "the le la les l' el los las lo il het de"
POSSESSIVES = "its their son sa ses leur leurs su sus suo sua suoi"
THIS = """
    this these présent présente présents dieses dieser diesem este esta presente dit deze
    onderhavige настоящего настоящей настоящему настоящим настоящих настоящем цього
    deste desta niniejszej niniejszego tohoto denne denna tämän prezenta prezentei
"""
THAT = """
    that those said such same même mêmes ce cet cette dite dicho dicha ese esa mismo misma
    citado citada medesimo medesima stesso stessa citato citata predetto predetta tale dat die
    genoemd genoemde jenes jener desselben derselben genannten указанного указанной того
    этого этой данного данной названного
"""
# These follow a reference, and say whose it is.
OWN_AFTER = "hereof hereto above below ci-dessus ci-dessous ci-après of_the_bill"
FOREIGN_AFTER = """
    thereof thereto therein dudit de_ladite desdits précité précités précitée ancien anciens
    a.f c.c c.p c.p.c c.p.p cod cost t.u d.lgs d.l d.p.r l.f
    de_la_misma del_mismo לאותו לאותה
"""
# After a reference, these cite an earlier wording, which had its own numbers.
EARLIER_WORDING = r"""
    in\ (?:der|seiner|ihrer)\ (?:bis|am|vor)\b|as\ (?:it|they)\ (?:stood|had\ effect|read)
    |as\ in\ (?:force|effect)\ (?:immediately|before|on)|dans\ (?:sa|leur)\ (?:rédaction|version)
    |en\ (?:su|la)\ redacción|nel\ testo\ (?:pre)?vigente|zoals\ (?:dat|die|deze)\ .{0,20}luid
"""
# Before a reference: `its Article 5`, `former Article 5`.
FOREIGN_BEFORE = """
    its their whose son ses leur leurs dessen deren seinem seinen ihrem ihren su sus suo suoi
    former formerly ex ancien anciens u.s.c usc c.f.r cfr stat ed code
"""
# These may stand between a reference and the name of its act.
TRAILERS = """
    et_seq et_seqq ff f et_suivants et_suivantes et_s y_siguientes y_ss e_seguenti e_ss e.v
    inclusive inclus respectively respectivement aanhef in_fine modifié modifiés
"""

# The names of acts. German and Dutch join them to other words, so those are endings.
ACTS = """
    act acts code codes regulation regulations directive directives decision treaty treaties
    convention protocol charter constitution statute statutes agreement order ordinance law rules
    loi lois décret décrets règlement règlements décision ordonnance arrêté traité accord protocole
    charte statut statuts acte pacte texte livre cahier
    ley leyes código codigo decreto reglamento directiva decisión tratado convenio constitución
    estatuto estatutos orden texto legge leggi codice regolamento direttiva decisione trattato
    convenzione costituzione testo lei regulamento diretiva
    закон закона закону законе законом кодекс кодекса кодексу кодексе кодексом конституции указа
    постановления конвенции договора положения правил регламента устава основ соглашения
    חוק לחוק בחוק פקודה לפקודה לפקודת פקודת לתקנות לצו לאמנה לאמנת להסכם לתקנון
    ustawy kodeksu rozporządzenia dyrektywy zákona zákoníku nařízení směrnice legea legii lagen lov
"""
ACT_ENDINGS = """
    gesetz gesetzes gesetze gesetzbuch gesetzbuchs gesetzbuches ordnung richtlinie richtlinien
    vertrag vertrags vertrages abkommen abkommens übereinkommen übereinkommens konvention
    verfassung satzung protokolls statuts charta beschlusses rechts geschäftsbedingungen buches
    wet wetboek besluit regeling verordening richtlijn verdrag balken lagen loven lain
"""
# What follows one of these, after the name of an act, is about that act.
AMENDING = r"""
    \b(?:is|are|be)\ (?:hereby\ |further\ )?(?:amended|modified)\b
    |\bwie\ folgt\ geändert|\b(?:est|sont)\ (?:ainsi\ modifi|modifiée?s?\ (?:comme|ainsi))
    |\bse\ modifican?\b|\bquedan?\ modificad|\bmodificazioni\b|\bcosì\ modificat
    |\bals\ volgt\ gewijzigd|\bследующие\ изменения|作如下修改|次のように改正
"""
# One that ends on a full stop, or goes on in the same sentence, still announces amendments.
AMENDS_BELOW = r"\s+(?:as\s+follows|in\s+accordance\s+with\s+(?:this\s|sub)|by\s+[a-z]+ing\b)"
# A sentence that opens with one of these, and then an act or a provision, is about that one.
WITHIN = "in dans à_la au alla al nella nel en_la en_el im в"
AMENDING_SIGNS = "amended modifi geändert gewijzigd изменения 修改 改正"  # each formula has one
AMENDING_TITLE = r"amendments?\ (?:to|of)|änderung(?:en)?\ de|modifi(?:ca\w+|che)\ |wijziging\ van"
# A section with one of these in its title lists the numbers of two acts side by side.
CORRELATION = r"""
    correlation\ table|table\ of\ (?:derivations|destinations)|entsprechungstabelle
    |table(?:au)?\ de\ (?:correspondance|concordance)|tabla\ de\ correspondencias
    |tavola\ di\ concordanza|concordantietabel
"""

# Chinese, Japanese and Korean put the unit after the number.
UNSPACED_UNITS = {
    Rank.DIVISION: "编編章节節편장절",
    Rank.PROVISION: "条條조",
    Rank.PARAGRAPH: "項항",
    Rank.POINT: "项号號호",
    Rank.UNMARKED: "款",
}
UNSPACED_AND = "、|，|,|以及|和|及び|及|或者|或|与|又は|若しくは|並びに|및|또는|ㆍ"
UNSPACED_TO = "至|到|から|乃至|부터"
UNSPACED_OWN = (
    r"(?:本|この|이 )(?:法律?|条例|條例|办法|规定|規則|政令|省令|细则|规则|章程|协定|公约|協定|"
    r"[条條章节節编編]|법)[の的]?"
)
UNSPACED_FOREIGN = (
    r"[》」』〉）)]|法律?|法典|令|条例|條例|規則|规则|条約|公约|办法|附則|법률?"
    r"|[》法][的の]|协定|協定|章程|细则|憲章|宪章|条约|[同前次该該][条條項款章]"
)


def listed(table: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ").casefold() for word in table.split())
