"""Hazard curves with their percentiles, at a few places (Wiemer et al. 2016, section 7.1)."""

from dataclasses import dataclass

import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.site_lists import SitesLike
from swiss_gsims.imt import ImtLike
from swiss_gsims.products.choices import Measure, Statistic, choose_measure
from swiss_gsims.products.places import Place, choose_places
from swiss_gsims.results.curves import HazardResults


@dataclass(frozen=True, eq=False)
class PlaceCurves:
    """The curves of one IMT."""

    measure: Measure
    levels: Floats
    investigation_time: float
    poes: tuple[float, ...]  #: of the job's maps
    places: list[Place]
    curves: list[dict[Statistic, Floats]]  #: for each place

    @property
    def table(self) -> pd.DataFrame:
        levels = {self.measure.column(self.measure.name): self.levels}
        tables = [
            pd.DataFrame(
                place.columns | levels | {statistic.name: poes for statistic, poes in curves.items()}
            )
            for place, curves in zip(self.places, self.curves, strict=True)
        ]
        return pd.concat(tables, ignore_index=True)


def place_curves(results: HazardResults, sites: SitesLike, imt: "ImtLike | None") -> PlaceCurves:
    measure, places = choose_measure(results, imt), choose_places(results.sites, sites)
    curves = [
        {
            Statistic(kind): results.curve(measure.name, kind)[place.site].astype(float)
            for kind in results.kinds
        }
        for place in places
    ]
    levels = results.levels[measure.name]
    return PlaceCurves(measure, levels, results.investigation_time, results.poes, places, curves)
