"""The page's base map and places, for JSON."""

from typing import Any

import numpy as np
import shapely

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.borders import Box, border_lines, cantonal_borders, lake_shores, swiss_border
from swiss_gsims.geo.sites import Sites
from swiss_gsims.geo.towns import as_sites, find_town, fold, main_towns, towns_by_spelling
from swiss_gsims.products.frame import frame_around, is_national, overlaps_switzerland, stretch, towns_in
from swiss_gsims.products.lattice import find_lattice
from swiss_gsims.products.places import nearest_sites

#: A longer drop-down list helps nobody; the map still reaches every site.
_MOST_LISTED = 2000
_MOST_LABELS = 30


def geography(sites: Sites) -> dict[str, Any]:
    """The frame, the borders, the labels, the listed ``places`` and the ``towns`` that can be searched."""
    box = frame_around(sites.lon, sites.lat)
    is_grid, swiss = find_lattice(sites.lon, sites.lat) is not None, overlaps_switzerland(box)
    of_run = [place | {"site": not is_grid} for place in _places(sites) if place["name"] or not is_grid]
    labelled = [place for place in of_run if place["name"]][:_MOST_LABELS]
    names = {place["name"] for place in labelled}
    listed = _translated(_covered(main_towns(), sites)) if is_grid and swiss else []
    return {
        "frame": box,
        "stretch": stretch(box),
        "national": is_national(box),
        "borders": [_line(shapely.LineString(line), box) for line in border_lines(box)],
        "country": [_line(ring, box) for ring in shapely.get_parts(swiss_border().boundary) if swiss],
        "lakes": [_line(shapely.LineString(shore), box) for shore in lake_shores(box)],
        "cantons": [_line(shapely.LineString(line), box) for line in cantonal_borders(box)],
        "labels": labelled + [town for town in _translated(towns_in(box)) if town["name"] not in names],
        "places": (of_run + [town for town in listed if town["name"] not in names])[:_MOST_LISTED],
        **(_search(sites) if is_grid and swiss else {"towns": [], "spellings": {}}),
    }


def points(sites: Sites) -> dict[str, Any]:
    """The points that carry a map's values, with their lattice if they form a grid."""
    described: dict[str, Any] = {"lon": _degrees(sites.lon), "lat": _degrees(sites.lat), "names": sites.names}
    if lattice := find_lattice(sites.lon, sites.lat):
        described["lattice"] = {
            "lon": lattice.lon[[0, -1]].tolist(),
            "lat": lattice.lat[[0, -1]].tolist(),
            "columns": len(lattice.lon),
            "rows": len(lattice.lat),
            "site": lattice.site.ravel().tolist(),
        }
    return described


def _places(sites: Sites) -> list[dict[str, Any]]:
    rows = zip(sites.names or [""] * len(sites), _degrees(sites.lon), _degrees(sites.lat), strict=True)
    return [{"name": name, "lon": lon, "lat": lat} for name, lon, lat in rows]


def _translated(towns: Sites) -> list[dict[str, Any]]:
    return [town | {"translations": dict(find_town(town["name"]).translations)} for town in _places(towns)]


def _covered(towns: Sites, sites: Sites) -> Sites:
    """The towns on the grid of sites."""
    kept = np.flatnonzero(nearest_sites(sites, towns.lon, towns.lat)[1])
    return Sites(towns.lon[kept], towns.lat[kept], tuple(towns.names[index] for index in kept))


def _search(sites: Sites) -> dict[str, Any]:
    """The ``towns`` on the grid, and for each of the command line's ``spellings`` the indices of its towns.

    A namesake off the grid has the index -1, so that the name stays ambiguous.
    """
    table = towns_by_spelling()
    known = list(dict.fromkeys(town for found in table.values() for town in found))
    positions = as_sites(known)
    covered = [known[at] for at in np.flatnonzero(nearest_sites(sites, positions.lon, positions.lat)[1])]
    covered.sort(key=lambda town: (fold(town.name), town.canton))
    index = {town: at for at, town in enumerate(covered)}
    names = [
        town.name if table[fold(town.name)] == [town] else f"{town.name} {town.canton}" for town in covered
    ]
    return {
        "towns": [
            {"name": name, "lon": town.lon, "lat": town.lat}
            for name, town in zip(names, covered, strict=True)
        ],
        "spellings": {
            key: [index.get(town, -1) for town in found]
            for key, found in table.items()
            if any(town in index for town in found)
        },
    }


def _line(line: shapely.LineString, box: Box) -> list[list[float]]:
    """Without the detail that is finer than a pixel."""
    return np.round(line.simplify((box[2] - box[0]) / 3000).coords, 4).tolist()


def _degrees(angles: Floats) -> list[float]:
    return np.round(angles, 5).tolist()
