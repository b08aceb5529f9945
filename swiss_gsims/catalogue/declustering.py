"""Declustering by the space and time windows of Gardner and Knopoff (1974)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.progress import Progress, silent
from swiss_gsims.units import EARTH_RADIUS_KM

#: From magnitudes to the radius in km and the duration in days of their windows.
Windows = Callable[[Floats], tuple[Floats, Floats]]

_REPORT_EVERY = 20_000


def gruenthal_windows(magnitude: ArrayLike) -> tuple[Floats, Floats]:
    """Radius (km) and duration (days) of Grünthal's windows for central Europe, which SUIhaz2015 uses.

    The formulas have no value a little below magnitude 0; smaller events get the window of magnitude 0.

    >>> [round(float(size)) for size in gruenthal_windows(5.0)]
    [57, 219]
    """
    m = np.maximum(np.asarray(magnitude, dtype=float), 0)
    radius = np.exp(1.77 + np.sqrt(0.037 + 1.02 * m))
    return radius, np.where(m < 6.5, np.exp(-3.95 + np.sqrt(0.62 + 17.32 * m)), 10 ** (2.8 + 0.024 * m))


def decluster(
    catalogue: Catalogue,
    *,
    foreshock_fraction: float = 1.0,
    windows: Windows = gruenthal_windows,
    progress: Progress = silent,
) -> Catalogue:
    """Keep the mainshocks, by Gardner and Knopoff (1974) with Grünthal's windows.

    Parameters
    ----------
    catalogue : Catalogue
        The earthquakes.
    foreshock_fraction : float
        How far a window reaches back in time, as a share of its duration.
    windows : callable
        From an array of Mw to the windows' radii in km and durations in days.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    Catalogue
        The mainshocks.

    Examples
    --------
    >>> events = Catalogue.from_arrays(time=[1946.07, 1946.41, 1960.2], lon=7.4, lat=46.3,
    ...                                magnitude=[5.8, 5.5, 5.0])
    >>> decluster(events).magnitude
    array([5.8, 5. ])
    """
    mainshock = find_mainshocks(
        catalogue, foreshock_fraction=foreshock_fraction, windows=windows, progress=progress
    )
    return catalogue.select(mainshock == np.arange(len(catalogue)))


def find_mainshocks(
    catalogue: Catalogue,
    *,
    foreshock_fraction: float = 1.0,
    windows: Windows = gruenthal_windows,
    progress: Progress = silent,
) -> Ints:
    """For each event the index of its mainshock, which is its own if it is one.

    From the largest down, and of equals the earliest first, each event that is still free becomes a mainshock
    and takes the free events in its window, which reaches back by ``foreshock_fraction`` of its duration.
    """
    order = np.argsort(catalogue.time, kind="stable")
    days, magnitude = catalogue.days[order], catalogue.magnitude[order]
    points = unit_vectors(catalogue.lon[order], catalogue.lat[order])
    radius, duration = windows(magnitude)
    least_cosine = np.cos(radius / EARTH_RADIUS_KM)
    first = np.searchsorted(days, days - foreshock_fraction * duration)
    last = np.searchsorted(days, days + duration, side="right")
    owner = np.full(len(order), -1)
    for done, event in enumerate(np.argsort(-magnitude, kind="stable").tolist()):
        if done % _REPORT_EVERY == 0:
            progress("Declustering", done, len(order))
        if owner[event] < 0:
            window = slice(first[event], last[event])
            near = first[event] + np.flatnonzero(points[window] @ points[event] >= least_cosine[event])
            owner[near[owner[near] < 0]] = owner[event] = event
    mainshock = np.empty_like(owner)
    mainshock[order] = order[owner]
    return mainshock
