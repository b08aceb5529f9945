"""The refit, fitted to 2008, as a forecast of the years since."""

import numpy as np

from swiss_gsims.seismicity.forecast import information_gain, number_test
from swiss_gsims.seismicity.queries import mean_rates
from validation import table
from validation.refit_variants import variant

TITLE = "Forecast test"
LAST_YEAR, LOWEST = 2008, 3.0


def section() -> str:
    forecast = variant(f"last_year = {LAST_YEAR}\ngrid.min_magnitude = {LOWEST}")
    truth = variant("period = false").evidence
    box = forecast.components["smoothed"].defined[:, 0] & np.isfinite(truth.record.magnitude[-1])
    events = truth.mainshocks.within(box)
    events = events.select(events.year >= LAST_YEAR + 1)
    years = truth.record.epochs[-1] - LAST_YEAR - 1
    maps = {name.capitalize(): forecast.components[name].mean for name in ("zones", "smoothed")}
    maps["Ensemble"] = mean_rates(forecast.model)
    area = truth.territory.cells.area_km2 * box

    rows = []
    for magnitude in (LOWEST, 4.0):
        cell = events.cell[events.magnitude >= magnitude]
        for name, rates in maps.items():
            rate = rates[:, round(10 * (magnitude - LOWEST)) :].sum(axis=1) * box
            test = number_test(years * rate.sum(), len(cell))
            gain, margin = information_gain(rate, area, cell)
            numbers = [f"{years * rate.sum():.1f}", len(cell), f"{test.at_least:.2f}, {test.at_most:.2f}"]
            scores = [
                "passed" if test.passed else "**failed**",
                f"{gain:.2f} ± {margin:.2f}",
                f"{np.exp(gain):.2f}",
            ]
            rows.append([f"≥ {magnitude:.1f}", name, *numbers, *scores])
    header = [
        "Mw",
        "Model",
        "Forecast",
        "Observed",
        "P(at least), P(at most)",
        "Number test",
        "Information gain",
        "Factor",
    ]
    return f"""
The refit is fitted to the catalogues up to {LAST_YEAR} and scored on the mainshocks of the {years:.1f} years
since, inside the smoothed component's box and within 30 km of Switzerland. The number test is Poisson's,
without the uncertainty of the rates, and fails where either probability is below 0.025. The information gain
is the mean natural logarithm, over the events, of the model's map divided by a uniform map with the same
total, with its 95 % interval. The factor is its exponential.

{table(header, rows)}

The smoothed component takes its rate from the years since 1977. The zones also count the
[busier century before](#how-the-catalogues-join), so they forecast more, and the ensemble with them.

A gain whose interval includes 0 shows nothing. The test reaches only the magnitudes that occur in so short a
time, and says nothing of Mmax. The catalogues' coverage was chosen with all years in view; no parameter was
chosen by this score.
"""
