"""An empirical GMPE made Swiss: its host motion, a Vs-κ factor, the small-magnitude term and φSS."""

from dataclasses import dataclass

import numpy as np
from openquake.hazardlib.imt import IMT

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim.adjustments.host import Host
from swiss_gsims.gsim.adjustments.single_station import total_sigma
from swiss_gsims.gsim.adjustments.small_magnitude import SmallMagnitudeAdjustment
from swiss_gsims.gsim.adjustments.vs_kappa import VsKappaFactor
from swiss_gsims.gsim.periods import periods_of


@dataclass(frozen=True)
class Adjustment:
    """The parts of one adjusted model (Edwards et al. 2016). ``sigma`` is ef13, rm13 or average."""

    host: Host
    vs_kappa: VsKappaFactor
    small_magnitude: SmallMagnitudeAdjustment | None
    sigma: str

    def motion(self, ctx: np.recarray, imts: list[IMT]) -> tuple[Floats, Floats, Floats, Floats]:
        """The natural logarithm of the median, σ, τ and φ, each of shape (M, N)."""
        periods = periods_of(imts)
        # First, because it refuses a period out of range more clearly than the engine does.
        ln_factor = self.vs_kappa.ln(periods)
        magnitude, distance = ctx["mag"], ctx[self.host.distance]
        phi = self.host.single_station.phi(self.sigma, periods, magnitude, distance)
        mean, tau = self.host.motion(ctx, imts)
        mean += ln_factor[:, None]
        if self.small_magnitude is not None:
            mean -= self.small_magnitude.delta(periods, magnitude, distance)
        return mean, total_sigma(tau, phi), tau, phi
