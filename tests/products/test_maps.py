import json
import math

import fiona
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import norm

from swiss_gsims.api.plot import effect_map, hazard_map, magnitude_map
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.sites import grid_sites
from swiss_gsims.products.probabilities import intensity_probability
from tests.support.synthetic_runs import CELL_RATE, MARKUP, RATE_475, SLOPE, TWO_SITES, pga_475, write_run


def closed_form(lon, lat, degree, site_term, years):
    pga = 10 ** ((degree - 0.5 - site_term - 1.68) / 2.58) / 980.665
    return 1 - np.exp(-years * RATE_475 * (pga_475(lon, lat) / pga) ** SLOPE)


def test_475_years_is_the_exported_map(grid_run):
    exported = pd.read_csv(grid_run / "results" / "quantile_map-0.84.csv", skiprows=1)
    table = hazard_map(grid_run, imt="1", percentile=84).table
    np.testing.assert_allclose(table["SA(1.0)_g"], exported["SA(1.0)-0.1"], rtol=1e-5)


def test_any_return_period_follows_the_curve(grid_run):
    table = hazard_map(grid_run, imt="pga", return_period=5000).table
    expected = pga_475(table["lon"], table["lat"]) * (5000 * RATE_475) ** (1 / SLOPE)
    np.testing.assert_allclose(table["PGA_g"], expected, rtol=1e-3)


def test_a_return_period_beyond_the_curves_is_flagged(two_site_run):
    with pytest.warns(InputWarning, match="2 of 2 values lie outside the job's levels"):
        hazard_map(two_site_run, return_period=5e6)


@pytest.mark.parametrize(("degree", "years"), [(4, 50), (7, 1), (7, 50), (8, 100)])
def test_effects_on_reference_soil(grid_run, degree, years):
    table = effect_map(grid_run, intensity=degree, years=years).table
    expected = closed_form(table["lon"], table["lat"], degree, 0.47, years)
    np.testing.assert_allclose(table["probability"], expected, rtol=1e-3)


def test_local_soil_has_the_maps_resolution_and_the_rock_correction_once(grid_run, amplification):
    table = effect_map(grid_run, amplification=amplification).table
    assert len(table) == len(pd.read_csv(amplification))
    lon, lat = (
        start + 0.15 * ((table[key] - start) / 0.15).round() for key, start in (("lon", 5.95), ("lat", 45.75))
    )
    expected = closed_form(lon, lat, 7, np.where(table["lon"] < 8, 1.47, 0.47), 50)
    np.testing.assert_allclose(table["probability"], expected, rtol=1e-3)


def test_a_site_off_the_amplification_map_has_no_value(two_site_run, amplification):
    with pytest.warns(InputWarning, match="1 of 2 points have no value"):
        table = effect_map(two_site_run, amplification=amplification).table
    np.testing.assert_allclose(
        table["probability"], [np.nan, closed_form(7.36, 46.227, 7, 1.47, 50)], rtol=1e-3
    )


def test_effects_from_other_ground_carry_a_warning(tmp_path):
    with pytest.warns(InputWarning, match="not for Vs30 = 400"):
        assert "not for Vs30 = 400" in effect_map(write_run(tmp_path, TWO_SITES, vs30=400)).note


def test_curves_are_not_extrapolated():
    def at(curve, intensity, years):
        options = {"intensity": intensity, "increment": 0.47, "years": years}
        return intensity_probability(np.array([curve]), np.array([0.01, 0.1]), 50, **options)[0]

    assert np.isnan([at([0.5, 0.01], 4, 50), at([0.5, 0.01], 9, 50), at([1.0, 0.5], 6, 1)]).all()
    assert (at([1.0, 0.5], 4, 50), at([0.5, 0.0], 9, 50)) == pytest.approx((1, 0), abs=1e-6)


@given(st.floats(-1, 2.5), st.integers(5, 8), st.floats(0.5, 200))
def test_a_unit_of_amplification_is_a_degree_of_intensity(increment, degree, years):
    levels = np.geomspace(1e-4, 5, 25)
    curves = -np.expm1(-1e-3 * levels[None] ** -0.9)
    lower, higher = (
        intensity_probability(
            curves, levels, 50, intensity=degree + step, increment=increment + step, years=years
        )
        for step in (0, 1)
    )
    assert 0 < lower[0] <= 1
    assert lower == pytest.approx(higher)


@pytest.mark.parametrize(("magnitude", "radius", "years"), [(5, 30, 1), (6, 50, 50), (7, 50, 100)])
def test_magnitudes_follow_the_area_of_the_circle(two_site_run, magnitude, radius, years):
    table = magnitude_map(two_site_run, magnitude=magnitude, radius=radius, years=years).table
    cells = math.pi * radius**2 / (11.1195**2 * np.cos(np.radians(table["lat"])))
    rate = cells * CELL_RATE * (10.0 ** (4 - magnitude) - 1e-4)
    np.testing.assert_allclose(table["probability"], 1 - np.exp(-rate * years), rtol=0.03)


def test_a_map_is_written_for_print_and_for_gis(two_site_run, tmp_path):
    csv, geojson, png, pdf = hazard_map(two_site_run).save(tmp_path)
    assert csv.name == "hazard-SA0.2-475y-mean.csv"
    assert (png.read_bytes()[:4], pdf.read_bytes()[:4]) == (b"\x89PNG", b"%PDF")
    table = pd.read_csv(csv)
    with fiona.open(geojson) as layer:  # the reader that QGIS uses
        assert layer.crs.to_epsg() == 4326
        rows = [[*row.geometry.coordinates, *row.properties.values()] for row in layer]
    assert rows == table.to_numpy().tolist()
    assert rows[0][2] == MARKUP


def test_no_value_is_null_in_geojson(two_site_run, amplification, tmp_path):
    with pytest.warns(InputWarning):
        _, geojson, *_ = effect_map(two_site_run, amplification=amplification).save(tmp_path)
    assert json.loads(geojson.read_text(encoding="utf-8"))["features"][0]["properties"]["probability"] is None


def test_a_region_abroad_is_drawn_without_swiss_towns(tmp_path, amplification):
    run = write_run(tmp_path, grid_sites((19, 39.5, 21, 42), 0.25))
    axes = hazard_map(run).figure().axes[0]
    assert axes.get_xlim() == pytest.approx((18.875, 21.125))
    assert len(axes.lines) > 0
    assert len(axes.texts) == 1
    with pytest.raises(InputError, match="covers none of the sites"):
        effect_map(run, amplification=amplification)


def test_the_swiss_amplification_map_is_used_on_its_own_grid(grid_run, reference_data):
    local, reference = (effect_map(grid_run, soil=soil).table for soil in ("local", "reference"))
    assert np.diff(np.unique(local["lon"])) == pytest.approx(0.025)
    assert local["probability"].max() > reference["probability"].max()


def test_a_return_period_that_the_curves_cannot_tell_from_certainty_is_refused(two_site_run):
    expected = pga_475(TWO_SITES.lon, TWO_SITES.lat) * (4 * RATE_475) ** (1 / SLOPE)
    shortest = hazard_map(two_site_run, imt="PGA", return_period=4).table["PGA_g"]
    np.testing.assert_allclose(shortest, expected, rtol=0.3)  # the levels are 35 % apart
    with pytest.raises(InputError, match="Give 4 years or more"):
        hazard_map(two_site_run, return_period=1)


def test_the_conversions_scatter_raises_a_power_law_curve_by_its_closed_form():
    levels, slope, scatter = np.geomspace(0.001, 3, 30), 2.0, 0.5
    curves = -np.expm1(-2e-7 * levels[None] ** -slope)
    plain, scattered = (
        -np.log1p(-intensity_probability(curves, levels, 1, intensity=7, increment=0, years=50, scatter=x))
        for x in (0, scatter)
    )
    spread = slope * scatter * np.log(10) / 2.58
    truncation = (norm.cdf(3 - spread) - norm.cdf(-3 - spread)) / (2 * norm.cdf(3) - 1)
    assert scattered / plain == pytest.approx(np.exp(spread**2 / 2) * truncation, rel=2e-3)
    short = intensity_probability(
        curves[:, :19], levels[:19], 1, intensity=7, increment=0, years=50, scatter=0.5
    )
    assert np.isnan(short).all()
