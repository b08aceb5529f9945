"""Finding one event twice: in one catalogue, or in two."""

import numpy as np

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.catalogue.events import DAY, HOUR, MINUTE, YEAR, Catalogue
from swiss_gsims.geo.distance import distance_km

MAX_SECONDS = 60.0
MAX_KM = 50.0
MAX_MAGNITUDE_DIFFERENCE = 1.5

#: Before the worldwide network, catalogues differ by whole time zones, and by more in the epicentre.
EARLY_BEFORE, EARLY_MAX_SECONDS, EARLY_MAX_KM = 1964, 2 * 3600.0, 100.0

_UNITS = "Y", "M", "D", "h", "m", "us"


def repeated(events: Catalogue, *, to_the_day: bool = False) -> Bools:
    """Events that an earlier row provably has too: by their ID, or by time, place and magnitude.

    Shocks of one sequence can look alike, so the values prove a repeat only if the time is known to the
    second, or to the minute with the same depth and ID. ``to_the_day`` lets a date do.
    """
    midnight = events.time == events.time.astype("M8[D]")
    timed = (events.precision >= MINUTE) & ~midnight
    to_the_second = timed & (events.time != events.time.astype("M8[m]"))
    columns = (
        events.time.astype(int),
        events.lon,
        events.lat,
        events.magnitude,
        np.where(to_the_second | np.isnan(events.depth), np.inf, events.depth),
        np.where(to_the_second, "", events.event_id),
    )
    first_row: dict[tuple[object, ...], int] = {}
    rows = zip(*(column.tolist() for column in columns), strict=True)
    again = np.array([first_row.setdefault(row, n) != n for n, row in enumerate(rows)], dtype=bool)
    return (again & (timed | to_the_day)) | _repeated_ids(events)


def _repeated_ids(events: Catalogue) -> Bools:
    """An ID is no proof if it also stands for another event, as a placeholder or a rounded number does."""
    rows_by_id: dict[str, list[int]] = {}
    for n, name in enumerate(events.event_id):
        rows_by_id.setdefault(name, []).append(n)
    again, seconds = np.zeros(len(events), dtype=bool), events.days * 86400
    for name, (first, *others) in rows_by_id.items():
        if name and others:
            km = distance_km(events.lon[first], events.lat[first], events.lon[others], events.lat[others])
            again[others] = (abs(seconds[others] - seconds[first]) <= MAX_SECONDS).all() and (
                km <= MAX_KM
            ).all()
    return again


def already_listed(events: Catalogue, earlier: Catalogue) -> Bools:
    """Which of ``events`` are also in ``earlier``: close in time, place and magnitude.

    Each earlier event accounts for one at most, the closest pairs first, so that an aftershock that only the
    later catalogue has is not mistaken for its mainshock.
    """
    mine, theirs = _periods(events), _periods(earlier)
    early = events.year < EARLY_BEFORE
    slack, reach = np.where(early, EARLY_MAX_SECONDS, MAX_SECONDS), np.where(early, EARLY_MAX_KM, MAX_KM)
    pairs = []
    # Periods of one precision end in the order they start, so that those which overlap are one slice.
    for precision in np.unique(theirs[2]):
        group = np.flatnonzero(theirs[2] == precision)
        group = group[np.argsort(theirs[0][group], kind="stable")]
        first = np.searchsorted(theirs[1][group], mine[0] - slack)
        last = np.searchsorted(theirs[0][group], mine[1] + slack, side="right")
        for n in np.flatnonzero(last > first):
            near = group[first[n] : last[n]]
            km = distance_km(events.lon[n], events.lat[n], earlier.lon[near], earlier.lat[near]) / reach[n]
            size = abs(earlier.magnitude[near] - events.magnitude[n]) / MAX_MAGNITUDE_DIFFERENCE
            vague = min(precision, mine[2][n]) < HOUR
            # A day or a year holds many events, so there the magnitudes must agree twice as well.
            match = (km <= 1) & (size <= (0.5 if vague else 1))
            cost = km + size + np.minimum(abs(theirs[0][near] - mine[0][n]) / slack[n], 1)
            pairs += [(c, n, other) for c, other in zip(cost[match].tolist(), near[match], strict=True)]
    listed, used = np.zeros(len(events), dtype=bool), np.zeros(len(earlier), dtype=bool)
    for _, n, other in sorted(pairs):
        if not listed[n] and not used[other]:
            listed[n] = used[other] = True
    return listed


def _periods(events: Catalogue) -> tuple[Floats, Floats, Floats]:
    """The first and last second that each event may have happened in, and the precision behind them."""
    precision = events.precision.copy()
    # Many files write an unknown time as midnight, and an unknown date as 1 January.
    for part in (DAY, YEAR):
        filled = events.time == events.time.astype(f"M8[{_UNITS[part]}]")
        filled &= (part == DAY) | (events.year < EARLY_BEFORE)
        precision[filled] = np.minimum(precision[filled], part)
    start, end = np.empty((2, len(events)))
    for part, unit in enumerate(_UNITS):
        period = events.time[precision == part].astype(f"M8[{unit}]")
        start[precision == part] = period.astype("M8[us]").astype(int) / 1e6
        end[precision == part] = (period + 1).astype("M8[us]").astype(int) / 1e6
    return start, end, precision.astype(float)
