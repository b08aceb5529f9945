"""Uniform hazard spectra: beside SIA 261, or of two runs."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.arrays import Floats
from swiss_gsims.figures.site_panels import draw_spectrum_line, draw_statistics, period_axis, place_panels
from swiss_gsims.figures.style import BLUE, INK, MUTED, RED, add_legend
from swiss_gsims.products.choices import (
    Statistic,
)
from swiss_gsims.products.comparison import SpectraPair
from swiss_gsims.products.spectra import PlaceSpectra
from swiss_gsims.site import sia261

_EDITION_STYLES = {2003: {"color": MUTED, "linestyle": "--"}, 2020: {"color": INK}}


def spectra_figure(spectra: PlaceSpectra) -> Figure:
    """A panel for each place, with percentile bands and the code's spectra."""
    places = spectra.places
    title = "Uniform hazard spectr" + ("a" if len(places) > 1 else "um")
    figure, panels = place_panels(places, title, spectra.return_period.label.capitalize())
    for index, axes in enumerate(panels):
        at_place = {statistic: values[index] for statistic, values in spectra.values.items()}
        _draw_spectrum(axes, spectra.periods, at_place, spectra.code)
        converted = "\nhazard on rock of 800 m/s" * spectra.is_converted
        axes.set_ylabel(f"Spectral acceleration (g), 5 % damping{converted}")
    add_legend(panels[0], loc="upper right", fontsize=8.5 if len(places) < 3 else 7)
    return figure


def spectra_pair_figure(pair: SpectraPair) -> Figure:
    """A panel for each place, with the spectra of two runs."""
    figure, panels = place_panels(pair.places, "Spectra of two runs", pair.subtitle.capitalize())
    for axes, *spectra in zip(panels, pair.old, pair.new, strict=True):
        pga = period_axis(axes, pair.periods)
        for values, label, colour, marker in zip(spectra, pair.labels, (BLUE, RED), "os", strict=True):
            style = {"label": label, "color": colour, "marker": marker, "markersize": 3}
            draw_spectrum_line(axes, pair.periods, values, pga, **style)
        axes.set(ylabel="Spectral acceleration (g)", ylim=(0, None))
    add_legend(panels[0], loc="upper right")
    return figure


def _draw_spectrum(
    axes: Axes, periods: Floats, spectra: Mapping[Statistic, Floats], code: tuple[str, str] | None
) -> None:
    spectral = periods > 0
    draw_statistics(
        axes, periods[spectral], {s: y[spectral] for s, y in spectra.items()}, marker="o", markersize=3
    )
    pga = period_axis(axes, periods)
    if not spectral[0]:
        bar = np.array([pga / 1.08, pga * 1.08])
        draw_statistics(axes, bar, {s: y[[0, 0]] for s, y in spectra.items()}, labelled=False)
    if code:
        zone, ground = code
        fine = sia261.drawing_periods(ground)[int(spectral[0]) :]
        for edition, style in _EDITION_STYLES.items():
            label = (
                f"SIA 261:{edition}, {zone[:2] if edition == 2003 and zone < 'Z2' else zone}, class {ground}"
            )
            values = sia261.elastic_spectrum(fine, zone, ground, edition)
            draw_spectrum_line(axes, fine, values, pga, label=label, linewidth=1.3, **style)
    axes.set_ylim(0, axes.get_ylim()[1] * 1.12)
