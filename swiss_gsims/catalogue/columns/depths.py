"""Depths and location errors from a table, in kilometres."""

import re
import warnings

import numpy as np

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.catalogue.options import DepthUnit, spelt
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.placeholders import is_spike, looks_like_placeholder, without_placeholders
from swiss_gsims.files.tabular.table import Table

_UNITS = dict.fromkeys(("km", "kilometers", "kilometres", "kilometer"), "km")
_UNITS |= dict.fromkeys(("m", "meters", "metres", "meter"), "m")
_KM_PER_UNIT = {"km": 1.0, "m": 1e-3}
_HIGHEST_KM, _CRUSTAL_KM, _DEEPEST_KM = -8.9, 70.0, 800.0
_LARGEST_ERROR_KM = 98.0
#: A spike at zero is named if it has this share of the depths. Locators put a few events there too.
_SHARE_AT_ZERO = 0.1


def depth_unit(table: Table, option: DepthUnit | None) -> str:
    """The unit that the file states, else the option, else the only one that the depths allow.

    The option overrules the file unless the depths bear the file out, since one option holds for all files.
    """
    if "depth" not in table:
        return option or "km"
    depth = table.numbers("depth", default=np.nan)
    size = abs(depth[~np.isnan(depth) & (depth != 0) & ~(looks_like_placeholder(depth) & (abs(depth) > 10))])
    stated, evident, name = _stated_unit(table, "depth"), _evident_unit(size), table.names["depth"]
    if stated and option and option != stated:
        if evident == stated:
            _warn(table, f"depths are read in {stated}, not {option}: both {name!r} and its values say so.")
            return stated
        _warn(table, f"{name!r} states {stated}, but depths are read in {option}, as the option says.")
        return option
    if stated == "m" and not option and len(size) > 1 and size.max() <= _CRUSTAL_KM:
        _warn(table, f"{name!r} states m, but no depth exceeds {size.max():g}. Check {spelt('depth_unit')}.")
    if unit := stated or option or evident:
        return unit
    raise InputError(
        f"{table.where(int(np.nanargmax(abs(depth))))}: depths from {size.min():g} to {size.max():g} could "
        f"be metres, kilometres or a mix. Use one unit, and give m or km for {spelt('depth_unit')}."
    )


def read_depths(table: Table, unit: str, needed: Bools) -> Floats:
    """Depths in km below sea level, NaN where unknown. ``needed`` are the rows that will be kept."""
    written = table.numbers("depth", default=np.nan)
    depth = written * _KM_PER_UNIT[unit]
    suspect = looks_like_placeholder(written) | looks_like_placeholder(depth) | (written == -1)
    others = depth[~suspect & ~np.isnan(depth)]
    # A depth of 99 km or of -1 km is real only among others like it.
    real = (
        _HIGHEST_KM if (others < 0).any() else 0,
        _DEEPEST_KM if (others > _CRUSTAL_KM).any() else _CRUSTAL_KM,
    )
    lone_minus_one = (written == -1) & (np.sum(written == -1) == 1)
    depth[suspect & ~lone_minus_one & ((depth < real[0]) | (depth > real[1]))] = np.nan
    problem = f"is not a possible depth in {unit}. Depths count downwards; check it and {spelt('depth_unit')}"
    table.refuse((depth < _HIGHEST_KM) | (depth > _DEEPEST_KM), "depth", problem)
    kept = depth[needed & ~np.isnan(depth)]
    if (zeros := np.sum(kept == 0)) >= max(2, _SHARE_AT_ZERO * len(kept)) and is_spike(kept, 0, 1):
        _warn(
            table, f"{zeros:,} of {len(kept):,} depths are exactly 0. If that means unknown, empty the cells."
        )
    return depth.round(9)


def read_location_errors(table: Table, key: str, unit: str) -> Floats:
    """A column of errors in km. Unless it states a unit it has that of the depths."""
    factor = _KM_PER_UNIT[(key in table and _stated_unit(table, key)) or unit]
    errors = without_placeholders(table.numbers(key, default=np.nan), (0, _LARGEST_ERROR_KM / factor))
    errors = without_placeholders(errors * factor, (0, _LARGEST_ERROR_KM))
    # A depth that was held fixed has an error of 0; an epicentre has not.
    return np.where((errors < 0) | ((errors == 0) & (key != "depth_error")), np.nan, errors).round(9)


def _evident_unit(size: Floats) -> str:
    if not len(size) or (size.max() <= _DEEPEST_KM and np.median(size) <= _CRUSTAL_KM):
        return "km"
    return "m" if np.mean(size > _DEEPEST_KM) >= 1 / 3 and np.mean(size <= _CRUSTAL_KM) <= 1 / 5 else ""


def _stated_unit(table: Table, key: str) -> str:
    unit = re.sub(r" +(b\.?s\.?l\.?|below.*)$", "", table.unit(key))
    if unit and unit not in _UNITS:
        raise InputError(
            f"{table.origin}: the unit of the column {table.names[key]!r} is unknown. Give it in [km] or [m]."
        )
    return _UNITS.get(unit, "")


def _warn(table: Table, message: str) -> None:
    warnings.warn(f"{table.origin}: {message}", InputWarning, stacklevel=3)
