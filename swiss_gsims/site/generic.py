"""Amplification from Vs30 alone: the site term of the European hazard model ESHM20.

Weatherill et al. (2020) fitted it to the station terms of Kotha et al. (2020). It is linear, generic and not
calibrated in Switzerland. It is constant above 1100 m/s, so its stiffest rock is the Swiss reference rock.
"""

from collections.abc import Sequence

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim.predict import predict
from swiss_gsims.site.amplification import Factor
from swiss_gsims.units import REFERENCE_VS30

GSIM = "KothaEtAl2020ESHM20"
#: In m/s. Few of the model's stations are softer, and it cannot tell harder rock apart.
VS30_RANGE = 150.0, REFERENCE_VS30

#: The site term and φS2S are the same for every earthquake.
_ANY_EARTHQUAKE = {"mag": 5.5, "rjb": 20.0, "hypo_depth": 10.0, "region": 0}


def generic_amplifications(vs30: Floats, imts: Sequence[str]) -> list[dict[str, Factor]]:
    """For each measured Vs30 in m/s: the median over the reference rock, with φS2S as its sigma.

    The Swiss GSIMs have single-station sigma, which leaves φS2S out.

    >>> [soft] = generic_amplifications(np.array([400.0]), ["PGA"])
    >>> soft["PGA"].median.round(2), soft["PGA"].sigma.round(2)
    (array([1.55]), array([0.39]))
    """
    ergodic, single_station = (
        predict(gsim, imts, vs30=np.r_[REFERENCE_VS30, vs30], vs30measured=True, **_ANY_EARTHQUAKE)
        for gsim in (GSIM, f"{GSIM}(ergodic=false)")
    )
    medians = np.exp(ergodic.ln_mean[:, 1:] - ergodic.ln_mean[:, :1]).T
    sigmas = np.sqrt(ergodic.phi**2 - single_station.phi**2)[:, 1:].T
    return [
        {imt: Factor.constant(*pair) for imt, *pair in zip(imts, *site, strict=True)}
        for site in zip(medians, sigmas, strict=True)
    ]
