"""The source models beside the report, and the estimator beside a known truth."""

from dataclasses import replace

import numpy as np
import shapely

from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.seismicity.fitting.recurrence import fit_recurrence, magnitude_edges
from swiss_gsims.seismicity.models import load_model
from swiss_gsims.seismicity.queries import composite_b, rate_above, rate_within
from swiss_gsims.seismicity.rate_model import RateModel
from validation import catalogue_joins, refit_gap, table
from validation.refit_variants import variant

TITLE = "Source models"

WHOLE_HISTORY = "smoothed.completeness = false\ndepth.regions.Alpine.shares = false"
#: The Alpine source of the report's Appendix B keeps its full rate up to this magnitude.
HIGH_MMAX = "mmax.regions.Alps.values = [7.3]"

_BASEL, _VALAIS = (7.59, 47.56), (7.53, 46.29)


def section() -> str:
    refit, published = load_model("refit"), load_model("published")
    parts = {
        "The estimator": _estimator(),
        "Beside the report": _report_figures(refit, published),
        "How the catalogues join": catalogue_joins.text(),
        "The refit's rates against the official ones": refit_gap.zone_rates(refit, published),
        "The refit's hazard against `published`": refit_gap.hazard(refit, published),
    }
    return "\n\n".join(f"### {title}\n\n{text.strip()}" for title, text in parts.items())


def _estimator(trials: int = 2000) -> str:
    rng = np.random.default_rng(1)
    edges = magnitude_edges(3.0, 7.0)
    years = np.select(
        [edges[:-1] >= m for m in (6.1, 5.6, 5.1, 4.6, 4.1, 3)], [809, 409, 329, 259, 129, 32.0]
    )
    levels, rows = [0.025, 0.16, 0.84, 0.975], []
    cases = (
        ("Weichert, b = 1", 30, 0.0),
        ("Penalised, b from the prior", 30, 0.25),
        ("Penalised, b from the prior", 5, 0.25),
    )
    for name, events, weight in cases:
        errors, inside = [], []
        for b in np.maximum(rng.normal(0.9, 0.2, trials), 0.3) if weight else np.ones(trials):
            unit = years * -np.diff(10 ** (-b * edges))
            a = np.log10(events / unit.sum())
            fit = fit_recurrence(edges, rng.poisson(10**a * unit).astype(float), years, prior_weight=weight)
            errors.append((fit.a - a, fit.b - b))
            places = (
                np.searchsorted(fit.rate_quantiles(0, levels), 10**a),
                np.searchsorted(fit.b_quantiles(levels), b),
            )
            inside.append([[place == 2, 1 <= place <= 3] for place in places])
        bias = zip(np.mean(errors, axis=0), np.std(errors, axis=0) / np.sqrt(trials), strict=True)
        cover = (f"{100 * narrow:.0f} %, {100 * wide:.0f} %" for narrow, wide in np.mean(inside, axis=0))
        rows.append([name, events, *(f"{mean:+.3f} ± {error:.3f}" for mean, error in bias), *cover])
    header = [
        "Fit",
        "Events",
        "Bias of a",
        "Bias of b",
        "a within its 68 % and 95 % intervals",
        "b within them",
    ]
    return f"""
{trials:,} synthetic catalogues a row, with the report's completeness; ± is the standard error.

{table(header, rows)}
"""


def _report_figures(refit: RateModel, published: RateModel) -> str:
    history = variant(WHOLE_HISTORY).model
    mmax = {
        name: f"{values[0]:.2f}–{values[-1]:.2f}"
        for name, values in refit.provenance["findings"]["mmax"].items()
    }
    swiss = shapely.intersects_xy(swiss_border(), refit.lon, refit.lat)

    def years(model: RateModel, place: tuple[float, float]) -> str:
        return f"{round(float(1 / rate_within(model, *place, 50, 6.5)), -2):,.0f}"

    def slopes(model: RateModel) -> str:
        b = composite_b(model, model.lon[swiss], model.lat[swiss])
        return f"{b.min():.2f}–{b.max():.2f}"

    def fitted(model: RateModel) -> str:
        return f"{model.fits[-1].b:.2f} ± {model.fits[-1].sigma_b:.2f}"

    shared = [
        ["b around Switzerland, since 1200", "0.90", fitted(history)],
        ["b around Switzerland, since 1977", "0.95", fitted(refit)],
        ["Mmax, Rhine Graben", "6.69–7.29", mmax["RhineGraben"]],
        ["Mmax, Swabian Alb", "5.76–6.72", mmax["SwabianAlb"]],
        ["Mmax, Alps and foreland", "between those", f"{mmax['Alps']}, {mmax['Foreland']}"],
        [
            "Shallow share in the Alps, if estimated",
            "87 %",
            f"{100 * history.domains[1].layers[0].share:.0f} %",
        ],
    ]
    rows = [[*row, "the same"] for row in shared] + [
        [
            "Years between M ≥ 6.5 within 50 km of Sierre, Valais",
            "1,500",
            years(refit, _VALAIS),
            years(published, _VALAIS),
        ],
        ["The same at Basel", "3,000–4,000", years(refit, _BASEL), years(published, _BASEL)],
        ["Composite b in Switzerland", "0.82–0.95", slopes(refit), slopes(published)],
    ]
    high = variant(HIGH_MMAX).model
    scaled = replace(high, rates=high.rates * (rate_above(published, 4) / rate_above(high, 4))[:, None])
    basel = next(fit for fit in refit.fits if fit.name == "15")
    return f"""
{table(["", "Report", "`refit`", "`published`"], rows)}

- **Valais.** Large earthquakes there depend on the Alpine Mmax, which the report gives only in a figure. The
  one Alpine source that it prints keeps its full rate up to M 7.3. With that as the Alps' only Mmax, the
  interval is {years(high, _VALAIS)} years for `refit` and {years(scaled, _VALAIS)} for `published`.
- **Basel, and the low end of b.** Zone 15 has {sum(basel.counts):.0f} complete main shocks, one of them that
  of 1356, and fits b = {basel.b:.2f} ± {basel.sigma_b:.2f}. `published` carries the official rate of Mw ≥ 4
  to large magnitudes along that slope.
- **b since 1200** is lower the more the historical rates exceed the instrumental ones (next section). Our
  historical catalogues are not the report's ECOS-09.
- **The shallow share** is estimated without the report's criteria for well-located events. The models use its
  87 % in the Alps, and the estimate only in the foreland.
"""
