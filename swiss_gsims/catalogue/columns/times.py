"""Origin times from a table: in parts, as text, or as decimal years."""

import re
import warnings
from functools import partial
from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.catalogue.columns.date_text import Written, month_number, parse_date, parse_time_of_day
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
from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.files.tabular.numbers import is_missing
from swiss_gsims.files.tabular.placeholders import without_placeholders
from swiss_gsims.files.tabular.table import Table, Texts

#: Earlier years are dropped, or refused where they may be short for 19xx.
FIRST_YEAR = 100

# Bulletins round up, and add corrections to the minutes and seconds alone. Both carry over.
_LIMITS = (-9999, 9998), (1, 12), (1, 31), (0, 24), (0, 69), (0, 89.999999)
_OFFSET, _MARK = 6, 7
_LAST_JULIAN_YEAR = 1900
#: A file that has years before this one may also have some before `FIRST_YEAR`.
_HISTORICAL_BEFORE = 1800
_PACKED = re.compile(r"\s*(\d{1,6})([.,]\d*)?\s*")


class OriginTimes(NamedTuple):
    """Times in UTC, NaT without a year.

    ``precision`` indexes the finest known part in `TIME_PARTS`; ``keys`` are the columns that were used.
    """

    time: Times
    precision: Ints
    keys: set[str]


def read_times(table: Table, date_order: DateOrder | None) -> OriginTimes:
    """The origin times of all rows."""
    parts, sources = _written_parts(table, date_order)
    _clear_placeholders(parts)
    _check(table, parts, sources)
    known = np.cumprod(~np.isnan(parts[:, :_OFFSET]), axis=1).astype(bool)
    year, month, day, hour, minute, second = np.where(known, parts[:, :_OFFSET], [1970, 1, 1, 0, 0, 0]).T
    fraction_only = (year % 1).any() and not known[:, MONTH].any()
    if (year % 1).any() and not fraction_only:
        year = _whole_years(table, year, np.where(known[:, MONTH], month, np.nan))
    seconds = (hour - parts[:, _OFFSET] * known[:, HOUR]) * 3600 + minute * 60 + second
    time = _dates(table, sources[:, DAY], year.astype(int), month, day) + np.rint(seconds * 1e6).astype(
        "m8[us]"
    )
    precision = known.sum(axis=1) - 1
    if fraction_only:
        time, precision = from_decimal_year(year).astype("M8[s]").astype("M8[us]"), np.full(len(year), DAY)
    if "precision" in table:
        stated = table.text("precision")
        for index, name in enumerate(TIME_PARTS):
            precision[stated == name] = index
    time[~known[:, YEAR]] = np.datetime64("NaT")
    return OriginTimes(time, precision, set(sources[known]) | {"precision"})


def _written_parts(table: Table, date_order: DateOrder | None) -> tuple[Floats, Texts]:
    """For each row its six parts and its offset, and the key of the column that each part comes from."""
    if not any(key in table for key in ("year", "date", "time")):
        table.require("time", "date", "year")
    parts = np.zeros((len(table), _MARK))
    sources = np.tile(np.array([key * (key in table) for key in TIME_PARTS], dtype=object), (len(table), 1))
    in_parts = all(key in table for key in TIME_PARTS[:HOUR])
    texts = [key for key in ("date", "time") if key in table]
    if in_parts and "date" in table and ("minute" in table or not _has_clock(table, "date")):
        texts.remove("date")
    for index, key in enumerate(TIME_PARTS):
        # French and Italian call both the hour and the time of day "heure" and "ora".
        if key == "hour" and key in table and (_has_clock(table, key) or _packed_width(table, key)):
            parts[:, index] = np.nan
            texts.append(key)
        else:
            parts[:, index] = _part(table, key)
    for key in texts:
        if key != "date" and ("date" in table or "day" in table):
            written = table.convert(key, partial(_time_of_day, width=_packed_width(table, key)), float)
        else:
            written = table.convert(key, parse_date, float)
        _settle_order(table, key, written, date_order)
        given = ~np.isnan(written[:, :_OFFSET])
        if key == "date" and "hour" in table:  # a spreadsheet adds 00:00:00 to dates
            given[~np.nan_to_num(written[:, HOUR:_OFFSET]).any(axis=1), HOUR:] = False
        parts[:, :_OFFSET][given], sources[given] = written[:, :_OFFSET][given], key
        parts[given[:, HOUR], _OFFSET] = written[given[:, HOUR], _OFFSET]
    return parts, sources


def _has_clock(table: Table, key: str) -> bool:
    return bool(re.search(r"\d ?[:hT]|\d\.\d\d\.\d\d(?!\d)", " ".join(table.cells[key])))


def _packed_width(table: Table, key: str) -> int:
    """4 for a column of HHMM and 6 for one of HHMMSS, which may have lost their leading zeros; else 0."""
    found = [_PACKED.fullmatch(cell) for cell in set(table.cells[key])]
    digits = max((len(match[1]) for match in found if match and set(match[1]) != {"9"}), default=0)
    name = simplify(table.names[key])
    if digits > 4 or (digits and re.search("^h.*m.*s", name) and key == "time"):
        return 6
    return 4 if digits > 2 or (digits and re.search("^h[hr]m", name)) else 0


def _time_of_day(cell: str, width: int) -> Written:
    if width and (found := _PACKED.fullmatch(cell)):
        digits, fraction = found[1].zfill(width), found[2] or ""
        if set(found[1]) == {"9"} and len(found[1]) > 3:
            return Written()
        if width == 4 and fraction.strip(".,0"):
            raise ValueError("is not a time of day. Write it as 04:05:06")
        cell = digits + fraction * (width == 6)
    return parse_time_of_day(cell)


def _part(table: Table, key: str) -> Floats:
    if key == "month" and key in table and re.search(r"[^\W\d]{3}", "".join(table.cells[key])):
        return table.convert(
            key, lambda cell: np.nan if is_missing(cell) else month_number(cell.strip()), float
        )
    return table.numbers(key, default=np.nan, usual=_LIMITS[TIME_PARTS.index(key)])


def _clear_placeholders(parts: Floats) -> None:
    for index, limits in enumerate(_LIMITS):
        column = without_placeholders(parts[:, index], (0, limits[1]))
        parts[:, index] = np.where((column == -1) | ((column == 0) & (index < HOUR)), np.nan, column)


def _check(table: Table, parts: Floats, sources: Texts) -> None:
    year = parts[:, YEAR]
    is_historical = ((year < 0) | ((year >= FIRST_YEAR) & (year < _HISTORICAL_BEFORE))).any()
    for index, (name, (low, high)) in enumerate(zip(TIME_PARTS, _LIMITS, strict=True)):
        value = parts[:, index]
        low = FIRST_YEAR if index == YEAR and not is_historical else low
        mend = "Write years in full" if index == YEAR else "Correct it"
        for key in set(sources[:, index]) - {""}:
            here = sources[:, index] == key
            table.refuse(here & ((value < low) | (value > high)), key, f"has an impossible {name}. {mend}")
            if YEAR < index < SECOND:
                table.refuse(here & (value % 1 > 0), key, f"is not a whole {name}. Correct it")


def _whole_years(table: Table, year: Floats, month: Floats) -> Floats:
    """ZMAP has the month beside a decimal year, which on 31 December may be rounded up to the next."""
    start = year - (month - 0.5) / 12
    whole = np.where(np.isnan(month), np.floor(year), np.rint(start))
    off = abs(start - whole) > 0.15
    table.refuse(off & (year % 1 > 0), "year", "does not lie in the month of its row. Correct one of them")
    return np.where(off, year, whole)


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


def _dates(table: Table, sources: Texts, year: Ints, month: Floats, day: Floats) -> Times:
    """Dates as written, in whichever calendar. A Julian 29 February that ours lacks becomes the 28th."""
    start = ((year - 1970) * 12 + month.astype(int) - 1).astype("M8[M]")
    length = ((start + 1).astype("M8[D]") - start.astype("M8[D]")).astype(int)
    julian_leap_day = (month == 2) & (day == 29) & (year % 4 == 0) & (year <= _LAST_JULIAN_YEAR)
    absent = (day > length) & ~julian_leap_day
    table.refuse(absent, sources[absent.argmax()], "is a day that its month does not have. Correct it")
    return start.astype("M8[us]") + (np.minimum(day, length) - 1).astype("m8[D]")
