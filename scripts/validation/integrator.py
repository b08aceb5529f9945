"""The fast integrator against the engine, against its own exact sum, and against PEER's test case."""

import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np

from swiss_gsims.api.hazard import disaggregate
from swiss_gsims.api.jobs import write_job
from swiss_gsims.errors import InputWarning
from swiss_gsims.files.reference_data import locate
from swiss_gsims.geo.sites import Sites
from swiss_gsims.gsim.logic_tree import swiss_tree
from swiss_gsims.hazard.engine_process import run_engine
from swiss_gsims.hazard.integrator import integrate
from swiss_gsims.hazard.job import Job
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.jobs.settings import JobSettings
from swiss_gsims.results.curves import levels_at
from swiss_gsims.results.exports import read_results
from tests.support import peer
from tests.support import synthetic_jobs as jobs
from tests.support.enumeration import enumerated_curves

from . import table

TITLE = "The fast integrator"

SPARSE_SEEDS, GRIDDED_SEEDS = (1, 2, 3), (1, 2)
SAMPLED_SITES = 40
MEASURES = ("PGA", "SA(0.2)", "SA(3.0)")


def section() -> str:
    with tempfile.TemporaryDirectory() as name, warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        folder = Path(name)
        national = read_job(write_job(output=folder / "national", settings=JobSettings(imts=MEASURES)))
        return "\n\n".join([_engine(folder), _national(national), _disaggregation(folder), _peer(folder)])


def _marked(error: float, limit: float) -> str:
    text = f"{100 * error:.2f} %"
    return text if error <= limit else f"**{text}**"


def _swiss_job(folder: Path) -> Path:
    """Real sources around one town, with a tree that the engine can enumerate."""
    tree = {}
    for region, branches in swiss_tree(sigma="average").items():
        one_of_each = {branch.model: branch for branch in branches}.values()
        total = sum(branch.weight for branch in one_of_each)
        tree[region] = tuple(replace(branch, weight=branch.weight / total) for branch in one_of_each)
    settings = JobSettings(imts=MEASURES[:2], maximum_distance=50)
    return write_job(output=folder, sites="Thun,Spiez", settings=settings, tree=tree, merge=True, fast=False)


def _engine(folder: Path) -> str:
    named = {f"Sparse, seed {seed}": jobs.sparse_job(folder / f"s{seed}", seed) for seed in SPARSE_SEEDS}
    named |= {f"Gridded, seed {seed}": jobs.gridded_job(folder / f"g{seed}", seed) for seed in GRIDDED_SEEDS}
    named["`refit` within 50 km of Thun and Spiez"] = _swiss_job(folder / "swiss")
    rows = []
    for name, job_ini in named.items():
        run_engine(job_ini, job_ini.parent / "engine")
        reference, job = read_results(job_ini.parent / "engine"), read_job(job_ini)
        errors = [jobs.largest_errors(integrate(job, method=way)[0], reference) for way in ("auto", "tables")]
        paths = len(job.source_weights) * np.prod([len(region.gsims) for region in job.regions])
        cells = [
            _marked(error, limit) for pair in errors for error, limit in zip(pair, (0.01, 0.02), strict=True)
        ]
        rows.append([name, f"{paths:,}", *cells])
    header = ["Job", "Paths", "Mean", "Quantiles", "Mean, tables forced", "Quantiles, tables forced"]
    return f"""### Against the engine

The largest difference of any map value from 475 to 10,000 years, with the engine at `pointsource_distance =
1000` and full enumeration. The aims are 1 % for the mean and 2 % for a quantile, and misses are bold. Sparse
jobs have 8 sources with random dipping planes and three depths, and a site on top of each. Gridded jobs have
576 cells, with sites on them and up to 100 km outside. Both use six GSIMs, two with sharp hanging-wall terms.
The integrator sums jobs as small as these rupture by rupture, so the last two columns force [the
tables](integrator.md#method) that large jobs get.

{table(header, rows)}

Two things make the larger differences, and `--exact` avoids the second and makes the first rare:

- The engine's quantile jumps when two paths of unequal weight change places, however little their hazard
  differs. With a few dozen paths the jump is a good part of the gap to the next path; it vanishes in large
  trees.
- The tables do not resolve a hanging wall that is 10 m wide: that of a dipping `PointMSR` rupture, under a
  site exactly on its epicentre."""


def _at(job: Job, lon: np.ndarray, lat: np.ndarray) -> Job:
    return replace(job, sites=Sites(lon, lat))


def _national(job: Job) -> str:
    # Basel, and a corner of the grid, where all the hazard comes from afar.
    few = _at(job, np.array([7.6, 5.95]), np.array([47.55, 47.85]))
    mean, quantile = jobs.largest_errors(
        integrate(few, method="tables")[0], integrate(few, method="direct")[0]
    )
    chosen = np.random.default_rng(0).choice(len(job.sites), SAMPLED_SITES - 1, replace=False)
    some = _at(job, np.append(job.sites.lon[chosen], 7.6), np.append(job.sites.lat[chosen], 47.55))
    results = integrate(some)[0]
    expected = levels_at(enumerated_curves(some), job.level_grid, job.poes)
    errors = [
        np.abs(results.maps[kind] / reference - 1)
        for kind, reference in zip(results.kinds[1:], expected, strict=True)
    ]
    rows = [
        ["Root mean square", *(f"{100 * np.sqrt(np.mean(error**2)):.2f} %" for error in errors)],
        ["Largest", *(_marked(error.max(), 0.01) for error in errors)],
    ]
    paths = len(job.source_weights) * np.prod([len(region.gsims) for region in job.regions])
    return f"""### The national job

The engine cannot run it, so it is checked in two steps, with `refit` and {", ".join(MEASURES)}. At Basel and
at a corner of the grid, the tables differ from the sum over every rupture by at most {100 * mean:.2f} % in
the mean and {100 * quantile:.2f} % in a quantile. At {SAMPLED_SITES} sites, the maps of the sampled quantiles
differ from those of all {paths:,} paths as follows (aim: 1 %):

{table(["Quantile", *(f"{100 * q:g} %" for q in job.quantiles)], rows)}"""


def _disaggregation(folder: Path) -> str:
    levels = {"intensity_measure_types_and_levels": '{"PGA": logscale(0.001, 6, 25)}'}
    job_ini = jobs.gridded_job(folder / "disagg", 1, side=12, **levels)
    [found] = disaggregate(job_ini, [(7.3, 46.3)], imt="PGA", return_periods=[2475], magnitude_width=0.25)
    expected = jobs.engine_disaggregation(job_ini, found, folder / "disagg/engine")
    same_mode = replace(found, shares=expected).mode == found.mode
    return f"""### Disaggregation

For a gridded job at 2,475 years, no share of the {found.shares.size:,} bins of magnitude, distance and
epsilon differs from the engine's mean disaggregation by more than
{100 * np.abs(found.shares - expected).max():.3f} percentage points. The largest share is
{100 * expected.max():.1f} %, and the mode is {"the same" if same_mode else "**another**"}."""


def _peer(folder: Path) -> str:
    found, expected = peer.case_10(folder / "peer", locate(peer.RESULTS))
    errors = found.curve("PGA") / expected - 1
    places = ("1, the centre", "2, 50 km out", "3, on the edge", "4, 25 km outside")
    rows = [
        [place, *(f"{100 * e:+.1f} %" for e in (at_place.min(), at_place.max()))]
        for place, at_place in zip(places, errors, strict=True)
    ]
    return f"""### PEER Set 1 Case 10

A circular area of point ruptures, here a grid of {peer.SPACING}°, against the results of the USGS's
nshmp-haz: the range of the difference in probability over 18 levels from 0.001 to 1 g. The aim is 2 % at the
two inner sites. The outer two depend on how each program grids the edge.

{table(["Site", "From", "To"], rows)}"""
