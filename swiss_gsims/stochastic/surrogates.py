"""Fast stand-ins for a point-source model, which takes milliseconds for each scenario."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import RectBivariateSpline

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.by_period import PERIODS
from swiss_gsims.imt import PEAK_PERIODS
from swiss_gsims.progress import Progress, silent
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.stochastic.polynomial_fit import Domain, PolynomialFit, fit_polynomial
from swiss_gsims.stochastic.rvt import peak_velocity, response_spectrum
from swiss_gsims.units import GRAVITY_CM_S2

_MAGNITUDES = np.linspace(2.0, 8.6, 34)
_DISTANCES = np.r_[np.geomspace(1, 100, 25), np.geomspace(100, 1000, 25)[1:]]
#: PGA and PGV belong to a model only if it holds over this band, in Hz.
_PEAK_BAND = (0.5, 30.0)


def covers_peaks(model: PointSourceModel) -> bool:
    """Whether the model holds at the frequencies that make PGA and PGV."""
    low, high = model.validity.frequencies
    return low <= _PEAK_BAND[0] and high >= _PEAK_BAND[1]


def valid_periods(model: PointSourceModel) -> Floats:
    """The usual periods in s inside the model's band, and its two ends."""
    longest, shortest = 1 / np.array(model.validity.frequencies)
    # Rounded outwards, so that 15 Hz is inside whether it is written 0.0666 or 0.0667.
    ends = [np.floor(shortest * 1e4 + 1e-9) / 1e4, np.ceil(longest * 1e4 - 1e-9) / 1e4]
    return np.union1d(PERIODS[(shortest < PERIODS) & (longest > PERIODS)], ends)


def look_up_table(model: PointSourceModel, period: float) -> Callable[[Floats, Floats], Floats]:
    """ln SA in g as a function of Mw and distance, which are held within 2 to 8.6 and 1 to 1000 km."""
    corners = [km for km in (*model.path.hinges, *model.duration.distances) if 1 < km < _DISTANCES[-1]]
    distances = np.union1d(_DISTANCES.round(3), corners)
    motions = [[response_spectrum(model, mw, km, [period])[0] for km in distances] for mw in _MAGNITUDES]
    surface = RectBivariateSpline(_MAGNITUDES, np.log(distances), np.log(motions), kx=1, ky=1)
    return lambda magnitude, distance: surface.ev(magnitude, np.log(np.maximum(distance, distances[0])))


def fit_simulation(model: PointSourceModel, *, progress: Progress = silent) -> PolynomialFit:
    """The model in the functional form of Cauzzi et al. (2015), over the ranges in which it holds."""
    if model.sigma is None:
        raise InputError("A GSIM needs a scatter. Add [sigma] to the model, with total, or tau and phi.")
    with_peaks = covers_peaks(model)
    oscillators = np.r_[[PEAK_PERIODS["PGA"]] * with_peaks, valid_periods(model)]
    periods = np.r_[[PEAK_PERIODS["PGV"]] * with_peaks, oscillators]

    def log10_motions(magnitude: float, distance: float) -> Floats:
        velocity = [peak_velocity(model, magnitude, distance)] if with_peaks else []
        return np.log10(
            np.r_[velocity, GRAVITY_CM_S2 * response_spectrum(model, magnitude, distance, oscillators)]
        )

    measure = "rrup" if model.path.saturation else "rhypo"
    domain = Domain(model.validity.magnitudes, model.validity.distances, measure)
    coefficients, errors = fit_polynomial(log10_motions, domain, progress)
    deviations = np.tile(model.sigma.deviations, (len(periods), 1))
    return PolynomialFit(periods, coefficients, deviations, domain, errors)
