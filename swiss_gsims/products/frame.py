"""What a map shows: its frame and its towns. Print maps and the page share these choices."""

import numpy as np
import shapely

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.borders import Box
from swiss_gsims.geo.sites import Sites
from swiss_gsims.geo.towns import main_towns
from swiss_gsims.products.lattice import find_lattice

SWITZERLAND: Box = (5.8, 45.7, 10.65, 47.92)


def frame_around(lon: Floats, lat: Floats) -> Box:
    """West, south, east, north: the cells of a grid, or scattered sites with their surroundings.

    Sites that are scattered within Switzerland are shown on the whole country.

    >>> frame_around(np.array([7.59, 7.36]), np.array([47.56, 46.23])) == SWITZERLAND
    True
    """
    west, south, east, north = (float(end(x)) for end in (np.min, np.max) for x in (lon, lat))
    if lattice := find_lattice(lon, lat):
        across, up = (step / 2 for step in lattice.step)
    elif shapely.box(*SWITZERLAND).covers(shapely.multipoints(np.column_stack([lon, lat]))):
        return SWITZERLAND
    else:
        aspect = stretch((west, south, east, north))
        height = 1.3 * max(north - south, (east - west) / aspect / 1.5, 1.0)
        across, up = (1.5 * height * aspect - (east - west)) / 2, (height - (north - south)) / 2
    return (
        max(west - across, -181.0),
        max(south - up, -90.0),
        min(east + across, 181.0),
        min(north + up, 90.0),
    )


def stretch(box: Box) -> float:
    """How much longer a degree of latitude is than one of longitude, in the middle of the box."""
    return float(1 / max(np.cos(np.radians((box[1] + box[3]) / 2)), 0.1))


def overlaps_switzerland(box: Box) -> bool:
    """Whether the box shows any of Switzerland's frame."""
    return bool(shapely.box(*box).intersects(shapely.box(*SWITZERLAND)))


def is_national(box: Box) -> bool:
    """Whether the box shows all of Switzerland and not much else."""
    frame, country = shapely.box(*box), shapely.box(*SWITZERLAND)
    return bool(frame.intersection(country).area > 0.85 * country.area and frame.area < 2 * country.area)


def towns_in(box: Box, towns: Sites | None = None, *, most: int = 16) -> Sites:
    """The first ``most`` named places in the box whose labels keep clear of each other."""
    towns = main_towns() if towns is None else towns
    west, south, east, north = box
    x, y = (towns.lon - west) / (east - west), (towns.lat - south) / (north - south)
    kept: list[int] = []
    for index, name in enumerate(towns.names):
        if len(kept) == most:
            break
        crowded = (np.abs(x[kept] - x[index]) < 0.09) & (np.abs(y[kept] - y[index]) < 0.045)
        if name and 0 < x[index] < 1 and 0 < y[index] < 1 and not crowded.any():
            kept.append(index)
    return Sites(towns.lon[kept], towns.lat[kept], tuple(towns.names[index] for index in kept))
