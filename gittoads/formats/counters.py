"""Write an automatic list number as it is printed."""

_ROMAN = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")),
    *((40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)
_LARGEST_IN_LETTERS = 4000


def format_number(number: int, style: str) -> str:
    """Styles have Word's names. One that is not known here is written in digits."""
    if style == "none":
        return ""
    if style == "decimalZero":
        return f"{number:02}"
    if not 0 < number < _LARGEST_IN_LETTERS or not style.endswith(("Letter", "Roman")):
        return str(number)
    if style.endswith("Letter"):
        text = chr(ord("a") + (number - 1) % 26) * ((number - 1) // 26 + 1)
    else:
        text = ""
        for value, numeral in _ROMAN:
            times, number = divmod(number, value)
            text += numeral * times
    return text.upper() if style.startswith("upper") else text
