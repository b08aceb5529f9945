"""Distances on the engine's spherical Earth."""

import numpy as np
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Floats
from swiss_gsims.units import EARTH_RADIUS_KM


def distance_km(lon1: ArrayLike, lat1: ArrayLike, lon2: ArrayLike, lat2: ArrayLike) -> Floats:
    """Great-circle distances between points in degrees. The arguments broadcast.

    >>> round(float(distance_km(8, 46, 8, 47)), 1)
    111.2
    """
    x1, y1, x2, y2 = (np.radians(angle) for angle in (lon1, lat1, lon2, lat2))
    haversine = np.sin((y2 - y1) / 2) ** 2 + np.cos(y1) * np.cos(y2) * np.sin((x2 - x1) / 2) ** 2
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1.0)))


def nearest_distance_km(lon: Floats, lat: Floats, to_lon: Floats, to_lat: Floats) -> Floats:
    """For each point, the distance to the nearest of the ``to`` points."""
    from scipy.spatial import KDTree

    _, nearest = KDTree(unit_vectors(to_lon, to_lat)).query(unit_vectors(lon, lat))
    return distance_km(lon, lat, to_lon[nearest], to_lat[nearest])


def unit_vectors(lon: Floats, lat: Floats) -> Floats:
    """(points, 3) positions on the unit sphere, for searches by distance."""
    x, y = np.radians(lon), np.radians(lat)
    return np.column_stack([np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)])
