"""Figures with one panel for each place, and the percentile bands and spectra that they show."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.arrays import Floats
from swiss_gsims.figures.style import BLUE, RED, log_axis, new_figure, set_heading, set_title
from swiss_gsims.products.choices import Statistic
from swiss_gsims.products.places import Place


def place_panels(places: Sequence[Place], title: str, subtitle: str) -> tuple[Figure, list[Axes]]:
    """A titled figure and the axes of each place."""
    if len(places) == 1:
        figure, panels = new_figure(size=(7.0, 5.0))
        remark = f", {places[0].remark}" if places[0].remark else ""
        set_title(panels[0], f"{title}: {places[0].title}", subtitle + remark)
        return figure, panels
    columns = 2 if len(places) in (2, 4) else 3
    rows = math.ceil(len(places) / columns)
    figure, panels = new_figure(rows, columns, size=(10.5, 1.5 + (3.6 if columns == 2 else 2.9) * rows))
    set_heading(figure, title, subtitle)
    for axes, place in zip(panels, places, strict=False):
        set_title(axes, place.title, place.remark)
    for unused in panels[len(places) :]:
        unused.remove()
    return figure, panels[: len(places)]


def draw_statistics(
    axes: Axes, x: Floats, values: Mapping[Statistic, Floats], *, labelled: bool = True, **line: Any
) -> None:
    """Bands between matching percentiles, and lines for the other statistics."""
    by_name = {statistic.name: y for statistic, y in values.items()}
    opacity = 0.13
    for statistic, y in values.items():
        quantile = statistic.quantile
        mirror = None if quantile in (None, 0.5) else by_name.get(f"p{100 - 100 * (quantile or 0):g}")
        if mirror is None or quantile is None:
            colour = {None: BLUE, 0.5: RED}.get(quantile, "#7fa4cf")
            axes.plot(x, y, color=colour, linewidth=1.7, label=statistic.label if labelled else None, **line)
        elif quantile < 0.5:
            label = f"percentiles {100 * quantile:g}–{100 - 100 * quantile:g}" if labelled else None
            axes.fill_between(x, y, mirror, color=BLUE, alpha=opacity, linewidth=0, label=label)
            opacity = 0.22


def period_axis(axes: Axes, periods: Floats) -> float:
    """Make x a logarithmic axis of periods. Returns where PGA stands: apart, on the left."""
    shortest, longest = periods[periods > 0].min(), periods.max()
    pga = float(shortest / 2)
    log_axis(axes, "x")
    steps = np.outer(10.0 ** np.arange(-3, 3), [1, 2, 5]).ravel()
    ticks = {float(step): f"{step:g}" for step in steps if shortest * 0.999 <= step <= longest * 1.1}
    ticks |= {float(longest): f"{longest:g}"} if longest > 1.4 * max(ticks, default=0) else {}
    ticks |= {pga: "PGA"} if periods.min() == 0 else {}
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.tick_params(axis="x", which="minor", bottom=False)
    axes.set(xlim=(pga / 1.3, longest * 1.1), xlabel="Period (s)")
    return pga


def draw_spectrum_line(axes: Axes, periods: Floats, values: Floats, pga: float, **style: Any) -> None:
    """A spectrum as a line, with its PGA as a dot at ``pga``."""
    shown = periods >= 1.5 * pga
    (line,) = axes.plot(periods[shown], values[shown], **style)
    if periods[0] == 0:
        axes.plot(pga, values[0], "o", color=line.get_color(), markersize=4)
