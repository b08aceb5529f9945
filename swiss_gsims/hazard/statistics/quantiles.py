"""Quantile curves over a logic tree, whose paths' rates are sums of one term for each region."""

from collections.abc import Sequence

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import compiled
from swiss_gsims.hazard.job import Job, Region
from swiss_gsims.hazard.motion import ground_motion, typical_scenario
from swiss_gsims.hazard.statistics.binned_quantiles import binned_quantiles
from swiss_gsims.hazard.statistics.counted_quantiles import CountedQuantiles
from swiss_gsims.hazard.statistics.realisations import (
    MAX_ENUMERATED,
    Paths,
    all_paths,
    count_paths,
    sampled_paths,
)
from swiss_gsims.hazard.threads import checkpoint

#: How far the sample may misplace a weight, and a generous bound on that.
SAMPLING_ERROR, _SAFE_ERROR = 0.001, 0.01
#: If that error could move a quantile's ground motion by more than this, all the paths are counted.
LOOSE = 0.025
#: Counting is for curves from this probability down to a twentieth of the job's least, or of this one.
_SATURATED, _RARE = 0.9, 0.005


class Quantiles:
    """Chooses a job's paths, and gives (quantiles, sites, measures, levels) probabilities from its rates."""

    def __init__(self, job: Job) -> None:
        self.job, self.quantiles = job, np.array(job.quantiles)
        weights = [job.source_weights, *(region.weights for region in job.regions)]
        self.enumerated = count_paths(weights) <= MAX_ENUMERATED
        if self.enumerated:
            self.paths = [all_paths(weights)] * len(job.levels)
        else:
            self.paths = [sampled_paths(weights, strengths, job.seed) for strengths in _strengths(job)]
        self.terms = [_terms(paths, weights) for paths in self.paths]
        self.counted = CountedQuantiles(job.source_weights, weights[1:])

    def __call__(self, rates: Sequence[Floats]) -> Floats:
        """``rates`` has, for each region, (sites, source models, GSIMs, measures, levels)."""
        of_measure = self._enumerated if self.enumerated else self._sampled
        found = [
            of_measure([of_region[:, :, :, imt] for of_region in rates], imt)
            for imt in range(len(self.paths))
        ]
        return np.stack(found, axis=2)

    def _enumerated(self, rates: Sequence[Floats], imt: int) -> Floats:
        weights, found = self.paths[imt].weights, []
        for site in _side_by_side(rates):
            checkpoint()
            totals = np.ascontiguousarray(site[self.terms[imt].T].sum(axis=0).T)
            if self.job.mean_of_rates:
                found.append(self._probability(weighted_quantiles(totals, weights, self.quantiles)))
            else:
                found.append(weighted_quantiles(self._probability(totals), weights, self.quantiles))
        return np.stack(found, axis=1)

    def _sampled(self, rates: Sequence[Floats], imt: int) -> Floats:
        """A sample cannot place a quantile that falls in a gap between the paths; those few are counted.

        The Swiss tree has such gaps: its two low rate branches weigh exactly 16 %.
        """
        checkpoint()
        trials = self.quantiles + np.c_[[-_SAFE_ERROR, -SAMPLING_ERROR, 0, SAMPLING_ERROR, _SAFE_ERROR]]
        sample = self.terms[imt], self.paths[imt].weights
        floor, low, found, high, ceiling = binned_quantiles(_side_by_side(rates), *sample, trials)
        if self.counted.feasible:
            loose = _shift_of_level(low, found, high, self.job.level_grid[imt]) > LOOSE
            loose &= self._probability(low) < _SATURATED
            loose &= self._probability(high) > min((_RARE, *self.job.poes)) / 20
            for at in zip(*np.nonzero(loose), strict=True):
                quantile, site, level = at
                bounds = max(floor[at] / 1.05, 1e-20), ceiling[at] * 1.05
                found[at] = self.counted(
                    [of_region[site, :, :, level] for of_region in rates], trials[2, quantile], *bounds
                )
        return self._probability(found)

    def _probability(self, rates: Floats) -> Floats:
        return -np.expm1(-self.job.investigation_time * rates)


def _side_by_side(rates: Sequence[Floats]) -> Floats:
    """(sites, source models × GSIMs of all regions, levels)"""
    return np.concatenate(rates, axis=2).reshape(len(rates[0]), -1, rates[0].shape[-1])


def _shift_of_level(low: Floats, middle: Floats, high: Floats, levels: Floats) -> Floats:
    """How far apart two curves (..., levels) of rates are in the logarithm of ground motion."""
    with np.errstate(divide="ignore", invalid="ignore"):
        fall = -np.gradient(np.log(middle), np.log(levels), axis=-1) if len(levels) > 1 else 1
        return np.log(high / low) / np.maximum(fall, 1)


def _strengths(job: Job) -> list[list[Floats]]:
    """For each measure and branch set, numbers that rise with the hazard of its branches."""
    by_set = (sources.rates.sum(axis=(0, 1)) for region in job.regions for sources in region.source_sets)
    activity = sum(by_set, np.zeros(len(job.source_weights)))
    motions = [_typical_motion(job, region) for region in job.regions]
    return [
        [activity, *(mean[:, imt] + sigma[:, imt] for mean, sigma in motions)]
        for imt in range(len(job.levels))
    ]


def _typical_motion(job: Job, region: Region) -> Floats:
    """(2, GSIMs, IMTs). Without point sources, a region's GSIMs may be for hazardlib alone to evaluate."""
    if not region.source_sets:
        return np.zeros((2, len(region.gsims), len(job.levels)))
    return ground_motion(job.at([0]), region.gsims, typical_scenario())[0]


def _terms(paths: Paths, weights: Sequence[Floats]) -> Ints:
    """(paths, regions): where each term of a path's rate stands in (source models × GSIMs of all regions)."""
    ends = np.cumsum([0, *map(len, weights[1:])])
    return np.ascontiguousarray(paths.choices[:, :1] * ends[-1] + ends[:-1] + paths.choices[:, 1:], np.uint32)


def weighted_quantiles(values: Floats, weights: Floats, quantiles: Floats) -> Floats:
    """(quantiles, rows) of values (rows, paths) that are not negative, by the engine's definition.

    The sorted values are interpolated over their cumulative weights. Equal values keep their order.

    >>> weighted_quantiles(np.array([[3.0, 1.0]]), np.array([0.5, 0.5]), np.array([0.25, 0.75])).tolist()
    [[1.0], [2.0]]
    """
    # Sorting keys that hold a value's bits and its position is several times quicker than argsort.
    keys = np.abs(values, dtype=np.float32).view(np.uint32).astype(np.uint64) << np.uint64(32)
    keys |= np.arange(len(weights), dtype=np.uint64)
    keys.sort(axis=1)
    ordered = (keys >> np.uint64(32)).astype(np.uint32).view(np.float32)
    return _interpolated(ordered, keys.astype(np.uint32), weights, quantiles)


@compiled
def _interpolated(ordered: Floats, paths: Ints, weights: Floats, quantiles: Floats) -> Floats:
    found = np.empty((len(quantiles), len(ordered)))
    for row, values in enumerate(ordered):
        at, cumulative = 0, weights[paths[row, 0]]
        for index, quantile in enumerate(quantiles):
            while cumulative < quantile and at < len(values) - 1:
                at += 1
                cumulative += weights[paths[row, at]]
            short = max(cumulative - quantile, 0.0) / max(weights[paths[row, at]], 1e-300) if at else 0.0
            found[index, row] = values[at] - short * (values[at] - values[max(at - 1, 0)])
    return found
