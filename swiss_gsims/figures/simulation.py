"""Figures of simulated spectra and accelerograms."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from swiss_gsims.arrays import Floats
from swiss_gsims.figures.style import (
    PALETTE,
    add_footer,
    add_legend,
    log_axis,
    new_figure,
    set_title,
)

_MOST_ROWS = 4


def spectra_figure(
    name: str, scenarios: Sequence[tuple[float, float]], periods: Floats, spectra: Floats
) -> Figure:
    """Response spectra, with a colour for each magnitude and a dash for each distance."""
    figure, (axes,) = new_figure(size=(7.6, 4.6))
    magnitudes, distances = (list(dict.fromkeys(values)) for values in zip(*scenarios, strict=True))
    for (magnitude, distance), spectrum in zip(scenarios, spectra, strict=True):
        colour = PALETTE[magnitudes.index(magnitude) % len(PALETTE)]
        dash = ("-", "--", ":", "-.")[distances.index(distance) % 4]
        axes.plot(
            periods,
            spectrum,
            color=colour,
            linestyle=dash,
            marker=".",
            label=f"Mw {magnitude:g}, {distance:g} km",
        )
    log_axis(axes, "x", dense=periods[-1] < 100 * periods[0])
    log_axis(axes, "y", dense=spectra.max() < 100 * spectra.min())
    axes.set(xlabel="Period (s)", ylabel="SA, 5 % damping (g)")
    set_title(axes, "Simulated response spectra", name)
    if len(scenarios) <= 20:
        add_legend(axes, loc="upper left", bbox_to_anchor=(1, 1))
    add_footer(figure)
    return figure


def records_figure(
    scenarios: Sequence[tuple[float, float]], records: Sequence[Floats], step: float
) -> Figure:
    """One accelerogram, ``step`` s between samples, for each of the first few scenarios."""
    rows = min(len(records), _MOST_ROWS)
    figure, panels = new_figure(rows, size=(7.6, 0.9 + 1.7 * rows), sharex=True)
    for axes, (magnitude, distance), record in zip(panels, scenarios, records, strict=False):
        axes.plot(np.arange(len(record)) * step, record, linewidth=0.5)
        axes.set_ylabel("Acceleration (g)")
        set_title(axes, f"Mw {magnitude:g} at {distance:g} km")
    panels[-1].set_xlabel("Time (s)")
    add_footer(figure)
    return figure
