"""The annual rate with which a site meets each row of a region's tables."""

from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import LANES, add_lanes, compiled, inner_loop
from swiss_gsims.hazard.job import SourceSet
from swiss_gsims.hazard.rates.lookup_tables import Index, Kinds
from swiss_gsims.hazard.rates.nodes import Axis, bearing, stretched
from swiss_gsims.hazard.rates.pools import ACTIVITY, DISTANCE, EAST, LOWER_DEPTH, NORTH, SQUARED_DISTANCE
from swiss_gsims.hazard.ruptures import edge_coordinates, extent, squared_rjb, squared_rrup
from swiss_gsims.hazard.vectors import load, store

_AXES = len(Axis)
_RRUP, _RJB, _EDGE, _EPICENTRE = map(int, Axis)
_ONE, _TWO = np.uint32(1), np.uint32(2)


class _Centres(NamedTuple):
    """The pools that have earthquakes of one magnitude."""

    east: Floats
    north: Floats
    distance: Floats
    variance: Floats  #: of the stretched distance
    lower_depth: Floats
    lower_node: Ints  #: the tabulated lower depth above its own
    lower_part: Floats  #: and how far on it is to the next
    rates_at: Ints


class _Stencils(NamedTuple):
    """By pool, the first of three distance nodes and the share of a rupture's rate that each takes."""

    node: Ints
    weights: Floats  #: (3, pools)
    backwards: bool


class Pools(NamedTuple):
    """Sources of one set around a site, as `pooled` gives them."""

    sums: Floats  #: (pools, terms, magnitudes)
    rates: Floats  #: (pools, magnitudes, lanes) in a row that ends with spare lanes
    lanes: int  #: usually one for each source model
    edge: float = 0.0  #: km over which ruptures fade out of reach


@compiled
def add_ruptures(
    histogram: Floats, sources: SourceSet, kinds: Kinds, index: Index, pools: Pools, backwards: bool
) -> None:
    """Spread every rupture of the pools over the rows next to it. ``histogram`` is (blocks, rows, `LANES`).

    ``backwards`` applies the transpose: each pool collects from the rows that it would have spread over.
    """
    count = len(pools.sums)
    km, bearings = np.zeros((_AXES, count), np.float32), np.zeros((_AXES, count), np.float32)
    stencils = _Stencils(np.empty(count, np.uint32), np.empty((3, count), np.float32), backwards)
    for magnitude, reach in enumerate(sources.reach):
        centres = _centres(pools.sums, magnitude, pools.lanes, kinds.lower_depths)
        for plane, depth in np.ndindex((len(sources.planes), len(sources.depths))):
            _locate(km, bearings, centres, sources, magnitude, plane, depth)
            share = sources.planes[plane, 0] * sources.depths[depth, 0]
            for table, axis in enumerate(index.axes):
                if table == 0 or axis != index.axes[table - 1]:
                    _weigh(stencils, index, km, axis, centres.variance, reach, pools.edge, share)
                lane_kinds = kinds.of[magnitude, plane, depth, table]
                plain = lane_kinds.min() == lane_kinds.max() and not index.directional[lane_kinds[0]]
                for block in range(len(histogram)):
                    target, lanes = histogram[block], pools.rates[block * LANES :]
                    if plain:
                        _spread_plainly(target, index.cells[lane_kinds[0]], centres.rates_at, stencils, lanes)
                    else:
                        _spread(target, index.cells, lane_kinds, centres, stencils, bearings[axis], lanes)


@compiled
def _centres(sums: Floats, magnitude: int, models: int, lower_depths: Floats) -> _Centres:
    """Each lies at its pool's mean distance in the mean direction: the mean position would be too near."""
    pools = np.flatnonzero(sums[:, ACTIVITY, magnitude] > 1e-30)
    means = np.empty((sums.shape[1] + 1, len(pools)), np.float32)
    for term in range(sums.shape[1]):
        for at, pool in enumerate(pools):
            means[term, at] = sums[pool, term, magnitude] / sums[pool, ACTIVITY, magnitude]
    east, north, km, variance = means[EAST], means[NORTH], means[DISTANCE], means[SQUARED_DISTANCE]
    lower, lower_node, lower_part = means[LOWER_DEPTH], np.empty(len(pools), np.uint32), means[-1]
    step = max(lower_depths[1] - lower_depths[0], 1e-3)
    for at in range(len(pools)):
        outwards = km[at] / max(np.sqrt(east[at] ** 2 + north[at] ** 2), 1e-9)
        east[at], north[at] = east[at] * outwards, north[at] * outwards
        slope = (stretched(km[at] + 0.1) - stretched(km[at] + 0.0)) / 0.1
        variance[at] = max(variance[at] - km[at] ** 2, 0) * slope**2
        position = (lower[at] - lower_depths[0]) / step
        node = min(max(np.floor(position), 0.0), len(lower_depths) - 2.0)
        lower_node[at], lower_part[at] = np.int32(node), position - node
    rates_at = ((pools * sums.shape[2] + magnitude) * models).astype(np.uint32)
    return _Centres(east, north, km, variance, lower, lower_node, lower_part, rates_at)


@compiled
def _locate(
    km: Floats,
    bearings: Floats,
    centres: _Centres,
    sources: SourceSet,
    magnitude: int,
    plane: int,
    depth: int,
) -> None:
    """Fill in, by axis, where the site lies as seen from one rupture of each pool."""
    strike, dip = np.radians(sources.planes[plane, 1]), np.radians(sources.planes[plane, 2])
    sin_strike, cos_strike, sin_dip, cos_dip = np.sin(strike), np.cos(strike), np.sin(dip), np.cos(dip)
    area, hypo_depth = sources.areas[magnitude, plane], sources.depths[depth, 1]
    ratio, upper = sources.aspect_ratio, sources.upper_depth
    for pool in range(len(centres.east)):
        east, north, repi = centres.east[pool], centres.north[pool], centres.distance[pool]
        along, across = east * sin_strike + north * cos_strike, east * cos_strike - north * sin_strike
        half_length, width, ztor = extent(area, ratio, sin_dip, upper, centres.lower_depth[pool], hypo_depth)
        rx, ry0 = edge_coordinates(along, across, half_length, hypo_depth - ztor, cos_dip / sin_dip)
        rrup2 = squared_rrup(rx, ry0, repi, ztor, width, sin_dip, cos_dip)
        km[_RRUP, pool] = np.sqrt(np.float32(rrup2))
        km[_RJB, pool] = np.sqrt(np.float32(squared_rjb(rx, ry0, width, cos_dip)))
        km[_EDGE, pool] = np.sqrt(np.float32(max(rrup2 - ztor**2, 0.0)))
        km[_EPICENTRE, pool] = repi
        bearings[_EDGE, pool], bearings[_EPICENTRE, pool] = bearing(rx, ry0), bearing(across, along)


@inner_loop
def _weigh(
    stencils: _Stencils,
    index: Index,
    km: Floats,
    axis: int,
    variance: Floats,
    reach: float,
    edge: float,
    share: float,
) -> None:
    """Weights for the three nearest nodes that keep the mean and the variance of a pool's distances."""
    node, weights, nodes = stencils.node, stencils.weights, index.cells.shape[1]
    sharpness = 1 / max(edge, 1e-9)
    for pool in range(len(variance)):
        position = stretched(km[axis, pool]) / index.step
        middle = min(max(np.floor(position + 0.5), 1.0), nodes - 2.0)
        off, whole = (
            position - middle,
            share * min(max((reach - km[_RRUP, pool]) * sharpness + 0.5, 0.0), 1.0),
        )
        square = off**2 + variance[pool] / index.step**2
        node[pool] = np.int32(middle - 1)
        weights[0, pool] = whole * (square - off) / 2
        weights[1, pool] = whole * (1 - square)
        weights[2, pool] = whole * (square + off) / 2


@inner_loop
def _move(histogram: Floats, row: int, rates: Floats, at: int, weight: float, backwards: bool) -> None:
    if backwards:
        add_lanes(rates, at, histogram, row * LANES, weight)
    else:
        add_lanes(histogram, row * LANES, rates, at, weight)


@inner_loop
def _spread_plainly(
    histogram: Floats, cells: Ints, rates_at: Ints, stencils: _Stencils, rates: Floats
) -> None:
    """What `_spread` does where neither the lower depth nor the bearing matters, which is mostly."""
    for pool in range(len(rates_at)):
        node, at = stencils.node[pool], rates_at[pool]
        first, second, third = cells[node, 0, 0], cells[node + _ONE, 0, 0], cells[node + _TWO, 0, 0]
        _move(histogram, first, rates, at, stencils.weights[0, pool], stencils.backwards)
        _move(histogram, second, rates, at, stencils.weights[1, pool], stencils.backwards)
        _move(histogram, third, rates, at, stencils.weights[2, pool], stencils.backwards)


@inner_loop
def _spread(
    histogram: Floats,
    cells: Ints,
    kinds: Ints,
    centres: _Centres,
    stencils: _Stencils,
    bearings: Floats,
    rates: Floats,
) -> None:
    for pool in range(len(centres.east)):
        node, at, side = stencils.node[pool], centres.rates_at[pool], np.uint32(bearings[pool] >= 0)
        kind, next_kind = kinds[centres.lower_node[pool]], kinds[centres.lower_node[pool] + _ONE]
        share = np.float32(1) if kind == next_kind else np.float32(1) - centres.lower_part[pool]
        while True:
            for step in range(3):
                here = node + np.uint32(step)
                row, count = cells[kind, here, side, 0], cells[kind, here, side, 1]
                weight = share * stencils.weights[step, pool]
                if count > 1:
                    position = abs(bearings[pool]) * np.float32(count - 1)
                    before = min(np.uint32(position), np.uint32(count - 2))
                    onward = weight * (position - np.float32(before))
                    row, weight = np.uint32(row + before), weight - onward
                    _move(histogram, row + _ONE, rates, at, onward, stencils.backwards)
                _move(histogram, row, rates, at, weight, stencils.backwards)
            if kind == next_kind:
                break
            kind, share = next_kind, centres.lower_part[pool]


@inner_loop
def move_to_rows(histogram: Floats, occurrences: Floats) -> None:
    """Empty one site's histogram into its (lanes, rows)."""
    lanes, rows = occurrences.shape
    for lane in range(lanes):
        for row in range(rows):
            occurrences[lane, row] = histogram[lane // LANES, row, lane % LANES]
    for at in range(0, histogram.size, LANES):
        store(histogram, at, load(histogram, at, LANES) * 0)
