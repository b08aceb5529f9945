import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.geo.distance import distance_km
from swiss_gsims.seismicity.cells import cells_in
from swiss_gsims.seismicity.fitting.smoothing import adaptive_density

CELLS = cells_in(shapely.box(6, 45.5, 10, 48), 0.02)


def test_it_is_silvermans_estimate_summed_directly():
    rng = np.random.default_rng(0)
    lon, lat = rng.normal([8, 46.7], np.repeat([0.03, 0.25], [60, 15])[:, None] * [1.4, 1]).T

    def density(x, y, width):
        km = distance_km(x[:, None], y[:, None], lon, lat)
        return (np.exp(-0.5 * (km / width) ** 2) / (2 * np.pi * width**2)).mean(axis=1)

    pilot = density(lon, lat, 10.0)
    direct = density(CELLS.lon, CELLS.lat, 10 * (pilot / np.exp(np.log(pilot).mean())) ** -0.5)
    ours = adaptive_density(lon, lat, np.ones(75), CELLS)
    assert np.abs(ours - direct * CELLS.area_km2).sum() < 0.02


@given(
    st.lists(st.tuples(st.floats(6, 9.99), st.floats(45.5, 47.99)), min_size=1, max_size=9), st.floats(1, 200)
)
def test_no_rate_leaks_over_the_edge(points, pilot_km):
    density = adaptive_density(*np.transpose(points), np.ones(len(points)), CELLS, pilot_km)
    assert density.min() >= 0
    assert density.sum() == pytest.approx(1)
