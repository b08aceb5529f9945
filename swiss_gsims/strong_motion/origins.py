"""Where and when a recorded earthquake happened, and its entry in a catalogue."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.reading import read_catalogue
from swiss_gsims.errors import InputWarning
from swiss_gsims.geo.distance import distance_km

#: Two agencies' solutions for one earthquake lie within this time and distance of each other.
_SAME_EVENT_S, _SAME_EVENT_KM = 15.0, 50.0


@dataclass(frozen=True)
class Origin:
    """A hypocentre and a magnitude. ``mw_from`` is empty if that is not known to be Mw."""

    event_id: str
    time: np.datetime64  #: UTC; NaT if unknown
    lon: float
    lat: float
    depth: float  #: km; not above the surface
    magnitude: float
    place: str = ""
    mw_from: str = ""

    @property
    def date(self) -> str:
        return "" if np.isnat(self.time) else str(self.time.astype("datetime64[D]"))


def revise(origin: Origin, catalogue: Catalogue) -> Origin:
    """The origin with the catalogue's Mw and hypocentre, if that has the earthquake.

    >>> rapid = Origin("a", np.datetime64("2020-10-25T19:35:43"), 9.1, 46.9, 5.0, 4.3)
    >>> times = ["2020-10-25T19:35:12", "2020-10-25T19:35:44"]
    >>> revise(rapid, Catalogue.from_arrays(time=times, lon=9.12, lat=46.9, magnitude=[2.1, 4.0])).magnitude
    4.0
    """
    seconds = np.abs((catalogue.time - origin.time) / np.timedelta64(1, "s"))
    km = distance_km(origin.lon, origin.lat, catalogue.lon, catalogue.lat)
    near = np.flatnonzero((seconds <= _SAME_EVENT_S) & (km <= _SAME_EVENT_KM))
    if not near.size:
        return origin
    # Of a foreshock and its main shock, the peaks are those of the larger.
    found = near[catalogue.magnitude[near].argmax()]
    depth = float(catalogue.depth[found])
    return replace(
        origin,
        lon=float(catalogue.lon[found]),
        lat=float(catalogue.lat[found]),
        depth=origin.depth if np.isnan(depth) else max(depth, 0.0),
        magnitude=float(catalogue.magnitude[found]),
        place=catalogue.place[found] or origin.place,
        mw_from="catalogue",
    )


def revise_all(origins: Sequence[Origin], catalogue: Catalogue | str | Path | None) -> list[Origin]:
    """`revise` each origin, if there is a catalogue or a file of one."""
    if isinstance(catalogue, str | Path):
        catalogue = read_catalogue(catalogue)
    return [origin if catalogue is None else revise(origin, catalogue) for origin in origins]


def warn_of_magnitudes(origins: Sequence[Origin], file: object, *, searched: bool) -> None:
    """Warn of magnitudes that may not be Mw. ``searched`` says that a catalogue was given."""
    if unknown := [origin for origin in origins if not origin.mw_from]:
        subject = (
            f"the magnitude {unknown[0].magnitude:g} is"
            if len(origins) == 1
            else f"{len(unknown)} of {len(origins)} magnitudes are"
        )
        mend = "The catalogue has no entry at that time and place" if searched else "--catalogue gives Mw"
        message = f"{file}: {subject} not stated as Mw, but taken as such. {mend}."
        warnings.warn(message, InputWarning, stacklevel=3)
