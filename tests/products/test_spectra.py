import numpy as np
import pandas as pd
import pytest

from swiss_gsims.api.plot import hazard_curves, hazard_spectra
from swiss_gsims.site import sia261
from tests.support.synthetic_runs import MARKUP, SHAPE, TWO_SITES, pga_475, write_run


@pytest.mark.parametrize(
    ("edition", "zone", "ground", "period", "expected"),
    [
        (2020, "Z1a", "A", 0, 0.6),
        (2020, "Z1b", "B", 0.04, 0.8 * 1.2 * 1.75),
        (2020, "Z2", "C", 0.4, 1.45 * 2.5),
        (2020, "Z3a", "D", 1, 1.3 * 1.7 * 2.5 * 0.5),
        (2020, "Z3b", "E", 4, 1.6 * 1.7 * 2.5 * 0.25 * 2 / 16),
        (2003, "Z1b", "A", 0.3, 0.6 * 2.5),
        (2003, "Z2", "B", 1, 1.2 * 2.5 * 0.5),
        (2003, "Z2", "C", 0.1, 1.15 * 1.75),
        (2003, "Z3a", "D", 2, 1.3 * 1.35 * 2.5 * 0.4),
        (2003, "Z3b", "E", 0.15, 1.6 * 1.4 * 2.5),
    ],
)
def test_sia_spectra_in_metres_per_second_squared(edition, zone, ground, period, expected):
    assert sia261.elastic_spectrum(period, zone, ground, edition) * 9.80665 == pytest.approx(expected)


def test_a_spectrum_is_the_exported_one(two_site_run):
    exported = pd.read_csv(two_site_run / "results" / "quantile_uhs-0.5.csv", skiprows=1).filter(
        like="0.020000~"
    )
    table = hazard_spectra(two_site_run, return_period=2475).table
    assert table["period_s"].tolist() == [0, 0.1, 0.2, 1] * 2
    np.testing.assert_allclose(table["p50_g"], exported.to_numpy().ravel(), rtol=1e-5)


def test_beside_sia_the_conversion_is_applied_and_stated(grid_run):
    product = hazard_spectra(grid_run, sites="Sitten", zone="3b", ground="c")
    table = product.table
    assert (table["name"][0], table["lon"][0], table["lat"][0]) == ("Sion", 7.3, 46.2)
    expected = np.sqrt(1100 / 800) * pga_475(7.3, 46.2) * np.array(list(SHAPE.values()))
    np.testing.assert_allclose(table["mean_vs800_g"], expected, rtol=2e-3)
    assert table["sia261_2020_g"][0] == pytest.approx(1.6 * 1.45 / 9.80665)
    assert "√(1100/800) = 1.17" in product.note
    assert "class C; the hazard does not" in product.note
    lines = {line.get_label(): line for line in product.figure().axes[0].lines}
    np.testing.assert_allclose(lines["mean"].get_ydata(), expected[1:], rtol=2e-3)
    assert lines["SIA 261:2003, Z3b, class C"].get_ydata().max() == pytest.approx(1.6 * 1.15 * 2.5 / 9.80665)


def test_other_rock_is_converted_from_its_own_vs30(tmp_path):
    product = hazard_spectra(write_run(tmp_path, TWO_SITES, vs30=800), zone="Z2", return_period=2475)
    assert set(product.table["rock_factor"]) == {1}
    assert "stand for a return period of 475 years" in product.note


def test_curves_are_the_exported_ones_with_their_band(two_site_run):
    exported = pd.read_csv(two_site_run / "results" / "hazard_curve-mean-PGA.csv", skiprows=1)
    product = hazard_curves(two_site_run, sites=["sion", MARKUP], imt="PGA")
    np.testing.assert_allclose(
        product.table["mean"], exported.filter(like="poe-")[::-1].to_numpy().ravel(), rtol=1e-6
    )
    figure = product.figure()
    figure.draw_without_rendering()  # the dollar signs of the name are not taken for a formula
    assert [text.get_text() for text in figure.axes[0].get_legend().get_texts()] == [
        "mean",
        "percentiles 16–84",
        "median",
    ]
