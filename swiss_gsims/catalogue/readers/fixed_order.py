"""Formats without a header row, known by the values in their columns: ZMAP, and pyCSEP's CSV."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from swiss_gsims.catalogue.readers.listing import Listing
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.numbers import is_missing, readings
from swiss_gsims.files.tabular.placeholders import looks_like_placeholder
from swiss_gsims.files.tabular.reading import Layout
from swiss_gsims.files.tabular.rows import Row, delimited_rows, split_line

#: ZMAP's columns with their ranges. The seconds may be absent.
_ZMAP = {
    "lon": (-180, 360),
    "lat": (-90, 90),
    "year": (100, 2200),
    "month": (0, 12),
    "day": (0, 31),
    "magnitude": (-6, 10),
    "depth [km]": (-10, 1e6),
    "hour": (0, 24),
    "minute": (0, 60),
    "second": (0, 61),
}
_ZMAP_ERRORS = "horizontal_error [km]", "depth_error [km]", "magnitude_error"
_PYCSEP = "lon", "lat", "M", "time_string", "depth [km]", "catalog_id", "event_id"
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
#: A title has fewer numbers than this.
_LEAST_NUMBERS = 8
_LINES_TRIED = 50


def read_fixed_order(text: str, origin: str, layout: Layout) -> Listing | None:
    """The events, or None if the text is in neither format, or has a header row after all."""
    lines = text.split("\n", _LINES_TRIED)[:_LINES_TRIED]
    titles = next((n for n, line in enumerate(lines) if len(_NUMBER.findall(line)) >= _LEAST_NUMBERS), None)
    if titles is None:
        return None
    separator = next((mark for mark in ";|\t" if mark in lines[titles].strip()), "")
    for mark in separator or ", ":
        sample = [cells for line in lines[titles:] if not _is_comment(cells := split_line(line, mark))]
        if (found := _layout(sample)) and not layout.finds_header(text):
            name, header = found
            rows = delimited_rows(text.split("\n", titles)[-1], mark, origin, titles + 1)
            return Listing(
                header, list(_checked(rows, name, len(header), origin)), [f"no header row: read as {name}"]
            )
    return None


def _checked(rows: Iterable[Row], name: str, width: int, origin: str) -> Iterator[Row]:
    for line, cells in rows:
        if width - (name == "pyCSEP") <= len(cells) and not any(cells[width:]):
            yield line, [*cells, ""][:width]
        elif not _is_comment(cells):
            raise InputError(
                f"{origin}, line {line}: has {len(cells)} cells, but the {name} file starts with {width}. "
                "Correct the line, and check that the file is whole."
            )


def _is_comment(cells: list[str]) -> bool:
    return not "".join(cells).strip() or cells[0].startswith(("#", "%"))


def _layout(rows: list[list[str]]) -> tuple[str, list[str]] | None:
    """The name and the columns of the format that at least half of the rows are in."""
    if rows and 2 * sum(map(_is_pycsep, rows)) >= len(rows):
        return "pyCSEP", list(_PYCSEP)
    fitting = list(filter(_is_zmap, rows))
    if not fitting or 2 * len(fitting) < len(rows):
        return None
    width = len(fitting[0])
    # Programs add columns of their own. Only three more are known to be the errors.
    more = _ZMAP_ERRORS if width == len(_ZMAP) + 3 else [f"column {n + 1}" for n in range(len(_ZMAP), width)]
    return "ZMAP", [*_ZMAP, *more][:width]


def _is_pycsep(cells: list[str]) -> bool:
    if len(cells) < 6 or any(cells[len(_PYCSEP) :]) or not _TIMESTAMP.match(cells[3]):
        return False
    is_catalogue_id = any(value >= -1 and value % 1 == 0 for value in readings(cells[5] or "0").values())
    return all(map(readings, cells[:3])) and is_catalogue_id


def _is_zmap(cells: list[str]) -> bool:
    """The position and the date must be there. What follows them may be unknown."""
    for at, (cell, (name, (low, high))) in enumerate(zip(cells, _ZMAP.items(), strict=False)):
        values = np.array(list(readings(cell).values()))
        whole = name in ("month", "day", "hour", "minute")
        fits = (low <= values) & (values <= high) & ((values % 1 == 0) | (not whole))
        unknown = is_missing(cell) or looks_like_placeholder(values).any()
        if not fits.any() and not (unknown and at > 4):
            return False
    return len(cells) >= len(_ZMAP) - 1
