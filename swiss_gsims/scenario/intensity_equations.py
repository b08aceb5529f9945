"""A second opinion: intensity from magnitude and distance, by the equations of the Swiss risk model."""

import numpy as np
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.gsim.predict import predict
from swiss_gsims.scenario.amplification import AmplificationMap, site_increments
from swiss_gsims.scenario.earthquake import Earthquake
from swiss_gsims.scenario.intensity import NUMERALS, ROCK_CORRECTION

#: The engine's names. Its test of the Swiss scenario calculation weights them equally.
EQUATIONS = (
    "ECOS2009",
    "ECOS2009Highest",
    "BindiEtAl2011RepiFixedH",
    "BaumontEtAl2018High2210IAVGDC30n7",
    "FaccioliCauzzi2006",
)
MEAN = "mean"

#: The equations take the logarithm of the hypocentral distance.
_LEAST_DEPTH_KM = 1.0


def equation_intensities(earthquake: Earthquake, sites: Sites) -> dict[str, Floats]:
    """Each equation's intensity and their mean, on the soil that has only the rock correction.

    The equations know no fault, so the earthquake is a point.
    """
    repi = distance_km(earthquake.lon, earthquake.lat, sites.lon, sites.lat)
    depth = max(earthquake.depth, _LEAST_DEPTH_KM)
    context: dict[str, ArrayLike] = {"mag": earthquake.mw, "hypo_depth": depth, "repi": repi}
    context["rhypo"] = np.hypot(repi, depth)
    # For intensity, the engine's "ln mean" is the mean itself.
    values = {name: predict(name, "MMI", **context).ln_mean[0] for name in EQUATIONS}
    return values | {MEAN: np.mean(list(values.values()), axis=0)}


def local_intensities(
    earthquake: Earthquake, sites: Sites, amplification: AmplificationMap | None
) -> dict[str, Floats]:
    """The same on the soil of the amplification map, kept within the scale."""
    increments = site_increments(amplification, sites.lon, sites.lat) - ROCK_CORRECTION
    on_soil = equation_intensities(earthquake, sites)
    return {name: np.clip(values + increments, 1, len(NUMERALS)) for name, values in on_soil.items()}
