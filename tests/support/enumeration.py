"""Quantiles over every path of a tree of millions, as a check on the integrator's convolution."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.rates.method import RegionRates

_HALVINGS = 16


def enumerated_curves(job: Job, rates: Sequence[Floats] = ()) -> Floats:
    """(quantiles, sites, measures, levels) probabilities, for a job of two or more regions."""
    rates = [r.astype(float) for r in rates or [RegionRates(job, region)(job) for region in job.regions]]
    found = np.zeros((len(job.quantiles), len(job.sites), *job.level_grid.shape))
    for site, imt, level in np.ndindex(found.shape[1:]):
        found[:, site, imt, level] = _quantiles(
            job, [of_region[site, :, :, imt, level] for of_region in rates]
        )
    return -np.expm1(-job.investigation_time * found)


def _quantiles(job: Job, rates: Sequence[Floats]) -> Floats:
    """The weight below a rate is counted exactly, from the sorted sums of the tree's two halves."""
    middle, weights = len(rates) // 2, [region.weights for region in job.regions]
    halves = [
        [
            _sums([of_region[model] for of_region in rates[half]], weights[half])
            for half in (slice(middle), slice(middle, None))
        ]
        for model in range(len(job.source_weights))
    ]
    high = np.full(len(job.quantiles), sum(of_region.max() for of_region in rates))
    low = high * 1e-12
    for _ in range(_HALVINGS):
        trial, below = np.sqrt(low * high), 0
        for weight, ((first, first_weights), (second, second_weights)) in zip(
            job.source_weights, halves, strict=True
        ):
            counts = np.searchsorted(first, trial[:, None] - second, "right")
            below += weight * np.append(0, first_weights.cumsum())[counts] @ second_weights
        reached = below >= np.array(job.quantiles) - 1e-13
        low, high = np.where(reached, low, trial), np.where(reached, trial, high)
    return high


def _sums(rates: Sequence[Floats], weights: Sequence[Floats]) -> tuple[Floats, Floats]:
    sums = reduce(np.add.outer, rates).ravel()
    order = sums.argsort()
    return sums[order], reduce(np.multiply.outer, weights).ravel()[order]
