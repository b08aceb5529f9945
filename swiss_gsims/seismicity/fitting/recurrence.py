"""Gutenberg-Richter parameters from counts with unequal periods of observation.

The likelihood is that of Weichert (1980). A penalty on b makes it the penalised maximum likelihood of
Johnston et al. (1994), as Wiemer et al. (2016), section 4.5, use it. The rate, and b where there is no
penalty, have Jeffreys' prior. It removes the bias that the plain maximum has for few events (Firth 1993), and
gives an empty zone a small rate.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc, softmax

from swiss_gsims.arrays import Floats

BIN_WIDTH = 0.1
B_VALUES = np.linspace(0.2, 2.6, 961)


@dataclass(frozen=True, eq=False)
class Recurrence:
    """The annual number of earthquakes above magnitude m, 10^(a - b m), and how well it is known."""

    a: float
    b: float
    events: float
    probability: Floats  #: of each of `B_VALUES`
    expected: Floats  #: the events that each of `B_VALUES` predicts in the record if a = 0

    @property
    def sigma_b(self) -> float:
        return float(np.sqrt(self.probability @ (B_VALUES - self.probability @ B_VALUES) ** 2))

    def b_quantiles(self, levels: ArrayLike) -> Floats:
        return np.interp(np.asarray(levels), np.cumsum(self.probability) - self.probability / 2, B_VALUES)

    def rate_quantiles(self, magnitude: float, levels: ArrayLike, mmax: float = np.inf) -> Floats:
        """Quantiles of the annual rate from ``magnitude`` to ``mmax``. Magnitude 0 gives those of 10^a."""
        if magnitude >= mmax:
            return np.zeros(np.shape(levels))
        likely = np.flatnonzero(self.probability > 1e-4 * self.probability.max())
        likely = likely[:: len(likely) // 50 + 1]
        weight = self.probability[likely] / self.probability[likely].sum()
        per_event = _shape(np.array([magnitude, mmax]))[likely, 0] / self.expected[likely]
        trials = np.geomspace(1e-3 * per_event.min(), 20 * per_event.max(), 80) * (self.events + 0.5)
        for _ in range(2):  # the second pass looks only where the probability lies
            below = gammainc(self.events + 0.5, trials[:, None] / per_event) @ weight
            quantiles = np.exp(np.interp(np.asarray(levels), below, np.log(trials)))
            trials = np.geomspace(quantiles.min() / 1.3, quantiles.max() * 1.3, 60)
        return quantiles

    def moments(self, edges: Floats, mmax: Sequence[float]) -> tuple[Floats, Floats]:
        """Mean and standard deviation of the annual rate in each bin, over a, b and equally likely Mmax."""
        per_event = np.array([_shape(np.minimum(edges, top)) for top in mmax]) / self.expected[:, None]
        shape = self.events + 0.5
        mean = shape * self.probability @ per_event.mean(axis=0)
        square = shape * (shape + 1) * self.probability @ (per_event**2).mean(axis=0)
        return mean, np.sqrt(np.maximum(square - mean**2, 0))


def fit_recurrence(
    edges: Floats, counts: Floats, years: Floats, *, prior_b: float = 0.9, prior_weight: float = 0.0
) -> Recurrence:
    """Fit ``counts`` (bins,) seen in ``years`` (bins,) between magnitude ``edges`` (bins + 1,).

    The bins must reach the maximum magnitude, empty ones too. The penalty is a normal prior on b with a
    variance of 0.01 / ``prior_weight``: 0.25 means ±0.2, and 0 leaves only Jeffreys' prior.

    >>> edges = magnitude_edges(3.0, 7.0)
    >>> years = np.where(edges[:-1] < 4.5, 50.0, 400.0)
    >>> fit = fit_recurrence(edges, years * -np.diff(10 ** (5 - 1.1 * edges)), years)
    >>> round(fit.a, 2), round(fit.b, 2)
    (5.0, 1.1)
    """
    seen = years > 0
    if not seen.any():
        raise ValueError("no magnitude was ever observed completely")
    predicted = (_shape(edges) * years)[:, seen]
    expected = predicted.sum(axis=1)
    shares = predicted / expected[:, None]
    events = float(counts[seen].sum())
    score = np.log(shares) @ counts[seen] - 50 * prior_weight * (B_VALUES - prior_b) ** 2
    if not prior_weight:
        lower = edges[:-1][seen]
        score += 0.5 * np.log(np.maximum(shares @ lower**2 - (shares @ lower) ** 2, 1e-9))
    best = int(np.argmax(score))
    a = float(np.log10((events + 0.5) / expected[best]))
    return Recurrence(a, round(float(B_VALUES[best]), 4), events, softmax(score), expected)


def magnitude_edges(low: float, high: float) -> Floats:
    """Edges on multiples of 0.1 that span ``low`` to ``high``.

    >>> magnitude_edges(4.0, 4.25).tolist()
    [4.0, 4.1, 4.2, 4.3]
    """
    first, last = np.floor(low / BIN_WIDTH + 1e-6), np.ceil(high / BIN_WIDTH - 1e-6)
    return np.round(np.arange(first, max(last, first + 1) + 1) * BIN_WIDTH, 6)


def bin_shares(magnitude: Floats, rounding: Floats, edges: Floats) -> Floats:
    """How each event (events,) divides among the bins (events, bins), given the step it was rounded to.

    A catalogue's 4.2 in steps of 0.2 stands for 4.1 to 4.3, the lower end being likelier (b = 1).

    >>> bin_shares(np.array([4.2]), np.array([0.2]), magnitude_edges(4.0, 4.4)).round(2).tolist()
    [[0.0, 0.56, 0.44, 0.0]]
    """
    return np.diff(share_below(magnitude[:, None], rounding[:, None], edges), axis=1)


def share_below(magnitude: Floats, rounding: Floats, limit: Floats) -> Floats:
    """The probability that the true value of a rounded magnitude is below ``limit``. Arguments broadcast."""
    into = np.clip(limit - magnitude + rounding / 2, 0, rounding)
    return (1 - 10.0**-into) / (1 - 10.0**-rounding)


def _shape(edges: Floats) -> Floats:
    """Annual rates (b values, bins) for a = 0."""
    above = 10.0 ** -np.outer(B_VALUES, edges)
    return above[:, :-1] - above[:, 1:]
