"""Choosing between the sum over ruptures, the tables and their compressed form."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import numpy as np
from scipy.spatial import KDTree

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.job import Job, Region
from swiss_gsims.hazard.rates.compression import compressed
from swiss_gsims.hazard.rates.direct import direct_rates
from swiss_gsims.hazard.rates.hazardlib_sums import add_hazardlib_rates
from swiss_gsims.hazard.rates.kernels import KernelRates
from swiss_gsims.hazard.rates.lookup import TabulatedRates
from swiss_gsims.hazard.rates.pools import NEAREST
from swiss_gsims.hazard.rates.regrouping import dipping_ruptures, regrouped
from swiss_gsims.hazard.ruptures import farthest, local_frames, site_offsets
from swiss_gsims.hazard.threads import in_threads
from swiss_gsims.progress import Progress
from swiss_gsims.units import EARTH_RADIUS_KM

Method = Literal["auto", "direct", "tables", "compressed"]

#: Ground motions (rupture, site, GSIM and IMT) that take a few seconds. Up to this, be exact.
DIRECT_BUDGET = 2e7
#: Tabulating a rupture costs about as much as meeting it with so many sites; a hanging wall costs more.
_TABLE_COST, _HANGING_WALL_COST = 30, 1000
_SITES_TO_ESTIMATE = 20
#: Compressing the tables takes as long as it saves at about this many sites.
MANY_SITES = 150
#: km; compressed tables serve only sites that have `NEAREST` sources this near.
_AMONG_SOURCES = 100.0
#: They are tried at some sites, where their mean rates, down to a rare one, must be this near to the tables'.
_PROBES, _RARE, _PROBE_TOLERANCE = 6, 1e-4, 0.015


class RegionRates:
    """Prepares a region. Called with the job at some of its sites, it gives their annual rates of exceedance.

    These are (sites, source models, GSIMs, IMTs, levels).
    """

    def __init__(self, job: Job, region: Region, method: Method = "auto") -> None:
        self.region = region
        self.lookup: TabulatedRates | None = None
        if region.source_sets and method != "direct":
            alike = regrouped(job, region)
            if method != "auto" or not _suits_direct(job, region, alike):
                self.lookup = TabulatedRates(job, region, alike)
        self.kernels: KernelRates | None = None

    def by_compressed_tables(self) -> Callable[[Job], Floats]:
        """Stands in for this at the sites that compressed tables serve, and holds no more than it needs."""
        if self.kernels and self.region.engine_sources:
            return partial(_with_engine_sources, self.kernels, self.region)
        return self.kernels or self

    def __call__(self, job: Job) -> Floats:
        return _with_engine_sources(
            self.lookup or partial(direct_rates, region=self.region), self.region, job
        )


def _with_engine_sources(point_rates: Callable[[Job], Floats], region: Region, job: Job) -> Floats:
    rates = point_rates(job)
    if region.engine_sources:
        add_hazardlib_rates(rates, job, region)
    return rates


def prepare_regions(job: Job, method: Method, progress: Progress) -> tuple[list[RegionRates], Bools]:
    """The job's regions, and the sites that their compressed tables serve.

    Tables are compressed only if that pays, and kept only if they prove accurate at a few scattered sites.
    """
    sites = unit_vectors(job.sites.lon, job.sites.lat)
    served = _among_sources(job, sites, {"auto": MANY_SITES, "compressed": 1}.get(method, len(sites) + 1))
    parts = compact_tiles(sites, np.flatnonzero(served), -(-served.sum() // _PROBES))

    def prepare(region: Region) -> tuple[RegionRates, Floats]:
        """With the mean rates at the probes by the tables and by their compressed form, if there is one."""
        rates, tried = RegionRates(job, region, method), np.zeros((2, len(parts), *job.level_grid.shape))
        if parts and rates.lookup and (kernels := compressed(job, rates.lookup)):
            rates.kernels, probes = kernels, job.at([part[0] for part in parts])
            tried[:] = [mean_rates(job, region, tables(probes)) for tables in (rates.lookup, kernels)]
        return rates, tried

    prepared = in_threads(prepare, job.regions, "Tabulating ground motion", progress)
    regions, (expected, found) = (
        [rates for rates, _ in prepared],
        np.sum([tried for _, tried in prepared], axis=0),
    )
    if (np.abs(found - expected) > _PROBE_TOLERANCE * np.maximum(expected, _RARE)).any():
        for rates in regions:
            rates.kernels = None
    return regions, served & any(rates.kernels for rates in regions)


def _among_sources(job: Job, sites: Floats, least: int) -> Bools:
    """The sites that have many point sources nearby; none, if they are fewer than ``least``."""
    places = [sources.lon + 1j * sources.lat for region in job.regions for sources in region.source_sets]
    if len(sites) < least or not places:
        return np.zeros(len(sites), bool)
    distinct = np.unique(np.concatenate(places))
    radii, _ = KDTree(unit_vectors(distinct.real, distinct.imag)).query(sites, [NEAREST])
    among = radii[:, 0] < _AMONG_SOURCES / EARTH_RADIUS_KM
    return among & (among.sum() >= least)


def mean_rates(job: Job, region: Region, rates: Floats) -> Floats:
    """(sites, IMTs, levels) from a region's rates, averaged over the logic tree."""
    weights = np.outer(job.source_weights, region.weights).astype(np.float32).ravel()
    return (weights @ rates.reshape(len(rates), len(weights), -1)).reshape(len(rates), *rates.shape[3:])


def _suits_direct(job: Job, region: Region, alike: Region) -> bool:
    sites = unit_vectors(job.sites.lon, job.sites.lat)
    sample = sites[:: max(1, len(sites) // _SITES_TO_ESTIMATE)]
    pairs = 0.0
    for sources in region.source_sets:
        distance = site_offsets(local_frames(sources.lon, sources.lat), sample)[2]
        # One site in reach of every source, at the least, in case the sample has missed those that are.
        near = max((distance < farthest(sources).max()).sum() * len(sites) / len(sample), len(sources.lon))
        pairs += sources.areas.size * len(sources.depths) * near
    small = pairs * len(region.gsims) * len(job.levels) <= DIRECT_BUDGET / len(job.regions)
    ruptures = sum(sources.areas.size * len(sources.depths) for sources in alike.source_sets)
    return small or pairs <= _TABLE_COST * ruptures + _HANGING_WALL_COST * dipping_ruptures(alike)


def compact_tiles(sites: Floats, chosen: Ints, size: int) -> list[Ints]:
    """The chosen sites in groups of at most ``size`` neighbours, which meet the same rows of a table."""

    def split(indices: Ints, tiles: int) -> list[Ints]:
        if tiles == 1:
            return [indices]
        points = sites[indices]
        order = indices[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")]
        cut = len(indices) * (tiles // 2) // tiles
        return split(order[:cut], tiles // 2) + split(order[cut:], tiles - tiles // 2)

    return split(chosen, -(-len(chosen) // size)) if len(chosen) else []
