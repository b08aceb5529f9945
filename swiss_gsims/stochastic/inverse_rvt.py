"""A Fourier spectrum that reproduces a response spectrum (Rathje et al. 2005), and its κ0."""

from dataclasses import dataclass

import numpy as np
from pyrvt.motions import CompatibleRvtMotion, RvtMotion

from swiss_gsims.arrays import Floats
from swiss_gsims.stochastic.point_source import Source

_PEAK_CALCULATOR = "BJ84"
_OSCILLATORS_PER_DECADE = 20


@dataclass(frozen=True)
class HostMotion:
    """Fourier ``amplitudes`` in g·s at ``frequencies`` in Hz, lasting ``duration`` s.

    ``kappa`` is the decay within ``band``; ``unmatched`` are the periods, from the band's up, at which the
    response spectrum is missed by more than 10 %.
    """

    frequencies: Floats
    amplitudes: Floats
    duration: float
    band: tuple[float, float]
    kappa: float
    unmatched: Floats

    def with_tail(self, kappa: float) -> Floats:
        """The amplitudes, falling as exp(−π κ f) above the band, with the larger of this κ and their own.

        Oscillators stiffer than the band mostly follow the peak of slower waves, so the inversion says
        nothing about those frequencies and leaves them too strong (Al Atik et al. 2014).
        """
        top = self.band[1]
        tail = np.exp(-np.pi * max(kappa, self.kappa) * (self.frequencies - top))
        return np.where(
            self.frequencies > top, np.interp(top, self.frequencies, self.amplitudes) * tail, self.amplitudes
        )

    def response(self, amplitudes: Floats, periods: Floats) -> Floats:
        """Pseudo-acceleration in g of other ``amplitudes`` with this duration; period 0 is PGA."""
        motion = RvtMotion(self.frequencies, amplitudes, self.duration, _PEAK_CALCULATOR)
        return np.array(
            [motion.calc_osc_accels([1 / period])[0] if period else motion.calc_peak() for period in periods]
        )


def invert_spectrum(
    periods: Floats, accelerations: Floats, duration: float, band: tuple[float, float]
) -> HostMotion:
    """The motion with these 5 %-damped ``accelerations`` in g at rising, positive ``periods`` in s."""
    count = 1 + int(_OSCILLATORS_PER_DECADE * np.log10(periods[-1] / periods[0]))
    oscillators = np.geomspace(1 / periods[-1], 1 / periods[0], count)
    target = np.exp(np.interp(-np.log(oscillators), np.log(periods), np.log(accelerations)))
    motion = CompatibleRvtMotion(oscillators, target, duration, peak_calculator=_PEAK_CALCULATOR)
    missed = (np.abs(motion.calc_osc_accels(oscillators) / target - 1) > 0.1) & (oscillators <= band[1])
    kappa = motion.calc_attenuation(*band)[0]
    return HostMotion(motion.freqs, motion.fourier_amps, duration, band, kappa, 1 / oscillators[missed])


def host_duration(magnitude: float, distance: float) -> float:
    """In s: 1/fc at 100 bar plus 0.05 s/km, as for western North America in Boore (2003)."""
    return 1 / Source(stress=100).corner_frequency(magnitude) + 0.05 * distance
