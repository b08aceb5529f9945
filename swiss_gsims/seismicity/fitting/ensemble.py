"""From weighted components to five rate branches, after Wiemer et al. (2016), sections 4.12 and 4.13."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaincinv, ndtri

from swiss_gsims.arrays import Bools, Floats, Ints

PERCENTILES = (2.5, 16.0, 50.0, 84.0, 97.5)
BRANCH_NAMES = tuple(f"p{percentile:g}" for percentile in PERCENTILES)
BRANCH_WEIGHTS = (0.025, 0.135, 0.68, 0.135, 0.025)


@dataclass(frozen=True, eq=False)
class Component:
    """One view of the seismicity. All arrays are (cells, bins)."""

    mean: Floats  #: annual rates
    sigma: Floats  #: their standard deviation, fully correlated within a zone
    defined: Bools  #: where the component has an opinion; elsewhere the others share its weight


def shares_of(components: Sequence[Component], weights: Sequence[Floats]) -> Floats:
    """Each component's share (components, cells, bins), given its weight in each bin."""
    raw = np.array([part.defined * weight for part, weight in zip(components, weights, strict=True)])
    return _ratio(raw, raw.sum(axis=0))


def combine(components: Sequence[Component], shares: Floats, group: Ints) -> Floats:
    """Annual rates (branches, cells, bins), whose weighted mean is that of the components.

    The spread is that of the total of each ``group`` (cells,) of cells, a zone: each component's own
    variance plus the variance between components. Taken cell by cell, differences that cancel within a few
    kilometres would add up across the map.
    """

    def total(values: Floats) -> Floats:
        sums = np.zeros((group.max() + 1, values.shape[1]))
        np.add.at(sums, group, values)
        return sums

    mean = (shares * np.array([part.mean for part in components])).sum(axis=0)
    variance = np.zeros_like(total(mean))
    for part, share in zip(components, shares, strict=True):
        # The component's share where it counts, which may be only a part of the zone.
        weight = _ratio(total(share * mean), total((share > 0) * mean))
        offset = total((share > 0) * (part.mean - mean))
        variance += weight * (total((share > 0) * part.sigma) ** 2 + offset**2)
    return mean * branch_factors(_ratio(np.sqrt(variance), total(mean)))[:, group]


def branch_factors(variation: Floats) -> Floats:
    """The five percentiles over the mean (branches, ...), for coefficients of ``variation``.

    They are those of a normal distribution. Since that turns negative for rare magnitudes, the two low ones
    are at least those of a gamma distribution, and all five are scaled to keep the mean.

    >>> branch_factors(np.array(0.1)).round(2).tolist()
    [0.81, 0.9, 1.0, 1.1, 1.2]
    """
    levels = np.reshape(PERCENTILES, (-1,) + (1,) * np.ndim(variation)) / 100
    factors = 1 + ndtri(levels) * variation
    shape = 1 / np.maximum(variation, 1e-4) ** 2
    factors[:2] = np.clip(gammaincinv(shape, levels[:2]) / shape, factors[:2], 1)
    return factors / np.tensordot(BRANCH_WEIGHTS, factors, axes=1)


def override(rates: Floats, where: Bools, *, swap: Sequence[float] = (), factor: float = 1.0) -> Floats:
    """``rates`` with two percentiles swapped, and all scaled, in some cells.

    Swapping 50 and 84 gives the 84th percentile the weight of 0.68: SUIhaz2015's adjustment for Basel.
    """
    order = np.arange(len(PERCENTILES))
    pair = [PERCENTILES.index(percentile) for percentile in swap]
    order[pair] = pair[::-1]
    return np.where(where[:, None], factor * rates[order], rates)


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return top / np.where(bottom > 0, bottom, np.inf)
