"""Site terms from a map of intensity increments (Cauzzi et al. 2015, §4)."""

import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.reference_data import locate
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates
from swiss_gsims.scenario.intensity import ROCK_CORRECTION
from swiss_gsims.units import KM_PER_DEGREE

REFERENCE_MAP = "RegionalAmpliProxy.csv"

#: The name of the column says whether the rock correction is in the values.
_COLUMNS = {
    **COORDINATE_COLUMNS,
    "site_term": "site_term ampli47 delta_i_site",
    "increment": "increment intensity_increment delta_i di δi",
}
_LARGEST_INCREMENT = 4.0


@dataclass(frozen=True, eq=False)
class AmplificationMap:
    """Intensity increments over reference rock at the nodes of a map. They include the rock correction."""

    lon: Floats
    lat: Floats
    increment: Floats
    path: Path | None = None


def load_amplification(spec: str | Path | None = None) -> AmplificationMap | None:
    """The map in a file, or no map for "none". By default the reference map, if it is on this machine."""
    if spec == "none":
        return None
    if spec is None:
        try:
            spec = locate(REFERENCE_MAP)
        except InputError:
            warnings.warn(
                f"There is no amplification map, so all sites get the rock correction of +{ROCK_CORRECTION} "
                f"alone. `swisshaz fetch {REFERENCE_MAP}` gets the Swiss map.",
                InputWarning,
                stacklevel=2,
            )
            return None
    return read_amplification(spec)


def read_amplification(path: str | Path) -> AmplificationMap:
    """A table of positions with a ``site_term`` (rock correction included) or an ``increment`` (without)."""
    table = read_table(path, _COLUMNS)
    key = "site_term" if "site_term" in table else "increment"
    if key not in table:
        raise InputError(
            f"{table.origin}: has no column of intensity increments. Name it site_term if the values include "
            f"the rock correction of {ROCK_CORRECTION}, or increment if they do not."
        )
    lon, lat = read_coordinates(table)
    values = table.numbers(key, low=-_LARGEST_INCREMENT, high=_LARGEST_INCREMENT, default=np.nan)
    if np.isnan(values).all() or len(set(zip(lon, lat, strict=True))) < 2:
        raise InputError(f"{table.origin}: is not a map. Give values at two or more positions.")
    if key == "increment":
        # Where amplification is unknown, a map that includes the correction has exactly that value.
        if np.mean(values == ROCK_CORRECTION) > 0.25:
            raise InputError(
                f"{table.origin}: many values of {table.names[key]!r} are {ROCK_CORRECTION}, so they seem to "
                "include the rock correction, which would count twice. Name the column site_term."
            )
        values = values + ROCK_CORRECTION
    return AmplificationMap(lon, lat, np.nan_to_num(values, nan=ROCK_CORRECTION), Path(path))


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
