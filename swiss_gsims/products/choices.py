"""Turn what a user asks for (an IMT, a return period, a percentile) into what the results hold."""

import math
import re
import warnings
from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.imt import ImtLike, choose_imt, imt_unit, spectral_period
from swiss_gsims.results.curves import MEAN, HazardResults

#: The IMT of the national reference map (Wiemer et al. 2016, section 7.2).
REFERENCE_MEASURE = "SA(0.2)"
#: Past this many exceedances in the investigation time, their probability is 1 to the exports' seven digits.
_MOST_EXCEEDANCES = 12.5


@dataclass(frozen=True)
class Measure:
    """An intensity measure, by the engine's name.

    >>> measure = Measure("SA(0.2)")
    >>> measure.period, measure.unit, measure.slug
    (0.2, 'g', 'SA0.2')
    """

    name: str

    @property
    def period(self) -> float | None:
        """Its place in a spectrum, in s: 0 for PGA, None if it has none."""
        return spectral_period(self.name)

    @property
    def unit(self) -> str:
        return imt_unit(self.name)

    @property
    def slug(self) -> str:
        """For file names."""
        return re.sub(r"[^\w.]", "", self.name)

    @property
    def label(self) -> str:
        return f"{self.name} in {self.unit}"

    @property
    def quantity(self) -> str:
        """What a map of it shows, which decides the map's colours."""
        return "acceleration" if self.unit == "g" else "velocity"

    def column(self, stem: str) -> str:
        """The name of a column of values in this unit."""
        return f"{stem}_{self.unit.replace('/', '_')}"


@dataclass(frozen=True)
class Statistic:
    """The mean, or a quantile, by the results' name for it.

    >>> Statistic("quantile-0.84").name, Statistic("quantile-0.84").label
    ('p84', '84th percentile')
    """

    kind: str

    @property
    def quantile(self) -> float | None:
        return None if self.kind == MEAN else float(self.kind.removeprefix("quantile-"))

    @property
    def name(self) -> str:
        """For file names and columns."""
        return MEAN if self.quantile is None else f"p{100 * self.quantile:g}"

    @property
    def label(self) -> str:
        if self.quantile in (None, 0.5):
            return "median" if self.quantile else MEAN
        number = self.name[1:]
        ending = "th" if number[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}.get(number[-1], "th")
        return f"{number}{ending} percentile"


@dataclass(frozen=True)
class ReturnPeriod:
    """A return period in years, as people round it, and its probability in ``span`` years."""

    years: float
    poe: float
    span: float

    @classmethod
    def of(cls, poe: float, span: float) -> "ReturnPeriod":
        """The return period of a probability.

        >>> [ReturnPeriod.of(poe, 50).years for poe in (0.1, 0.005, 0.004988)]
        [475.0, 9975.0, 10000.0]
        """
        exact = -span / math.log1p(-min(poe, 1 - 1e-12))
        short = float(f"{exact:.2g}")
        is_short = exact < 10 or math.isclose(short, exact, rel_tol=5e-4)
        return cls(short if is_short else float(round(exact)), poe, span)

    @property
    def slug(self) -> str:
        return f"{self.years:.10g}y"

    @property
    def label(self) -> str:
        return f"return period {years_text(self.years)} ({100 * self.poe:.3g} % in {years_text(self.span)})"


def years_text(years: float) -> str:
    return "1 year" if years == 1 else f"{years:,.10g} years"


def choose_measure(results: HazardResults, imt: "ImtLike | None") -> Measure:
    """The IMT of this name or period, in any case. By default SA(0.2), or else the first one."""
    if imt is None:
        return Measure(REFERENCE_MEASURE if REFERENCE_MEASURE in results.imts else results.imts[0])
    return Measure(choose_imt(imt, results.imts, "The results have"))


def choose_statistic(results: HazardResults, percentile: float | None) -> Statistic:
    """The percentile, such as 84, or the mean for None."""
    statistics = [Statistic(kind) for kind in results.kinds]
    wanted = MEAN if percentile is None else f"p{percentile:g}"
    for statistic in statistics:
        if statistic.name == wanted:
            return statistic
    raise InputError(
        f"The results have no {'mean' if percentile is None else f'percentile {percentile:g}'}, only: "
        f"{', '.join(statistic.label for statistic in statistics)}. Ask for it in the job."
    )


def choose_return_period(results: HazardResults, years: float) -> ReturnPeriod:
    """Any return period. One that rounds to the job's own is that one, so 475 years is exactly 10 % in 50."""
    require_within("The return period", years, 1, 10_000_000, "years")
    for poe in results.poes:
        if (of_job := ReturnPeriod.of(poe, results.investigation_time)).years == years:
            return of_job
    if years < (shortest := shortest_return_period(results)):
        raise InputError(
            f"A return period of {years_text(years)} cannot be read from probabilities in "
            f"{years_text(results.investigation_time)}, where it is a certainty. Give {shortest:g} years or "
            "more, or compute the job with a shorter investigation time."
        )
    return ReturnPeriod(float(years), results.poe_of(years), results.investigation_time)


def shortest_return_period(results: HazardResults) -> float:
    """In years: the least that the curves can tell from certainty."""
    return results.investigation_time / _MOST_EXCEEDANCES


def require_within(what: str, value: float, low: float, high: float, unit: str = "") -> None:
    if not low <= value <= high:
        raise InputError(f"{what} is {value:g}. Give a value from {low:,} to {high:,} {unit}".strip() + ".")


def warn_of_bounds(values: Floats, levels: Floats, measure: Measure) -> None:
    """Tell the user if values that were read from curves are only the curves' ends."""
    if count := int(np.count_nonzero((values == 0) | (values >= levels[-1] * (1 - 1e-9)))):
        warnings.warn(
            f"{measure.name}: {count} of {values.size} values lie outside the job's levels, {levels[0]:g} to "
            f"{levels[-1]:g} {measure.unit}, and are given as 0 or as the last level, as the engine does.",
            InputWarning,
            stacklevel=2,
        )
