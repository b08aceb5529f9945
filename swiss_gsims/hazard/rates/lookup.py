"""Rates of exceedance as the product of sites' histograms and a region's tables."""

from collections.abc import Iterator

import numpy as np

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.compiled import LANES
from swiss_gsims.hazard.job import Job, Region
from swiss_gsims.hazard.motion import (
    add_rates,
    check_motion,
    exceedance_of,
    exceedance_probabilities,
    ground_motion,
)
from swiss_gsims.hazard.rates.histogram import Pools, add_ruptures, move_to_rows
from swiss_gsims.hazard.rates.lookup_tables import Table, tabulate
from swiss_gsims.hazard.rates.pools import pooled, rings_for
from swiss_gsims.hazard.ruptures import local_frames, site_offsets
from swiss_gsims.hazard.threads import checkpoint

#: Rows in one matrix product. Rows are sorted by strength, so the weak ones skip the high levels together.
_ROWS_AT_ONCE = 768


class TabulatedRates:
    """Tabulates a region. Called with the job at some of its sites, it gives what `direct_rates` gives."""

    def __init__(self, job: Job, region: Region) -> None:
        self.region, self.source_model_count = region, len(job.source_weights)
        self.tables = tabulate(job, region)
        self.rings = [rings_for(sources) for sources in region.source_sets]
        self.frames = [local_frames(sources.lon, sources.lat) for sources in region.source_sets]

    def __call__(self, job: Job) -> Floats:
        occurrences = self._occurrences(unit_vectors(job.sites.lon, job.sites.lat))
        rates = self.exceedances(occurrences, job)
        # Quadratic interpolation can undershoot where the truncation ends a curve.
        return np.maximum(rates, 0, out=rates)

    def exceedances(self, occurrences: Floats, job: Job) -> Floats:
        """(sites, lanes, GSIMs, IMTs, levels) from the rates (sites, lanes, rows) of the tables' rows."""
        rates = np.zeros((*occurrences.shape[:2], len(self.region.gsims), *job.level_grid.shape), np.float32)
        for table in self.tables.tables:
            ground = job.varying(self.region.gsims[table.gsims[0]].requires())
            if not ground:
                self._add(rates, occurrences, table, job)
                continue
            _, alike = np.unique(np.rec.fromarrays(list(ground.values())), return_inverse=True)
            for sites in (np.flatnonzero(alike == kind) for kind in range(alike.max() + 1)):
                of_ground = rates[sites]
                self._add(of_ground, occurrences[sites], table, job.at(sites))
                rates[sites] = of_ground
        return rates

    def _add(self, rates: Floats, occurrences: Floats, table: Table, job: Job) -> None:
        """Add the exceedances by one table's rows, at sites whose ground is the same to its GSIMs."""
        rates, occurrences = (
            rates.reshape(-1, *rates.shape[2:]),
            occurrences.reshape(-1, occurrences.shape[2]),
        )
        exceedance = exceedance_of(job)
        for rows, motion in self._motions(table, occurrences[:, table.rows].any(axis=0), job):
            add_rates(rates, table.gsims, occurrences.take(rows, 1), motion, exceedance)

    def _motions(self, table: Table, met: Bools, job: Job) -> Iterator[tuple[Ints, Floats]]:
        """In blocks, the rows that are ``met``, numbered among those of all tables, and their motion."""
        gsims, rows = [self.region.gsims[position] for position in table.gsims], np.flatnonzero(met)
        if table.scenarios is None or not len(rows):
            motion = table.motion[rows]
        else:
            motion = ground_motion(
                job, gsims, {name: values[rows] for name, values in table.scenarios.items()}
            )
        check_motion(job, gsims, motion)
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            block = slice(start, start + _ROWS_AT_ONCE)
            yield rows[block] + table.rows.start, motion[block]

    def weighted_sums(self, weights: Floats, met: Bools, job: Job) -> Floats:
        """The transpose of `exceedances`: (rows, lanes) from ``weights`` (GSIMs, IMTs, levels, lanes)."""
        sums, exceedance = np.zeros((len(met), weights.shape[-1]), np.float32), exceedance_of(job)
        for table in self.tables.tables:
            of_table = weights[table.gsims]
            for rows, motion in self._motions(table, met[table.rows], job):
                reached, probabilities = exceedance_probabilities(motion, exceedance)
                sums[rows] = probabilities @ of_table[np.arange(weights.shape[2]) < reached[..., None]]
        return sums

    def _occurrences(self, sites: Floats) -> Floats:
        """(sites, source models, rows) annual rates."""
        histogram = self.empty_histogram(self.source_model_count)
        occurrences = np.empty((len(sites), self.source_model_count, self.tables.row_count), np.float32)
        sets = list(zip(self.region.source_sets, self.rings, self.frames, strict=True))
        for site, site_rows in zip(sites, occurrences, strict=True):
            checkpoint()
            for number, (sources, rings, frames) in enumerate(sets):
                sums, rates = pooled(sources, rings, site_offsets(frames, site))
                self.spread(histogram, number, Pools(sums, rates, self.source_model_count))
            move_to_rows(histogram, site_rows)
        return occurrences

    def empty_histogram(self, lanes: int) -> Floats:
        return np.zeros((-(-lanes // LANES), self.tables.row_count, LANES), np.float32)

    def spread(
        self,
        histogram: Floats,
        source_set: int,
        pools: Pools,
        magnitudes: slice | None = None,
        backwards: bool = False,
    ) -> None:
        """`add_ruptures` for one of the region's source sets, or for some of its magnitudes."""
        sources, kinds = self.region.source_sets[source_set], self.tables.kinds[source_set]
        if magnitudes:
            sources = sources._replace(reach=sources.reach[magnitudes], areas=sources.areas[magnitudes])
            kinds = kinds._replace(of=kinds.of[magnitudes])
        if len(pools.sums) and histogram.size:
            add_ruptures(histogram, sources, kinds, self.tables.index, pools, backwards)
