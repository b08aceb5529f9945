"""Magnitudes from a table, with the scale that each is on."""

import re
import warnings
from collections import Counter

import numpy as np

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.catalogue.columns.names import SCALE_COLUMNS
from swiss_gsims.catalogue.options import ReadOptions, spelt
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.files.tabular.numbers import is_missing
from swiss_gsims.files.tabular.table import Table, Texts

_RANGE = -6.0, 9.7
_UNKNOWN = -9, -9.9, -9.99, -99, -99.9, -999, -9999, 9.9, 9.99, 99, 99.9, 999
_SCALES = {"Mw": re.compile(r"mw(w|c|b|r|p|spec)?|momentmagnitude"), "ML": re.compile(r"ml(h|hc|v|c|r)?")}


def read_magnitudes(table: Table, options: ReadOptions) -> tuple[Floats, Texts]:
    """Each row's magnitude and type as written: from an Mw column if it can, else from the next best."""
    keys = [key for key in ("mw", "magnitude", "ml", "ms", "mb", "md") if key in table]
    if not keys or options.columns.get("magnitude"):
        table.require("magnitude")
        keys = ["magnitude"]
    values, types = np.full(len(table), np.nan), np.full(len(table), "", dtype=object)
    for key in keys:
        column = table.numbers(key, default=np.nan, usual=_RANGE)
        column[np.isin(column, _UNKNOWN)] = np.nan
        taken = np.isnan(values) & ~np.isnan(column)
        impossible = (column < _RANGE[0]) | (column > _RANGE[1])
        table.refuse(taken & impossible, key, "is not a possible magnitude. Correct it or leave it empty")
        values[taken] = column[taken]
        types[taken] = _stated_types(table)[taken] if key == "magnitude" else SCALE_COLUMNS[key]
    return values, types


def treatments(table: Table, types: Texts, needed: Bools, options: ReadOptions) -> Texts:
    """For each row ``Mw``, ``ML`` or ``drop``. A ``needed`` row on a scale we cannot convert is refused."""
    chosen: dict[str, str] = {simplify(name): choice for name, choice in options.treat_magnitudes.items()}
    if options.magnitude_type:
        chosen[""] = options.magnitude_type
    elif "" not in chosen and needed.any() and (types == "").all():
        chosen[""] = "Mw"
        warnings.warn(
            f"{table.origin}: states no magnitude type, so its magnitudes are taken as Mw. "
            f"Give Mw or ML for {spelt('magnitude_type')}.",
            InputWarning,
            stacklevel=2,
        )
    by_type = {name: chosen.get(simplify(name)) or _scale(name) for name in set(types)}
    result = np.array([by_type[name] for name in types], dtype=object)
    if (unknown := needed & (result == "")).any():
        raise _unknown_type_error(table, types, unknown)
    return np.where(result == "", "drop", result)


def _scale(name: str) -> str:
    return next((scale for scale, pattern in _SCALES.items() if pattern.fullmatch(simplify(name))), "")


def _stated_types(table: Table) -> Texts:
    """From the type column, or from a name such as ``Magnitude (ML)``."""
    unit = table.unit("magnitude")
    in_name = (
        _scale(unit) or _scale(table.names["magnitude"]) or (unit if re.fullmatch(r"m\w+", unit) else "")
    )
    return np.array([in_name if is_missing(name) else name for name in table.text("magnitude_type")], object)


def _unknown_type_error(table: Table, types: Texts, unknown: Bools) -> InputError:
    row = int(unknown.argmax())
    name = types[row][:40]
    counts = ", ".join(f"{n} of {kind[:40]!r}" for kind, n in Counter(types[unknown]).most_common(8))
    if not name:
        return InputError(
            f"{table.where(row)}: the magnitude type is missing. Give Mw or ML for "
            f"{spelt('magnitude_type')}, which holds for every row without one."
        )
    return InputError(
        f"{table.where(row)}: the magnitude type {name!r} has no conversion to Mw (the file has {counts}). "
        f"Give {name}=Mw, {name}=ML or {name}=drop for {spelt('treat_magnitudes')}."
    )
