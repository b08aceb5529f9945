"""The fit of the small-magnitude adjustment, eq. 4 of Edwards et al. (2016), to residuals."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import optimize

from swiss_gsims.arrays import Floats
from swiss_gsims.calibration.residuals.random_effects import Covariance, Network, Partition, partition
from swiss_gsims.errors import InputError

#: The fixed terms of eq. 4: a magnitude and two distances in km.
M_REF, R_REF, R_MIN = 5.5, 20.0, 10.0
_EXPONENTS = (0.5, 4.0)
_MIN_MAGNITUDES = 3
_ROUNDS = 2


@dataclass(frozen=True)
class SmallMagnitudeFit:
    """δ = ((5.5 − M) / a)^b (c + d ln(R / 20)), with R from 10 km to ``r_max``, and the scatter that is left.

    The data fix only c / a^b and d / a^b, so the larger of c and d is set to ±1, as in the paper's Table 3.
    """

    a: float
    b: float
    c: float
    d: float
    r_max: float
    remainder: Partition

    def delta(self, magnitudes: Floats, distances: Floats | float) -> Floats:
        """What to subtract from the logarithm of the median."""
        return _terms(magnitudes, distances, self.b, self.r_max) @ [self.c, self.d] / self.a**self.b


def fit_small_magnitude(
    residuals: Floats, magnitudes: Floats, distances: Floats, network: Network
) -> SmallMagnitudeFit:
    """The δ that best takes ``residuals`` (ln observed − ln predicted) to zero, with random effects."""
    small = magnitudes < M_REF
    if (
        len(np.unique(magnitudes[small])) < _MIN_MAGNITUDES
        or np.ptp(np.maximum(distances[small], R_MIN)) == 0
    ):
        raise InputError(
            f"eq. 4 needs {_MIN_MAGNITUDES} or more magnitudes below {M_REF}, recorded at different "
            f"distances that reach beyond {R_MIN:g} km."
        )
    farthest = float(distances[small].max())
    nearest = min(max(R_REF, float(np.quantile(distances[small], 0.1))), farthest)
    bounds = np.log([_EXPONENTS, (nearest, farthest)])

    def design(shape: Floats) -> Floats:
        return -_terms(magnitudes, distances, *np.exp(shape))

    def squares(shape: Floats, covariance: Covariance) -> float:
        return covariance.least_squares(design(shape), residuals)[1]

    # c and d are linear. b and r_max are searched with the variances held, and then these are renewed.
    shape = np.log([1.0, farthest])
    remainder = partition(residuals, network, design(shape))
    for _ in range(_ROUNDS):
        covariance = Covariance(network, np.array([remainder.tau, remainder.phi_s2s]) / remainder.phi_ss)
        # The cut at r_max gives the misfit local minima, so the search starts from the best of a grid.
        grid = np.array(list(product(*(np.linspace(low, high, 8)[1:-1] for low, high in bounds))))
        start = grid[np.argmin([squares(node, covariance) for node in grid])]
        shape = optimize.minimize(squares, start, (covariance,), "Nelder-Mead", bounds=bounds, tol=1e-3).x
        remainder = partition(residuals, network, design(shape))
    b, r_max = map(float, np.exp(shape))
    size = max(float(np.abs(remainder.coefficients).max()), 1e-12)
    c, d = map(float, remainder.coefficients / size)
    return SmallMagnitudeFit(size ** (-1 / b), b, c, d, r_max, remainder)


def _terms(magnitudes: Floats, distances: Floats | float, b: float, r_max: float) -> Floats:
    """The factors of c and d where a is 1."""
    weight = np.maximum(M_REF - magnitudes, 0) ** b
    return np.c_[weight, weight * np.log(np.clip(distances, R_MIN, r_max) / R_REF)]
