"""The hazard of both models beside the figures of Wiemer et al. (2016), chapters 7 and 8."""

import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import shapely

from swiss_gsims import compute_hazard, write_job
from swiss_gsims.api.hazard import disaggregate
from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.site_lists import resolve_sites
from swiss_gsims.geo.towns import find_town
from swiss_gsims.hazard.integrator import integrate
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.results.breakdown import Breakdown
from swiss_gsims.results.breakdown_file import read_breakdown
from swiss_gsims.results.curves import HazardResults
from swiss_gsims.results.disaggregation import Disaggregation
from swiss_gsims.results.exports import read_results
from swiss_gsims.site.sia261 import rock_factor
from validation import marked, table
from validation.national import MAP_IMTS, national_results
from validation.refit_variants import span

TITLE = "National hazard"

IMT, POE = "SA(0.2)", 0.1
#: Each region of SUIhaz2015's ranking, as the Swiss sites within 25 km of some towns.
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
#: Section 8.3: a branch of the town's shallow region over the mean hazard.
BRANCH_RATIOS = (
    ("Sion", "EF13, 75 bar", "stress=75,", 1.5),
    ("Sion", "CF08, mid", "CF08(vs_kappa=mid", 1.0),
    ("Sion", "AB10, low", "AB10(vs_kappa=low", 1.0),
    ("Basel", "EF13, 60 bar", "stress=60,", 1.0),
    ("Basel", "CF08, mid", "CF08(vs_kappa=mid", 1.0),
)
SHALLOW_REGION = {"Sion": "Alpine Shallow Crust", "Basel": "Foreland Shallow Crust"}

#: What is compared, and SUIhaz2015's figure, to ours.
Rows = dict[tuple[str, str], str]


@dataclass(frozen=True)
class National:
    """One model's national maps, with its spectra in three towns and its disaggregation at Basel."""

    job: Path
    results: HazardResults
    breakdown: Breakdown
    spectra: HazardResults
    basel: list[Disaggregation]

    @classmethod
    def of(cls, model: str) -> "National":
        run = national_results(model, MAP_IMTS)
        job, breakdown = run / "inputs/job.ini", read_breakdown(run)
        assert breakdown is not None
        with tempfile.TemporaryDirectory() as folder:
            spectra = compute_hazard(write_job(model, sites=SPECTRA, output=folder, merge=False))
        basel = disaggregate(job, "Basel", return_periods=[475, 2475], distance="rjb")
        return cls(job, read_results(run), breakdown, spectra, basel)

    @property
    def swiss(self) -> Bools:
        return shapely.contains_xy(swiss_border(), self.results.sites.lon, self.results.sites.lat)

    def distances(self, name: str) -> Floats:
        town = find_town(name)
        return distance_km(town.lon, town.lat, self.results.sites.lon, self.results.sites.lat)

    def node(self, name: str) -> int:
        return int(self.distances(name).argmin())

    def highest_by_region(self, values: Floats) -> dict[str, float]:
        """The highest of ``values`` (sites,) in each of `REGIONS`, from high to low."""
        near = {name: np.min(list(map(self.distances, towns)), axis=0) for name, towns in REGIONS.items()}
        highest = {name: values[self.swiss & (km < REGION_RADIUS)].max() for name, km in near.items()}
        return dict(sorted(highest.items(), key=lambda item: -item[1]))

    def shallow_share(self) -> Floats:
        return 100 * self.breakdown.shares("depth", IMT, self.results.map(IMT, POE))["shallow"]

    def between_families(self) -> Floats:
        empirical, stochastic = (
            self.breakdown.map("family", name, IMT, POE) for name in ("empirical", "stochastic")
        )
        return 100 * (empirical / stochastic - 1)


def section() -> str:
    refit, published = National.of("refit"), National.of("published")
    columns = [
        _maps(one) | _spectra_and_basel(one) | _tree(one) | _branches(one) for one in (refit, published)
    ]
    rows = [[*key, *(column[key] for column in columns)] for key in columns[0]]
    return f"""Both models beside chapters 7 and 8 of Wiemer et al. (2016). Neither is given any of these
figures. Values are medians of SA(0.2) at 475 years on reference rock, unless said otherwise. Misses are bold.

{table(["", "SUIhaz2015", "`refit`", "`published`"], rows)}

{_causes(published)}

{_towns(published)}"""


def _spread(results: HazardResults) -> Floats:
    return results.map(IMT, POE, 0.84) / results.map(IMT, POE, 0.16)


def _within(value: float, low: float, high: float, digits: int, unit: str = "") -> str:
    return marked(f"{value:.{digits}f}{unit}", low <= round(value, digits) <= high)


def _maps(one: National) -> Rows:
    median, pga = one.results.map(IMT, POE, 0.5), rock_factor() * one.results.map("PGA", POE, 0.5)
    highest = one.highest_by_region(median)
    ranking = ", ".join(f"{name} {value:.2f}" for name, value in highest.items())

    def in_towns(names: tuple[str, ...], low: float, high: float) -> str:
        return ", ".join(_within(pga[one.node(name)], low, high, 3, " g") for name in names)

    return {
        ("Valais, highest (§7.2)", "0.20–0.25 g"): _within(highest["Valais"], 0.2, 0.25, 3, " g"),
        ("Valais over Zurich", "2–3"): _within(highest["Valais"] / median[one.node("Zürich")], 2, 3, 1),
        (
            "Regions by their highest value",
            "Valais, Basel, Grisons; lowest Ticino and the Molasse basin",
        ): marked(ranking, list(highest)[:3] == list(REGIONS)[:3]),
        ("PGA on class A rock, highest (§8.5)", "about 0.13 g"): _within(
            pga[one.swiss].max(), 0.125, 0.135, 3, " g"
        ),
        ("The same in Lausanne and Lucerne", "about 0.01 g above zone 1's 0.06 g"): in_towns(
            ("Lausanne", "Luzern"), 0.062, 0.08
        ),
    }


def _spectra_and_basel(one: National) -> Rows:
    spectra = one.spectra.maps["quantile-0.5"][..., one.spectra.poes.index(POE)]
    peaks = [one.spectra.imts[at][3:-1] for at in spectra.argmax(axis=1)]
    rows = {
        (f"Peak of the spectrum in {', '.join(SPECTRA)} (§7.4)", "0.1 s"): ", ".join(
            marked(f"{period} s", period == "0.1") for period in peaks
        )
    }
    for found, magnitude in zip(one.basel, (5.6, 6.5), strict=True):
        half = np.diff(found.magnitude_edges)[0] / 2
        low, near = found.mode.magnitude - half, found.mode.distance - 5
        text = f"M {low:.1f}–{low + 2 * half:.1f}, {near:.0f}–{near + 10:.0f} km"
        agrees = abs(found.mode.magnitude - magnitude) <= half + 1e-6 and near == 0
        what = f"Basel's controlling earthquake at {found.return_period:,.0f} years (§7.5; mean hazard, Rjb)"
        rows[what, f"M {magnitude}, within 10 km"] = marked(text, agrees)
    return rows


def _tree(one: National) -> Rows:
    shallow, families, spread = one.shallow_share(), one.between_families(), _spread(one.results)
    inside = np.mean(np.abs(spread[one.swiss].round(1) - 2.25) < 0.26)
    extent = f"{span(spread[one.swiss], 1)}; {100 * inside:.0f} % of the country in range"
    widest = one.highest_by_region(spread)

    def at(values: Floats, names: tuple[str, ...], low: float, high: float) -> str:
        return ", ".join(_within(values[one.node(name)], low, high, 0, " %") for name in names)

    return {
        ("Shallow share in Sion (§8.1)", "above 80 %"): at(shallow, ("Sion",), 80, 100),
        ("The same in Basel, Bern and Zurich", "40–50 %"): at(shallow, ("Basel", "Bern", "Zürich"), 40, 50),
        ("Empirical above stochastic in Sion and Basel (§8.2)", "20 % to 70 %"): at(
            families, ("Sion", "Basel"), 20, 70
        ),
        ("84th over 16th percentile (§8.4)", "2.0–2.5"): marked(extent, inside > 0.95),
        ("Where it is largest", "Valais, about 2.5, then Basel"): marked(
            ", ".join(f"{name} {value:.1f}" for name, value in widest.items()),
            list(widest)[:2] == ["Valais", "Basel"],
        ),
    }


def _branches(one: National) -> Rows:
    maps, mean, rows = one.breakdown.branch_map(IMT, POE), one.results.map(IMT, POE), {}
    for town, name, part_of_gsim, printed in BRANCH_RATIOS:
        both_sigmas = [
            b.region == SHALLOW_REGION[town] and part_of_gsim in b.gsim for b in one.breakdown.branches
        ]
        ratio = maps[both_sigmas, one.node(town)].mean() / mean[one.node(town)]
        rows[f"{town}: {name} over the mean (§8.3)", f"{printed:g}"] = _within(
            ratio, 0.85 * printed, 1.15 * printed, 2
        )
    return rows


def _causes(one: National) -> str:
    job = read_job(one.job)
    job = replace(job, sites=resolve_sites("Zürich,Sion"), levels={IMT: job.levels[IMT]})
    central = (job.source_weights == job.source_weights.max()).astype(float)
    whole, gsims_only = (
        _spread(integrate(variant)[0]) for variant in (job, replace(job, source_weights=central))
    )
    excess = (one.spectra.map("SA(0.15)", POE, 0.5) / one.spectra.map("SA(0.1)", POE, 0.5)).max() - 1
    by_rrup = disaggregate(one.job, "Basel", return_periods=[475, 2475], distance="rrup")
    modes = " and ".join(f"M {found.mode.magnitude:.1f} at {found.mode.distance:.0f} km" for found in by_rrup)
    rare = one.basel[1]
    pairs = rare.shares.sum(axis=2)
    reported = pairs[np.searchsorted(rare.magnitude_edges, 6.5) - 1, 0]
    of_empirical = 100 - 100 / (1 + one.between_families()[one.node("Basel")] / 100)
    return f"""These notes are on `published`.

- **The spread** is {whole[0]:.2f} in Zurich and {whole[1]:.2f} in Sion, and {gsims_only[0]:.2f} and
  {gsims_only[1]:.2f} from the ground-motion tree alone. The rest comes from the rate branches. SUIhaz2015
  does not print their width, so it is that of our ensemble, which is widest in zones with few earthquakes,
  such as Basel's.
- **The spectra** are flat at their top: at these three towns SA(0.15) is at most {100 * excess:.0f} % above
  SA(0.1). SUIhaz2015's list of periods (§6.6) does not have 0.15 s.
- **Basel** has the official total, and large earthquakes as often as §4.13 says. That puts it level with
  Grisons, as SUIhaz2015's chapter 10 does, while its §7.2 ranks Basel higher.
- **PGA** is converted to class A by SUIhaz2015's own factor, {rock_factor():.2f}.
- **The disaggregation** is broad: at 2,475 years the mode holds {100 * pairs.max():.1f} % and
  SUIhaz2015's bin {100 * reported:.1f} %. It does not say which distance it bins. By rupture distance,
  which puts every small deep earthquake beyond 10 km, the modes are {modes}.
- **The two families** differ at Basel by {of_empirical:.0f} % of the empirical one. SUIhaz2015 does not say
  what its percentage is of.
- **The ratios of §8.3** are read as the hazard of the town's shallow sources under one branch, over the whole
  mean. SUIhaz2015 gives them in words, so only more than 15 % counts as a miss. At Basel the deep
  sources, which this reading leaves out, give half of the hazard."""


def _towns(one: National) -> str:
    columns = {
        "Median (g)": (one.results.map(IMT, POE, 0.5), "{:.3f}"),
        "Mean (g)": (one.results.map(IMT, POE), "{:.3f}"),
        "84th over 16th": (_spread(one.results), "{:.1f}"),
        "Shallow share": (one.shallow_share(), "{:.0f} %"),
        "Empirical above stochastic": (one.between_families(), "{:.0f} %"),
    }
    rows = [
        [name, *(form.format(values[one.node(name)]) for values, form in columns.values())] for name in TOWNS
    ]
    return f"""SA(0.2) of `published` at the nearest node of the grid:

{table(["Town", *columns], rows)}"""
