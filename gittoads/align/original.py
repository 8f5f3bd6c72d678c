"""The counts of the authors' 2016 program, quirks included, without its matrix.

A column's maximum is the longest suffix of the new text up to there that occurs in the old text.
A suffix automaton of the old text gives it, with the state that stands for its places there. The
columns that reach their maximum in a row hang on the suffix-link path of that row's state.
"""

from array import array
from collections import defaultdict

from gittoads.align.model import Alignment, Op, Step, Words


class _SuffixAutomaton:
    def __init__(self, ids: "array[int]") -> None:
        transitions: list[dict[int, int]] = [{}]
        link, length = [-1], [0]
        self.transitions, self.link, self.length = transitions, link, length
        self.row_state = [0]
        for word in ids:
            state, current = self.row_state[-1], len(link)
            self.row_state.append(current)
            transitions.append({})
            link.append(0)
            length.append(length[state] + 1)
            while state >= 0 and word not in transitions[state]:
                transitions[state][word] = current
                state = link[state]
            if state < 0:
                continue
            target = transitions[state][word]
            if length[target] == length[state] + 1:
                link[current] = target
                continue
            clone = len(link)
            transitions.append(transitions[target].copy())
            link.append(link[target])
            length.append(length[state] + 1)
            while state >= 0 and transitions[state].get(word) == target:
                transitions[state][word] = clone
                state = link[state]
            link[target] = link[current] = clone

    def column_maxima(self, ids: "array[int]") -> tuple[list[int], list[int]]:
        """Each column's maximum and its state, counting columns from 1."""
        maxima, states = [0], [0]
        state = size = 0
        for word in ids:
            while state and word not in self.transitions[state]:
                state = self.link[state]
                size = self.length[state]
            if word in self.transitions[state]:
                state, size = self.transitions[state][word], size + 1
            maxima.append(size)
            states.append(state)
        return maxima, states


def _match_rows(a: "array[int]", b: "array[int]", cutoff: int) -> list[int]:
    """The column matched to each row, or 0."""
    automaton = _SuffixAutomaton(a)
    maxima, states = automaton.column_maxima(b)
    waiting: dict[int, list[int]] = defaultdict(list)  # the best column last
    for column in sorted(range(len(b), 0, -1), key=maxima.__getitem__):
        if maxima[column] > cutoff:
            waiting[states[column]].append(column)
    link = automaton.link
    used = bytearray(len(b) + 1)
    matched = [0] * (len(a) + 1)
    last = len(b)
    for row in range(len(a), 0, -1):
        state, passed = automaton.row_state[row], []
        while state > 0 and not waiting.get(state):
            passed.append(state)
            state = link[state]
        for empty in passed:  # a state never fills again, so later rows can jump it
            link[empty] = max(state, 0)
        if state > 0:
            column = waiting[state].pop()
        else:
            column = max(last - 1, 0)
            size = maxima[column]
            if (
                used[column]
                or not 0 < size <= min(row, cutoff)
                or a[row - size : row] != b[column - size : column]
            ):
                continue
        matched[row] = last = column
        used[column] = True
    return matched


def _unmatched_steps(matched: list[int], columns: int) -> list[tuple[int, int, Op]]:
    """The row, column and operation of each word that the program leaves unmatched."""
    used = bytearray(columns + 1)
    for column in matched:
        used[column] = True
    rows = len(matched) - 1
    steps: list[tuple[int, int, Op]] = []
    r = c = 0
    while r < rows and c < columns:
        if used[c + 1]:
            r += 1
            if matched[r]:
                c = matched[r]
            else:
                steps.append((r, c, "delete"))
        else:
            c += 1
            used[c] = True
            if matched[r + 1]:
                steps.append((r, c, "add"))
            else:
                r += 1
                steps.append((r, c, "substitute"))
    steps += [(row, c, "delete") for row in range(r + 1, rows + 1) if not matched[row]]
    steps += [(rows, column, "add") for column in range(c + 1, columns + 1) if not used[column]]
    return steps


def align(old: Words, new: Words, cutoff: int, source: int = 0, moves_before: int = 0) -> Alignment:
    """A transposition is the one word at which the path jumps, as the program counts it."""
    matched = _match_rows(old.ids, new.ids, cutoff)
    path: list[tuple[int, int, Op]] = [(r, c, "keep") for r, c in enumerate(matched) if c]
    path += _unmatched_steps(matched, len(new.ids))
    path.sort(key=lambda step: step[0])
    steps: list[Step] = []
    for index, (row, column, op) in enumerate(path):
        move = None
        if op == "keep" and 0 < index < len(path) - 1 and path[index - 1][1] != column - 1:
            move = moves_before = moves_before + 1
        i, j = row - (op != "add"), column - (op != "delete")
        last = steps[-1] if steps else None
        if last and (last.op, last.old_end, last.new_end, last.move) == (op, i, j, move):
            steps[-1] = Step(op, last.old, row, last.new, column, move, source)
        else:
            steps.append(Step(op, i, row, j, column, move, source))
    return Alignment(steps)
