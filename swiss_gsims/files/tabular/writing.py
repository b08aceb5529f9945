"""Writing our tables as CSV in which users' text stays text."""

import csv
import math
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from swiss_gsims.files.tabular.numbers import readings
from swiss_gsims.files.tabular.table import FORMULA_STARTS
from swiss_gsims.files.text import tidy


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Write UTF-8 CSV. None and NaN are empty, and no text can run as a spreadsheet formula."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(_safe, header))
        writer.writerows(map(_safe, row) for row in rows)


def _safe(value: object) -> object:
    if isinstance(value, str):
        text = tidy(value)
        return "'" + text if text.lstrip("'").startswith(FORMULA_STARTS) and not readings(text) else text
    return "" if isinstance(value, float | np.floating) and math.isnan(value) else value
