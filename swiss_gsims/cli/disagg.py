"""``swisshaz disagg``"""

from pathlib import Path
from typing import Annotated

import typer

from swiss_gsims.cli._shared import HAZARD, LOADING, OutputDirectory, Overwrite, print_table, progress_bars

PANEL = HAZARD


def command(
    job_ini: Annotated[Path, typer.Argument(metavar="JOB.ini", help="A job that `swisshaz hazard` takes.")],
    output: OutputDirectory,
    sites: Annotated[
        str | None,
        typer.Option(
            "--sites", metavar="SITES", help="Town names, a point or a CSV, as for `run`. Default: the job's."
        ),
    ] = None,
    imt: Annotated[str, typer.Option("--imt", metavar="IMT", help="One of the job's IMTs.")] = "SA(0.2)",
    return_period: Annotated[
        list[float] | None,
        typer.Option(metavar="YEARS", help="Repeat the option for several. Default: 475."),
    ] = None,
    magnitude_width: Annotated[float, typer.Option(help="Width of the magnitude bins.")] = 0.2,
    distance_width: Annotated[float, typer.Option(metavar="KM", help="Width of the distance bins.")] = 10.0,
    epsilon_bins: Annotated[int, typer.Option(help="Number of epsilon bins within the truncation.")] = 6,
    distance: Annotated[
        str,
        typer.Option(metavar="rrup|rjb", help="Bin by the rupture distance or by the Joyner-Boore distance."),
    ] = "rrup",
    overwrite: Overwrite = False,
) -> None:
    """Find which earthquakes make the mean hazard: shares by magnitude, distance and epsilon."""
    with progress_bars() as progress:
        progress(LOADING, 0, 0)
        from swiss_gsims import disaggregate

        found = disaggregate(
            job_ini,
            sites,
            imt=imt,
            return_periods=return_period or [475],
            magnitude_width=magnitude_width,
            distance_width=distance_width,
            epsilon_bins=epsilon_bins,
            distance=distance,
            output=output,
            overwrite=overwrite,
            progress=progress,
        )
    rows = (
        [
            one.site or f"{one.lon:g},{one.lat:g}",
            f"{one.return_period:g}",
            f"{one.level:#.3g}",
            *(f"M {m:.2f}, {km:.0f} km, ε {epsilon:+.1f}" for m, km, epsilon in (one.mode, one.mean)),
        ]
        for one in found
    )
    print_table(
        f"Controlling earthquakes of the mean hazard (distance: {distance})",
        ["Site", "Years", found[0].imt, "Mode", "Mean"],
        rows,
    )
    typer.echo(f"Wrote the shares and their figures into {output}.")
