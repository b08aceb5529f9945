"""What the commands that write products share."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from swiss_gsims.figures.product import Product

RunFolder = Annotated[
    Path,
    typer.Argument(
        metavar="DIR", help="A folder of `swisshaz run` or `swisshaz hazard`, or the engine's CSV exports."
    ),
]
Imt = Annotated[
    str | None,
    typer.Option("--imt", metavar="IMT", help="`PGA`, `'SA(1.0)'` or just a period. Default: SA(0.2)."),
]
ReturnPeriod = Annotated[
    float, typer.Option(metavar="YEARS", help="Any return period that the curves reach.")
]
Percentile = Annotated[
    float | None,
    typer.Option(metavar="N", help="One of the job's percentiles, such as 50 or 84. Default: the mean."),
]
Places = Annotated[
    str | None,
    typer.Option(
        "--sites",
        metavar="SITES",
        help="Up to 12 site names or towns (`Basel,Sion`), a point or a CSV. On a grid, each takes "
        "the nearest site. Default: all sites of a small run.",
    ),
]
Amplification = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="A map of intensity increments to use in place of the Swiss one."),
]


def write_products(products: Iterable["Product"], output: Path, overwrite: bool) -> None:
    """Save products and list their files."""
    from swiss_gsims import plot

    typer.echo(
        "\n".join(f"Wrote {path}" for path in plot.save_products(products, output, overwrite=overwrite))
    )
