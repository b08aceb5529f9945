"""The two layouts of the ISC Bulletin: its CSV, and ISF (IMS1.0), which other agencies write too.

Both list every agency's magnitude, and both may stand inside the web page that they were saved with.
"""

import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.readers.listing import CHOSEN_MAGNITUDE, Listing, best_magnitude
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.files.tabular.rows import split_line

_CSV_HEADER = re.compile(r'^[ "]*EVENTID[ "]*([,;\t|]).*DEPFIX.*AUTHOR\W+TYPE\W+MAG\b.*', re.MULTILINE | re.I)
_ISF_EVENT = re.compile(r"^event +(\S+) *(.*)", re.MULTILINE | re.IGNORECASE)
_ISF_ORIGINS = re.compile(r"^ *Date +Time +Err +RMS +Latitude +Longitude", re.MULTILINE)
_ISF_ORIGIN = re.compile(r"\d{4}/\d\d/\d\d \d\d:\d\d:[ \d]\d")
_NUMBER = re.compile(r" *(-?\d*\.\d+ *)?")

#: The first and last column of each field of an origin line, counted from 1 as in the specification.
_ISF_FIELDS = {
    "date": (1, 10),
    "time": (12, 22),
    "lat": (37, 44),
    "lon": (46, 54),
    "horizontal_error [km]": (56, 60),
    "depth [km]": (72, 76),
    "depth_error [km]": (79, 82),
    "event_type": (116, 117),
    "agency": (119, 127),
}


class _Magnitude(NamedTuple):
    author: str
    type: str
    value: str
    error: str = ""


@dataclass
class _Event:
    """``values`` are those of its prime origin."""

    line: int
    values: list[str]
    author: str = ""
    magnitudes: list[_Magnitude] = field(default_factory=list)


def is_isc_csv(start: str) -> bool:
    """Whether text that starts so is the ISC's CSV."""
    return bool(_CSV_HEADER.search(start))


def is_isf(start: str) -> bool:
    """Whether text that starts so is an ISF bulletin."""
    return bool(_ISF_EVENT.search(start) and _ISF_ORIGINS.search(start))


def read_isc_csv(text: str, origin: str, options: ReadOptions) -> Listing:
    """A row has the prime origin, and then author, type and value of any number of magnitudes."""
    names: list[str] = []
    events, separator, width, inside = [], ",", 0, False
    for number, line in _lines(text):
        if header := _CSV_HEADER.match(line):
            separator, inside = header[1], True
            names = [name.strip() for name in split_line(line, separator)]
            width = [simplify(name) for name in names].index("mag") - 2
        elif re.match(r"\W*(STOP|Agencies)\b|\s*<", line):
            inside = False
        elif inside and line.strip(" ,;\t|") and not line.startswith("#"):
            cells = [cell.strip() for cell in split_line(line, separator)]
            while len(cells) > width and not cells[-1]:
                cells.pop()
            if len(cells) < width - 1 or (len(cells) > width and (len(cells) - width) % 3):
                raise InputError(
                    f"{origin}, line {number}: has {len(cells)} cells, but the ISC's CSV has {width} and "
                    "then three for each magnitude. Correct the line, and check that the file is whole."
                )
            magnitudes = [_Magnitude(*cells[at : at + 3]) for at in range(width, len(cells), 3)]
            author = cells[[simplify(name) for name in names].index("author")] if len(cells) > width else ""
            events.append(_Event(number, [*cells, ""][:width], author, magnitudes))
    renamed = {"type": "event_type", "depth": "depth [km]"}
    names = [renamed.get(simplify(name), name) for name in names[:width]]
    return _listing(text, origin, "the ISC's CSV", names, events, options)


def read_isf(text: str, origin: str, options: ReadOptions) -> Listing:
    """Each event at the origin that is marked ``(#PRIME)``, else at its last."""
    return _listing(
        text, origin, "ISF", ["id", "place", *_ISF_FIELDS], list(_isf_events(text, origin)), options
    )


def _isf_events(text: str, origin: str) -> Iterator[_Event]:
    event, block, has_prime = None, "", False
    for number, line in _lines(text):
        if title := _ISF_EVENT.match(line):
            if event:
                yield event
            event = _Event(number, [title[1], title[2].strip()] + [""] * len(_ISF_FIELDS))
            block, has_prime = "", False
        elif _ISF_ORIGINS.match(line):
            if event is None or event.values[2]:
                raise InputError(
                    f"{origin}, line {number}: these origins follow no line 'Event'. Download it again."
                )
            block = "origins"
        elif re.match(r"Magnitude +Err", line):
            block = "magnitudes"
        elif re.match(r"Sta +Dist|Year +Volume|Effects|STOP|\s*<", line):
            block = ""
        elif line.lstrip().startswith("("):
            has_prime |= block == "origins" and "#PRIME" in line.upper()
        elif event and line.strip() and block == "origins" and not has_prime:
            fields = {name: line[first - 1 : last] for name, (first, last) in _ISF_FIELDS.items()}
            _check(_ISF_ORIGIN.match(line), [line[35:44], line[44:54], line[70:76]], origin, number)
            event.line, event.author = number, fields["agency"].strip()
            event.values[2:] = [value.strip() for value in fields.values()]
        elif event and line.strip() and block == "magnitudes":
            _check(line[6:10].strip(), [line[6:10]], origin, number)
            if line[5] not in "<>":  # only a bound
                event.magnitudes.append(
                    _Magnitude(*map(str.strip, (line[20:29], line[:5], line[6:10], line[11:14])))
                )
    if event:
        yield event


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines, without the links and the unbreakable spaces of a web page."""
    return enumerate(re.sub(r"</?a\b[^>\n]*>", "", text).replace("\xa0", " ").split("\n"), 1)


def _check(starts_well: object, numbers: Sequence[str], origin: str, line: int) -> None:
    if not starts_well or not all(map(_NUMBER.fullmatch, numbers)):
        raise InputError(
            f"{origin}, line {line}: its values are not in the fixed columns of ISF. Download it again."
        )


def _listing(
    text: str, origin: str, name: str, header: list[str], events: list[_Event], options: ReadOptions
) -> Listing:
    if "DATA_TYPE" in text and not re.search(r"^\W*STOP\b", text, re.MULTILINE):
        message = f"{origin}: the bulletin has no STOP line at its end. Check that the file is whole."
        warnings.warn(message, InputWarning, stacklevel=2)
    listing = Listing([*header, "magnitude_type", "magnitude", "magnitude_error"], notes=[f"read as {name}"])
    for event in events:
        best = _Magnitude("", "", "")
        if listed := event.magnitudes:
            by_locator = [magnitude.author == event.author for magnitude in listed]
            best = listed[best_magnitude([magnitude.type for magnitude in listed], by_locator, options)]
        listing.rows.append((event.line, [*event.values, *best[1:]]))
    listing.note_choices(sum(len(event.magnitudes) > 1 for event in events), CHOSEN_MAGNITUDE)
    return listing
