"""Fewer sources for a few sites: far cells are merged, and those out of reach are dropped.

The engine's time grows with the number of sources, while a block of cells seen from afar acts like one
source at its centre of activity.
"""

from dataclasses import replace

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.geo.distance import nearest_distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.seismicity.rate_model import RateModel
from swiss_gsims.units import KM_PER_DEGREE

#: The largest side of a block, as a fraction of its distance from the nearest site.
OPENING_ANGLE = 0.35
#: Outside the model, all hazard comes from afar and few blocks are in reach. The angle then narrows in these
#: steps until there are about as many blocks as a Swiss town has.
_NARROWING, _ENOUGH_BLOCKS = (1, 0.75, 0.55, 0.4, 0.3), 450

#: Half the length of the longest rupture: how much nearer than its hypocentre a source can come.
RUPTURE_REACH_KM = 60.0

#: Only cells of one lower depth share a multiPointSource, and for a single site the engine's time goes with
#: the number of those: it calls every GSIM anew for each.
DEPTH_STEP_KM = 5.0


def merge_distant_cells(
    model: RateModel, sites: Sites, maximum_distance: float, opening_angle: float | None = None
) -> RateModel:
    """The model as ``sites`` see it. The rates within reach are conserved, in every bin and branch."""
    distance = nearest_distance_km(model.lon, model.lat, sites.lon, sites.lat)
    activity = np.asarray(model.branch_weights) @ model.rates.sum(axis=2)
    kept = np.flatnonzero((distance <= maximum_distance + RUPTURE_REACH_KM) & (activity > 0))
    for angle in OPENING_ANGLE * np.array(_NARROWING) if opening_angle is None else [opening_angle]:
        keys = np.column_stack([_blocks(model, angle * distance), model.domain, model.faulting])[kept]
        _, first, block = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        if len(first) >= _ENOUGH_BLOCKS:
            break

    def centre(values: Floats) -> Floats:
        return np.bincount(block, (values * activity)[kept]) / np.bincount(block, activity[kept])

    rates = np.zeros((len(model.rates), len(first), len(model.magnitudes)))
    np.add.at(rates.swapaxes(0, 1), block, model.rates.swapaxes(0, 1)[kept])
    return replace(
        model,
        lon=centre(model.lon).round(4),
        lat=centre(model.lat).round(4),
        lower_depth=DEPTH_STEP_KM * (centre(model.lower_depth) / DEPTH_STEP_KM).round(),
        rates=rates,
        zone=model.zone[kept[first]],
        domain=model.domain[kept[first]],
        faulting=model.faulting[kept[first]],
    )


def _blocks(model: RateModel, longest_side: Floats) -> Ints:
    """For each cell, its largest square of 2ⁿ × 2ⁿ cells that is small enough, as (n, column, row)."""
    index = np.column_stack([np.rint((x - x.min()) / model.spacing) for x in (model.lon, model.lat)]).astype(
        int
    )
    level = np.zeros(len(index), dtype=int)
    for n in range(1, int(index.max()).bit_length() + 1):
        _, square = np.unique(index >> n, axis=0, return_inverse=True)
        allowed = np.full(square.max() + 1, np.inf)
        np.minimum.at(allowed, square, longest_side)
        level[2**n * model.spacing * KM_PER_DEGREE <= allowed[square]] = n
    return np.column_stack([level, index >> level[:, None]])
