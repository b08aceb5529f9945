"""``swisshaz trellis``"""

from enum import StrEnum
from typing import Annotated

import typer

from swiss_gsims.cli._products import write_products
from swiss_gsims.cli._shared import GROUND_MOTION, OutputDirectory, Overwrite, parse_numbers

PANEL = GROUND_MOTION


class Region(StrEnum):
    alpine_shallow = "alpine-shallow"
    alpine_deep = "alpine-deep"
    foreland_shallow = "foreland-shallow"
    foreland_deep = "foreland-deep"


def command(
    output: OutputDirectory,
    gsims: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[GSIM]...",
            help="Ours or the engine's, as `'SwissEF13(stress=75)'` or `BindiEtAl2014Rjb`. Default: "
            "the branches of the Swiss logic tree.",
        ),
    ] = None,
    region: Annotated[
        Region, typer.Option(help="The region whose branches are shown if no GSIM is named.")
    ] = Region.alpine_shallow,
    imts: Annotated[str, typer.Option(metavar="LIST", help="IMTs or periods of the panels.")] = "PGA,0.2,1",
    magnitudes: Annotated[
        str, typer.Option(metavar="LIST", help="The moment magnitudes of the panels.")
    ] = "4.5,5.5,6.5",
    distances: Annotated[
        str, typer.Option(metavar="LIST", help="The Joyner-Boore distances of the panels, in km.")
    ] = "5,20,80",
    depth: Annotated[float, typer.Option(metavar="KM", help="Depth of the hypocentre.")] = 10,
    overwrite: Overwrite = False,
) -> None:
    """Plot GSIMs side by side against distance, magnitude and period, and plot their sigma."""
    sizes, ranges = parse_numbers("--magnitudes", magnitudes), parse_numbers("--distances", distances)
    from swiss_gsims import plot

    measures = imts.replace(",", " ").split()
    products = plot.trellis_plots(
        gsims or (), region=region.value, imts=measures, magnitudes=sizes, distances=ranges, depth=depth
    )
    write_products(products, output, overwrite)
