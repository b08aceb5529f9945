"""The files of a scenario, but for its maps and its job."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.geo.sites import Sites
from swiss_gsims.geo.towns import main_towns
from swiss_gsims.provenance import write_provenance
from swiss_gsims.scenario.intensity import degree_label
from swiss_gsims.scenario.intensity_residuals import IntensityCheck, Misfit
from swiss_gsims.scenario.io.description import provenance
from swiss_gsims.scenario.io.shakemap_grid import write_shakemap_xml
from swiss_gsims.scenario.measures import COLUMNS, Shaking
from swiss_gsims.scenario.model import StationFit
from swiss_gsims.scenario.scenario import Scenario

_Columns = Mapping[str, Iterable[object]]


def write_tables(scenario: Scenario, directory: Path) -> None:
    """Write the grids, the town table, the provenance, and the residuals of records and observations."""
    write_grid = _write if scenario.shaking.sites.names else _write_numbers
    write_grid(directory / "grid.csv", _shaking_columns(scenario.shaking))
    _write(directory / "towns.csv", _town_columns(scenario.model.at(main_towns())))
    write_shakemap_xml(scenario, directory)
    if fit := scenario.model.fit:
        _write(directory / "station_residuals.csv", _station_columns(fit))
        _write(directory / "event_bias.csv", _bias_columns(fit))
    if check := scenario.intensity_check:
        _write(directory / "intensity_residuals.csv", _observation_columns(check))
        _write(directory / "stress_ranking.csv", _ranking_columns(check))
        if check.equations:
            misfits = [{"equation": name} | _rounded(misfit) for name, misfit in check.equations.items()]
            _write(directory / "equation_misfits.csv", _as_columns(misfits))
    if scenario.second_opinion:
        shaking = scenario.shaking
        values = {"intensity": shaking.intensity, **scenario.second_opinion}
        write_grid(directory / "intensity_equations.csv", _site_columns(shaking.sites, values))
    write_provenance(directory, "scenario", provenance(scenario))


def _write(path: Path, columns: _Columns) -> None:
    write_csv(path, list(columns), zip(*columns.values(), strict=True))


def _write_numbers(path: Path, columns: _Columns) -> None:
    """Several times quicker than `_write`, for a large table without text."""
    line = ",".join(["%.10g"] * len(columns)) + "\n"
    rows = "".join(line % row for row in zip(*columns.values(), strict=True))
    path.write_text(f"{','.join(columns)}\n{rows}", encoding="utf-8", newline="\n")


def _figures(values: Floats) -> list[float]:
    """Five significant figures."""
    scale = 10.0 ** (4 - np.floor(np.log10(np.where(np.abs(values) > 1e-15, np.abs(values), 1))))
    return (np.rint(values * scale) / scale).tolist()


def _position(sites: Sites) -> dict[str, list[float]]:
    return {"lon": sites.lon.round(6).tolist(), "lat": sites.lat.round(6).tolist()}


def _shaking_columns(shaking: Shaking) -> dict[str, Iterable[object]]:
    return _site_columns(shaking.sites, shaking.columns())


def _site_columns(sites: Sites, values: Mapping[str, Floats]) -> dict[str, Iterable[object]]:
    names = {"name": sites.names} if sites.names else {}
    return {**_position(sites), **{key: _figures(column) for key, column in values.items()}, **names}


def _town_columns(shaking: Shaking) -> _Columns:
    columns = {"name": (), "degree": map(degree_label, shaking.intensity), **_shaking_columns(shaking)}
    order = np.argsort(-shaking.median("PGV"), kind="stable")
    return {key: np.array(list(column), dtype=object)[order] for key, column in columns.items()}


def _station_columns(fit: StationFit) -> _Columns:
    """One row for each record."""
    sites = fit.stations.sites
    station, measure = np.nonzero(np.isfinite(fit.stations.motion).T)
    recorded, predicted = fit.recorded[measure, station], np.exp(fit.predicted[measure, station])
    return {
        "station": [sites.names[index] if sites.names else index + 1 for index in station],
        **_position(Sites(sites.lon[station], sites.lat[station])),
        "rrup": _figures(fit.rrup[station]),
        "measure": [COLUMNS[index] for index in measure],
        "recorded": _figures(recorded),
        "predicted": _figures(predicted),
        "conditioned": _figures(np.exp(fit.conditioned[measure, station])),
        "ln_residual": _figures(np.log(recorded / predicted)),
        "status": np.select([fit.used, fit.outlier], ["used", "outlier"], "too far")[
            measure, station
        ].tolist(),
        "left_out": _figures(np.exp(fit.left_out[0][measure, station])),
        "left_out_sigma": _figures(fit.left_out[1][measure, station]),
    }


def _bias_columns(fit: StationFit) -> _Columns:
    bias, sigma = fit.field.bias()
    return {
        "measure": COLUMNS,
        "ln_bias": _figures(bias),
        "ln_bias_sigma": _figures(sigma),
        "records": fit.used.sum(axis=1),
        "outliers": fit.outlier.sum(axis=1),
    }


def _observation_columns(check: IntensityCheck) -> _Columns:
    observations = check.observations
    events = [earthquake.name or earthquake.title for earthquake in observations.earthquakes]
    values = {
        "mw": check.mw,
        "rrup": check.rrup,
        "observed": observations.intensity,
        "predicted": check.predicted,
        "residual": check.residual,
        "weight": check.weight,
    }
    return {
        "name": observations.sites.names or [""] * len(observations.sites),
        **_position(observations.sites),
        "event": [events[number] for number in observations.event],
        **{key: _figures(column) for key, column in values.items()},
    }


def _ranking_columns(check: IntensityCheck) -> _Columns:
    rows = [
        {"group": group, "rank": rank, "stress": f"{stress:g}"} | _rounded(misfit)
        for group, misfits in check.ranking.items()
        for rank, (stress, misfit) in enumerate(misfits.items(), start=1)
    ]
    return _as_columns(rows)


def _rounded(misfit: Misfit) -> dict[str, Any]:
    return {key: round(value, 4) for key, value in asdict(misfit).items()}


def _as_columns(rows: list[dict[str, Any]]) -> _Columns:
    return {key: [row[key] for row in rows] for key in rows[0]}
