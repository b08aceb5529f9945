"""Fixed nodes around a site, and a set of sources as they need it.

A node is a distance, an azimuth and a lower seismogenic depth. Unlike pools, nodes are the same at every
site, so the effect of an earthquake at a node needs to be computed only once.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.hazard.compiled import LANES
from swiss_gsims.hazard.job import SourceSet
from swiss_gsims.hazard.rates.nodes import stretched
from swiss_gsims.hazard.ruptures import farthest, rupture_parameters, turned_frames
from swiss_gsims.units import EARTH_RADIUS_KM

#: km; farther sources are so many that each can go to its nearest azimuth and lower depth.
INTERPOLATED = 40.0
#: km; the sources in a square of this size count as one where rings are `_MERGING_STEP` apart, or more.
SQUARE, _MERGING_STEP = 14.0, 7.0
#: Lower depths within that distance, and beyond it.
_NEAR_DEPTHS, _FAR_DEPTHS = 4, 3
#: Numbers in one of the processor's cache lines.
LINE = 16

#: km; a square is not merged if any magnitude's centre lies farther from its own, as at a zone's border.
_SHIFT = 1.0
#: Between rings of nodes, in stretched distance.
_RING_STEP = 0.2
#: The most steps of azimuth in a quarter turn.
_MAX_STEPS = 12
#: `Group.nearest` is listed for so many slices of a quarter turn, and of the range of lower depths.
SLICES, DEPTH_SLICES = 10 * _MAX_STEPS, 12


class Group(NamedTuple):
    """The nodes for `LANES` of a set's magnitudes. Larger ruptures need more."""

    starts: Ints  #: (rings + 1,) the first node of each ring
    azimuths: Ints  #: (rings,)
    depths: Ints  #: (rings,)
    nearest: Ints  #: (slices of depth, slices of azimuth, rings) the node that takes a far point
    rates: Floats  #: (points, source models × LANES), padded to whole cache lines


class Points(NamedTuple):
    """A set's sources square by square, and then the centres of the squares."""

    frames: Floats  #: (3, 3, points) unit vectors across the grid's strike, along it and up
    depth_parts: Floats  #: (points,) from 0 at the least lower depth to 1 at the greatest
    members: Ints  #: (squares + 1,) where each square's sources begin
    variances: Floats  #: (squares,) of those sources, averaged over directions, in km²
    uniform: Bools  #: (squares,) whether all magnitudes and source models have their centre there


class PolarGrid(NamedTuple):
    """What the groups of a source set share."""

    km: Floats  #: (rings,)
    merges: Bools  #: (rings,) whether a square beside it counts as one point
    reach: float  #: km; rings are closer where ruptures drop out of reach
    quarters: int  #: of a turn, after which the ruptures look the same: 1 in a mirror, 2 or 4
    strike: float  #: degrees; azimuths count from it
    points: Points


@register_jitable
def ring_position(km: Any, reach: float) -> Any:
    beyond = (km - reach - 3) / 12
    return stretched(km) / _RING_STEP + 2.5 * (beyond / np.sqrt(1 + beyond**2) + 1) * km / (km + 10)


def polar_grid(sources: SourceSet, frames: Floats) -> tuple[PolarGrid, list[Group]]:
    reach, end = float(sources.reach.max()), farthest(sources).max()
    fine = (end + 50) * np.linspace(0, 1, 20_000) ** 2
    km = np.interp(np.arange(int(ring_position(end, reach)) + 3), ring_position(fine, reach), fine)
    _, strikes, dips, _ = sources.planes.T
    quarters = 4 if (dips < 90).any() else 2 if ((strikes - strikes[0]) % 90).any() else 1
    points, rates = _in_squares(sources, turned_frames(frames, strikes[0]))
    # Sources with strikes of their own have no common azimuth.
    merges = (np.gradient(km) >= _MERGING_STEP) & (len(sources.turns) == 0)
    grid = PolarGrid(km.clip(1e-4), merges, reach, quarters, strikes[0], points)
    return grid, [_group(sources, grid, rates, at) for at in range(0, len(sources.magnitudes), LANES)]


def _in_squares(sources: SourceSet, frames: Floats) -> tuple[Points, Floats]:
    """With the points' rates. Sources of different far depths do not share a square."""
    # A rupture that fills its layer grows in length as the inverse of the layer's depth.
    inverse = 1 / sources.lower_depth
    parts = (inverse.max() - inverse) / max(np.ptp(inverse), 1e-12)
    side = SQUARE / EARTH_RADIUS_KM
    row = np.radians(sources.lat) // side
    column = np.radians(sources.lon) * np.cos((row + 0.5) * side) // side
    keys = (row * 2**12 + column) * _FAR_DEPTHS + np.round(parts * (_FAR_DEPTHS - 1))
    order = np.argsort(keys, kind="stable")
    firsts = np.unique(keys[order], return_index=True)[1]
    frames, parts, rates = frames[..., order], parts[order], sources.rates[order]
    # Each magnitude has the same say in where a square's centre lies.
    activity = rates.sum(axis=2, dtype=float) @ (1 / rates.sum(axis=(0, 2)).clip(1e-30)) + 1e-20
    sizes, totals = np.diff(firsts, append=len(order)), np.add.reduceat(rates, firsts)
    shares = activity / np.add.reduceat(activity, firsts).repeat(sizes)
    centres, centre_parts = (np.add.reduceat(values * shares, firsts, axis=-1) for values in (frames, parts))
    offsets = (EARTH_RADIUS_KM * (frames[2] - centres[2].repeat(sizes, axis=1))).astype(np.float32)
    shifts = np.linalg.norm(
        [np.add.reduceat(rates * km[:, None, None], firsts) / totals.clip(1e-30) for km in offsets], axis=0
    )
    lengths = np.linalg.norm(centres, axis=1, keepdims=True).clip(1e-12)
    points = Points(
        np.ascontiguousarray(np.concatenate([frames, centres / lengths], axis=2)),
        np.concatenate([parts, centre_parts], dtype=np.float32),
        np.append(firsts, len(order)),
        (1 - lengths[2, 0] ** 2).clip(0) * EARTH_RADIUS_KM**2 / 2,
        shifts.max(axis=(1, 2)) <= _SHIFT,
    )
    return points, np.concatenate([rates, totals])


def _group(sources: SourceSet, grid: PolarGrid, rates: Floats, first: int) -> Group:
    ruptures = rupture_parameters(sources, np.array([sources.lower_depth.min(), sources.lower_depth.max()]))
    length, width, top = (ruptures[key][:, first : first + LANES] for key in ("half_length", "width", "ztor"))
    size = max(length.max(), (width * np.cos(np.radians(ruptures["dip"]))).max())
    # Ground motion changes with azimuth over some km beside a rupture, and ever more gently farther out.
    steps = 5 * np.minimum(grid.km, size) / (3 + 0.06 * np.maximum(grid.km - size, 0))
    azimuths = np.ceil(steps - 0.1).clip(0, _MAX_STEPS).astype(np.int32) * grid.quarters + 1
    feels_depth = np.ptp(width, axis=0).any() or np.ptp(top, axis=0).any()
    depths = np.where(feels_depth, np.where(grid.km < INTERPOLATED, _NEAR_DEPTHS, _FAR_DEPTHS), 1)
    starts, slices = np.cumsum([0, *azimuths * depths], dtype=np.int32), grid.quarters * SLICES
    part, turn = np.ix_(*((np.arange(count) + 0.5) / count for count in (DEPTH_SLICES, slices)))
    around, down = np.round(turn[..., None] * (azimuths - 1)), np.round(part[..., None] * (depths - 1))
    nearest = (starts[:-1] + around * depths + down).astype(np.uint32)
    rates = rates[:, first : first + LANES].swapaxes(1, 2)
    rates = np.pad(rates, [(0, 0), (0, 0), (0, LANES - rates.shape[2])]).reshape(len(rates), -1)
    rates = np.pad(rates, [(0, 0), (0, -rates.shape[1] % LINE)])
    return Group(starts, azimuths, depths.astype(np.int32), nearest, rates)


def node_places(sources: SourceSet, grid: PolarGrid, group: Group, rings: range) -> Floats:
    """(4, nodes) of some rings: how far east and north of a source the site is, its lower depth, and km²."""
    least, greatest = sources.lower_depth.min(), sources.lower_depth.max()
    areas, places = 2 * np.pi * grid.km * np.gradient(grid.km) + 0.1, []
    for ring in rings:
        turns = np.linspace(0, grid.quarters, group.azimuths[ring]).repeat(group.depths[ring])
        azimuth = np.radians(grid.strike + 90 * turns)
        lower = 1 / np.resize(np.linspace(1 / least, 1 / greatest, group.depths[ring]), len(turns))
        east, north = grid.km[ring] * np.sin(azimuth), grid.km[ring] * np.cos(azimuth)
        places.append([east, north, lower, np.full(len(turns), areas[ring] / len(turns))])
    return np.concatenate(places, axis=1)
