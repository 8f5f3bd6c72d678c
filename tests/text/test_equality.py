import pytest

from gittoads.text.equality import CHUNK_CHARS, recurs

TEXT = "".join(f"{number} " for number in range(CHUNK_CHARS // 2))


@pytest.mark.parametrize("at", [0, CHUNK_CHARS - 1, CHUNK_CHARS, len(TEXT) - 1])
def test_one_character_counts_in_whichever_chunk(at: int) -> None:
    other = f"a {TEXT[:at]}x{TEXT[at + 1 :]}"
    assert recurs(TEXT, 0, at, other, 2)
    assert recurs(TEXT, at + 1, len(TEXT), other, at + 3)
    assert not recurs(TEXT, 0, len(TEXT), other, 2)


def test_a_stretch_ends_with_its_text() -> None:
    assert recurs("abc", 1, 3 * CHUNK_CHARS, "bc", 0)
    assert not recurs("abc", 0, 3, "ab", 0)
