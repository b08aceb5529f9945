import numpy as np
import pytest

from swiss_gsims.stochastic.polynomial_model import (
    design_matrix,
    log10_motion,
    log_distance,
    minimum_distance,
)


@pytest.mark.parametrize(
    ("region", "magnitude", "expected"),
    [
        ("alpine", 4.0, 1.47),
        ("alpine", 4.7, 1.39),
        ("alpine", 4.9, 0.83),
        ("alpine", 5.2, 0.55),
        ("foreland", 4.0, 2.316),
        ("foreland", 4.7, 2.2051),
        ("foreland", 5.2, 1.1716),
        ("foreland", 5.5, 0.55),
    ],
)
def test_minimum_distance_follows_equations_5_and_6(region, magnitude, expected):
    assert minimum_distance(magnitude, region) == pytest.approx(expected)
    assert log_distance(magnitude, [0, 100], region) == pytest.approx([np.log10(expected), 2])


def test_terms_stand_in_the_papers_order():
    m, d = 5.3, 1.7
    expected = [m**power for power in range(7)] + [m**i * d**j for j in range(1, 5) for i in range(4)]
    assert design_matrix(m, d)[0] == pytest.approx(expected)


def test_least_squares_recovers_the_coefficients():
    random = np.random.default_rng(1)
    truth, magnitude, d = random.normal(size=(1, 23)), random.uniform(2, 8, 500), random.uniform(0, 2.5, 500)
    fitted, *_ = np.linalg.lstsq(design_matrix(magnitude, d), log10_motion(truth, magnitude, d)[0])
    assert fitted == pytest.approx(truth[0], abs=1e-4)
