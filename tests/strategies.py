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
