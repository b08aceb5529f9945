"""Depths and location errors from a table, in kilometres."""

import re

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.catalogue.options import DepthUnit, spelt
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.table import Table

_KM_PER_UNIT = {"km": 1.0, "kilometers": 1.0, "kilometres": 1.0, "kilometer": 1.0}
_KM_PER_UNIT |= {"m": 1e-3, "meters": 1e-3, "metres": 1e-3, "meter": 1e-3}
_HIGHEST_KM, _CRUSTAL_KM, _DEEPEST_KM = -9.0, 70.0, 800.0
_UNKNOWN = -99, -99.9, -999, -9999, 999, 9999


def depth_unit(table: Table, option: DepthUnit | None) -> str:
    """The unit that the file states, else the option, else the only one that the depths allow."""
    if "depth" not in table:
        return option or "km"
    if stated := _stated_unit(table, "depth") or option:
        return stated
    depth = table.numbers("depth", default=np.nan)
    size = abs(depth[~np.isnan(depth) & (depth != 0) & ~np.isin(depth, _UNKNOWN)])
    if not len(size) or (size.max() <= _DEEPEST_KM and np.median(size) <= _CRUSTAL_KM):
        return "km"
    if np.mean(size > _DEEPEST_KM) >= 1 / 3 and np.mean(size <= _CRUSTAL_KM) <= 1 / 5:
        return "m"
    raise InputError(
        f"{table.where(int(np.nanargmax(abs(depth))))}: depths from {size.min():g} to {size.max():g} could "
        f"be metres, kilometres or a mix. Use one unit, and give m or km for {spelt('depth_unit')}."
    )


def read_depths(table: Table, unit: str) -> Floats:
    """Depths in km below sea level, NaN where unknown."""
    depth = table.numbers("depth", default=np.nan)
    unknown = np.isin(depth, _UNKNOWN if _KM_PER_UNIT[unit] == 1 else [-9999])
    depth = np.where(unknown, np.nan, depth * _KM_PER_UNIT[unit])
    problem = f"is not a possible depth in {unit}. Depths count downwards; check it and {spelt('depth_unit')}"
    table.refuse((depth < _HIGHEST_KM) | (depth > _DEEPEST_KM), "depth", problem)
    return depth.round(9)


def read_location_errors(table: Table, key: str, unit: str) -> Floats:
    """A column of errors in km. Unless it states a unit it has that of the depths."""
    errors = table.numbers(key, default=np.nan)
    factor = _KM_PER_UNIT[(key in table and _stated_unit(table, key)) or unit]
    return np.where(errors < 0, np.nan, errors * factor).round(9)


def _stated_unit(table: Table, key: str) -> str:
    unit = re.sub(r" +(b\.?s\.?l\.?|below.*)$", "", table.unit(key))
    if unit and unit not in _KM_PER_UNIT:
        raise InputError(
            f"{table.origin}: the unit of the column {table.names[key]!r} is unknown. Give it in [km] or [m]."
        )
    return unit
