"""Origin times from a table: in parts, as text, or as decimal years."""

import re
import warnings

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.catalogue.columns.date_text import month_number, parse_date, parse_time_of_day
from swiss_gsims.catalogue.events import (
    DAY,
    HOUR,
    MONTH,
    SECOND,
    TIME_PARTS,
    YEAR,
    Times,
    from_decimal_year,
)
from swiss_gsims.catalogue.options import DateOrder, spelt
from swiss_gsims.errors import InputWarning
from swiss_gsims.files.tabular.numbers import is_missing
from swiss_gsims.files.tabular.table import Table

# Bulletins round up to 24 h, 60 min or 61 s, which carry over.
_LIMITS = (100, 9999), (1, 12), (1, 31), (0, 24), (0, 60), (0, 61.999999)
_UNKNOWN = -1, -9, -99, 99
_OFFSET, _MARK = 6, 7
_LAST_JULIAN_YEAR = 1900


def read_times(table: Table, date_order: DateOrder | None) -> tuple[Times, Ints]:
    """Times in UTC (NaT without a year), and the index in `TIME_PARTS` of the finest known part of each."""
    parts, keys = _written_parts(table, date_order)
    parts[:, MONTH:HOUR][parts[:, MONTH:HOUR] == 0] = np.nan
    for index, (name, (low, high)) in enumerate(zip(TIME_PARTS, _LIMITS, strict=True)):
        value = parts[:, index]
        mend = "Write years in full" if index == YEAR else "Correct it"
        table.refuse((value < low) | (value > high), keys[index], f"has an impossible {name}. {mend}")
        if index < SECOND and (index > YEAR or keys[MONTH] in table):
            table.refuse(value % 1 > 0, keys[index], f"is not a whole {name}. Correct it")
    known = np.cumprod(~np.isnan(parts[:, :_OFFSET]), axis=1).astype(bool)
    year, month, day, hour, minute, second = np.where(known, parts[:, :_OFFSET], [1970, 1, 1, 0, 0, 0]).T
    seconds = (hour - parts[:, _OFFSET]) * 3600 + minute * 60 + second
    time = _dates(table, keys[DAY], year.astype(int), month, day) + np.rint(seconds * 1e6).astype("m8[us]")
    precision = known.sum(axis=1) - 1
    if (year % 1).any():
        time, precision = from_decimal_year(year).astype("M8[s]").astype("M8[us]"), np.full(len(year), DAY)
    if "precision" in table:
        stated = table.text("precision")
        for index, name in enumerate(TIME_PARTS):
            precision[stated == name] = index
    time[~known[:, YEAR]] = np.datetime64("NaT")
    _warn_of_doubts(table, time)
    return time, precision


def _written_parts(table: Table, date_order: DateOrder | None) -> tuple[Floats, list[str]]:
    """A `Written` for each row, and the key of the column that each of the six parts comes from."""
    if not any(key in table for key in ("year", "date", "time")):
        table.require("time", "date", "year")
    parts = np.zeros((len(table), 8))
    keys = list(TIME_PARTS)
    texts = [key for key in ("date", "time") if key in table and (key, "day" in table) != ("date", True)]
    for index, key in enumerate(TIME_PARTS):
        # French and Italian call both the hour and the time of day "heure" and "ora".
        if key == "hour" and key in table and re.search(r"\d ?[:h]", "".join(table.cells[key])):
            parts[:, index] = np.nan
            texts.append(key)
        else:
            parts[:, index] = _part(table, key)
    for key in texts:
        beside_date = key != "date" and ("date" in table or "day" in table)
        written = table.convert(key, parse_time_of_day if beside_date else parse_date, float)
        _settle_order(table, key, written, date_order)
        for span in (slice(YEAR, HOUR), slice(HOUR, _MARK)):
            given = ~np.isnan(written[:, span.start])
            parts[given, span] = written[given, span]
            keys[span] = [key] * 3 if given.any() else keys[span]
    return parts[:, :_MARK], keys


def _part(table: Table, key: str) -> Floats:
    if key == "month" and key in table and re.search(r"[^\W\d]{3}", "".join(table.cells[key])):
        return table.convert(
            key, lambda cell: np.nan if is_missing(cell) else month_number(cell.strip()), float
        )
    values = table.numbers(key, default=np.nan, usual=_LIMITS[TIME_PARTS.index(key)])
    return values if key == "year" else np.where(np.isin(values, _UNKNOWN), np.nan, values)


def _settle_order(table: Table, key: str, written: Floats, order: DateOrder | None) -> None:
    """Exchange day and month in dates such as 02/13/2003, if the option or any of them says so."""
    open_order = written[:, _MARK] > 0
    first, second = written[:, DAY], written[:, MONTH]
    day_first, month_first = open_order & (first > 12), open_order & (second > 12)
    if order is None and day_first.any() and (month_first & ~day_first).any():
        problem = (
            f"has the month first, but {table.row_word} {table.lines[day_first.argmax()]} has the day first"
        )
        table.refuse(month_first & ~day_first, key, f"{problem}. Write all dates in one way")
    if order is None and not (day_first | month_first).any():
        ambiguous = open_order & (first != second)
        mend = f"Give dmy or mdy for {spelt('date_order')}"
        dotted = written[:, _MARK] == ord(".")
        table.refuse(ambiguous & ~dotted, key, f"is ambiguous: day or month could come first. {mend}")
        if ambiguous.any():
            message = f"{table.origin}: dates with points are read as day.month.year. {mend}."
            warnings.warn(message, InputWarning, stacklevel=2)
    if order == "mdy" or (order is None and month_first.any() and not day_first.any()):
        written[open_order, MONTH], written[open_order, DAY] = first[open_order], second[open_order]


def _dates(table: Table, key: str, year: Ints, month: Floats, day: Floats) -> Times:
    """Dates as written, in whichever calendar. A Julian 29 February that ours lacks becomes the 28th."""
    start = ((year - 1970) * 12 + month.astype(int) - 1).astype("M8[M]")
    length = ((start + 1).astype("M8[D]") - start.astype("M8[D]")).astype(int)
    julian_leap_day = (month == 2) & (day == 29) & (year % 4 == 0) & (year <= _LAST_JULIAN_YEAR)
    table.refuse((day > length) & ~julian_leap_day, key, "is a day that its month does not have. Correct it")
    return start.astype("M8[us]") + (np.minimum(day, length) - 1).astype("m8[D]")


def _warn_of_doubts(table: Table, time: Times) -> None:
    future = time > np.datetime64("now") + np.timedelta64(2, "D")
    if future.any():
        message = f"{table.where(int(future.argmax()))}: the event lies in the future ({future.sum()} do)."
        warnings.warn(message + " Check the year.", InputWarning, stacklevel=2)
    for name in (table.names[key] for key in ("date", "time", "hour") if key in table):
        if re.search(r"lo[ck]al|ortszeit|\b(ces?t|mes?z)\b", name, re.IGNORECASE):
            message = (
                f"{table.origin}: {name!r} seems to be local time, but times without a zone are read as UTC."
            )
            warnings.warn(message, InputWarning, stacklevel=2)
