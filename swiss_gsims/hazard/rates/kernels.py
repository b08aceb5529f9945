"""Rates of exceedance from a region's compressed tables, which `compression` makes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.compiled import LANES
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.rates.node_rates import locate, node_rates
from swiss_gsims.hazard.rates.polar_grid import Group, PolarGrid
from swiss_gsims.hazard.threads import checkpoint

Grids = Sequence[tuple[PolarGrid, list[Group]]]


class Projection(NamedTuple):
    """Takes the rates of a group's nodes in one band of distance to amounts of the band's shapes."""

    rows: slice  #: among the group's, with `LANES` for each node
    to_own: Floats  #: (rows, the fewer shapes of these rows alone)
    to_band: Floats
    shapes: slice


@dataclass(frozen=True, eq=False)
class KernelRates:
    """Is called as `TabulatedRates` is."""

    grids: Grids  #: by source set
    projections: Sequence[Sequence[Sequence[Projection]]]  #: by source set, group and band
    shapes: Floats  #: (shapes, GSIMs, IMTs, levels)

    def __call__(self, job: Job) -> Floats:
        sites, models = unit_vectors(job.sites.lon, job.sites.lat), len(job.source_weights)
        amounts = np.zeros((len(sites) * models, len(self.shapes)), np.float32)
        for (grid, groups), of_set in zip(self.grids, self.projections, strict=True):
            checkpoint()
            located = locate(grid, sites)
            rings = list(located.rings_met)
            for group, projections in zip(groups, of_set, strict=True):
                at_nodes = node_rates(grid, group, located, models, *group.starts[rings])
                for projection in projections:
                    _project(amounts, projection, at_nodes, LANES * group.starts[rings[0]])
        # The near band's shapes come last, and are idle if the region has no source near these sites.
        used = np.flatnonzero(amounts.any(axis=0)).max(initial=0) + 1
        rates = np.tensordot(amounts[:, :used], self.shapes[:used], 1)
        return np.maximum(rates, 0, out=rates).reshape(len(sites), models, *self.shapes.shape[1:])


def _project(amounts: Floats, projection: Projection, at_nodes: Floats, first: int) -> None:
    """``at_nodes`` holds the group's rows from ``first`` on, as far as any has a rate."""
    rows, to_own, to_band, shapes = projection
    start, stop = max(rows.start, first), min(rows.stop, first + at_nodes.shape[1])
    if start < stop:
        own = at_nodes[:, start - first : stop - first] @ to_own[start - rows.start : stop - rows.start]
        amounts[:, shapes] += own @ to_band
