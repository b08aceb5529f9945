"""The look that all print figures share, built on matplotlib's objects so that no global state changes."""

import textwrap
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from swiss_gsims.errors import InputError

INK, MUTED, GRID = "#1d2530", "#5b6573", "#e2e5e9"
RED, BLUE, ORANGE, PURPLE = "#b5281f", "#1f5fa8", "#e08a00", "#6b3d94"
#: Line colours that stay apart for colour-blind readers.
PALETTE = (BLUE, RED, ORANGE, PURPLE, "#4aa8d8", "#7a5230", "#d670a8", MUTED)
NOT_OFFICIAL = "swiss-gsims, an independent implementation. Not the official hazard model."

_SMALL_LETTERS_PER_INCH = 18
#: The guard on users' files knows our PNG files by their "Software".
_METADATA: dict[str, dict[str, Any]] = {
    ".png": {"Software": "swiss-gsims"},
    ".pdf": {"CreationDate": None},
    ".svg": {"Date": None},
}


def new_figure(
    rows: int = 1, columns: int = 1, *, size: tuple[float, float] = (7.0, 4.6), **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """A figure of ``size`` inches and its styled axes, row by row. ``sharing`` is ``sharex``, ``sharey``.

    >>> figure, (left, right) = new_figure(1, 2)
    """
    figure = Figure(figsize=size, facecolor="white")
    figure.set_layout_engine("constrained", w_pad=0.08, h_pad=0.06)
    panels = list(np.ravel(figure.subplots(rows, columns, squeeze=False, **sharing)))
    for axes in panels:
        style_axes(axes)
    return figure, panels


def style_axes(axes: Axes) -> None:
    """Quiet frame, light grid and the project's line colours."""
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(MUTED)
    axes.tick_params(which="both", color=MUTED, labelcolor=INK, labelsize=8.5)
    axes.grid(color=GRID, linewidth=0.6)
    axes.set_axisbelow(True)
    axes.set_prop_cycle(color=PALETTE)
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set(color=INK, fontsize=9.5)


def log_axis(axes: Axes, which: str, *, dense: bool = False) -> None:
    """Make "x", "y" or "xy" logarithmic, with plain decimal labels; ``dense`` also labels 2 and 5."""
    for name in which:
        axes.set(**{f"{name}scale": "log"})
        axis = axes.xaxis if name == "x" else axes.yaxis
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if dense else (1,), numticks=30))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axis.set_minor_formatter(NullFormatter())


def set_title(axes: Axes, title: str, subtitle: str = "") -> None:
    """A left-aligned title, drawn as plain text whatever it holds."""
    pad = 8 + 12 * len(subtitle.splitlines())
    axes.set_title(title, loc="left", fontsize=11, fontweight="bold", color=INK, pad=pad, parse_math=False)
    if subtitle:
        place: dict[str, Any] = {"xycoords": "axes fraction", "xytext": (0, 5), "textcoords": "offset points"}
        axes.annotate(subtitle, (0, 1), va="bottom", fontsize=8.5, color=MUTED, parse_math=False, **place)


def set_heading(figure: Figure, title: str, subtitle: str = "") -> None:
    """One line above all panels."""
    text = f"{title}. {subtitle}" if subtitle else title
    figure.suptitle(text, x=0.01, ha="left", fontsize=12.5, color=INK, parse_math=False)


def add_legend(axes: Axes, **options: Any) -> None:
    """A frameless legend whose labels are plain text."""
    legend = axes.legend(**{"frameon": False, "fontsize": 8.5, "labelcolor": INK} | options)
    for text in legend.get_texts():
        text.set_parse_math(False)


def add_footer(figure: Figure, note: str = "") -> None:
    """Small print under the figure: ``note``, then that this is not the official model."""
    width = int(_SMALL_LETTERS_PER_INCH * figure.get_figwidth())
    lines = [line for paragraph in note.splitlines() for line in textwrap.wrap(paragraph, width)]
    text = "\n".join([*lines, NOT_OFFICIAL])
    figure.supxlabel(text, x=0.01, ha="left", fontsize=7, color=MUTED, parse_math=False)


def save_figure(figure: Figure, path: str | Path, *, dpi: int = 200) -> list[Path]:
    """Write ``path`` if it ends in .png, .pdf or .svg, or else both ``path``.png and ``path``.pdf.

    The same figure gives the same bytes, and text in a PDF stays text.
    """
    path = Path(path)
    if not path.name:
        raise InputError(f"{path}: is a folder, but a figure needs a file name.")
    if path.suffix.lower() in _METADATA:
        targets = [path]
    else:
        targets = [path.with_name(path.name + suffix) for suffix in (".png", ".pdf")]
    path.parent.mkdir(parents=True, exist_ok=True)
    layout = figure.get_layout_engine()
    with mpl.rc_context({"pdf.fonttype": 42, "svg.hashsalt": "swiss-gsims"}):
        for target in targets:
            figure.savefig(target, dpi=dpi, metadata=_METADATA[target.suffix.lower()])
            figure.set_layout_engine("none")  # laying out is slow, and both files should look alike
    figure.set_layout_engine(layout)
    return targets
