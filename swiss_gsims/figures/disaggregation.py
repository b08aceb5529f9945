"""Which earthquakes make the hazard at a site (Wiemer et al. 2016, section 7.5)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.arrays import Floats
from swiss_gsims.figures import colour_scales as scales
from swiss_gsims.figures.basemap import colour_options, draw_legend
from swiss_gsims.figures.style import INK, add_legend, new_figure, set_heading, set_title
from swiss_gsims.products.choices import Measure, years_text
from swiss_gsims.products.places import Place
from swiss_gsims.results.disaggregation import Disaggregation

_SHARES = scales.colour_scale((0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10), scales.PURPLES)
_DISTANCES = {"rrup": "Distance to the rupture (km)", "rjb": "Joyner-Boore distance (km)"}
#: The distances shown hold this much of the hazard.
_SHOWN = 0.99


def disaggregation_figure(found: Disaggregation) -> Figure:
    """Shares by magnitude and distance together, and by each of them stacked by epsilon."""
    figure, (plane, by_magnitude, by_distance) = new_figure(1, 3, size=(11.5, 4.9), width_ratios=(1.35, 1, 1))
    measure, place = Measure(found.imt), Place(found.site, 0, found.lon, found.lat)
    level = (
        f"{measure.name} = {found.level:.3g} {measure.unit}, return period {years_text(found.return_period)}"
    )
    set_heading(figure, f"Disaggregation: {place.title}", level)
    percent, distance = 100 * found.shares, _DISTANCES[found.distance_measure]
    farthest = found.distance_edges[1:][np.argmax(found.shares.sum(axis=(0, 2)).cumsum() >= _SHOWN)]

    _draw_plane(plane, found)
    plane.set(xlim=(0, farthest), xlabel=distance, ylabel="Magnitude (Mw)")
    _stack(by_magnitude, found.magnitude_edges, percent.sum(axis=1), found.epsilon_edges)
    by_magnitude.set(xlabel="Magnitude (Mw)")
    set_title(by_magnitude, "By magnitude")
    _stack(by_distance, found.distance_edges, percent.sum(axis=0), found.epsilon_edges)
    by_distance.set(xlim=(0, farthest), xlabel=distance)
    set_title(by_distance, "By distance")
    add_legend(by_distance, loc="upper right", reverse=True)
    return figure


def _draw_plane(axes: Axes, found: Disaggregation) -> None:
    shares = np.ma.masked_less(100 * found.shares.sum(axis=2), 0.005)
    axes.pcolormesh(found.distance_edges, found.magnitude_edges, shares, **colour_options(_SHARES))
    for name, marker, (magnitude, distance, epsilon) in (
        ("mode", "o", found.mode),
        ("mean", "D", found.mean),
    ):
        label = f"{name}: M {magnitude:.1f}, {distance:.3g} km, ε {epsilon:.1f}"
        axes.plot(distance, magnitude, marker, markerfacecolor="white", markeredgecolor=INK, label=label)
    add_legend(axes, loc="lower right")
    draw_legend(axes, _SHARES, "Share in %")
    set_title(axes, "By magnitude and distance")


def _stack(axes: Axes, edges: Floats, percent: Floats, epsilons: Floats) -> None:
    """Bars of (bins, epsilons), stacked by epsilon."""
    colours = scales.colour_scale(
        epsilons[1:-1].tolist(), ("#1b3f80", "#8fb3dd", "#f0b27a", "#8f1720")
    ).colours
    bottoms = percent.cumsum(axis=1) - percent
    for index, colour in enumerate(colours):
        label = f"ε from {epsilons[index]:.3g} to {epsilons[index + 1]:.3g}".replace("-", "−")
        bars = edges[:-1], percent[:, index], np.diff(edges), bottoms[:, index]
        axes.bar(*bars, align="edge", color=colour, edgecolor="white", linewidth=0.4, label=label)
    axes.set(ylabel="Share in %", ylim=(0, 1.08 * percent.sum(axis=1).max()))
