"""Which stress models of Edwards & Fäh (2013) predict an earthquake (Cauzzi et al. 2015, §4 to §6)."""

import math
import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.geo.regions import right_of_line
from swiss_gsims.gsim.engine_coefficients import EF13_STRESSES
from swiss_gsims.gsim.logic_tree import Branch
from swiss_gsims.gsim.predict import predict
from swiss_gsims.scenario.earthquake import Earthquake, require
from swiss_gsims.scenario.measures import IMTS, Prediction
from swiss_gsims.units import KM_PER_DEGREE

#: The stress parameters that were simulated, in bar.
STRESS_VALUES = tuple(map(float, EF13_STRESSES))

#: None for the paper's weights, "low" for its low-stress models, one value in bar, or weights by value.
StressChoice = str | float | Mapping[float, float] | None


def region_of(earthquake: Earthquake) -> str:
    """The earthquake's own region, or else its side of the line from Lausanne to St. Gallen.

    >>> region_of(Earthquake(lon=7.36, lat=46.23, depth=8, mw=5))
    'alpine'
    """
    alpine = right_of_line(earthquake.lon, earthquake.lat, _preset()["alpine_front"])
    return earthquake.region or ("alpine" if alpine else "foreland")


def distance_to_front(earthquake: Earthquake) -> float:
    """How far the epicentre lies from the line between the regions, in km."""
    (lon0, lat0), (lon1, lat1) = _preset()["alpine_front"]
    slope = (lat1 - lat0) / (lon1 - lon0)
    northward = (earthquake.lat - lat0 - slope * (earthquake.lon - lon0)) * KM_PER_DEGREE
    return abs(northward) / math.hypot(1, slope / math.cos(math.radians(earthquake.lat)))


def is_shallow(earthquake: Earthquake) -> bool:
    """Whether the low-stress models fitted the intensities of earthquakes at this depth."""
    return bool(earthquake.depth <= _preset()["shallow_depth_km"])


def stress_weights(earthquake: Earthquake, choice: StressChoice = None) -> dict[float, float]:
    """Weights that sum to 1, by stress parameter in bar.

    >>> basel = Earthquake(lon=7.6, lat=47.5, depth=10, mw=6)
    >>> stress_weights(basel), stress_weights(basel, 45)
    ({50.0: 0.35, 60.0: 0.35, 75.0: 0.2, 90.0: 0.1}, {45.0: 1.0})
    """
    if choice is None or choice == "low":
        given = _preset()["stress_weights"][choice or region_of(earthquake)]
    else:
        given = choice if isinstance(choice, Mapping) else {choice: 1.0}
    try:
        weights = {float(stress): float(weight) for stress, weight in given.items()}
    except ValueError:
        raise InputError(f"The stress is {choice!r}. Give 'low' or a number of bar.") from None
    for stress in weights:
        require("stress", stress, STRESS_VALUES[0], STRESS_VALUES[-1], " bar")
    if not weights or not all(0 < weight < math.inf for weight in weights.values()):
        raise InputError(f"The stress weights are {weights}. Give positive weights.")
    total = math.fsum(weights.values())
    return {stress: round(weight / total, 12) for stress, weight in weights.items()}


@cache
def _preset() -> dict[str, Any]:
    return tomllib.loads((files("swiss_gsims") / "data" / "scenario.toml").read_text(encoding="utf-8"))


def stress_branches(earthquake: Earthquake, weights: Mapping[float, float]) -> tuple[Branch, ...]:
    """One ``SwissEF13`` for each stress value, in the earthquake's region."""
    region = region_of(earthquake)
    return tuple(
        Branch(
            "SwissEF13", {"region": region, "stress": stress}, weight, "stochastic", "EF13", f"{stress:g} bar"
        )
        for stress, weight in weights.items()
    )


def predict_on_rock(
    earthquake: Earthquake, weights: Mapping[float, float], rrup: Floats, imts: tuple[str, ...] = IMTS
) -> Prediction:
    """The weighted mean of the models' ln medians, at distances in km.

    An earthquake has one stress parameter, so the spread between the models joins the between-event scatter.
    """
    ln_median, _, tau, phi = np.stack(
        [
            predict(branch.instantiate(), imts, mag=earthquake.mw, rrup=rrup)
            for branch in stress_branches(earthquake, weights)
        ],
        axis=1,
    )

    def mean(values: Floats) -> Floats:
        return np.average(values, axis=0, weights=list(weights.values()))

    centre = mean(ln_median)
    between = np.sqrt(mean(tau**2 + (ln_median - centre) ** 2))
    return Prediction(centre, between, np.sqrt(mean(phi**2)), np.zeros_like(centre))
