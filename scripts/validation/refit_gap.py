"""How far the refit is from the official rates, in each zone and in hazard."""

import tempfile
from pathlib import Path

import numpy as np
import shapely

from swiss_gsims.api.hazard import compute_hazard
from swiss_gsims.figures.style import (
    BLUE,
    MUTED,
    RED,
    add_legend,
    log_axis,
    new_figure,
    save_figure,
    set_title,
)
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.towns import main_towns
from swiss_gsims.jobs.classical import write_job
from swiss_gsims.jobs.settings import JobSettings
from swiss_gsims.seismicity.exports import zone_names
from swiss_gsims.seismicity.queries import rate_above, rate_within
from swiss_gsims.seismicity.rate_model import RateModel
from validation import FIGURES, table
from validation.refit_variants import variant

#: Each catalogue for its own years, taken as complete everywhere.
NAIVE = """
catalogues.europe = { years = [1900, 1971], coverage = [{}] }
catalogues.sed.coverage = [{}]
"""
#: Zones alone, without the small earthquakes that only the last decades have.
LARGE_ONLY = """
smoothed = false
catalogues.sed.coverage = [
  { years = [1975, 2008], area = "Switzerland", margin_km = 10, magnitude = 4.1 },
  { years = [2009, 2022], area = [5.6, 45.4, 11.1, 48.3], magnitude = 4.1 },
]
"""


def zone_rates(refit: RateModel, published: RateModel) -> str:
    names = zone_names(refit)
    swiss = shapely.intersects_xy(swiss_border(), refit.lon, refit.lat)
    mostly_swiss = np.array([swiss[refit.zone == name].mean() > 0.5 for name in names])

    def totals(model: RateModel, branch: str | None = None) -> np.ndarray:
        rate = rate_above(model, 4.0, branch=branch)
        return np.array([rate[model.zone == name].sum() for name in names])

    official, low, high = totals(published), totals(refit, "p2.5"), totals(refit, "p97.5")
    models = {
        "`refit`": refit,
        "Its zones alone": variant("smoothed = false").model,
        "Its zones alone, fitted to Mw ≥ 4.1": variant(LARGE_ONLY).model,
        "A plain splice by years, each file taken as complete everywhere": variant(NAIVE).model,
    }
    groups = mostly_swiss, ~mostly_swiss, np.ones(len(names), bool)
    rows = [
        [name, *(f"{totals(model)[g].sum() / official[g].sum():.2f}" for g in groups)]
        for name, model in models.items()
    ]

    figure, (axes,) = new_figure(size=(8.5, 3.6))
    ours = totals(refit)
    axes.errorbar(
        names,
        ours,
        [ours - low, high - ours],
        fmt="o",
        color=BLUE,
        ecolor=MUTED,
        label="refit, with its outer branches",
    )
    axes.plot(names, official, "_", color=RED, markersize=12, markeredgewidth=2, label="Official (SED)")
    log_axis(axes, "y")
    axes.set(xlabel="Zone", ylabel="Earthquakes a year")
    set_title(axes, "Rate of Mw ≥ 4 in each zone")
    add_legend(axes)
    save_figure(figure, FIGURES / "zone_rates.png", dpi=100)

    outside = [name for name, above in zip(names, (official > high) | (official < low), strict=True) if above]
    return f"""
The rate of Mw ≥ 4 over the official one:

{table(["Model", "Zones mostly in Switzerland", "Other zones", "All"], rows)}

![The rate of each zone](figures/zone_rates.png)

The official rate lies between the refit's outer branches in {len(names) - len(outside)} of the {len(names)}
zones (not in {", ".join(outside) or "none"}).

The rows show how much of the gap each choice makes. The years since 1977 were quieter than the century
before, or their magnitudes are lower (the last table of the section above). They carry the smoothed
component, and their small earthquakes are most of a zone's count; the third row leaves those out. The refit
keeps them, as the report does. The official model also rests on what is not open: the historical and foreign
parts of ECOS-09, and for a fifth of its weight SHARE and SEIS-04, whose rates the report puts above those of
its own zones.
"""


def hazard(refit: RateModel, published: RateModel) -> str:
    towns, settings = main_towns(), JobSettings(imts=["PGA", "SA(0.2)", "SA(1.0)"])
    results = []
    for model in (refit, published):
        with tempfile.TemporaryDirectory() as folder:
            results.append(
                compute_hazard(write_job(model, towns, Path(folder), settings=settings, merge=False))
            )
    measures = [(imt, years) for years in (475, 2475) for imt in settings.imts]
    ratios = np.array(
        [np.divide(*(result.map(imt, result.poe_of(years)) for result in results)) for imt, years in measures]
    ).T
    rates = np.divide(*(rate_within(model, towns.lon, towns.lat, 30, 4.0) for model in (refit, published)))
    missed = np.abs(ratios - 1) > 0.25
    rows = [
        [
            name,
            f"{rate:.2f}",
            *(f"**{r:.2f}**" if miss else f"{r:.2f}" for r, miss in zip(ratio, misses, strict=True)),
        ]
        for name, rate, ratio, misses in zip(towns.names, rates, ratios, missed, strict=True)
    ]
    header = ["Town", "Rate within 30 km", *(f"{imt}, {years:,} years" for imt, years in measures)]
    return f"""
Mean ground motion of `refit` over that of `published`. The aim is to be within 25 %: {np.sum(~missed)} of the
{missed.size} values are, and {np.sum(~missed.any(axis=1))} of the {len(towns)} towns in every column. Misses
are bold. The two models differ only in each cell's total, so the cause of a miss is the ratio of rates beside
it.

{table(header, rows)}
"""
