from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from swiss_gsims.api.scenario import compute_scenario
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.gsim.predict import predict
from swiss_gsims.scenario.conditioning import ConditionedField, Residuals, measure_correlation
from swiss_gsims.scenario.earthquake import Earthquake
from swiss_gsims.scenario.measures import IMTS, PGV, Prediction
from swiss_gsims.scenario.model import ShakingModel
from swiss_gsims.scenario.records import Stations
from swiss_gsims.scenario.rock_motion import predict_on_rock
from swiss_gsims.scenario.site_terms import StationTerms, site_to_site_sigma

QUAKE = Earthquake(lon=7.8, lat=46.3, depth=8, mw=5.5)
MODEL = ShakingModel(QUAKE, {60: 1.0})
SITE_SIGMA = site_to_site_sigma()[:, None]
#: Jayaram & Baker (2009), eqs 17 and 19, with PGV as 1 s.
RANGES_KM = 8.5, 25.7, 8.5 + 17.2 * 0.3, 25.7, 22 + 3.7 * 3


def scattered(count, seed=1):
    rng = np.random.default_rng(seed)
    return Sites(rng.uniform(7.2, 8.4, count), rng.uniform(45.9, 46.7, count))


def part(sites, rows):
    return Sites(sites.lon[rows], sites.lat[rows])


def recording(sites, ln_motion, amplification=np.nan, ln_sigma=np.nan):
    ones = np.ones_like(ln_motion)
    return replace(MODEL, stations=Stations(sites, np.exp(ln_motion), amplification * ones, ln_sigma * ones))


def true_fields(sites, count):
    """Fields drawn from the model: (event terms, ln motions)."""
    rng = np.random.default_rng(7)
    prior = MODEL.at(sites)
    rock = predict_on_rock(QUAKE, MODEL.weights, prior.rrup)
    distance = distance_km(sites.lon[:, None], sites.lat[:, None], sites.lon, sites.lat)
    roots = [np.linalg.cholesky(np.exp(-3 * distance / km)) for km in RANGES_KM]
    for _ in range(count):
        bias = rock.tau[:, 0] * rng.normal(size=5)
        within = rock.phi * [root @ rng.normal(size=len(sites)) for root in roots]
        yield bias, prior.ln_median + bias[:, None] + within + SITE_SIGMA * rng.normal(size=within.shape)


@pytest.mark.slow
def test_simulated_fields_are_recovered_with_honest_uncertainty():
    sites = scattered(200)
    kept, left_out = part(sites, slice(100)), part(sites, slice(100, None))
    prior = MODEL.at(left_out)
    bias_errors, bias_scores, errors, prior_errors, scores, outliers = [], [], [], [], [], []
    for bias, truth in true_fields(sites, 40):
        model = recording(kept, truth[:, :100])
        used = model.fit.used
        np.testing.assert_allclose(model.at(kept).ln_median[used], truth[:, :100][used], atol=2e-3)
        found, sigma = model.fit.field.bias()
        posterior = model.at(left_out)
        bias_errors.append(found - bias)
        bias_scores.append((found - bias) / sigma)
        errors.append(posterior.ln_median - truth[:, 100:])
        prior_errors.append(prior.ln_median - truth[:, 100:])
        scores.append(errors[-1] / posterior.ln_sigma)
        outliers.append(model.fit.outlier)
    assert np.std(bias_errors) < 0.14
    assert np.std(bias_scores) == pytest.approx(1, abs=0.15)
    assert (np.std(errors, axis=(0, 2)) < 0.95 * np.std(prior_errors, axis=(0, 2))).all()
    assert np.std(scores) == pytest.approx(1, abs=0.05)
    assert np.mean(outliers) < 0.003


def test_uncertainty_grows_from_nothing_at_a_station_to_less_than_the_priors():
    station = Sites(np.array([7.8]), np.array([46.8]))
    northward = Sites(np.full(5, 7.8), 46.8 + np.array([0, 0.005, 0.02, 0.1, 1]))
    sigma = recording(station, MODEL.at(station).ln_median).at(northward).ln_sigma
    assert (sigma[:, 0] < 0.002).all()
    assert (np.diff(sigma[:, :4]) > 0).all()
    assert (sigma < MODEL.at(northward).ln_sigma).all()


def test_a_gross_error_is_flagged_and_changes_nothing():
    sites = scattered(6)
    motion = MODEL.at(sites).ln_median + 0.5
    without = motion.copy()
    motion[0, 2] -= 9
    without[0, 2] = np.nan
    model = recording(sites, motion)
    assert np.argwhere(model.fit.outlier).tolist() == [[0, 2]]
    np.testing.assert_allclose(model.at(sites).ln_median, recording(sites, without).at(sites).ln_median)


def test_pga_alone_moves_pgv_by_their_regression():
    station = scattered(1)
    prior = MODEL.at(station)
    motion = np.full_like(prior.ln_median, np.nan)
    motion[0] = prior.ln_median[0] + 0.6
    shift = recording(station, motion).at(station).ln_median - prior.ln_median
    assert shift[0] == pytest.approx(0.6, abs=1e-3)
    # Bradley (2012) has a correlation of 0.733.
    rock = predict_on_rock(QUAKE, MODEL.weights, prior.rrup)
    covariance = 0.733 * (
        rock.tau[0] * rock.tau[PGV] + rock.phi[0] * rock.phi[PGV] + SITE_SIGMA[0] * SITE_SIGMA[PGV]
    )
    assert shift[PGV] == pytest.approx(0.6 * covariance / prior.sigma("PGA") ** 2, rel=1e-3)
    assert np.linalg.eigvalsh(measure_correlation()).min() > 0


def test_a_stations_amplification_replaces_the_site_term_and_stays_at_the_station():
    station = Sites(np.array([7.8]), np.array([46.5]))
    nearby = Sites(np.array([7.8]), np.array([46.501]))
    rock = predict_on_rock(QUAKE, MODEL.weights, MODEL.at(station).rrup).ln_median
    model = recording(station, rock + np.log(5), amplification=5)
    assert model.fit.field.bias()[0] == pytest.approx(0, abs=1e-9)
    assert model.at(station).ln_median == pytest.approx(rock + np.log(5))
    assert model.at(nearby).ln_median == pytest.approx(MODEL.at(nearby).ln_median)


def test_two_stations_in_one_place_are_averaged_by_their_precision():
    twins = Sites(np.full(2, 7.8), np.full(2, 46.5))
    prior = MODEL.at(twins).ln_median
    motion = prior + np.array([0.2, 0.6])
    assert recording(twins, motion).at(twins).ln_median == pytest.approx(prior + 0.4, abs=1e-3)
    unequal = recording(twins, motion, ln_sigma=np.array([0, 0.5]))
    assert unequal.at(twins).ln_median == pytest.approx(prior + 0.2, abs=1e-3)


def test_leaving_each_station_out_equals_conditioning_on_the_others():
    sites = scattered(8)
    _, motion = next(true_fields(sites, 1))
    motion[1, 2] = motion[:4, 5] = np.nan
    motion[0, 3] += 9
    fit = recording(sites, motion, ln_sigma=0.1).fit
    assert np.argwhere(fit.outlier).tolist() == [[0, 3]]
    for station in range(8):
        others = np.arange(8) != station
        direct = recording(part(sites, others), motion[:, others], ln_sigma=0.1).at(part(sites, [station]))
        found = [values[:, [station]] for values in fit.left_out]
        np.testing.assert_allclose(found, [direct.ln_median, direct.ln_sigma], atol=1e-9)


def test_without_the_site_terms_error_sigma_is_the_gsims():
    sites = scattered(3)
    shaking = replace(MODEL, site_sigma=0).at(sites)
    sigma = predict("SwissEF13(stress=60)", IMTS, mag=5.5, rrup=shaking.rrup).sigma
    np.testing.assert_allclose(shaking.ln_sigma, sigma)
    np.testing.assert_allclose(MODEL.at(sites).ln_sigma, np.hypot(sigma, SITE_SIGMA))


def test_station_terms_explain_the_records_and_leave_the_field_alone():
    sites = replace(scattered(3), names=("A", "B", "C"))
    term = np.tile([0.8, -0.3, -0.5], (5, 1))
    # A is known by its name alone, and B by its place alone.
    listed = Sites(sites.lon * [np.nan, 1, 1], sites.lat, ("A", "XX.B", "C"))
    model = recording(sites, MODEL.at(sites).ln_median + term)
    model = replace(model, station_terms=StationTerms(listed, term, np.full((5, 3), 0.2)))
    elsewhere = scattered(10, seed=2)
    np.testing.assert_allclose(model.at(elsewhere).ln_median, MODEL.at(elsewhere).ln_median, atol=1e-9)
    np.testing.assert_allclose(model.fit.prior.phi_site, 0.2)


def test_the_larger_component_is_the_recorded_one_or_else_converted():
    sites = scattered(2)
    model = recording(sites, MODEL.at(sites).ln_median)
    motion = model.stations.motion
    model = replace(
        model, component="larger", stations=replace(model.stations, larger=motion * [1.5, np.nan])
    )
    ratio = np.exp(model.at(sites).ln_median) / motion
    np.testing.assert_allclose(ratio.T, [[1.5] * 5, [1.1, 1.1, 1.141, 1.2, 1.2]], rtol=1e-3)


def test_records_in_the_wrong_unit_or_place_are_pointed_out():
    sites = scattered(40)
    motion = MODEL.at(sites).ln_median
    with pytest.warns(InputWarning, match="times the prediction. Check their unit"):
        compute_scenario(QUAKE, sites=sites, stations=recording(sites, motion - np.log(100)).stations)
    with pytest.raises(InputError, match="more than 340 km away"):
        recording(Sites(sites.lon + 20, sites.lat), motion).at(sites)


def test_the_engines_conditioning_gives_the_same_field(monkeypatch):
    from openquake.hazardlib import correlation, cross_correlation, valid
    from openquake.hazardlib.calc.conditioned_gmfs import get_mean_covs
    from openquake.hazardlib.contexts import simple_cmaker
    from openquake.hazardlib.geo import Point
    from openquake.hazardlib.imt import PGA
    from openquake.hazardlib.site import Site, SiteCollection
    from openquake.hazardlib.source.rupture import build_planar

    monkeypatch.setenv("OQ_DISTRIBUTE", "no")
    sites = scattered(50)
    stations, targets = part(sites, slice(30)), part(sites, slice(30, None))
    everywhere = SiteCollection(
        [Site(Point(*xy), vs30=1105.0) for xy in zip(sites.lon, sites.lat, strict=True)]
    )
    rupture = build_planar(Point(7.8, 46.3, 8), 5.5, 0)
    rock = predict_on_rock(QUAKE, {60: 1.0}, rupture.surface.get_min_distance(everywhere.mesh))
    value = np.random.default_rng(3).normal(0.4, 0.5, (5, 30))
    data = pd.DataFrame({"PGA_mean": np.exp(rock.ln_median[0, :30] + value[0]), "PGA_std": 0.1})
    mean, covariance, *_ = get_mean_covs(
        rupture,
        simple_cmaker([valid.gsim("EdwardsFah2013Alpine60Bars")], ["PGA"], truncation_level=0),
        everywhere.filter(everywhere.sids < 30),
        data,
        ["PGA"],
        everywhere.filter(everywhere.sids >= 30),
        [PGA()],
        correlation.JB2009CorrelationModel(vs30_clustering=False),
        cross_correlation.GodaAtkinson2009(),
        cross_correlation.BakerJayaram2008(),
    )
    residuals = Residuals(
        stations, value, rock.tau[:, :30], rock.phi[:, :30], np.zeros((5, 30)), np.full((5, 30), 0.1)
    )
    prior = Prediction(rock.ln_median[:, 30:], rock.tau[:, 30:], rock.phi[:, 30:], np.zeros((5, 20)))
    ln_median, sigma = ConditionedField(residuals).apply(prior, targets)
    assert ln_median[0] == pytest.approx(mean.ravel(), abs=2e-3)
    assert sigma[0] == pytest.approx(np.sqrt(np.diag(covariance[0, 0])), abs=2e-3)
