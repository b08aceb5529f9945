"""The fast integrator: a classical job of point sources, from job.ini to the engine's results."""

import warnings
from pathlib import Path

import numpy as np

from swiss_gsims import __version__
from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.errors import InputWarning
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.rates.lookup import TabulatedRates
from swiss_gsims.hazard.rates.method import Method, RegionRates, compact_tiles, region_rates
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.hazard.statistics.means import Means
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
#: Without tables a large tile gains nothing, and small ones share the work better.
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
    step = "Tabulating ground motion"
    regions = in_threads(lambda region: region_rates(job, region, method), job.regions, step, progress)
    sites, grid = unit_vectors(job.sites.lon, job.sites.lat), job.level_grid
    means, quantiles = Means(job), Quantiles(job) if job.quantiles else None
    labels = tuple(label for region in job.regions for label in region.labels)
    kinds = [MEAN, *map(quantile_kind, job.quantiles)]
    curves = np.zeros((len(kinds), len(sites), *grid.shape), np.float32)
    part_curves = np.zeros((len(means.parts), *curves.shape[1:]), np.uint16)
    branch_maps = np.zeros((len(labels), len(sites), len(grid), len(job.poes)), np.uint16)

    def compute(tile: Ints) -> None:
        rates = [region(sites[tile]) for region in regions]
        for index, site in enumerate(tile):
            whole_and_parts, branches = map(_tidied, means([of_region[index] for of_region in rates]))
            curves[0, site], part_curves[:, site] = whole_and_parts[0], pack(whole_and_parts[1:])
            branch_maps[:, site] = pack(levels_at(branches, grid, job.poes))
        if quantiles:
            curves[1:, tile] = _tidied(quantiles(rates))

    in_threads(compute, compact_tiles(sites, _tile_size(job, regions)), "Computing hazard", progress)
    by_kind = dict(zip(kinds, curves, strict=True))
    maps = {kind: levels_at(values, grid, job.poes) for kind, values in by_kind.items()}
    common = job.sites, job.investigation_time, job.levels
    results = HazardResults(*common, by_kind, job.poes, maps, f"swiss-gsims {__version__}")
    _note_limits(job, results, tabulated=any(isinstance(region, TabulatedRates) for region in regions))
    return results, Breakdown(*common, job.poes, means.parts, part_curves, labels, branch_maps)


def _tidied(curves: Floats) -> Floats:
    """Rounding and interpolation must not make a curve rise, or pass 1."""
    return np.minimum.accumulate(np.minimum(curves, 1), axis=-1)


def _tile_size(job: Job, regions: list[RegionRates]) -> int:
    rows = max(
        (region.tables.row_count for region in regions if isinstance(region, TabulatedRates)), default=0
    )
    rates = sum(len(region.gsims) for region in job.regions) * job.level_grid.size
    most = MAX_TILE_SITES if rows else MAX_DIRECT_TILE_SITES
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
