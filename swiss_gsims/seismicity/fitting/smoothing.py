"""Smoothed seismicity with the adaptive Gaussian kernel of Silverman (1986).

Wiemer et al. (2016), section 4.10, use it with a pilot width of 10 km.
"""

import numpy as np
from scipy.special import ndtr

from swiss_gsims.arrays import Floats
from swiss_gsims.seismicity.cells import Cells
from swiss_gsims.units import KM_PER_DEGREE

_EVENTS_AT_ONCE = 10_000


def adaptive_density(
    lon: Floats, lat: Floats, weight: Floats, cells: Cells, pilot_km: float = 10.0
) -> Floats:
    """Each cell's share (cells,) of the weighted events, which must lie in the cells.

    An event's kernel is ``pilot_km`` wide where the pilot density has its geometric mean, and widens with the
    inverse square root of that density.
    """
    pilot = spread(lon, lat, weight, np.full(len(lon), pilot_km), cells) / cells.area_km2
    log_pilot = np.log(pilot[cells.index_of(lon, lat)])
    width_km = pilot_km * np.exp(-0.5 * (log_pilot - np.average(log_pilot, weights=weight)))
    return spread(lon, lat, weight, width_km, cells) / weight.sum()


def spread(lon: Floats, lat: Floats, weight: Floats, width_km: Floats, cells: Cells) -> Floats:
    """The sum (cells,) of Gaussians of standard deviation ``width_km``, integrated over each cell.

    What a kernel would lose beyond the cells stays inside them, so that the sum is that of the weights.
    """
    column, row = cells.column - cells.column.min(), cells.row - cells.row.min()
    exists = np.zeros((column.max() + 1, row.max() + 1))
    exists[column, row] = 1
    lon_edges = (cells.column.min() + np.arange(exists.shape[0] + 1)) * cells.spacing
    lat_edges = (cells.row.min() + np.arange(exists.shape[1] + 1)) * cells.spacing
    height = width_km / KM_PER_DEGREE
    breadth = height / np.cos(np.radians(lat))
    total = np.zeros_like(exists)
    # A Gaussian is the product of one along each axis, which turns the sum into a matrix product.
    for start in range(0, len(lon), _EVENTS_AT_ONCE):
        part = slice(start, start + _EVENTS_AT_ONCE)
        along_lon = np.diff(ndtr((lon_edges - lon[part, None]) / breadth[part, None]))
        along_lat = np.diff(ndtr((lat_edges - lat[part, None]) / height[part, None]))
        inside = ((along_lon @ exists) * along_lat).sum(axis=1)
        total += (along_lon.T * (weight[part] / inside)) @ along_lat
    return total[column, row]
