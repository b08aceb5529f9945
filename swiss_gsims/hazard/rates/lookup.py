"""Rates of exceedance as the product of sites' histograms and a region's tables."""

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.compiled import LANES
from swiss_gsims.hazard.job import Job, Region
from swiss_gsims.hazard.motion import add_rates, check_motion, exceedance_of, ground_motion
from swiss_gsims.hazard.rates.histogram import add_ruptures, move_to_rows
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
        # Quadratic interpolation can undershoot where the truncation ends a curve.
        return np.maximum(rates, 0, out=rates)

    def _add(self, rates: Floats, occurrences: Floats, table: Table, job: Job) -> None:
        """Add the exceedances by one table's rows, at sites whose ground is the same to its GSIMs."""
        rates, occurrences = (
            rates.reshape(-1, *rates.shape[2:]),
            occurrences.reshape(-1, occurrences.shape[2]),
        )
        gsims, exceedance = [self.region.gsims[position] for position in table.gsims], exceedance_of(job)
        rows = np.flatnonzero(occurrences[:, table.rows].any(axis=0))
        if table.scenarios is None or not len(rows):
            motion = table.motion[rows]
        else:
            motion = ground_motion(
                job, gsims, {name: values[rows] for name, values in table.scenarios.items()}
            )
        check_motion(job, gsims, motion)
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            block = slice(start, start + _ROWS_AT_ONCE)
            met = occurrences.take(rows[block] + table.rows.start, 1)
            add_rates(rates, table.gsims, met, motion[block], exceedance)

    def _occurrences(self, sites: Floats) -> Floats:
        """(sites, source models, rows) annual rates."""
        models, rows = self.source_model_count, self.tables.row_count
        histogram = np.zeros((-(-models // LANES), rows, LANES), np.float32)
        occurrences = np.empty((len(sites), models, rows), np.float32)
        sets = list(zip(self.region.source_sets, self.tables.kinds, self.rings, self.frames, strict=True))
        for site, site_rows in zip(sites, occurrences, strict=True):
            checkpoint()
            for sources, kinds, rings, frames in sets:
                sums, rates = pooled(sources, rings, site_offsets(frames, site))
                if len(sums):
                    add_ruptures(histogram, sources, kinds, self.tables.index, sums, rates)
            move_to_rows(histogram, site_rows)
        return occurrences
