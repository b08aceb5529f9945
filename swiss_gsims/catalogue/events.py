"""A catalogue of events, as arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.display import ShownAsTable
from swiss_gsims.files.tabular.table import Texts

if TYPE_CHECKING:
    import pandas as pd

Times = NDArray[np.datetime64]

#: The finest part of an origin time that is known; `Catalogue.precision` indexes this.
TIME_PARTS = "year", "month", "day", "hour", "minute", "second"
YEAR, MONTH, DAY, HOUR, MINUTE, SECOND = range(6)

EARTHQUAKE = "earthquake"


@dataclass(frozen=True)
class Tally:
    """What became of the rows of one file: those not ``dropped`` (by reason) were kept."""

    origin: str
    rows: int
    dropped: Mapping[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    @property
    def kept(self) -> int:
        return self.rows - sum(self.dropped.values())

    def dropping(self, counts: Mapping[str, int]) -> Self:
        """This tally with more rows dropped."""
        return replace(self, dropped={**self.dropped, **{why: int(n) for why, n in counts.items() if n}})


@dataclass(frozen=True, eq=False)
class Catalogue(ShownAsTable):
    """Events, with one entry for each in every array. What is unknown is NaN or an empty string.

    Attributes
    ----------
    time : ndarray of datetime64
        UTC. Where only the year, month or day is known, it is the start of that.
    precision : ndarray of int
        The finest known part of the time, from 0 for the year to 5 for the second.
    lon, lat : ndarray
        Epicentres, in degrees.
    depth, horizontal_error, depth_error : ndarray
        In km.
    magnitude, magnitude_error : ndarray
        In Mw.
    original_magnitude, original_type : ndarray
        The magnitude as the file gave it.
    event_type, event_id, agency, place : ndarray of str
        As the file gave them, with event types in English.
    tallies : tuple
        For each file, its ``origin`` and its numbers of ``rows``, ``kept`` and ``dropped`` by reason.

    Examples
    --------
    >>> events = Catalogue.from_arrays(time=[1356.8, 1855.56], lon=[7.6, 7.85], lat=[47.47, 46.23],
    ...                                magnitude=[6.6, 6.2])
    >>> events.select(events.magnitude > 6.5).year
    array([1356])
    """

    time: Times
    lon: Floats
    lat: Floats
    magnitude: Floats
    depth: Floats
    precision: Ints
    magnitude_error: Floats
    horizontal_error: Floats
    depth_error: Floats
    original_magnitude: Floats
    original_type: Texts
    event_type: Texts
    event_id: Texts
    agency: Texts
    place: Texts
    tallies: tuple[Tally, ...] = ()

    @classmethod
    def from_arrays(
        cls, *, time: ArrayLike, lon: ArrayLike, lat: ArrayLike, magnitude: ArrayLike, **others: ArrayLike
    ) -> Self:
        """Earthquakes from arrays, of which all but ``time`` may be single values.

        Parameters
        ----------
        time : array_like
            Origin times in UTC, as ISO text, datetimes or decimal years.
        lon, lat : array_like
            Epicentres, in degrees.
        magnitude : array_like
            Mw.
        **others : array_like
            Any other attribute, such as ``depth`` in km.

        Returns
        -------
        Catalogue
        """
        moments = np.asarray(time)
        moments = from_decimal_year(moments) if moments.dtype.kind in "fiu" else moments.astype("M8[us]")
        given = {"lon": lon, "lat": lat, "magnitude": magnitude, "original_magnitude": magnitude} | others
        defaults: dict[str, Any] = {"precision": SECOND, "original_type": "Mw", "event_type": EARTHQUAKE}
        defaults |= dict.fromkeys(["event_id", "agency", "place"], "")
        defaults |= dict.fromkeys(["depth", "magnitude_error", "horizontal_error", "depth_error"], np.nan)
        types = {name: object if isinstance(value, str) else type(value) for name, value in defaults.items()}
        arrays: dict[str, Any] = {
            name: np.full(len(moments), value, dtype=types.get(name, float))
            for name, value in (defaults | given).items()
        }
        return cls(time=moments, **arrays)

    @classmethod
    def concatenate(cls, parts: Sequence[Self]) -> Self:
        """Join catalogues, without looking for events that they share.

        Parameters
        ----------
        parts : sequence of Catalogue
            The catalogues, in the order wanted.

        Returns
        -------
        Catalogue
        """
        arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in _ARRAYS}
        return cls(**arrays, tallies=tuple(tally for part in parts for tally in part.tallies))

    def __len__(self) -> int:
        return len(self.time)

    def __repr__(self) -> str:
        span = f", {self.year.min()} to {self.year.max()}" if len(self) else ""
        return f"<Catalogue of {len(self):,} events{span}>"

    def to_frame(self) -> "pd.DataFrame":
        """A row for each event, with a column for each array. ``precision`` is a word, such as "day"."""
        import pandas as pd

        frame = pd.DataFrame({name: getattr(self, name) for name in _ARRAYS})
        return frame.assign(precision=pd.Categorical.from_codes(self.precision, TIME_PARTS, ordered=True))

    def select(self, events: Bools | Ints) -> Self:
        """Some of the events.

        Parameters
        ----------
        events : ndarray
            A mask over the events, or their indices.

        Returns
        -------
        Catalogue
        """
        return replace(self, **{name: getattr(self, name)[events] for name in _ARRAYS})

    def in_time_order(self) -> Self:
        """The same events, sorted so that the order they came in does not matter."""
        return self.select(np.lexsort((self.lat, self.lon, -self.magnitude, self.time)))

    @property
    def year(self) -> Ints:
        return self.time.astype("M8[Y]").astype(int) + 1970

    @property
    def decimal_year(self) -> Floats:
        """The year with its elapsed fraction: 2000.5 is 2 July 2000."""
        year = self.time.astype("M8[Y]")
        start, end = year.astype("M8[us]"), (year + 1).astype("M8[us]")
        return self.year + (self.time - start) / (end - start)

    @property
    def days(self) -> Floats:
        """Days since 1970."""
        return (self.time - np.datetime64("1970")) / np.timedelta64(1, "D")


_ARRAYS = tuple(entry.name for entry in fields(Catalogue) if entry.name != "tallies")


def from_decimal_year(years: Floats) -> Times:
    """The times that `Catalogue.decimal_year` gives these numbers for."""
    year = (np.floor(years).astype(int) - 1970).astype("M8[Y]")
    start, end = year.astype("M8[us]"), (year + 1).astype("M8[us]")
    return start + (end - start) * (years % 1)
