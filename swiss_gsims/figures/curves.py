"""Hazard curves with their percentile bands."""

import numpy as np
from matplotlib.figure import Figure

from swiss_gsims.figures.site_panels import draw_statistics, place_panels
from swiss_gsims.figures.style import MUTED, add_legend, log_axis
from swiss_gsims.products.choices import ReturnPeriod, years_text
from swiss_gsims.products.curves import PlaceCurves

#: The lowest annual rate that figures show, unless the job asks for a lower one.
_RAREST = 2e-5


def curves_figure(hazard: PlaceCurves) -> Figure:
    """A panel for each place, with a dotted line at each return period of the job."""
    span, title = hazard.investigation_time, "Hazard curve" + "s" * (len(hazard.places) > 1)
    figure, panels = place_panels(hazard.places, title, hazard.measure.name)
    lowest = min([_RAREST * span, *(poe / 2 for poe in hazard.poes)])
    for axes, curves in zip(panels, hazard.curves, strict=True):
        draw_statistics(axes, hazard.levels, {key: np.maximum(poes, 1e-30) for key, poes in curves.items()})
        log_axis(axes, "xy")
        axes.set(xlabel=hazard.measure.label, ylabel=f"Probability of exceedance in {years_text(span)}")
        axes.set(ylim=(lowest, 1.1), xmargin=0)
        for poe in hazard.poes:
            axes.axhline(poe, color=MUTED, linewidth=0.5, linestyle=":")
            label = years_text(ReturnPeriod.of(poe, span).years)
            place = axes.get_yaxis_transform()
            axes.text(1, poe, label, transform=place, ha="right", va="bottom", fontsize=7, color=MUTED)
    add_legend(panels[0], loc="lower left")
    return figure
