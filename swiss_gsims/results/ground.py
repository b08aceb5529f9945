"""The ground that a job's results hold for, which need not be the Vs30 that the job states.

The Swiss GSIMs predict for their reference rock whatever a site's Vs30; most others follow the site.
"""

import configparser
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.text import read_text
from swiss_gsims.files.xml import local_name, read_xml
from swiss_gsims.geo.site_lists import read_sites
from swiss_gsims.units import REFERENCE_VS30, ROUNDED_REFERENCE_VS30

if TYPE_CHECKING:
    from openquake.hazardlib.gsim.base import GMPE

_SITE_FILES = "site_model_file", "sites_csv", "sites_file"
#: In m/s: soil and rock, which every site term tells apart.
_PROBES = 250.0, 1200.0


class ResultGround(NamedTuple):
    """What the provenance of results records under ``ground``."""

    vs30: float | None  #: m/s; None if no one value holds for all sites and GSIMs
    amplified: bool = False  #: whether an amplification was applied to the GSIMs' motion

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "ResultGround":
        vs30 = record.get("vs30")
        is_velocity = isinstance(vs30, int | float) and 0 < vs30 < 10_000
        return cls(float(record["vs30"]) if is_velocity else None, bool(record.get("amplified")))


def is_swiss_rock(vs30: float) -> bool:
    return ROUNDED_REFERENCE_VS30 <= vs30 <= REFERENCE_VS30


def job_keys(job_ini: Path) -> dict[str, str]:
    """The text of every key. A damaged file has none, with a warning."""
    parser = configparser.ConfigParser(interpolation=None, strict=False)
    try:
        parser.read_string(read_text(job_ini))
    except (configparser.Error, InputError):
        warnings.warn(f"{job_ini}: is damaged, so the settings are unknown.", InputWarning, stacklevel=3)
        return {}
    return {key: value for section in parser.values() for key, value in section.items()}


def job_ground(
    job_ini: Path, keys: Mapping[str, str], *, trust_swiss_rock: bool = False
) -> ResultGround | None:
    """The ground of a job's results, or None if the job states none. Warns if GSIMs ignore its Vs30.

    Asking the GSIMs loads the engine. With ``trust_swiss_rock``, a job on that rock is taken at its word.
    """
    stated = _stated_vs30(job_ini.parent, keys)
    if not stated:
        return None
    if any(key.startswith("amplification_") and key != "amplification_method" for key in keys):
        return ResultGround(None, amplified=True)
    rocks: set[float | None] = set()
    if not (trust_swiss_rock and all(map(is_swiss_rock, stated))):
        for gsim in _gsims(job_ini.parent, keys):
            rocks |= stated if _follows_vs30(gsim) else {_rock_of(gsim, stated)}
    rocks = rocks or set(stated)
    vs30 = next(iter(rocks)) if len(rocks) == 1 else None
    if ignored := rocks - stated:
        rock = (
            f"rock of {next(iter(ignored)):g} m/s" if len(ignored) == 1 and all(ignored) else "their own rock"
        )
        span = f"{min(stated):g}" + f" to {max(stated):g}" * (len(stated) > 1)
        which = "some GSIMs" if rocks & stated else "the GSIMs"
        message = (
            f"{job_ini.name}: {which} ignore the sites' Vs30 of {span} m/s, and predict for {rock}. "
            "For hazard on soil, use `swisshaz site` or `swisshaz run --soil`."
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    return ResultGround(vs30)


def _stated_vs30(folder: Path, keys: Mapping[str, str]) -> set[float]:
    """Every Vs30 that the job gives its sites."""
    found: set[float] = set()
    try:
        if "override_vs30" in keys:
            return set(map(float, keys["override_vs30"].replace(",", " ").strip("[]").split()))
        for path in (folder / name for key in _SITE_FILES for name in keys.get(key, "").split()):
            # Most site lists are long and have no such column.
            if path.is_file() and "vs30" in read_text(path)[:4000].lower():
                with warnings.catch_warnings(action="ignore", category=InputWarning):
                    vs30 = read_sites(path).vs30
                found |= set() if vs30 is None else set(vs30[np.isfinite(vs30)].tolist())
        found = found or {float(keys["reference_vs30_value"])}
    except (KeyError, ValueError):
        return set()
    return {vs30 for vs30 in found if 0 < vs30 < 10_000}


def _gsims(folder: Path, keys: Mapping[str, str]) -> list["GMPE"]:
    """None if they cannot be built, as when only job.ini was kept."""
    from swiss_gsims.gsim.predict import parse_gsim

    try:
        if "gsim_logic_tree_file" not in keys:
            return [parse_gsim(keys["gsim"], folder)]
        tree = folder / keys["gsim_logic_tree_file"]
        texts = {node.text or "" for node in read_xml(tree).iter() if local_name(node) == "uncertaintyModel"}
        return [parse_gsim(text, tree.parent) for text in texts]
    except (KeyError, InputError):
        return []


def _follows_vs30(gsim: "GMPE") -> bool:
    """Many GSIMs that ask for Vs30 do not use it, so others than ours are tried on two grounds."""
    from swiss_gsims.gsim.predict import predict, typical_context

    if type(gsim).__module__.startswith("swiss_gsims.") or "vs30" not in gsim.requires():
        return False
    try:
        soil, rock = predict(gsim, "PGA", **typical_context(gsim) | {"vs30": _PROBES}).ln_mean[0]
    except InputError:
        return True
    return bool(soil != rock)


def _rock_of(gsim: "GMPE", stated: set[float]) -> float | None:
    """The Vs30 of a GSIM that ignores the site's. A job on the Swiss rock, however rounded, keeps its own."""
    vs30 = getattr(gsim, "DEFINED_FOR_REFERENCE_VELOCITY", None)
    if len(stated) == 1 and is_swiss_rock(min(stated)) and (not vs30 or is_swiss_rock(vs30)):
        return min(stated)
    return float(vs30) if vs30 else None
