"""The polynomial in magnitude and distance that stands in for stochastic simulations.

Cauzzi et al. (2015), eq. 1 to 6. It is linear in its 23 coefficients, so least squares on ``design_matrix``
fits it. They are ordered m0 to m6, then r1 to r16, and give log10 of cm/s² (PGA, SA) or cm/s (PGV).
"""

import numpy as np
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Floats

MAGNITUDE_ORDER = 6
DISTANCE_ORDER = 4
#: The order in magnitude of the factor before each power of distance.
COUPLING_ORDER = 3
TERM_NAMES = (*(f"m{index}" for index in range(7)), *(f"r{index}" for index in range(1, 17)))

#: By region: the magnitude from which rmin is 0.55 km, then slope and intercept from Mw 4.7, and below it.
_NEAR_SOURCE = {
    "alpine": (5.0, (-2.8, 14.55), (-0.295, 2.65)),
    "foreland": (5.5, (-2.067, 11.92), (-0.291, 3.48)),
}
REGIONS = tuple(_NEAR_SOURCE)


def minimum_distance(magnitude: ArrayLike, region: str) -> Floats:
    """The distance in km within which motion no longer grows (eq. 5 and 6).

    >>> minimum_distance([4.0, 5.2, 6.0], "foreland").round(3).tolist()
    [2.316, 1.172, 0.55]
    """
    mw = np.asarray(magnitude, dtype=float)
    large, moderate, small = _NEAR_SOURCE[region]
    sloping = np.where(mw >= 4.7, moderate[0] * mw + moderate[1], small[0] * mw + small[1])
    return np.where(mw >= large, 0.55, sloping)


def log_distance(magnitude: ArrayLike, rupture_distance: ArrayLike, region: str) -> Floats:
    """The distance variable d of eq. 4, from the rupture distance in km."""
    return np.log10(np.maximum(rupture_distance, minimum_distance(magnitude, region)))


def design_matrix(magnitude: ArrayLike, d: ArrayLike) -> Floats:
    """The terms of eq. 2 and 3, shape (N, 23), for N magnitudes and values of ``log_distance``.

    >>> design_matrix([2.0], [10.0])[0, 5:13].tolist()
    [32.0, 64.0, 10.0, 20.0, 40.0, 80.0, 100.0, 200.0]
    """
    # The terms cancel to a few digits, which single precision would lose.
    mw, d = np.broadcast_arrays(*np.atleast_1d(np.asarray(magnitude, float), np.asarray(d, float)))
    terms = np.empty((len(TERM_NAMES), len(mw)))
    terms[0] = 1.0
    for power in range(MAGNITUDE_ORDER):
        np.multiply(terms[power], mw, out=terms[power + 1])
    previous = terms[: COUPLING_ORDER + 1]
    for block in terms[MAGNITUDE_ORDER + 1 :].reshape(DISTANCE_ORDER, COUPLING_ORDER + 1, len(mw)):
        previous = np.multiply(previous, d, out=block)
    return terms.T


def log10_motion(coefficients: Floats, magnitude: ArrayLike, d: ArrayLike) -> Floats:
    """Eq. 1 without its error term: shape (M, N) for coefficients of shape (M, 23)."""
    return coefficients @ design_matrix(magnitude, d).T
