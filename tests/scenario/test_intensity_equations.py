import numpy as np
import pytest
from openquake.hazardlib import valid
from openquake.hazardlib.contexts import simple_cmaker
from openquake.hazardlib.geo import Point
from openquake.hazardlib.site import SiteCollection
from openquake.hazardlib.source.rupture import build_planar

from swiss_gsims import Earthquake, compute_scenario
from swiss_gsims.geo.sites import Sites
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.intensity_equations import EQUATIONS
from swiss_gsims.scenario.records import Observations

QUAKE = Earthquake(lon=7.6, lat=47.47, depth=12, mw=6.2)
SITES = Sites(np.array([7.6, 7.9, 8.5]), np.array([47.5, 47.3, 47.2]))
SOILS = AmplificationMap(SITES.lon, SITES.lat, np.array([1.47, 0.47, 0.22]))


def test_the_equations_are_the_engines_with_the_maps_increment_over_their_soil():
    maker = simple_cmaker([valid.gsim(name) for name in EQUATIONS], ["MMI"], mags=["6.20"])
    rupture = build_planar(Point(7.6, 47.47, 12), 6.2, 0)
    contexts = maker.get_ctx_iter([rupture], SiteCollection.from_points(SITES.lon, SITES.lat))
    expected = maker.get_mean_stds(list(contexts))[0, :, 0] + [1, 0, -0.25]
    felt = Observations(SITES, expected.mean(axis=0) + 0.3, (QUAKE,), np.zeros(3, int))
    found = compute_scenario(QUAKE, sites=SITES, amplification=SOILS, observations=felt, second_opinion=True)
    np.testing.assert_allclose([found.second_opinion[name] for name in EQUATIONS], expected, atol=0.01)
    assert found.intensity_check.equations["mean"].mean == pytest.approx(0.3, abs=0.01)
