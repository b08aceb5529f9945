"""Peak motions of a point-source model by random vibration theory."""

from collections.abc import Sequence

import numpy as np
from pyrvt.motions import calc_sdof_tf
from pyrvt.peak_calculators import LiuPezeshk1999

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.units import DAMPING, GRAVITY_CM_S2

#: About seven points fall within the half-power width of a 5 %-damped oscillator.
FREQUENCIES = np.geomspace(0.01, 200.0, 700)


def response_spectrum(
    model: PointSourceModel, magnitude: float, distance: float, periods: Sequence[float] | Floats
) -> Floats:
    """The expected response spectrum of a point source, by random vibration theory.

    The peak factor is that of Cartwright & Longuet-Higgins (1956), as in Bay et al. (2005), with the
    oscillator's duration of Liu & Pezeshk (1999). Neither is calibrated to a region.

    Parameters
    ----------
    model : PointSourceModel
        The stochastic model, such as `bay2005` returns.
    magnitude : float
        Mw.
    distance : float
        From the source, in km.
    periods : sequence of float
        In s, with 0 for PGA.

    Returns
    -------
    ndarray
        Pseudo-acceleration at 5 % damping, in g.

    Examples
    --------
    >>> from swiss_gsims import bay2005
    >>> response_spectrum(bay2005(), 6.0, 20.0, [0.2, 1.0]).round(3)
    array([0.101, 0.037])
    """
    if not all(0 <= period < np.inf for period in periods):
        raise InputError("A period is negative or not a number. Give periods in s, and 0 for PGA.")
    motion = _Motion(model, magnitude, distance)
    return np.array([motion.oscillator_peak(period) for period in periods])


def peak_velocity(model: PointSourceModel, magnitude: float, distance: float) -> float:
    """The expected PGV in cm/s."""
    return _Motion(model, magnitude, distance).peak(GRAVITY_CM_S2 / (2 * np.pi * FREQUENCIES))


class _Motion:
    def __init__(self, model: PointSourceModel, magnitude: float, distance: float) -> None:
        self.amplitudes = model.fourier_amplitudes(magnitude, distance, FREQUENCIES)
        self.durations = model.durations(magnitude, distance, FREQUENCIES)

    def oscillator_peak(self, period: float) -> float:
        if period == 0:
            return self.peak(1.0)
        response = np.abs(calc_sdof_tf(FREQUENCIES, 1 / period, DAMPING))
        return self.peak(response, osc_freq=1 / period, osc_damping=DAMPING)

    def peak(self, response: Floats | float, **oscillator: float) -> float:
        amplitudes = self.amplitudes * response
        # Each frequency adds its energy over its own duration to the mean square.
        energy = amplitudes**2 * FREQUENCIES
        duration = energy.sum() / (energy / self.durations).sum()
        return float(LiuPezeshk1999()(duration, FREQUENCIES, amplitudes, **oscillator)[0])
