"""Intensity measure types (IMTs): every spelling that users give, turned into the engine's.

The engine takes seconds to load. So PGA, PGV and SA get their names here without it, which lets ``--help``
and the figures start at once, and every other IMT is left to the engine's parser.
"""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from numbers import Real
from typing import TYPE_CHECKING, TypeAlias

from swiss_gsims.errors import InputError

if TYPE_CHECKING:
    from openquake.hazardlib.imt import IMT

#: A name in any case (``pga``, ``SA(1)``), a period in s with 0 for PGA, or the engine's own object.
ImtLike: TypeAlias = "str | float | IMT"

#: The periods under which tables list the peak motions.
PEAK_PERIODS = {"PGA": 0.0, "PGV": -1.0}

_SPECTRAL = re.compile(r"(?:SA *)?\(? *((?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?) *\)?")
_UNITS = {"PGA": "g", "SA": "g", "AvgSA": "g", "PGV": "cm/s", "PGD": "cm", "IA": "m/s", "CAV": "g·s"}


def imt_name(imt: ImtLike) -> str:
    """The engine's name for an IMT.

    >>> [imt_name(imt) for imt in ("SA(1)", "sa(1.0)", "1", 1, "pga", 0)]
    ['SA(1.0)', 'SA(1.0)', 'SA(1.0)', 'SA(1.0)', 'PGA', 'PGA']
    """
    if hasattr(imt, "string"):
        return str(imt.string)
    text = str(imt).strip()
    if text.upper() in PEAK_PERIODS:
        return text.upper()
    if (spectral := _SPECTRAL.fullmatch(text.upper())) and math.isfinite(period := float(spectral[1])):
        return imt_at(period)
    return str(_ask_engine(text).string)


def imt_names(imts: "ImtLike | Iterable[ImtLike]") -> list[str]:
    """The names of one IMT or of several."""
    return [imt_name(imt) for imt in _listed(imts)]


def parse_imt(imt: ImtLike) -> "IMT":
    """The engine's object for an IMT. One that is given as such keeps its damping."""
    return imt if hasattr(imt, "string") else _ask_engine(imt_name(imt))


def parse_imts(imts: "ImtLike | Iterable[ImtLike]") -> list["IMT"]:
    """The engine's objects for one IMT or for several."""
    return [parse_imt(imt) for imt in _listed(imts)]


def choose_imt(imt: ImtLike, available: Iterable[str], holder: str) -> str:
    """The name of an IMT that must be among ``available``. ``holder`` begins the error: "The job has"."""
    available = list(available)
    if isinstance(imt, str) and imt in available:
        return imt
    if (name := imt_name(imt)) not in available:
        raise InputError(f"{holder} no {name}. Choose from {', '.join(available)}, or add it to the job.")
    return name


def imt_at(period: float) -> str:
    """The name of the IMT that a table lists at ``period``.

    >>> [imt_at(period) for period in (-1, 0, 1)]
    ['PGV', 'PGA', 'SA(1.0)']
    """
    return next((name for name, peak in PEAK_PERIODS.items() if peak == period), f"SA({float(period)})")


def spectral_period(name: str) -> float | None:
    """An IMT's place in a response spectrum, in s: 0 for PGA, and None if it has none."""
    if name.startswith("SA("):
        return float(name[3:-1])
    return 0.0 if name == "PGA" else None


def imt_unit(name: str) -> str:
    """The unit in which the engine gives an IMT."""
    return _UNITS.get(name.partition("(")[0], "units")


def _listed(imts: "ImtLike | Iterable[ImtLike]") -> Iterable[ImtLike]:
    # The engine's IMT is a tuple.
    return [imts] if isinstance(imts, str | Real) or hasattr(imts, "string") else imts  # type: ignore[return-value]


@lru_cache(maxsize=1024)  # every call of a GSIM asks for each of its IMTs
def _ask_engine(text: str) -> "IMT":
    from openquake.hazardlib import imt as engine

    kinds = {name.upper(): name for name in vars(engine) if name[0].isupper() and name != "IMT"}
    kind, bracket, rest = text.partition("(")
    try:
        if callable(getattr(engine, kinds[kind.upper()])):
            imt = engine.from_string(kinds[kind.upper()] + bracket + rest)
            if 0 <= imt.period < math.inf and rest.endswith(")") == bool(bracket):
                return imt
    except (LookupError, NameError, ValueError, TypeError):
        pass
    raise InputError(f"{text[:60]!r} is not an intensity measure type (IMT). Write PGA, PGV or SA(0.2).")
