"""The tables of simulated scenarios: spectra, peaks and accelerograms."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.progress import Progress, silent
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.stochastic.simulation import Scenario, Simulation
from swiss_gsims.stochastic.time_series import TIME_STEP, accelerograms

_FOURIER_POINTS = 100


def write_spectra(simulation: Simulation, directory: Path) -> None:
    """Write spectra.csv, fourier.csv and peaks.csv."""
    model, scenarios = simulation.model, simulation.scenarios
    frequencies = np.geomspace(*model.validity.frequencies, _FOURIER_POINTS)
    fourier = np.array([model.fourier_amplitudes(*scenario, frequencies) for scenario in scenarios])
    _write_curves(
        directory / "spectra.csv", ["period", "sa"], scenarios, simulation.periods, simulation.spectra
    )
    _write_curves(directory / "fourier.csv", ["frequency", "amplitude"], scenarios, frequencies, fourier)
    sources = [[model.source.stress_at(mw), model.source.corner_frequency(mw)] for mw, _ in scenarios]
    header = ["mw", "distance", "pga", "pgv", "stress", "corner_frequency"]
    rows = np.c_[scenarios, simulation.pga, simulation.pgv, sources]
    write_csv(directory / "peaks.csv", header, map(_digits, rows))


def write_records(
    model: PointSourceModel,
    scenarios: Sequence[Scenario],
    count: int,
    seed: int,
    directory: Path,
    progress: Progress = silent,
) -> list[Floats]:
    """Write time in s and ``count`` accelerograms in g for each scenario, and return the first of each."""
    firsts = []
    for done, (magnitude, distance) in enumerate(scenarios):
        progress("Writing time series", done, len(scenarios))
        records = accelerograms(model, magnitude, distance, count=count, seed=seed)
        np.savetxt(
            directory / f"records_mw{magnitude:g}_{distance:g}km.csv",
            np.c_[np.arange(records.shape[1]) * TIME_STEP, records.T],
            fmt=["%.4f", *["%.5g"] * count],
            delimiter=",",
            header=",".join(["time", *(f"record_{number + 1}" for number in range(count))]),
            comments="",
            encoding="utf-8",
        )
        firsts.append(records[0].copy())
    return firsts


def _write_curves(
    path: Path, names: list[str], scenarios: Sequence[Scenario], axis: Floats, curves: Floats
) -> None:
    rows = np.c_[np.repeat(scenarios, len(axis), axis=0), np.tile(axis, len(scenarios)), curves.ravel()]
    write_csv(path, ["mw", "distance", *names], map(_digits, rows))


def _digits(row: Floats) -> list[str]:
    return [f"{value:.6g}" for value in row]
