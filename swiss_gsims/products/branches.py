"""Each branch of the GMPE tree against the mean, at a site: Wiemer et al. (2016), section 8.3."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from swiss_gsims.errors import InputError
from swiss_gsims.geo.site_lists import SitesLike
from swiss_gsims.imt import ImtLike
from swiss_gsims.products.layers import ratio
from swiss_gsims.products.places import Place, choose_places
from swiss_gsims.products.sensitivity import Study
from swiss_gsims.results.run import Run


@dataclass(frozen=True, eq=False)
class BranchRatios:
    """For each place, a table with a row for each branch."""

    study: Study
    places: list[Place]
    tables: list[pd.DataFrame]
    note: str


def branch_ratios(run: Run, *, sites: SitesLike, imt: "ImtLike | None", return_period: float) -> BranchRatios:
    """The hazard from one tectonic region under one GSIM, over the mean hazard from all regions."""
    study = Study.of(run, imt, return_period)
    results, branches = study.run.results, study.breakdown.branches
    if study.period.poe not in results.poes:
        periods = ", ".join(f"{study.period.of(poe, study.period.span).years:g}" for poe in results.poes)
        raise InputError(
            f"Single branches are kept only at the job's return periods: {periods or 'it has none'}."
        )
    places = choose_places(results.sites, sites)
    values, mean = study.breakdown.branch_map(study.measure.name, study.period.poe), study.hazard()
    labels = {key: [getattr(branch, key) for branch in branches] for key in ("region", "gsim", "weight")}
    tables = [
        pd.DataFrame(
            place.columns | labels | {study.measure.column(study.measure.name): values[:, place.site]}
        ).assign(over_mean=ratio(values[:, place.site], np.full(len(branches), mean[place.site])))
        for place in places
    ]
    note = (
        f"{study.run.caption} A mark is the hazard from one region's sources under one GSIM, over the mean "
        "hazard from all regions. A region that does not reach the return period has no mark."
    )
    return BranchRatios(study, places, tables, note)
