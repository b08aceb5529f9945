"""Figures of a catalogue's diagnostics."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.catalogue.diagnostics.blasts import MAX_MAGNITUDE, NEIGHBOURS, SIGNIFICANCE, DayNightTest
from swiss_gsims.catalogue.diagnostics.completeness import CORRECTION, McHistory
from swiss_gsims.catalogue.diagnostics.depths import SHALLOW_KM, DepthDistribution
from swiss_gsims.catalogue.diagnostics.diagnosis import Diagnosis
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.figures.basemap import draw_towns, new_map
from swiss_gsims.figures.style import (
    BLUE,
    INK,
    ORANGE,
    RED,
    add_footer,
    add_legend,
    new_figure,
    save_figure,
    set_title,
)

_PALE = "#b4bcc8"
_MARGIN = 0.1


def write_catalogue_figures(diagnosis: Diagnosis, directory: Path) -> None:
    """Write mc.png, blast_hours.png, blast_map.png and depths.png, as far as there are results."""
    if diagnosis.mc:
        save_figure(mc_figure(diagnosis.earthquakes, diagnosis.mc), directory / "mc.png")
    if diagnosis.blasts:
        save_figure(blast_hours_figure(diagnosis.blasts), directory / "blast_hours.png")
        save_figure(blast_map(diagnosis.blasts), directory / "blast_map.png")
    if diagnosis.depths:
        save_figure(depth_figure(diagnosis.depths, diagnosis.depth_min_magnitude), directory / "depths.png")


def mc_figure(earthquakes: Catalogue, history: McHistory) -> Figure:
    """Magnitudes over time, under Mc and its standard deviation."""
    figure, (axes,) = new_figure()
    axes.plot(
        earthquakes.decimal_year, earthquakes.magnitude, ".", ms=2, mew=0, color=_PALE, label="Earthquakes"
    )
    # The first and last windows hold to the ends of the catalogue.
    year = np.r_[history.start[0], history.year, history.end[-1]]
    mc, sigma = np.pad(history.mc, 1, "edge"), np.pad(history.sigma, 1, "edge")
    axes.plot(year, mc, color=RED, linewidth=1.4, label="Mc")
    axes.fill_between(
        year, mc - sigma, mc + sigma, color=RED, alpha=0.3, lw=0, zorder=3, label="± 1 σ (bootstrap)"
    )
    axes.set(xlabel="Year", ylabel="Mw")
    axes.ticklabel_format(useOffset=False)
    axes.margins(y=0.1)
    subtitle = f"Maximum curvature + {CORRECTION:g}, in windows of {history.events} earthquakes"
    set_title(axes, "Magnitude of completeness", subtitle)
    add_legend(axes, loc="upper left", ncols=3, markerscale=4)
    add_footer(figure)
    return figure


def blast_hours_figure(test: DayNightTest) -> Figure:
    """Events by hour of the day: all, those that pass the test, and those that are not labelled blasts."""
    figure, (axes,) = new_figure()
    hours = np.arange(25)
    axes.axvspan(*test.day_hours, color=ORANGE, alpha=0.1, linewidth=0, label="Day")
    axes.hist(test.hour, hours.tolist(), color=_PALE, label="All events")
    axes.stairs(
        np.histogram(test.hour[~test.suspect], hours)[0],
        hours,
        color=RED,
        lw=1.6,
        label="Without the suspects",
    )
    if test.labelled_blast.any():
        counts = np.histogram(test.hour[~test.labelled_blast], hours)[0]
        axes.stairs(counts, hours, color=BLUE, lw=1.6, label="Without the labelled blasts")
    axes.set(xlabel="Mean solar time (h)", ylabel="Events", xlim=(0, 24), xticks=hours[::3])
    axes.margins(y=0.15)
    set_title(axes, "Events by hour of the day", f"{len(test.hour):,} events below Mw {MAX_MAGNITUDE:g}")
    add_legend(axes, loc="upper center", ncols=4)
    add_footer(
        figure, "Quiet nights let a network detect more small earthquakes, so a dip by day is natural."
    )
    return figure


def blast_map(test: DayNightTest) -> Figure:
    """The suspect events beside the catalogue's own labels."""
    events, suspect, labelled = test.events, test.suspect, test.labelled_blast
    west, south, east, north = events.lon.min(), events.lat.min(), events.lon.max(), events.lat.max()
    figure, (axes,) = new_map((west - _MARGIN, south - _MARGIN, east + _MARGIN, north + _MARGIN))
    for chosen, colour, size, label in (
        (~suspect & ~labelled, _PALE, 2, "Neither"),
        (~suspect & labelled, BLUE, 4, "Labelled blast only"),
        (suspect & ~labelled, ORANGE, 5, "Suspect only"),
        (suspect & labelled, RED, 4, "Suspect and labelled blast"),
    ):
        if chosen.any():
            label += f" ({chosen.sum():,})"
            axes.plot(events.lon[chosen], events.lat[chosen], ".", ms=size, mew=0, color=colour, label=label)
    draw_towns(axes)
    subtitle = (
        f"Suspect: by day, with too many of its {NEIGHBOURS} nearest events by day (p < {SIGNIFICANCE:g})"
    )
    set_title(axes, "Day-to-night test for blasts", subtitle)
    add_legend(axes, loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=2, markerscale=3)
    add_footer(figure)
    return figure


def depth_figure(distributions: list[DepthDistribution], min_magnitude: float) -> Figure:
    """A histogram of depth for each region."""
    figure, panels = new_figure(
        1, len(distributions), size=(2.0 + 2.7 * len(distributions), 4.6), sharey=True
    )
    for axes, distribution in zip(panels, distributions, strict=True):
        _draw_depths(axes, distribution)
    panels[0].set_ylabel("Depth (km)")
    panels[0].set_ylim(max(2 * SHALLOW_KM, *(part.depth.max() + 1 for part in distributions)), 0)
    add_footer(
        figure, f"Earthquakes from Mw {min_magnitude:g}. A spike betrays depths that were fixed, not found."
    )
    return figure


def _draw_depths(axes: Axes, distribution: DepthDistribution) -> None:
    counts = distribution.counts()
    axes.stairs(counts, np.arange(len(counts) + 1), orientation="horizontal", fill=True, color=BLUE)
    axes.axhline(SHALLOW_KM, color=INK, linewidth=0.8, linestyle="--")
    axes.set_xlabel("Earthquakes per km")
    share = f"{100 * distribution.shallow_share:.0f} % above {SHALLOW_KM:g} km"
    set_title(axes, distribution.region, f"{len(distribution.depth):,} earthquakes, {share}")
