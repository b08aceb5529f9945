"""The three types of national map: hazard, effects and magnitudes (Wiemer et al. 2016, section 9.4)."""

import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.reference_data import locate
from swiss_gsims.geo.sites import Sites
from swiss_gsims.imt import ImtLike
from swiss_gsims.products import choices
from swiss_gsims.products.lattice import find_lattice
from swiss_gsims.products.layers import Layer, MapSet
from swiss_gsims.products.places import nearest_sites
from swiss_gsims.products.probabilities import intensity_probability, poisson_probability
from swiss_gsims.results.curves import MEAN, HazardResults
from swiss_gsims.results.run import Run
from swiss_gsims.scenario.amplification import AmplificationMap, site_increments
from swiss_gsims.scenario.intensity import NUMERALS, ROCK_CORRECTION
from swiss_gsims.scenario.io.amplification_file import REFERENCE_MAP, read_amplification
from swiss_gsims.seismicity.queries import rate_within


def hazard_map(run: Run, *, imt: "ImtLike | None", return_period: float, percentile: float | None) -> MapSet:
    """The ground motion that is exceeded once in ``return_period`` years: the mean, or a percentile."""
    results = run.results
    measure, period = (
        choices.choose_measure(results, imt),
        choices.choose_return_period(results, return_period),
    )
    statistic = choices.choose_statistic(results, percentile)
    values = results.map(measure.name, period.poe, statistic.kind)
    choices.warn_of_bounds(values, results.levels[measure.name], measure)
    layer = Layer(measure.column(measure.name), values, measure.quantity, measure.label)
    name = f"hazard-{measure.slug}-{period.slug}-{statistic.name}"
    heading = f"Seismic hazard: {measure.name}", f"{statistic.label.capitalize()}, {period.label}"
    return MapSet(name, heading, results.sites, [layer], run.caption)


@dataclass(frozen=True, eq=False)
class Soil:
    """The points of an effect map, each with its site of the results and its intensity increment."""

    points: Sites
    site: Ints
    increment: Floats

    def probability(
        self, results: HazardResults, intensity: int, years: float, scatter: float = 0.0
    ) -> Floats:
        return intensity_probability(
            results.curve("PGA")[self.site],
            results.levels["PGA"],
            results.investigation_time,
            intensity=intensity,
            increment=self.increment,
            years=years,
            scatter=scatter,
        )


def reference_soil(sites: Sites) -> Soil:
    return Soil(sites, np.arange(len(sites)), np.full(len(sites), ROCK_CORRECTION))


def local_soil(sites: Sites, amplification: AmplificationMap) -> Soil | None:
    """On a grid, the map's own finer nodes; else the sites, NaN off the map. None if it covers none."""
    nodes = Sites(amplification.lon, amplification.lat)
    grid, soil_grid = find_lattice(sites.lon, sites.lat), find_lattice(nodes.lon, nodes.lat)
    if grid and soil_grid and soil_grid.step[1] < grid.step[1]:
        nearest, covered = nearest_sites(sites, nodes.lon, nodes.lat)
        points = Sites(nodes.lon[covered], nodes.lat[covered])
        return Soil(points, nearest[covered], amplification.increment[covered]) if covered.any() else None
    _, covered = nearest_sites(nodes, sites.lon, sites.lat)
    increment = np.where(covered, site_increments(amplification, sites.lon, sites.lat), np.nan)
    return Soil(sites, np.arange(len(sites)), increment) if covered.any() else None


def has_mean_pga(results: HazardResults) -> bool:
    return "PGA" in results.imts and MEAN in results.kinds


def effect_map(
    run: Run,
    *,
    intensity: int | str,
    years: float,
    soil: str,
    amplification: str | Path | None,
    scatter: float = 0.0,
) -> MapSet:
    """The probability of an EMS-98 intensity or more within ``years``, on "reference" or "local" soil.

    ``amplification`` is a file to use in place of the Swiss amplification map, and implies local soil.
    """
    degree = _degree(intensity)
    choices.require_within("The span of time", years, 0.001, 100_000, "years")
    choices.require_within("The scatter", scatter, 0, 2, "intensity units")
    if soil not in ("reference", "local"):
        raise InputError(f"The soil {soil!r} is unknown. Use reference or local.")
    soil = "local" if amplification else soil
    results, numeral = run.results, NUMERALS[degree - 1]
    if not has_mean_pga(results):
        raise InputError(f"{run.directory}: an effect map needs the mean curves of PGA. Add PGA to the job.")
    ground, term = _ground(run, soil, amplification)
    values = ground.probability(results, degree, years, scatter)
    if unknown := int(np.isnan(values).sum()):
        cause = "they lie off the amplification map, or " if soil == "local" else ""
        message = (
            f"{unknown} of {len(values)} points have no value: {cause}the job's PGA levels end too early."
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    span = choices.years_text(years)
    legend = f"Probability within {span}, in %"
    layer = Layer("probability", values, "effect", legend, factor=100, smooth=soil != "local")
    heading = f"Effects: intensity {numeral} or more", f"EMS-98, within {span}, on {soil} soil"
    note = f"{run.caption} Intensity from the mean PGA curves, after Faenza & Michelini (2010). {term}"
    name = f"effect-{numeral}-{years:g}y-{soil}"
    if scatter:
        name, note = f"{name}-scatter{scatter:g}", f"{note} The conversion scatters by {scatter:g} units."
    return MapSet(name, heading, ground.points, [layer], note)


def _ground(run: Run, soil: str, amplification: str | Path | None) -> tuple[Soil, str]:
    """The soil of an effect map, and what its note says of it."""
    caution = ""
    if not run.on_swiss_rock:
        caution = f" Site terms are meant for the Swiss reference rock, not for {run.ground_label}."
        warnings.warn(caution.strip(), InputWarning, stacklevel=3)
    if soil == "reference":
        return reference_soil(run.results.sites), f"Reference soil adds {ROCK_CORRECTION}.{caution}"
    path = Path(amplification or locate(REFERENCE_MAP))
    if ground := local_soil(run.results.sites, read_amplification(path)):
        return (
            ground,
            f"Site terms from {path.name} are indicative, and do not replace a site study.{caution}",
        )
    raise InputError(f"{path}: covers none of the sites. Give a map of their region, or use reference soil.")


def magnitude_map(run: Run, *, magnitude: float, radius: float, years: float) -> MapSet:
    """The probability of an earthquake of at least Mw ``magnitude`` within ``radius`` km and ``years``."""
    choices.require_within("The span of time", years, 0.001, 100_000, "years")
    choices.require_within("The radius", radius, 5, 500, "km")
    model, sites = run.rate_model, run.results.sites
    if model is None:
        raise InputError(
            f"{run.directory}: a magnitude map needs the earthquake rates in inputs/rate_model.npz. "
            "Name a folder that `swisshaz run` wrote."
        )
    choices.require_within(
        "The magnitude", magnitude, round(model.magnitudes[0] - model.bin_width / 2, 3), 10
    )
    values = poisson_probability(rate_within(model, sites.lon, sites.lat, radius, magnitude), years)
    span = choices.years_text(years)
    layer = Layer("probability", values, "magnitude", f"Probability within {span}, in %", factor=100)
    heading = f"Earthquakes of magnitude {magnitude:g} or more", f"Within {radius:g} km and {span}"
    note = (
        f"Source model: {model.name}. Mean rates of main shocks; none are counted outside the model's area."
    )
    return MapSet(f"magnitude-M{magnitude:g}-{radius:g}km-{years:g}y", heading, sites, [layer], note)


def _degree(intensity: int | str) -> int:
    text = str(intensity).strip().upper()
    for degree, numeral in enumerate(NUMERALS, start=1):
        if text in (numeral, str(degree)):
            return degree
    raise InputError(f"{intensity!r} is not a degree of EMS-98. Give a numeral from I to XII, such as VII.")
