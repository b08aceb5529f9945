import colorsys

import numpy as np
import pytest
from matplotlib.colors import to_rgb

from swiss_gsims.figures import colour_scales as scales
from swiss_gsims.geo.sites import national_grid
from swiss_gsims.geo.towns import all_towns
from swiss_gsims.products.frame import frame_around, is_national
from swiss_gsims.products.lattice import find_lattice

MAP_TYPES = (scales.HAZARD, scales.EFFECT, scales.MAGNITUDE)


@pytest.mark.parametrize("scale", [s for s in vars(scales).values() if isinstance(s, scales.ColourScale)])
def test_no_scale_has_green(scale):
    assert len(scale.colours) == len(scale.edges) + 1
    for colour in scale.colours:
        hue, saturation, _ = colorsys.rgb_to_hsv(*to_rgb(colour))
        assert saturation < 0.02 or not 65 < 360 * hue < 190


def test_map_types_darken_upwards_and_differ():
    for scale in MAP_TYPES:
        greys = np.array([to_rgb(colour) for colour in scale.colours]) @ [0.299, 0.587, 0.114]
        assert (np.diff(greys) < 0).all()
    middles = np.array([to_rgb(scale.colours[len(scale.colours) // 2]) for scale in MAP_TYPES])
    assert np.linalg.norm(middles - np.roll(middles, 1, axis=0), axis=1).min() > 0.25


def test_a_shuffled_grid_with_a_hole_is_a_lattice():
    grid = national_grid(0.1)
    kept = np.random.default_rng(1).permutation(np.flatnonzero(np.hypot(grid.lon - 8, grid.lat - 47) > 0.3))
    lon, lat = grid.lon[kept], grid.lat[kept]
    lattice = find_lattice(lon, lat)
    assert lattice.step == pytest.approx((0.1, 0.1))
    assert sorted(lattice.site[lattice.site >= 0]) == list(range(len(kept)))
    assert np.nanmax(np.abs(lattice.spread(lon) - lattice.lon)) < 1e-9
    assert is_national(frame_around(lon, lat))


def test_a_grid_in_kilometres_is_a_lattice():
    east, north = np.meshgrid(np.arange(-100, 101, 10), np.arange(-100, 101, 10))
    lat = 40 + north.ravel() / 111.2
    assert find_lattice(20 + east.ravel() / 111.2 / np.cos(np.radians(lat)), lat) is not None


def test_towns_and_profiles_are_not_lattices():
    towns = all_towns()
    assert find_lattice(towns.lon, towns.lat) is None
    assert find_lattice(np.linspace(7, 8, 20), np.full(20, 47.0)) is None
    assert find_lattice(np.full(20, 7.0), np.full(20, 47.0)) is None


def test_one_site_abroad_gets_a_frame_around_it():
    west, south, east, north = frame_around(np.array([-70.6]), np.array([-33.4]))
    assert west < -71 < -70.2 < east
    assert south < -33.8 < -33 < north
