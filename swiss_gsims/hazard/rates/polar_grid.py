"""Fixed nodes around a site, and the rate that a set of sources gives each of them.

A node is a distance, an azimuth and a lower seismogenic depth. Unlike pools, nodes are the same at every
site, so the effect of an earthquake at a node needs to be computed only once.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.compiled import LANES, compiled, inner_loop
from swiss_gsims.hazard.job import SourceSet
from swiss_gsims.hazard.rates.nodes import stretched
from swiss_gsims.hazard.ruptures import farthest, rupture_parameters, turned_frames
from swiss_gsims.hazard.vectors import load, store
from swiss_gsims.units import EARTH_RADIUS_KM

#: Between rings of nodes, in stretched distance.
_RING_STEP = 0.2
#: km; farther sources are so many that each can go to its nearest azimuth and lower depth.
_INTERPOLATED = 40.0
#: Lower depths within that distance, and beyond it.
_NEAR_DEPTHS, _FAR_DEPTHS = 4, 3
#: The most steps of azimuth in a quarter turn.
_MAX_STEPS = 12
#: Numbers in one of the processor's cache lines.
_LINE = 16


class Group(NamedTuple):
    """The nodes for `LANES` of a set's magnitudes. Larger ruptures need more."""

    starts: Ints  #: (rings + 1,) the first node of each ring
    azimuths: Ints  #: (rings,)
    depths: Ints  #: (rings,)
    rates: Floats  #: (sources, source models × LANES), padded to whole cache lines


class PolarGrid(NamedTuple):
    """What the groups of a source set share."""

    km: Floats  #: (rings,)
    reach: float  #: km; rings are closer where ruptures drop out of reach
    quarters: int  #: of a turn, after which the ruptures look the same: 1 in a mirror, 2 or 4
    strike: float  #: degrees; azimuths count from it
    frames: Floats  #: (3, 3, sources) unit vectors across that strike, along it and up
    depth_parts: Floats  #: (sources,) from 0 at the least lower depth to 1 at the greatest


@register_jitable
def _ring_position(km: Any, reach: float) -> Any:
    beyond = (km - reach - 3) / 12
    return stretched(km) / _RING_STEP + 2.5 * (beyond / np.sqrt(1 + beyond**2) + 1) * km / (km + 10)


def polar_grid(sources: SourceSet, frames: Floats) -> tuple[PolarGrid, list[Group]]:
    reach, end = float(sources.reach.max()), farthest(sources).max()
    fine = (end + 50) * np.linspace(0, 1, 20_000) ** 2
    km = np.interp(np.arange(int(_ring_position(end, reach)) + 3), _ring_position(fine, reach), fine)
    _, strikes, dips, _ = sources.planes.T
    quarters = 4 if (dips < 90).any() else 2 if ((strikes - strikes[0]) % 90).any() else 1
    turned = turned_frames(frames, strikes[0])
    # A rupture that fills its layer grows in length as the inverse of the layer's depth.
    inverse = 1 / sources.lower_depth
    parts = (inverse.max() - inverse) / max(np.ptp(inverse), 1e-12)
    grid = PolarGrid(km.clip(1e-4), reach, quarters, strikes[0], turned, parts.astype(np.float32))
    return grid, [_group(sources, grid, at) for at in range(0, len(sources.magnitudes), LANES)]


def _group(sources: SourceSet, grid: PolarGrid, first: int) -> Group:
    ruptures = rupture_parameters(sources, np.array([sources.lower_depth.min(), sources.lower_depth.max()]))
    length, width, top = (ruptures[key][:, first : first + LANES] for key in ("half_length", "width", "ztor"))
    size = max(length.max(), (width * np.cos(np.radians(ruptures["dip"]))).max())
    # Ground motion changes with azimuth over some km beside a rupture, and ever more gently farther out.
    steps = 5 * np.minimum(grid.km, size) / (3 + 0.06 * np.maximum(grid.km - size, 0))
    azimuths = np.ceil(steps - 0.1).clip(0, _MAX_STEPS).astype(np.int32) * grid.quarters + 1
    feels_depth = np.ptp(width, axis=0).any() or np.ptp(top, axis=0).any()
    depths = np.where(feels_depth, np.where(grid.km < _INTERPOLATED, _NEAR_DEPTHS, _FAR_DEPTHS), 1).astype(
        np.int32
    )
    rates = sources.rates[:, first : first + LANES].swapaxes(1, 2)
    rates = np.pad(rates, [(0, 0), (0, 0), (0, LANES - rates.shape[2])]).reshape(len(rates), -1)
    rates = np.pad(rates, [(0, 0), (0, -rates.shape[1] % _LINE)])
    return Group(np.cumsum([0, *azimuths * depths], dtype=np.int32), azimuths, depths, rates)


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


@compiled
def locate(grid: PolarGrid, sites: Floats) -> Floats:
    """(sites, 2, sources): each source's position among the rings, and among the azimuths from 0 to 1."""
    frames, quarters, one = grid.frames, np.float32(grid.quarters), np.float32(1)
    located = np.empty((len(sites), 2, frames.shape[2]), np.float32)
    for site in range(len(sites)):
        x, y, z = sites[site, 0], sites[site, 1], sites[site, 2]
        for at in range(frames.shape[2]):
            chord = (x - frames[2, 0, at]) ** 2 + (y - frames[2, 1, at]) ** 2 + (z - frames[2, 2, at]) ** 2
            located[site, 0, at] = _ring_position(
                EARTH_RADIUS_KM * (1 + chord / 24) * np.sqrt(chord), grid.reach
            )
        for at in range(frames.shape[2]):
            across = np.float32(x * frames[0, 0, at] + y * frames[0, 1, at] + z * frames[0, 2, at])
            along = np.float32(x * frames[1, 0, at] + y * frames[1, 1, at] + z * frames[1, 2, at])
            # The arc tangent in quarter turns, to 0.05°, in a form that runs on many sources at once.
            part = abs(across) / (abs(across) + abs(along) + np.float32(1e-12))
            bulge = part * (one - part)
            turn = part - bulge * (one - part - part) * (np.float32(0.3366) + np.float32(0.79) * bulge)
            turn = one + one - turn if (quarters > 1) & (across * along < 0) else turn
            turn = one + one + turn if (quarters > 2) & (across < 0) else turn
            located[site, 1, at] = turn / quarters
    return located


@compiled
def node_rates(grid: PolarGrid, group: Group, located: Floats, models: int) -> Floats:
    """(sites × source models, nodes × LANES) annual rates, from what `locate` gives."""
    nodes, width = group.starts[-1], group.rates.shape[1]
    room = np.zeros(nodes * width + _LINE, np.float32)
    sums = room[-(room.ctypes.data // 4) % _LINE :]
    rates = np.empty((len(located) * models, nodes * LANES), np.float32)
    for site in range(len(located)):
        _interpolate(sums, grid, group, located[site])
        _move_out(rates[site * models : (site + 1) * models], sums, width)
    return rates


@inner_loop
def _interpolate(sums: Floats, grid: PolarGrid, group: Group, located: Floats) -> None:
    """Quadratic between rings, and linear between azimuths and between lower depths."""
    last, near = np.float32(len(grid.km) - 1.5), np.float32(_ring_position(_INTERPOLATED, grid.reach))
    one, half = np.float32(1), np.float32(0.5)
    for source in range(located.shape[1]):
        position, turn = located[0, source], located[1, source]
        if position >= last:
            continue
        middle = max(int(position + half), 1)
        off, part = position - np.float32(middle), grid.depth_parts[source]
        weights = half * off * (off - one), one - off * off, half * off * (off + one)
        if position >= near:
            inner, between = _nearest(group, middle - 1, turn, part), _nearest(group, middle, turn, part)
            _add(sums, group, source, (inner, between, _nearest(group, middle + 1, turn, part)), weights)
            continue
        for step in range(3):
            ring = np.uint32(middle - 1 + step)
            around, down = (
                turn * np.float32(group.azimuths[ring] - 1),
                part * np.float32(group.depths[ring] - 1),
            )
            depths, depth = group.depths[ring], np.int32(down)
            for azimuth in range(np.int32(around), min(np.int32(around) + 2, group.azimuths[ring])):
                share = weights[step] * (one - abs(around - np.float32(azimuth)))
                node, deeper = group.starts[ring] + azimuth * depths + depth, down - np.float32(depth)
                _add(sums, group, source, (node,), (share - share * deeper,))
                if deeper > 0:
                    _add(sums, group, source, (node + 1,), (share * deeper,))


@inner_loop
def _nearest(group: Group, ring: int, turn: float, part: float) -> int:
    at, half = np.uint32(ring), np.float32(0.5)
    azimuth = np.int32(turn * np.float32(group.azimuths[at] - 1) + half)
    depth = np.int32(part * np.float32(group.depths[at] - 1) + half)
    return int(group.starts[at] + azimuth * group.depths[at] + depth)


@inner_loop
def _add(sums: Floats, group: Group, source: int, nodes: tuple[int, ...], weights: tuple[Any, ...]) -> None:
    width = group.rates.shape[1]
    for at in range(0, width, _LINE):
        rates = load(group.rates, source * width + at, _LINE)
        for index in range(len(nodes)):
            target = nodes[index] * width + at
            store(sums, target, load(sums, target, _LINE) + rates * weights[index])


@inner_loop
def _move_out(rates: Floats, sums: Floats, width: int) -> None:
    for node in range(rates.shape[1] // LANES):
        for model in range(len(rates)):
            found = load(sums, node * width + model * LANES, LANES)
            store(rates, model * rates.shape[1] + node * LANES, found)
            store(sums, node * width + model * LANES, found * 0)
