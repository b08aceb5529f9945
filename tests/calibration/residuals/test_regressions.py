import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from swiss_gsims.calibration.residuals.analysis import log_likelihood_score
from swiss_gsims.calibration.residuals.random_effects import Covariance, Network, partition
from swiss_gsims.calibration.residuals.small_magnitude_fit import fit_small_magnitude
from swiss_gsims.errors import InputError
from tests.support.synthetic_recordings import COEFFICIENTS, PHI_S2S, PHI_SS, TAU, delta, network


@given(st.integers(0, 1000), st.sampled_from([(12, 7), (6, 12)]), st.floats(0.05, 3), st.floats(0.05, 3))
def test_the_sparse_algebra_equals_the_dense_covariance(seed, size, by_event, by_station):
    event, station, _, _, values = network(seed, *size, each=5)
    same_event, same_station = (labels[:, None] == labels for labels in (event, station))
    dense = np.eye(len(event)) + by_event**2 * same_event + by_station**2 * same_station
    covariance = Covariance(Network(event, station), np.array([by_event, by_station]))
    assert covariance.log_determinant == pytest.approx(np.linalg.slogdet(dense)[1])
    expected = [
        ratio**2 * same @ np.linalg.solve(dense, values)
        for ratio, same in ((by_event, same_event), (by_station, same_station))
    ]
    np.testing.assert_allclose(np.squeeze(covariance.effects(values[:, None])), expected, atol=1e-9)


def test_a_full_table_gives_the_analysis_of_variance():
    event, station, _, _, values = network(3, events=20, stations=10, each=10)
    grid = np.empty((20, 10))
    grid[event, station] = values
    rows, columns = grid.mean(axis=1), grid.mean(axis=0)
    within = ((grid - rows[:, None] - columns + grid.mean()) ** 2).sum() / (19 * 9)
    expected = np.sqrt([rows.var(ddof=1) - within / 10, columns.var(ddof=1) - within / 20, within])
    parts = partition(values, Network(event, station))
    assert [parts.tau, parts.phi_s2s, parts.phi_ss] == pytest.approx(expected, rel=0.005)


def test_known_scatter_and_bias_are_recovered():
    found = []
    for seed in range(8):
        event, station, _, _, scatter = network(seed)
        parts = partition(scatter + 0.3, Network(event, station))
        found.append([parts.tau, parts.phi_s2s, parts.phi_ss, parts.coefficients[0]])
    assert parts.coefficients + parts.between_event + parts.site + parts.single_station == pytest.approx(
        scatter + 0.3
    )
    # About three standard errors of each mean.
    assert (np.abs(np.mean(found, axis=0) - [TAU, PHI_S2S, PHI_SS, 0.3]) < [0.017, 0.05, 0.006, 0.08]).all()


@pytest.mark.slow
def test_known_coefficients_are_recovered_through_the_scatter():
    event, station, magnitude, distance, scatter = network(0, events=1000, stations=200)
    fit = fit_small_magnitude(
        scatter - delta(magnitude, distance), magnitude, distance, Network(event, station)
    )
    assert (fit.a, fit.b, fit.c, fit.d, fit.r_max) == pytest.approx(COEFFICIENTS, rel=0.08)
    assert (fit.remainder.tau, fit.remainder.phi_ss) == pytest.approx((TAU, PHI_SS), rel=0.05)


@pytest.mark.parametrize("truth", [COEFFICIENTS, (3.0, 1.0, -1.0, 0.6, 40.0), (2.0, 2.0, 0.3, 1.0, 150.0)])
def test_without_much_scatter_the_coefficients_are_exact(truth):
    event, station, magnitude, distance, scatter = network(1, events=60, stations=20, each=10)
    fit = fit_small_magnitude(
        scatter / 1000 - delta(magnitude, distance, truth), magnitude, distance, Network(event, station)
    )
    assert (fit.a, fit.b, fit.c, fit.d, fit.r_max) == pytest.approx(truth, rel=0.01)
    assert fit.delta(magnitude, distance) == pytest.approx(delta(magnitude, distance, truth), abs=0.01)


def test_data_that_cannot_tell_are_refused():
    with pytest.raises(InputError, match="cannot separate"):
        Network(np.arange(30) % 5, np.arange(30))
    event, station, magnitude, distance, scatter = network(1, events=20, stations=10, each=5)
    with pytest.raises(InputError, match=r"below 5\.5"):
        fit_small_magnitude(scatter, magnitude + 3, distance, Network(event, station))


def test_the_score_is_the_mean_surprise_in_bits():
    residuals, sigmas = np.array([0.3, -1.2, 0.1]), np.array([0.5, 0.7, 0.9])
    assert log_likelihood_score(residuals, sigmas) == pytest.approx(
        -np.log2(stats.norm.pdf(residuals, 0, sigmas)).mean()
    )
