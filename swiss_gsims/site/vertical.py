"""The ratio of vertical to horizontal spectra, after Bozorgnia & Campbell (2016)."""

import numpy as np
from numpy.typing import ArrayLike

from swiss_gsims.arrays import Floats
from swiss_gsims.gsim.predict import SITE_DEFAULTS, parse_gsim
from swiss_gsims.imt import parse_imts

GSIM = "BozorgniaCampbell2016VH"
#: In m/s: where the model holds.
_VS30_RANGE = 150, 1500
#: A vertical strike-slip rupture in the upper crust, in km and degrees. The ratio depends little on these.
_RUPTURE = {"rake": 0.0, "dip": 90.0, "rx": 0.0, "width": 6.0, "ztor": 5.0, "hypo_depth": 8.0}


def vertical_context(magnitude: ArrayLike, distance: ArrayLike, vs30: ArrayLike) -> dict[str, ArrayLike]:
    """All that the model needs, from Mw, the distance to the rupture in km and Vs30 in m/s."""
    rrup = np.maximum(distance, _RUPTURE["ztor"])
    place = {"rrup": rrup, "rjb": np.sqrt(rrup**2 - _RUPTURE["ztor"] ** 2)}
    return {**SITE_DEFAULTS, **_RUPTURE, **place, "mag": magnitude, "vs30": np.clip(vs30, *_VS30_RANGE)}


def vertical_ratio(imt: str, magnitude: ArrayLike, distance: ArrayLike, vs30: ArrayLike) -> Floats:
    """The median V/H, for arguments as in `vertical_context` that broadcast together.

    >>> vertical_ratio("PGA", 6, 15, 1105).round(1).item()
    0.6
    """
    context = vertical_context(magnitude, distance, vs30)
    columns = np.broadcast_arrays(*context.values())
    # `predict` would call the model once for each magnitude, which this one does not need.
    results = np.zeros((4, 1, columns[0].size))
    fields = [(name, float) for name in context]
    scenarios = np.rec.fromarrays([column.ravel() for column in columns], dtype=fields)
    parse_gsim(GSIM).compute(scenarios, parse_imts(imt), *results)
    return np.exp(results[0].reshape(columns[0].shape))
