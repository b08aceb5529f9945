"""An earthquake by name (Cauzzi et al. 2015, Table 1 and §6), or from the loose facts that a user gives."""

import re
import tomllib
import warnings
from dataclasses import asdict, replace
from functools import cache
from importlib.resources import files
from typing import Any

from swiss_gsims.catalogue.magnitudes import ml_to_mw
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.towns import fold
from swiss_gsims.scenario.earthquake import MAGNITUDES, Earthquake, Fault, require


def event_facts() -> dict[str, dict[str, Any]]:
    """What the paper says of each earthquake, by name, in time order."""
    return dict(_preset()["events"])


def find_event(name: str) -> str | None:
    """The preset's name for ``Basel 1356``, ``1356``, ``Sarnen`` or ``1855-07-26``, if it is unambiguous.

    >>> find_event("Stalden 1855"), find_event("1855-07-26"), find_event("Basel")
    ('visp-1855', 'visp-1855-aftershock', None)
    """
    wanted = _words(name)
    matches = [
        key
        for key, facts in event_facts().items()
        if wanted <= _words(f"{key} {facts['place']} {facts['date']}")
        and wanted & _words(key + " " + facts["place"])
    ]
    # A main shock goes before its aftershock.
    return matches[0] if matches and all(key.startswith(matches[0]) for key in matches) else None


def named_earthquake(name: str) -> Earthquake:
    """A historical earthquake, such as ``basel-1356``. An unknown depth is assumed, with a warning.

    >>> named_earthquake("visp-1855").title
    'Stalden-Visp 1855: Mw 6.2 at 7.85°E 46.23°N, 10 km deep'
    """
    key = find_event(name)
    if key is None:
        raise InputError(f"{name!r} does not name one earthquake. Choose from {', '.join(event_facts())}.")
    facts = event_facts()[key]
    depth = facts.get("depth", _preset()["assumed_depth_km"])
    if "depth" not in facts:
        warnings.warn(f"The depth of {key} is unknown; {depth:g} km is assumed.", InputWarning, stacklevel=2)
    return Earthquake(
        lon=facts["lon"],
        lat=facts["lat"],
        depth=depth,
        mw=facts["mw"] if "mw" in facts else float(ml_to_mw(facts["ml"])),
        fault=Fault(**facts["fault"]) if "fault" in facts else None,
        region=facts["region"],
        name=f"{facts['place']} {facts['date'][:4]}",
        date=facts["date"],
        ml=facts.get("ml"),
    )


def _words(text: str) -> set[str]:
    return set(re.findall(r"\d+|[^\d ]+", fold(text)))


@cache
def _preset() -> dict[str, Any]:
    return tomllib.loads((files("swiss_gsims") / "data" / "earthquakes.toml").read_text(encoding="utf-8"))


def earthquake_from(known: Earthquake | None, place: dict[str, Any], shape: dict[str, float]) -> Earthquake:
    """An earthquake from loose facts, which replace those of a ``known`` one.

    ``place`` has any of lon, lat, depth, mw and ml, and ``shape`` any fields of `Fault`.
    """
    if "ml" in place:
        if "mw" in place:
            raise InputError("Both --mw and --ml are given. Leave out one.")
        require("local magnitude", place["ml"], 1.8, MAGNITUDES[1], "")
        place = place | {"mw": float(ml_to_mw(place["ml"]))}
    if known is None:
        if missing := [key for key in ("lon", "lat", "depth", "mw") if key not in place]:
            raise InputError(
                f"The earthquake lacks {as_flags(missing)}. Give --lon, --lat, --depth and --mw or --ml; "
                "or --event; or --rupture; or --shakemap."
            )
        return Earthquake(**place, fault=_fault(shape))
    fault = _fault((asdict(known.fault) if isinstance(known.fault, Fault) else {}) | shape)
    changes: dict[str, Any] = {"ml": None} if "mw" in place else {}
    if "lon" in place or "lat" in place:
        changes["region"] = None
    name = known.name + (" (modified)" if known.name and (place or shape) else "")
    return replace(known, **changes | place, fault=fault or known.fault, name=name)


def _fault(shape: dict[str, float]) -> Fault | None:
    if not shape:
        return None
    if missing := [key for key in ("strike", "dip") if key not in shape]:
        raise InputError(
            f"A fault needs {as_flags(missing)} too. For a point, leave out {as_flags(list(shape))}."
        )
    return Fault(**shape)


def as_flags(keys: list[str]) -> str:
    """The command's options for these parameters."""
    return ", ".join(f"--{key}" for key in keys)
