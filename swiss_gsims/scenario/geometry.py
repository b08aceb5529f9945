"""Where a rupture lies and how far sites are from it, by the engine's own geometry."""

import math
from typing import Any

import numpy as np
import shapely
from openquake.hazardlib.geo import Mesh, MultiSurface, PlanarSurface, Point

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.sites import Sites
from swiss_gsims.scenario.earthquake import Earthquake, Fault, NrmlFault

#: The engine has no point rupture for scenarios, so a point is a square of 10 m.
_POINT = Fault(strike=0, dip=90, length=0.01, width=0.01)
_SITES_AT_ONCE = 2000


def rectangle_corners(earthquake: Earthquake) -> list[Point]:
    """Top left, top right, bottom right and bottom left of a point's or a rectangle's plane."""
    fault = earthquake.fault if isinstance(earthquake.fault, Fault) else _POINT
    half_length = fault.size(earthquake.mw)[0] / 2
    corners = []
    top, bottom = fault.depths(earthquake.mw, earthquake.depth)
    for along, depth in (
        (-half_length, top),
        (half_length, top),
        (half_length, bottom),
        (-half_length, bottom),
    ):
        across = (depth - earthquake.depth) / math.tan(math.radians(fault.dip))
        azimuth = fault.strike + math.degrees(math.atan2(across, along))
        above = Point(earthquake.lon, earthquake.lat).point_at(math.hypot(along, across), 0, azimuth % 360)
        corners.append(Point(above.longitude, above.latitude, depth))
    return corners


def rupture_distance(earthquake: Earthquake, sites: Sites) -> Floats:
    """Rrup in km. For a point it is the hypocentral distance."""
    surface = _surface(earthquake)
    parts = [slice(start, start + _SITES_AT_ONCE) for start in range(0, len(sites), _SITES_AT_ONCE)]
    meshes = (Mesh(np.array(sites.lon[part], float), np.array(sites.lat[part], float)) for part in parts)
    return np.concatenate([surface.get_min_distance(mesh) for mesh in meshes])


def fault_outlines(earthquake: Earthquake) -> list[tuple[Floats, Floats]]:
    """For each part of a fault, its outline on the map and its upper edge, as (points, 2) in degrees."""
    if earthquake.fault is None:
        return []
    if isinstance(earthquake.fault, NrmlFault) and earthquake.fault.segments:
        edges = (segment[:, :, :2] for segment in earthquake.fault.segments)
        return [(np.concatenate([top, bottom[::-1], top[:1]]), top) for top, bottom in edges]
    surface = _surface(earthquake)
    return [_outline(part) for part in (surface.surfaces if isinstance(surface, MultiSurface) else [surface])]


def _surface(earthquake: Earthquake) -> Any:
    if isinstance(earthquake.fault, NrmlFault):
        return earthquake.fault.surface
    return PlanarSurface.from_corner_points(*rectangle_corners(earthquake))


def _outline(surface: Any) -> tuple[Floats, Floats]:
    if isinstance(surface, PlanarSurface):
        nodes = np.column_stack([surface.corner_lons, surface.corner_lats]).reshape(2, 2, 2)
    else:
        nodes = np.stack([np.atleast_2d(surface.mesh.lons), np.atleast_2d(surface.mesh.lats)], axis=-1)
    if len(nodes) == 1:  # a cloud of points has no edges
        return shapely.get_coordinates(shapely.multipoints(nodes[0]).convex_hull), np.empty((0, 2))
    ring = np.concatenate([nodes[0], nodes[:, -1], nodes[-1, ::-1], nodes[::-1, 0]])
    return ring[np.isfinite(ring).all(axis=1)], nodes[0]
