"""The annual rates that a set of sources gives the nodes of a site's polar grid, and sums over them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.hazard.compiled import LANES, compiled, inner_loop
from swiss_gsims.hazard.rates.polar_grid import (
    DEPTH_SLICES,
    INTERPOLATED,
    LINE,
    SLICES,
    SQUARE,
    Group,
    PolarGrid,
    ring_position,
)
from swiss_gsims.hazard.vectors import load, store
from swiss_gsims.units import EARTH_RADIUS_KM

_DIAGONAL = SQUARE * np.sqrt(2)
#: Source models that `_sum_panel` takes at once.
_MODELS = 5


class Located(NamedTuple):
    """Lists of the points within reach of some sites. A site has one of near points, then one of far ones."""

    starts: Ints  #: (2 × sites + 1,) where each list begins
    points: Ints
    rings: Ints  #: the first of the three between which the point is interpolated
    weights: Floats  #: (listed, 3) of those rings
    turns: Floats  #: from 0 to 1 among the azimuths
    cells: Ints  #: the point's place in the flattened `Group.nearest`


class Panels(NamedTuple):
    """Factors for the rates of a group's nodes. A panel has `LINE` columns, and a range of nodes."""

    nodes: Ints  #: (panels, 2) the first, and the one after the last
    starts: Ints  #: (panels,) each one's first row
    factors: Floats  #: (rows, LINE), with `LANES` rows for each node


def panels_of(blocks: Sequence[tuple[int, Floats]]) -> Panels:
    """From first nodes and their (nodes × LANES, columns). Zeros fill up each block's last panel."""
    padded = [(first, np.pad(block, [(0, 0), (0, -block.shape[1] % LINE)])) for first, block in blocks]
    parts = [
        (first, block[:, at : at + LINE]) for first, block in padded for at in range(0, block.shape[1], LINE)
    ]
    return Panels(
        np.array([(first, first + len(part) // LANES) for first, part in parts], np.int64).reshape(-1, 2),
        np.cumsum([0, *(len(part) for _, part in parts)])[:-1],
        np.concatenate([np.zeros((0, LINE)), *(part for _, part in parts)], dtype=np.float32),
    )


@compiled
def locate(grid: PolarGrid, sites: Floats) -> Located:
    most = grid.points.members[-1] * len(sites)
    points, rings, cells = np.empty((3, most), np.uint32)
    weights, turns = np.empty((most, 3), np.float32), np.empty(most, np.float32)
    located = Located(np.zeros(2 * len(sites) + 1, np.int64), points, rings, weights, turns, cells)
    for site in range(len(sites)):
        _list(located, site, grid, _polar(grid, sites[site]))
    return located


@compiled
def _polar(grid: PolarGrid, site: Floats) -> Floats:
    """(2, points): each one's position among the rings, and among the azimuths from 0 to 1."""
    frames, quarters, one = grid.points.frames, np.float32(grid.quarters), np.float32(1)
    polar, x, y, z = np.empty((2, frames.shape[2]), np.float32), site[0], site[1], site[2]
    for at in range(frames.shape[2]):
        chord = (x - frames[2, 0, at]) ** 2 + (y - frames[2, 1, at]) ** 2 + (z - frames[2, 2, at]) ** 2
        polar[0, at] = ring_position(EARTH_RADIUS_KM * (1 + chord / 24) * np.sqrt(chord), grid.reach)
    for at in range(frames.shape[2]):
        across = np.float32(x * frames[0, 0, at] + y * frames[0, 1, at] + z * frames[0, 2, at])
        along = np.float32(x * frames[1, 0, at] + y * frames[1, 1, at] + z * frames[1, 2, at])
        # The arc tangent in quarter turns, to 0.05°, in a form that runs on many points at once.
        part = abs(across) / (abs(across) + abs(along) + np.float32(1e-12))
        bulge = part * (one - part)
        turn = part - bulge * (one - part - part) * (np.float32(0.3366) + np.float32(0.79) * bulge)
        turn = one + one - turn if (quarters > 1) & (across * along < 0) else turn
        turn = one + one + turn if (quarters > 2) & (across < 0) else turn
        polar[1, at] = turn / quarters
    return polar


@inner_loop
def _list(located: Located, site: int, grid: PolarGrid, polar: Floats) -> None:
    members, squares, last = grid.points.members, len(grid.points.variances), len(grid.km) - 1.5
    near, at = ring_position(INTERPOLATED, grid.reach), located.starts[2 * site]
    # A square whose centre lies beyond these has no source in the list.
    ends = (
        ring_position(INTERPOLATED + _DIAGONAL, grid.reach),
        ring_position(grid.km[-1] + _DIAGONAL, grid.reach),
    )
    for far in range(2):
        for square in range(squares):
            centre = members[squares] + square
            position = polar[0, centre]
            if position > ends[far]:
                continue
            if ends[0] < position < last and grid.merges[int(position + 0.5)] and grid.points.uniform[square]:
                _enter(located, at, grid, centre, polar, grid.points.variances[square])
                at += 1
                continue
            for source in range(members[square], members[square + 1]):
                if polar[0, source] < last and (polar[0, source] >= near) == far:
                    _enter(located, at, grid, source, polar, 0.0)
                    at += 1
        located.starts[2 * site + far + 1] = at


@inner_loop
def _enter(located: Located, at: int, grid: PolarGrid, point: int, polar: Floats, variance: float) -> None:
    """The weights allow for the ``variance`` in km² of the sources that the point stands for."""
    km, row, turn, slices = grid.km, np.uint64(at), polar[1, point], grid.quarters * SLICES
    middle = max(int(polar[0, point] + 0.5), 1)
    off, spread = polar[0, point] - middle, 0.0
    if variance:
        step, bend = (km[middle + 1] - km[middle - 1]) / 2, km[middle + 1] - 2 * km[middle] + km[middle - 1]
        spread = variance / step**2
        off += spread / 2 * (step / km[middle] - bend / step)
    square, depth = off**2 + spread, min(int(grid.points.depth_parts[point] * DEPTH_SLICES), DEPTH_SLICES - 1)
    located.points[row], located.rings[row], located.turns[row] = point, middle - 1, turn
    located.weights[row, 0], located.weights[row, 2] = (square - off) / 2, (square + off) / 2
    located.weights[row, 1] = 1 - square
    located.cells[row] = (depth * slices + min(int(turn * slices), slices - 1)) * len(km) + middle - 1


@compiled
def weighted_rates(grid: PolarGrid, group: Group, located: Located, models: int, panels: Panels) -> Floats:
    """(sites × source models, panels × LINE) the nodes' annual rates times the factors, summed.

    About half of the nodes get no rate at a site, and cost nothing.
    """
    nodes, width, sites = group.starts[-1], group.rates.shape[1], len(located.starts) // 2
    room = np.zeros(nodes * width + LINE + _MODELS * LANES, np.float32)
    sums, met = room[-(room.ctypes.data // 4) % LINE :], np.zeros(nodes, np.bool_)
    found = np.zeros((sites * models + _MODELS, len(panels.starts) * LINE), np.float32)
    listed = np.empty(nodes, np.int64)
    for site in range(sites):
        _add_near((sums, met), grid, group, located, site)
        _add_far((sums, met), group, located, site)
        count = 0
        for node in range(nodes):
            listed[count] = node
            count += met[node]
        for panel in range(len(panels.starts)):
            first, end = np.searchsorted(listed[:count], panels.nodes[panel])
            # Rows beyond the site's last model are overwritten by the next site.
            for model in range(0, models, _MODELS):
                _sum_panel(
                    found[site * models + model :],
                    sums[model * LANES :],
                    width,
                    listed[first:end],
                    panels,
                    panel,
                )
        _clear(sums, met, listed[:count], width)
    return found[: sites * models]


@inner_loop
def _sum_panel(found: Floats, sums: Floats, width: int, nodes: Ints, panels: Panels, panel: int) -> None:
    first = second = third = fourth = fifth = load(panels.factors, 0, LINE) * 0
    for node in nodes:
        row, rates = panels.starts[panel] + (node - panels.nodes[panel, 0]) * LANES, sums[node * width :]
        for lane in range(LANES):
            factors = load(panels.factors, (row + lane) * LINE, LINE)
            first, second = first + factors * rates[lane], second + factors * rates[LANES + lane]
            third, fourth = (
                third + factors * rates[2 * LANES + lane],
                fourth + factors * rates[3 * LANES + lane],
            )
            fifth = fifth + factors * rates[4 * LANES + lane]
    for model, total in enumerate((first, second, third, fourth, fifth)):
        store(found, model * found.shape[1] + panel * LINE, total)


@inner_loop
def _clear(sums: Floats, met: Bools, nodes: Ints, width: int) -> None:
    for node in nodes:
        met[node] = False
        for at in range(node * width, (node + 1) * width, LINE):
            store(sums, at, load(sums, at, LINE) * 0)


@inner_loop
def _add_near(
    at_nodes: tuple[Floats, Bools], grid: PolarGrid, group: Group, located: Located, site: int
) -> None:
    """Linear between azimuths and between lower depths."""
    for at in range(np.uint64(located.starts[2 * site]), np.uint64(located.starts[2 * site + 1])):
        point, turn = located.points[at], located.turns[at]
        for step in range(3):
            ring = np.uint32(located.rings[at] + step)
            around = turn * np.float32(group.azimuths[ring] - 1)
            down = grid.points.depth_parts[point] * np.float32(group.depths[ring] - 1)
            depths, depth = group.depths[ring], np.int32(down)
            for azimuth in range(np.int32(around), min(np.int32(around) + 2, group.azimuths[ring])):
                share = located.weights[at, step] * (np.float32(1) - abs(around - np.float32(azimuth)))
                node, deeper = group.starts[ring] + azimuth * depths + depth, down - np.float32(depth)
                _add(at_nodes, group, point, (node,), (share - share * deeper,))
                if deeper > 0:
                    _add(at_nodes, group, point, (node + 1,), (share * deeper,))


@inner_loop
def _add_far(at_nodes: tuple[Floats, Bools], group: Group, located: Located, site: int) -> None:
    nearest, weights = group.nearest.flat, located.weights
    for at in range(np.uint64(located.starts[2 * site + 1]), np.uint64(located.starts[2 * site + 2])):
        cell = np.uint64(located.cells[at])
        nodes = nearest[cell], nearest[cell + np.uint64(1)], nearest[cell + np.uint64(2)]
        _add(at_nodes, group, located.points[at], nodes, (weights[at, 0], weights[at, 1], weights[at, 2]))


@inner_loop
def _add(
    at_nodes: tuple[Floats, Bools], group: Group, point: int, nodes: tuple[int, ...], weights: tuple[Any, ...]
) -> None:
    (sums, met), width = at_nodes, group.rates.shape[1]
    for node in nodes:
        met[np.uint64(node)] = True
    for at in range(0, width, LINE):
        rates = load(group.rates, point * width + at, LINE)
        for index in range(len(nodes)):
            target = nodes[index] * width + at
            store(sums, target, load(sums, target, LINE) + rates * weights[index])
