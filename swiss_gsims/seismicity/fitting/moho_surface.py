"""The Moho as a smooth surface: a Chebyshev series in longitude and latitude."""

from typing import Literal, Self

import numpy as np
from numpy.polynomial import chebyshev
from pydantic import model_validator

from swiss_gsims.arrays import Floats
from swiss_gsims.seismicity.model_file.schema import Depth, Section

Box = tuple[float, float, float, float]


class MohoSurface(Section):
    """A series over ``box``, held within ``limits_km``. Row i, column j is T_i(lon) T_j(lat)."""

    version: Literal[1]
    box: Box  #: west, south, east, north
    limits_km: tuple[Depth, Depth]
    coefficients: tuple[tuple[float, ...], ...]

    @model_validator(mode="after")
    def _well_formed(self) -> Self:
        west, south, east, north = self.box
        if west >= east or south >= north:
            raise ValueError("box must be [west, south, east, north]")
        if len({len(row) for row in self.coefficients}) != 1 or not self.coefficients[0]:
            raise ValueError("coefficients must be rows of the same length")
        return self

    def nearest(self, lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
        """The nearest points of the box."""
        return lon.clip(*self.box[::2]), lat.clip(*self.box[1::2])

    def depths(self, lon: Floats, lat: Floats) -> Floats:
        """In km. Beyond the box the nearest depth holds."""
        series = chebyshev.chebval2d(*_scaled(lon, lat, self.box), np.array(self.coefficients))
        return np.clip(series, min(self.limits_km), max(self.limits_km))


def fit_surface(lon: Floats, lat: Floats, depth: Floats, degree: int) -> MohoSurface:
    """The least-squares surface of this ``degree`` in each direction, over the points' bounding box.

    >>> lon, lat = np.mgrid[6:9.0, 45:48.0].reshape(2, -1)
    >>> fit_surface(lon, lat, 3 * lon + 10, 1).depths(np.array([6.5, 20]), np.array([46.0, 46])).tolist()
    [29.5, 34.0]
    """
    box = float(lon.min()), float(lat.min()), float(lon.max()), float(lat.max())
    terms = chebyshev.chebvander2d(*_scaled(lon, lat, box), [degree, degree])
    coefficients = np.linalg.lstsq(terms, depth)[0].reshape(degree + 1, -1).round(2)
    limits = float(depth.min().round()), float(depth.max().round())
    return MohoSurface(version=1, box=box, limits_km=limits, coefficients=coefficients.tolist())


def _scaled(lon: Floats, lat: Floats, box: Box) -> tuple[Floats, Floats]:
    return np.interp(lon, box[::2], [-1, 1]), np.interp(lat, box[1::2], [-1, 1])
