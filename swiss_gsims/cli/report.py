"""``swisshaz report``"""

from pathlib import Path
from typing import Annotated

import typer

from swiss_gsims.cli._products import Amplification, RunFolder
from swiss_gsims.cli._shared import HAZARD, Overwrite

PANEL = HAZARD


def command(
    run: RunFolder,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Write the page here, not into the run."),
    ] = None,
    amplification: Amplification = None,
    overwrite: Overwrite = False,
) -> None:
    """Write the page DIR/index.html, which opens from disk, from our results or the engine's."""
    from swiss_gsims import write_report

    typer.echo(f"Wrote {write_report(run, output, amplification=amplification, overwrite=overwrite)}")
