"""The grid that a model lives on: square cells whose edges are multiples of the spacing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.errors import InputError
from swiss_gsims.units import KM_PER_DEGREE

MAX_CELLS = 250_000  #: in the bounding box; the Swiss model's has 12,750


@dataclass(frozen=True, eq=False)
class Cells:
    """Some cells of a regular grid. ``column`` and ``row`` count from the meridian and the equator."""

    column: Ints
    row: Ints
    spacing: float  #: degrees

    def __len__(self) -> int:
        return len(self.column)

    @cached_property
    def lon(self) -> Floats:
        return np.round((self.column + 0.5) * self.spacing, 8)

    @cached_property
    def lat(self) -> Floats:
        return np.round((self.row + 0.5) * self.spacing, 8)

    @cached_property
    def area_km2(self) -> Floats:
        return (self.spacing * KM_PER_DEGREE) ** 2 * np.cos(np.radians(self.lat))

    @property
    def extent(self) -> str:
        return describe_extent(self.lon, self.lat)

    def subset(self, keep: Bools) -> "Cells":
        return Cells(self.column[keep], self.row[keep], self.spacing)

    def inside(self, area: shapely.Geometry) -> Bools:
        """Whether each cell's centre lies in ``area``."""
        shapely.prepare(area)
        return shapely.intersects_xy(area, self.lon, self.lat)

    def index_of(self, lon: ArrayLike, lat: ArrayLike) -> Ints:
        """The cell that holds each point, or -1. A point on an edge belongs to the east or the north.

        >>> cells_in(shapely.box(7, 46, 7.1, 46.1), 0.05).index_of([7.05, 7.2], [46.01, 46.01]).tolist()
        [2, -1]
        """
        table = np.full((np.ptp(self.column) + 3, np.ptp(self.row) + 3), -1)
        west, south = self.column.min() - 1, self.row.min() - 1
        table[self.column - west, self.row - south] = np.arange(len(self))
        column = np.clip(_step(lon, self.spacing) - west, 0, table.shape[0] - 1)
        return table[column, np.clip(_step(lat, self.spacing) - south, 0, table.shape[1] - 1)]

    def outline(self) -> shapely.Geometry:
        """The union of the cells."""
        # Whole numbers make the shared edges exact.
        squares = shapely.box(self.column, self.row, self.column + 1, self.row + 1)
        union = shapely.simplify(shapely.union_all(squares), 0)
        return shapely.transform(union, lambda corners: np.round(corners * self.spacing, 8))


def cells_at(lon: ArrayLike, lat: ArrayLike, spacing: float) -> Cells:
    """One cell for each point, in the points' order."""
    return Cells(_step(lon, spacing), _step(lat, spacing), spacing)


def cells_in(area: shapely.Geometry, spacing: float, limit: int = MAX_CELLS) -> Cells:
    """The cells whose centres lie in ``area``: from west to east, and in each column from south to north."""
    west, south, east, north = _step(area.bounds, spacing)
    if (count := (east - west + 1) * (north - south + 1)) > limit:
        raise InputError(
            f"grid: it spans {count:,} cells of {spacing}°, and the limit is {limit:,}. "
            "Give a smaller grid.area or a larger grid.spacing."
        )
    column, row = np.mgrid[west : east + 1, south : north + 1]
    box = Cells(column.ravel(), row.ravel(), spacing)
    return box.subset(box.inside(area))


def widen(area: shapely.Geometry, margin_km: float) -> shapely.Geometry:
    """``area`` and all that lies within ``margin_km`` of it, on a flat map about its centre."""
    if not margin_km:
        return area
    km = KM_PER_DEGREE * np.array([np.cos(np.radians(area.centroid.y)), 1])
    return shapely.transform(
        shapely.transform(area, lambda xy: xy * km).buffer(margin_km), lambda xy: xy / km
    )


def describe_extent(lon: Floats, lat: Floats) -> str:
    """The bounding box of points, for a message."""
    return f"{lon.min():.1f} to {lon.max():.1f}°E and {lat.min():.1f} to {lat.max():.1f}°N"


def _step(degrees: ArrayLike, spacing: float) -> Ints:
    # Catalogues round their coordinates, so many events lie exactly on an edge.
    return np.floor(np.asarray(degrees, float) / spacing + 1e-7).astype(int)
