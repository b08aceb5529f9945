"""Neighbouring sources that look alike from a site, pooled into one at their centre of activity.

A pool is a sector of a ring around the site. Rings widen with distance, so near sources stay apart, and a
source that is alone in its pool keeps its position exactly.
"""

from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import LANES, compiled
from swiss_gsims.hazard.job import SourceSet
from swiss_gsims.hazard.rates.nodes import even_steps
from swiss_gsims.hazard.ruptures import farthest

#: The width of a ring, in stretched distance.
RING_STEP = 0.24
#: km; rings are narrower where ruptures drop out of reach.
LAST_RING_WIDTH = 4.0
#: Sets of up to this many sources are not pooled.
FEW_SOURCES = 200
#: Nor are so many nearest sources of a larger set. Far outside a model, they are all that reaches a site.
NEAREST = 40
#: Sectors of each ring. An odd count keeps in step with no strike or its opposite.
SECTORS = 41

#: What a pool sums for each magnitude, each term weighted by the source's activity.
ACTIVITY, EAST, NORTH, DISTANCE, SQUARED_DISTANCE, LOWER_DEPTH = range(6)


class Rings(NamedTuple):
    """The pools around any site, for one source set."""

    of_distance: Ints  #: by quarter of a km, the ring
    end: float  #: km
    activity: Floats  #: (sources, magnitudes) the mean rate of the source models


def rings_for(sources: SourceSet) -> Rings:
    end, reach = float(farthest(sources).max()), float(sources.reach.min())
    activity = np.ascontiguousarray(sources.rates.mean(axis=2))
    width = float(np.clip(reach / 50, 0.5, LAST_RING_WIDTH))
    # A deep rupture is out of reach before its epicentre is.
    inner = max(np.sqrt(max(reach**2 - sources.depths[:, 1].max() ** 2, 0)) - width, width)
    edges = np.concatenate([even_steps(inner, RING_STEP)[1:-1], np.arange(inner, end, width), [end + 1]])
    of_distance = np.searchsorted(edges, (np.arange(int(4 * end) + 1) + 0.5) / 4)
    return Rings(of_distance, end, activity)


def pooled(sources: SourceSet, rings: Rings, offsets: Floats) -> tuple[Floats, Floats]:
    """The pools around one site that hold sources.

    Returns their sums (pools, terms, magnitudes), and their rates (pools, magnitudes, source models) in a row
    that ends with spare lanes.
    """
    alone = np.inf if len(sources.lon) <= FEW_SOURCES else np.partition(offsets[2], NEAREST)[NEAREST]
    return _pooled(sources, rings, offsets, alone)


def lone_sums(east: Floats, north: Floats, lower_depth: Floats) -> Floats:
    """The sums of pools that each hold one source, for `LANES` magnitudes."""
    distance = np.hypot(east, north)
    terms = np.column_stack([np.ones(len(east)), east, north, distance, distance**2, lower_depth])
    return np.repeat(terms[..., None].astype(np.float32), LANES, axis=2)


@compiled
def _pooled(sources: SourceSet, rings: Rings, offsets: Floats, alone: float) -> tuple[Floats, Floats]:
    count, magnitudes, models = sources.rates.shape
    size = magnitudes * models
    pool_of = np.full(count, -1)
    numbers = np.full((rings.of_distance[-1] + 1) * SECTORS, -1)
    pools = 0
    for source in range(count):
        if offsets[2, source] < min(alone, rings.end):
            pool_of[source] = pools
            pools += 1
        elif offsets[2, source] < rings.end:
            place = _place(rings, offsets[0, source], offsets[1, source], offsets[2, source])
            if numbers[place] < 0:
                numbers[place] = pools
                pools += 1
            pool_of[source] = numbers[place]
    sums = np.zeros((pools, 6, magnitudes), np.float32)
    rates = np.zeros(pools * size + LANES, np.float32)
    source_rates = sources.rates.reshape(count, size)
    for source, pool in enumerate(pool_of):
        if pool < 0:
            continue
        target, added = rates[pool * size :], source_rates[source]
        for entry in range(size):
            target[entry] += added[entry]
        east, north, distance = offsets[0, source], offsets[1, source], offsets[2, source]
        terms = 1.0, east, north, distance, distance**2, sources.lower_depth[source]
        for term in range(6):
            for magnitude in range(magnitudes):
                sums[pool, term, magnitude] += np.float32(terms[term]) * rings.activity[source, magnitude]
    return sums, rates


@compiled
def _place(rings: Rings, east: float, north: float, distance: float) -> int:
    ring = rings.of_distance[int(4 * distance)]
    quarter = east / (abs(east) + abs(north) + 1e-9)  # rises with the azimuth, and is cheaper
    turn = (1 + quarter if north >= 0 else 3 - quarter) / 4
    return ring * SECTORS + min(int(turn * SECTORS), SECTORS - 1)
