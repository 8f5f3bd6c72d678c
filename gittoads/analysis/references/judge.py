"""Find each reference's earlier self, and record whether it kept up with its provision."""

from collections.abc import Iterable, Iterator, Sequence

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.reference_findings import Findings, Followed, StaleReference
from gittoads.analysis.references.bill import Bill
from gittoads.analysis.references.cited import Cited, cited_in
from gittoads.analysis.references.excerpt import excerpt, surroundings
from gittoads.analysis.references.fates import Fates
from gittoads.analysis.references.reading import Reference
from gittoads.analysis.references.suspects import Suspects
from gittoads.analysis.references.undisturbed import Undisturbed
from gittoads.analysis.references.verdicts import Stale, Verdicts
from gittoads.analysis.references.vocabulary import Vocabulary
from gittoads.number_words import ORDINALS
from gittoads.text.document import Document

# The share of the words around a reference, and in it, that must be kept for it to be an old one.
# Lower takes a new sentence that cites the same number for it; higher misses a reworded one.
MIN_KEPT_SHARE = 0.4


class Judge:
    def __init__(self, files: Sequence[Comparison], others: Sequence[tuple[str, Document]]) -> None:
        """`others` are the texts that did not change. They are numbered after the files."""
        paths, documents = [path for path, _ in others], [document for _, document in others]
        olds = [*(file.old for file in files), *documents]
        news = [*(file.new for file in files), *documents]
        vocabulary = Vocabulary(dict.fromkeys((*olds, *news)))
        self._old = Bill([*(f.old_path or "" for f in files), *paths], olds, vocabulary)
        self._new = Bill([*(f.new_path or "" for f in files), *paths], news, vocabulary)
        self._old.references[len(files) :] = self._new.references[len(files) :]
        self._old.indices[len(files) :] = self._new.indices[len(files) :]
        self._files, self._fates, self._suspects = files, Fates(files), Suspects(files)

    def findings(self, file: int) -> Findings:
        stale: list[StaleReference] = []
        followed: list[Followed] = []
        for reference in self._doubtful(file):
            olds = self._earlier(file, reference)
            if not any(old.target for old in olds):
                continue
            news = cited_in(self._new, file, reference)
            verdicts = Verdicts((self._old, self._new), self._fates, olds, news)
            if (found := verdicts.stale) and self._was_kept(file, reference):
                stale += dict.fromkeys(self._stale(each, reference) for each in found)
            if verdicts.followed and not self._counts_anew(verdicts, file, reference):
                followed.append(self._followed(verdicts, reference))
        return Findings(stale, followed)

    def _doubtful(self, file: int) -> Iterator[Reference]:
        """The references of the new version that the change may concern."""
        change = self._files[file] if file < len(self._files) else None
        indices = self._old.indices[file], self._new.indices[file]
        undisturbed = Undisturbed(change, *indices, is_alone=len(self._new.documents) == 1)
        references = self._new.references[file]
        for section in self._suspects.sections(file, self._new.documents[file]):
            if not all(undisturbed.has(section, each) for each in references.candidates(section)):
                for reference in references.of(section):
                    if not undisturbed.has(section, reference.mentions):
                        yield reference

    def _earlier(self, file: int, reference: Reference) -> list[Cited]:
        """The mentions that stood in the place of its words."""
        earlier = {
            (source, old.start): old
            for _, source, start, size, _ in self._fates.origins(file, reference.words)
            for old in self._old.references[source].among(range(start, start + size))
        }
        return [
            each
            for (source, _), old in earlier.items()
            for each in cited_in(self._old, source, old)
        ]

    def _was_kept(self, file: int, reference: Reference) -> bool:
        around = surroundings(self._new.documents[file], reference)
        own, near = (
            sum(link.size for link in self._fates.origins(file, words) if link.kept)
            for words in (reference.words, around)
        )
        return own > 0 and near >= MIN_KEPT_SHARE * len(around)

    def _counts_anew(self, verdicts: Verdicts, file: int, reference: Reference) -> bool:
        """Whether it names another sentence or indent too, which no renumbering explains."""
        document = self._new.documents[file]
        explained = set(_numbers(self._new, (now for _, now in verdicts.followed)))
        for link in self._fates.origins(file, reference.words):
            if link.kept:
                explained.update(range(link.near, link.near + link.size))
        written = (word for word in reference.words if word not in explained)
        texts = (document.plain[document.start(at) : document.start(at + 1)] for at in written)
        return any(text.strip(" ,.\n").casefold() in ORDINALS for text in texts)

    def _followed(self, verdicts: Verdicts, reference: Reference) -> Followed:
        olds, news = zip(*verdicts.followed, strict=True)
        source = olds[0].file
        ours = _numbers(self._old, (was for was in olds if was.file == source))
        span = reference.start, reference.end
        return Followed(source, ours, _numbers(self._new, news), reference.words, span)

    def _stale(self, stale: Stale, reference: Reference) -> StaleReference:
        was, now, target, fate = stale
        old, new = self._old.documents[was.file], self._new.documents[now.file]
        rest = "".join(f"({marker})" for marker in was.rest) if target == was.target else ""
        holder = (fate or target).file
        return StaleReference(
            self._old.name(target) + rest,
            self._new.name(fate) + rest if fate else None,
            None if holder == now.file else (self._new if fate else self._old).paths[holder],
            new.headings[reference.section].label,
            old.tree.cite(was.word) or None,
            new.tree.cite(now.word) or None,
            new.place(reference.words.start),
            reference.words.start,
            (reference.start, reference.end),
            excerpt(new, reference),
        )


def _numbers(bill: Bill, cited: Iterable[Cited]) -> list[int]:
    """The words that print the numbers of some mentions."""
    words: set[int] = set()
    for each in cited:
        word_at = bill.documents[each.file].word_at
        for part in each.mention.parts:
            words.update(range(word_at(part.start), word_at(part.end - 1) + 1))
    return sorted(words)
