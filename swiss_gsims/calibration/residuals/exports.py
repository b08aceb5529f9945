"""The tables of a residual analysis. Residuals and deviations are in natural logarithms."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from swiss_gsims.calibration.residuals.analysis import ModelResiduals, Rank
from swiss_gsims.calibration.residuals.random_effects import Partition
from swiss_gsims.calibration.residuals.recordings import Recordings
from swiss_gsims.files.tabular.by_period import VERSION
from swiss_gsims.files.tabular.writing import write_csv

_DEVIATIONS = ("tau", "phi_s2s", "phi_ss")


def write_ranking(ranks: Sequence[Rank], path: Path) -> None:
    """Write one row for each GSIM, the most likely first."""
    rows = ([row.name, *np.round([row.score, row.weight, row.bias], 4)] for row in ranks)
    write_csv(path, ["gsim", "llh", "weight", "mean_residual"], rows)


def write_residuals(model: ModelResiduals, recordings: Recordings, directory: Path) -> None:
    """Write sigma.csv, residuals.csv and, if eq. 4 could be fitted, small_magnitude.csv."""
    adjusted = [f"{name}_adjusted" for name in _DEVIATIONS]
    header = ["period", "recordings", "llh", "bias", *_DEVIATIONS, *adjusted]
    write_csv(directory / "sigma.csv", header, _sigma_rows(model))
    header = [
        "period",
        "event",
        "station",
        "mag",
        model.measure,
        "total",
        "between_event",
        "site",
        "single_station",
    ]
    write_csv(directory / "residuals.csv", header, _residual_rows(model, recordings))
    fits = [
        [
            period,
            *(f"{value:.6g}" for value in (fit.a, fit.b, fit.c, fit.d, fit.r_max)),
            model.measure,
            VERSION,
        ]
        for period, measure in model.by_period.items()
        if (fit := measure.small_magnitude)
    ]
    if fits:
        header = ["period", "a", "b", "c", "d", "r_max", "distance", "version"]
        write_csv(directory / "small_magnitude.csv", header, fits)


def _sigma_rows(model: ModelResiduals) -> Iterator[list[object]]:
    for period, measure in model.by_period.items():
        bias = measure.partition.coefficients[0] if measure.partition else np.nan
        left = measure.small_magnitude.remainder if measure.small_magnitude else None
        values = [measure.score, bias, *_deviations(measure.partition), *_deviations(left)]
        yield [period, len(measure.total), *np.round(values, 4)]


def _deviations(parts: Partition | None) -> list[float]:
    return [getattr(parts, name, np.nan) for name in _DEVIATIONS]


def _residual_rows(model: ModelResiduals, recordings: Recordings) -> Iterator[list[object]]:
    for period, measure in model.by_period.items():
        rows, parts = measure.recorded, measure.partition
        terms = np.full((3, rows.sum()), np.nan)
        if parts:
            terms[:] = parts.between_event, parts.site, parts.single_station
        values = (
            np.c_[model.magnitudes[rows], model.distances[rows], measure.total, terms.T].round(4).tolist()
        )
        for event, station, row in zip(
            recordings.events[rows], recordings.stations[rows], values, strict=True
        ):
            yield [period, event, station, *row]
