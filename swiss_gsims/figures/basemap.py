"""Print maps: values at sites under lakes, borders and towns, with a legend. Any region of the world will do.

Axes are in degrees, so anything else is drawn on them with matplotlib's usual calls.
"""

from typing import Any

import numpy as np
import shapely
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colorbar import Colorbar
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.ticker import FuncFormatter, MaxNLocator

from swiss_gsims.arrays import Floats
from swiss_gsims.figures.colour_scales import ColourScale
from swiss_gsims.figures.style import INK, MUTED, new_figure
from swiss_gsims.geo.borders import Box, border_lines, cantonal_borders, lake_shores, swiss_border
from swiss_gsims.geo.sites import Sites
from swiss_gsims.products.frame import is_national, overlaps_switzerland, stretch, towns_in
from swiss_gsims.products.lattice import find_lattice

_HALO = [patheffects.withStroke(linewidth=1.8, foreground="white", alpha=0.85)]
_BACKGROUND, _WATER, _SHORE = "#f1f2f4", "#e3f1fb", "#4f86b5"


def new_map(box: Box, rows: int = 1, columns: int = 1, *, width: float = 7.5) -> tuple[Figure, list[Axes]]:
    """A figure of maps of ``box`` (see ``frame_around``) with borders, and room for a title and a legend."""
    west, south, east, north = box
    shape = np.clip((north - south) * stretch(box) / (east - west), 0.3, 1.2)
    height = rows * (shape * (width / columns - 0.55) + 0.75) + 1.1
    figure, panels = new_figure(rows, columns, size=(width, height))
    for axes in panels:
        draw_basemap(axes, box)
    return figure, panels


def draw_basemap(axes: Axes, box: Box) -> None:
    """Make ``axes`` a map of ``box``. Lakes and borders lie above whatever has a zorder up to 2."""
    west, south, east, north = box
    axes.set(xlim=(west, east), ylim=(south, north), aspect=stretch(box), facecolor=_BACKGROUND)
    axes.grid(visible=False)
    axes.spines[:].set(visible=True, color=MUTED, linewidth=0.6)
    axes.tick_params(labelsize=7, labelcolor=MUTED, length=2)
    for axis, sides in ((axes.xaxis, "EW"), (axes.yaxis, "NS")):
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(
            FuncFormatter(lambda at, _, sides=sides: f"{abs(at):g}°{sides[int(at < 0)]}")
        )
    cantons = LineCollection(cantonal_borders(box), colors=INK, alpha=0.35, linewidths=0.35, zorder=2.1)
    lakes = PolyCollection(
        lake_shores(box), facecolors=_WATER, edgecolors=_SHORE, linewidths=0.35, zorder=2.2
    )
    for landmarks in (cantons, lakes):
        axes.add_collection(landmarks, autolim=False)
    for line in border_lines(box):
        axes.plot(*line.T, color=MUTED, linewidth=0.5, zorder=3)
    if overlaps_switzerland(box):
        for ring in shapely.get_parts(swiss_border().boundary):
            axes.plot(*ring.xy, color=INK, linewidth=0.9, zorder=3)


def draw_values(
    axes: Axes, lon: Floats, lat: Floats, values: Floats, scale: ColourScale, *, smooth: bool = False
) -> None:
    """Colour a grid of sites as cells, or as contours if ``smooth``, and scattered sites as dots."""
    colours = colour_options(scale)
    lattice = find_lattice(lon, lat)
    if lattice is None:
        size = np.clip(4000 / len(lon), 12, 130)
        axes.scatter(lon, lat, c=values, s=size, edgecolors=INK, linewidths=0.5, zorder=4, **colours)
        return
    field = np.ma.masked_invalid(lattice.spread(values))
    axes.pcolormesh(lattice.lon, lattice.lat, field, shading="nearest", rasterized=True, zorder=1, **colours)
    if smooth and field.count():
        beyond = float(np.abs(field).max()) + max(map(abs, scale.edges))
        levels = [scale.edges[0] - beyond, *scale.edges, scale.edges[-1] + beyond]
        axes.contourf(lattice.lon, lattice.lat, field, levels=levels, colors=scale.colours, zorder=1.1)


def fade_abroad(axes: Axes) -> None:
    """On a map of all Switzerland, fade what lies outside the border. Other maps stay as they are."""
    (west, east), (south, north) = axes.get_xlim(), axes.get_ylim()
    if not is_national((west, south, east, north)):
        return
    for part in shapely.get_parts(shapely.box(west, south, east, north).difference(swiss_border())):
        rings = [Outline(np.asarray(ring.coords), closed=True) for ring in shapely.get_rings(part)]
        outline = Outline.make_compound_path(*rings)
        axes.add_patch(PathPatch(outline, facecolor="white", alpha=0.62, linewidth=0, zorder=2))


def draw_towns(axes: Axes, towns: Sites | None = None, *, most: int = 16, size: float = 7.5) -> None:
    """Mark and name places, by default the main Swiss towns. A name that would cover another is left out."""
    (west, east), (south, north) = axes.get_xlim(), axes.get_ylim()
    places = towns_in((west, south, east, north), towns, most=most)
    if towns is None:
        axes.plot(places.lon, places.lat, "o", ms=size * 0.4, mfc=INK, mec="white", mew=0.5, zorder=5)
    for lon, lat, name in zip(places.lon, places.lat, places.names, strict=True):
        side = -1 if lon > east - 0.1 * (east - west) else 1
        axes.annotate(
            name if len(name) <= 30 else name[:29] + "…",
            (lon, lat),
            (side * (3 if towns is None else 7), 3),
            textcoords="offset points",
            ha="left" if side > 0 else "right",
            fontsize=size,
            color=INK,
            path_effects=_HALO,
            parse_math=False,
            in_layout=False,
            zorder=6,
        )


def draw_legend(
    axes: Axes | list[Axes], scale: ColourScale, label: str, *, ends: tuple[str, str] = ("low", "high")
) -> Colorbar:
    """A colour bar under one or several maps, with words at its two ends."""
    panels = axes if isinstance(axes, list) else [axes]
    ticks = scale.edges[:: 2 if len(scale.edges) > 14 else 1]
    bar = panels[0].figure.colorbar(
        ScalarMappable(**colour_options(scale)),
        ax=panels,
        location="bottom",
        ticks=ticks,
        format=FuncFormatter(lambda value, _: f"{value:g}"),
        aspect=42,
        shrink=0.7,
        pad=0.02,
    )
    bar.set_label(label, fontsize=8.5, color=INK, parse_math=False)
    bar.ax.tick_params(which="both", labelsize=7.5, color=MUTED, labelcolor=INK, length=2)
    bar.ax.spines[:].set(edgecolor=MUTED, linewidth=0.5)
    for word, x, side in zip(ends, (-0.06, 1.06), ("right", "left"), strict=True):
        bar.ax.text(x, 0.5, word, transform=bar.ax.transAxes, ha=side, va="center", fontsize=8.5, color=INK)
    return bar


def colour_options(scale: ColourScale) -> dict[str, Any]:
    """A scale as matplotlib's keywords."""
    norm = BoundaryNorm(scale.edges, len(scale.colours), extend="both")
    return {"cmap": ListedColormap(list(scale.colours)), "norm": norm}
