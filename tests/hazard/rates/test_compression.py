"""Compressed tables and regrouped sources, against the plain tables and the sum over every rupture."""

import pickle
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims import JobSettings, write_job
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.geo.sites import Sites
from swiss_gsims.hazard.integrator import Integrator, integrate
from swiss_gsims.hazard.rates import compression, method, regrouping
from swiss_gsims.hazard.rates.node_rates import locate, panels_of, weighted_rates
from swiss_gsims.hazard.rates.polar_grid import node_places, polar_grid
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.hazard.ruptures import local_frames, site_offsets
from tests.support import synthetic_jobs as jobs
from tests.support.simple_jobs import simple_job


@pytest.fixture(scope="module")
def gridded(tmp_path_factory):
    return read_job(jobs.gridded_job(tmp_path_factory.mktemp("gridded"), 3, side=14, sites=8))


def node_rates(grid, group, site, models):
    """(source models, nodes) of the group's first magnitude, picked out by factors of one."""
    ones = [
        (first, np.eye(8 * min(16, group.starts[-1] - first))[:, ::8])
        for first in range(0, group.starts[-1], 16)
    ]
    return weighted_rates(grid, group, locate(grid, site), models, panels_of(ones))[:, : group.starts[-1]]


@pytest.mark.parametrize("models", [1, 5, 6, 11])
def test_each_source_model_keeps_its_own_rate_at_each_site(gridded, models):
    [sources] = gridded.regions[0].source_sets
    sources = sources._replace(rates=sources.rates[..., :1] * np.arange(1, models + 1, dtype=np.float32))
    grid, [group, *_] = polar_grid(sources, local_frames(sources.lon, sources.lat))
    found = node_rates(grid, group, unit_vectors(np.array([7.3, 20, 7.9]), np.full(3, 46.3)), models).sum(
        axis=1
    )
    np.testing.assert_allclose(found, np.outer([1, 0, 1], sources.rates[:, 0].sum(axis=0)).ravel(), rtol=1e-4)


@given(
    lon=st.floats(6.9, 7.8), lat=st.floats(45.9, 46.8), strikes=st.sampled_from([(30, 120), (30, 100), None])
)
def test_nodes_keep_the_rate_and_where_it_lies(gridded, lon, lat, strikes):
    [sources] = gridded.regions[0].source_sets
    if strikes:
        sources = sources._replace(planes=np.array([(0.5, strike, 90, 0) for strike in strikes], float))
    frames, site = local_frames(sources.lon, sources.lat), unit_vectors(np.array([lon]), np.array([lat]))
    grid, groups = polar_grid(sources, frames)
    assert grid.quarters == {(30, 120): 1, (30, 100): 2, None: 4}[strikes]
    found, expected = node_rates(grid, groups[1], site, 2)[1], sources.rates[:, 8, 1]
    assert found.sum() == pytest.approx(expected.sum(), rel=1e-4)

    def along_strike(east, north):
        return np.hypot(np.sin(np.radians(30)) * east + np.cos(np.radians(30)) * north, 5)

    nodes, offsets = node_places(sources, grid, groups[1], range(len(grid.km))), site_offsets(frames, site[0])
    assert found @ along_strike(*nodes[:2]) == pytest.approx(expected @ along_strike(*offsets[:2]), rel=0.02)
    assert found @ (1 / nodes[2]) == pytest.approx(expected @ (1 / sources.lower_depth), rel=0.03)


@given(km=st.floats(0, 260), azimuth=st.floats(0, 6.28))
def test_merged_squares_keep_the_rate_and_its_decay_with_distance(gridded, km, azimuth):
    [sources] = gridded.regions[0].source_sets
    frames = local_frames(sources.lon, sources.lat)
    site = unit_vectors(*np.array([[7.35 + km * np.sin(azimuth) / 77], [46.35 + km * np.cos(azimuth) / 111]]))
    grid, [group, *_] = polar_grid(sources, frames)
    distances, rates = site_offsets(frames, site[0])[2], sources.rates[:, 0, 0]
    found = node_rates(grid, group, site, 2)[0]
    nodes = np.hypot(*node_places(sources, grid, group, range(len(grid.km)))[:2])
    assert rates[distances < 200].sum() * 0.9999 <= found.sum() <= rates.sum() * 1.0001
    if distances.max() < 200:
        assert found @ (nodes + 30) ** -2 == pytest.approx(rates @ (distances + 30) ** -2, rel=0.003)
    if distances.min() > 90 and distances.max() < 170:
        assert locate(grid, site).starts[-1] < len(rates) / 2


@pytest.mark.slow
def test_squares_on_the_border_of_a_zone_stay_apart(tmp_path):
    """Merged, they would move the large earthquakes, and the hazard 60 km from the border by 0.7 %."""
    cells = np.indices((20, 20)).reshape(2, -1).T * 0.05 + [7.025, 46.025]
    mfds = [jobs.gutenberg_richter(1, high=7.25 if lat < 46.82 else 5.75) for _, lat in cells]
    sources = [jobs.point_source(at, *cells[at], mfd) for at, mfd in enumerate(mfds)]
    job = read_job(simple_job(tmp_path, sources, points=[(7.5, 47.4), (7.5, 47.6)]))
    assert Integrator(job, method="compressed").compressed.all()
    found, exact = (integrate(job, method=way)[0].maps["mean"] for way in ("compressed", "direct"))
    np.testing.assert_allclose(found, exact, rtol=0.002)


def test_sources_with_strikes_of_their_own_are_not_merged(gridded):
    [sources] = gridded.regions[0].source_sets
    turned = sources._replace(turns=np.resize([0.0, 180.0], len(sources.lon)))
    assert not polar_grid(turned, local_frames(sources.lon, sources.lat))[0].merges.any()


@pytest.mark.slow
def test_another_process_computes_a_compressed_tile_without_loading_hazardlib(gridded):
    integrator = Integrator(gridded.at(range(4)), method="compressed")
    [tile] = integrator.tiles
    worker = (
        "import pickle, sys; calculator, tile = pickle.load(sys.stdin.buffer); found = calculator(tile);"
        "pickle.dump((found, 'openquake.hazardlib' in sys.modules), sys.stdout.buffer)"
    )
    sent = pickle.dumps((integrator.calculator_for(tile), tile))
    done = subprocess.run([sys.executable, "-c", worker], input=sent, capture_output=True, check=True)
    found, loaded = pickle.loads(done.stdout)
    assert not loaded
    np.testing.assert_allclose(found.arrays["maps"], integrator(tile).arrays["maps"], rtol=1e-4)


@pytest.mark.slow
def test_compressed_tables_give_the_exact_sum_with_dipping_planes(gridded):
    inside = gridded.at(range(4))
    assert Integrator(inside, method="compressed").compressed.all()
    found, exact = (integrate(inside, method=way)[0] for way in ("compressed", "direct"))
    assert jobs.largest_errors(found, exact)[0] < 0.005


@pytest.mark.slow
def test_many_sites_among_the_swiss_sources_get_compressed_tables_of_the_same_hazard(tmp_path):
    random = np.random.default_rng(0)
    lon, lat = random.uniform([6, 45.8], [10.5, 47.8], (method.MANY_SITES, 2)).T
    sites = Sites(np.append(lon, 12.8), np.append(lat, 47))
    job = read_job(write_job(output=tmp_path, sites=sites, settings=JobSettings(imts=["PGA", "SA(4.0)"])))
    assert Integrator(job).compressed.tolist() == [True] * method.MANY_SITES + [False]
    mean, quantile = jobs.largest_errors(*(integrate(job, method=way)[0] for way in ("auto", "tables")))
    assert 0 < mean < 0.003
    assert quantile < 0.01


@pytest.mark.slow
def test_a_compression_that_misses_at_the_probes_is_dropped(gridded, monkeypatch):
    monkeypatch.setattr(compression, "_BANDS", ((0.0, np.inf, 0.02),))
    integrator = Integrator(gridded.at(range(4)), method="compressed")
    assert not integrator.compressed.any()
    assert integrator.regions[0].kernels is None


@pytest.mark.slow
@pytest.mark.parametrize("own_depths", [False, True])
def test_cells_with_planes_of_their_own_share_tables(tmp_path, monkeypatch, own_depths):
    monkeypatch.setattr(regrouping, "MAX_DIPPING_RUPTURES", 100)
    monkeypatch.setattr(regrouping, "_STEPS", ((30, 1.5),))
    job = read_job(jobs.own_planes_job(tmp_path, 16, 3, own_depths))
    before, after = job.regions[0].source_sets, regrouping.regrouped(job, job.regions[0]).source_sets
    assert len(after) < (0.6 if own_depths else 0.1) * len(before)
    assert sum(s.rates.sum() for s in after) == pytest.approx(sum(s.rates.sum() for s in before), rel=1e-5)
    found, exact = (integrate(replace(job, quantiles=()), method=way)[0] for way in ("tables", "direct"))
    assert jobs.largest_errors(found, exact)[0] < 0.005
