"""The fast integrator: a classical job, from job.ini to the engine's results."""

import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from swiss_gsims import __version__
from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.errors import InputWarning
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.rates.method import Method, RegionRates, compact_tiles
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.hazard.statistics.listed import listed_curves, listed_kinds
from swiss_gsims.hazard.statistics.means import Means
from swiss_gsims.hazard.statistics.quantiles import Quantiles
from swiss_gsims.hazard.statistics.realisations import SAMPLES
from swiss_gsims.hazard.threads import in_threads
from swiss_gsims.progress import Progress, silent
from swiss_gsims.results.breakdown import Breakdown, pack
from swiss_gsims.results.breakdown_file import write_breakdown
from swiss_gsims.results.curves import MEAN, HazardResults, levels_at, quantile_kind
from swiss_gsims.results.exports import copy_companions, write_results

#: What a thread may hold for its tile of sites. Larger tiles turn the tables into probabilities less often.
TILE_BYTES = 250_000_000
MAX_TILE_SITES = 160
#: Without tables or faults a large tile gains nothing, and small ones share the work better.
MAX_DIRECT_TILE_SITES = 10
#: Below this truncation, exceedance is too near a step for the tables' accuracy to be assured.
LEAST_TABULATED_TRUNCATION = 2


def run_fast(
    job_ini: str | Path, directory: str | Path, progress: Progress = silent, *, exact: bool = False
) -> HazardResults:
    """Compute a job, and write the exports and the breakdown into ``directory``."""
    job = read_job(job_ini, progress)
    results, breakdown = integrate(job, progress, "direct" if exact else "auto")
    progress("Writing the results", 0, 0)
    write_results(results, directory, maps=job.wants_maps, spectra=job.wants_spectra, checksum=job.checksum)
    write_breakdown(breakdown, directory)
    copy_companions(Path(job_ini), Path(directory))
    return results


def integrate(
    job: Job, progress: Progress = silent, method: Method = "auto"
) -> tuple[HazardResults, Breakdown]:
    """The statistics of a job's hazard, and its breakdown."""
    integrator = Integrator(job, progress, method, keep_breakdown=True)
    tiles = in_threads(integrator, integrator.tiles, "Computing hazard", progress)
    return integrator.results(tiles), integrator.breakdown(tiles)


@dataclass(eq=False)
class Tile:
    """The hazard at some neighbouring sites. Each array's first axis runs over them."""

    sites: Ints
    arrays: dict[str, Any]
    rates: Sequence[Floats] = ()  #: for each region, (sites, source models, GSIMs, IMTs, levels) a year


class Integrator:
    """Prepares a job. It then computes any of its ``tiles``, in any thread or process, and joins them."""

    def __init__(
        self,
        job: Job,
        progress: Progress = silent,
        method: Method = "auto",
        *,
        keep_breakdown: bool = False,
        keep_rates: bool = False,
    ) -> None:
        self.job, self.keep_breakdown, self.keep_rates = job, keep_breakdown, keep_rates
        step = "Tabulating ground motion"
        self.regions = in_threads(
            lambda region: RegionRates(job, region, method), job.regions, step, progress
        )
        self.by_source = {
            name: [RegionRates(job, region, method) for region in regions]
            for name, regions in (job.by_source or {}).items()
        }
        self.means = Means(job)
        self.quantiles = Quantiles(job) if job.quantiles and not job.realisations else None
        self.kinds = [MEAN, *map(quantile_kind, job.quantiles)]
        if job.realisations:
            self.kinds = listed_kinds(job, job.realisations)
        self.tiles = compact_tiles(unit_vectors(job.sites.lon, job.sites.lat), _tile_size(job, self.regions))

    @property
    def is_sampled(self) -> bool:
        """Whether any statistic is over a sample of the logic tree."""
        if self.job.realisations:
            return self.job.realisations.sampled
        return self.quantiles is not None and not self.quantiles.enumerated

    @property
    def tree_treatment(self) -> str:
        """What the statistics are taken over, in words."""
        if not self.is_sampled:
            return "not sampled; all statistics are over every realisation"
        if self.job.realisations:
            return f"sampled; all statistics are over {len(self.job.realisations.weights):,} realisations"
        return f"the mean is over every realisation, and the quantiles over a sample of {SAMPLES:,}"

    def __call__(self, sites: Ints) -> Tile:
        job, grid = self.job.at(sites), self.job.level_grid
        rates = [region(job) for region in self.regions]
        arrays: dict[str, list[Any]] = defaultdict(list)
        for at_site in zip(*rates, strict=True):
            whole_and_parts, branches = map(_tidied, self.means(at_site))
            listed = job.realisations
            arrays["curves"].append(listed_curves(job, listed, at_site) if listed else whole_and_parts[:1])
            if self.keep_breakdown:
                arrays["parts"].append(pack(whole_and_parts[1:]))
                arrays["branches"].append(pack(levels_at(branches, grid, job.poes)))
        tile = Tile(
            sites, {name: np.array(rows) for name, rows in arrays.items()}, rates if self.keep_rates else ()
        )
        if self.quantiles:
            quantiles = _tidied(self.quantiles(rates)).swapaxes(0, 1)
            tile.arrays["curves"] = np.concatenate([tile.arrays["curves"], quantiles], axis=1)
        tile.arrays["curves"] = tile.arrays["curves"].astype(np.float32)
        if self.by_source:
            tile.arrays["by_source"] = np.stack(
                [_mean_rates(job, parts) for parts in self.by_source.values()], 1
            )
        return tile

    def results(self, tiles: Sequence[Tile]) -> HazardResults:
        job = self.job
        curves = dict(zip(self.kinds, self._joined(tiles, "curves"), strict=True))
        usual = {kind: curves.pop(kind) for kind in self.kinds[: 1 + len(job.quantiles)]}
        maps = {kind: levels_at(values, job.level_grid, job.poes) for kind, values in usual.items()}
        by_source = self._joined(tiles, "by_source") if self.by_source else ()
        listed = job.realisations if "rlzs" in job.other_statistics else None
        results = HazardResults(
            *(job.sites, job.investigation_time, job.levels, usual, job.poes, maps),
            generated_by=f"swiss-gsims {__version__}",
            other_curves=curves,
            realisations=tuple(zip(listed.names, listed.weights.tolist(), strict=True)) if listed else (),
            rates_by_source=dict(zip(self.by_source, by_source, strict=True)),
        )
        _note_limits(job, results, tabulated=any(region.lookup for region in self.regions))
        return results

    def breakdown(self, tiles: Sequence[Tile]) -> Breakdown:
        job, labels = self.job, tuple(label for region in self.job.regions for label in region.labels)
        parts, branches = self._joined(tiles, "parts"), self._joined(tiles, "branches")
        common = job.sites, job.investigation_time, job.levels, job.poes
        return Breakdown(*common, self.means.parts, parts, labels, branches)

    def _joined(self, tiles: Sequence[Tile], name: str) -> Any:
        """One array, with the sites on its second axis. The tiles give theirs up, to save memory."""
        first = tiles[0].arrays[name]
        joined = np.empty((first.shape[1], len(self.job.sites), *first.shape[2:]), first.dtype)
        for tile in tiles:
            joined[:, tile.sites] = tile.arrays.pop(name).swapaxes(0, 1)
        return joined


def _mean_rates(job: Job, regions: Sequence[RegionRates]) -> Floats:
    """(sites, IMTs, levels) annual rates of exceedance, averaged over the logic tree."""
    total = np.zeros((len(job.sites), *job.level_grid.shape))
    for rates in regions:
        total += np.einsum("nsgml,s,g->nml", rates(job), job.source_weights, rates.region.weights)
    return total


def _tidied(curves: Floats) -> Floats:
    """Rounding and interpolation must not make a curve rise, or pass 1."""
    return np.minimum.accumulate(np.minimum(curves, 1), axis=-1)


def _tile_size(job: Job, regions: list[RegionRates]) -> int:
    rows = max((region.lookup.tables.row_count for region in regions if region.lookup), default=0)
    rates = sum(len(region.gsims) for region in job.regions) * job.level_grid.size
    most = (
        MAX_TILE_SITES
        if rows or any(region.engine_sources for region in job.regions)
        else MAX_DIRECT_TILE_SITES
    )
    return int(np.clip(TILE_BYTES // (4 * len(job.source_weights) * (rows + rates)), 1, most))


def _note_limits(job: Job, results: HazardResults, tabulated: bool) -> None:
    def note(sites: Bools, problem: str) -> None:
        if sites.any():
            first = int(sites.argmax())
            name = job.sites.names[first] if job.sites.names else ""
            place = name or f"{job.sites.lon[first]:g},{job.sites.lat[first]:g}"
            count = f"{sites.sum()} of {len(sites)} sites (first {place})"
            warnings.warn(f"At {count} {problem}.", InputWarning, stacklevel=2)

    mean = results.curves[MEAN]
    note(
        mean.max(axis=(1, 2)) == 0,
        "the hazard is zero: no source within maximum_distance reaches the lowest level",
    )
    if job.poes:
        ends = np.max([curves[..., -1].max(axis=1) for curves in results.curves.values()], axis=0)
        note(ends > min(job.poes), "a map is cut off at the highest level. Add higher levels to the job")
    if tabulated and job.truncation < LEAST_TABULATED_TRUNCATION:
        message = (
            f"With a truncation_level below {LEAST_TABULATED_TRUNCATION}, the tables may miss by over 1 %."
        )
        warnings.warn(message, InputWarning, stacklevel=2)
