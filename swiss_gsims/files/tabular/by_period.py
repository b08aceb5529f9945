"""Tables with one row a period: Vs-κ factors, small-magnitude coefficients and fitted simulations."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.tabular.table import Table
from swiss_gsims.imt import PEAK_PERIODS

#: Of the tables that have a ``version`` column. A table without one is version 1.
VERSION = 1
#: The oscillators, in s, of the tables that are written.
PERIODS = np.array(
    [0.01, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 7.5, 10]
)
DISTANCES = ("rrup", "rjb", "rhypo", "repi")


def refuse_newer(table: Table) -> None:
    """Refuse one of our tables if a later release has marked it with a higher ``version``."""
    newer = table.numbers("version", default=VERSION) > VERSION
    table.refuse(newer, "version", f"is newer than this release's {VERSION}. Upgrade swiss-gsims")


def read_by_period(
    path: str | Path, required: Sequence[str], optional: Sequence[str] = ()
) -> tuple[Floats, Table]:
    """The ascending periods in s and the rows in that order. PGA may be written as 0 or by name."""
    columns = {"period": "t periode imt", "version": ""} | dict.fromkeys((*required, *optional), "")
    table = read_table(path, columns)
    refuse_newer(table)
    table.require("period", *required)
    for name, period in PEAK_PERIODS.items():
        table.cells["period"][[cell.upper() == name for cell in table.text("period")]] = f"{period:g}"
    periods = table.numbers("period", high=100)
    table.refuse((periods < 0) & (periods != -1), "period", "is negative. Give seconds, and 0 for PGA")
    order = np.argsort(periods, kind="stable")
    table, periods = table.select(order), periods[order]
    table.refuse(np.diff(periods, prepend=-np.inf) == 0, "period", "is listed twice. Keep one row")
    return periods, table


def distance_measure(table: Table) -> str | None:
    """The one measure of distance that the table's ``distance`` column names, if it has one."""
    if "distance" not in table:
        return None
    measures = {name.lower() for name in table.text("distance")}
    if len(measures) > 1 or not measures <= set(DISTANCES):
        raise InputError(
            f"{table.origin}: distance must be one of {', '.join(DISTANCES)}, alike in every row."
        )
    return measures.pop()
