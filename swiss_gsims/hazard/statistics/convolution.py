"""Quantiles over all realisations of a large logic tree, without listing or sampling them.

Under one source model, a realisation's rate is a sum of independent terms, one for each region. Its
distribution is therefore the convolution of the regions' distributions, which we compute on an even grid. The
highest quantile is read first. The grid then shrinks until it resolves the next one, and so on.
"""

from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import compiled, inner_loop
from swiss_gsims.hazard.vectors import at_most, load, store

_BINS = 64
#: Where rows of bins stand in `_Grids.rows`. Zeros come before the total, so that it can be read shifted.
_ZEROS, _TOTAL, _REGION, _CENTRES = (row * _BINS for row in (0, 1, 3, 5))
#: Annual rates below this count as zero.
_NEGLIGIBLE = 1e-11
#: The rounding in a sum of weights.
_ROUNDING = 1e-6
#: A region whose terms have less variance than this, in bins squared, adds only its mean.
_NARROW = 0.25
_MAX_REFINEMENTS = 16


class Tree(NamedTuple):
    source_weights: Floats
    starts: Ints  #: (regions + 1,) where each region's GSIMs begin
    weights: Floats  #: of the GSIMs of all regions


class _Terms(NamedTuple):
    """The terms of one site, and what each (source model, region, column) has of them."""

    values: Floats  #: (source models, GSIMs of all regions, columns)
    least: Floats
    greatest: Floats
    mean: Floats
    variance: Floats


class _Grids(NamedTuple):
    """The distribution of one column's rate under each source model."""

    low: Floats  #: the least rate, at the centre of the first bin
    high: Floats  #: the greatest rate
    end: Floats  #: the rate up to which the distribution is known
    step: Floats  #: the width of a bin
    density: Floats  #: bins for a unit of rate
    cumulative: Floats  #: (source models, bins + 1) the weight below each bin's lower edge
    rows: Floats  #: room to work in


@compiled
def convolved_quantiles(values: Floats, tree: Tree, quantiles: Floats, resolution: Floats) -> Floats:
    """(quantiles, columns) of sums of ``values`` (source models, GSIMs of all regions, columns).

    ``quantiles`` ascend. ``resolution`` (columns,) is the widest bin to accept, as a share of the quantile.
    """
    terms, models = _summarised(values, tree), len(values)
    low, high, end, step, density = np.zeros((5, models))
    rows = np.zeros(_CENTRES + _BINS, np.float32)
    rows[_CENTRES:] = np.arange(_BINS)
    grids = _Grids(low, high, end, step, density, np.zeros((models, _BINS + 1), np.float32), rows)
    found = np.zeros((len(quantiles), values.shape[2]))
    for column in range(values.shape[2]):
        _find(found, grids, terms, tree, column, quantiles, resolution[column])
    return found


@inner_loop
def _find(
    found: Floats, grids: _Grids, terms: _Terms, tree: Tree, column: int, quantiles: Floats, resolution: float
) -> None:
    top = _first_guess(grids, terms, tree, column)
    for index in range(len(quantiles) - 1, -1, -1):
        rate = _at_an_end(grids, tree.source_weights, quantiles[index])
        if rate < 0:
            rate, top = _refined(grids, terms, tree, column, quantiles[index], top, resolution)
        if rate < _NEGLIGIBLE:
            break
        found[index, column] = rate


@compiled
def _summarised(values: Floats, tree: Tree) -> _Terms:
    shape = len(values), len(tree.starts) - 1, values.shape[2]
    least, greatest = np.full(shape, np.float32(3e38)), np.zeros(shape, np.float32)
    terms = _Terms(values, least, greatest, np.zeros(shape, np.float32), np.zeros(shape, np.float32))
    for model, region in np.ndindex(shape[:2]):
        lows, highs = least[model, region], greatest[model, region]
        means, squares = terms.mean[model, region], terms.variance[model, region]
        for gsim in range(tree.starts[region], tree.starts[region + 1]):
            row, weight = values[model, gsim], tree.weights[gsim]
            for column in range(len(row)):
                lows[column], highs[column] = min(lows[column], row[column]), max(highs[column], row[column])
            for column in range(len(row)):
                means[column] += weight * row[column]
                squares[column] += weight * row[column] ** 2
        squares -= means**2
    return terms


@inner_loop
def _first_guess(grids: _Grids, terms: _Terms, tree: Tree, column: int) -> float:
    """Start the grids of a column, and return a rate that lies above the usual quantiles."""
    mean = square = 0.0
    for model in range(len(grids.low)):
        low = high = model_mean = variance = 0.0
        for region in range(len(tree.starts) - 1):
            at = model, region, column
            low, high, model_mean = (
                low + terms.least[at],
                high + terms.greatest[at],
                model_mean + terms.mean[at],
            )
            variance += terms.variance[at]
        grids.low[model], grids.high[model], grids.end[model], grids.step[model] = low, high, low, 0
        mean += tree.source_weights[model] * model_mean
        square += tree.source_weights[model] * (variance + model_mean**2)
    return 1.001 * mean + 2.5 * np.sqrt(max(square - mean**2, 0.0))


@inner_loop
def _at_an_end(grids: _Grids, source_weights: Floats, quantile: float) -> float:
    """The quantile, if it is the least rate or the lower end of a gap between source models; else -1."""
    if quantile <= _ROUNDING or max(grids.high) < _NEGLIGIBLE:
        return float(min(grids.low))
    for end in grids.high:
        begun = ended = 0.0
        for model in range(len(source_weights)):
            begun += source_weights[model] * ((grids.low[model] < end) & (grids.high[model] > end))
            ended += source_weights[model] * (grids.high[model] <= end)
        if begun == 0 and abs(ended - quantile) <= _ROUNDING:
            return float(end)
    return -1.0


@inner_loop
def _refined(
    grids: _Grids, terms: _Terms, tree: Tree, column: int, quantile: float, top: float, resolution: float
) -> tuple[float, float]:
    """The quantile, and a rate above it up to which all grids reach. ``top`` is a guess at that rate."""
    rate, widest = 0.0, np.inf
    for _ in range(_MAX_REFINEMENTS):
        for model in range(len(grids.low)):
            is_short = grids.end[model] < min(top, grids.high[model])
            if is_short or (
                grids.step[model] > widest and grids.low[model] < top and rate < grids.high[model]
            ):
                _draw(grids, terms, tree, column, model, min(top, grids.high[model]))
        if _weight_below(grids, tree.source_weights, top) < quantile - _ROUNDING:
            top *= 1.5
            continue
        rate, coarsest = _bisected(grids, tree.source_weights, quantile, top, resolution), 0.0
        for model in range(len(grids.low)):
            if grids.low[model] - grids.step[model] <= rate < grids.high[model]:
                coarsest = max(coarsest, grids.step[model])
        widest = resolution * rate
        if coarsest <= widest or top < _NEGLIGIBLE:
            break
        top = min(top, rate + 2 * coarsest)
    return rate, top


@inner_loop
def _draw(grids: _Grids, terms: _Terms, tree: Tree, column: int, model: int, end: float) -> None:
    """Compute a source model's distribution up to ``end``. Terms only add, so larger ones can be dropped."""
    # Binning pushes some weight up by a bin or two, for which the last bins are kept.
    step = max(end - grids.low[model], 1e-6 * end) / (_BINS - 4)
    grids.end[model], grids.step[model], grids.density[model] = end, step, 1 / step
    rows, regions, scale = grids.rows, len(tree.starts) - 1, np.float32(1 / step)
    # A convolution costs less the fewer bins it adds, so it starts from the region that fills the most.
    widest = 0
    for region in range(regions):
        if terms.greatest[model, region, column] > terms.greatest[model, widest, column]:
            widest = region
    _bin(rows, terms, tree, column, model, widest, scale)
    store(rows, _TOTAL, load(rows, _REGION, _BINS))
    for region in range(regions):
        if region != widest:
            total = load(rows, _ZEROS, _BINS)
            for shift in range(_bin(rows, terms, tree, column, model, region, scale)):
                total = total + load(rows, _TOTAL - shift, _BINS) * rows[_REGION + shift]
            store(rows, _TOTAL, total)
    below = np.float32(0)
    for at in range(0, _BINS, 2):
        pair = rows[_TOTAL + at], rows[_TOTAL + at] + rows[_TOTAL + at + 1]
        grids.cumulative[model, at + 1], grids.cumulative[model, at + 2] = below + pair[0], below + pair[1]
        below += pair[1]


@inner_loop
def _bin(rows: Floats, terms: _Terms, tree: Tree, column: int, model: int, region: int, scale: float) -> int:
    """Share each term's weight between the two nearest bins, which keeps its mean. Returns the bins used."""
    least, centres = terms.least[model, region, column], load(rows, _CENTRES, _BINS)
    span = (terms.greatest[model, region, column] - least) * scale
    mean = (terms.mean[model, region, column] - least) * scale
    if span <= 1 or terms.variance[model, region, column] * scale * scale < _NARROW:
        ramps, span = at_most(centres, mean), mean
    else:
        ramps = load(rows, _ZEROS, _BINS)
        for gsim in range(tree.starts[region], tree.starts[region + 1]):
            position = (terms.values[model, np.uint32(gsim), np.uint32(column)] - least) * scale
            ramps = ramps + at_most(centres, position) * tree.weights[np.uint32(gsim)]
    # A ramp that levels off at a term's position bends in the two bins beside it, and nowhere else.
    store(rows, _REGION, ramps)
    rows[_REGION - 1], rows[_REGION + _BINS] = -1, 2 * rows[_REGION + _BINS - 1] - rows[_REGION + _BINS - 2]
    store(rows, _REGION, ramps * 2 - load(rows, _REGION - 1, _BINS) - load(rows, _REGION + 1, _BINS))
    return int(min(span + 2, _BINS))


@inner_loop
def _weight_below(grids: _Grids, source_weights: Floats, rate: float) -> float:
    total = 0.0
    for model in range(len(source_weights)):
        position = min(max((rate - grids.low[model]) * grids.density[model] + 0.5, 0.0), _BINS - 1e-9)
        at = np.uint32(np.int32(position))
        before, after = grids.cumulative[model, at], grids.cumulative[model, at + np.uint32(1)]
        between = (before + (position - np.floor(position)) * (after - before)) * (rate > grids.low[model])
        total += source_weights[model] * (1.0 if rate >= grids.high[model] else between)
    return total


@inner_loop
def _bisected(grids: _Grids, source_weights: Floats, quantile: float, top: float, resolution: float) -> float:
    low, high, before, after = min(grids.low), top, 0.0, 1.0
    while high - low > resolution / 2 * high and high > 1e-3 * top:
        middle = (low + high) / 2
        weight = _weight_below(grids, source_weights, middle)
        if weight >= quantile:
            high, after = middle, weight
        else:
            low, before = middle, weight
    return low + (high - low) * min(max((quantile - before) / max(after - before, 1e-12), 0.0), 1.0)
