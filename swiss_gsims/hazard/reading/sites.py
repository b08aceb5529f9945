"""The sites of a job, rounded and ordered as the engine does."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from openquake.hazardlib.geo import Polygon

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.text import read_text
from swiss_gsims.geo.sites import Sites
from swiss_gsims.hazard.job import UnsupportedError
from swiss_gsims.results.exports import named_sites
from swiss_gsims.units import KM_PER_DEGREE

MAX_SITES = 500_000
_SITE_KEYS = ("sites", "sites_csv", "sites_file", "region_grid_spacing")


def read_job_sites(job_ini: Path, keys: Mapping[str, Any]) -> Sites:
    """From ``sites``, ``sites_csv`` or a gridded ``region``, with the names in ``site_names.csv``."""
    given = [key for key in _SITE_KEYS if key in keys]
    if len(given) != 1 or ("region" in keys) != ("region_grid_spacing" in keys):
        raise InputError(
            f"{job_ini}: give the sites in one way: sites, sites_csv, or region with region_grid_spacing."
        )
    if "sites" in keys:
        points = _sorted(np.array(keys["sites"]))
    elif "region" in keys:
        points = _sorted(_grid(job_ini, keys["region"], keys["region_grid_spacing"]))
    else:
        points = _listed(job_ini.parent / keys[given[0]])
    if points[:, 2:].any():
        raise UnsupportedError(f"{job_ini}: sites with a depth")
    _check_count(job_ini, len(points))
    lon, lat = points[:, :2].round(5).T
    places, counts = np.unique(np.column_stack([lon, lat]), axis=0, return_counts=True)
    if counts.max() > 1:
        raise InputError(f"{job_ini}: {given[0]} has the site {places[counts.argmax()]} twice. Keep one.")
    return named_sites(lon, lat, job_ini.parent)


def _sorted(points: Floats) -> Floats:
    return points[np.lexsort(points.T[::-1])]


def _grid(job_ini: Path, outline: str, spacing: float) -> Floats:
    polygon = Polygon.from_wkt(outline)
    west, south, east, north = polygon.get_bbox()
    _check_count(job_ini, abs(east - west) * (north - south) * (KM_PER_DEGREE / spacing) ** 2 / 4)
    mesh = polygon.dilate(spacing).discretize(spacing)
    return np.column_stack([mesh.lons, mesh.lats])


def _listed(path: Path) -> Floats:
    """A file with a header keeps its order; one without is sorted."""
    first_line = read_text(path).lstrip().partition("\n")[0]
    headerless = not any(character.isalpha() for character in first_line)
    names = ("lon", "lat", "depth")[: max(2, len(first_line.replace(",", " ").split()))]
    columns = {key: key for key in ("lon", "lat", "depth", "site_id")}
    table = read_table(path, columns, required=("lon", "lat"), keep_others=True, headerless=names)
    if others := [name for key, name in table.names.items() if key not in columns]:
        raise UnsupportedError(f"{path}: the site column {others[0][:40]!r}")
    lon, lat = table.numbers("lon", low=-180, high=180), table.numbers("lat", low=-90, high=90)
    points = np.column_stack([lon, lat, table.numbers("depth", default=0)])
    return _sorted(points) if headerless else points


def _check_count(job_ini: Path, sites: float) -> None:
    if sites > MAX_SITES:
        raise InputError(f"{job_ini}: has more than {MAX_SITES:,} sites. Split it into several jobs.")
