"""What the values of a column show it to be, whatever it is called."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.catalogue.columns.date_text import month_number, parse_date, parse_time_of_day
from swiss_gsims.catalogue.event_types import event_type, is_known_type
from swiss_gsims.files.tabular.numbers import is_missing, readings
from swiss_gsims.files.tabular.placeholders import looks_like_placeholder
from swiss_gsims.files.tabular.table import Texts
from swiss_gsims.files.text import tidy

_SAMPLE = 200
_MAGNITUDE_TYPE = re.compile(r"m([wlsbdc]\S{0,6}|\w)?", re.IGNORECASE)
_CLOCK = re.compile(r"\d\d? ?(:|h|\.\d\d\.)", re.IGNORECASE)
_PACKED = re.compile(r"\d{3,4}|\d{5}([.,]\d*)?")
_DATE = re.compile(r"\d[-/. ] ?\w+\.?[-/., ]+\d|[^\W\d]{3,}\.? \d|^(1[5-9]|20)\d\d[01]\d[0-3]\d")

#: The range of a key's numbers, and whether they are whole.
_NUMBERS = {
    "year": (-9999, 9999, False),
    "month": (0, 12, True),
    "day": (0, 31, True),
    "hour": (0, 24, True),
    "minute": (0, 69, True),
    "second": (0, 90, False),
    "depth": (-5000, 800_000, False),
    **dict.fromkeys(("magnitude", "mw", "ml", "ms", "mb", "md", "original_magnitude"), (-6, 10, False)),
    **dict.fromkeys(("magnitude_error", "horizontal_error", "depth_error"), (-np.inf, np.inf, False)),
}


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a file."""

    position: int
    name: str
    cells: Texts

    @cached_property
    def sample(self) -> list[str]:
        """Filled cells from all over the file, since a column may stay empty for a century."""
        filled = self.cells[self.cells != ""]
        spread = filled[:: len(filled) // _SAMPLE + 1]
        if all(map(is_missing, spread)):
            spread = np.array(list(dict.fromkeys(filled))[:_SAMPLE], dtype=object)
        return [tidy(cell) for cell in spread if not is_missing(cell)]

    @cached_property
    def numbers(self) -> Floats:
        """The sample without placeholders, NaN for text. An ambiguous ``1,234`` is the smaller number."""
        values = np.array([min(readings(cell).values(), key=abs, default=np.nan) for cell in self.sample])
        return values[~(looks_like_placeholder(values) & (abs(values) != 9)) & (values != -1)]

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether over half of the sample passes a test, which may also fail with a ValueError."""

        def passes(cell: str) -> bool:
            try:
                return bool(test(cell))
            except ValueError:
                return False

        return 2 * sum(map(passes, self.sample)) > len(self.sample)

    @cached_property
    def holds_dates(self) -> bool:
        """Dates down to the day, with or without a time."""
        return self.mostly(lambda cell: _DATE.search(cell) and parse_date(cell).day >= 0)

    @cached_property
    def holds_timestamps(self) -> bool:
        return self.holds_dates and self.mostly(lambda cell: parse_date(cell).hour >= 0)

    @cached_property
    def holds_clocks(self) -> bool:
        """Times of day that cannot be mistaken for numbers, such as 07:41."""
        return not self.holds_dates and self.mostly(
            lambda cell: _CLOCK.match(cell) and parse_time_of_day(cell).hour <= 24
        )

    def fits(self, key: str) -> bool:
        """Whether the values can be those of a key. An empty column fits any."""
        if not self.sample:
            return True
        if key == "month" and self.mostly(lambda cell: cell[:3].isalpha() and month_number(cell)):
            return True
        if key in _NUMBERS:
            low, high, whole = _NUMBERS[key]
            values = self.numbers
            possible = (low <= values) & (values <= high) & ((values % 1 == 0) | (not whole))
            return bool(2 * possible.sum() > len(values)) or not len(values)
        if key == "date":
            return self.mostly(parse_date)
        if key == "time":
            return self.holds_dates or self.mostly(
                lambda cell: _PACKED.fullmatch(cell) or parse_time_of_day(cell)
            )
        if key == "magnitude_type":
            letter = "m" if self.name == "M" else ""  # which SCEDC has in the header, and not in each cell
            return self.mostly(lambda cell: _MAGNITUDE_TYPE.fullmatch(letter * cell.isalpha() + cell))
        return key != "event_type" or self._holds_event_types()

    def _holds_event_types(self) -> bool:
        """One word such as "earthquake" is evidence. A short code may be chance, so most must be known."""
        cells = set(self.cells)
        known = {cell.strip() for cell in cells if (kind := event_type(cell)) and is_known_type(kind)}
        return any(len(cell) > 3 for cell in known) or self.mostly(
            lambda cell: is_known_type(event_type(cell))
        )
