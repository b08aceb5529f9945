"""The adjustment that takes an empirical GMPE down to small magnitudes (Edwards et al. 2016, eq. 3 to 5)."""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim.periods import Periods, PeriodTable

COLUMNS = ("a", "b", "c", "d", "r_max")


@dataclass(frozen=True)
class SmallMagnitudeAdjustment:
    """δ = ((m_ref − M) / a)^b (c + d ln(R / r_ref)) below ``m_ref``, with R held between r_min and r_max.

    ``table`` has the columns a, b, c, d and r_max (km).

    >>> row = np.array([[1.5, 1.0, 1.0, -0.2, 500.0]])
    >>> adjustment = SmallMagnitudeAdjustment(PeriodTable(np.array([0.0]), row))
    >>> adjustment.delta((0.0,), np.array([4.0, 6.0]), np.array([20.0, 20.0])).tolist()
    [[1.0, 0.0]]
    """

    table: PeriodTable
    m_ref: float = 5.5
    r_ref: float = 20.0
    r_min: float = 10.0

    def delta(self, periods: Periods, magnitude: Floats, distance: Floats) -> Floats:
        """What to subtract from the natural logarithm of the median: shape (M, N), distances in km."""
        delta = np.zeros((len(periods), len(magnitude)))
        small = magnitude < self.m_ref
        if not small.any():
            return delta
        shortfall = self.m_ref - magnitude[small].astype(float)
        ln_distance = np.log(np.maximum(distance[small], self.r_min, dtype=float) / self.r_ref)

        def equation_4(row: Floats) -> Floats:
            a, b, c, d, r_max = row
            farthest = np.log(max(r_max, self.r_min) / self.r_ref)
            return (shortfall / a) ** b * (c + d * np.minimum(ln_distance, farthest))

        for index, (period, row) in enumerate(zip(periods, self.table.at(periods), strict=True)):
            below, above, weight = self.table.bracket(period)
            low, high = self.table.values[below], self.table.values[above]
            if low[0] * high[0] < 0:
                # Where a changes sign, rows in between divide by zero or take the root of a negative
                # number. The adjustment itself is smooth, so that is interpolated.
                delta[index, small] = (1 - weight) * equation_4(low) + weight * equation_4(high)
            else:
                delta[index, small] = equation_4(row)
        return delta
