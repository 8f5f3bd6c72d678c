"""Guess the legacy code page of a text that is not UTF-8 and declares nothing."""

import re
import unicodedata

from gittoads.errors import UnreadableError

SAMPLE_BYTES = 200_000
_SOUND_PER_STRAY = 3  # characters of UTF-8; a few arise by chance in any legacy code page
_WORDS_PER_SHARED = 3  # non-ASCII words for each one that the other version has too
_HIGH_PER_UNLIKELY = 30  # non-ASCII characters for each oddity that a Western text may have
_WESTERN = "cp1252"
# The commonest come first and win ties.
_CANDIDATES = (
    *(_WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("gb18030", "cp932", "big5", "euc_jp", "cp949", "koi8_r", "cp866", "iso8859_15", "iso8859_2"),
    *("iso8859_5", "iso8859_7", "mac_roman", "cp850", "cp437", "cp852"),
)
# What Windows-1252 text looks like: accents inside Latin words, signs and quotes outside them.
_UNLIKELY_IN_WESTERN = re.compile(
    r"[À-ÿ]{4}|[a-z][À-ÞŠŽŒŸ]|[^\W\d][¡-¬®-³µ¶¸¹¼-¿×÷‚„†‡ˆ‰‹›˜™ƒ][^\W\d]|[¤¦¨¬¯¸ƒˆ˜ðþÐÞýÝšžŠŽ‡]"
    r"|[a-z][¹³¼¾](?!\d)|[ìòù][a-z]{2}|[ÒÓ][a-z]{3}|[a-z]Õ"
)


def _decodings(data: bytes) -> dict[str, str]:
    texts = {}
    for name in _CANDIDATES:
        try:
            texts[name] = data.decode(name)[:SAMPLE_BYTES]
        except UnicodeDecodeError:
            continue
    return texts


def _foreign_words(text: str) -> set[str]:
    text = unicodedata.normalize("NFC", text)
    return {
        word for word in re.findall(r"[\u3040-\ud7af]{2}|\w+|[^\w\s]", text) if not word.isascii()
    }


def mostly_utf8(data: bytes) -> str | None:
    """The text, if it is UTF-8 into which a few Windows-1252 characters were pasted."""
    text = data.decode(errors="surrogateescape")
    strays = re.compile("[\udc80-\udcff]")
    count = len(strays.findall(text))
    if len(re.findall(r"[^\x00-\x7f]", text)) - count < _SOUND_PER_STRAY * count:
        return None
    return strays.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode(_WESTERN, "replace"), text)


def guess(data: bytes, other: bytes) -> str:
    """Prefer the code page that gives the other version's words, then Western, then statistics."""
    texts = _decodings(data)
    known = _foreign_words(other[:SAMPLE_BYTES].decode(errors="replace")) - {"\ufffd"}
    if known and b"\0" not in other[:100] and is_utf8(other):
        shared = {name: len(known & _foreign_words(text)) for name, text in texts.items()}
        best = max(shared, key=shared.__getitem__, default=None)
        fewer = min(len(known), len(_foreign_words(texts[best]))) if best else 0
        if best and 0 < fewer <= _WORDS_PER_SHARED * shared[best]:
            return best
    if _WESTERN in texts:
        high = len(re.findall(r"[^\x00-\x7f]", texts[_WESTERN]))
        if len(_UNLIKELY_IN_WESTERN.findall(texts[_WESTERN])) * _HIGH_PER_UNLIKELY <= high:
            return _WESTERN

    from charset_normalizer import from_bytes

    match = from_bytes(data, cp_isolation=list(texts)).best() if texts else None
    if match is None and _WESTERN not in texts:
        raise UnreadableError("its encoding cannot be recognised; name it with --encoding")
    return match.encoding if match else _WESTERN


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True
