"""The probabilities behind the effect and magnitude maps of Wiemer et al. (2016), sections 7.3 and 9.4."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from swiss_gsims.arrays import Floats
from swiss_gsims.scenario.intensity import motion_from

INTENSITIES = (4, 7, 8)
MAGNITUDES = (5, 6, 7)
SPANS = (1, 50, 100)  #: years

#: Above this, a probability is certainty to the three digits that maps give.
_CERTAIN = 0.9995
#: Exports have seven digits, so a probability closer to 1 than this no longer tells the rate.
_SATURATED = 1 - 2e-7
_TRUNCATION, _STEPS = 3.0, 40


def poisson_probability(annual_rate: ArrayLike, years: float) -> Floats:
    """The probability of at least one event.

    >>> round(float(poisson_probability(1 / 475, 50)), 3)
    0.1
    """
    return -np.expm1(-np.asarray(annual_rate) * years)


def intensity_probability(
    curves: Floats,
    levels: Floats,
    span: float,
    *,
    intensity: float,
    increment: ArrayLike,
    years: float,
    scatter: float = 0.0,
) -> Floats:
    """The probability of an EMS-98 degree or a higher one within ``years``, at each site.

    ``curves`` (sites, levels) are probabilities that PGA on reference rock exceeds ``levels`` (g) within
    ``span`` years. ``increment`` is the site term in intensity units, rock correction included. A degree
    begins half a unit below its number. Curves are not extrapolated: the result is NaN where they end too
    early, unless the end already settles it as certain or as impossible.

    ``scatter`` is the standard deviation of the conversion, in intensity units. Each earthquake draws its
    own, so it is the rates that are averaged over it, to 3 σ.
    """
    epsilon = np.linspace(-_TRUNCATION, _TRUNCATION, _STEPS + 1) if scatter else np.array([-1.0, 1.0])
    weights = np.diff(ndtr(epsilon)) / np.ptp(ndtr(epsilon))
    threshold = intensity - 0.5 - np.reshape(increment, (-1, 1)) - scatter * (epsilon[:-1] + epsilon[1:]) / 2
    pga = np.broadcast_to(motion_from(threshold, "PGA"), (len(curves), len(weights)))
    position = np.interp(np.log(pga), np.log(levels), np.arange(len(levels)))
    below = np.floor(np.nan_to_num(position)).astype(int)
    ends = below, np.minimum(below + 1, len(levels) - 1)
    poes = np.array([np.take_along_axis(curves, end, axis=1) for end in ends], dtype=float)
    left, right = -np.log1p(-np.minimum(poes, _SATURATED)) / span
    rates = left ** (1 - (position - below)) * right ** (position - below)
    probability = poisson_probability(rates @ weights, years)
    at_least = ((pga < levels[0]) | (poes[0] >= _SATURATED)).any(axis=1)
    at_most = ((pga > levels[-1]) & (rates > 0)).any(axis=1)
    return np.where(
        np.isnan(pga[:, 0]) | (at_least & (probability < _CERTAIN)) | at_most, np.nan, probability
    )
