"""Quantiles over a sample of paths, through histograms of their rates: one pass and no sorting."""

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import LANES, add_lanes, compiled

#: A float32 without its last 15 bits numbers bins that are 0.2 to 0.4 % wide.
_DROPPED_BITS = 15
#: Weights become whole numbers that sum to this, so that adding them up is exact and quick.
_WHOLE = 2**31
_PATHS_AT_ONCE = 256


def binned_quantiles(rates: Floats, terms: Ints, weights: Floats, quantiles: Floats) -> Floats:
    """(*quantiles, sites, levels) of sums of ``rates`` (sites, terms, levels); ``terms`` has each path's."""
    cumulative = np.cumsum(weights)
    whole = np.diff((cumulative / cumulative[-1] * _WHOLE).round(), prepend=0).astype(np.uint32)
    ascending, places = np.unique(quantiles.clip(0, 1).ravel(), return_inverse=True)
    return _binned(rates, terms, whole, ascending)[places.reshape(quantiles.shape)]


@compiled
def _binned(rates: Floats, terms: Ints, weights: Ints, quantiles: Floats) -> Floats:
    sites, _, levels = rates.shape
    found = np.zeros((len(quantiles), sites, levels))
    table = np.zeros((rates.shape[1], LANES), np.float32)
    # Rows of an odd number of cache lines, so that the lanes do not evict each other.
    histograms = np.zeros((LANES, (1 << (31 - _DROPPED_BITS)) + 1040), np.uint32)
    for site in range(sites):
        for start in range(0, levels, LANES):
            lanes = 0
            for level in range(start, min(start + LANES, levels)):
                table[:, level - start] = rates[site, :, level]
                if table[:, level - start].max() > 0:
                    lanes = level - start + 1
            if lanes:
                _count_paths(histograms, table, terms, weights, lanes)
            for lane in range(lanes):
                _read_and_clear(histograms[lane], table[:, lane], quantiles, found[:, site, start + lane])
    return found


@compiled
def _count_paths(histograms: Ints, table: Floats, terms: Ints, weights: Ints, lanes: int) -> None:
    totals = np.empty((_PATHS_AT_ONCE, LANES), np.float32)
    bits = totals.view(np.uint32)
    for start in range(0, len(terms), _PATHS_AT_ONCE):
        block_terms, block_weights = (
            terms[start : start + _PATHS_AT_ONCE],
            weights[start : start + _PATHS_AT_ONCE],
        )
        totals.reshape(-1)[:] = 0
        for region in range(terms.shape[1]):
            for path in range(len(block_terms)):
                add_lanes(totals, path * LANES, table, block_terms[path, region] * LANES, 1)
        for lane in range(lanes):
            histogram = histograms[lane]
            for path in range(len(block_terms)):
                histogram[np.uint32(bits[path, lane] >> _DROPPED_BITS)] += block_weights[path]


@compiled
def _read_and_clear(histogram: Ints, terms: Floats, quantiles: Floats, found: Floats) -> None:
    value = np.ones(1, np.float32)
    bits = value.view(np.uint32)
    for term in terms:
        if 0 < term < value[0]:
            value[0] = term
    zeros = below = np.int64(histogram[0])
    first = at = max(1, int(np.int64(bits[0])) >> _DROPPED_BITS)
    for index, quantile in enumerate(quantiles):
        wanted = max(1, int(quantile * _WHOLE))
        if wanted > zeros:
            while below + histogram[at] < wanted:
                below += histogram[at]
                at += 1
            bits[0] = (at + (wanted - below) / histogram[at]) * (1 << _DROPPED_BITS)
            found[index] = value[0]
    while below < _WHOLE:
        below += histogram[at]
        at += 1
    histogram[0] = 0
    histogram[first : at + 1] = 0
