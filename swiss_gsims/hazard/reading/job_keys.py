"""What the integrator does with each key of a job.ini: honour it, pass over it, or refuse it."""

import configparser
import difflib
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from openquake.hazardlib import valid

from swiss_gsims.errors import InputError
from swiss_gsims.files.text import read_text
from swiss_gsims.hazard.job import UnsupportedError

MAX_LEVELS = 1000


def _levels(text: str) -> dict[str, list[float]]:
    if any(float(count) > MAX_LEVELS for count in re.findall(r"scale\s*\([^()]*,\s*([\d.e+]+)\s*\)", text)):
        raise ValueError(f"more than {MAX_LEVELS} levels")
    return valid.intensity_measure_types_and_levels(text)


def _above_zero(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise ValueError("not a number above zero")
    return float(text)


def _not_negative(text: str) -> float:
    return 0.0 if float(text) == 0 else _above_zero(text)


#: Keys that take effect, each with its reader.
HONOURED: dict[str, Callable[[str], Any]] = {
    "calculation_mode": str,
    "sites": valid.coordinates,
    "sites_csv": str,
    "sites_file": str,
    "region": valid.wkt_polygon,
    "region_grid_spacing": _above_zero,
    "reference_vs30_value": _above_zero,
    "reference_vs30_type": valid.Choice("measured", "inferred"),
    "reference_depth_to_1pt0km_per_sec": valid.positivefloatorsentinel,
    "reference_depth_to_2pt5km_per_sec": valid.positivefloatorsentinel,
    "source_model_logic_tree_file": str,
    "source_model_file": str,
    "gsim_logic_tree_file": str,
    "gsim": str,
    "width_of_mfd_bin": _above_zero,
    "intensity_measure_types_and_levels": _levels,
    "investigation_time": _above_zero,
    "truncation_level": _not_negative,
    "maximum_distance": valid.IntegrationDistance.new,
    "minimum_magnitude": valid.floatdict,
    "random_seed": valid.positiveint,
    "use_rates": valid.boolean,
    "quantiles": valid.probabilities,
    "poes": valid.probabilities,
    "return_periods": valid.positiveints,
    "hazard_maps": valid.boolean,
    "uniform_hazard_spectra": valid.boolean,
}

#: The engine's ways of getting near the full sum sooner. The integrator computes the full sum.
SHORTCUTS = {
    "number_of_logic_tree_samples", "sampling_method", "oversampling", "pointsource_distance",
    "ps_grid_spacing", "collapse_level",
}  # fmt: skip

#: Keys about labels, the engine's own housekeeping, or kinds of source and calculation that are refused.
HARMLESS = {
    "description", "export_dir", "exports", "concurrent_tasks", "max_sites_disagg", "max_potential_paths",
    "max_data_transfer", "split_sources", "split_time", "split_by_gsim", "tiling", "cache",
    "minimum_engine_version", "rupture_mesh_spacing", "complex_fault_mesh_spacing",
    "area_source_discretization", "floating_x_step", "floating_y_step", "ses_seed", "master_seed",
    "ses_per_logic_tree_path", "mag_bin_width", "distance_bin_width", "coordinate_bin_width",
    "num_epsilon_bins",
}  # fmt: skip

#: Keys that are refused unless they hold the engine's default.
ONLY_DEFAULT = {"mean": ("true", "1")} | dict.fromkeys(
    (
        "std",
        "max",
        "individual_rlzs",
        "disagg_by_src",
        "shift_hypo",
        "horiz_comp_to_geom_mean",
        "minimum_distance",
    ),
    ("false", "0", "0.0"),
)

_OLD_NAMES = {
    "individual_curves": "individual_rlzs",
    "quantile_hazard_curves": "quantiles",
    "mean_hazard_curves": "mean",
    "max_hazard_curves": "max",
}


def read_keys(job_ini: Path) -> dict[str, Any]:
    """The honoured keys with their values, and the shortcuts as text."""
    entries = _entries(job_ini)
    if (mode := entries.get("calculation_mode", "classical")) != "classical":
        raise UnsupportedError(f"{job_ini}: calculation_mode = {mode[:40]}")
    keys = {}
    for key, text in entries.items():
        if key in HONOURED and text:
            try:
                keys[key] = HONOURED[key](text)
            except Exception as error:  # The engine's readers assert, and fail on whatever a literal holds.
                raise InputError(
                    f"{job_ini}: {key} = {text[:80]!r} cannot be used ({str(error)[:200]}). Correct it."
                ) from error
        elif key in SHORTCUTS:
            keys[key] = text
        elif key not in HARMLESS and text and text.lower() not in ONLY_DEFAULT.get(key, ()):
            raise _refusal(job_ini, key, text)
    return keys


def _entries(job_ini: Path) -> dict[str, str]:
    parser = configparser.ConfigParser(interpolation=None)
    try:
        parser.read_string(read_text(job_ini), str(job_ini))
    except configparser.Error as error:
        cause = " ".join(error.message.split())[:300]
        raise InputError(f"{job_ini}: is not a job.ini ({cause}). Check that it is the right file.") from None
    entries: dict[str, str] = {}
    for section in parser.sections():
        for name, text in parser.items(section):
            key = _OLD_NAMES.get(name, name)
            if key in entries:
                raise InputError(f"{job_ini}: {key} is set twice. Keep one.")
            entries[key] = text
    return entries


def _refusal(job_ini: Path, key: str, text: str) -> Exception:
    from openquake.commonlib.oqvalidation import OqParam  # slow to import, and needed only here

    stem = key.removesuffix("_file").removesuffix("_csv").removesuffix("_hdf5")
    if isinstance(vars(OqParam).get(key), valid.Param) or stem in OqParam.KNOWN_INPUTS:
        return UnsupportedError(f"{job_ini}: {key} = {' '.join(text.split())[:40]}")
    close = difflib.get_close_matches(key, [*HONOURED, *SHORTCUTS, *HARMLESS], n=1)
    mend = f"Did you mean {close[0]}?" if close else "Remove it."
    return InputError(f"{job_ini}: {key} is not a key of the engine's. {mend}")
