"""Uniform hazard spectra, alone or beside SIA 261 (Wiemer et al. 2016, sections 7.4, 7.6 and 8.5)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.geo.site_lists import SitesLike
from swiss_gsims.products.choices import (
    Measure,
    ReturnPeriod,
    Statistic,
    choose_return_period,
    warn_of_bounds,
)
from swiss_gsims.products.places import Place, choose_places
from swiss_gsims.results.curves import HazardResults, levels_at
from swiss_gsims.results.run import Run
from swiss_gsims.site import sia261


def spectral_measures(results: HazardResults) -> list[Measure]:
    """PGA and SA, by period; none unless there are two to make a spectrum."""
    measures = [measure for measure in map(Measure, results.imts) if measure.period is not None]
    return sorted(measures, key=lambda m: m.period or 0) if len(measures) > 1 else []


def read_spectra(
    results: HazardResults, measures: Sequence[Measure], sites: list[int], poe: float, kind: str
) -> Floats:
    """(sites, IMTs) accelerations in g."""
    curves = np.stack([results.curve(measure.name, kind)[sites] for measure in measures], axis=1)
    return levels_at(curves, np.array([results.levels[measure.name] for measure in measures]), [poe])[..., 0]


@dataclass(frozen=True, eq=False)
class PlaceSpectra:
    """Spectra in g of one return period. With a ``code``, those on rock hold for class A."""

    name: str  #: of the files
    places: list[Place]
    return_period: ReturnPeriod
    periods: Floats
    values: dict[Statistic, Floats]  #: (places, periods)
    code: tuple[str, str] | None  #: the zone and the ground class of SIA 261
    table: pd.DataFrame
    note: str

    @property
    def is_converted(self) -> bool:
        return "rock_factor" in self.table


def place_spectra(
    run: Run,
    *,
    sites: SitesLike,
    return_period: float,
    zone: str | None,
    ground: str | None,
) -> PlaceSpectra:
    """Uniform hazard spectra in g. With an SIA 261 ``zone``, the code's spectra stand beside them.

    Hazard on rock is then also given for ground class A, whatever the ``ground`` class (default A) of the
    code's spectra. Hazard on soil stays as it is.
    """
    if ground and not zone:
        raise InputError(
            f"A ground class needs a zone too. Add --zone with one of {', '.join(sia261.ZONES)}."
        )
    code = (sia261.zone_name(zone), sia261.ground_class(ground or "A")) if zone else None
    results = run.results
    if not (measures := spectral_measures(results)):
        raise InputError(f"{run.directory}: a spectrum needs two periods or more. Add SA periods to the job.")
    places, period = choose_places(results.sites, sites), choose_return_period(results, return_period)
    indices, periods = [place.site for place in places], np.array([m.period for m in measures], dtype=float)
    spectra = {
        Statistic(kind): read_spectra(results, measures, indices, period.poe, kind) for kind in results.kinds
    }
    for measure, values in zip(measures, np.array(list(spectra.values())).T, strict=True):
        warn_of_bounds(values, results.levels[measure.name], measure)

    table = pd.concat(
        [pd.DataFrame(place.columns | {"period_s": periods}) for place in places], ignore_index=True
    )
    table = table.assign(**{f"{statistic.name}_g": values.ravel() for statistic, values in spectra.items()})
    name, note, factor = f"spectrum-{period.slug}", run.caption, 1.0
    if code and run.on_uniform_rock:
        factor = table["rock_factor"] = sia261.rock_factor(run.vs30)
        table = table.assign(
            **{f"{s.name}_vs800_g": factor * values.ravel() for s, values in spectra.items()}
        )
    if code:
        for edition in sia261.EDITIONS:
            table[f"sia261_{edition}_g"] = sia261.elastic_spectrum(table["period_s"], *code, edition)
        name, note = "-".join([name, *code]), f"{note} {_code_note(run, code[1], period)}"
    scaled = {statistic: factor * values for statistic, values in spectra.items()}
    return PlaceSpectra(name, places, period, periods, scaled, code, table, note)


def _code_note(run: Run, ground: str, period: ReturnPeriod) -> str:
    sentences = [
        f"The hazard is converted to ground class A (800 m/s) by √({run.vs30:g}/800) = "
        f"{sia261.rock_factor(run.vs30):.2f}, the approximation of Wiemer et al. (2016), section 7.6."
    ]
    if not run.on_uniform_rock:
        sentences = ["The hazard is for its own ground, and is not converted to a ground class."]
    elif ground != "A":
        sentences.append(f"The SIA spectra include the amplification of class {ground}; the hazard does not.")
    if period.years != sia261.RETURN_PERIOD:
        sentences.append(f"The SIA spectra stand for a return period of {sia261.RETURN_PERIOD} years.")
    return " ".join([*sentences, "The SIA spectra are elastic. For design, the standard governs."])
