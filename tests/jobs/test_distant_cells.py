import numpy as np
import pytest

from swiss_gsims import JobSettings, compute_hazard, write_job
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.jobs.distant_cells import merge_distant_cells
from tests.support.rate_models import grid_model

SITE = Sites(np.array([7.6]), np.array([47.0]))


@pytest.fixture(scope="module")
def model():
    return grid_model(columns=60, rows=40, west=6.0, south=46.0)


def test_rates_and_their_centre_are_conserved_in_each_domain(model):
    merged = merge_distant_cells(model, SITE, 200)
    assert len(merged.lon) < len(model.lon) / 3
    for domain in (0, 1):
        before, after = (m.rates[:, m.domain == domain].sum(axis=1) for m in (model, merged))
        np.testing.assert_allclose(after, before, rtol=1e-12)
    centres = [np.average([m.lon, m.lat], axis=1, weights=m.rates.sum(axis=(0, 2))) for m in (model, merged)]
    np.testing.assert_allclose(*centres, atol=1e-4)


def test_near_cells_stay_as_they_are(model):
    merged = merge_distant_cells(model, SITE, 200)
    near = [distance_km(m.lon, m.lat, 7.6, 47.0) < 25 for m in (model, merged)]
    before, after = (np.sort(m.rates[1, cells, 0]) for m, cells in zip((model, merged), near, strict=True))
    np.testing.assert_array_equal(after, before)


def test_cells_out_of_reach_go(model):
    merged = merge_distant_cells(model, SITE, 20)
    assert 60 < distance_km(merged.lon, merged.lat, 7.6, 47.0).max() <= 80


@pytest.mark.slow
def test_a_site_outside_the_model_keeps_its_hazard(tmp_path):
    lyon = {"sites": [(4.835, 45.764)], "settings": JobSettings(imts=["PGA", "SA(3.0)"], quantiles=[])}
    merged, whole = (
        compute_hazard(write_job(output=tmp_path, merge=merge, **lyon)) for merge in (True, False)
    )
    np.testing.assert_allclose(merged.maps["mean"], whole.maps["mean"], rtol=0.01)
