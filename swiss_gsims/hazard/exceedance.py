"""From ground motion to probabilities and rates of exceedance."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import compiled, inner_loop
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.threads import checkpoint
from swiss_gsims.hazard.vectors import load, store

#: Beyond this epsilon the normal distribution is 0 or 1 in double precision.
_WIDEST_EPSILON = 8.3
#: Of the polynomial in `_tail_polynomial`.
_DEGREE = 12
#: Levels that are standardised at once.
_LEVELS = 16


def epsilon_limit(truncation: float) -> float:
    """The truncation, kept wide enough to divide by and narrow enough for `_tail_polynomial`."""
    return min(max(truncation, 1e-6), _WIDEST_EPSILON)


def survival(epsilon: Floats, limit: float) -> Floats:
    """The probability of exceeding epsilon under a normal distribution that is cut at ±limit.

    >>> survival(np.array([-4, 0, 2, 3]), limit=3).round(4)
    array([1.    , 0.5   , 0.0215, 0.    ])
    """
    return (ndtr(-np.clip(epsilon, -limit, limit)) - ndtr(-limit)) / (ndtr(limit) - ndtr(-limit))


def to_gsim_scale(imt: str, levels: Floats) -> Floats:
    """GSIMs give the logarithm of every IMT but intensity."""
    return levels if imt == "MMI" else np.log(levels)


class Exceedance(NamedTuple):
    """Turns ground motion into probabilities of exceeding a job's levels."""

    levels: Floats  #: (IMTs, levels) on the GSIMs' scale
    limit: float
    tail: float  #: the probability beyond the limit
    polynomial: tuple[np.float32, ...]


def exceedance_of(job: Job) -> Exceedance:
    levels = np.array([to_gsim_scale(imt, values) for imt, values in job.levels.items()], np.float32)
    limit = epsilon_limit(job.truncation)
    return Exceedance(levels, limit, float(ndtr(-limit)), _tail_polynomial(limit))


@cache
def _tail_polynomial(limit: float) -> tuple[np.float32, ...]:
    """Its power of -16 is the normal distribution's tail, to 2e-5 of itself. The highest term comes first.

    Unlike a table or an exponential, this form runs on many numbers at once.
    """
    epsilons = max(limit, 1) * (1 + np.polynomial.chebyshev.chebpts2(200)) / 2
    roots = ndtr(-epsilons) ** (-1 / 16)
    return tuple(np.polyfit(epsilons, roots, _DEGREE, w=1 / roots).astype(np.float32))


def add_rates(rates: Floats, gsims: Ints, occurrences: Any, motion: Floats, exceedance: Exceedance) -> None:
    """Add to ``rates`` (rows, all GSIMs, IMTs, levels) the exceedances by some scenarios.

    ``occurrences`` (rows, scenarios), dense or sparse, holds their annual rates and ``motion`` (scenarios, 2,
    gsims, IMTs) their ground motion. Levels that none of them reaches cost nothing.
    """
    reached, probabilities = exceedance_probabilities(motion, exceedance)
    if reached.any():
        _add_columns(rates, gsims, reached, occurrences @ probabilities)


def exceedance_probabilities(motion: Floats, exceedance: Exceedance) -> tuple[Ints, Floats]:
    """How many levels of each (GSIM, IMT) some scenario reaches, and (scenarios, those levels in a row)."""
    checkpoint()
    strongest = (motion[:, 0] + np.float32(exceedance.limit) * motion[:, 1]).max(axis=0)
    reached = (exceedance.levels < strongest[..., None]).sum(axis=-1)
    return reached, _probabilities(motion, reached, exceedance)


@compiled
def _probabilities(motion: Floats, reached: Ints, exceedance: Exceedance) -> Floats:
    """(scenarios, columns) with a column for each GSIM, IMT and level that is reached."""
    count, columns = exceedance.levels.shape[1], reached.sum()
    levels = np.append(exceedance.levels, np.zeros(_LEVELS, np.float32))
    probabilities = np.empty((len(motion), columns), np.float32)
    epsilons = np.empty(columns + _LEVELS, np.float32)
    for scenario in range(len(motion)):
        column = 0
        for gsim, imt in np.ndindex(reached.shape):
            mean, deviation = motion[scenario, 0, gsim, imt], motion[scenario, 1, gsim, imt]
            scale = np.float32(1) / max(deviation, np.float32(1e-6))
            # What is stored beyond the last level reached is overwritten by the next IMT.
            for level in range(0, reached[gsim, imt], _LEVELS):
                above_mean = load(levels, imt * count + level, _LEVELS) - mean
                store(epsilons, column + level, above_mean * scale)
            column += int(reached[gsim, imt])
        _survive(probabilities[scenario], epsilons, exceedance)
    return probabilities


@inner_loop
def _survive(probabilities: Floats, epsilons: Floats, exceedance: Exceedance) -> None:
    """`survival`, in single precision."""
    limit, tail = np.float32(exceedance.limit), np.float32(exceedance.tail)
    zero, one = np.float32(0), np.float32(1)
    scale, polynomial = np.float32(1 / (1 - 2 * exceedance.tail)), exceedance.polynomial
    for at in range(len(probabilities)):
        size, root = min(abs(epsilons[at]), limit), zero
        for term in range(_DEGREE + 1):
            root = root * size + polynomial[term]
        for _ in range(4):
            root *= root
        beyond = min(max((one / root - tail) * scale, zero), one) if size < limit else zero
        probabilities[at] = beyond if epsilons[at] > 0 else one - beyond


@compiled
def _add_columns(rates: Floats, gsims: Ints, reached: Ints, columns: Floats) -> None:
    for row in range(len(rates)):
        column = 0
        for gsim, imt in np.ndindex(reached.shape):
            target = np.uint64(gsims[gsim])
            for level in range(np.uint64(reached[gsim, imt])):
                rates[row, target, imt, level] += columns[row, np.uint64(column) + level]
            column += int(reached[gsim, imt])
