"""Write an automatic list number as it is printed. Styles have Word's names."""

import re

from gittoads.formats.number_words import ordinal_figures, spelled

LATIN = "abcdefghijklmnopqrstuvwxyz"
GREEK = "αβγδεζηθικλμνξοπρστυφχψω"
_ROMAN = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")),
    *((40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)
_LARGEST_IN_LETTERS = 4000


def _span(first: str, count: int) -> str:
    return "".join(chr(ord(first) + n) for n in range(count))


# After the last letter comes the first one twice: y, z, aa, bb.
_REPEATING = {
    "lowerLetter": LATIN,
    "upperLetter": LATIN.upper(),
    "russianLower": "абвгдежзиклмнопрстуфхцчшщыэюя",
    "russianUpper": "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЫЭЮЯ",
    "lowerGreek": GREEK,
    "upperGreek": "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    "arabicAlpha": "أبتثجحخدذرزسشصضطظعغفقكلمنهوي",
    "arabicAbjad": "أبجدهوزحطيكلمنسعفصقرشتثخذضظغ",
    "thaiLetters": "กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ",
    "hindiVowels": _span("क", 37),  # Word has these two the wrong way round
    "hindiConsonants": _span("अ", 16),
    "chicago": "*†‡§",
}
_CYCLING = {
    "aiueo": _span("ｱ", 44) + "ｦﾝ",
    "aiueoFullWidth": "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨ"
    "ラリルレロワヲン",
    "iroha": "ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ",
    "irohaFullWidth": "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテ"
    "アサキユメミシヱヒモセスン",
    "ganada": "가나다라마바사아자차카타파하",
    "chosung": "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ",
}
# After the last sign come plain figures.
_FINITE = {
    "decimalEnclosedCircle": _span("①", 20),
    "decimalEnclosedCircleChinese": _span("①", 10),
    "decimalEnclosedParen": _span("⑴", 20),
    "decimalEnclosedFullstop": _span("⒈", 20),
    "ideographEnclosedCircle": _span("㈠", 10),
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
    "ideographZodiac": "子丑寅卯辰巳午未申酉戌亥",
}
_HAN = "〇一二三四五六七八九"
_DIGITS = {
    "decimalFullWidth": _span("０", 10),
    "decimalFullWidth2": _span("０", 10),
    "hindiNumbers": _span("०", 10),
    "thaiNumbers": _span("๐", 10),
    "ideographDigital": _HAN,
    "japaneseDigitalTenThousand": _HAN,
    "taiwaneseDigital": "○" + _HAN[1:],
    "koreanDigital": "영일이삼사오육칠팔구",
    "koreanDigital2": "零" + _HAN[1:],
}
# The digits (zero marks a gap, if anything), the units, and when "one" before a unit is left out.
_COUNTING = {
    "chineseCounting": ("零" + _HAN[1:], "十百千", "teens"),
    "chineseCountingThousand": ("零" + _HAN[1:], "十百千", "teens"),
    "taiwaneseCounting": ("零" + _HAN[1:], "十百千", "teens"),
    "taiwaneseCountingThousand": ("零" + _HAN[1:], "十百千", "teens"),
    "chineseLegalSimplified": ("零壹贰叁肆伍陆柒捌玖", "拾佰仟", "never"),
    "ideographLegalTraditional": ("零壹貳參肆伍陸柒捌玖", "拾佰仟", "never"),
    "japaneseCounting": (" " + _HAN[1:], "十百千", "always"),
    "japaneseLegal": (" 壱弐参四伍六七八九", "拾百阡", "never"),
    "koreanCounting": (" 일이삼사오육칠팔구", "십백천", "always"),
}
_DIGITAL_FROM_100 = ("chineseCounting", "taiwaneseCounting")
_HEBREW = "אבגדהוזחטיכלמנסעפצקרשת"
_KOREAN_TENS = ("", "열", "스물", "서른", "마흔", "쉰", "예순", "일흔", "여든", "아흔")
_KOREAN_ONES = ("", "하나", "둘", "셋", "넷", "다섯", "여섯", "일곱", "여덟", "아홉")
_PADDED = {"decimalZero": 2, "decimalZero3": 3, "decimalZero4": 4, "decimalZero5": 5}


def format_number(number: int, style: str, language: str = "en") -> str:
    """A style that is not known here is written in digits. `language` is for numbers in words."""
    if style in ("none", "bullet"):
        return ""
    if style in _PADDED:
        return str(number).zfill(_PADDED[style])
    if style in _DIGITS:
        return str(number).translate(str.maketrans("0123456789", _DIGITS[style]))
    if not 0 < number < _LARGEST_IN_LETTERS:
        return str(number)
    if letters := _REPEATING.get(style):
        return letters[(number - 1) % len(letters)] * ((number - 1) // len(letters) + 1)
    if letters := _CYCLING.get(style):
        return letters[(number - 1) % len(letters)]
    if style in _DIGITAL_FROM_100 and number >= 100:
        return format_number(number, "taiwaneseDigital")
    if style in _COUNTING:
        return _counted(number, *_COUNTING[style])
    return _FINITE.get(style, "")[number - 1 : number] or _by_rule(number, style, language)


def lettered(number: int, alphabet: str) -> str:
    """After z come aa and ab, where Word has aa and bb."""
    text = "" if number > 0 else str(number)
    while number > 0:
        number, letter = divmod(number - 1, len(alphabet))
        text = alphabet[letter] + text
    return text


def style_of_sample(sample: str) -> str:
    """The style of a custom format, which Word names by its first numbers: `001, 002, 003, ...`."""
    first = sample.partition(",")[0].strip()
    if re.fullmatch("0{1,4}1", first):
        return next(style for style, width in _PADDED.items() if width == len(first))
    alphabets = (_REPEATING | _CYCLING | _FINITE).items()
    return next((style for style, letters in alphabets if letters[0] == first), "decimal")


def _by_rule(number: int, style: str, language: str) -> str:
    match style:
        case "lowerRoman":
            return _roman(number)
        case "upperRoman":
            return _roman(number).upper()
        case "ordinal":
            return ordinal_figures(number, language)
        case "cardinalText" | "ordinalText":
            return spelled(number, language, ordinal=style == "ordinalText").capitalize()
        case "hex":
            return f"{number:X}"
        case "numberInDash":
            return f"- {number} -"
        case "hebrew1":
            return _hebrew(number)
        case "hebrew2":
            rounds, letter = divmod(number - 1, len(_HEBREW))
            return _HEBREW[-1] * rounds + _HEBREW[letter]
        case "koreanLegal" if number < 100:
            return _KOREAN_TENS[number // 10] + _KOREAN_ONES[number % 10]
        case "ideographZodiacTraditional":
            stems, branches = _FINITE["ideographTraditional"], _FINITE["ideographZodiac"]
            return stems[(number - 1) % 10] + branches[(number - 1) % 12]
    return str(number)


def _roman(number: int) -> str:
    text = ""
    for value, numeral in _ROMAN:
        times, number = divmod(number, value)
        text += numeral * times
    return text


def _hebrew(number: int) -> str:
    text = _HEBREW[-1] * (number // 400)
    hundreds, rest = divmod(number % 400, 100)
    tens, ones = divmod(rest, 10)
    text += _HEBREW[17 + hundreds] if hundreds else ""
    if rest in (15, 16):  # written as 9 + 6 and 9 + 7, so as not to spell a name of God
        return text + _HEBREW[8] + _HEBREW[ones]
    return text + (_HEBREW[8 + tens] if tens else "") + (_HEBREW[ones - 1] if ones else "")


def _counted(number: int, digits: str, units: str, drops_one: str) -> str:
    text = ""
    for power, digit in reversed(list(enumerate(map(int, reversed(str(number)))))):
        bare = drops_one == "always" or (drops_one == "teens" and number < 20)
        if digit:
            text += "" if digit == 1 and power and bare else digits[digit]
            text += units[power - 1] if power else ""
        elif number % 10**power and not text.endswith(digits[0]):
            text += digits[0]
    return text.replace(" ", "")
