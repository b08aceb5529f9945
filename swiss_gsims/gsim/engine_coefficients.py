"""The published coefficients, read from the engine. No other module knows how the engine stores them."""

import importlib
import runpy
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from openquake.hazardlib.gsim.base import GMPE, CoeffsTable, registry

from swiss_gsims.gsim.adjustments.single_station import SingleStationPhi
from swiss_gsims.gsim.adjustments.small_magnitude import SmallMagnitudeAdjustment
from swiss_gsims.gsim.adjustments.vs_kappa import LEVELS, VsKappaFactor
from swiss_gsims.gsim.periods import PGV_PERIOD, PeriodTable, periods_of

#: The stress parameters, in bar, at which EF13 is tabulated.
EF13_STRESSES = (10, 20, 30, 50, 60, 75, 90, 120)

#: By model: the engine's module, the stem of its class names, and its variants as low, mid and high.
_EMPIRICAL = {
    "AB10": ("akkar_bommer_2010", "AkkarBommer2010SWISS", ("01", "04", "08")),
    "CF08": ("cauzzi_faccioli_2008", "CauzziFaccioli2008SWISS", ("08", "04", "01")),
    "CY08": ("chiou_youngs_2008", "ChiouYoungs2008SWISS", ("01", "06", "04")),
    "Zhao06": ("zhao_2006", "ZhaoEtAl2006AscSWISS", ("05", "03", "08")),
}
#: How the names of the engine's classes for each Swiss model begin.
NAME_STEMS = {"EF13": "EdwardsFah2013"} | {model: stem for model, (_, stem, _) in _EMPIRICAL.items()}


def empirical_name(model: str, vs_kappa: str) -> str:
    """The engine's class for an empirical model.

    >>> empirical_name("CY08", "mid")
    'ChiouYoungs2008SWISS06'
    """
    return NAME_STEMS[model] + _variant(model, vs_kappa)


def ef13_name(region: str, stress: float) -> str:
    """The engine's class for EF13 at one of ``EF13_STRESSES``."""
    return f"{NAME_STEMS['EF13']}{region.title()}{stress:g}Bars"


@cache
def ef13_coefficients(region: str, stress: int) -> PeriodTable:
    """The 23 coefficients of Cauzzi et al. (2015) at one of ``EF13_STRESSES``."""
    return _columns(registry[ef13_name(region, stress)].COEFFS, [f"a{index}" for index in range(1, 24)])


@cache
def ef13_tau() -> PeriodTable:
    """The between-event variability of EF13, which is the same for every region and stress."""
    return _column(_any_ef13_table(), "tau")


@cache
def cf08_tau() -> PeriodTable:
    """The between-event variability of CF08 in natural-log units, which its unadjusted class lacks."""
    table = _column(registry[empirical_name("CF08", "mid")].COEFFS, "tau")
    return PeriodTable(table.periods, table.values * np.log(10))


@cache
def vs_kappa_factor(model: str, level: str) -> VsKappaFactor:
    """A published Vs-κ factor of AB10, CF08, CY08 or Zhao06."""
    return VsKappaFactor(_column(_adjustments(model, level), "k_adj"))


@cache
def small_magnitude_adjustment(model: str) -> SmallMagnitudeAdjustment:
    """The published small-magnitude adjustment of AB10, CF08, CY08 or Zhao06."""
    return SmallMagnitudeAdjustment(_columns(_adjustments(model, "mid"), ["a1", "a2", "b1", "b2", "Rm"]))


@cache
def single_station_phi(model: str = "EF13") -> SingleStationPhi:
    """Both φSS models as tabulated with a Swiss model. EF13's table also has PGV, and reaches 10 s."""
    source = _any_ef13_table() if model == "EF13" else _adjustments(model, "mid")
    table = _columns(source, ["mean_phi_ss", "phi_11", "phi_21", "C2"])
    # Rodriguez-Marek et al. give no model for PGV, so the Swiss value stands for both.
    pgv = table.periods == PGV_PERIOD
    table.values[pgv, 1:] = table.values[pgv, :1]
    corners = _columns(source, ["Mc1", "Mc2", "Rc11", "Rc21"]).values[-1].tolist()
    return SingleStationPhi(table, (corners[0], corners[1]), (corners[2], corners[3]))


def shortest_period(gmpe: GMPE) -> float:
    """The shortest spectral period in s that all tables of an engine GMPE reach; 0 if it has none."""
    tables = (getattr(gmpe, name) for name in dir(gmpe) if name.startswith("COEFFS"))
    spectra = [_spectral_periods(table) for table in tables if isinstance(table, CoeffsTable)]
    return max((min(periods) for periods in spectra if periods), default=0.0)


def period_limits(longest: float) -> CoeffsTable:
    """A table that holds nothing but a range of periods.

    Before a run the engine refuses the periods that any table of a GSIM lacks. A class that puts this in
    place of the table it inherits is checked against its own range.
    """
    return CoeffsTable(sa_damping=5, table=f"IMT defined\npga 1\n0.001 1\n{longest} 1")


def _spectral_periods(table: CoeffsTable) -> list[float]:
    return [imt.period for imt in table if imt.string.startswith("SA(")]


def _variant(model: str, level: str) -> str:
    return _EMPIRICAL[model][2][LEVELS.index(level)]


def _any_ef13_table() -> CoeffsTable:
    return registry[ef13_name("alpine", 60)].COEFFS


def _adjustments(model: str, level: str) -> CoeffsTable:
    return _untouched_tables(model)[f"COEFFS_FS_ROCK_SWISS{_variant(model, level)}"]


@cache
def _untouched_tables(model: str) -> dict[str, Any]:
    # The engine adds each row it interpolates to the table itself. Reading its own copies would make our
    # results depend on which of its classes ran before, and bring in its rows across a change of sign.
    module = importlib.import_module(f"openquake.hazardlib.gsim.{_EMPIRICAL[model][0]}_swiss_coeffs")
    return runpy.run_path(str(module.__file__))


def _columns(table: CoeffsTable, names: Sequence[str]) -> PeriodTable:
    rows = sorted(zip(periods_of(table), table, strict=True))
    values = [[table[imt][name] for name in names] for _, imt in rows]
    return PeriodTable(np.array([period for period, _ in rows]), np.array(values))


def _column(table: CoeffsTable, name: str) -> PeriodTable:
    single = _columns(table, [name])
    return PeriodTable(single.periods, single.values[:, 0])
