"""Dates and times of day as they are written."""

import math
import re
import unicodedata
from typing import NamedTuple

from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.files.tabular.numbers import is_missing

_MONTHS = (
    "january januar jänner janvier gennaio",
    "february februar février febbraio",
    "march märz maerz mrz mars marzo",
    "april avril aprile",
    "may mai maggio",
    "june juni juin giugno",
    "july juli juillet luglio",
    "august août agosto",
    "september septembre settembre",
    "october oktober octobre ottobre",
    "november novembre",
    "december dezember décembre dicembre",
)
_ZONE_HOURS = {"z": 0, "ut": 0, "utc": 0, "gmt": 0, "cet": 1, "mez": 1, "cest": 2, "mesz": 2}

_SECOND = r"(\d\d?(?:[.,]\d*)?)"
_ZONE = r"\s*(am|pm)?\s*(z|utc?|gmt|ces?t|mes?z)?\s*(?:([+-])([01]?\d)(?::?([0-5]\d))?)?"
_CLOCKS = [
    re.compile(pattern + _ZONE)
    for pattern in (
        rf"(\d\d?)(?:: ?(\d\d?)(?:: ?{_SECOND})?)?",
        rf"(\d\d?) ?h ?(?:(\d\d?) ?(?:m|min)?(?:(?<=[mn ]) ?{_SECOND} ?s?)?)?",
        r"(\d\d?)\.(\d\d)\.(\d\d(?:[.,]\d*)?)",
        r"(\d\d)(\d\d)(\d\d(?:[.,]\d*)?)?",
        r"(\d\d?) (\d\d?) (\d\d?(?:[.,]\d*)?)",
    )
]
_NAME = r"(?P<month>[^\W\d]{3,})\.?"
_YEAR = r"(?P<year>-?\d{3,4})"
_UNKNOWN = re.compile(r"-(1|9+)(\.[09]*)?|9{4,}(\.[09]*)?|0+(\.0*)?")
_DATES = [
    re.compile(pattern + r"(?:(?:t|_|-(?=\d\d:\d\d:)|,? +|(?<=^\d{8})(?=\d{6}))(?P<clock>.+))?")
    for pattern in (
        _YEAR + r"([-/.:])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        _YEAR + r"(?:[-/](?P<month>\d\d?))?",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)(?P<mark>[-/.]) ?(?P<month>\d\d?)(?P=mark) ?" + _YEAR,
        r"(?P<month>\d\d?)[-/.](?P<year>\d{4})",
        rf"(?:(?P<day>\d\d?)(?:\.|er|st|nd|rd|th)?[- ]?)?{_NAME}[- ,]*{_YEAR}",
        rf"{_NAME} (?P<day>\d\d?)(?:st|nd|rd|th)?,? {_YEAR}",
        rf"{_YEAR}[- ]{_NAME}[- ](?P<day>\d\d?)",
    )
]


class Written(NamedTuple):
    """The parts of a date and time, NaN where not given.

    ``offset`` is hours ahead of UTC. In a date such as 01/02/2003, ``day`` and ``month`` may yet have to
    change places: ``mark`` is then the code of its separator, and otherwise 0.
    """

    year: float = math.nan
    month: float = math.nan
    day: float = math.nan
    hour: float = math.nan
    minute: float = math.nan
    second: float = math.nan
    offset: float = 0.0
    mark: int = 0


def parse_date(cell: str) -> Written:
    """A date, or a year, or a year and month, perhaps with a time of day. A ValueError says what is wrong.

    >>> parse_date("18. Oktober 1356, 22h")[:4]
    (1356.0, 10.0, 18.0, 22.0)
    """
    text = _plain(cell)
    if is_missing(cell) or _UNKNOWN.fullmatch(text):
        return Written()
    text = re.sub(r"^(\d{8})\.0*$", r"\1", text)
    for pattern in _DATES:
        if found := pattern.fullmatch(text):
            parts = found.groupdict()
            clock = _clock(parts["clock"]) if parts["clock"] and parts.get("day") else None
            if parts["clock"] and not clock:
                continue
            date = float(parts["year"]), month_number(parts["month"] or ""), float(parts.get("day") or "nan")
            return Written(*date, *(clock or Written()[3:7]), ord(parts.get("mark") or "\0"))
    if re.match(r"\d\d?([-/.])\d\d?\1\d\d\b", text):
        raise ValueError("has a year of two digits, so its century is unknown. Write the year in full")
    if re.fullmatch(r"-?[\d.,]+", text):
        raise ValueError(
            "is a bare number, such as a spreadsheet's count of days. Write dates as 2003-02-01, "
            "or call the column year if it holds decimal years"
        )
    raise ValueError("is not a date and time. Write it as 2003-02-01T04:05:06")


def parse_time_of_day(cell: str) -> Written:
    """The cell of a time column that stands beside a date: a time of day, or date and time once more."""
    if clock := _clock(_plain(cell)):
        return Written(math.nan, math.nan, math.nan, *clock)
    if is_missing(cell) or _UNKNOWN.fullmatch(_plain(cell)) or re.search(r"\d[-/.]\d\d?[-/.]\d", cell):
        return parse_date(cell)
    raise ValueError("is not a time of day. Write it as 04:05:06")


def month_number(text: str) -> float:
    """A month from its digits, its name or the start of its name; NaN for no text."""
    if not text or text.isdecimal():
        return float(text or "nan")
    start = simplify(text)
    months = [
        n for n, names in enumerate(_MONTHS, 1) if any(simplify(x).startswith(start) for x in names.split())
    ]
    if len(months) != 1:
        raise ValueError("does not name a month. Write the month as a number")
    return float(months[0])


def _plain(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).strip().lower().replace("−", "-").replace("–", "-")


def _clock(text: str) -> tuple[float, float, float, float] | None:
    """Hour, minute, second and offset."""
    for pattern in _CLOCKS:
        if found := pattern.fullmatch(text):
            hour, minute, second, half, zone, sign, zone_hours, zone_minutes = found.groups()
            offset = float(_ZONE_HOURS[zone or "z"])
            if sign:
                offset += float(sign + "1") * (int(zone_hours) + int(zone_minutes or 0) / 60)
            hours = int(hour) % 12 + 12 * (half == "pm") if half else int(hour)
            return float(hours), float(minute or "nan"), float((second or "nan").replace(",", ".")), offset
    return None
