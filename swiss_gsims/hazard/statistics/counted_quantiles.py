"""One quantile over all the paths of a large tree, without listing them.

The regions are split into two halves. With each half's sums sorted, one sweep counts the weight of the paths
below any rate, and bisection finds the rate with the quantile's weight.
"""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.hazard.compiled import compiled

#: Paths in a half of the regions. The Swiss tree has 1,152.
MAX_HALF = 50_000
_PRECISION = 1e-3
#: The rounding in a sum of weights. Where the tree has a gap just at a quantile, its lower end is taken.
_ROUNDING = 1e-13


class CountedQuantiles:
    """For the weights of the source models and of each region's GSIMs."""

    def __init__(self, source_weights: Floats, weights: Sequence[Floats]) -> None:
        self.source_weights = source_weights
        self.halves = [range(start, len(weights), 2) for start in (0, 1)]
        self.feasible = all(math.prod(len(weights[at]) for at in half) <= MAX_HALF for half in self.halves)
        self.weights = [
            reduce(np.multiply.outer, [weights[at] for at in half], np.ones(1)).ravel()
            for half in (self.halves if self.feasible else ())
        ]

    def __call__(self, rates: Sequence[Floats], quantile: float, low: float, high: float) -> float:
        """The quantile, known to lie between two bounds, of each region's (source models, GSIMs) rates."""
        above = np.sum([of_region.min(axis=1) for of_region in rates], axis=0) > high
        below = np.sum([of_region.max(axis=1) for of_region in rates], axis=0) < low
        open_models = ~above & ~below
        first, second = (
            self._sorted([rates[at][open_models] for at in half], weights, int(open_models.sum()))
            for half, weights in zip(self.halves, self.weights, strict=True)
        )
        wanted = quantile - self.source_weights[below].sum() - _ROUNDING
        return _bisected(*first, *second, self.source_weights[open_models], wanted, low, high)

    @staticmethod
    def _sorted(rates: Sequence[Floats], weights: Floats, models: int) -> tuple[Floats, Floats]:
        sums: Floats = np.zeros((models, 1), np.float32)
        for of_region in rates:
            sums = (sums[:, :, None] + of_region[:, None]).reshape(models, sums.shape[1] * of_region.shape[1])
        order = sums.argsort(axis=1)
        return np.take_along_axis(sums, order, 1), weights[order]


@compiled
def _bisected(
    first: Floats,
    first_weights: Floats,
    second: Floats,
    second_weights: Floats,
    source_weights: Floats,
    wanted: float,
    low: float,
    high: float,
) -> float:
    while high > low * (1 + _PRECISION):
        trial, weight = math.sqrt(low * high), 0.0
        for model, source_weight in enumerate(source_weights):
            taken, of_first = 0, 0.0
            for at in range(second.shape[1] - 1, -1, -1):
                while taken < first.shape[1] and first[model, taken] + second[model, at] <= trial:
                    of_first += first_weights[model, taken]
                    taken += 1
                weight += source_weight * of_first * second_weights[model, at]
        low, high = (low, trial) if weight >= wanted else (trial, high)
    return math.sqrt(low * high)
