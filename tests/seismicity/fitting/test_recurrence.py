import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.seismicity.fitting.recurrence import bin_shares, fit_recurrence, magnitude_edges
from swiss_gsims.seismicity.model_file.reading import PRESETS, read_model_file

EDGES = magnitude_edges(3.0, 7.0)
#: The report's completeness, to the end of 2008.
YEARS = np.select([EDGES[:-1] >= m for m in (6.1, 5.6, 5.1, 4.6, 4.1, 3.0)], [809, 409, 329, 259, 129, 32.0])


def draw(rng, b, events):
    per_unit = YEARS * -np.diff(10 ** (-b * EDGES))
    a = np.log10(events / per_unit.sum())
    return a, rng.poisson(10**a * per_unit).astype(float)


@pytest.mark.parametrize(("b", "weight"), [(0.7, 0), (1.2, 0), (0.9, 0.25)])
@pytest.mark.slow
def test_thirty_events_give_unbiased_a_and_b(b, weight):
    rng = np.random.default_rng(1)
    errors = []
    for _ in range(800):
        a, counts = draw(rng, b, 30)
        fit = fit_recurrence(EDGES, counts, YEARS, prior_weight=weight)
        errors.append((fit.a - a, fit.b - b))
    assert np.all(np.abs(np.mean(errors, axis=0)) < 3 * np.std(errors, axis=0) / np.sqrt(800))


@pytest.mark.parametrize("weight", [0, 0.25])
@pytest.mark.slow
def test_intervals_cover_as_often_as_they_claim(weight):
    rng = np.random.default_rng(2)
    levels = np.array([0.025, 0.16, 0.84, 0.975])
    below = []
    for _ in range(1000):
        b = max(rng.normal(0.9, 0.2), 0.4) if weight else 1.0
        a, counts = draw(rng, b, 30)
        fit = fit_recurrence(EDGES, counts, YEARS, prior_weight=weight)
        rates = [10 ** (a - b * m) < fit.rate_quantiles(m, levels) for m in (0, 5)]
        below.append([b < fit.b_quantiles(levels), *rates])
    assert np.all(np.abs(np.mean(below, axis=0) - levels) < 3 * np.sqrt(levels * (1 - levels) / 1000))


def test_many_events_give_the_engines_weichert_estimate():
    from openquake.hmtk.seismicity.occurrence.weichert import Weichert

    _, counts = draw(np.random.default_rng(3), 0.95, 5000)
    b, sigma_b, *_ = Weichert().weichert_algorithm(YEARS, EDGES[:-1] + 0.05, counts)
    fit = fit_recurrence(EDGES, counts, YEARS)
    assert fit.b == pytest.approx(b, abs=0.003)
    assert fit.sigma_b == pytest.approx(sigma_b, rel=0.02)


def test_the_refits_prior_is_a_weight_of_25_in_the_engines_penalised_estimator():
    from openquake.hmtk.seismicity.occurrence.penalized_mle import PenalizedMLE

    _, counts = draw(np.random.default_rng(5), 0.5, 15)
    beta, above = 0.9 * np.log(10), np.cumsum(counts[::-1])[::-1]
    b, *_ = PenalizedMLE()._run_penalized_mle(
        {"area": 1.0}, EDGES[0] - EDGES, counts, YEARS, above, beta, np.array(beta), 25 / np.log(10), 0.0
    )
    weight = read_model_file(PRESETS["refit"])[0].zones.prior_weight
    fit = fit_recurrence(EDGES, counts, YEARS, prior_weight=weight)
    assert fit.b == pytest.approx(b, abs=0.003)
    assert fit_recurrence(EDGES, counts, YEARS, prior_weight=0.25).b < b - 0.03


def test_an_empty_zone_has_the_prior_and_half_an_event():
    fit = fit_recurrence(EDGES, 0 * YEARS, YEARS, prior_weight=0.25)
    assert (fit.b, fit.sigma_b) == pytest.approx((0.9, 0.2), abs=0.002)
    assert YEARS @ -np.diff(10 ** (fit.a - fit.b * EDGES)) == pytest.approx(0.5)


def test_moments_match_a_simulation_of_the_posterior():
    rng = np.random.default_rng(4)
    fit = fit_recurrence(EDGES, draw(rng, 0.9, 12)[1], YEARS, prior_weight=0.25)
    b = fit.b_quantiles(rng.random(100_000))[:, None]
    scale = rng.gamma(fit.events + 0.5, size=len(b)) / (-np.diff(10 ** (-b * EDGES)) @ YEARS)
    edges = np.minimum([4.0, 6.0, 6.5], rng.choice([6.2, 7.0], size=b.shape))
    rates = scale[:, None] * -np.diff(10 ** (-b * edges))
    mean, sigma = fit.moments(np.array([4.0, 6.0, 6.5]), [6.2, 7.0])
    assert mean == pytest.approx(rates.mean(axis=0), rel=0.01)
    assert sigma == pytest.approx(rates.std(axis=0), rel=0.03)


@given(st.lists(st.integers(0, 39), max_size=6), st.sampled_from([0, 0.25]))
def test_any_few_events_give_finite_positive_rates(bins, weight):
    fit = fit_recurrence(EDGES, np.bincount(bins, minlength=40).astype(float), YEARS, prior_weight=weight)
    mean, sigma = fit.moments(EDGES, [7.0])
    assert np.all(mean > 0)
    assert np.isfinite([mean, sigma]).all()
    assert np.all(np.diff(fit.rate_quantiles(4.0, [0.025, 0.5, 0.975])) > 0)


@pytest.mark.parametrize("step", [0.01, 0.1, 0.2, 0.5])
def test_rounding_magnitudes_leaves_the_counts(step):
    exact = 2 - np.log10((np.arange(40_000) + 0.5) / 40_000)
    edges = magnitude_edges(3.0, 3.8)
    counts = bin_shares(np.round(exact / step) * step, np.full(len(exact), step), edges).sum(axis=0)
    assert counts == pytest.approx(np.histogram(exact, edges)[0], rel=0.01)
