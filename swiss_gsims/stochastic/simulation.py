"""The response spectra and peaks of a point-source model, for every magnitude at every distance."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.display import ShownAsTable
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.stochastic.point_source import LIMITS, PointSourceModel
from swiss_gsims.stochastic.polynomial_fit import PolynomialFit
from swiss_gsims.stochastic.rvt import peak_velocity, response_spectrum
from swiss_gsims.stochastic.surrogates import valid_periods

#: Mw, and distance in km.
Scenario = tuple[float, float]

_MAX_VALUES = 200


@dataclass(frozen=True, eq=False, repr=False)
class Simulation(ShownAsTable):
    """The expected ground motion of some scenarios.

    Attributes
    ----------
    name : str
        The model, in words.
    model : PointSourceModel
        Its parameters.
    scenarios : list of tuple
        Pairs of Mw and distance in km.
    periods : ndarray
        In s.
    spectra : ndarray
        (scenarios, periods) pseudo-acceleration at 5 % damping, in g.
    pga, pgv : ndarray
        (scenarios,) in g and cm/s.
    fit
        The model as a GSIM, if that was asked for. Its ``errors`` are the root mean square and the largest
        error at each period, in log10.
    """

    name: str
    model: PointSourceModel
    scenarios: list[Scenario]
    periods: Floats
    spectra: Floats
    pga: Floats
    pgv: Floats
    fit: PolynomialFit | None = None

    def __repr__(self) -> str:
        return f"<Simulation of {len(self.scenarios)} scenarios: {self.name}>"

    def to_frame(self) -> pd.DataFrame:
        """A row for each scenario and period, with ``sa`` in g."""
        frame = pd.DataFrame(np.repeat(self.scenarios, len(self.periods), axis=0), columns=["mw", "distance"])
        return frame.assign(period=np.tile(self.periods, len(self.scenarios)), sa=self.spectra.ravel())


def simulate_scenarios(
    name: str,
    model: PointSourceModel,
    magnitudes: Sequence[float],
    distances: Sequence[float],
    periods: Sequence[float] | None,
) -> Simulation:
    """Without ``periods``, the usual ones in the model's band."""
    valid, usual = model.validity, valid_periods(model)
    magnitudes = _checked("magnitudes (--mw)", magnitudes, LIMITS["magnitudes"], valid.magnitudes)
    distances = _checked("distances (--distance)", distances, LIMITS["distances"], valid.distances)
    if periods is not None:
        usual = np.array(_checked("periods (--periods)", periods, (0.01, 10), (usual[0], usual[-1])))
    scenarios = list(product(magnitudes, distances))
    motions = np.array([response_spectrum(model, *scenario, [0, *usual]) for scenario in scenarios])
    pgv = np.array([peak_velocity(model, *scenario) for scenario in scenarios])
    return Simulation(name, model, scenarios, usual, motions[:, 1:], motions[:, 0], pgv)


def _checked(
    what: str, given: Sequence[float], limits: tuple[float, float], valid: tuple[float, float]
) -> list[float]:
    values = sorted(set(np.ravel(given).astype(float).tolist()))
    if not 0 < len(values) <= _MAX_VALUES or not all(limits[0] <= value <= limits[1] for value in values):
        raise InputError(f"Give 1 to {_MAX_VALUES} {what} from {limits[0]:g} to {limits[1]:g}.")
    if values[0] < valid[0] or values[-1] > valid[1]:
        message = f"The model holds for {what} from {valid[0]:g} to {valid[1]:g}, and is extrapolated beyond."
        warnings.warn(message, InputWarning, stacklevel=4)
    return values
