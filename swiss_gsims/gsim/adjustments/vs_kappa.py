"""The factor from a GMPE's own rock to the Swiss reference rock (Edwards et al. 2016, eq. 2)."""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim.periods import Periods, PeriodTable

LEVELS = ("low", "mid", "high")


@dataclass(frozen=True)
class VsKappaFactor:
    """A factor on the median that depends on the period alone. ``table`` has one value a period.

    >>> factor = VsKappaFactor(PeriodTable(np.array([0.0, 1.0]), np.array([1.2, 0.8])))
    >>> np.exp(factor.ln((0.0, 0.1))).round(6).tolist()
    [1.2, 1.0]
    """

    table: PeriodTable

    def ln(self, periods: Periods) -> Floats:
        """What to add to the natural logarithm of the median, shape (M,)."""
        return np.log(self.table.at(periods))
