"""Words whose change is flagged. A phrase is joined with `_`.

English, German, French, Spanish, Italian, Dutch, Russian, Chinese, Japanese, Hebrew. A word that
is common in another of these languages with another meaning (`once`, `due`, `sin`)
is left out.
"""

TERMS = {
    "negation": """
        not no never neither nor none nothing cannot without unless except only
        nicht kein keine keinen keinem keiner keines nie niemals niemand weder ohne außer nur
        ne pas aucun aucune nul nulle jamais ni sans sauf seulement
        nunca ningún ninguna ninguno salvo excepto
        non nessun nessuno nessuna senza
        niet geen nooit zonder tenzij behalve
        не нет ни без кроме
        不 无 未 非 没有 除外 ない ず
        לא אין אינו אינה ללא
    """,
    "obligation": """
        shall may must should ought required entitled prohibited permitted can will
        muss müssen kann können soll sollen darf dürfen verpflichtet berechtigt verboten
        doit doivent peut peuvent pourra pourront devra devront tenu tenue tenus interdit
        debe deben deberá deberán puede pueden podrá podrán obligado
        deve devono dovrà può possono potrà vietato
        moet moeten kan kunnen mag mogen dient verplicht
        должен должна должно должны обязан обязана обязаны может могут вправе запрещается
        应当 应 必须 须 可以 不得 禁止 有权 なければならない できる してはならない ものとする
        חייב חייבת רשאי רשאית אסור
    """,
    "number": """
        one two three four five six seven eight nine ten eleven twelve fifteen eighteen twenty
        thirty forty fifty sixty seventy eighty ninety hundred thousand million billion half
        thirds quarter percent euro euros eur dollars pounds at_least at_most
        zwei drei vier fünf sechs sieben acht neun zehn zwölf fünfzehn zwanzig dreißig fünfzig
        hundert tausend millionen milliarden hälfte drittel prozent mindestens höchstens
        deux trois quatre cinq sept huit neuf dix douze quinze vingt trente quarante cinquante
        soixante cent mille millions moitié francs
        dos tres cuatro cinco seis siete ocho nueve diez doce quince veinte treinta cien mil
        cuarenta cincuenta sesenta noventa quaranta cinquanta sessanta novanta vierzig sechzig
        vierzehn veertig vijftig zestig fourteen sixteen quatorze
        tre quattro cinque sette otto nove dieci quindici venti trenta cento
        twee drie vijf zes zeven negen tien twaalf twintig dertig honderd duizend
        два две двух три трех пять пяти шесть шести десять десяти тридцать тридцати рублей
    """,
    "date": """
        january february march april june july august september october november december
        hour hours day days week weeks month months year years
        januar februar märz mai juni juli oktober dezember
        stunden tag tage tagen woche wochen monat monate monaten monats jahr jahre jahren jahres
        janvier février mars avril juin juillet août septembre octobre novembre décembre
        heures jour jours semaine semaines mois ans année années
        enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
        días meses año años
        gennaio febbraio aprile maggio giugno luglio settembre ottobre dicembre giorni mesi anni
        januari februari maart mei augustus dagen weken maanden jaar jaren
        января февраля марта апреля мая июня июля августа сентября октября ноября декабря
        дней месяца месяцев года лет
    """,
}

HAN_NUMERALS = "〇零一二两三四五六七八九十百千万亿億半"
HAN_UNITS = "年月日天元円人名个個倍分届次"

# A number after one of these cites a provision.
_CITING = """
    article articles art section sections sec § paragraph paragraphs point points subsection chapter
    artikel artikels abs absatz absatzes absätze absätzen satz satzes nr nummer ziff
    no n° l r d alinéa artículo artículos apartado articolo comma lid статья статьи статьей
"""
CITING_WORDS = frozenset(_CITING.split())
