"""Which column of a file holds what. A name proposes a column, and its values must bear that out."""

import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from swiss_gsims.catalogue.columns.contents import Column
from swiss_gsims.catalogue.columns.date_text import parse_time_of_day
from swiss_gsims.catalogue.columns.names import (
    COLUMNS,
    LOCAL,
    NAMES_IN_A_RUN,
    SCALE_COLUMNS,
    UNCERTAINTY,
    UTC,
    names_of,
)
from swiss_gsims.catalogue.events import TIME_PARTS
from swiss_gsims.catalogue.options import spelt
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.headers import match_columns, simplify, split_unit
from swiss_gsims.files.tabular.table import Table

_TIME_KEYS = "date", "time", *TIME_PARTS
#: Names with other common meanings: ``mo`` is also the moment, and ``type`` that of a focal mechanism.
_LOOSE_NAMES = set(
    "data temps tempo an mo mes da dd ho hr std mi mn min se sc ss z h dep prof m ms mb md maw "  # noqa: SIM905
    "type typ tipo art et".split()
)
#: What only describes an event is never worth a refusal.
_ERRORS = "magnitude_error", "horizontal_error", "depth_error", "original_magnitude"
_LABELS = "id", "agency", "place", "status"
_ROWS_COMPARED = 20
#: A time that is not the origin time.
_OTHER_TIME = re.compile(r"updat|modif|creat|load|revi|last|dur|dauer|err|unc|arriv|travel|centroid", re.I)


def choose_columns(table: Table, given: Mapping[str, str]) -> tuple[Table, list[Column]]:
    """A table by position as one by key, and the other columns. What the user has ``given`` is trusted."""
    columns = [Column(int(at), table.names[at], cells) for at, cells in table.cells.items()]
    choice = _Choice(table.origin, columns, given)
    choice.take_times()
    # "Magnitude (ML)" is the one magnitude beside a column of types, and else one scale among several.
    choice.take("magnitude_type")
    magnitudes = "magnitude", *SCALE_COLUMNS
    for key in (*(magnitudes if "magnitude_type" in choice.chosen else magnitudes[::-1]), *COLUMNS):
        if key not in _TIME_KEYS:
            choice.take(key)
    choice.take_uncertainties()
    choice.warn_of_misfits()
    chosen = dict(sorted(choice.chosen.items(), key=lambda pair: pair[1].position))
    names = {key: column.name for key, column in chosen.items()}
    cells = {key: column.cells for key, column in chosen.items()}
    mend = f"Rename one, or give KEY=NAME for {spelt('columns')}"
    return replace(table, names=names, cells=cells, column_mend=mend), choice.free()


class _Choice:
    """The columns that are chosen so far."""

    def __init__(self, origin: str, columns: list[Column], given: Mapping[str, str]) -> None:
        self.origin, self.columns, self.given = origin, columns, given
        found = match_columns([column.name for column in columns], {}, given)
        self.chosen: dict[str, Column] = {}
        for key, positions in found.items():
            fitting = [columns[at] for at in positions if len(positions) == 1 or columns[at].fits(key)]
            self._choose(key, fitting or [columns[at] for at in positions])

    def free(self) -> list[Column]:
        return [column for column in self.columns if column not in self.chosen.values()]

    def is_open(self, key: str) -> bool:
        return key not in self.chosen and key not in self.given

    def take(self, key: str, *, needed: bool = True) -> None:
        """Take the best-named column whose values fit.

        Failing that, a ``needed`` column with a plain name is taken all the same, so that reading it names
        the line and the value that are wrong.
        """
        if not self.is_open(key):
            return
        groups = self._named(key)
        tests = [lambda column: column.sample and column.fits(key)]
        if needed and key not in _ERRORS:
            tests.append(lambda column: column.sample and _bare(column.name) not in _LOOSE_NAMES)
        tests.append(lambda column: not column.sample and _bare(column.name) not in _LOOSE_NAMES)
        for test in tests:
            for group in groups:
                if passed := [
                    column for column in group if test(column) and not self._is_no_depth(key, column)
                ]:
                    self._choose(key, passed)
                    return

    def take_times(self) -> None:
        self._take_run("year", "month", "day")
        self._take_run("day", "month", "year")
        self._take_run("hour", "minute", "second")
        self._take_run("hour", "minute")
        self.take("date", needed=not self._has("year", "month", "day"))
        self.take("time", needed=not self._has("hour"))
        has_dates = self._has_dates()
        for key in TIME_PARTS:
            self.take(key, needed=not has_dates)
        self._take_date_by_values()
        if not self._has("hour") and not self._has_time_of_day():
            clocks = [column for column in self._origin_times() if column.holds_clocks]
            if clocks and self._has("time") and self.is_open("date") and "time" not in self.given:
                self.chosen["date"] = self.chosen.pop("time")
            self._take_only("time", clocks)
        self._prefer_utc()
        self._take_date_by_values()

    def take_uncertainties(self) -> None:
        for key, error in (
            ("mw", "magnitude_error"),
            ("magnitude", "magnitude_error"),
            ("depth", "depth_error"),
        ):
            if key in self.chosen and self.is_open(error):
                for column in self.free():
                    follows = column.position == self.chosen[key].position + 1
                    if follows and _bare(column.name) in UNCERTAINTY and column.fits(error):
                        self.chosen[error] = column

    def warn_of_misfits(self) -> None:
        """Without event types blasts count as earthquakes, so a column that may hold them is named."""
        for key, what in (("event_type", "event types"), ("depth", "depths")):
            named = [column for group in self._named(key) for column in group if column.sample]
            if self.is_open(key) and named:
                warnings.warn(
                    f"{self.origin}: the column {named[0].name!r} is not used, because values such as "
                    f"{named[0].sample[0][:40]!r} do not look like {what}. If they are, give "
                    f"{key}={named[0].name} for {spelt('columns')}.",
                    InputWarning,
                    stacklevel=2,
                )

    def _has(self, *keys: str) -> bool:
        return all(key in self.chosen for key in keys)

    def _has_dates(self) -> bool:
        return any(self.chosen[key].holds_dates for key in ("date", "time") if key in self.chosen)

    def _origin_times(self) -> list[Column]:
        """The free columns whose names do not rule out the origin time."""
        return [column for column in self.free() if not _OTHER_TIME.search(column.name)]

    def _take_date_by_values(self) -> None:
        if not self._has_dates() and not self._has("year"):
            dates = [column for column in self._origin_times() if column.holds_dates]
            self._take_only("date", [column for column in dates if not column.mostly(str.isdecimal)])

    def _has_time_of_day(self) -> bool:
        date, time = self.chosen.get("date"), self.chosen.get("time")
        if time and time.sample and not time.holds_dates:
            return True
        return any(column and _has_clock(column) for column in (date, time))

    def _is_no_depth(self, key: str, column: Column) -> bool:
        """A ``z`` that is mostly negative counts upwards, and an ``h`` after the date may be the hour."""
        if key != "depth" or _bare(column.name) not in ("z", "h"):
            return False
        dates = [self.chosen[part].position for part in ("date", "day") if part in self.chosen]
        may_be_hour = _bare(column.name) == "h" and column.position - 1 in dates and column.fits("hour")
        return may_be_hour or 2 * int(np.sum(column.numbers < 0)) > len(column.sample)

    def _choose(self, key: str, columns: Sequence[Column]) -> None:
        first, *others = columns
        others = [other for other in others if not np.array_equal(other.cells, first.cells)]
        if others and key not in _LABELS:
            raise InputError(
                f"{self.origin}: columns {first.position + 1} ({first.name!r}) and {others[0].position + 1} "
                f"({others[0].name!r}) could both be {key}. Rename or remove one."
            )
        self.chosen[key] = first

    def _named(self, key: str) -> list[list[Column]]:
        """The free columns that have a name of this key, in groups from the best name to the worst."""
        names = names_of(key)
        ranked: dict[tuple[int, int, int], list[Column]] = {}
        for column in self.free():
            spellings = [simplify(column.name), _bare(column.name)]
            zone = 0
            if key in _TIME_KEYS:
                spellings.append(_without_zone(column.name))
                zone = _zone_rank(column)
            if found := [(zone, names.index(s), n) for n, s in enumerate(spellings) if s in names]:
                ranked.setdefault(min(found), []).append(column)
        return [ranked[rank] for rank in sorted(ranked)]

    def _take_run(self, *keys: str) -> None:
        """Take parts of the time that stand side by side, where ``mm`` or ``M`` has only one meaning."""
        if not all(map(self.is_open, keys)):
            return
        free = self.free()
        runs = [
            run
            for run in (self.columns[start : start + len(keys)] for start in range(len(self.columns)))
            if len(run) == len(keys)
            and all(
                column in free
                and _without_zone(column.name) in (*names_of(key), *NAMES_IN_A_RUN[key].split())
                and column.fits(key)
                for key, column in zip(keys, run, strict=True)
            )
        ]
        if runs:
            self.chosen |= dict(zip(keys, min(runs, key=lambda run: _zone_rank(run[0])), strict=True))

    def _take_only(self, key: str, columns: list[Column]) -> None:
        """Take a column by its values alone, if it has no rival."""
        best = [column for column in columns if _zone_rank(column) == min(map(_zone_rank, columns))]
        if self.is_open(key) and len(best) == 1:
            self.chosen[key] = best[0]

    def _prefer_utc(self) -> None:
        """Let a time in UTC, under any name, replace one that states no zone, and that one a local time."""
        if "time" in self.given or "hour" in self.given:
            return
        date, time = self.chosen.get("date"), self.chosen.get("time")
        rival = self.chosen.get("hour") or (date if date and _has_clock(date) else None)
        if time and rival and _zone_rank(rival) < _zone_rank(time):
            del self.chosen["time"]
        clock = self.chosen.get("time") or rival or date
        if clock is None:
            return
        better = [
            column
            for column in self._origin_times()
            if column.holds_timestamps or column.holds_clocks
            if _zone_rank(column) < _zone_rank(clock)
            or (_zone_rank(column) == 0 and clock is date and not rival)
            if _zone_rank(column) == 0 or _differ_by_hours(column, clock)
        ]
        if better:
            self.chosen["time"] = min(better, key=_zone_rank)


def _differ_by_hours(one: Column, other: Column) -> bool:
    """Whether two columns may hold the same times in different zones."""

    try:
        minutes = [
            [parse_time_of_day(cell).minute for cell in c.cells[:_ROWS_COMPARED]] for c in (one, other)
        ]
    except ValueError:
        return False
    return np.array_equal(minutes[0], minutes[1], equal_nan=True)


def _has_clock(column: Column) -> bool:
    """Whether dates come with a time of day, other than the midnight that a spreadsheet adds."""
    return column.holds_timestamps and not column.mostly(lambda cell: "00:00:00" in cell)


def _bare(name: str) -> str:
    return simplify(split_unit(name)[0])


def _without_zone(name: str) -> str:
    return _bare(UTC.sub("", LOCAL.sub("", name)))


def _zone_rank(column: Column) -> int:
    """0 for UTC, 1 for no zone and 2 for local time."""
    return 2 if LOCAL.search(column.name) else 0 if UTC.search(column.name) else 1
