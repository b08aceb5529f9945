"""EMS-98 intensity from ground motion, by Faenza & Michelini (2010, 2011).

They fitted the larger horizontal component. By default their equations get the geometric mean that the GSIMs
predict, as Cauzzi et al. (2015) mention no conversion. Motions are in g, and PGV in cm/s.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.imt import spectral_period
from swiss_gsims.units import GRAVITY_CM_S2

#: Intensity units from the reference rock to the rock-like soil of the intensity data (Cauzzi et al., §4).
ROCK_CORRECTION = 0.47
#: The scatter of the conversion from PGV, in intensity units (Cauzzi et al., eq. 7).
PGV_CONVERSION_SIGMA = 0.26
NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")

#: a and b of I = a + b log10 Y, with Y in cm/s² or cm/s. The spectral rows are those of USGS ShakeMap's FM11
#: module. The 2011 paper ends at 2 s, so the 3 s row is an approximation.
_COEFFICIENTS = {
    "PGA": (1.68, 2.58),
    "PGV": (5.11, 2.35),
    "SA(0.3)": (1.24, 2.47),
    "SA(1.0)": (3.12, 2.05),
    "SA(3.0)": (4.31, 2.00),
}


def intensity_from(motion: ArrayLike, imt: str = "PGV") -> Floats:
    """Intensity as a continuous number, not limited to the ends of the scale.

    For a motion on reference rock, add ``ROCK_CORRECTION`` or a map's site term to the result.

    >>> intensity_from([1, 10]).round(2).tolist()
    [5.11, 7.46]
    """
    intercept, slope = _line(imt)
    return intercept + slope * np.log10(motion)


def motion_from(intensity: ArrayLike, imt: str = "PGV") -> Floats:
    """The motion at an intensity. The regression is orthogonal, so it holds in both directions.

    >>> round(float(motion_from(7, "PGA")), 3)
    0.118
    """
    intercept, slope = _line(imt)
    return 10 ** ((np.asarray(intensity, dtype=float) - intercept) / slope)


def ln_amplification(increment: ArrayLike, imt: str) -> Floats:
    """The natural log of the factor on a motion that raises intensity by ``increment`` (eq. 8).

    >>> round(float(np.exp(ln_amplification(ROCK_CORRECTION, "PGV"))), 2)
    1.58
    """
    return np.asarray(increment, dtype=float) * math.log(10) / _line(imt)[1]


def ln_amplification_at(increment: ArrayLike, period: float) -> Floats:
    """The same for any period in s (0 is PGA, −1 PGV), with the slope interpolated between those known.

    >>> [round(math.log(10) / float(ln_amplification_at(1, period)), 3) for period in (1, 2, 5)]
    [2.05, 2.025, 2.0]
    """
    if period < 0:
        return ln_amplification(increment, "PGV")
    known = {spectral_period(imt): slope for imt, (_, slope) in _COEFFICIENTS.items() if imt != "PGV"}
    slope = np.interp(period, np.array(list(known), dtype=float), list(known.values()))
    return np.asarray(increment, dtype=float) * math.log(10) / slope


def increment_from(ln_factor: ArrayLike, imt: str) -> Floats:
    """The inverse of `ln_amplification`: intensity units for a change in the natural log of a motion."""
    return np.asarray(ln_factor, dtype=float) * _line(imt)[1] / math.log(10)


def intensity_sigma(ln_pgv_sigma: ArrayLike) -> Floats:
    """The standard deviation of intensity, from that of ln PGV and that of the conversion."""
    return np.hypot(increment_from(ln_pgv_sigma, "PGV"), PGV_CONVERSION_SIGMA)


def degree_label(intensity: float) -> str:
    """The degree within 0.25 of an intensity, or else the two around it (Cauzzi et al., §3).

    >>> [degree_label(value) for value in (0.2, 6.8, 7.2, 7.3)]
    ['I', 'VII', 'VII', 'VII-VIII']
    """
    lower, half = divmod(round(2 * min(max(float(intensity), 1), len(NUMERALS))), 2)
    return "-".join(NUMERALS[lower - 1 : lower + half])


def _line(imt: str) -> tuple[float, float]:
    """Intercept and slope for a motion in our units."""
    if imt not in _COEFFICIENTS:
        raise InputError(f"There is no intensity conversion for {imt}. Use {', '.join(_COEFFICIENTS)}.")
    intercept, slope = _COEFFICIENTS[imt]
    return (intercept if imt == "PGV" else intercept + slope * math.log10(GRAVITY_CM_S2)), slope
