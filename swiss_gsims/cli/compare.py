"""``swisshaz compare``"""

from pathlib import Path
from typing import Annotated

import typer

from swiss_gsims.cli._products import Imt, Percentile, ReturnPeriod, write_products
from swiss_gsims.cli._shared import HAZARD, OutputDirectory, Overwrite

PANEL = HAZARD


def command(
    first: Annotated[Path, typer.Argument(metavar="A", help="The results to compare against.")],
    second: Annotated[Path, typer.Argument(metavar="B", help="The other results.")],
    output: OutputDirectory,
    sites: Annotated[
        str | None,
        typer.Option(
            "--sites",
            metavar="SITES",
            help="Up to 12 places for the spectra. Default: all sites of a small run, else six main towns.",
        ),
    ] = None,
    imt: Imt = None,
    return_period: ReturnPeriod = 475,
    percentile: Percentile = None,
    overwrite: Overwrite = False,
) -> None:
    """The difference between two runs, B against A, as maps and spectra."""
    from swiss_gsims import plot

    products = plot.compare_runs(
        first, second, sites=sites, imt=imt, return_period=return_period, percentile=percentile
    )
    write_products(products, output, overwrite)
    change = products[0].table["difference_percent"].dropna()
    if len(change):
        typer.echo(
            f"On the map's {len(change):,} sites, B differs from A by {change.min():+.1f} to "
            f"{change.max():+.1f} %, with a median of {change.median():+.1f} %."
        )
