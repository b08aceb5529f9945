"""Rates of exceedance from a region's compressed tables, which `compression` makes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.rates.node_rates import Panels, locate, weighted_rates
from swiss_gsims.hazard.rates.polar_grid import Group, PolarGrid
from swiss_gsims.hazard.threads import checkpoint

Grids = Sequence[tuple[PolarGrid, list[Group]]]


class Projection(NamedTuple):
    """Takes the rates of a group's nodes to amounts of the region's shapes, through fewer of its own."""

    to_own: Panels
    to_region: Floats  #: (the panels' columns, shapes)


@dataclass(frozen=True, eq=False)
class KernelRates:
    """Is called as `TabulatedRates` is."""

    grids: Grids  #: by source set
    projections: Sequence[Sequence[Projection]]  #: by source set and group
    shapes: Floats  #: (shapes, GSIMs, IMTs, levels)

    def __call__(self, job: Job) -> Floats:
        sites, models = unit_vectors(job.sites.lon, job.sites.lat), len(job.source_weights)
        amounts = np.zeros((len(sites) * models, len(self.shapes)), np.float32)
        for (grid, groups), of_set in zip(self.grids, self.projections, strict=True):
            checkpoint()
            located = locate(grid, sites)
            for group, (to_own, to_region) in zip(groups, of_set, strict=True):
                amounts += weighted_rates(grid, group, located, models, to_own) @ to_region
        # The near band's shapes come last, and are idle if the region has no source near these sites.
        used = np.flatnonzero(amounts.any(axis=0)).max(initial=0) + 1
        rates = np.tensordot(amounts[:, :used], self.shapes[:used], 1)
        return np.maximum(rates, 0, out=rates).reshape(len(sites), models, *self.shapes.shape[1:])
