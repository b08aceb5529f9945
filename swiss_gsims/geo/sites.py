"""The places where hazard or shaking is computed."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

MAX_SITES = 2_000_000


@dataclass(frozen=True, eq=False)
class Sites:
    """Points on the Earth's surface.

    Parameters
    ----------
    lon, lat : ndarray
        Longitudes and latitudes, in WGS84 degrees.
    names : tuple of str
        Empty, or one name for each point.
    vs30 : ndarray, optional
        The Vs30 of each point in m/s, with NaN where it is not known.

    Examples
    --------
    >>> len(Sites(np.array([7.59, 7.36]), np.array([47.56, 46.23]), ("Basel", "Sion")))
    2
    """

    lon: Floats
    lat: Floats
    names: tuple[str, ...] = ()
    vs30: Floats | None = None

    def __len__(self) -> int:
        return len(self.lon)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each site, with ``name``, ``lon`` and ``lat``."""
        import pandas as pd

        return pd.DataFrame({"name": self.names or "", "lon": self.lon, "lat": self.lat})


#: SUIhaz2015's 90 × 43 grid ends at 10.40°E. Two more columns take in the Val Müstair, which reaches 10.49°E.
NATIONAL_BOX = (5.95, 45.75, 10.50, 47.85)
NATIONAL_SPACING = 0.05


def national_grid(spacing: float = NATIONAL_SPACING) -> Sites:
    """A grid over all of Switzerland, from 5.95°E 45.75°N.

    >>> len(national_grid())  # 92 × 43
    3956
    """
    return grid_sites(NATIONAL_BOX, spacing)


def is_national_grid(sites: Sites) -> bool:
    """Whether these are the sites of a run for which none were given."""
    grid = national_grid()
    return np.array_equal(sites.lon, grid.lon) and np.array_equal(sites.lat, grid.lat)


def grid_sites(box: tuple[float, float, float, float], spacing: float) -> Sites:
    """A grid that covers a box (west, south, east, north), row by row from its south-west corner."""
    west, south, east, north = box
    if not 0 < spacing < math.inf:
        raise InputError(f"The grid spacing is {spacing}. Give a positive number of degrees.")
    columns, rows = (math.ceil(extent / spacing - 1e-6) + 1 for extent in (east - west, north - south))
    if columns * rows > MAX_SITES:
        raise InputError(
            f"A spacing of {spacing}° gives {columns * rows:,} sites; the limit is {MAX_SITES:,}. "
            "Use a wider spacing."
        )
    lon, lat = np.meshgrid(west + spacing * np.arange(columns), south + spacing * np.arange(rows))
    return Sites(lon.ravel().round(5), lat.ravel().round(5))
