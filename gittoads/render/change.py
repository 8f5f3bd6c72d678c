"""One change, in the views that take a file at a time."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from gittoads.analysis.changeset import Brief
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.reference_findings import UntouchedFile
from gittoads.analysis.stats import total
from gittoads.options import Context, Options
from gittoads.redline.excerpts import redline
from gittoads.render.redline import render_redline, stats_text
from gittoads.render.stale import render_untouched
from gittoads.render.terminal import Screen


class FileView(NamedTuple):
    """It can be sent to a worker."""

    name: str
    options: Options
    screen: Screen
    context: Context
    terms: Sequence[str]

    def chunks(self, file: Comparison) -> Iterator[str]:
        if self.name == "json":
            from gittoads.render.json import file_json

            yield file_json(file, self.terms)
        elif self.name in ("csv", "backtrace"):
            from gittoads.render.csv import backtrace_rows, section_rows

            yield from (section_rows if self.name == "csv" else backtrace_rows)(file)
        elif self.name == "stat" or self.options.algorithm == "original":
            from gittoads.render.stat import render_stat

            yield from render_stat(self.screen, file.summary, self.options, file.stale_references)
        else:
            marked, is_split = redline(file, self.context, self.terms), self.name == "side-by-side"
            yield from render_redline(self.screen, marked, self.options, is_split)

    def text(self, file: Comparison) -> list[str]:
        return ["".join(self.chunks(file))]

    def whole(
        self,
        briefs: Sequence[Brief],
        files: Iterable[Iterable[str]],
        untouched: Sequence[UntouchedFile],
    ) -> Iterator[str]:
        """`files` has the chunks of each."""
        chunks, stats = chain.from_iterable(files), total(brief.stats for brief in briefs)
        if self.name == "json":
            from gittoads.render.json import change_json

            yield from change_json(self.options, stats, chunks, untouched)
        elif self.name in ("csv", "backtrace"):
            from gittoads.render.csv import backtrace_header, sections_header

            yield sections_header(self.options) if self.name == "csv" else backtrace_header()
            yield from chunks
        else:
            yield from chunks
            for other in untouched:
                yield from render_untouched(self.screen, other.path, other.stale)
            # A text in conflict is shown twice.
            if (count := len({brief.path for brief in briefs})) > 1:
                title = [("file", f"total, {count:,} files")]
                yield stats_text(self.screen, title, stats, self.options)
