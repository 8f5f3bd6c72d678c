import random
import re

import pytest

from gittoads.analysis.flags import find_flags
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, compared


def flags(old, new, terms=()):
    return [flag[:3] for flag in find_flags(compared(old, new), terms)]


@pytest.mark.parametrize(
    ("text", "old", "new", "expected"),
    [
        ("The owner {} pay.", "may", "shall", ("obligation", "may", "shall")),
        ("The owner shall {} pay.", "not", "", ("negation", "not", "")),
        ("A fine of {} euro.", "5 000", "8 000", ("number", "5 000", "8 000")),
        ("A fine of {} is due.", "$100", "$250", ("number", "$100", "$250")),
        ("A fine of {} is due.", "5%", "5", ("number", "5%", "")),
        ("It starts on 1 {} 2027.", "May", "June", ("date", "May", "June")),
        ("Within 30 {} of arrival.", "days", "months", ("date", "days", "months")),
        ("As laid down in Article {} above.", "5", "6", ("reference", "5", "6")),
        ("Der Eigner {} zahlen.", "kann", "muss", ("obligation", "kann", "muss")),
        ("Le maire {} statuer.", "peut", "doit", ("obligation", "peut", "doit")),
        ("El titular {} pagar.", "podrá", "deberá", ("obligation", "podrá", "deberá")),
        ("公司{}设立分公司。", "可以", "不得", ("obligation", "可以", "不得")),
        ("应当在{}日内登记。", "三十", "六十", ("number", "三十", "六十")),
    ],
)
def test_small_edits_that_matter(text, old, new, expected):
    assert flags(text.format(old), text.format(new)) == [expected]


def test_a_users_own_term():
    old, new = "Use best efforts to pay.", "Use some efforts to pay."
    assert flags(old, new) == []
    assert flags(old, new, ["best efforts"]) == [("term", "best efforts", "")]


def test_renumbering_is_no_flag():
    assert flags(bill(SCOPE, DUES), bill(PILOTS, SCOPE, DUES)) == []
    assert flags(f"(1) {SCOPE}\n\n(2) {DUES}", f"(3) {SCOPE}\n\n(4) {DUES}") == []


def citations(old, new):
    return [(flag.old_citation, flag.new_citation) for flag in find_flags(compared(old, new))]


def test_a_flag_cites_its_point_in_each_version():
    points = "1. In a harbour:\n\n(a) {}\n\n(b) {}\n\n(c) {}"
    old = bill(SCOPE, points.format(LIGHTS, DUES, WASTE))
    new = bill(PILOTS, SCOPE, points.format(LIGHTS, DUES.replace("may", "shall"), WASTE))
    assert citations(old, new) == [("Article 2(1)(b)", "Article 3(1)(b)")]


def test_words_at_the_end_of_a_point_came_or_went_in_that_point():
    old = bill(SCOPE, f"(a) {LIGHTS}\n\n(b) {WASTE}")
    new = old.replace("all round", "all round unless manned")
    assert citations(old, new) == citations(new, old) == [("Article 2(a)", "Article 2(a)")]


def test_text_without_structure_has_no_citation():
    assert citations(DUES, DUES.replace("may", "shall")) == [(None, None)]


def edit(text):
    """Both versions of a text whose changes are written [old|new]."""
    return [re.sub(r"\[(.*?)\|(.*?)\]", side, text) for side in (r"\1", r"\2")]


def told(text, terms=()):
    found = flags(*edit(text), terms)
    return "; ".join(" ".join(f"{kind}: {old} → {new}".split()) for kind, old, new in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "As laid down in [Regulation (EC) No 300/2008|Article 53] on security.",
            "reference: No 300/2008 →; reference: → Article 53",
        ),
        ("The fee is [5 %|EUR 500] in each case.", "number: 5 % →; number: → EUR 500"),
        (
            "It is due within [30 days|500 metres] of the berth.",
            "date: 30 days →; number: → 500 metres",
        ),
        ("It is due within 30 [days|euros] of the berth.", "date: days → euros"),
        ("As listed in Annex [IV|V] to this Act.", "reference: IV → V"),
        ("It has [three|four] members in all.", "number: three → four"),
        ("It has [one|two] seats in all.", "number: one → two"),
        ("It has [twenty|twenty-five] members in all.", "number: twenty → twenty-five"),
        ("A fine of [1,000|1.000] euro is due.", "number: 1,000 → 1.000"),
        ("A rate of [1.125|1125] is due.", "number: 1.125 → 1125"),
        ("A fine of [5|5 million] euro is due.", "number: 5 euro → 5 million euro"),
        ("A fine of [EUR|USD] 500 is due.", "number: EUR → USD"),
        ("Within [thirty (30)|sixty (60)] days of arrival.", "number: thirty (30) → sixty (60)"),
        ("Within 30 [|working ]days of arrival.", "date: 30 days → 30 working days"),
        ("Within [30 days|a reasonable time] of arrival.", "date: 30 days →"),
        ("It starts on [1 May 2027|2 May 2028] at the latest.", "date: 1 May 2027 → 2 May 2028"),
        ("It starts on 1 May [2027|2028] at the latest.", "date: 2027 → 2028"),
        (
            "A majority of [two thirds|three quarters] is needed.",
            "number: two thirds → three quarters",
        ),
        ("A majority of [one third|one half] is needed.", "number: one third → one half"),
        ("It has [at least|at most] five members.", "number: at least → at most"),
        ("It has [more|less] than five members.", "number: more than → less than"),
        ("It has [more than|at least] five members.", "number: more than → at least"),
        ("It has not [more|less] than five members.", "number: not more than → not less than"),
        ("The [minimum|maximum] fine is set by order.", "opposite: minimum → maximum"),
        ("Notice is given [before|after] the vessel sails.", "opposite: before → after"),
        (
            "All vessels, [including|excluding] ferries, pay dues.",
            "opposite: including → excluding",
        ),
        ("The owner [and|or] the master pay dues.", "opposite: and → or"),
        ("The owner [can|cannot] pay dues.", "obligation: can → cannot"),
        ("The owner [may|may not] pay dues.", "negation: → not"),
        ("The Act [shall|may] not apply.", "obligation: shall not → may not"),
        ("见第[|3°]", "reference: → 第3°"),
        ("A fine of [10|5] 000 [€|euros] is due.", "number: 10 000 → 5 000"),
        ("Motifs de [non-|refus de ]reconnaissance.", "negation: non-reconnaissance →"),
        ("The owner [must|need] not pay dues.", "obligation: must not → need not"),
        ("The owner [shall|should] not pay dues.", "obligation: shall not → should not"),
        ("The owner [shall not|may] pay dues.", "obligation: shall not → may"),
        ("The owner [should|shall] pay dues.", "obligation: should → shall"),
        ("The owner [shall|will] pay dues.", "obligation: shall → will"),
        ("The owner [may pay|pays] dues.", "obligation: may →"),
        ("The owner [shall|is free to] pay dues.", "obligation: shall →"),
        (
            "The owner is [required|permitted] to pay dues.",
            "obligation: required to → permitted to",
        ),
        ("Mooring is [permitted|prohibited] in the harbour.", "obligation: permitted → prohibited"),
        (
            "The owner shall [not |]moor and shall [|not ]sail today.",
            "negation: not →; negation: → not",
        ),
        ("The owner pays [if|unless] the vessel sails.", "opposite: if → unless"),
        ("The owner pays [with|without] notice.", "opposite: with → without"),
        ("Le maire [peut|ne peut pas] statuer.", "negation: → pas"),
        ("Le maire [est|n'est pas] compétent.", "negation: → pas"),
        ("Le maire ne peut [que|pas] statuer.", "negation: → pas"),
        ("Le maire [doit|devrait] statuer.", "obligation: doit → devrait"),
        ("Er erhebt [eine|keine] Gebühr im Hafen.", "negation: → keine"),
        ("Der Eigner [muss|darf] nicht zahlen.", "obligation: muss → darf"),
        ("Der Eigner [soll|muss] zahlen.", "obligation: soll → muss"),
        ("The use is [lawful|unlawful] in port.", "negation: lawful → unlawful"),
        ("The use is [legal|illegal] in port.", "negation: legal → illegal"),
        ("It is [a valid|an invalid] permit in port.", "negation: valid → invalid"),
        ("The use is [harmful|harmless] in port.", "opposite: harmful → harmless"),
        ("Die Klage ist [zulässig|unzulässig] im Hafen.", "negation: zulässig → unzulässig"),
        (
            "Der Umsatz ist [steuerpflichtig|steuerfrei] im Hafen.",
            "opposite: steuerpflichtig → steuerfrei",
        ),
        ("La clause est [licite|illicite] au port.", "negation: licite → illicite"),
        ("La clause est [régulière|irrégulière] au port.", "negation: régulière → irrégulière"),
        ("La clause est [conforme|non conforme] au port.", "negation: → non"),
        ("En cas [d'exécution|d'inexécution] du contrat.", "negation: d'exécution → d'inexécution"),
        ("El uso es [legal|ilegal] en el puerto.", "negation: legal → ilegal"),
        ("El uso es [válido|inválido] en el puerto.", "negation: válido → inválido"),
        (
            "Il ricorso è [ammissibile|inammissibile] nel porto.",
            "negation: ammissibile → inammissibile",
        ),
        ("Il ricorso è [legittimo|illegittimo] nel porto.", "negation: legittimo → illegittimo"),
        (
            "Het gebruik is [rechtmatig|onrechtmatig] in de haven.",
            "negation: rechtmatig → onrechtmatig",
        ),
        (
            "In case of [compliance|non-compliance] with this Act.",
            "negation: compliance → non-compliance",
        ),
        ("The Board may [approve|disapprove] the plan.", "negation: approve → disapprove"),
        ("Это [законный|незаконный] способ защиты.", "negation: законный → незаконный"),
        ("Суд [может|должен] принять решение.", "obligation: может → должен"),
        ("该行为属于[合法|非法]经营活动。", "negation: 合法 → 非法"),
        ("该合同自始[有效|无效]，应予登记。", "negation: 有效 → 无效"),
        ("持有百分之十[以上|以下]股份的股东。", "number: 以上 → 以下"),
        ("依照本法第[十|十二]条的规定办理。", "reference: 十 → 十二"),
        ("会社は、これを変更することが[できる|できない]。", "obligation: できる → できない"),
        (
            "会社は、届出を[しなければならない|することができる]。",
            "obligation: なければならない → できる",
        ),
        ("השר [רשאי|חייב] לקבוע תקנות.", "obligation: רשאי → חייב"),
        ("The [dependent|independent] body decides.", "negation: dependent → independent"),
        ("See point ([a|b]) of Article 5 above.", "reference: a → b"),
        ("See Article 5([1|2]) above.", "reference: 1 → 2"),
        ("See Articles 5[|, 6] and 7 above.", "reference: → 6"),
        ("See Article 5[| bis] above.", "reference: 5 → 5 bis"),
        ("See the [first|second] paragraph above.", "reference: first → second"),
        ("See Directive [2004/39/EC|2014/65/EU] above.", "reference: 2004/39 → 2014/65"),
        ("The limit is [5|-5] degrees in port.", "number: 5 → -5"),
        ("The weight is 5 [kg|tonnes] in port.", "number: kg → tonnes"),
        ("The rate is: | $[15,718|19,655] | each.", "number: $15,718 → $19,655"),
        ("The fine is: [50|60]. It is paid at once.", "number: 50 → 60"),
        ("A table of [10 by 20|20 by 10] is used.", "number: 10 → 20; number: 20 → 10"),
        (
            "It runs from [5 days to 10 days|10 days to 5 days] in all.",
            "number: 5 → 10; number: 10 → 5",
        ),
        ("He appeals[ within 30 days|]. The court rules within 30 days.", "date: 30 days →"),
        ("The price [includes|excludes] tax in port.", "opposite: includes → excludes"),
        ("Pay within [5|10] to 20 days.", "number: 5 → 10"),
        ("The age of [18|16] is needed.", "number: 18 → 16"),
        ("[No|A] person may moor here.", "negation: No →"),
        ("[A|No] person shall moor here.", "negation: → No"),
        ("Goods are [duty|duty-free] stock.", "negation: duty → duty-free"),
        ("It applies [|only ]to ferries.", "negation: → only"),
        ("It applies to [all|no] ferries.", "negation: → no"),
        (
            "The [2020|2021] budget and the sum of [500|600] apply.",
            "number: 2020 → 2021; number: 500 → 600",
        ),
        ("The fine is [1500|2000].", "number: 1500 → 2000"),
        ("See section [5|6] and pay [100|200] euros.", "reference: 5 → 6; number: 100 → 200"),
        (
            "Kara wynosi [100|200] zł zgodnie z art. [5|6] ustawy.",
            "number: 100 → 200; reference: 5 → 6",
        ),
        ("Ceza [100|200] liradır.", "number: 100 → 200"),
        ("الغرامة [١٠٠|٢٠٠] دينار في الميناء", "number: ١٠٠ → ٢٠٠"),
        ("The owner [shall be|is not] liable.", "negation: → not"),
        ("The goods are [registered|unregistered] in port.", "negation: registered → unregistered"),
        ("The goods are [locked|unlocked] in port.", "negation: locked → unlocked"),
        ("It is [possible|impossible] to moor.", "negation: possible → impossible"),
        ("The use is [proper|improper] in port.", "negation: proper → improper"),
    ],
)
def test_a_term_is_paired_only_with_its_like(text, expected):
    assert told(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "As listed in Annex [IV|4] to this Act.",
        "It has [three|3] members in all.",
        "A fine of [1 000|1,000] euro is due.",
        "Eine Geldbuße bis zu [1.000|1 000] Euro wird verhängt.",
        "Eine Geldbuße bis zu [fünfundzwanzig|25] Euro wird verhängt.",
        "Une amende de [quatre-vingt-dix|90] euros est due.",
        "Une amende de [soixante et onze|71] euros est due.",
        "La multa es de [treinta y cinco|35] euros al día.",
        "A fine of [5 million|5,000,000] euro is due.",
        "A fine of [one hundred and fifty|150] euro is due.",
        "A fine of [EUR 500|€500] is due.",
        "A fine of [EUR 500|500 euros] is due.",
        "A fine of [5%|5 per cent] is due.",
        "Within [thirty (30)|30] days of arrival.",
        "Within [one year|12 months] of arrival.",
        "It starts on [1 May 2027|May 1, 2027] at the latest.",
        "A majority of [two thirds|2/3] is needed.",
        "The owner [cannot|may not] pay dues.",
        "The owner [shall|must] pay dues.",
        "The owner [shall pay|pays] dues.",
        "The owner shall [not|never] pay dues.",
        "Le maire [pourra|peut] être saisi.",
        "Il ne perçoit [aucun droit|aucune taxe] sur le port.",
        "Er erhebt [kein Entgelt|keine Gebühr] im Hafen.",
        "Der Eigner [kann|darf] zahlen.",
        "The use is [not lawful|unlawful] in port.",
        "In case of [noncompliance|non-compliance] with this Act.",
        "Суд [должен|должна] принять решение.",
        "Штраф взыскивается в течение [трех|3] дней.",
        "公司[必须|应当]设立分公司。",
        "应当在[三十|30]日内登记。",
        "持有[百分之十|10%]以上股份的股东。",
        "השר [רשאי|רשאית] לקבוע תקנות.",
        "They [form|inform] the board today.",
        "Goods are brought [to|into] the port.",
        "The [port|import] duty is paid.",
        "The help is [valuable|invaluable] to all.",
        "They [cover|discover] the loss today.",
        "The [formation|information] of the board.",
        "The [position|imposition] of the duty.",
        "The goods are [flammable|inflammable] in port.",
        "They [crease|increase] the sum today.",
        "The owner [does not|doesn't] pay.",
        "The owner [shall not be|is not] liable.",
        "They [place|displace] the buoy.",
    ],
)
def test_an_edit_that_changes_no_figure_and_no_rule(text):
    assert told(text) == ""


def test_a_word_is_not_said_to_be_added_to_a_sentence_that_had_it():
    text = (
        "It identifies persons at a distance[|, without their active involvement,] through the "
        "comparison of their data with those in a reference database[, and without prior "
        "knowledge of the user of the system whether the person will be present|]."
    )
    assert told(text) == ""
    assert told("Authorities may [|only ]notify [only |]bodies that meet the requirements.") == ""


def test_a_list_of_references_is_one_flag():
    text = "The firm is subject to Articles [19, 21, 22|24, 25, 27, 28] of this Directive."
    assert told(text) == "reference: 19, 21, 22 → 24, 25, 27, 28"


def test_a_reference_to_another_level_is_shown_with_its_word():
    text = "The amount is fixed in accordance with [paragraph 4|Article 408] for each year."
    assert told(text) == "reference: paragraph 4 → Article 408"


def test_a_users_term_is_flagged_within_its_class():
    assert told("The owner [shall|must] pay.", ["shall"]) == "term: shall → must"


def test_any_changed_number_is_flagged():
    rng = random.Random(0)
    forms = ["{}", "{} days", "EUR {}", "{} %", "Article {}", "{}.5", "{} 000 euro", "({})", "{}a"]
    for _ in range(200):
        old = rng.choice(forms).format(rng.randrange(1, 400))
        new = rng.choice(forms).format(rng.randrange(400, 999))
        words = WASTE.split()
        at = rng.randrange(1, len(words))
        text = " ".join([*words[:at], f"[{old}|{new}]", *words[at:]])
        assert told(text), text


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Fines are fair.", "Fines are fair and respect the ne bis in idem principle."),
        ("It protects all rights.", "It protects all rights, such as that to non-discrimination."),
        (
            "Les travaux qui, en raison de leur nature, ne pourront être déclarés que par décret.",
            "Les travaux qui ne peuvent, en raison de leur nature, être déclarés que par décret.",
        ),
    ],
)
def test_a_word_that_negates_nothing_new_is_no_flag(old, new):
    assert flags(old, new) == []
