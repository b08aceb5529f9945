"""Regression with crossed random effects for earthquakes and stations, by restricted maximum likelihood.

A residual is the fixed part plus δB + δS2S + δWS (Al Atik et al. 2010), whose standard deviations are τ, φS2S
and φSS. Both effects are fitted at once, so neither is biased by an uneven network.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, optimize, sparse

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError

#: The fewer of earthquakes and stations are the side of a dense matrix.
MAX_GROUPS = 5000
_MIN_GROUPS = 3
#: The search range of ln(τ/φSS) and ln(φS2S/φSS).
_LOG_RATIOS = (-7.0, 5.0)


@dataclass(frozen=True)
class Partition:
    """A fit in natural logarithms. The three kinds of residual have one value for each recording."""

    coefficients: Floats
    tau: float
    phi_s2s: float
    phi_ss: float
    between_event: Floats
    site: Floats
    single_station: Floats
    errors: Floats  #: the standard errors of the coefficients


class Network:
    """Which earthquake and which station each recording belongs to."""

    def __init__(self, events: NDArray[Any], stations: NDArray[Any]) -> None:
        groups = [np.unique(labels, return_inverse=True)[1] for labels in (events, stations)]
        sizes = [int(group.max(initial=-1)) + 1 for group in groups]
        if min(sizes) < _MIN_GROUPS or len(events) <= sum(sizes) + 2:
            raise InputError(
                f"the recordings ({len(events)}) cannot separate earthquakes ({sizes[0]}) from stations "
                f"({sizes[1]}). Give at least {_MIN_GROUPS} of each, and clearly more recordings than both."
            )
        if min(sizes) > MAX_GROUPS:
            raise InputError(f"There are more than {MAX_GROUPS:,} earthquakes and stations. Take a region.")
        rows = np.arange(len(events))
        #: Event and station indicators, shape (recordings, groups).
        self.members = [sparse.csr_array((np.ones(len(rows)), (rows, group))) for group in groups]
        #: 0 if there are more earthquakes than stations, else 1.
        self.larger = int(np.argmax(sizes))


class Covariance:
    """The covariance of the residuals in units of φSS², given the ``ratios`` τ/φSS and φS2S/φSS.

    Henderson's equations have a diagonal block for the larger group, which is eliminated.
    """

    def __init__(self, network: Network, ratios: Floats) -> None:
        self._order = slice(None, None, -1 if network.larger else 1)
        scaled = [ratio * members for ratio, members in zip(ratios, network.members, strict=True)]
        self._large, self._small = scaled[self._order]
        self._diagonal = 1 + self._large.power(2).sum(axis=0)
        self._links = self._large.T @ self._small
        eliminated = (self._links.T @ sparse.diags_array(1 / self._diagonal) @ self._links).toarray()
        self._factor = linalg.cho_factor(np.diag(1 + self._small.power(2).sum(axis=0)) - eliminated)
        self.log_determinant = np.log(self._diagonal).sum() + 2 * np.log(np.diag(self._factor[0])).sum()

    def effects(self, columns: Floats) -> tuple[Floats, ...]:
        """The best linear predictions of the event and the station term in each of ``columns``."""
        alone = self._large.T @ columns / self._diagonal[:, None]
        small = linalg.cho_solve(self._factor, self._small.T @ columns - self._links.T @ alone)
        large = alone - self._links @ small / self._diagonal[:, None]
        return (self._large @ large, self._small @ small)[self._order]

    def least_squares(self, design: Floats, values: Floats) -> tuple[Floats, float, Floats]:
        """Generalised least squares: the coefficients, the sum of squares and the normal matrix."""
        columns = np.c_[design, values]
        products = columns.T @ (columns - sum(self.effects(columns)))
        normal, right = products[:-1, :-1], products[:-1, -1]
        coefficients = np.linalg.lstsq(normal, right)[0]
        return coefficients, max(products[-1, -1] - coefficients @ right, 1e-300), normal


def partition(residuals: Floats, network: Network, design: Floats | None = None) -> Partition:
    """Split ``residuals``. The fixed part is ``design`` (recordings, terms), by default a constant bias."""
    terms = np.ones((len(residuals), 1)) if design is None else design
    freedom = len(residuals) - terms.shape[1]

    def deviance(log_ratios: Floats) -> float:
        covariance = Covariance(network, np.exp(log_ratios))
        _, squares, normal = covariance.least_squares(terms, residuals)
        return covariance.log_determinant + np.linalg.slogdet(normal)[1] + freedom * np.log(squares)

    simplex = {"initial_simplex": [[0, 0], [-0.7, 0], [0, -0.7]], "xatol": 1e-3, "fatol": 1e-3}
    found = optimize.minimize(
        deviance, [0, 0], method="Nelder-Mead", bounds=[_LOG_RATIOS] * 2, options=simplex
    )
    ratios = np.exp(found.x)
    covariance = Covariance(network, ratios)
    coefficients, squares, normal = covariance.least_squares(terms, residuals)
    rest = residuals - terms @ coefficients
    event, site = (effect[:, 0] for effect in covariance.effects(rest[:, None]))
    phi_ss = float(np.sqrt(squares / freedom))
    tau, phi_s2s = map(float, ratios * phi_ss)
    errors = phi_ss * np.sqrt(np.abs(np.diag(np.linalg.pinv(normal))))
    return Partition(coefficients, tau, phi_s2s, phi_ss, event, site, rest - event - site, errors)
