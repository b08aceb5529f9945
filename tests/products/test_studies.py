"""Sensitivity, comparisons and disaggregation plots."""

from dataclasses import replace

import numpy as np
import pytest

from swiss_gsims.api.plot import branch_ratios, compare_runs, disaggregation_plots, sensitivity_map
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.sites import Sites, national_grid
from swiss_gsims.results.breakdown import BranchLabel, Breakdown, pack
from swiss_gsims.results.breakdown_file import write_breakdown
from swiss_gsims.results.disaggregation import ControllingEarthquake, Disaggregation, write_disaggregations
from tests.support.synthetic_runs import (
    MARKUP,
    POES,
    SLOPE,
    TWO_SITES,
    results_at,
    write_engine_exports,
    write_run,
)

#: Each part's ground motion over the mean. Shallow sources give 80 % of the rate.
FACTORS = {
    ("depth", "shallow"): 0.8 ** (1 / SLOPE),
    ("depth", "deep"): 0.2 ** (1 / SLOPE),
    ("family", "stochastic"): 0.8,
    ("family", "empirical"): 1.2,
    ("gmpe", "EF13"): 0.8,
    ("gmpe", "AB10"): 1.3,
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder, whole = write_run(tmp_path_factory.mktemp("parts"), TWO_SITES), results_at(TWO_SITES)
    curves = pack(
        np.array([results_at(TWO_SITES, factor=factor).curves["mean"] for factor in FACTORS.values()])
    )
    branches = tuple(BranchLabel("Alps", name, name, "empirical", name, 0.5) for name in ("Low", "High"))
    maps = pack(np.array([factor * whole.maps["mean"] for factor in (0.5, 1.5)]))
    breakdown = Breakdown(TWO_SITES, 50.0, whole.levels, POES, tuple(FACTORS), curves, branches, maps)
    write_breakdown(breakdown, folder / "results")
    return folder


@pytest.mark.parametrize(
    ("by", "column", "expected"),
    [
        ("depth", "shallow_share_percent", 80),
        ("depth", "deep_against_shallow_percent", 100 * (0.25 ** (1 / SLOPE) - 1)),
        ("family", "empirical_against_stochastic_percent", 50),
        ("gmpe", "EF13_percent", -20),
        ("gmpe", "AB10_percent", 30),
        ("spread", "p84_over_p16", 1.4 / 0.6),
    ],
)
def test_studies_recover_known_factors(run, by, column, expected):
    np.testing.assert_allclose(sensitivity_map(run, by=by).table[column], expected, rtol=0.015)


def test_an_odd_number_of_maps_leaves_no_empty_panel(run):
    titles = [axes.get_title("left") for axes in sensitivity_map(run, by="gmpe").figure().axes]
    assert titles == [
        "Whole logic tree",
        "EF13 against the mean",
        "AB10 against the mean",
        "",
        "",
        "",
    ]  # 3 legends


def test_branches_stand_against_the_mean(run, swisshaz, tmp_path):
    np.testing.assert_allclose(branch_ratios(run).table["over_mean"], [0.5, 1.5] * 2, rtol=2e-3)
    assert swisshaz("plot", "branches", run, "-o", tmp_path).code == 0
    with pytest.raises(InputError, match="72, 475, 2475"):
        branch_ratios(run, return_period=1000)


def test_runs_are_compared_at_one_return_period_whatever_their_order_and_span(two_site_run, tmp_path):
    backwards = Sites(TWO_SITES.lon[::-1], TWO_SITES.lat[::-1])
    other = write_engine_exports(tmp_path, backwards, factor=1.25, span=1.0, poes=(), imts=("PGA", "SA(1.0)"))
    maps, spectra = compare_runs(two_site_run, other, percentile=50)
    assert maps.name == "difference-PGA-475y-p50"
    assert spectra.table["period_s"].tolist() == [0, 1, 0, 1]
    for product in (maps, spectra):
        np.testing.assert_allclose(product.table["difference_percent"], 25, atol=0.3)


def test_sites_are_compared_with_the_nearest_node_of_a_grid(two_site_run, grid_run):
    with pytest.warns(InputWarning, match="2 sites are compared with the nearest site"):
        maps, _ = compare_runs(grid_run, two_site_run)
    assert maps.table["name"].tolist() == [MARKUP, "Sion"]
    assert 0 < maps.table["difference_percent"].abs().max() < 5


@pytest.mark.slow
def test_compare_writes_maps_and_the_spectra_of_main_towns(swisshaz, grid_run, tmp_path):
    other = write_run(tmp_path / "b", national_grid(0.15), factor=0.5)
    outcome = swisshaz("compare", grid_run, other, "-o", tmp_path / "out")
    assert "a median of -50.0 %" in outcome.out
    assert len(list((tmp_path / "out").glob("difference-*"))) == 7
    assert "Basel" in (tmp_path / "out" / "difference-spectra-475y-mean.csv").read_text(encoding="utf-8")


def test_runs_without_a_common_site_are_refused(two_site_run, tmp_path):
    with pytest.raises(InputError, match="share no site"):
        compare_runs(two_site_run, write_run(tmp_path, Sites(np.array([9.0]), np.array([46.0]))))


def test_a_disaggregation_plot_adds_up(tmp_path):
    shares = np.random.default_rng(1).dirichlet(np.ones(24)).reshape(4, 3, 2)
    edges = np.arange(4.0, 9), np.array([0.0, 10, 20, 50]), np.array([-3.0, 0, 3])
    sites = [
        Disaggregation(
            f"../{MARKUP}", lon, 47, "PGA", 475, 0.1, *edges, shares, ControllingEarthquake(6, 15, 1)
        )
        for lon in (7, 8)
    ]
    write_disaggregations([replace(site, distance_measure="rjb") for site in sites], tmp_path)
    first, second = disaggregation_plots(tmp_path)
    assert first.name != second.name
    assert "/" not in first.name
    np.testing.assert_allclose(
        first.table.groupby("distance_to")["share"].sum(), shares.sum(axis=(0, 2)), rtol=1e-4
    )
    figure = first.figure()
    figure.draw_without_rendering()
    assert figure.axes[0].get_xlabel() == "Joyner-Boore distance (km)"
    for axes in figure.axes[1:3]:
        assert sum(bar.get_height() for bar in axes.patches) == pytest.approx(100, rel=1e-4)


def test_studies_and_comparisons_say_when_the_curves_end_too_early(run):
    with pytest.warns(InputWarning, match="outside the job's levels"):
        sensitivity_map(run, by="spread", return_period=1e7)
    with pytest.warns(InputWarning, match="outside the job's levels"):
        compare_runs(run, run, return_period=1e7)
