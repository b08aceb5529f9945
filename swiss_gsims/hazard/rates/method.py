"""Choosing, for each region, between the sum over ruptures and the tables."""

from typing import Literal

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.job import Job, Region
from swiss_gsims.hazard.rates.direct import direct_rates
from swiss_gsims.hazard.rates.hazardlib_sums import add_hazardlib_rates
from swiss_gsims.hazard.rates.lookup import TabulatedRates
from swiss_gsims.hazard.rates.nodes import SHAPE, axis_for
from swiss_gsims.hazard.ruptures import farthest, local_frames, site_offsets

Method = Literal["auto", "direct", "tables"]


#: Ground motions (rupture, site, GSIM and measure) that take a few seconds. Up to this, be exact.
DIRECT_BUDGET = 2e7
#: Tabulating a rupture costs about as much as meeting it with so many sites; a hanging wall costs more.
_TABLE_COST, _HANGING_WALL_COST = 30, 1000
#: Above this many dipping ruptures, tables of GSIMs with a hanging wall would fill a laptop's memory.
MAX_DIPPING_RUPTURES = 5000
_SITES_TO_ESTIMATE = 20


class RegionRates:
    """Prepares a region. Called with the job at some of its sites, it gives their annual rates of exceedance.

    These are (sites, source models, GSIMs, IMTs, levels).
    """

    def __init__(self, job: Job, region: Region, method: Method = "auto") -> None:
        direct = (
            not region.source_sets or method == "direct" or (method == "auto" and _suits_direct(job, region))
        )
        self.region, self.lookup = region, None if direct else TabulatedRates(job, region)

    def __call__(self, job: Job) -> Floats:
        rates = self.lookup(job) if self.lookup else direct_rates(job, self.region)
        if self.region.engine_sources:
            add_hazardlib_rates(rates, job, self.region)
        return rates


def _suits_direct(job: Job, region: Region) -> bool:
    sites = unit_vectors(job.sites.lon, job.sites.lat)
    sample = sites[:: max(1, len(sites) // _SITES_TO_ESTIMATE)]
    feels_dip = any(SHAPE[axis_for(gsim.REQUIRES_DISTANCES)] for gsim in region.gsims)
    ruptures = dipping = pairs = 0.0
    for sources in region.source_sets:
        distance = site_offsets(local_frames(sources.lon, sources.lat), sample)[2]
        # One site in reach of every source, at the least, in case the sample has missed those that are.
        near = max((distance < farthest(sources).max()).sum() * len(sites) / len(sample), len(sources.lon))
        per_source = sources.areas.size * len(sources.depths)
        ruptures, pairs = ruptures + per_source, pairs + per_source * near
        dipping += feels_dip * per_source * (sources.planes[:, 2] < 90).mean()
    small = pairs * len(region.gsims) * len(job.levels) <= DIRECT_BUDGET / len(job.regions)
    return (
        small
        or pairs <= _TABLE_COST * ruptures + _HANGING_WALL_COST * dipping
        or dipping > MAX_DIPPING_RUPTURES
    )


def compact_tiles(sites: Floats, size: int) -> list[Ints]:
    """Indices of neighbouring sites, at most ``size`` at a time. Neighbours meet the same rows of a table."""

    def split(indices: Ints, tiles: int) -> list[Ints]:
        if tiles == 1:
            return [indices]
        points = sites[indices]
        order = indices[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")]
        cut = len(indices) * (tiles // 2) // tiles
        return split(order[:cut], tiles // 2) + split(order[cut:], tiles - tiles // 2)

    return split(np.arange(len(sites)), -(-len(sites) // size))
