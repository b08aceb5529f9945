"""Checking a GSIM against tables in the format of OpenQuake's own tests.

Such a table has one scenario a row and one IMT a column.
"""

import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openquake.hazardlib.gsim.base import GMPE

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.tabular.table import Table
from swiss_gsims.gsim.families import classify
from swiss_gsims.gsim.predict import gives, parse_gsim, predict
from swiss_gsims.imt import imt_name

#: In the order of a ``Prediction``.
RESULT_TYPES = ("MEAN", "TOTAL_STDDEV", "INTER_EVENT_STDDEV", "INTRA_EVENT_STDDEV")
_PREFIXES = ("rup_", "dist_", "site_")
_NOT_MEASURES = ("result_type", "damping", "component_type")


@dataclass(frozen=True, eq=False)
class VerificationTable:
    """N scenarios under the engine's parameter names, and what each IMT should be: NaN if not given."""

    origin: str
    lines: NDArray[Any]
    result_types: NDArray[Any]
    scenarios: dict[str, NDArray[Any]]
    expected: dict[str, Floats]


def read_verification_table(path: str | Path) -> VerificationTable:
    """Read the columns ``rup_*``, ``dist_*``, ``site_*`` and ``result_type``, and one for each IMT."""
    known = {"result_type": "", "rup_mag": "", "damping": ""}
    table = read_table(path, known, required=("result_type", "rup_mag"), keep_others=True)
    result_types = np.char.upper(table.text("result_type").astype(str))
    table.refuse(
        ~np.isin(result_types, RESULT_TYPES), "result_type", f"is not one of {', '.join(RESULT_TYPES)}"
    )
    damping = table.numbers("damping", default=5)
    table.refuse(damping != 5, "damping", "is not 5. Only 5 % damping can be checked")
    scenarios, expected = {}, {}
    for key in table.cells:
        if key.lower().startswith(_PREFIXES):
            scenarios[key.lower().partition("_")[2]] = _parameter(table, key)
        elif key not in _NOT_MEASURES:
            if (measure := _measure(table, key)) in expected:
                raise InputError(f"{table.origin}: has two columns for {measure}. Remove one.")
            expected[measure] = table.numbers(key, low=0, default=np.nan)
    if not expected:
        raise InputError(
            f"{table.origin}: has no column of results. Add one named pga, pgv or a period in s."
        )
    return VerificationTable(table.origin, table.lines, result_types, scenarios, expected)


def _parameter(table: Table, key: str) -> NDArray[Any]:
    words = np.char.lower(table.text(key).astype(str))
    return words == "true" if np.isin(words, ("true", "false")).all() else table.numbers(key)


def _measure(table: Table, key: str) -> str:
    try:
        return imt_name(key)
    except InputError:
        raise InputError(
            f"{table.origin}: the column {key!r} is neither an IMT (pga, pgv, a period in s) nor a "
            "parameter (rup_, dist_ or site_ and the engine's name). Rename or remove it."
        ) from None


#: What OpenQuake's tests allow the Swiss models, in %: for the median, and for standard deviations.
TOLERANCES = {
    "EF13": (0.55, 0.8),
    "AB10": (0.5, 0.5),
    "CF08": (0.5, 0.5),
    "CY08": (0.8, 2.0),
    "Zhao06": (0.4, 0.5),
}
OTHER_TOLERANCES = (0.5, 0.5)


@dataclass(frozen=True)
class Check:
    """The values of one result type in one verification table, and the worst of them.

    Attributes
    ----------
    table, result_type : str
        The table's file, and MEAN or one of the standard deviations.
    count, failures : int
        How many values were compared, and how many lie outside the tolerance.
    tolerance, discrepancy : float
        The allowed and the largest error, in % of the table's value.
    line : int
        The line of the largest error.
    imt : str
        Its IMT.
    expected, computed : float
        The table's value there and the GSIM's.
    """

    table: str
    result_type: str
    count: int
    failures: int
    tolerance: float
    discrepancy: float
    line: int
    imt: str
    expected: float
    computed: float

    @property
    def passed(self) -> bool:
        """Whether every value is within the tolerance."""
        return not self.failures


def check_table(
    gsim: GMPE | str,
    table: str | Path,
    *,
    tolerance: float | None = None,
    sigma_tolerance: float | None = None,
) -> list[Check]:
    """Compare a GSIM with a verification table: one ``Check`` for each result type in it.

    The tolerances are in %, by default OpenQuake's own for the Swiss models and 0.5 for others. IMTs that
    the GSIM lacks are left out with an ``InputWarning``.
    """
    gsim = parse_gsim(gsim) if isinstance(gsim, str) else gsim
    usual = TOLERANCES.get(classify(gsim)[1], OTHER_TOLERANCES)
    for_median, for_sigma = map(_tolerance, (tolerance, sigma_tolerance), usual)
    reference = read_verification_table(table)
    imts = _shared_measures(gsim, reference)
    needed = {
        name: values for name, values in reference.scenarios.items() if name in {"mag", *gsim.requires()}
    }
    try:
        ln_mean, *deviations = predict(gsim, imts, **needed)
    except InputError as error:
        raise InputError(f"{reference.origin}: {error} Check its rup_, dist_ and site_ columns.") from None
    # Intensity is the one IMT that GSIMs do not give as a logarithm.
    median = np.where([[imt == "MMI"] for imt in imts], ln_mean, np.exp(ln_mean))
    checks = [
        _compare(reference, result_type, imts, computed, for_median if result_type == "MEAN" else for_sigma)
        for result_type, computed in zip(RESULT_TYPES, (median, *deviations), strict=True)
    ]
    if not any(checks):
        raise InputError(f"{reference.origin}: its columns of results are empty. Fill them in.")
    return [check for check in checks if check]


def _tolerance(given: float | None, usual: float) -> float:
    if given is not None and not 0 <= given < np.inf:
        raise InputError(f"A tolerance of {given} cannot be used. Give a percentage, such as 0.5.")
    return usual if given is None else given


def _shared_measures(gsim: GMPE, reference: VerificationTable) -> list[str]:
    name = type(gsim).__name__
    imts = [imt for imt in reference.expected if gives(gsim, imt)]
    if lacking := ", ".join(imt for imt in reference.expected if imt not in imts):
        if not imts:
            raise InputError(f"{reference.origin}: {name} is not defined for {lacking}. Name another GSIM.")
        message = f"{reference.origin}: not checked, because {name} is not defined for them: {lacking}."
        warnings.warn(message, InputWarning, stacklevel=3)
    return imts


def _compare(
    reference: VerificationTable, result_type: str, imts: list[str], computed: np.ndarray, tolerance: float
) -> Check | None:
    expected = np.array([reference.expected[imt] for imt in imts])
    measures, rows = np.nonzero(~np.isnan(expected) & (reference.result_types == result_type))
    if not len(rows):
        return None
    expected, computed = expected[measures, rows], computed[measures, rows]
    with np.errstate(divide="ignore", invalid="ignore"):
        percent = np.where(computed == expected, 0, 100 * np.abs(computed / expected - 1))
    percent[np.isnan(percent)] = np.inf
    worst = percent.argmax()
    return Check(
        reference.origin,
        result_type,
        count=len(percent),
        failures=int((percent > tolerance).sum()),
        tolerance=tolerance,
        discrepancy=float(percent[worst]),
        line=int(reference.lines[rows[worst]]),
        imt=imts[measures[worst]],
        expected=float(expected[worst]),
        computed=float(computed[worst]),
    )
