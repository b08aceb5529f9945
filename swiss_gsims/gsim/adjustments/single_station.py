"""The two models of single-station within-event variability, φSS (Edwards et al. 2016, Figure 6)."""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim.periods import Periods, PeriodTable

SIGMA_MODELS = ("ef13", "rm13", "average")


@dataclass(frozen=True)
class SingleStationPhi:
    """φSS in natural-log units.

    ``ef13`` (Edwards & Fäh 2013) depends on the period alone. ``rm13`` (Rodriguez-Marek et al. 2013) has one
    value for small earthquakes nearby, one for small ones far away and one for large ones, and is linear
    between the corner ``magnitudes`` and ``distances`` (km). ``table`` has the columns ef13, near, far
    and large.

    >>> table = PeriodTable(np.array([0.0]), np.array([[0.46, 0.58, 0.47, 0.35]]))
    >>> model = SingleStationPhi(table, magnitudes=(5.0, 7.0), distances=(16.0, 36.0))
    >>> model.phi("rm13", (0.0,), np.array([4.0, 4.0, 6.0]), np.array([5.0, 26.0, 50.0])).round(3).tolist()
    [[0.58, 0.525, 0.41]]
    """

    table: PeriodTable
    magnitudes: tuple[float, float]
    distances: tuple[float, float]

    def phi(self, model: str, periods: Periods, magnitude: Floats, distance: Floats) -> Floats:
        """φSS of one of ``SIGMA_MODELS``, shape (M, N)."""
        rows = self.table.at(periods)
        if model == "ef13":
            return np.repeat(rows[:, :1], len(magnitude), axis=1)
        large = np.interp(magnitude, self.magnitudes, (0.0, 1.0))
        far = np.interp(distance, self.distances, (0.0, 1.0))
        rm13 = rows[:, 1:] @ np.array([(1 - large) * (1 - far), (1 - large) * far, large])
        return rm13 if model == "rm13" else (rm13 + rows[:, :1]) / 2


def total_sigma(tau: Floats, phi: Floats) -> Floats:
    """The single-station sigma of eq. 7."""
    return np.sqrt(tau * tau + phi * phi)
