"""Rates of exceedance as the product of sites' histograms and a region's tables."""

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.hazard.compiled import LANES
from swiss_gsims.hazard.job import Job, Region
from swiss_gsims.hazard.motion import add_rates, check_motion, exceedance_of
from swiss_gsims.hazard.rates.histogram import add_ruptures, move_to_rows
from swiss_gsims.hazard.rates.lookup_tables import tabulate
from swiss_gsims.hazard.rates.pools import pooled, rings_for
from swiss_gsims.hazard.ruptures import local_frames, site_offsets
from swiss_gsims.hazard.threads import checkpoint

#: Rows in one matrix product. Rows are sorted by strength, so the weak ones skip the high levels together.
_ROWS_AT_ONCE = 768


class TabulatedRates:
    """Tabulates a region; called with (sites, 3) unit vectors, it then gives what `direct_rates` gives."""

    def __init__(self, job: Job, region: Region) -> None:
        self.job, self.region = job, region
        self.tables = tabulate(job, region)
        self.rings = [rings_for(sources) for sources in region.source_sets]
        self.frames = [local_frames(sources.lon, sources.lat) for sources in region.source_sets]

    def __call__(self, sites: Floats) -> Floats:
        exceedance, gsims = exceedance_of(self.job), self.region.gsims
        occurrences = self._occurrences(sites)
        met = np.asarray(occurrences.any(axis=0))
        rates = np.zeros((len(occurrences), len(gsims), *exceedance.levels.shape), np.float32)
        for table in self.tables.tables:
            rows = np.flatnonzero(met[table.rows])
            for start in range(0, len(rows), _ROWS_AT_ONCE):
                block = rows[start : start + _ROWS_AT_ONCE]
                motion = table.motion[block]
                check_motion(self.job, [gsims[position] for position in table.gsims], motion)
                add_rates(
                    rates, table.gsims, occurrences.take(block + table.rows.start, 1), motion, exceedance
                )
        # Quadratic interpolation can undershoot where the truncation ends a curve.
        return np.maximum(rates, 0, out=rates).reshape(len(sites), -1, *rates.shape[1:])

    def _occurrences(self, sites: Floats) -> Floats:
        """(sites × source models, rows) annual rates."""
        models, rows = len(self.job.source_weights), self.tables.row_count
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
        return occurrences.reshape(-1, rows)
