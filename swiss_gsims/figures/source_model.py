"""A rate model's map, and each zone's completeness and recurrence (Wiemer et al. 2016, Appendix C)."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from swiss_gsims.arrays import Floats
from swiss_gsims.figures.basemap import draw_legend, draw_values, new_map
from swiss_gsims.figures.colour_scales import WARM, colour_scale
from swiss_gsims.figures.style import (
    BLUE,
    INK,
    MUTED,
    RED,
    add_footer,
    add_legend,
    new_figure,
    save_figure,
    set_title,
)
from swiss_gsims.products.frame import frame_around
from swiss_gsims.progress import Progress, silent
from swiss_gsims.seismicity.cells import cells_at
from swiss_gsims.seismicity.exports import zone_names
from swiss_gsims.seismicity.fitting.building import Build
from swiss_gsims.seismicity.queries import mean_rates
from swiss_gsims.seismicity.rate_model import SMOOTHED_FIT, RateModel, ZoneFit

#: Year, magnitude, and whether the fit counts it, for each main shock.
History = tuple[Floats, Floats, Floats]


def write_zone_figures(
    model: RateModel, directory: Path, *, build: Build | None = None, progress: Progress = silent
) -> None:
    """Write rate_map.png and a figure for each fit. With the ``build`` they show the events too."""
    directory.mkdir(exist_ok=True)
    save_figure(rate_map(model), directory / "rate_map.png", dpi=140)
    taken = {"rate_map"}
    for done, fit in enumerate(model.fits):
        progress("Drawing zones", done, len(model.fits))
        stem = "smoothed" if fit.name == SMOOTHED_FIT else "zone_" + re.sub(r"[^\w-]", "_", fit.name)[:40]
        while stem.lower() in taken:
            stem += "_"
        taken.add(stem.lower())
        history = build.history(fit.name) if build else None
        save_figure(zone_figure(model, fit, history), directory / f"{stem}.png", dpi=110)


def rate_map(model: RateModel) -> Figure:
    """The mean annual rate for each 1,000 km², with the zones."""
    cells = cells_at(model.lon, model.lat, model.spacing)
    density = 1000 * mean_rates(model).sum(axis=1) / cells.area_km2
    top = int(np.ceil(np.log10(density.max())))
    steps = np.outer(10.0 ** np.arange(top - 4, top + 1), [1, 2, 5]).ravel()
    scale = colour_scale(
        steps[: np.searchsorted(steps, density.max()) + 1][-9:].round(12).tolist(), ramp=WARM
    )
    figure, (axes,) = new_map(frame_around(model.lon, model.lat))
    draw_values(axes, model.lon, model.lat, density, scale, smooth=False)
    for name in zone_names(model):
        outline = cells.subset(model.zone == name).outline()
        for line in shapely.get_parts(outline.boundary):
            axes.plot(*line.xy, color=BLUE, linewidth=0.6, zorder=5)
        lon, lat = outline.representative_point().coords[0]
        label = axes.text(lon, lat, name[:14], ha="center", va="center", size=8, zorder=6, parse_math=False)
        label.set_path_effects([withStroke(linewidth=1.5, foreground="white")])
    lowest = model.magnitudes[0] - model.bin_width / 2
    draw_legend(axes, scale, f"Earthquakes of Mw ≥ {lowest:.1f} a year in 1,000 km²")
    set_title(axes, f"Earthquake rates: {model.name}")
    add_footer(figure)
    return figure


def zone_figure(model: RateModel, fit: ZoneFit, history: History | None = None) -> Figure:
    """Completeness over time on the left, and the magnitude-frequency distribution on the right."""
    figure, (left, right) = new_figure(1, 2, size=(10.5, 4.4))
    title = "Smoothed seismicity" if fit.name == SMOOTHED_FIT else f"Zone {fit.name}"
    set_title(left, title, f"{sum(fit.counts):.0f} complete main shocks; those of each period in brackets")
    _draw_completeness(left, fit, history)
    mmax = ", ".join(f"{value:.2f}" for value in fit.mmax)
    set_title(right, "Recurrence", f"a = {fit.a:.2f}, b = {fit.b:.2f} ± {fit.sigma_b:.2f}, Mmax {mmax}")
    _draw_recurrence(right, model, fit)
    add_footer(figure)
    return figure


def _draw_completeness(axes: Axes, fit: ZoneFit, history: History | None) -> None:
    start, end, magnitude, _ = np.transpose(fit.periods)
    bottom, top = magnitude.min() - 0.6, max(fit.edges[-1], magnitude.max()) + 0.3
    years, levels = np.column_stack([start, end]).ravel(), np.repeat(magnitude, 2)
    gaps = 2 * np.flatnonzero(start[1:] > end[:-1]) + 2
    axes.plot(
        np.insert(years, gaps, np.nan),
        np.insert(levels, gaps, np.nan),
        color=BLUE,
        label="Complete above, where best observed",
    )
    backing = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.5}
    for first, last, level, events in fit.periods:
        # A short period has no room under it, so its count stands to the left.
        short = last - first < 0.06 * np.ptp(years)
        at, shift = (first, (-10, -2)) if short else ((first + last) / 2, (0, -11))
        style: dict[str, Any] = {"ha": "center", "size": 8, "color": BLUE, "bbox": backing}
        axes.annotate(f"({events:.0f})", (at, level), shift, textcoords="offset points", **style)
    if history is not None:
        year, size, counted = history
        for chosen, colour, label in (
            (counted < 0.5, "0.75", "Not counted"),
            (counted >= 0.5, INK, "Counted"),
        ):
            axes.plot(year[chosen], size[chosen], "o", markersize=3, color=colour, label=label, zorder=1.8)
    margin = 0.03 * np.ptp(years)
    axes.set(xlabel="Year", ylabel="Mw", xlim=(years[0] - margin, years[-1] + margin), ylim=(bottom, top))
    add_legend(axes, loc="best")


def _draw_recurrence(axes: Axes, model: RateModel, fit: ZoneFit) -> None:
    lower, counts, years = np.array(fit.edges[:-1]), np.array(fit.counts), np.array(fit.years)
    low, middle, high = np.array(fit.curves)
    axes.fill_between(
        lower, low, high, where=low > 0, color=BLUE, alpha=0.18, linewidth=0, label="16th to 84th percentile"
    )
    axes.plot(lower[middle > 0], middle[middle > 0], color=BLUE, label="Fit, middle Mmax")
    for top, label in ((min(fit.mmax), "Lowest and highest Mmax"), (max(fit.mmax), None)):
        magnitude = np.linspace(lower[0], top - 0.005, 200)
        line = 10 ** (fit.a - fit.b * magnitude) - 10 ** (fit.a - fit.b * top)
        axes.plot(magnitude, line, color=BLUE, linestyle="--", linewidth=0.8, label=label)
    if (where := model.zone == fit.name).any():
        rate = _from_above(mean_rates(model)[where].sum(axis=0))
        edges = model.magnitudes - model.bin_width / 2
        axes.plot(edges[rate > 0], rate[rate > 0], color=RED, label="Whole model, mean")
    if (seen := counts > 0.01).any():
        rate = np.divide(counts, years, out=np.zeros_like(counts), where=seen)
        error = np.sqrt(_from_above(rate / np.where(seen, years, 1)))[seen]
        style: dict[str, Any] = {"markersize": 3.5, "color": INK, "ecolor": MUTED, "elinewidth": 0.7}
        axes.errorbar(lower[seen], _from_above(rate)[seen], error, fmt="o", label="Observed, ± 1 σ", **style)
    axes.set_yscale("log")
    bottom = 10 ** (fit.a - fit.b * max(fit.mmax) - 1)
    axes.set(xlabel="Mw", ylabel="Earthquakes a year of at least this Mw", ylim=(bottom, 3 * high[0]))
    add_legend(axes, loc="lower left")


def _from_above(values: Floats) -> Floats:
    return np.cumsum(values[::-1])[::-1]
