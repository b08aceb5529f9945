"""The hazard of the model ``published`` beside the figures of Wiemer et al. (2016), chapters 7 and 8."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from swiss_gsims.api.hazard import disaggregate
from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.site_lists import resolve_sites
from swiss_gsims.geo.towns import find_town
from swiss_gsims.hazard.integrator import integrate
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.results.breakdown_file import read_breakdown
from swiss_gsims.results.curves import HazardResults
from swiss_gsims.results.disaggregation import Disaggregation
from swiss_gsims.results.exports import read_results
from swiss_gsims.site.sia261 import rock_factor

from . import table
from .national import national_results

TITLE = "National hazard"

IMT, POE = "SA(0.2)", 0.1
#: Each region of the report's ranking, as the Swiss sites within 25 km of some towns.
REGIONS = {
    "Valais": ("Sion", "Brig", "Martigny"),
    "Basel": ("Basel",),
    "Grisons": ("Chur", "St. Moritz"),
    "Molasse basin": ("Zürich", "Bern"),
    "Ticino": ("Lugano",),
}
REGION_RADIUS = 25
SPECTRA = ("Martigny", "Basel", "Vernier")
TOWNS = ("Sion", "Basel", "Chur", "Lausanne", "Genève", "Bern", "Zürich", "Lugano")


def _marked(text: str, agrees: bool) -> str:
    return text if agrees else f"**{text}**"


def _distances(results: HazardResults, name: str) -> Floats:
    town = find_town(name)
    return distance_km(town.lon, town.lat, results.sites.lon, results.sites.lat)


def _node(results: HazardResults, name: str) -> int:
    return int(_distances(results, name).argmin())


def _spread(results: HazardResults) -> Floats:
    return results.map(IMT, POE, 0.84) / results.map(IMT, POE, 0.16)


def section() -> str:
    run = national_results("published")
    results = read_results(run)
    swiss = shapely.contains_xy(swiss_border(), results.sites.lon, results.sites.lat)
    basel = {
        distance: disaggregate(run / "inputs/job.ini", "Basel", return_periods=[475, 2475], distance=distance)
        for distance in ("rjb", "rrup")
    }
    rows = [*_map_rows(results, swiss), _spectra_row(results), *_basel_rows(basel["rjb"])]
    return f"""The model `published` beside Wiemer et al. (2016): medians at 475 years on reference rock,
unless said otherwise. Misses are bold. [The sources](#the-refits-hazard-against-published) have `refit`
against `published`.

{table(["", "Report", "`published`"], rows)}

{_causes(run, results, basel)}

{_towns(run, results)}"""


def _map_rows(results: HazardResults, swiss: Bools) -> list[list[str]]:
    median = results.map(IMT, POE, 0.5)
    highest = {
        name: median[
            swiss & (np.min([_distances(results, town) for town in towns], axis=0) < REGION_RADIUS)
        ].max()
        for name, towns in REGIONS.items()
    }
    ranking = sorted(highest, key=highest.__getitem__, reverse=True)
    ratio = highest["Valais"] / median[_node(results, "Zürich")]
    pga = rock_factor() * results.map("PGA", POE, 0.5)[swiss].max()
    spread = _spread(results)[swiss]
    inside = np.mean((spread.round(1) >= 2) & (spread.round(1) <= 2.5))
    return [
        [
            "SA(0.2) in Valais, highest",
            "0.20–0.25 g",
            _marked(f"{highest['Valais']:.3f} g", 0.2 <= highest["Valais"] <= 0.25),
        ],
        ["Valais over Zurich", "2–3", _marked(f"{ratio:.1f}", 2 <= ratio <= 3)],
        [
            "Regions by their highest SA(0.2)",
            "Valais, Basel, Grisons; lowest Ticino and parts of the Molasse basin",
            _marked(
                ", ".join(f"{name} {highest[name]:.2f}" for name in ranking), ranking[:3] == list(REGIONS)[:3]
            ),
        ],
        ["PGA on class A rock, highest", "about 0.13 g", _marked(f"{pga:.3f} g", round(pga, 2) == 0.13)],
        [
            "84th over 16th percentile",
            "2.0–2.5",
            _marked(
                f"{spread.min():.1f}–{spread.max():.1f}; {100 * inside:.0f} % of the country in range",
                inside > 0.95,
            ),
        ],
    ]


def _spectra_row(results: HazardResults) -> list[str]:
    spectra = results.maps["quantile-0.5"][..., results.poes.index(POE)]
    peaks = {name: results.imts[spectra[_node(results, name)].argmax()][3:-1] for name in SPECTRA}
    found = ", ".join(_marked(f"{name} {period} s", period == "0.1") for name, period in peaks.items())
    return ["Peak of the spectrum", "0.1 s", found]


def _basel_rows(found: list[Disaggregation]) -> list[list[str]]:
    rows = []
    for one, magnitude in zip(found, (5.6, 6.5), strict=True):
        half = np.diff(one.magnitude_edges)[0] / 2
        low, near = one.mode.magnitude - half, one.mode.distance - 5
        text = f"M {low:.1f}–{low + 2 * half:.1f}, {near:.0f}–{near + 10:.0f} km"
        text += f"; mean M {one.mean.magnitude:.1f}"
        agrees = abs(one.mode.magnitude - magnitude) <= half + 1e-6 and near == 0
        what = f"Basel's controlling earthquake at {one.return_period:,.0f} years (mean hazard, Rjb)"
        rows.append([what, f"M {magnitude}, within 10 km", _marked(text, agrees)])
    return rows


def _causes(run: Path, results: HazardResults, basel: dict[str, list[Disaggregation]]) -> str:
    job = read_job(run / "inputs/job.ini")
    job = replace(job, sites=resolve_sites("Zürich,Sion"), levels={IMT: job.levels[IMT]})
    central = (job.source_weights == job.source_weights.max()).astype(float)
    whole, gsims_only = (
        _spread(integrate(variant)[0]) for variant in (job, replace(job, source_weights=central))
    )
    breakdown = read_breakdown(run)
    assert breakdown is not None
    nodes = [_node(results, name) for name in SPECTRA]

    def peak(family: str) -> str:
        spectra = np.array([breakdown.map("family", family, imt, POE)[nodes] for imt in results.imts])
        return " or ".join(results.imts[at][3:-1] for at, _ in Counter(spectra.argmax(axis=0)).most_common())

    excess = (results.map("SA(0.15)", POE, 0.5) / results.map("SA(0.1)", POE, 0.5))[nodes].max() - 1
    modes = " and ".join(f"M {one.mode.magnitude:.1f} at {one.mode.distance:.0f} km" for one in basel["rrup"])
    rare = basel["rjb"][1]
    pairs = rare.shares.sum(axis=2)
    reported = pairs[np.searchsorted(rare.magnitude_edges, 6.5) - 1, 0]
    return f"""- **The spread** is {whole[0]:.2f} in Zurich and {whole[1]:.2f} in Sion, and
  {gsims_only[0]:.2f} and {gsims_only[1]:.2f} from the ground-motion tree alone. The rest comes from the rate
  branches. Only their weighted mean is published, so their width is that of our own ensemble, which has to do
  without the rates of the SEIS-04 and SHARE models.
- **The spectra** are flat at their top: at these three towns SA(0.15) is at most {100 * excess:.0f} % above
  SA(0.1). Under the stochastic GSIMs they peak at {peak("stochastic")} s and under the empirical at
  {peak("empirical")} s. The report's list of periods (§6.6) does not have 0.15 s.
- **PGA** is converted to class A by the report's own factor, {rock_factor():.2f}. Its highest value is in
  Valais, where the published rates fix only the total above Mw 4. The b-values and Mmax are ours, and
  [give fewer large earthquakes there](#source-models) than the report has.
- **The disaggregation** has a flat top: at 2,475 years the mode holds {100 * pairs.max():.1f} % and the
  report's bin {100 * reported:.1f} %. The report does not say which distance it bins. By rupture distance,
  which puts every small deep earthquake beyond 10 km, the modes are {modes}."""


def _towns(run: Path, results: HazardResults) -> str:
    breakdown = read_breakdown(run)
    assert breakdown is not None
    shallow = breakdown.shares("depth", IMT, results.map(IMT, POE))["shallow"]
    empirical, stochastic = (breakdown.map("family", name, IMT, POE) for name in ("empirical", "stochastic"))
    columns = {
        "Median (g)": (results.map(IMT, POE, 0.5), "{:.3f}"),
        "Mean (g)": (results.map(IMT, POE), "{:.3f}"),
        "84th over 16th": (_spread(results), "{:.1f}"),
        "Shallow share": (100 * shallow, "{:.0f} %"),
        "Empirical above stochastic": (100 * (empirical / stochastic - 1), "{:.0f} %"),
    }
    rows = [
        [name, *(form.format(values[_node(results, name)]) for values, form in columns.values())]
        for name in TOWNS
    ]
    return f"""SA(0.2) at the nearest node of the grid. The report's chapter 8 has a shallow share above 80 %
in Valais and of 40 to 50 % in the foreland, and 20 to 70 % between the two families, least in Valais and most
around Basel.

{table(["Town", *columns], rows)}"""
