"""The tables beside the sum over ruptures, which test_against_engine.py holds to the engine."""

import math
import os
import signal
import threading
import time
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.api.hazard import compute_hazard
from swiss_gsims.api.jobs import write_job
from swiss_gsims.errors import InputWarning
from swiss_gsims.hazard import integrator as fast
from swiss_gsims.hazard import ruptures, threads
from swiss_gsims.hazard.integrator import integrate
from swiss_gsims.hazard.rates import method as rates
from swiss_gsims.hazard.rates.direct import encounters
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.jobs.settings import JobSettings
from swiss_gsims.progress import silent
from tests.support import peer
from tests.support import synthetic_jobs as jobs
from tests.support.simple_jobs import simple_job


@pytest.fixture(scope="module")
def gridded(tmp_path_factory):
    return read_job(jobs.gridded_job(tmp_path_factory.mktemp("gridded"), seed=2, side=20, sites=10))


def test_pooled_sources_and_tables_give_the_full_sum(gridded):
    (found, _), (exact, _) = (integrate(gridded, method=method) for method in ("tables", "direct"))
    mean, quantile = jobs.largest_errors(found, exact)
    assert 0 < mean < 0.005
    assert quantile < 0.02


def test_scattered_sources_at_the_edge_of_their_reach(tmp_path):
    random = np.random.default_rng(0)
    places, a_values = random.uniform([6, 45.5], [9, 47.5], (300, 2)), random.normal(2, 0.7, 300)
    sources = [jobs.point_source(at, *places[at], jobs.gutenberg_richter(a)) for at, a in enumerate(a_values)]
    levels = {"intensity_measure_types_and_levels": '{"PGA": logscale(1e-5, 1, 30)}'}
    points = [(lon, 46.5) for lon in np.linspace(11, 11.5, 6)]
    job = read_job(simple_job(tmp_path, sources, points=points, **levels))
    (found, _), (exact, _) = (integrate(job, method=method) for method in ("tables", "direct"))
    assert exact.maps["mean"][-1].any()
    assert jobs.largest_errors(found, exact)[0] < 0.01


@pytest.mark.slow
def test_results_do_not_depend_on_tiles_or_threads(gridded, monkeypatch):
    first, again = (integrate(gridded, method="tables")[0].curves["mean"] for _ in range(2))
    np.testing.assert_array_equal(first, again)
    monkeypatch.setattr(fast, "MAX_TILE_SITES", 3)
    np.testing.assert_allclose(
        integrate(gridded, method="tables")[0].curves["mean"], first, rtol=1e-4, atol=1e-10
    )


@pytest.mark.slow
def test_the_swiss_model_in_basel_gives_the_full_sum(tmp_path):
    settings = JobSettings(imts=["SA(1.0)"], maximum_distance=70)
    job = read_job(write_job(output=tmp_path, sites="Basel", settings=settings, merge=False))
    (found, _), (exact, _) = (integrate(job, method=method) for method in ("tables", "direct"))
    mean, quantile = jobs.largest_errors(found, exact)
    assert mean < 0.003
    assert quantile < 0.01


@pytest.mark.parametrize("reach", ["20", "[(4, 50), (6, 50), (6.1, 200), (8, 200)]"])
def test_pools_respect_a_short_maximum_distance(tmp_path, reach):
    job = read_job(jobs.gridded_job(tmp_path, 1, sites=4, maximum_distance=reach)).at([0, 1])
    found, exact = (rates.RegionRates(job, *job.regions, m)(job) for m in ("tables", "direct"))
    np.testing.assert_allclose(found[..., 0], exact[..., 0], rtol=0.015)


def test_more_source_models_than_lanes(tmp_path):
    def model(index):
        places = np.random.default_rng(index % 3).uniform([7, 47], [8, 48], (2, 2))
        mfd = jobs.gutenberg_richter(2 + index / 10)
        return 1 / 11, {"Crust": [jobs.point_source(at, *place, mfd) for at, place in enumerate(places)]}

    job = read_job(
        jobs.write_job(tmp_path, [model(i) for i in range(11)], {"Crust": {"SwissCY08": 1}}, [(7.5, 47.5)])
    )
    found, exact = (rates.RegionRates(job, *job.regions, m)(job) for m in ("tables", "direct"))
    np.testing.assert_allclose(found, exact, rtol=0.01, atol=2e-6)


def test_small_jobs_are_summed_and_large_ones_tabulated(gridded):
    [region] = gridded.regions
    one = replace(gridded, sites=replace(gridded.sites, lon=gridded.sites.lon[:1], lat=gridded.sites.lat[:1]))
    many = replace(one, sites=replace(one.sites, lon=np.linspace(7, 8, 500), lat=np.linspace(46, 47, 500)))
    assert not rates.RegionRates(one, region).lookup
    assert rates.RegionRates(many, region).lookup


@pytest.mark.parametrize("method", ["direct", "tables"])
def test_a_site_far_from_every_source_has_zeros_and_a_note(tmp_path, method):
    job = read_job(simple_job(tmp_path, points=[(7.6, 47.5), (-172.4, -47.5), (20, 47)]))
    with pytest.warns(InputWarning, match=r"2 of 3 sites \(first -172.4,-47.5\) the hazard is zero"):
        results, _ = integrate(job, method=method)
    for kind in results.kinds:
        assert results.maps[kind].any(axis=(1, 2)).tolist() == [False, True, False]


def test_a_map_beyond_the_levels_gets_a_note(tmp_path):
    with pytest.warns(InputWarning, match="cut off at the highest level"):
        compute_hazard(simple_job(tmp_path, intensity_measure_types_and_levels='{"PGA": [0.001, 0.002]}'))


@pytest.mark.slow
def test_peer_set_1_case_10(tmp_path, reference_data):
    found, expected = peer.case_10(tmp_path, reference_data / peer.RESULTS)
    np.testing.assert_allclose(found.curve("PGA")[:2], expected[:2], rtol=0.02)


@given(
    strike=st.floats(0, 359), dip=st.floats(15, 90), depth=st.floats(1, 15), magnitude=st.floats(4, 7.5),
    east=st.floats(-1.5, 1.5), north=st.floats(-1, 1),
)  # fmt: skip
def test_ruptures_and_distances_are_the_engines(gridded, strike, dip, depth, magnitude, east, north):
    from openquake.hazardlib import calc, geo, mfd, pmf, scalerel, source, tom

    relation, plane = scalerel.WC1994(), geo.NodalPlane(strike, dip, 0)
    [rupture] = source.PointSource(
        "s", "s", "Crust", mfd.ArbitraryMFD([magnitude], [1]), 1, relation, 1.5, tom.PoissonTOM(1), 1, 15,
        geo.Point(8, 47), pmf.PMF([(1, plane)]), pmf.PMF([(1, depth)]),
    ).iter_ruptures()  # fmt: skip
    [region] = gridded.regions
    sources = region.source_sets[0]._replace(
        lon=np.array([8.0]), lat=np.array([47.0]), lower_depth=np.array([15.0]), rates=np.ones((1, 1, 1)),
        magnitudes=np.array([magnitude]), reach=np.array([500.0]), upper_depth=1.0, aspect_ratio=1.5,
        areas=np.array([[relation.get_median_area(magnitude, 0)]]), planes=np.array([[1, strike, dip, 0]]),
        depths=np.array([[1, depth]]),
    )  # fmt: skip
    site = geo.Mesh(np.array([8 + east]), np.array([47 + north]))
    [found] = encounters(
        replace(region, source_sets=(sources,)), ruptures.local_frames(site.lons, site.lats)[2].T
    )
    assert found.scenarios["ztor"] == pytest.approx(rupture.surface.get_top_edge_depth(), abs=1e-6)
    assert found.scenarios["width"] == pytest.approx(rupture.surface.get_width(), rel=0.005)
    for name in ("rrup", "rjb", "rx", "ry0", "repi", "rhypo"):
        # The engine draws Rx and Ry0 from a corner, where the meridians have turned a little.
        turn = 0.012 * math.hypot(76 * east, 111 * north) * (name in ("rx", "ry0"))
        expected = calc.filters.get_distances(rupture, site, name)
        assert found.scenarios[name] == pytest.approx(expected, abs=0.25 + turn), name


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_ends_running_and_waiting_tiles():
    finished = []

    def work(task):
        if task == 0:
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        for _ in range(3000):
            threads.checkpoint()
            time.sleep(0.01)
        finished.append(task)

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threads.in_threads(work, range(4), "Working", silent)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert not finished
