"""The difference between two runs, as maps and spectra."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.site_lists import SitesLike
from swiss_gsims.geo.sites import Sites
from swiss_gsims.geo.towns import main_towns
from swiss_gsims.imt import ImtLike
from swiss_gsims.products import choices
from swiss_gsims.products.choices import Measure, Statistic
from swiss_gsims.products.layers import Layer, MapSet, change_layer, percent_change
from swiss_gsims.products.places import (
    MOST_PLACES,
    Place,
    choose_places,
    locate_places,
    nearest_sites,
    site_place,
)
from swiss_gsims.products.spectra import spectral_measures
from swiss_gsims.results.curves import HazardResults
from swiss_gsims.results.run import Run

_DEFAULT_TOWNS = 6


@dataclass(frozen=True, eq=False)
class _Pair:
    """Two runs at the sites they share, at one return period and statistic."""

    runs: tuple[Run, Run]
    sites: Sites
    indices: tuple[Ints, Ints]  #: of the shared sites, in each run
    years: float
    statistic: Statistic

    def values(self, measure: Measure) -> tuple[Floats, Floats]:
        first, second = (
            self._read(run.results, measure, index)
            for run, index in zip(self.runs, self.indices, strict=True)
        )
        return first, second

    def _read(self, results: HazardResults, measure: Measure, sites: Ints) -> Floats:
        name = choices.choose_measure(results, measure.name).name
        poe = choices.choose_return_period(results, self.years).poe
        values = results.map(name, poe, self.statistic.kind)[sites]
        choices.warn_of_bounds(values, results.levels[name], measure)
        return values

    @property
    def labels(self) -> list[str]:
        return [
            f"{letter}: {run.directory.resolve().name[:40]}"
            for letter, run in zip("AB", self.runs, strict=True)
        ]

    @property
    def subtitle(self) -> str:
        return f"{self.statistic.label}, return period {choices.years_text(self.years)}"

    @property
    def slug(self) -> str:
        return f"{self.years:.10g}y-{self.statistic.name}"

    @property
    def note(self) -> str:
        return "\n".join(f"{label}. {run.caption}" for label, run in zip(self.labels, self.runs, strict=True))


@dataclass(frozen=True, eq=False)
class SpectraPair:
    """The spectra of two runs in g, each (places, periods)."""

    name: str  #: of the files
    subtitle: str
    labels: list[str]
    places: list[Place]
    periods: Floats
    old: Floats
    new: Floats
    note: str

    @property
    def table(self) -> pd.DataFrame:
        tables = [
            pd.DataFrame(place.columns | {"period_s": self.periods, "a_g": old, "b_g": new}).assign(
                difference_g=new - old, difference_percent=percent_change(new, old)
            )
            for place, old, new in zip(self.places, self.old, self.new, strict=True)
        ]
        return pd.concat(tables, ignore_index=True)


def differences(
    first: Run,
    second: Run,
    *,
    sites: SitesLike,
    imt: "ImtLike | None",
    return_period: float,
    percentile: float | None,
) -> tuple[MapSet, SpectraPair | None]:
    """``second`` against ``first``: a map at the sites they share and, if both have them, spectra.

    The spectra are at ``sites``; by default at all sites of a small run, or else at the main towns.
    """
    pair = _match((first, second), return_period, percentile)
    one, other = (run.results for run in pair.runs)
    shared = [name for name in one.imts if name in other.imts]
    if not shared:
        raise InputError(f"{' and '.join(pair.labels)} share no IMT. Run both with the same --imts.")
    usual = choices.REFERENCE_MEASURE if choices.REFERENCE_MEASURE in shared else shared[0]
    measure = choices.choose_measure(one, usual if imt is None else imt)
    maps = _difference_map(pair, measure)
    spectral = [m for m in spectral_measures(one) if m.name in shared]
    if len(spectral) > 1:
        return maps, _difference_spectra(pair, spectral, _places(pair, sites, measure))
    warnings.warn("The runs share too few periods, so there are no spectra.", InputWarning, stacklevel=2)
    return maps, None


def _match(runs: tuple[Run, Run], years: float, percentile: float | None) -> _Pair:
    """The sites of the smaller run, each with the site of the other run that stands for it."""
    statistic, _ = (choices.choose_statistic(run.results, percentile) for run in runs)
    swapped = len(runs[1].results.sites) < len(runs[0].results.sites)
    few, many = (run.results.sites for run in (runs[::-1] if swapped else runs))
    nearest, close = nearest_sites(many, few.lon, few.lat)
    if not close.any():
        raise InputError(
            f"{runs[0].directory} and {runs[1].directory} share no site. Run both with one --sites."
        )
    kept = np.flatnonzero(close)
    if offset := np.count_nonzero(
        np.hypot(many.lon[nearest] - few.lon, many.lat[nearest] - few.lat)[kept] > 1e-4
    ):
        message = (
            f"{offset} sites are compared with the nearest site of the other run, which adds a difference."
        )
        warnings.warn(message, InputWarning, stacklevel=3)
    if len(kept) < len(few):
        warnings.warn(f"The runs share only {len(kept)} of {len(few)} sites.", InputWarning, stacklevel=3)
    sites = Sites(
        few.lon[kept], few.lat[kept], tuple(few.names[index] for index in kept) if few.names else ()
    )
    return _Pair(runs, sites, (nearest[kept], kept) if swapped else (kept, nearest[kept]), years, statistic)


def _places(pair: _Pair, wanted: SitesLike, measure: Measure) -> list[Place]:
    if wanted is not None or len(pair.sites) <= MOST_PLACES:
        return choose_places(pair.sites, wanted)
    towns = [town for town, close in zip(*locate_places(pair.sites, main_towns()), strict=True) if close]
    change = np.nan_to_num(np.abs(percent_change(*pair.values(measure)[::-1])))
    return towns[:_DEFAULT_TOWNS] or [site_place(pair.sites, int(change.argmax()))]


def _difference_map(pair: _Pair, measure: Measure) -> MapSet:
    old, new = pair.values(measure)
    absolute, legend, ends = (
        f"{measure.quantity} difference",
        f"Difference in {measure.unit}",
        ("lower", "higher"),
    )
    layers = [
        Layer(measure.column("a"), old, measure.quantity, measure.label, pair.labels[0]),
        Layer(measure.column("b"), new, measure.quantity, measure.label, pair.labels[1]),
        Layer(measure.column("difference"), new - old, absolute, legend, "B minus A", ends),
        change_layer("difference", "B against A", new, old),
    ]
    heading = "Difference between two runs", f"{measure.name}, {pair.subtitle}"
    return MapSet(f"difference-{measure.slug}-{pair.slug}", heading, pair.sites, layers, pair.note)


def _difference_spectra(pair: _Pair, measures: list[Measure], places: list[Place]) -> SpectraPair:
    periods = np.array([measure.period for measure in measures], dtype=float)
    old, new = np.moveaxis(np.array([pair.values(measure) for measure in measures]), 0, -1)
    sites = [place.site for place in places]
    name = f"difference-spectra-{pair.slug}"
    return SpectraPair(name, pair.subtitle, pair.labels, places, periods, old[sites], new[sites], pair.note)
