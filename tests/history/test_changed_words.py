import random

from gittoads.history.changed_words import changed_stretches, may_change
from gittoads.text.phrase import find_phrase
from tests.support import document


def test_no_change_that_adds_or_removes_a_phrase_is_ruled_out():
    rng, changes = random.Random(1), 0

    def paragraph():
        return " ".join(rng.choices(["ab", "cd", "ef", "l'gh", "gh"], k=rng.randrange(5)))

    for _ in range(1500):
        old = [paragraph() for _ in range(rng.randrange(1, 14))]
        new = list(old)
        for at in rng.choices(range(len(old)), k=rng.randrange(1, 4)):
            new[at : at + rng.randrange(3)] = [paragraph() for _ in range(rng.randrange(3))]
        words = " ".join(rng.choice((old, new))).replace("'", " ").split() or ["ab"]
        terms = words[rng.randrange(len(words)) :][: rng.randrange(1, 10)]
        was, now = (list(find_phrase(document("\n\n".join(side)), terms)) for side in (old, new))
        if len(was) != len(now):
            changes += 1
            assert may_change(changed_stretches(old, new), terms), (old, new, terms)
    assert changes > 300
