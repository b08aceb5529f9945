"""Tell a grid of sites, which is drawn as a surface, from a list of places, which are drawn as dots."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from swiss_gsims.arrays import Floats, Ints

_FEWEST_SITES = 9
_MOST_NODES = 4_000_000


@dataclass(frozen=True, eq=False)
class Lattice:
    """Evenly spaced nodes in degrees, each with the site that stands for it."""

    lon: Floats  #: (columns,) west to east
    lat: Floats  #: (rows,) south to north
    site: Ints  #: (rows, columns) index of the site, -1 where there is none

    @property
    def step(self) -> tuple[float, float]:
        """Width and height of a cell, in degrees."""
        return float(self.lon[1] - self.lon[0]), float(self.lat[1] - self.lat[0])

    def spread(self, values: Floats) -> Floats:
        """Values by site as (rows, columns), NaN where there is no site."""
        return np.where(self.site >= 0, np.asarray(values, dtype=float)[self.site], np.nan)


def find_lattice(lon: Floats, lat: Floats) -> Lattice | None:
    """The lattice that the sites fill, or None if they are scattered.

    The grid may have holes and any outline, and may be even in kilometres, as the engine's regions are.

    >>> lon, lat = np.meshgrid([7.0, 7.5, 8.0, 8.5], [46.0, 46.5, 47.0])
    >>> find_lattice(lon.ravel(), lat.ravel()).site.shape
    (3, 4)
    """
    points = np.column_stack([lon, lat]).astype(float)
    step = _grid_step(points) if len(points) >= _FEWEST_SITES else None
    if step is None:
        return None
    counts = np.rint(np.ptp(points, axis=0) / step).astype(int) + 1
    if counts.prod() > _MOST_NODES:
        return None
    lons, lats = (np.linspace(points[:, i].min(), points[:, i].max(), counts[i]) for i in (0, 1))
    nodes = np.stack(np.meshgrid(lons, lats), axis=-1)
    distance, site = KDTree(points / step).query(nodes / step, p=np.inf, distance_upper_bound=0.75)
    return Lattice(lons, lats, np.where(np.isfinite(distance), site, -1))


def _grid_step(points: Floats) -> Floats | None:
    """The spacing along a row and along a column, if nearly all points have neighbours at it."""
    flat = points * [np.cos(np.radians(points[:, 1].mean())), 1.0]
    _, neighbours = KDTree(flat).query(flat, k=_FEWEST_SITES)
    offsets = np.abs(points[neighbours] - points[:, None])
    in_line = offsets[..., ::-1] < 0.25 * offsets
    gaps = np.where(in_line, offsets, np.inf).min(axis=1)
    step = np.median(gaps, axis=0)
    if not np.isfinite(step).all():
        return None
    return step if np.isclose(gaps, step, rtol=0.15, atol=0).all(axis=1).mean() >= 0.85 else None
