"""``swisshaz hazard``"""

from pathlib import Path
from typing import Annotated

import typer

from swiss_gsims.cli._shared import HAZARD, LOADING, OutputDirectory, Overwrite, print_table, progress_bars

PANEL = HAZARD


def command(
    job_ini: Annotated[Path, typer.Argument(metavar="JOB.ini", help="A classical job, as for `oq engine`.")],
    output: OutputDirectory,
    exact: Annotated[
        bool,
        typer.Option("--exact", help="Sum every rupture, without lookup tables. Use it for a few sites."),
    ] = False,
    overwrite: Overwrite = False,
) -> None:
    """Compute a classical job with the fast integrator, and write the engine's export files.

    It takes the engine's sources, GSIMs, trees and site models, and names anything that it cannot compute.
    """
    with progress_bars() as progress:
        progress(LOADING, 0, 0)
        from swiss_gsims import compute_hazard
        from swiss_gsims.cli._summaries import summarise

        results = compute_hazard(job_ini, progress, exact=exact, output=output, overwrite=overwrite)
    if results.poes:
        print_table(*summarise(results, output))
    typer.echo(f"Wrote the results into {output}. `swisshaz report` makes a page of them.")
