"""Draws a table of GSIM predictions as a trellis."""

import textwrap
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.figures.style import INK, PALETTE, log_axis, new_figure, set_heading
from swiss_gsims.products.choices import Measure

_AXES = {"distance_km": "Distance (km)", "magnitude": "Magnitude (Mw)", "period_s": "Period (s)"}
_PANELS = {"distance_km": "{:g} km", "magnitude": "Mw {:g}", "imt": "{}"}
_DASHES = ("-", "--", ":")


@dataclass(frozen=True)
class Trellis:
    """The table's columns for the two axes, and for the rows and columns of panels."""

    x: str
    y: str
    rows: str
    columns: str


_LAYOUTS = {
    "distance": Trellis("distance_km", "median", "imt", "magnitude"),
    "magnitude": Trellis("magnitude", "median", "imt", "distance_km"),
    "period": Trellis("period_s", "median", "magnitude", "distance_km"),
    "sigma": Trellis("period_s", "sigma", "magnitude", "distance_km"),
}


def trellis_figure(name: str, table: pd.DataFrame, subject: str) -> Figure:
    """One line for each GSIM, coloured by its model, and the weighted mean if there are weights."""
    layout = _LAYOUTS[name]
    rows, columns = table[layout.rows].unique(), table[layout.columns].unique()
    size = max(3.1 * len(columns), 6) + 2.2, 2.6 * len(rows) + 1.9
    figure, panels = new_figure(len(rows), len(columns), size=size, sharex=True, sharey="row")
    what = "Sigma" if layout.y == "sigma" else "Median"
    set_heading(figure, subject, f"{what} against {_AXES[layout.x].split()[0].lower()}")
    models = list(table["model"].unique())
    for (i, j), axes in np.ndenumerate(np.reshape(np.array(panels), (len(rows), len(columns)))):
        shown = table[(table[layout.rows] == rows[i]) & (table[layout.columns] == columns[j])]
        _draw_panel(axes, shown, layout, models)
        title = f"{_PANELS[layout.rows].format(rows[i])}, {_PANELS[layout.columns].format(columns[j])}"
        axes.set_title(title, loc="left", fontsize=9.5, color=INK)
        median = Measure(rows[i]).label if layout.rows == "imt" else "SA in g"
        axes.set(xlabel=_AXES[layout.x], ylabel="Sigma of ln SA" if layout.y == "sigma" else median)
        axes.label_outer()
    handles = {str(line.get_label()): line for axes in panels for line in axes.lines}
    legend = figure.legend(handles.values(), handles, loc="outside right center", frameon=False, fontsize=8.5)
    for text in legend.get_texts():
        text.set(parse_math=False, text=textwrap.fill(text.get_text(), 24))
    return figure


def _draw_panel(axes: Axes, table: pd.DataFrame, layout: Trellis, models: list[str]) -> None:
    weighted = table["weight"].notna().all()
    for _, line in table.groupby("gsim", sort=False):
        model, phi_ss = line[["model", "phi_ss"]].iloc[0]
        turn, index = divmod(models.index(model), len(PALETTE))
        colour, dash = PALETTE[index], _DASHES[(turn + (phi_ss == "rm13")) % len(_DASHES)]
        label = model[:90] if phi_ss in ("", "average") else f"{model}, φSS {phi_ss}"
        width = 0.9 if weighted else 1.6
        axes.plot(line[layout.x], line[layout.y], color=colour, linestyle=dash, lw=width, label=label)
    if weighted:
        _draw_mean(axes, table, layout)
    log_axis(axes, "x" * (layout.x != "magnitude") + "y" * (layout.y == "median"))
    axes.margins(x=0)


def _draw_mean(axes: Axes, table: pd.DataFrame, layout: Trellis) -> None:
    """Medians are averaged as logarithms. The mean is left out where a branch has no value."""
    logarithmic = layout.y == "median"
    values = np.log(table[layout.y]) if logarithmic else table[layout.y]
    sums = table.assign(term=values * table["weight"]).groupby(layout.x)[["term", "weight"]].sum()
    mean = sums["term"].where(np.isclose(sums["weight"], 1))
    axes.plot(
        sums.index, np.exp(mean) if logarithmic else mean, color=INK, linewidth=2, label="weighted mean"
    )
