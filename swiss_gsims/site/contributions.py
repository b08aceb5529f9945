"""Which earthquakes exceed a level of rock motion, and what the rest of the spectrum then does."""

from dataclasses import dataclass

import numpy as np
from openquake.hazardlib.cross_correlation import BakerJayaram2008
from scipy.special import ndtr
from scipy.stats import norm

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.imt import parse_imts
from swiss_gsims.results.disaggregation import ControllingEarthquake

#: The bins of the disaggregation: those that `swisshaz disagg` has by default.
MAGNITUDE_WIDTH, DISTANCE_WIDTH, EPSILON_BINS = 0.2, 10.0, 6


@dataclass(frozen=True, eq=False)
class Contributions:
    """Every pair of a rupture and a GSIM branch at one site."""

    imts: tuple[str, ...]
    rate: Floats  #: a year, times the weights of the source model and of the branch
    magnitude: Floats
    distance: Floats  #: to the rupture, in km
    ln_median: Floats  #: (IMTs, pairs)
    sigma: Floats  #: (IMTs, pairs)
    truncation: float

    def exceeding(self, imt: str, level: float) -> "Causes":
        """The pairs with their shares in the rate at which a level in g is exceeded, as in the engine."""
        index, pairs, epsilon = self._reaching(imt, level)
        rates = self.rate[pairs] * (ndtr(-np.maximum(epsilon, -self.truncation)) - ndtr(-self.truncation))
        return Causes(self, index, pairs, epsilon, rates / rates.sum())

    def occurring(self, imt: str, level: float) -> "Causes":
        """The pairs with their shares in the rate at which just that level occurs. Near ones weigh less."""
        index, pairs, epsilon = self._reaching(imt, level)
        density = np.exp(-(epsilon**2) / 2) * (epsilon > -self.truncation) / self.sigma[index, pairs]
        rates = self.rate[pairs] * density
        return Causes(self, index, pairs, epsilon, rates / rates.sum())

    def _reaching(self, imt: str, level: float) -> tuple[int, Ints, Floats]:
        index = self.imts.index(imt)
        epsilon = (np.float32(np.log(level)) - self.ln_median[index]) / self.sigma[index]
        pairs = np.flatnonzero(epsilon < self.truncation)
        return index, pairs, epsilon[pairs].astype(float)


@dataclass(frozen=True, eq=False)
class Causes:
    """The pairs that can reach a level of one IMT, with their shares in it."""

    of: Contributions
    imt: int
    pairs: Ints
    epsilon: Floats  #: at which each pair reaches the level
    shares: Floats

    @property
    def mean_earthquake(self) -> tuple[float, float]:
        """The mean magnitude and distance."""
        return self._mean(self.of.magnitude[self.pairs]), self._mean(self.of.distance[self.pairs])

    def _mean(self, values: Floats) -> float:
        return float(
            np.einsum("i,i", self.shares, values)
        )  # quicker than waking the threads of a dot product

    def conditional_spectrum(self) -> tuple[Floats, Floats]:
        """At every IMT the median in g and the standard deviation of its logarithm, given the level.

        This is the exact spectrum of Lin et al. (2013): the mixture of every pair's conditional distribution,
        with the correlations of Baker & Jayaram (2008).
        """
        # The correlation model begins at 0.01 s, and gives 0.81 between that and a period of zero.
        imts = parse_imts(["SA(0.01)" if name == "PGA" else name for name in self.of.imts])
        model = BakerJayaram2008()
        means, variances = np.empty((2, len(imts)))
        for index, imt in enumerate(imts):
            correlation, sigma = model.get_correlation(imts[self.imt], imt), self.of.sigma[index, self.pairs]
            given = self.of.ln_median[index, self.pairs] + correlation * self.epsilon * sigma
            means[index] = self._mean(given)
            variances[index] = self._mean(sigma**2 * (1 - correlation**2) + (given - means[index]) ** 2)
        return np.exp(means), np.sqrt(variances)

    def binned(self) -> tuple[tuple[Floats, Floats, Floats], Floats, ControllingEarthquake]:
        """For exceedances: the edges in magnitude, distance and epsilon, the bins' shares, and the mean."""
        of, limit = self.of, self.of.truncation
        steps = np.floor(of.magnitude / MAGNITUDE_WIDTH + 1e-6).astype(int)
        rings = (of.distance // DISTANCE_WIDTH).astype(int)
        edges = (
            (MAGNITUDE_WIDTH * np.arange(steps.min(), steps.max() + 2)).round(6),
            DISTANCE_WIDTH * np.arange(rings.max() + 2),
            np.linspace(-limit, limit, EPSILON_BINS + 1),
        )
        # A pair exceeds the level with every epsilon from its own up to the truncation.
        least = np.maximum(self.epsilon, -limit)
        scale = self.shares / (ndtr(-least) - ndtr(-limit))
        shares = np.zeros([len(axis) - 1 for axis in edges])
        cells = steps[self.pairs] - steps.min(), rings[self.pairs]
        np.add.at(shares, cells, scale[:, None] * np.diff(ndtr(np.maximum(edges[2], least[:, None]))))
        mean_epsilon = float(scale @ (norm.pdf(least) - norm.pdf(limit)))
        return edges, shares, ControllingEarthquake(*self.mean_earthquake, mean_epsilon)
