from hypothesis import strategies as st

TOKENS = st.sampled_from(
    [
        *"abcdef",
        "A",
        "g.",
        "h,",
        "5",
        "§",
        "法",
        "\n",
        "\n\n",
        "\n\nArticle 1\n\n",
        "\n\nArticle 2\n\n",
        "(",
        "*",
    ]
)
PHRASES = st.lists(st.lists(TOKENS, max_size=14).map(" ".join), max_size=7)


@st.composite
def versions(draw):
    """Two texts made of the same phrases, some of them moved, repeated, dropped or new."""
    phrases = draw(PHRASES)
    shuffled = draw(
        st.permutations(phrases + draw(PHRASES)[:2] + phrases[: draw(st.integers(0, 1))])
    )
    return " ".join(phrases), " ".join(shuffled[draw(st.integers(0, 1)) :])


WORDING = st.lists(st.sampled_from([*"abdefg", "The", "the", "h,", "5"]), min_size=1, max_size=10)


@st.composite
def itemised_versions(draw):
    """Two numberings of the same wording, with points added, dropped, moved, split and edited."""
    joint = draw(st.sampled_from(["\n", "\n\n"]))
    wordings = draw(st.lists(WORDING, min_size=1, max_size=6))

    def version():
        text, number = "Article 1\n\nIt covers:", 0
        for wording in draw(st.permutations(wordings)) if draw(st.booleans()) else wordings:
            for part in draw(st.sampled_from([[wording]] * 3 + [[], [wording[:3], wording[3:]]])):
                marker = f"{joint}({chr(ord('a') + number)}) "
                opening = draw(st.sampled_from([marker] * 3 + [" ", "\n\n"]))
                number += opening == marker
                extra = draw(WORDING)[: draw(st.sampled_from([0, 0, 2, 9]))]
                text += opening + " ".join(part + extra) + draw(st.sampled_from(";;."))
        return text

    return version(), version()
