"""An earthquake by name (Cauzzi et al. 2015, Table 1 and §6), or from the loose facts that a user gives."""

import re
import tomllib
import warnings
from dataclasses import asdict, replace
from functools import cache
from importlib.resources import files
from pathlib import Path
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


def earthquake_from(
    *,
    event: str | None,
    rupture: str | Path | None,
    region: str | None,
    source: dict[str, Any],
    plane: dict[str, Any],
) -> Earthquake:
    """``source`` has lon, lat, depth, mw and ml, ``plane`` the fields of `Fault`; None is "not given".

    What is given replaces the facts of a named ``event``. A ``rupture`` file stands alone.
    """
    place, shape = (
        {key: value for key, value in given.items() if value is not None} for given in (source, plane)
    )
    if rupture:
        if others := [*(["event"] if event else []), *place, *shape]:
            raise InputError(f"--rupture gives the whole earthquake. Leave out {_flags(others)}.")
        from swiss_gsims.scenario.io.rupture_file import read_rupture  # loads the engine

        return replace(read_rupture(rupture), region=region)
    if "ml" in place:
        if "mw" in place:
            raise InputError("Both --mw and --ml are given. Leave out one.")
        require("local magnitude", place["ml"], 1.8, MAGNITUDES[1], "")
        place["mw"] = float(ml_to_mw(place["ml"]))
    if event is None:
        if missing := [key for key in ("lon", "lat", "depth", "mw") if key not in place]:
            raise InputError(
                f"The earthquake lacks {_flags(missing)}. Give --lon, --lat, --depth and --mw or --ml; "
                "or --event; or --rupture."
            )
        return Earthquake(**place, fault=_fault(shape), region=region)
    with warnings.catch_warnings():
        if "depth" in place:
            warnings.simplefilter("ignore", InputWarning)  # no depth is assumed then
        named = named_earthquake(event)
    if "mw" in place:
        named = replace(named, ml=None)
    moved = "lon" in place or "lat" in place
    known = asdict(named.fault) if isinstance(named.fault, Fault) else {}
    return replace(
        named,
        **place,
        fault=_fault(known | shape),
        region=region or (None if moved else named.region),
        name=named.name + (" (modified)" if place or shape else ""),
    )


def _fault(shape: dict[str, float]) -> Fault | None:
    if not shape:
        return None
    if missing := [key for key in ("strike", "dip") if key not in shape]:
        raise InputError(
            f"A fault needs {_flags(missing)} too. For a point, leave out {_flags(list(shape))}."
        )
    return Fault(**shape)


def _flags(keys: list[str]) -> str:
    return ", ".join(f"--{key}" for key in keys)
