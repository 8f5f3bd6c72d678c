"""The words of numbers, dates, amounts and cross-references, written as in `terms.py`.

`/` divides the forms of one word.
"""

# Each row counts from its first number, in steps of its second.
CARDINALS = (
    (0, 1, """zero one? two three four five six seven eight nine ten eleven twelve thirteen
        fourteen fifteen sixteen seventeen eighteen nineteen"""),
    (20, 10, "twenty thirty forty fifty sixty seventy eighty ninety"),
    (1, 1, """ein?/eine?/einem?/einen?/einer?/eines?/eins zwei/zweier drei/dreier vier fünf sechs
        sieben acht? neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn
        neunzehn"""),
    (20, 10, "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig"),
    (0, 1, """zéro un?/une?/d'un?/d'une? deux trois quatre cinq six sept huit neuf? dix onze? douze
        treize quatorze quinze seize?"""),
    (20, 10, """vingt trente quarante cinquante soixante septante
        quatre-vingt/quatre-vingts nonante"""),
    (1, 1, """uno?/una? dos? tres cuatro cinco seis siete ocho nueve diez once? doce trece catorce
        quince dieciséis diecisiete dieciocho diecinueve veinte veintiuno/veintiún veintidós
        veintitrés veinticuatro veinticinco veintiséis veintisiete veintiocho veintinueve"""),
    (30, 10, "treinta cuarenta cincuenta sesenta setenta ochenta noventa"),
    (200, 100, """doscientos trescientos cuatrocientos quinientos seiscientos setecientos
        ochocientos novecientos"""),
    (2, 1, """due? tre/tré quattro cinque sei? sette otto nove dieci undici dodici tredici
        quattordici quindici sedici diciassette diciotto diciannove"""),
    (20, 10, "venti trenta quaranta cinquanta sessanta settanta ottanta novanta"),
    (21, 7, "ventuno ventotto"),
    (48, 132, "quarantotto centottanta"),
    (1, 1, """een?/één twee drie vier vijf zes zeven acht? negen tien elf twaalf dertien veertien
        vijftien zestien zeventien achttien negentien"""),
    (20, 10, "twintig dertig veertig vijftig zestig zeventig tachtig negentig"),
    (1, 1, """один?/одна?/одного?/одной? два/две/двух три/трех/трёх четыре/четырех/четырёх пять/пяти
        шесть/шести семь/семи восемь/восьми девять/девяти десять/десяти одиннадцать/одиннадцати
        двенадцать/двенадцати тринадцать/тринадцати четырнадцать/четырнадцати пятнадцать/пятнадцати
        шестнадцать/шестнадцати семнадцать/семнадцати восемнадцать/восемнадцати
        девятнадцать/девятнадцати"""),
    (20, 10, """двадцать/двадцати тридцать/тридцати сорок/сорока пятьдесят/пятидесяти
        шестьдесят/шестидесяти семьдесят/семидесяти восемьдесят/восьмидесяти
        девяносто/девяноста"""),
    (200, 100, "двести/двухсот триста/трехсот четыреста/четырехсот пятьсот/пятисот"),
    (1, 1, """אחד?/אחת? שניים/שתיים/שני?/שתי שלושה/שלוש ארבעה/ארבע חמישה/חמש שישה/שש שבעה/שבע שמונה
        תשעה/תשע עשרה/עשר"""),
    (20, 10, "עשרים שלושים ארבעים חמישים שישים שבעים שמונים תשעים"),
)  # fmt: skip
MULTIPLIERS = {
    100: "hundred hundert cent? cents? cien ciento cento honderd сто ста מאה מאות",
    1000: "thousand tausend mille mil mila duizend тысяча тысячи тысяч אלף אלפים",
    10**6: """million millions millionen mio millón millones milione milioni miljoen миллион
        миллиона миллионов млн מיליון""",
    10**9: "billion milliarde milliarden mrd milliard milliards miliardo miliardi miljard млрд",
}
FRACTIONS = {
    2: "half hälfte moitié mitad metà helft половина половины מחצית",
    3: """thirds one_third drittel dritteln tiers? tercio tercios terzi? derde? треть трети שליש
        שלישים""",
    4: "quarter? quarters? fourths viertel vierteln quart quarts cuartos quarti kwart четверти",
    5: "fifths fünftel cinquièmes quintos quinti",
}
ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"
    " fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth",
    "premier/première deuxième/seconde troisième quatrième cinquième sixième septième huitième"
    " neuvième dixième onzième douzième treizième quatorzième quinzième seizième",
    "erste/ersten zweite/zweiten dritte/dritten vierte/vierten fünfte/fünften",
    "primero/primer/primera segundo/segunda tercero/tercer/tercera cuarto/cuarta quinto/quinta",
    "primo secondo terzo quarto",
    "eerste tweede",
)
NUMBER_JOINERS = ("and", "et", "y", "und", "en", "ën")

MONTHS = """
    january/jan? february/feb? march?/mar? april/apr? may? june/jun? july/jul? august/aug?
        september/sep? october/oct? november/nov? december/dec?
    januar/jänner februar märz april mai? juni juli august september oktober november dezember
    janvier février mars avril mai? juin juillet août septembre octobre novembre décembre
    enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
    gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
    januari februari maart april mei juni juli augustus september oktober november december
    января февраля марта апреля мая июня июля августа сентября октября ноября декабря
    בינואר בפברואר במרס/במרץ באפריל במאי ביוני ביולי באוגוסט בספטמבר באוקטובר בנובמבר בדצמבר
"""

# By the part that a figure plays, a word on each line for each unit.
UNITS = {
    "period": """
        minute/minutes/minuten/minutos/minuti/минут
        hour/hours/stunde/stunden/heure/heures/hora/horas/ore/uur/uren/час/часа/часов/小时/時間/שעות
        day/days/calendar_day/calendar_days/tag/tage/tagen/tages/kalendertage/kalendertagen/jour/
            jours/día/días/días_naturales/giorno/giorni/dag/dagen/день/дня/дней/календарных_дней/
            日/天/יום/ימים
        working_day/working_days/business_day/business_days/werktage/werktagen/arbeitstage/
            arbeitstagen/jour_ouvrable/jours_ouvrables/días_hábiles/giorni_lavorativi/werkdagen/
            рабочих_дней/рабочих_дня/个工作日
        jour_ouvré/jours_ouvrés
        jour_franc/jours_francs/clear_days
        week/weeks/woche/wochen/semaine/semaines/semana/semanas/settimana/settimane/weken/неделя/
            недели/недель/周/週間/שבוע/שבועות
        month/months/monat/monate/monaten/monats/mois/mes/meses/mese/mesi/maand/maanden/месяц/
            месяца/месяцев/个月/箇月/か月/月/חודש/חודשים/חדשים
        year/years/jahr/jahre/jahren/jahres/an/ans/année/années/año/años/anno/anni/jaar/jaren/год/
            года/году/лет/年/שנה/שנים
    """,
    "amount": """
        €/eur/euro/euros/d'euros/евро
        $/usd/dollar/dollars
        £/gbp/pound/pounds
        ¥/元/円/yen/yuan
        franc/francs/franken/chf
        ecu/ecus/écus
        dm/deutsche_mark
        ₽/рубль/рубля/рублей/руб
        ₪/שקלים/שקלים_חדשים
    """,
    "share": """
        %/percent/per_cent/prozent/vom_hundert/pour_cent/por_ciento/por_100/per_cento/procent/
            процент/процента/процентов/אחוזים
        ‰/promille
    """,
    "measure": """
        mg g/gram/grams kg/kilogram/kilograms/kilogramm tonne/tonnes/tonnen mm cm km/kilometres
        m/metre/metres/meter/meters/mètre/mètres/metros/metri m2/m² m3/m³ feet miles
        litre/litres/liter
        kw mw gw kwh mwh ha/hectare/hectares/hektar
    """,
}
# Periods that are a multiple of a shorter one.
SAME_PERIODS = {"year": (12, "month"), "week": (7, "day")}

HAN_NUMERALS = "〇零一二两三四五六七八九十百千万亿億半"
HAN_COUNTERS = "人名个個倍分届次"

# The number after one of these is a cross-reference.
CITING = {
    "article": """
        article articles art arts section sections sec § rule rules clause clauses artikel artikels
        artikeln artikelen artículo artículos articolo articoli artt статья статьи статье статьей
        статью статьями статей ст סעיף סעיפים בסעיף בסעיפים לסעיף 条 條
    """,
    "paragraph": """
        paragraph paragraphs para subsection subsections subparagraph subparagraphs abs absatz
        absatzes absätze absätzen unterabsatz satz satzes sätze sätzen paragraphe paragraphes alinéa
        alinéas apartado apartados párrafo comma commi lid leden часть части частью קטן 款 項
        point points item items nummer nummern nr ziff ziffer ziffern buchstabe buchst letra lettera
        punto onderdeel пункт пункта пункте пунктом пунктах подпункт פסקה בפסקה 项 号
    """,
    "division": """
        chapter chapters title titles part parts kapitel abschnitt teil titel chapitre chapitres
        titre titres livre livres capítulo título capo titolo hoofdstuk afdeling глава главы главой
        раздел раздела פרק 章 节 節
    """,
    "annex": """
        annex annexes schedule schedules appendix anhang anhangs anlage annexe anexo allegato
        bijlage приложение приложения приложении
    """,
    "act": """
        directive directives regulation regulations decision law act no n° № richtlinie verordnung
        règlement décision loi décret ordonnance directiva reglamento ley decreto direttiva
        regolamento legge richtlijn verordening
    """,
}
CODE_LETTERS = ("l", "r", "d", "lo")  # article L. 121-1
LIST_WORDS = "and or und oder sowie et ou y o e en of и или"
RANGE_WORDS = "to through bis à au a al tot"

# Where these are common, a comma in a number is the decimal sign.
DECIMAL_COMMA_WORDS = """
    der die das und von mit bis ist wird le la les des du de est une el los del il di della van het
    een и в на не от
"""
