"""The Global CMT project's NDK format: five lines for each earthquake."""

import math
import re

from swiss_gsims.catalogue.readers.listing import Listing
from swiss_gsims.errors import InputError

_NUMBER = r"[-+]?\d*\.?\d+"
_LINES = {
    "a hypocentre": re.compile(
        rf"\s*(?P<agency>\S*?)\s*(?P<date>\d{{4}}/\d\d/\d\d)\s+(?P<time>[\d:.]+)\s+(?P<lat>{_NUMBER})\s*"
        rf"(?P<lon>{_NUMBER})\s+(?P<depth>{_NUMBER})\s+{_NUMBER}\s+{_NUMBER}\s*(?P<place>.*)"
    ),
    "the name of a solution": re.compile(r"\s*(?P<id>\S+).*CMT:.*"),
    "a centroid": re.compile(r"\s*CENTROID:.*"),
    "a moment tensor": re.compile(r"\s*(?P<exponent>\d\d?)(\s*-?\d+\.\d{3}){12}\s*"),
    "principal axes": re.compile(rf"\s*\S+(\s+{_NUMBER}){{9}}\s+(?P<moment>\d*\.\d+)(\s*-?\d+){{6}}\s*"),
}
_HEADER = "id", "date", "time", "lat", "lon", "depth", "place"


def is_ndk(start: str) -> bool:
    """Whether text that starts so is NDK."""
    return bool(re.search(r"CMT:.*\s+CENTROID:", start))


def read_ndk(text: str, origin: str) -> Listing:
    """Each event at its hypocentre, which places a small earthquake better than its centroid does."""
    lines = [
        (n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip() and line.lstrip()[0] != "#"
    ]
    listing = Listing([*_HEADER[:5], "depth [km]", "place", "Mw"])
    listing.notes.append("read as NDK: the hypocentre, and Mw from the scalar moment")
    for start in range(0, len(lines), len(_LINES)):
        block = lines[start : start + len(_LINES)]
        values: dict[str, str] = {}
        for (number, line), (what, pattern) in zip(block, _LINES.items(), strict=False):
            if not (found := pattern.fullmatch(line)):
                raise InputError(
                    f"{origin}, line {number}: NDK has {what} here. Correct or remove the event."
                )
            values |= found.groupdict()
        if len(block) < len(_LINES):
            raise InputError(
                f"{origin}, line {block[-1][0]}: the last event is cut short. Download it again."
            )
        moment = float(values["moment"]) * 10 ** int(values["exponent"])
        magnitude = f"{moment_magnitude(moment):.2f}" if moment else ""
        listing.rows.append((block[0][0], [*(values[name] for name in _HEADER), magnitude]))
    return listing


def moment_magnitude(dyne_cm: float) -> float:
    """Mw of a scalar moment, as the Global CMT project defines it.

    >>> round(moment_magnitude(10**25.1), 6)
    6.0
    """
    return 2 / 3 * (math.log10(dyne_cm) - 16.1)
