"""What the GSIM classes declare about themselves, and the checks of their parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

from openquake.hazardlib import const
from openquake.hazardlib.gsim.base import CoeffsTable
from openquake.hazardlib.imt import PGA, PGV, SA

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.gsim.periods import PGA_PERIOD, PGV_PERIOD

ALL_DEVIATIONS = frozenset({const.StdDev.TOTAL, const.StdDev.INTER_EVENT, const.StdDev.INTRA_EVENT})


@dataclass(frozen=True)
class Validity:
    """The ranges a model was made for: Mw, km in the distance ``measure``, and spectral periods in s.

    Magnitudes and distances outside them are extrapolated, as hazard calculations need.
    """

    magnitude: tuple[float, float]
    distance: tuple[float, float]
    measure: str
    period: tuple[float, float]


def one_of(gsim: object, name: str, value: Any, choices: Sequence[str]) -> str:
    """``value``, if it is among ``choices``."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{type(gsim).__name__}: {name} = {value!r} is unknown. Use {', '.join(choices)}.")
    return value


def number_within(gsim: object, name: str, value: Any, low: float, high: float, unit: str) -> float:
    """``value``, if it is a number from ``low`` to ``high``."""
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= float(value) <= high:
        raise InputError(
            f"{type(gsim).__name__}: {name} = {value!r} cannot be used. "
            f"Give a number from {low:g} to {high:g}, in {unit}."
        )
    return float(value)


def refuse_unknown(gsim: object, unknown: Mapping[str, Any], known: Sequence[str]) -> None:
    """Refuse parameters that the class does not have."""
    if unknown:
        raise InputError(
            f"{type(gsim).__name__} has no parameter {', '.join(unknown)}. "
            f"Its parameters are {', '.join(known)}."
        )


def measures_of(tables: Sequence[Floats]) -> frozenset[Any]:
    """The kinds of IMT that every one of the ``tables`` of periods has."""
    peaks = {PGA: PGA_PERIOD, PGV: PGV_PERIOD}
    kinds = {kind for kind, period in peaks.items() if all(period in periods for periods in tables)}
    return frozenset(kinds | ({SA} if all(periods[-1] > 0 for periods in tables) else set()))


def period_check(tables: Sequence[Floats]) -> CoeffsTable | None:
    """A table over the periods that all ``tables`` cover, so that the engine refuses others early."""
    if SA not in measures_of(tables):
        return None
    # A table with PGA reaches down to a rigid oscillator.
    shortest = max(max(periods[periods >= 0][0], 1e-4) for periods in tables)
    ends = sorted({float(shortest), float(min(periods[-1] for periods in tables))})
    return CoeffsTable(sa_damping=5, table="IMT defined\n" + "\n".join(f"{period} 1" for period in ends))
