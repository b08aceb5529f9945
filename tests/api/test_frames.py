"""Tidy frames hold the numbers of their objects, and notebooks show users' text as text."""

import numpy as np
import pytest

from swiss_gsims import Catalogue, compute_scenario, load_model, plot, read_results, simulate
from tests.support.synthetic_runs import MARKUP

pytestmark = pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")


def test_results_give_a_row_for_each_value(two_site_run):
    results = read_results(two_site_run)
    maps, curves = results.to_frame(), results.curves_frame()
    assert len(maps) == sum(values.size for values in results.maps.values())
    rows = maps.query("kind == 'quantile-0.84' and imt == 'SA(1.0)' and poe == 0.1")
    np.testing.assert_allclose(rows["level"], results.map("SA(1.0)", 0.1, 0.84))
    np.testing.assert_allclose(rows[["period", "return_period"]], [[1, 474.56]] * 2, rtol=1e-4)
    assert tuple(rows["name"]) == results.sites.names
    rows = curves[
        (curves["kind"] == "mean") & (curves["imt"] == "PGA") & (curves["lon"] == results.sites.lon[1])
    ]
    np.testing.assert_array_equal(rows[["level", "poe"]].T, [results.levels["PGA"], results.curve("PGA")[1]])


def test_a_catalogue_keeps_dates_before_1677():
    events = Catalogue.from_arrays(
        time=["1356-10-18", "1946-01-25"], lon=7.5, lat=47, magnitude=[6.6, 5.8], precision=2
    )
    frame = events.to_frame()
    assert frame["time"].dt.year.tolist() == [1356, 1946]
    assert frame[["magnitude", "precision"]].to_numpy().tolist() == [[6.6, "day"], [5.8, "day"]]
    assert "1356-10-18" in events._repr_html_()


def test_a_rate_model_sums_to_its_mean_rate():
    model = load_model()
    frame = model.to_frame()
    assert f"{(frame['weight'] * frame['rate']).sum():.3g} earthquakes" in repr(model)
    row = frame.iloc[123_457]
    cell = np.flatnonzero((model.lon == row["lon"]) & (model.lat == row["lat"]))[0]
    index = model.branch_names.index(row["branch"]), cell, model.magnitudes.searchsorted(row["magnitude"])
    assert (row["rate"], row["zone"]) == (model.rates[index], model.zone[cell])


def test_notebooks_get_a_short_table_in_which_text_stays_text(two_site_run):
    events = Catalogue.from_arrays(time=np.arange(1900, 2000), lon=7, lat=47, magnitude=4, place=MARKUP)
    scenario = compute_scenario("visp-1855", sites="Sion", amplification="none")
    for shown in (read_results(two_site_run), events, load_model(), scenario, simulate(periods=[1])):
        page = shown._repr_html_()
        assert "<table" in page
        assert MARKUP not in page
        assert len(page) < 20_000
        assert len(repr(shown)) < 300
    assert plot.hazard_curves(two_site_run)._repr_png_().startswith(b"\x89PNG")
