"""Each branch of the GSIM logic tree against the mean hazard."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.figures.style import INK, PALETTE, add_legend, new_figure, set_heading, set_title
from swiss_gsims.products.branches import BranchRatios
from swiss_gsims.products.places import Place

_MARKERS = "osD^"


def branches_figure(ratios: BranchRatios) -> Figure:
    """A panel for each tectonic region, with a mark for each branch and place."""
    study, places, tables = ratios.study, ratios.places, ratios.tables
    regions = tables[0].groupby("region", sort=False)
    columns = min(regions.ngroups, 2)
    rows = -(-regions.ngroups // columns)
    height = 1.6 + rows * (1.0 + 0.135 * regions.size().max())
    figure, panels = new_figure(rows, columns, size=(11, height), sharex=True)
    set_heading(figure, "Each branch against the mean", study.subtitle)
    for axes, (region, rows_of_region) in zip(panels, regions, strict=False):
        set_title(axes, str(region))
        _draw_region(axes, places, [table.loc[rows_of_region.index] for table in tables])
    for unused in panels[regions.ngroups :]:
        unused.remove()
    panels[0].set_xlim(left=0)
    add_legend(panels[0], loc="lower right", frameon=True)
    return figure


def _draw_region(axes: Axes, places: Sequence[Place], tables: Sequence[pd.DataFrame]) -> None:
    lines = np.arange(len(tables[0]))
    axes.axvline(1, color=INK, linewidth=0.9)
    for index, (place, table) in enumerate(zip(places, tables, strict=True)):
        style = _MARKERS[index % len(_MARKERS)]
        axes.plot(
            table["over_mean"], lines, style, color=PALETTE[index % len(PALETTE)], ms=4, label=place.title
        )
    axes.set_yticks(lines, [name[:60] for name in tables[0]["gsim"]], fontsize=6.5, parse_math=False)
    axes.set(ylim=(len(lines) - 0.4, -0.6), xlabel="Branch over mean")
    axes.tick_params(labelbottom=True)
