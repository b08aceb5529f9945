"""Pools, histograms and lookup tables, each against what it must conserve."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba import njit

from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.compiled import LANES, add_lanes
from swiss_gsims.hazard.motion import ground_motion
from swiss_gsims.hazard.rates import pools
from swiss_gsims.hazard.rates.direct import encounters
from swiss_gsims.hazard.rates.lookup import TabulatedRates
from swiss_gsims.hazard.rates.lookup_tables import SPARSE_STEP, depth_nodes, tabulate
from swiss_gsims.hazard.rates.nodes import Axis, distance_nodes, node_scenarios, stretched
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.hazard.ruptures import farthest, local_frames, site_offsets
from tests.support import synthetic_jobs as jobs
from tests.support.simple_jobs import simple_job

NEARBY = {"lon": st.floats(6.5, 8.5), "lat": st.floats(46, 47.5)}


@pytest.fixture(scope="module")
def scattered(tmp_path_factory):
    random = np.random.default_rng(3)
    places, a_values = random.uniform([6.8, 46.3], [8.2, 47.2], (400, 2)), random.normal(2, 0.5, 400)
    sources = [jobs.point_source(at, *places[at], jobs.gutenberg_richter(a)) for at, a in enumerate(a_values)]
    return read_job(simple_job(tmp_path_factory.mktemp("scattered"), sources, maximum_distance=300))


@given(**NEARBY)
def test_pools_keep_every_rate_and_the_centre_of_activity(scattered, lon, lat):
    [sources] = scattered.regions[0].source_sets
    offsets = site_offsets(
        local_frames(sources.lon, sources.lat), unit_vectors(np.array([lon]), np.array([lat]))[0]
    )
    sums, rates = pools.pooled(sources, pools.rings_for(sources), offsets)
    assert pools.NEAREST < len(sums) < 0.8 * len(sources.lon)
    np.testing.assert_allclose(
        rates[:-LANES].reshape(len(sums), -1).sum(0), sources.rates.sum(0)[:, 0], rtol=1e-4
    )
    for term, values in ((pools.EAST, offsets[0]), (pools.NORTH, offsets[1]), (pools.DISTANCE, offsets[2])):
        expected = values @ sources.rates[:, 0, 0]
        assert sums[:, term, 0].sum() == pytest.approx(expected, rel=1e-3, abs=1e-3)
    pool_distances = np.sort(sums[:, pools.DISTANCE, 0] / sums[:, pools.ACTIVITY, 0])
    np.testing.assert_allclose(
        pool_distances[: pools.NEAREST], np.sort(offsets[2])[: pools.NEAREST], rtol=1e-4
    )


@pytest.fixture(scope="module")
def lookup(scattered):
    return TabulatedRates(scattered, scattered.regions[0])


@given(**NEARBY)
def test_a_histogram_keeps_the_rate_and_the_mean_ground_motion_of_its_ruptures(scattered, lookup, lon, lat):
    site, [region] = unit_vectors(np.array([lon]), np.array([lat])), scattered.regions
    [[histogram]], [ruptures] = lookup._occurrences(site, [0]), encounters(region, site)
    exact = ruptures.rates[:, 0] @ ground_motion(scattered, region.gsims, ruptures.scenarios)[:, 0, :, 0]
    for table in lookup.tables.tables:
        total = histogram[table.rows].sum()
        assert total == pytest.approx(ruptures.rates.sum(), rel=1e-3)
        np.testing.assert_allclose(
            histogram[table.rows] @ table.motion[:, 0, :, 0] / total, exact[table.gsims] / total, atol=0.01
        )


def test_each_row_holds_its_gsims_motion_at_its_node(tmp_path):
    planes = [(0.5, 0, 90, 0), (0.5, 70, 40, 90)]
    job = read_job(simple_job(tmp_path, [jobs.point_source(1, 7.6, 47.5, planes=planes)], {"SwissEF13": 1}))
    [region], [sources] = job.regions, job.regions[0].source_sets
    tables = tabulate(job, region)
    [table], [kinds], km = tables.tables, tables.kinds, distance_nodes(farthest(sources).max(), SPARSE_STEP)
    # EF13 cannot tell the planes apart, so they share their rows.
    assert (kinds.of[:, 0] == kinds.of[:, 1]).all()
    assert tables.row_count == len(sources.magnitudes) * len(km)
    rows = tables.index.cells[kinds.of[:, 0, 0, 0, 0], :, 0, 0]
    expected = ground_motion(job, region.gsims, {"mag": sources.magnitudes[:, None], "rrup": km})
    np.testing.assert_allclose(table.motion[rows], expected, atol=1e-6)


def test_only_a_hanging_wall_gets_bearings(tmp_path):
    def bearings(dip):
        source = jobs.point_source(1, 7.6, 47.5, jobs.gutenberg_richter(3, low=6.5), planes=[(1, 0, dip, 90)])
        job = read_job(simple_job(tmp_path, [source], {"SwissCY08": 1}))
        return tabulate(job, job.regions[0]).index.cells[..., 1].max(axis=(0, 1)).tolist()

    assert bearings(40)[0] == 1 < bearings(40)[1]


@given(km=st.floats(0.5, 200), bearing=st.floats(-1, 1), dip=st.floats(20, 90), top=st.floats(0, 10))
def test_a_node_at_the_edge_has_its_rupture_distance(km, bearing, dip, top):
    rupture = {"dip": np.array([dip]), "width": np.array([12.0]), "ztor": np.array([top])}
    found = node_scenarios(Axis.EDGE, rupture, np.array([km]), np.array([bearing]))
    assert found["rrup"] == pytest.approx(np.hypot(km, top), rel=1e-3, abs=0.01)


def test_nodes_are_even_and_span_their_range():
    km = distance_nodes(230, 0.16)
    np.testing.assert_allclose(np.diff(stretched(km)), 0.16, rtol=1e-3)
    assert km[-2] <= 230 < km[-1]
    assert depth_nodes(np.array([31.0, 24, 28])).tolist() == pytest.approx(np.linspace(24, 31, 4))


def test_lanes_are_added_at_any_offset():
    target, source = np.ones(16, np.float32), np.arange(12, dtype=np.float32)
    njit(lambda target, source: add_lanes(target, 3, source, 1, np.float32(0.5)))(target, source)
    assert target.tolist() == [1] * 3 + (1 + source[1:9] / 2).tolist() + [1] * 5
