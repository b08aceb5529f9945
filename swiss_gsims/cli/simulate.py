"""``swisshaz simulate``."""

from typing import TYPE_CHECKING, Annotated

import typer

from swiss_gsims.cli._shared import (
    GROUND_MOTION,
    OutputDirectory,
    Overwrite,
    parse_numbers,
    print_table,
    progress_bars,
)

if TYPE_CHECKING:
    from swiss_gsims import Simulation

PANEL = GROUND_MOTION
_MOST_ROWS = 30


def command(
    output: OutputDirectory,
    model: Annotated[
        str, typer.Argument(metavar="MODEL", help="`bay2005`, or a TOML file of parameters.")
    ] = "bay2005",
    mw: Annotated[str, typer.Option(metavar="LIST", help="Moment magnitudes.")] = "4,5,6",
    distance: Annotated[str, typer.Option(metavar="LIST", help="Distances from the source, in km.")] = "20",
    periods: Annotated[
        str | None,
        typer.Option(
            metavar="LIST", help="The spectral periods in s. Default: the usual ones in the model's band."
        ),
    ] = None,
    scaling: Annotated[
        str | None,
        typer.Option(help="How stress scales in `bay2005`: increasing (default), constant or capped."),
    ] = None,
    site: Annotated[
        str | None, typer.Option(help="The rock in `bay2005`: foreland (default) or alpine.")
    ] = None,
    records: Annotated[int, typer.Option(min=0, help="Accelerograms to write for each scenario.")] = 0,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same accelerograms.")] = 0,
    fit: Annotated[
        bool, typer.Option("--fit", help="Also write `gsim.csv`, the model as a GSIM for `SwissSimulated`.")
    ] = False,
    overwrite: Overwrite = False,
) -> None:
    """Simulate ground motion with a stochastic point-source model.

    Writes response and Fourier spectra and peaks for every magnitude at every distance, and `model.toml`,
    which holds all parameters and is the start of a model of your own.
    """
    from swiss_gsims import simulate

    with progress_bars() as progress:
        simulation = simulate(
            model,
            magnitudes=parse_numbers("--mw", mw),
            distances=parse_numbers("--distance", distance),
            periods=parse_numbers("--periods", periods) if periods else None,
            scaling=scaling,
            site=site,
            records=records,
            seed=seed,
            fit=fit,
            output=output,
            overwrite=overwrite,
            progress=progress,
        )
    _print_summary(simulation)
    typer.echo(f"Wrote {output}")


def _print_summary(simulation: "Simulation") -> None:
    from swiss_gsims.stochastic.surrogates import covers_peaks

    shown = zip(
        simulation.scenarios[:_MOST_ROWS], simulation.spectra, simulation.pga, simulation.pgv, strict=False
    )
    rows = (
        [
            f"{m:g}",
            f"{km:g}",
            f"{spectrum.max():.3g}",
            f"{simulation.periods[spectrum.argmax()]:g}",
            f"{pga:.3g}",
            f"{pgv:.3g}",
        ]
        for (m, km), spectrum, pga, pgv in shown
    )
    print_table(simulation.name, ["Mw", "km", "largest SA (g)", "at (s)", "PGA (g)", "PGV (cm/s)"], rows)
    if not covers_peaks(simulation.model):
        low, high = simulation.model.validity.frequencies
        typer.echo(
            f"The model holds from {low:g} to {high:g} Hz, so PGA, PGV and time series extrapolate it."
        )
    if simulation.fit:
        typical, largest = simulation.fit.errors.max(axis=0)
        typer.echo(
            f"gsim.csv follows the simulation within {typical:.3f} rms and {largest:.3f} at most, in log10."
        )
