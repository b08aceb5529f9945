"""Regions that choose together keep their own weights."""

import numpy as np
import pytest

from swiss_gsims import InputError, JobSettings, compute_hazard, write_job
from swiss_gsims.hazard.reading.job_file import read_job
from tests.support import synthetic_jobs as jobs
from tests.support.rate_models import grid_model

TREE = {
    f"[SwissEF13]\nstress = {stress}\nsigma = '{sigma}'": weight / 2
    for stress, weight in ((90, 0.2), (30, 0.3), (60, 0.5))
    for sigma in ("ef13", "rm13")
}
SOURCE = [jobs.point_source(1, 7.6, 47.5)]


def two_regions(folder, second=TREE, **settings):
    sources = {"One": SOURCE, "Two": [jobs.point_source(2, 7.6, 47.5)]}
    return jobs.write_job(folder, [(1, sources)], {"One": TREE, "Two": second}, [(7.6, 47.55)], **settings)


def test_equal_regions_that_share_all_levels_are_one_region(tmp_path):
    shared = compute_hazard(two_regions(tmp_path / "two", shared_gsim_levels="all"))
    doubled = [(1, {"One": [*SOURCE, jobs.point_source(2, 7.6, 47.5)]})]
    one = compute_hazard(jobs.write_job(tmp_path, doubled, {"One": TREE}, [(7.6, 47.55)]))
    for kind in one.kinds:
        np.testing.assert_allclose(shared.maps[kind], one.maps[kind], rtol=1e-3)


@pytest.mark.parametrize(("levels", "count"), [("sigma", 18), ("variant", 12), ("family model", 36)])
def test_only_the_named_levels_are_shared(tmp_path, levels, count):
    job = read_job(two_regions(tmp_path, shared_gsim_levels=levels))
    assert len(job.realisations.weights) == count
    for region, chosen in zip(job.regions, job.realisations.choices.T[1:], strict=True):
        np.testing.assert_allclose(np.bincount(chosen, job.realisations.weights), region.weights, rtol=1e-6)


def test_regions_with_other_options_choose_by_rank(tmp_path):
    second = {"[SwissEF13]\nstress = 120": 0.5, "[SwissEF13]\nstress = 50": 0.5}
    job = read_job(two_regions(tmp_path, second, shared_gsim_levels="variant"))
    weights = {}
    for (_, *chosen), weight in zip(job.realisations.choices, job.realisations.weights, strict=True):
        pair = tuple(region.gsims[at].stress for region, at in zip(job.regions, chosen, strict=True))
        weights[pair] = weights.get(pair, 0) + weight
    assert weights == pytest.approx({(30, 50): 0.3, (60, 50): 0.2, (60, 120): 0.3, (90, 120): 0.2}, abs=1e-3)


def test_the_engines_calculators_cannot_share(tmp_path):
    with pytest.raises(InputError, match="cannot share levels"):
        write_job(
            grid_model(),
            sites="Thun",
            output=tmp_path,
            settings=JobSettings(shared_levels="sigma"),
            fast=False,
        )
    with pytest.raises(InputError, match="no level 'stress'"):
        JobSettings(shared_levels=["stress"])
