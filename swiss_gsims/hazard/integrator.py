"""The fast integrator: a classical job, from job.ini to the engine's results."""

import copy
import warnings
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
from swiss_gsims.hazard.rates.method import Method, RegionRates, compact_tiles, mean_rates, prepare_regions
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.hazard.statistics.listed import listed_curves, listed_kinds
from swiss_gsims.hazard.statistics.means import Means, maps_of, tidied
from swiss_gsims.hazard.statistics.quantiles import Quantiles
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
#: With compressed tables, a small tile stays in the processor's cache.
MAX_COMPRESSED_TILE_SITES = 32
#: Below this truncation, exceedance is too near a step for the tables' accuracy to be assured.
LEAST_TABULATED_TRUNCATION = 2


def run_fast(
    job_ini: str | Path, directory: str | Path, progress: Progress = silent, *, exact: bool = False
) -> HazardResults:
    """Compute a job, and write the exports and the breakdown into ``directory``."""
    job = read_job(job_ini, progress)
    results, breakdown = integrate(job, progress, "direct" if exact else "auto")
    Path(directory).mkdir(parents=True, exist_ok=True)
    wanted = {"maps": job.wants_maps, "spectra": job.wants_spectra}
    writers = [
        lambda: write_results(results, directory, **wanted, checksum=job.checksum),
        lambda: write_breakdown(breakdown, directory),
    ]
    in_threads(lambda write: write(), writers, "Writing the results", progress)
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
        self.regions, self.compressed = prepare_regions(job, method, progress)
        self.by_source = {
            name: [RegionRates(job, region, method) for region in regions]
            for name, regions in (job.by_source or {}).items()
        }
        self.means = Means(job)
        self.quantiles = Quantiles(job) if job.quantiles and not job.realisations else None
        self.kinds = [MEAN, *map(quantile_kind, job.quantiles)]
        if job.realisations:
            self.kinds = listed_kinds(job, job.realisations)
        sites, size = unit_vectors(job.sites.lon, job.sites.lat), _tile_size(job, self.regions)
        # The slowest tiles go first, so that no core is left alone with one.
        self.tiles = compact_tiles(sites, np.flatnonzero(~self.compressed), size)
        if all(region.kernels and not region.region.engine_sources for region in self.regions):
            size = min(size, MAX_COMPRESSED_TILE_SITES)
        self.tiles += compact_tiles(sites, np.flatnonzero(self.compressed), size)

    @property
    def is_sampled(self) -> bool:
        """Whether any statistic is over a sample of the logic tree."""
        return bool(self.job.realisations and self.job.realisations.sampled)

    @property
    def tree_treatment(self) -> str:
        """What the statistics are taken over, in words."""
        if self.job.realisations and self.is_sampled:
            return f"sampled; all statistics are over {len(self.job.realisations.weights):,} realisations"
        return "not sampled; all statistics are over every realisation"

    def only_for(self, tiles: Sequence[Ints]) -> "Integrator":
        """A copy to send to another process, without the tables that those tiles do not need."""
        light = copy.copy(self)
        if self.compressed[np.concatenate(tiles)].all():
            light.regions = [rates.without_plain_tables() for rates in self.regions]
        return light

    def __call__(self, sites: Ints) -> Tile:
        job = self.job.at(sites)
        rates = [region(job, bool(self.compressed[sites].all())) for region in self.regions]
        found = [self._at_one_site(at_site) for at_site in zip(*rates, strict=True)]
        arrays = {name: np.array([of_site[name] for of_site in found]) for name in found[0]}
        arrays["maps"] = levels_at(arrays["curves"][:, : 1 + len(job.quantiles)], job.level_grid, job.poes)
        if self.by_source:
            arrays["by_source"] = np.stack([_mean_rates(job, parts) for parts in self.by_source.values()], 1)
        return Tile(sites, arrays, rates if self.keep_rates else ())

    def _at_one_site(self, rates: Sequence[Floats]) -> dict[str, Any]:
        whole_and_parts, branches = self.means(rates)
        whole_and_parts = tidied(whole_and_parts)
        found: dict[str, Any] = {"curves": whole_and_parts[:1]}
        if self.job.realisations:
            found["curves"] = listed_curves(self.job, self.job.realisations, rates).astype(np.float32)
        elif self.quantiles:
            quantiles = tidied(self.quantiles(rates, whole_and_parts[0]).astype(np.float32))
            found["curves"] = np.concatenate([whole_and_parts[:1], quantiles])
        if self.keep_breakdown:
            found |= {
                "parts": pack(whole_and_parts[1:]),
                "branches": pack(maps_of(tidied(branches), self.job)),
            }
        return found

    def results(self, tiles: Sequence[Tile]) -> HazardResults:
        job = self.job
        curves = dict(zip(self.kinds, self._joined(tiles, "curves"), strict=True))
        usual = {kind: curves.pop(kind) for kind in self.kinds[: 1 + len(job.quantiles)]}
        maps = dict(zip(usual, self._joined(tiles, "maps"), strict=True))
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
        total += mean_rates(job, rates.region, rates(job))
    return total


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
