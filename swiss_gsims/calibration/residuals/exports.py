"""The tables of a residual analysis. Residuals and deviations are in natural logarithms."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from swiss_gsims.calibration.residuals.analysis import ModelResiduals, Rank, station_terms
from swiss_gsims.calibration.residuals.random_effects import Partition
from swiss_gsims.calibration.residuals.recordings import Recordings
from swiss_gsims.files.tabular.by_period import VERSION
from swiss_gsims.files.tabular.table import Table
from swiss_gsims.files.tabular.writing import write_csv

_DEVIATIONS = ("tau", "phi_s2s", "phi_ss")


def write_ranking(ranks: Sequence[Rank], path: Path) -> None:
    """Write one row for each GSIM, the most likely first."""
    rows = (
        [
            row.name,
            *np.round([row.score, row.weight, row.bias], 4),
            *np.round([row.single_station_score, row.single_station_weight, row.tree_weight], 4),
        ]
        for row in ranks
    )
    added = ["llh_single_station", "weight_single_station", "tree_weight"]
    write_csv(path, ["gsim", "llh", "weight", "mean_residual", *added], rows)


def write_recordings(table: Table, path: Path) -> None:
    """Write a table that was put together from other formats, so that it can be checked and changed."""
    write_csv(path, list(table.cells), zip(*table.cells.values(), strict=True))


def write_residuals(model: ModelResiduals, recordings: Recordings, directory: Path) -> None:
    """Write sigma.csv, residuals.csv and what could be fitted: station_terms.csv and small_magnitude.csv."""
    adjusted = [f"{name}_adjusted" for name in _DEVIATIONS]
    header = ["period", "recordings", "llh", "bias", *_DEVIATIONS, *adjusted]
    write_csv(directory / "sigma.csv", [*header, "bias_error", "model_tau", "model_phi"], _sigma_rows(model))
    if len(terms := station_terms(model, recordings)):
        terms = terms.round({"term": 4, "sigma": 4}).assign(version=VERSION)
        write_csv(directory / "station_terms.csv", list(terms), terms.itertuples(index=False))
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
        values += [measure.partition.errors[0] if measure.partition else np.nan, *measure.stated]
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
