"""The four empirical GMPEs, adjusted to Switzerland by Edwards et al. (2016).

Each predicts for the Swiss reference rock, whatever the Vs30 of the site. ``vs_kappa`` (low, mid, high)
chooses the Vs-κ factor, and ``sigma`` (ef13, rm13, average) the φSS model.

>>> from swiss_gsims import predict
>>> predict(SwissAB10(sigma="ef13"), "PGA", mag=5, rjb=10, rake=0).phi.tolist()
[0.46]
"""

from functools import cache
from typing import Any

import numpy as np
from openquake.hazardlib.gsim.akkar_bommer_2010 import AkkarBommer2010
from openquake.hazardlib.gsim.base import registry
from openquake.hazardlib.gsim.cauzzi_faccioli_2008 import CauzziFaccioli2008
from openquake.hazardlib.gsim.chiou_youngs_2008 import ChiouYoungs2008
from openquake.hazardlib.gsim.zhao_2006 import ZhaoEtAl2006Asc
from openquake.hazardlib.imt import IMT, PGA, SA

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim import engine_coefficients
from swiss_gsims.gsim.adjustments.combined import Adjustment
from swiss_gsims.gsim.adjustments.host import PUBLISHED_HOSTS, Host, host_for
from swiss_gsims.gsim.adjustments.single_station import SIGMA_MODELS
from swiss_gsims.gsim.adjustments.vs_kappa import LEVELS
from swiss_gsims.gsim.models.declarations import ALL_DEVIATIONS, Validity, one_of, refuse_unknown
from swiss_gsims.units import REFERENCE_VS30

_ADJUSTMENTS_DOI = "10.1785/0120150367"
# The adjustments were not derived for PGV.
_MEASURES = frozenset({PGA, SA})


@cache
def published_host(model: str) -> Host:
    """The host of AB10, CF08, CY08 or Zhao06: one object, shared by all variants of the model."""
    [name] = [name for name, (short, *_) in PUBLISHED_HOSTS.items() if short == model]
    return host_for(registry[name]())


def published_adjustment(model: str, vs_kappa: str, sigma: str) -> Adjustment:
    """The parts of one branch of the Swiss logic tree."""
    return Adjustment(
        published_host(model),
        engine_coefficients.vs_kappa_factor(model, vs_kappa),
        engine_coefficients.small_magnitude_adjustment(model),
        sigma,
    )


# The engine allows a GSIM no second base class, so the four classes take these as their methods.
def _initialise(self: Any, *, vs_kappa: str = "mid", sigma: str = "average", **unknown: Any) -> None:
    refuse_unknown(self, unknown, ("vs_kappa", "sigma"))
    self.vs_kappa = one_of(self, "vs_kappa", vs_kappa, LEVELS)
    self.sigma = one_of(self, "sigma", sigma, SIGMA_MODELS)


def _adjustment(self: Any) -> Adjustment:
    # Looked up, not stored: the engine pickles every GSIM for every task.
    return published_adjustment(self.MODEL, self.vs_kappa, self.sigma)


def _compute(
    self: Any, ctx: np.recarray, imts: list[IMT], mean: Floats, sig: Floats, tau: Floats, phi: Floats
) -> None:
    """Fill the four arrays of shape (M, N), as the engine asks of every GSIM."""
    mean[:], sig[:], tau[:], phi[:] = self.adjustment.motion(ctx, imts)


class SwissAB10(AkkarBommer2010):
    """Akkar & Bommer (2010) for the Swiss reference rock.

    Parameters
    ----------
    vs_kappa : str
        The Vs-κ factors: ``"low"``, ``"mid"`` or ``"high"``.
    sigma : str
        The model of single-station φSS: ``"ef13"``, ``"rm13"`` or their ``"average"``.
    """

    FAMILY, MODEL = "empirical", "AB10"
    DOI = ("10.1785/gssrl.81.2.195", _ADJUSTMENTS_DOI)
    VALIDITY = Validity(magnitude=(3.0, 7.6), distance=(0.0, 100.0), measure="rjb", period=(0.01, 4.0))
    COEFFS = engine_coefficients.period_limits(VALIDITY.period[1])
    DEFINED_FOR_INTENSITY_MEASURE_TYPES = _MEASURES
    DEFINED_FOR_STANDARD_DEVIATION_TYPES = ALL_DEVIATIONS
    DEFINED_FOR_REFERENCE_VELOCITY = REFERENCE_VS30

    __init__ = _initialise
    compute = _compute
    adjustment = property(_adjustment)


class SwissCF08(CauzziFaccioli2008):
    """Cauzzi & Faccioli (2008) for the Swiss reference rock.

    The model does not saturate near the source: within 15 km it keeps its value at 15 km.

    Parameters
    ----------
    vs_kappa : str
        The Vs-κ factors: ``"low"``, ``"mid"`` or ``"high"``.
    sigma : str
        The model of single-station φSS: ``"ef13"``, ``"rm13"`` or their ``"average"``.
    """

    FAMILY, MODEL = "empirical", "CF08"
    DOI = ("10.1007/s10950-008-9098-y", _ADJUSTMENTS_DOI)
    VALIDITY = Validity(magnitude=(3.0, 7.2), distance=(15.0, 150.0), measure="rhypo", period=(0.01, 10.0))
    COEFFS = engine_coefficients.period_limits(VALIDITY.period[1])
    DEFINED_FOR_INTENSITY_MEASURE_TYPES = _MEASURES
    DEFINED_FOR_STANDARD_DEVIATION_TYPES = ALL_DEVIATIONS
    DEFINED_FOR_REFERENCE_VELOCITY = REFERENCE_VS30

    __init__ = _initialise
    compute = _compute
    adjustment = property(_adjustment)


class SwissCY08(ChiouYoungs2008):
    """Chiou & Youngs (2008) for the Swiss reference rock.

    The basin term follows the site's ``z1pt0``. It is under 0.3 % from about 50 to 300 m, and for -999.

    Parameters
    ----------
    vs_kappa : str
        The Vs-κ factors: ``"low"``, ``"mid"`` or ``"high"``.
    sigma : str
        The model of single-station φSS: ``"ef13"``, ``"rm13"`` or their ``"average"``.
    """

    FAMILY, MODEL = "empirical", "CY08"
    DOI = ("10.1193/1.2894832", _ADJUSTMENTS_DOI)
    VALIDITY = Validity(magnitude=(3.0, 8.5), distance=(0.0, 200.0), measure="rrup", period=(0.01, 10.0))
    COEFFS = engine_coefficients.period_limits(VALIDITY.period[1])
    DEFINED_FOR_INTENSITY_MEASURE_TYPES = _MEASURES
    DEFINED_FOR_STANDARD_DEVIATION_TYPES = ALL_DEVIATIONS
    DEFINED_FOR_REFERENCE_VELOCITY = REFERENCE_VS30

    __init__ = _initialise
    compute = _compute
    adjustment = property(_adjustment)


class SwissZhao06(ZhaoEtAl2006Asc):
    """Zhao et al. (2006), crustal, for the Swiss reference rock.

    Parameters
    ----------
    vs_kappa : str
        The Vs-κ factors: ``"low"``, ``"mid"`` or ``"high"``.
    sigma : str
        The model of single-station φSS: ``"ef13"``, ``"rm13"`` or their ``"average"``.
    """

    FAMILY, MODEL = "empirical", "Zhao06"
    DOI = ("10.1785/0120050122", _ADJUSTMENTS_DOI)
    VALIDITY = Validity(magnitude=(3.0, 8.3), distance=(0.0, 300.0), measure="rrup", period=(0.01, 5.0))
    COEFFS_ASC = engine_coefficients.period_limits(VALIDITY.period[1])
    DEFINED_FOR_INTENSITY_MEASURE_TYPES = _MEASURES
    DEFINED_FOR_STANDARD_DEVIATION_TYPES = ALL_DEVIATIONS
    DEFINED_FOR_REFERENCE_VELOCITY = REFERENCE_VS30

    __init__ = _initialise
    compute = _compute
    adjustment = property(_adjustment)
