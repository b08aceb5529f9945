"""Site terms from a map of intensity increments (Cauzzi et al. 2015, §4)."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.scenario.intensity import ROCK_CORRECTION
from swiss_gsims.units import KM_PER_DEGREE


@dataclass(frozen=True, eq=False)
class AmplificationMap:
    """Intensity increments over reference rock at the nodes of a map. They include the rock correction."""

    lon: Floats
    lat: Floats
    increment: Floats
    path: Path | None = None


def site_increments(amplification: AmplificationMap | None, lon: Floats, lat: Floats) -> Floats:
    """What to add to an intensity on reference rock: the whole site term, with the rock correction once.

    A site takes the value of the nearest node, because soil classes have edges. More than a cell off the
    map, and with no map, it gets the rock correction alone.

    >>> site_increments(None, np.array([7.6]), np.array([47.5])).tolist()
    [0.47]
    """
    if amplification is None:
        return np.full(np.shape(lon), ROCK_CORRECTION)
    nearest, on_map = nearest_nodes(amplification, lon, lat)
    return np.where(on_map, amplification.increment[nearest], ROCK_CORRECTION)


def nearest_nodes(amplification: AmplificationMap, lon: Floats, lat: Floats) -> tuple[Ints, Bools]:
    """For each site, the index of the nearest node and whether that is within one cell."""
    scale = KM_PER_DEGREE * np.array([np.cos(np.radians(amplification.lat.mean())), 1])
    # A node that is listed twice would make the cells seem smaller.
    nodes, first = np.unique(amplification.lon + 1j * amplification.lat, return_index=True)
    tree = KDTree(np.column_stack([nodes.real, nodes.imag]) * scale)
    # On a grid, the third neighbour of a node lies the longer side of a cell away.
    cell_km = np.median(tree.query(tree.data, k=[min(4, tree.n)])[0])
    distance, nearest = tree.query(np.stack([lon, lat], axis=-1) * scale)
    return first[nearest], distance <= cell_km
