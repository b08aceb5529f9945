import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from openquake.hazardlib.geo.geodetic import geodetic_distance

from swiss_gsims.errors import InputError
from swiss_gsims.geo.borders import border_lines, cantonal_borders, lake_shores, swiss_border
from swiss_gsims.geo.coordinates import swiss_to_wgs84
from swiss_gsims.geo.distance import distance_km, nearest_distance_km
from swiss_gsims.geo.sites import national_grid
from swiss_gsims.geo.towns import all_towns, find_town, main_towns
from tests.support.town_spellings import DOUBTFUL, SPELLINGS


@pytest.mark.parametrize(("name", "spellings"), SPELLINGS.items())
def test_a_town_is_found_in_any_spelling(name, spellings):
    assert {find_town(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize(("name", "offers"), DOUBTFUL.items())
def test_a_namesake_or_a_slip_gets_an_offer(name, offers):
    with pytest.raises(InputError, match=".*".join(offers)):
        find_town(name)


def test_the_canton_picks_among_namesakes():
    assert find_town("Reinach (BL)").lon < 7.7 < find_town("Reinach AG").lon


@pytest.mark.parametrize("town", ["Montreux", "Neuchâtel", "Rorschach", "Thun", "Locarno", "Zug", "Horgen"])
def test_a_town_on_a_lake_is_near_a_shore(town):
    shores, place = np.concatenate(lake_shores()), find_town(town)
    assert distance_km(place.lon, place.lat, *shores.T).min() < 3


def test_cantonal_borders_run_between_the_towns_of_two_cantons():
    borders = shapely.MultiLineString(cantonal_borders())
    for one, other, crosses in (
        ("Bern", "Fribourg", True),
        ("Sion", "Sierre", False),
        ("Chur", "Glarus", True),
    ):
        way = shapely.LineString([(town.lon, town.lat) for town in map(find_town, (one, other))])
        assert way.intersects(borders) == crosses
    assert cantonal_borders((13, 45, 17, 47)) == lake_shores((13, 45, 17, 47)) == []


def test_the_towns_lie_in_the_country_and_the_grid_covers_it():
    border, grid, towns = swiss_border(), national_grid(), main_towns()
    assert shapely.contains_xy(border.buffer(0.02), towns.lon, towns.lat).all()
    assert shapely.box(grid.lon.min(), grid.lat.min(), grid.lon.max(), grid.lat.max()).contains(border)
    assert (grid.lon[0], grid.lat[0]) == (5.95, 45.75)
    towns = all_towns()
    assert nearest_distance_km(towns.lon, towns.lat, grid.lon, grid.lat).max() < 3.5


def test_borders_are_cut_to_any_box():
    points = np.concatenate(border_lines((13.0, 45.0, 17.0, 47.0)))
    assert (points.min(axis=0) >= (13, 45)).all()
    assert (points.max(axis=0) <= (17, 47)).all()


@given(st.floats(-180, 180), st.floats(-89, 89), st.floats(-180, 180), st.floats(-89, 89))
def test_distances_are_the_engines(lon1, lat1, lon2, lat2):
    expected = geodetic_distance(lon1, lat1, lon2, lat2)
    assert distance_km(lon1, lat1, lon2, lat2) == pytest.approx(expected, abs=1e-3)


def test_lv95_and_lv03_give_the_origin_in_bern():
    """46°57'03.9" N, 7°26'19.1" E in WGS84."""
    lon, lat = swiss_to_wgs84([2_600_000, 600_000], [1_200_000, 200_000])
    np.testing.assert_allclose(lon, 7 + 26 / 60 + 19.1 / 3600, atol=2e-5)
    np.testing.assert_allclose(lat, 46 + 57 / 60 + 3.9 / 3600, atol=2e-5)
