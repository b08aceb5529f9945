"""What a map shows: columns of values at the same sites, each of which is drawn as one panel."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.sites import Sites


@dataclass(frozen=True, eq=False)
class Layer:
    """One column of the table, and its map."""

    column: str
    values: Floats
    quantity: str  #: picks the colour scale
    legend: str
    title: str = ""
    ends: tuple[str, str] = ("low", "high")
    factor: float = 1.0  #: from the table's unit to the legend's
    smooth: bool = True


@dataclass(frozen=True, eq=False)
class MapSet:
    """One or several maps of the same sites."""

    name: str  #: of the files
    heading: tuple[str, str]  #: title and subtitle
    sites: Sites
    layers: Sequence[Layer]
    note: str

    @property
    def table(self) -> pd.DataFrame:
        sites = self.sites
        table = pd.DataFrame(
            {"lon": sites.lon, "lat": sites.lat} | ({"name": sites.names} if sites.names else {})
        )
        return table.assign(**{layer.column: np.asarray(layer.values, dtype=float) for layer in self.layers})


def percent_change(new: Floats, old: Floats) -> Floats:
    """By how many percent ``new`` lies above ``old``; NaN where either is zero, which marks no value."""
    return 100 * (ratio(new, old) - 1)


def ratio(upper: Floats, lower: Floats) -> Floats:
    return np.divide(upper, lower, out=np.full(np.shape(upper), np.nan), where=(upper > 0) & (lower > 0))


def change_layer(column: str, title: str, new: Floats, old: Floats) -> Layer:
    values = percent_change(new, old)
    return Layer(f"{column}_percent", values, "change", "Difference in %", title, ("lower", "higher"))
