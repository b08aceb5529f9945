"""``swisshaz plot``"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from swiss_gsims.cli._products import (
    Amplification,
    Imt,
    Percentile,
    Places,
    ReturnPeriod,
    RunFolder,
    write_products,
)
from swiss_gsims.cli._shared import HAZARD, OutputDirectory, Overwrite, print_table

PANEL = HAZARD
app = typer.Typer(
    no_args_is_help=True,
    help="Make one product of a run, as numbers (CSV, maps also GeoJSON) and as a figure (PNG, PDF).",
)

Years = Annotated[float, typer.Option(help="The span of time. SUIhaz2015 uses 1, 50 and 100 years.")]


class Soil(StrEnum):
    reference = "reference"
    local = "local"


class Study(StrEnum):
    depth = "depth"
    family = "family"
    gmpe = "gmpe"
    spread = "spread"


@app.command("map")
def hazard(
    run: RunFolder,
    output: OutputDirectory,
    imt: Imt = None,
    return_period: ReturnPeriod = 475,
    percentile: Percentile = None,
    overwrite: Overwrite = False,
) -> None:
    """A hazard map for one IMT and return period: the mean, or a percentile."""
    from swiss_gsims import plot

    write_products(
        [plot.hazard_map(run, imt=imt, return_period=return_period, percentile=percentile)], output, overwrite
    )


@app.command()
def curve(
    run: RunFolder,
    output: OutputDirectory,
    sites: Places = None,
    imt: Imt = None,
    overwrite: Overwrite = False,
) -> None:
    """Hazard curves with their percentile bands."""
    from swiss_gsims import plot

    write_products([plot.hazard_curves(run, sites=sites, imt=imt)], output, overwrite)


@app.command()
def spectrum(
    run: RunFolder,
    output: OutputDirectory,
    sites: Places = None,
    return_period: ReturnPeriod = 475,
    zone: Annotated[
        str | None,
        typer.Option(
            "--zone", metavar="ZONE", help="Show SIA 261 (2003, 2020) for Z1a, Z1b, Z2, Z3a or Z3b."
        ),
    ] = None,
    ground: Annotated[
        str | None, typer.Option(metavar="CLASS", help="The SIA 261 ground class, A to E. Default: A.")
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Uniform hazard spectra with their percentile bands, alone or beside SIA 261."""
    from swiss_gsims import plot
    from swiss_gsims.cli._summaries import spectrum_summaries

    product = plot.hazard_spectra(run, sites=sites, return_period=return_period, zone=zone, ground=ground)
    write_products([product], output, overwrite)
    for summary in spectrum_summaries(product.table):
        print_table(*summary)
    typer.echo(f"{product.note} These are not the official values.")


@app.command()
def effect(
    run: RunFolder,
    output: OutputDirectory,
    intensity: Annotated[
        str, typer.Option(metavar="DEGREE", help="EMS-98, such as IV, VII or VIII.")
    ] = "VII",
    years: Years = 50,
    soil: Annotated[
        Soil, typer.Option(help="The soil to map. Local soil needs the amplification map.")
    ] = Soil.reference,
    amplification: Amplification = None,
    scatter: Annotated[
        float,
        typer.Option(metavar="UNITS", help="The sigma of the conversion to intensity; SUIhaz2015 gives 0.5."),
    ] = 0,
    overwrite: Overwrite = False,
) -> None:
    """A map of the probability of an intensity or more."""
    from swiss_gsims import plot

    product = plot.effect_map(
        run, intensity=intensity, years=years, soil=soil.value, amplification=amplification, scatter=scatter
    )
    write_products([product], output, overwrite)


@app.command()
def magnitude(
    run: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of `swisshaz run`.")],
    output: OutputDirectory,
    magnitude: Annotated[
        float, typer.Option(metavar="MW", help="The least magnitude. SUIhaz2015 uses 5, 6 and 7.")
    ] = 6,
    radius: Annotated[float, typer.Option(metavar="KM", help="The radius around each site.")] = 50,
    years: Years = 50,
    overwrite: Overwrite = False,
) -> None:
    """A map of the probability of an earthquake of a magnitude or more nearby."""
    from swiss_gsims import plot

    write_products(
        [plot.magnitude_map(run, magnitude=magnitude, radius=radius, years=years)], output, overwrite
    )


@app.command()
def sensitivity(
    run: RunFolder,
    output: OutputDirectory,
    by: Annotated[
        Study,
        typer.Option(
            help="Shallow against deep, stochastic against empirical, each GMPE against the mean, or the "
            "84th over the 16th percentile. The first three need the fast integrator's results."
        ),
    ],
    imt: Imt = None,
    return_period: ReturnPeriod = 475,
    overwrite: Overwrite = False,
) -> None:
    """Maps of what the hazard depends on."""
    from swiss_gsims import plot

    write_products(
        [plot.sensitivity_map(run, by=by.value, imt=imt, return_period=return_period)], output, overwrite
    )


@app.command()
def branches(
    run: RunFolder,
    output: OutputDirectory,
    sites: Places = None,
    imt: Imt = None,
    return_period: Annotated[
        float, typer.Option(metavar="YEARS", help="One of the job's return periods.")
    ] = 475,
    overwrite: Overwrite = False,
) -> None:
    """Each branch of the GMPE logic tree against the mean, at some sites."""
    from swiss_gsims import plot

    write_products(
        [plot.branch_ratios(run, sites=sites, imt=imt, return_period=return_period)], output, overwrite
    )


@app.command()
def disagg(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of `swisshaz disagg`.")],
    output: OutputDirectory,
    overwrite: Overwrite = False,
) -> None:
    """The shares of magnitude, distance and epsilon, for each disaggregated site."""
    from swiss_gsims import plot

    write_products(plot.disaggregation_plots(folder), output, overwrite)
