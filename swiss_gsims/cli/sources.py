"""``swisshaz sources``: a source model as tables, figures and NRML."""

from typing import Annotated

import typer

from swiss_gsims.cli._shared import SOURCES, Model, OutputDirectory, Overwrite, print_table, progress_bars

PANEL = SOURCES


def command(
    model: Model,
    output: OutputDirectory,
    figures: Annotated[bool, typer.Option(help="Draw the rate map and each zone's fit.")] = True,
    compact: Annotated[
        bool,
        typer.Option(help="Write `multiPointSource` elements, or else four `pointSource` for each cell."),
    ] = True,
    overwrite: Overwrite = False,
) -> None:
    """Build a source model and write it out.

    DIR gets `zones.csv`, `cells.csv`, `figures/`, the NRML of the five rate branches with their logic tree,
    `provenance.json`, and `rate_model.npz`, which every command takes as MODEL without fitting again.
    """
    from swiss_gsims import write_sources
    from swiss_gsims.catalogue.magnitudes import magnitude_caution

    with progress_bars() as progress:
        rates = write_sources(
            model, output=output, figures=figures, compact=compact, overwrite=overwrite, progress=progress
        )

    if rates.fits:
        rows = (
            [
                f.name,
                f"{sum(f.counts):.0f}",
                f"{f.a:.2f}",
                f"{f.b:.2f} ± {f.sigma_b:.2f}",
                " to ".join(f"{top:.2f}" for top in sorted({min(f.mmax), max(f.mmax)})),
            ]
            for f in rates.fits
        )
        print_table("Fits", ["Zone", "Events", "a", "b", "Mmax"], rows)
    typer.echo(f"{rates.summary}. Written to {output}")
    if caution := magnitude_caution(rates.provenance):
        typer.echo(caution)
