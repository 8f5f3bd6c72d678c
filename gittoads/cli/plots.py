"""The figure that `--plot` asks for. matplotlib is optional, and slow to import."""

from collections.abc import Collection, Sequence

from gittoads.cli.output import replacing
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.history.diff import Difference
from gittoads.history.revision import Revision

PLOT_FILES = ("svg", "png", "pdf")
MAX_PLOTTED_FILES = 8


def plot_target(session: Session) -> tuple[str, str] | None:
    """The figure's path and file type, if one is wanted and can be drawn."""
    path = session.flags.plot
    if path is None:
        return None
    kind = path.rpartition(".")[2].lower()
    if kind not in PLOT_FILES:
        raise GittoadsError(f"{path}: a plot's name must end in .svg, .png or .pdf")
    session.refuse_tracked_text(path)
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise GittoadsError(
            "--plot needs matplotlib: install gittoads with its extra `plot`"
        ) from None
    return path, kind


def write_comparison_plot(session: Session, difference: Difference, path: str, kind: str) -> None:
    from gittoads.render.plot import plot_comparison

    files = [file for file in difference.changeset.files if not file.error]
    if not 0 < len(files) <= MAX_PLOTTED_FILES:
        raise GittoadsError(
            f"--plot draws 1 to {MAX_PLOTTED_FILES} texts, and {len(files)} changed"
        )
    with replacing(path, difference.inputs) as stream:
        stream.write(plot_comparison(files, session.settings.plot_type, kind))


def write_history_plot(
    revisions: Sequence[Revision], inputs: Collection[str], path: str, kind: str
) -> None:
    from gittoads.render.plot import plot_history

    with replacing(path, inputs) as stream:
        stream.write(plot_history(revisions, kind))
