"""Reading a job.ini and the files it names. What the integrator cannot compute is refused by name."""

import math
import shlex
import warnings
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from openquake.hazardlib.imt import sort_by_imt

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.sites import Sites
from swiss_gsims.gsim.predict import parse_gsim
from swiss_gsims.hazard.job import Job, Region, SourceSet, UnsupportedError
from swiss_gsims.hazard.motion import check_gsim
from swiss_gsims.hazard.reading.job_keys import MAX_LEVELS, read_keys
from swiss_gsims.hazard.reading.logic_trees import Branches, label_of, read_gsim_tree, read_source_tree
from swiss_gsims.hazard.reading.sites import read_job_sites
from swiss_gsims.hazard.reading.source_sets import Reach, merge_sources
from swiss_gsims.hazard.reading.sources import read_sources
from swiss_gsims.progress import Progress, silent

MAX_DISTANCE = 2000  #: km; the engine's own limit
MAX_SOURCE_MODELS = 1000

_NEEDED = (
    "calculation_mode",
    "intensity_measure_types_and_levels",
    "investigation_time",
    "truncation_level",
    "maximum_distance",
)
_SITE_KEYS = {
    "vs30": "reference_vs30_value",
    "z1pt0": "reference_depth_to_1pt0km_per_sec",
    "z2pt5": "reference_depth_to_2pt5km_per_sec",
}

Keys = Mapping[str, Any]


def read_job(job_ini: str | Path, progress: Progress = silent) -> Job:
    """The job in a job.ini."""
    try:
        return _read(Path(job_ini), progress)
    except UnsupportedError as error:
        command = f"oq engine --run {shlex.quote(str(job_ini))} --exports csv"
        raise InputError(f"{error}: the fast integrator does not serve this. Run `{command}`.") from None


def _read(job_ini: Path, progress: Progress) -> Job:
    progress("Reading the job", 0, 0)
    keys = read_keys(job_ini)
    if missing := [key for key in _NEEDED if key not in keys]:
        raise InputError(f"{job_ini}: {missing[0]} is missing. Add it.")
    levels, poes = _levels(job_ini, keys), _poes(job_ini, keys)
    sites = read_job_sites(job_ini, keys)
    ground = {name: keys[key] for name, key in _SITE_KEYS.items() if key in keys}
    ground |= {"vs30measured": keys.get("reference_vs30_type") == "measured", "backarc": 0}
    tree = _gsim_tree(job_ini, keys)
    models = _source_tree(job_ini, keys)
    regions = _regions(job_ini, tree, _sources(job_ini, keys, models, progress))
    for region in regions:
        for gsim, label in zip(region.gsims, region.labels, strict=True):
            if unset := sorted(set(gsim.REQUIRES_SITES_PARAMETERS) & _SITE_KEYS.keys() - ground.keys()):
                raise InputError(f"{job_ini}: {label.gsim} needs {_SITE_KEYS[unset[0]]}. Add it.")
            check_gsim(gsim, list(levels), ground, f"{job_ini}: {label.gsim}")
    _note_shortcuts(job_ini, keys)
    return Job(
        name=str(job_ini),
        sites=sites,
        site_parameters=ground,
        levels=levels,
        investigation_time=keys["investigation_time"],
        truncation=keys["truncation_level"],
        poes=poes,
        quantiles=tuple(sorted(set(keys.get("quantiles", ())))),
        seed=keys.get("random_seed", 42),
        mean_of_rates=keys.get("use_rates", False),
        wants_maps=keys.get("hazard_maps", False),
        wants_spectra=keys.get("uniform_hazard_spectra", False),
        source_weights=np.array([weight for _, weight in models]),
        regions=regions,
        checksum=_checksum(job_ini, sites, regions),
    )


def _levels(job_ini: Path, keys: Keys) -> dict[str, Floats]:
    given = sort_by_imt(keys["intensity_measure_types_and_levels"])
    levels = {imt: np.array(values, float) for imt, values in given.items()}
    counts = {len(values) for values in levels.values()}
    if (
        len(counts) != 1
        or counts.pop() > MAX_LEVELS
        or not all(np.isfinite(v).all() for v in levels.values())
    ):
        raise InputError(
            f"{job_ini}: intensity_measure_types_and_levels must give every measure equally many finite "
            f"levels, at most {MAX_LEVELS}."
        )
    return levels


def _poes(job_ini: Path, keys: Keys) -> tuple[float, ...]:
    periods = [years for years in keys.get("return_periods", ()) if years]
    poes = keys.get("poes") or [1 - math.exp(-keys["investigation_time"] / years) for years in periods]
    if 0 in poes or len(set(poes)) < len(poes):
        raise InputError(f"{job_ini}: poes must be above zero and differ from each other.")
    for key in ("hazard_maps", "uniform_hazard_spectra"):
        if keys.get(key) and not poes:
            raise InputError(f"{job_ini}: {key} needs poes. Add them.")
    return tuple(poes)


def _one_of(job_ini: Path, keys: Keys, tree_key: str, single_key: str) -> bool:
    """Whether the job gives the logic tree, rather than the single model."""
    if (tree_key in keys) == (single_key in keys):
        raise InputError(f"{job_ini}: give either {tree_key} or {single_key}.")
    return tree_key in keys


def _gsim_tree(job_ini: Path, keys: Keys) -> dict[str, Branches]:
    if _one_of(job_ini, keys, "gsim_logic_tree_file", "gsim"):
        return read_gsim_tree(job_ini.parent / keys["gsim_logic_tree_file"])
    try:
        gsim = parse_gsim(keys["gsim"], job_ini.parent)
    except InputError as error:
        raise InputError(f"{job_ini}: gsim: {error}") from None
    return {"*": [(gsim, label_of(gsim, "*", "b1", 1.0))]}


def _source_tree(job_ini: Path, keys: Keys) -> list[tuple[list[Path], float]]:
    if not _one_of(job_ini, keys, "source_model_logic_tree_file", "source_model_file"):
        return [([job_ini.parent / name for name in keys["source_model_file"].split()], 1.0)]
    path = job_ini.parent / keys["source_model_logic_tree_file"]
    if path.suffix == ".zip":
        raise UnsupportedError(f"{path}: a zipped logic tree")
    if len(models := read_source_tree(path)) > MAX_SOURCE_MODELS:
        raise UnsupportedError(f"{path}: more than {MAX_SOURCE_MODELS} source models")
    return models


def _sources(
    job_ini: Path, keys: Keys, models: list[tuple[list[Path], float]], progress: Progress
) -> dict[str, list[SourceSet]]:
    reach = _reach(job_ini, keys)
    paths = list(dict.fromkeys(path for files, _ in models for path in files))
    batches = {}
    for done, path in enumerate(paths):
        progress("Reading the sources", done, len(paths))
        batches[path] = read_sources(path, keys.get("width_of_mfd_bin"))
    return merge_sources([[batch for path in files for batch in batches[path]] for files, _ in models], reach)


def _reach(job_ini: Path, keys: Keys) -> Reach:
    distances = keys["maximum_distance"]
    try:
        distances.cut(keys.get("minimum_magnitude", {"default": 0}))
        if all(0 <= km <= MAX_DISTANCE for pairs in distances.values() for _, km in pairs):
            return distances
    except (IndexError, TypeError, ValueError):
        pass
    raise InputError(
        f"{job_ini}: maximum_distance must be from 0 to {MAX_DISTANCE} km, and cover minimum_magnitude."
    )


def _regions(
    job_ini: Path, tree: Mapping[str, Branches], sources: Mapping[str, list[SourceSet]]
) -> tuple[Region, ...]:
    regions = []
    for name in sorted(name for name, source_sets in sources.items() if source_sets):
        if not (branches := tree.get(name) or tree.get("*")):
            raise InputError(f"{job_ini}: the GSIM logic tree has no branch set for {name!r}. Add one.")
        labels = tuple(label_of(gsim, name, label.id, label.weight) for gsim, label in branches)
        regions.append(Region(name, tuple(sources[name]), tuple(gsim for gsim, _ in branches), labels))
    if not regions:
        raise InputError(
            f"{job_ini}: no source has earthquakes. Check the rates, minimum_magnitude and maximum_distance."
        )
    return tuple(regions)


def _note_shortcuts(job_ini: Path, keys: Keys) -> None:
    """Sampling and the distance from which ruptures are points are in most jobs; these two are a choice."""
    for key, off in (("ps_grid_spacing", ("0", "0.0")), ("collapse_level", ("-1",))):
        if keys.get(key, off[0]) not in off:
            message = f"{job_ini}: {key} is a shortcut of the engine's. The integrator computes without it."
            warnings.warn(message, InputWarning, stacklevel=2)


def _checksum(job_ini: Path, sites: Sites, regions: tuple[Region, ...]) -> int:
    """Of the settings, sites, sources and branches, so that results of different jobs can be told apart."""
    checksum = zlib.crc32(job_ini.read_bytes() + repr([region.labels for region in regions]).encode())
    arrays = [array for region in regions for source_set in region.source_sets for array in source_set]
    for array in (sites.lon, sites.lat, *arrays):
        checksum = zlib.crc32(np.ascontiguousarray(array).data, checksum)
    return checksum
