"""Observed against predicted intensities, and the stress models ranked by them (Cauzzi et al. 2015, §5)."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.geo.sites import Sites
from swiss_gsims.scenario.amplification import site_increments
from swiss_gsims.scenario.earthquake import Earthquake
from swiss_gsims.scenario.geometry import rupture_distance
from swiss_gsims.scenario.intensity import ROCK_CORRECTION, intensity_from
from swiss_gsims.scenario.intensity_equations import equation_intensities
from swiss_gsims.scenario.measures import PGV, component_factors
from swiss_gsims.scenario.model import ShakingModel
from swiss_gsims.scenario.records import Observations
from swiss_gsims.scenario.rock_motion import (
    STRESS_VALUES,
    is_shallow,
    predict_on_rock,
    region_of,
    stress_weights,
)

WEIGHT_REACH_KM = 230.0
#: Below this predicted intensity the paper keeps the rock correction alone.
_LEAST_AMPLIFIED = 4.0


@dataclass(frozen=True)
class Misfit:
    """Weighted statistics of observed minus predicted intensity. A slope is NaN if nothing varies."""

    count: int
    mean: float
    std: float
    rms: float
    magnitude_slope: float  #: per unit of Mw
    distance_slope: float  #: per 100 km


@dataclass(frozen=True, eq=False)
class IntensityCheck:
    """Each observation against the weighted models, and the single stress models in order of merit."""

    observations: Observations
    mw: Floats
    rrup: Floats
    weight: Floats
    predicted: Floats
    misfit: Misfit
    #: For each group ("alpine deep", ...), the misfit by stress in bar, the smallest rms first.
    ranking: Mapping[str, Mapping[float, Misfit]]
    #: The misfit of each intensity equation and of their mean, if a second opinion was asked for.
    equations: Mapping[str, Misfit]

    @property
    def residual(self) -> Floats:
        """Observed minus predicted (eq. 9)."""
        return self.observations.intensity - self.predicted


def distance_weight(rrup: Floats) -> Floats:
    """Eq. 10, held at zero beyond 230 km, where the parabola would rise again.

    >>> distance_weight(np.array([0, 115, 230, 300])).tolist()
    [1.0, 0.25, 0.0, 0.0]
    """
    return np.maximum(1 - rrup / WEIGHT_REACH_KM, 0) ** 2


def weighted_misfit(residual: Floats, weight: Floats, mw: Floats, rrup: Floats) -> Misfit:
    """Mean, scatter and straight-line trends of residuals, all by weighted least squares."""
    residual, weight, mw, rrup = (array[weight > 0] for array in (residual, weight, mw, rrup))
    mean = float(np.average(residual, weights=weight))
    std = math.sqrt(np.average((residual - mean) ** 2, weights=weight))

    def slope(x: Floats) -> float:
        offset = x - np.average(x, weights=weight)
        return float(weight @ (offset * residual) / (weight @ offset**2)) if np.ptp(x) > 1e-6 else math.nan

    return Misfit(len(residual), mean, std, math.hypot(mean, std), slope(mw), slope(rrup / 100))


def check_intensities(
    model: ShakingModel, observations: Observations, *, second_opinion: bool = False
) -> IntensityCheck:
    """Compare observations with the prediction, which no station record changes here."""
    sites, observed = observations.sites, observations.intensity
    increments = site_increments(model.amplification, sites.lon, sites.lat)
    mw, rrup, predicted = np.empty((3, len(sites)))
    by_stress = np.empty((len(STRESS_VALUES), len(sites)))
    groups = np.empty(len(sites), dtype=object)
    by_equation: dict[str, Floats] = defaultdict(lambda: np.empty(len(sites)))
    factor = component_factors(model.component)[PGV]
    for number, earthquake in enumerate(observations.earthquakes):
        rows = observations.event == number
        mw[rows] = earthquake.mw
        groups[rows] = f"{region_of(earthquake)} {'shallow' if is_shallow(earthquake) else 'deep'}"
        places = Sites(sites.lon[rows], sites.lat[rows])
        rrup[rows] = rupture_distance(earthquake, places)
        weights = model.weights if earthquake == model.earthquake else stress_weights(earthquake)
        predicted[rows] = _predict(earthquake, weights, rrup[rows], increments[rows], factor)
        for row, stress in zip(by_stress, STRESS_VALUES, strict=True):
            row[rows] = _predict(earthquake, {stress: 1.0}, rrup[rows], increments[rows], factor)
        for name, on_soil in equation_intensities(earthquake, places).items() if second_opinion else ():
            by_equation[name][rows] = _amplified(on_soil - ROCK_CORRECTION, increments[rows])
    weight = distance_weight(rrup)
    if not weight.any():
        raise InputError(
            f"{observations.path or 'Observations'}: none lies within {WEIGHT_REACH_KM:g} km of its "
            "earthquake. Check the positions and the earthquake."
        )
    ranking = {}
    for group in sorted(set(groups[weight > 0])):
        misfits = [weighted_misfit(observed - row, weight * (groups == group), mw, rrup) for row in by_stress]
        ranking[group] = dict(sorted(zip(STRESS_VALUES, misfits, strict=True), key=lambda item: item[1].rms))
    misfit = weighted_misfit(observed - predicted, weight, mw, rrup)
    equations = {name: weighted_misfit(observed - row, weight, mw, rrup) for name, row in by_equation.items()}
    return IntensityCheck(observations, mw, rrup, weight, predicted, misfit, ranking, equations)


def _predict(
    earthquake: Earthquake, weights: Mapping[float, float], rrup: Floats, increments: Floats, factor: float
) -> Floats:
    pgv = factor * np.exp(predict_on_rock(earthquake, weights, rrup, ("PGV",)).ln_median[0])
    return _amplified(intensity_from(pgv), increments)


def _amplified(on_rock: Floats, increments: Floats) -> Floats:
    return on_rock + np.where(on_rock + increments < _LEAST_AMPLIFIED, ROCK_CORRECTION, increments)
