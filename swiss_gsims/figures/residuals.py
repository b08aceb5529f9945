"""The figure of a GSIM's residuals against magnitude and distance."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.calibration.residuals.analysis import MeasureResiduals, ModelResiduals
from swiss_gsims.calibration.residuals.small_magnitude_fit import R_REF
from swiss_gsims.figures.style import (
    MUTED,
    RED,
    add_footer,
    add_legend,
    log_axis,
    new_figure,
    set_title,
)
from swiss_gsims.files.tabular.table import Texts
from swiss_gsims.imt import imt_at

_MOST_ROWS = 4


def residual_figure(model: ModelResiduals, stations: Texts) -> Figure:
    """The three kinds of residual for a few of the IMTs that could be split."""
    split = [period for period, measure in model.by_period.items() if measure.partition]
    shown = [
        split[index] for index in np.unique(np.linspace(0, len(split) - 1, _MOST_ROWS).round().astype(int))
    ]
    figure, panels = new_figure(len(shown), 3, size=(11, 0.8 + 2.5 * len(shown)), sharey=True)
    for row, period in enumerate(shown):
        _draw_residuals(panels[3 * row : 3 * row + 3], model, period, model.by_period[period], stations)
    add_footer(figure, f"{model.name[:140]}. Residuals are ln observed − ln predicted.")
    return figure


def _draw_residuals(
    panels: list[Axes], model: ModelResiduals, period: float, measure: MeasureResiduals, stations: Texts
) -> None:
    events, sites, records = panels
    parts, rows = measure.partition, measure.recorded
    assert parts is not None
    magnitudes = model.magnitudes[rows]
    events.plot(magnitudes, parts.between_event + parts.coefficients[0], ".", markersize=4)
    if fit := measure.small_magnitude:
        span = np.linspace(magnitudes.min(), magnitudes.max())
        for distance, dash in ((R_REF, "-"), (float(np.median(model.distances[rows])), "--")):
            events.plot(
                span, -fit.delta(span, distance), dash, color=RED, label=f"eq. 4 at {distance:.0f} km"
            )
        add_legend(events)
    events.set(xlabel="Mw", ylabel="Residual")
    set_title(
        events,
        f"{imt_at(period)}: earthquakes",
        f"with the bias of {parts.coefficients[0]:+.2f}; τ = {parts.tau:.2f}",
    )
    sites.plot(np.sort(parts.site[np.unique(stations[rows], return_index=True)[1]]), ".", markersize=4)
    sites.set_xlabel("Stations, sorted")
    set_title(sites, "Sites", f"φS2S = {parts.phi_s2s:.2f}")
    records.plot(np.maximum(model.distances[rows], 1), parts.single_station, ".", markersize=2, alpha=0.5)
    log_axis(records, "x")
    records.set_xlabel(f"{model.measure} (km)")
    set_title(records, "Single station", f"φSS = {parts.phi_ss:.2f}")
    for axes in panels:
        axes.axhline(0, color=MUTED, linewidth=0.8)
