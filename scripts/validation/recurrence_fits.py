"""The estimator of a and b beside a known truth, and what the prior on b does to the zones."""

import numpy as np
from scipy import stats

from swiss_gsims.seismicity.fitting.recurrence import B_VALUES, fit_recurrence, magnitude_edges
from swiss_gsims.seismicity.model_file.reading import PRESETS, read_model_file
from swiss_gsims.seismicity.rate_model import RateModel
from validation import table
from validation.refit_variants import span

PRIOR_WEIGHT = read_model_file(PRESETS["refit"])[0].zones.prior_weight


def estimator(trials: int = 1000) -> str:
    rng = np.random.default_rng(1)
    edges = magnitude_edges(3.0, 7.0)
    years = np.select(
        [edges[:-1] >= m for m in (6.1, 5.6, 5.1, 4.6, 4.1, 3)], [809, 409, 329, 259, 129, 32.0]
    )
    levels, rows = [0.025, 0.16, 0.84, 0.975], []
    cases = (
        ("Weichert, b = 1", 30, 0.0),
        ("Penalised, b from the prior", 30, PRIOR_WEIGHT),
        ("Penalised, b from the prior", 5, PRIOR_WEIGHT),
    )
    for name, events, weight in cases:
        errors, inside = [], []
        for b in (
            np.maximum(rng.normal(0.9, 0.1 / np.sqrt(weight), trials), 0.3) if weight else np.ones(trials)
        ):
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
{trials:,} synthetic catalogues a row, with SUIhaz2015's completeness; ± is the standard error.

{table(header, rows)}
"""


def prior(refit: RateModel) -> str:
    zones = {fit.name: [np.array(x) for x in (fit.edges, fit.counts, fit.years)] for fit in refit.fits[:-1]}
    likelihoods = np.array([fit_recurrence(*zone, prior_weight=1e-9).probability for zone in zones.values()])

    def evidence(sigma: float) -> float:
        density = stats.norm.pdf(B_VALUES, 0.9, sigma)
        return float(np.log(likelihoods @ density / density.sum()).sum())

    readings = {
        "0.25 in the engine's estimator": 1 / np.sqrt(0.25 * np.log(10)),
        "25 as the inverse variance of b": 0.2,
        "25 in the engine's estimator, as `refit` has it": 0.1 / np.sqrt(PRIOR_WEIGHT),
    }
    best = max(np.arange(0.01, 0.5, 0.01), key=evidence)
    rows = []
    for name, sigma in readings.items():
        b = {name: fit_recurrence(*zone, prior_weight=0.01 / sigma**2).b for name, zone in zones.items()}
        rows.append(
            [
                name,
                f"{sigma:.2f}",
                span(list(b.values())),
                f"{b['3']:.2f}",
                f"{evidence(sigma) - evidence(best):.1f}",
            ]
        )
    return f"""
SUIhaz2015's weight of 0.25 can be [read in three ways](source-model.md#the-prior-on-b). It prints b = 0.91
for zone 3. The last column is the log likelihood of all zones' counts under each prior, less that of the
width that suits them best, {best:.2f}.

{table(["Reading", "σ of b", "b of the 26 zones", "Zone 3", "Log likelihood"], rows)}
"""
