"""Numbers as people write them: decimal comma or point, thousands marks, words for "missing"."""

import math
import re
import unicodedata
from collections.abc import Iterable

_MISSING = re.compile(
    r"[-–—−.:/?*_ ]*|#?n[./]? ?[adv]\.?|k\. ?a\.?|nan|nat|null|none|missing|unknown|undefined|\\n|<na>"
)
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d*)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}


def is_missing(cell: str) -> bool:
    """Whether a cell is empty or one of the usual words or signs for that.

    >>> is_missing("-.-"), is_missing("****"), is_missing("n.d."), is_missing("-.5")
    (True, True, True, False)
    """
    return bool(_MISSING.fullmatch(cell.strip().lower()))


def readings(cell: str) -> dict[str, float]:
    """The value of a cell for each decimal mark with which it is a finite number.

    >>> readings("2'611'000,5"), readings("1,234"), readings("deep")
    ({',': 2611000.5}, {'.': 1234.0, ',': 1.234}, {})
    """
    if not cell.isascii():
        if any(unicodedata.category(letter) == "No" for letter in cell):
            return {}  # a footnote mark or a power would turn into a digit
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("–", "-")
    cell = cell.strip().lower()
    if _SPACED.fullmatch(cell):
        cell = re.sub(r"[ '’]", "", cell)
    values = {}
    for decimal, thousands in (".,", ",."):
        if thousands not in cell or _GROUPED[decimal].fullmatch(cell):
            plain = cell.replace(thousands, "").replace(decimal, ".")
            if _PLAIN.fullmatch(plain) and math.isfinite(value := float(plain)):
                values[decimal] = value
    return values


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells prove to be in use.

    >>> decimal_marks(["1,234", "12"]), decimal_marks(["1,234", "0,5"])
    (set(), {','})
    """
    return {mark for values in map(readings, cells) if len(values) == 1 for mark in values}


def parse_number(cell: str, marks: set[str], low: float = -math.inf, high: float = math.inf) -> float:
    """The number in a cell, NaN if it is missing; a ValueError says what is wrong with it.

    ``1,234`` has two readings. The decimal ``marks`` that other cells prove choose between them; failing
    that, the range does.

    >>> parse_number("1,234", {"."}), parse_number("47,559", set(), -90, 90)
    (1234.0, 47.559)
    """
    if is_missing(cell):
        return math.nan
    values = readings(cell)
    if not values:
        raise ValueError("is not a number. Write it as -1.5, with no unit, bracket or other text")
    if len(distinct := set(values.values())) == 1:
        return distinct.pop()
    if len(marks) == 1:
        return values[next(iter(marks))]
    if not marks and "," not in cell:
        return values["."]
    possible = [value for value in distinct if low <= value <= high]
    if len(possible) == 2:
        raise ValueError(
            f"can be {min(possible):g} or {max(possible):g}. "
            "Write the file's numbers with a decimal point and no thousands mark"
        )
    return possible[0] if possible else min(distinct)
