"""The day-to-night test for quarry blasts, after Wiemer and Baer (2000)."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.special import betainc

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.catalogue.events import EARTHQUAKE, HOUR, Catalogue
from swiss_gsims.geo.distance import unit_vectors

#: Working hours, in mean solar time, which needs no time zone.
DAY_HOURS = 7.0, 17.0
NEIGHBOURS = 50
SIGNIFICANCE = 0.001
#: Blasts are smaller than this Mw.
MAX_MAGNITUDE = 3.0
_CHUNK = 20_000


@dataclass(frozen=True, eq=False)
class DayNightTest:
    """For each of the tested ``events``, how its neighbourhood divides between day and night.

    ``ratio`` is events per hour by day over those by night. ``probability`` is the chance of so many by day,
    or more, if the hour did not matter.
    """

    events: Catalogue
    hour: Floats
    by_day: Bools
    ratio: Floats
    probability: Floats
    day_hours: tuple[float, float]

    @property
    def suspect(self) -> Bools:
        """Daytime events in a neighbourhood with too many of them."""
        return self.by_day & (self.probability < SIGNIFICANCE)

    @property
    def labelled_blast(self) -> Bools:
        """Events that the catalogue itself calls blasts or explosions."""
        return np.array(["blast" in kind or "explosion" in kind for kind in self.events.event_type], bool)

    def by_type(self) -> list[tuple[str, int, int]]:
        """Each event type, most frequent first, with its number of tested and of suspect events."""
        kinds = np.where(self.events.event_type == "", EARTHQUAKE, self.events.event_type)
        rows = [
            (kind, int(np.sum(kinds == kind)), int(self.suspect[kinds == kind].sum())) for kind in set(kinds)
        ]
        return sorted(rows, key=lambda row: (-row[1], row[0]))


def could_be_blast(catalogue: Catalogue) -> Bools:
    """Events that are small enough, and whose hour is known."""
    return (catalogue.magnitude < MAX_MAGNITUDE) & (catalogue.precision >= HOUR)


def day_night_test(
    catalogue: Catalogue, *, day_hours: tuple[float, float] = DAY_HOURS, neighbours: int = NEIGHBOURS
) -> DayNightTest:
    """Test the nearest ``neighbours`` of each event that `could_be_blast`. Event types play no part.

    The events of one date share one count, so that an afternoon of aftershocks does not look like a quarry.
    """
    events = catalogue.select(could_be_blast(catalogue))
    date, fraction = np.divmod(events.days + events.lon / 360, 1)
    by_day = (24 * fraction >= day_hours[0]) & (24 * fraction < day_hours[1])
    points = unit_vectors(events.lon, events.lat)
    tree, ranks = KDTree(points), np.arange(min(neighbours, len(events))) + 1
    day, night = np.zeros((2, len(events)))
    for first in range(0, len(events), _CHUNK):
        part = slice(first, first + _CHUNK)
        _, nearest = tree.query(points[part], ranks)
        weight = 1 / (date[nearest][:, :, None] == date[nearest][:, None, :]).sum(axis=2)
        day[part], night[part] = (
            (weight * by_day[nearest]).sum(axis=1),
            (weight * ~by_day[nearest]).sum(axis=1),
        )
    share = (day_hours[1] - day_hours[0]) / 24
    # The binomial tail, in the form that takes fractional counts.
    probability = betainc(np.maximum(day, 1e-9), night + 1, share)
    # An empty night counts as half an event, which keeps the ratio finite.
    ratio = (day / share) / (np.maximum(night, 0.5) / (1 - share))
    return DayNightTest(events, 24 * fraction, by_day, ratio, probability, day_hours)
