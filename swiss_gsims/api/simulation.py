"""Ground motion from a stochastic point-source model."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from swiss_gsims.errors import InputError
from swiss_gsims.figures.simulation import records_figure, spectra_figure
from swiss_gsims.figures.style import save_figure
from swiss_gsims.files.guard import is_among
from swiss_gsims.files.output import optional_directory
from swiss_gsims.progress import Progress, silent
from swiss_gsims.stochastic.exports import write_records, write_spectra
from swiss_gsims.stochastic.model_file import bay2005, read_point_source, write_point_source
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.stochastic.polynomial_fit import write_fit
from swiss_gsims.stochastic.simulation import Simulation, simulate_scenarios
from swiss_gsims.stochastic.surrogates import fit_simulation
from swiss_gsims.stochastic.time_series import TIME_STEP

_PRESET = "bay2005"
_MODEL_FILE = "model.toml"
_MAX_RECORDS = 2000


def simulate(
    model: PointSourceModel | str | Path = "bay2005",
    *,
    magnitudes: Sequence[float] = (4, 5, 6),
    distances: Sequence[float] = (20,),
    periods: Sequence[float] | None = None,
    scaling: str | None = None,
    site: str | None = None,
    records: int = 0,
    seed: int = 0,
    fit: bool = False,
    output: str | Path | None = None,
    overwrite: bool = False,
    progress: Progress = silent,
) -> Simulation:
    """Simulate every magnitude at every distance, as ``swisshaz simulate`` does.

    Parameters
    ----------
    model : str, Path or PointSourceModel
        ``"bay2005"``, a TOML file of parameters, or a model.
    magnitudes : sequence of float
        Mw.
    distances : sequence of float
        From the source, in km.
    periods : sequence of float, optional
        In s. By default the usual ones in the model's band.
    scaling, site : str, optional
        The variant of ``"bay2005"``; see `bay2005`.
    records : int
        The number of accelerograms to write into ``output`` for each scenario.
    seed : int
        The same seed gives the same accelerograms.
    fit : bool
        Also fit the model as a GSIM, which is written as ``gsim.csv`` for `SwissSimulated`.
    output : str or Path, optional
        A folder for spectra, peaks, figures and ``model.toml``. By default nothing is written.
    overwrite : bool
        Also replace files that swiss-gsims did not write. An input is never replaced.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    Simulation
        The response spectra and the peaks.

    Examples
    --------
    >>> simulate(magnitudes=[6], distances=[20], periods=[0.2, 1]).spectra.round(3)
    array([[0.101, 0.037]])
    """
    if records and output is None:
        raise InputError("Accelerograms are only written to files. Give an output, or call `accelerograms`.")
    if seed < 0:
        raise InputError(f"The seed is {seed}. Give a whole number from 0.")
    with optional_directory(output, "simulate", overwrite=overwrite) as folder:
        simulation = simulate_scenarios(*_named_model(model, scaling, site), magnitudes, distances, periods)
        if not 0 <= (count := records * len(simulation.scenarios)) <= _MAX_RECORDS:
            raise InputError(
                f"--records: {count:,} in all are not within 0 to {_MAX_RECORDS:,}. Ask for fewer."
            )
        if fit:
            simulation = replace(simulation, fit=fit_simulation(simulation.model, progress=progress))
        if folder:
            # A user may have edited the template where it lay. It then stays, comments and all.
            if not (
                isinstance(model, str | Path) and is_among(Path(output or "", _MODEL_FILE), [Path(model)])
            ):
                write_point_source(simulation.model, folder / _MODEL_FILE)
            _write(simulation, records, seed, folder, progress)
    return simulation


def _named_model(
    model: PointSourceModel | str | Path, scaling: str | None, site: str | None
) -> tuple[str, PointSourceModel]:
    if model == _PRESET:
        scaling, site = scaling or "increasing", site or "foreland"
        return f"Bay et al. (2005), {scaling} stress, {site} rock", bay2005(scaling=scaling, site=site)
    if scaling or site:
        raise InputError(
            f"--scaling and --site belong to {_PRESET}. Set the stress and the site in the model."
        )
    if isinstance(model, PointSourceModel):
        return "Point-source model", model
    if not Path(model).exists():
        raise InputError(f"{model}: no such model. Give {_PRESET} or a TOML file.")
    return Path(model).name, read_point_source(model)


def _write(simulation: Simulation, records: int, seed: int, folder: Path, progress: Progress) -> None:
    scenarios = simulation.scenarios
    write_spectra(simulation, folder)
    figure = spectra_figure(simulation.name, scenarios, simulation.periods, simulation.spectra)
    save_figure(figure, folder / "spectra.png", dpi=150)
    if records:
        firsts = write_records(simulation.model, scenarios, records, seed, folder, progress)
        save_figure(records_figure(scenarios, firsts, TIME_STEP), folder / "records.png", dpi=150)
    if simulation.fit:
        write_fit(simulation.fit, folder / "gsim.csv")
