"""Warnings about origin times: a part that was not read, local time, and dates in the future."""

import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.catalogue.columns.contents import Column
from swiss_gsims.catalogue.columns.names import LOCAL, UTC, names_of
from swiss_gsims.catalogue.events import DAY, HOUR, MINUTE, MONTH, SECOND, TIME_PARTS, Times
from swiss_gsims.catalogue.options import ReadOptions, spelt
from swiss_gsims.errors import InputWarning
from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.files.tabular.table import Table

_CLOCK_NAME = re.compile(
    r"time|zeit|heure|hour|stund|clock|saat|zaman|utc|gmt|epoch|hh|\b(h?or[ae]|hr|uhr|ot|t0?|tod)\b", re.I
)
_CLOCK_TEXT = re.compile(
    r"(?<![\d.])[012]?\d(:[0-5]?\d|[ _-][0-5]\d[ _-][0-5]\d| ?(h|uhr|[ap]m)\b|h\d)", re.I
)
_ZONE_IN_CELL = re.compile(r":.*(z|t|[+-]\d\d:?\d\d)$", re.IGNORECASE)
_HIGHEST = {MONTH: 12, DAY: 31, MINUTE: 60, SECOND: 61}


def warn_of_doubtful_times(
    table: Table, unused: Sequence[Column], time: Times, precision: Ints, options: ReadOptions
) -> None:
    """``table`` has the columns that gave values, and ``unused`` those that were not recognised."""
    known = ~np.isnat(time)
    messages = [*_future(table, time), *_local(table, unused)]
    if known.any():
        finest = int(precision[known].max())
        if finest > DAY and (time == time.astype("M8[D]"))[known].all():
            finest = DAY
        messages += _unread(table, unused, finest + 1, options)
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=2)


def _future(table: Table, time: Times) -> Iterator[str]:
    future = time > np.datetime64("now") + np.timedelta64(2, "D")
    if future.any():
        place = table.where(int(future.argmax()))
        yield f"{place}: the event lies in the future ({future.sum()} do). Check the year."


def _local(table: Table, unused: Sequence[Column]) -> Iterator[str]:
    for key in ("date", "time", "hour"):
        name = table.names.get(key, "")
        if LOCAL.search(name) and not _ZONE_IN_CELL.search(table.cells[key][0].strip()):
            yield f"{table.origin}: {name!r} seems to be local time, but is read as UTC for want of a zone."
    if "date" in table and UTC.search(table.names.get("time", "")) and not UTC.search(table.names["date"]):
        for column in unused:
            if LOCAL.search(column.name) and column.holds_clocks:
                yield (
                    f"{table.origin}: {table.names['date']!r} is read as the date in UTC. If it belongs to "
                    f"{column.name!r}, events near midnight are a day off."
                )


def _unread(table: Table, unused: Sequence[Column], part: int, options: ReadOptions) -> Iterator[str]:
    """Name the columns that may hold the first ``part`` of the time that no row has."""
    if part > SECOND or TIME_PARTS[part] in options.columns or (part == HOUR and "time" in options.columns):
        return
    if part == HOUR:
        found = [column for column in unused if column.sample and _may_be_time_of_day(column)]
        key, what = "time=NAME or hour=NAME", "time of day, so all events are at midnight"
    else:
        before = {table.names[key] for key in ("date", "time", *TIME_PARTS[:part]) if key in table}
        found = [
            column
            for column in unused
            if (part <= DAY and column.holds_dates)
            or (column.sample and simplify(column.name) in names_of(TIME_PARTS[part]))
            or (part == MINUTE and column.holds_clocks)
            or (_follows(table, column, before) and _could_be(column, part))
        ]
        key, what = f"{TIME_PARTS[part]}=NAME", TIME_PARTS[part]
    if found:
        yield (
            f"{table.origin}: no column was read as the {what}, but "
            f"{' or '.join(repr(column.name[:40]) for column in found[:6])} may hold it. "
            f"If so, give {key} for {spelt('columns')}."
        )


def _follows(table: Table, column: Column, names: set[str]) -> bool:
    header = table.header
    return any(first in names and second == column.name for first, second in pairwise(header))


def _could_be(column: Column, part: int) -> bool:
    return _all_within(column.numbers, _HIGHEST[part]) and column.fits(TIME_PARTS[part])


def _all_within(values: Floats, highest: float) -> bool:
    return bool(len(values) and ((values >= 0) & (values <= highest)).all())


def _may_be_time_of_day(column: Column) -> bool:
    """By its name, as text, or as numbers that spread over the day in some unit."""
    if _CLOCK_NAME.search(column.name.replace("_", " ")) or column.mostly(_CLOCK_TEXT.search):
        return True
    values = column.numbers
    if column.holds_timestamps or not _all_within(values, 240_000):
        return column.holds_timestamps
    if not column.name or (len(values) > 3 and (np.diff(values) > 0).all()):
        return False  # the number of the row
    padded = any(re.match(r"0\d", cell) for cell in column.sample)
    for day in (1, 24, 1440, 2400, 86_400, 240_000):
        packed = day in (2400, 240_000)
        if values.max() <= day and not (packed and (values % 100 >= 61).any()):
            spread = values.max() >= day / 2 and np.ptp(values) >= day / 4 and len(set(values)) > 1
            if (padded or spread) and set(values) != {0, 1}:
                return True
    return False
