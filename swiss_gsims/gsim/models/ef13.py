"""The Swiss stochastic model of Edwards & Fäh (2013), in the form of Cauzzi et al. (2015)."""

from bisect import bisect_left
from functools import lru_cache
from typing import Any

import numpy as np
from openquake.hazardlib import const
from openquake.hazardlib.gsim.base import GMPE
from openquake.hazardlib.imt import IMT, PGA, PGV, SA
from scipy.constants import g

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim import engine_coefficients
from swiss_gsims.gsim.adjustments.single_station import SIGMA_MODELS, total_sigma
from swiss_gsims.gsim.engine_coefficients import EF13_STRESSES
from swiss_gsims.gsim.models.declarations import (
    ALL_DEVIATIONS,
    Validity,
    number_within,
    one_of,
    refuse_unknown,
)
from swiss_gsims.gsim.periods import PGV_PERIOD, Periods, log_fraction, periods_of
from swiss_gsims.stochastic.polynomial_model import REGIONS, log10_motion, log_distance
from swiss_gsims.units import REFERENCE_VS30


def ln_engine_units(log10_cgs: Floats, periods: Periods) -> Floats:
    """From log10 of cm/s² to ln of g, shape (M, N). PGV stays in cm/s."""
    unit = np.array([1.0 if period == PGV_PERIOD else 100 * g for period in periods])
    return np.log(10) * log10_cgs - np.log(unit)[:, None]


def ef13_deviations(sigma: str, periods: Periods, mag: Floats, rrup: Floats) -> tuple[Floats, Floats, Floats]:
    """σ and φ of shape (M, N) with τ of shape (M, 1) between them, for one of the φSS models."""
    tau = engine_coefficients.ef13_tau().at(periods)[:, None]
    phi = engine_coefficients.single_station_phi().phi(sigma, periods, mag, rrup)
    return total_sigma(tau, phi), tau, phi


@lru_cache(maxsize=256)
def _coefficients(region: str, stress: float, periods: Periods) -> Floats:
    """Shape (M, 23). The model is linear in them, so this interpolates log motion in log stress."""
    above = max(bisect_left(EF13_STRESSES, stress), 1)
    low, high = EF13_STRESSES[above - 1], EF13_STRESSES[above]
    weight = log_fraction(stress, low, high)
    at_low, at_high = (engine_coefficients.ef13_coefficients(region, bar).at(periods) for bar in (low, high))
    return (1 - weight) * at_low + weight * at_high


class SwissEF13(GMPE):
    """Edwards & Fäh (2013) on the Swiss reference rock, whatever the Vs30 of the site.

    Parameters
    ----------
    region : str
        ``"alpine"`` or ``"foreland"``.
    stress : float
        The stress parameter of large earthquakes, from 10 to 120 bar.
    sigma : str
        The model of single-station φSS: ``"ef13"``, ``"rm13"`` or their ``"average"``.

    Examples
    --------
    >>> SwissEF13(region="foreland", stress=42.5)
    [SwissEF13]
    region = "foreland"
    stress = 42.5
    """

    FAMILY, MODEL = "stochastic", "EF13"
    #: The model, and its functional form.
    DOI = ("10.1785/0120110331", "10.1093/gji/ggu404")
    VALIDITY = Validity(magnitude=(2.0, 8.0), distance=(0.0, 340.0), measure="rrup", period=(0.01, 10.0))
    COEFFS = engine_coefficients.period_limits(VALIDITY.period[1])

    DEFINED_FOR_TECTONIC_REGION_TYPE = const.TRT.ACTIVE_SHALLOW_CRUST
    DEFINED_FOR_INTENSITY_MEASURE_TYPES = frozenset({PGA, PGV, SA})
    DEFINED_FOR_INTENSITY_MEASURE_COMPONENT = const.IMC.GEOMETRIC_MEAN
    DEFINED_FOR_STANDARD_DEVIATION_TYPES = ALL_DEVIATIONS
    DEFINED_FOR_REFERENCE_VELOCITY = REFERENCE_VS30
    # Not used, but the engine compares it with the reference velocity before it amplifies.
    REQUIRES_SITES_PARAMETERS = frozenset({"vs30"})
    REQUIRES_RUPTURE_PARAMETERS = frozenset({"mag"})
    REQUIRES_DISTANCES = frozenset({"rrup"})

    def __init__(
        self, *, region: str = "alpine", stress: float = 60, sigma: str = "average", **unknown: Any
    ) -> None:
        refuse_unknown(self, unknown, ("region", "stress", "sigma"))
        self.region = one_of(self, "region", region, REGIONS)
        self.stress = number_within(self, "stress", stress, EF13_STRESSES[0], EF13_STRESSES[-1], "bar")
        self.sigma = one_of(self, "sigma", sigma, SIGMA_MODELS)

    def compute(
        self, ctx: np.recarray, imts: list[IMT], mean: Floats, sig: Floats, tau: Floats, phi: Floats
    ) -> None:
        """Fill the four arrays of shape (M, N), as the engine asks of every GSIM."""
        periods, mag, rrup = periods_of(imts), ctx["mag"], ctx["rrup"]
        coefficients = _coefficients(self.region, self.stress, periods)
        mean[:] = ln_engine_units(
            log10_motion(coefficients, mag, log_distance(mag, rrup, self.region)), periods
        )
        sig[:], tau[:], phi[:] = ef13_deviations(self.sigma, periods, mag, rrup)
