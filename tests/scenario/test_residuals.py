import numpy as np
import pytest
from openquake.hazardlib import valid

from swiss_gsims.errors import InputError
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.gsim.predict import predict
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.earthquake import Earthquake
from swiss_gsims.scenario.intensity_residuals import check_intensities, weighted_misfit
from swiss_gsims.scenario.model import ShakingModel
from swiss_gsims.scenario.records import Observations
from swiss_gsims.scenario.rock_motion import STRESS_VALUES

ALPINE = tuple(Earthquake(lon=7.8, lat=46.3, depth=10, mw=mw) for mw in (5.3, 5.8, 6.2))
MODEL = ShakingModel(ALPINE[0], {60: 1.0})


def observed(earthquakes, stresses, count, scatter):
    """Intensities from the engine's own classes and eq. 7, written as whole and half degrees."""
    rng = np.random.default_rng(5)
    event = np.repeat(np.arange(len(earthquakes)), count)
    lon, lat = rng.uniform(7, 8.6, len(event)), rng.uniform(45.8, 46.9, len(event))
    intensity = rng.normal(0, scatter, len(event))
    for number, (quake, stress) in enumerate(zip(earthquakes, stresses, strict=True)):
        rows = event == number
        rrup = np.hypot(distance_km(quake.lon, quake.lat, lon[rows], lat[rows]), quake.depth)
        gsim = valid.gsim(f"EdwardsFah2013Alpine{stress:g}Bars")
        ln_pgv = predict(gsim, "PGV", mag=quake.mw, rrup=rrup, rake=0).ln_mean[0]
        intensity[rows] += 5.11 + 2.35 * ln_pgv / np.log(10) + 0.47
    return Observations(Sites(lon, lat), np.round(2 * intensity) / 2, earthquakes, event)


@pytest.mark.parametrize("stress", STRESS_VALUES)
def test_the_ranking_recovers_the_stress_that_made_the_observations(stress):
    check = check_intensities(MODEL, observed(ALPINE, [stress] * 3, count=600, scatter=0.5))
    best, misfit = next(iter(check.ranking["alpine deep"].items()))
    assert best == stress
    assert (misfit.mean, misfit.std, misfit.magnitude_slope) == pytest.approx((0, 0.52, 0), abs=0.07)


def test_shallow_and_deep_earthquakes_are_ranked_apart():
    both = ALPINE[2], Earthquake(lon=7.8, lat=46.3, depth=4, mw=5.5)
    check = check_intensities(MODEL, observed(both, [90, 20], count=500, scatter=0.3))
    assert {group: next(iter(misfits)) for group, misfits in check.ranking.items()} == {
        "alpine deep": 90,
        "alpine shallow": 20,
    }


def test_trends_are_weighted_least_squares():
    rng = np.random.default_rng(2)
    mw, rrup, weight = rng.uniform([[4], [0], [0]], [[7], [200], [1]], (3, 50))
    residual = 0.3 * mw - 0.01 * rrup + rng.normal(size=50)
    misfit = weighted_misfit(residual, weight, mw, rrup)
    assert misfit.magnitude_slope == pytest.approx(np.polyfit(mw, residual, 1, w=weight**0.5)[0])
    assert misfit.distance_slope == pytest.approx(100 * np.polyfit(rrup, residual, 1, w=weight**0.5)[0])
    assert np.isnan(weighted_misfit(residual, weight, np.full(50, 5.7), rrup).magnitude_slope)


def test_below_intensity_four_only_the_rock_correction_counts():
    sites = Sites(np.array([7.8, 10.2]), np.array([46.3, 46.3]))
    seen = Observations(sites, np.array([7.0, 3.0]), ALPINE[:1], np.zeros(2, int))
    soft = ShakingModel(ALPINE[0], {60: 1.0}, AmplificationMap(sites.lon, sites.lat, np.full(2, 0.87)))
    check, on_rock = check_intensities(soft, seen), check_intensities(MODEL, seen)
    assert check.predicted - on_rock.predicted == pytest.approx([0.4, 0])
    assert check.residual == pytest.approx(seen.intensity - check.predicted)
    assert check.weight == pytest.approx(((230 - check.rrup) / 230) ** 2)


def test_observations_of_another_place_are_refused():
    seen = Observations(
        Sites(np.array([12.0]), np.array([42.0])), np.array([5.0]), ALPINE[:1], np.zeros(1, int)
    )
    with pytest.raises(InputError, match="none lies within 230 km"):
        check_intensities(MODEL, seen)
