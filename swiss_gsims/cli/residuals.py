"""``swisshaz residuals``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from swiss_gsims.cli._shared import GROUND_MOTION, OutputDirectory, Overwrite, print_table, progress_bars
from swiss_gsims.imt import imt_at

if TYPE_CHECKING:
    from swiss_gsims.calibration.residuals.analysis import MeasureResiduals

PANEL = GROUND_MOTION


def command(
    recordings: Annotated[
        Path,
        typer.Argument(
            metavar="RECORDINGS",
            help="A table with `event`, `station`, `mag` (Mw), distances in km, and motions such as `PGA` or "
            "`SA(0.2)` in g.",
        ),
    ],
    gsims: Annotated[
        list[str], typer.Argument(metavar="GSIM...", help="Engine GSIMs: `Name` or `Name(key=value)`.")
    ],
    output: OutputDirectory,
    overwrite: Overwrite = False,
) -> None:
    """Compare GSIMs with recordings: τ, φSS, a small-magnitude adjustment and a ranking.

    Writes `ranking.csv`, and for each GSIM a folder with its residuals by random effects, their standard
    deviations, a plot, and `small_magnitude.csv` for `SwissAdjusted`.
    """
    from swiss_gsims import analyse_residuals
    from swiss_gsims.calibration.residuals.analysis import shared_periods

    with progress_bars() as progress:
        analysis = analyse_residuals(recordings, gsims, output=output, overwrite=overwrite, progress=progress)
    models, ranks = analysis.models, analysis.ranking

    header = ["measure", "recordings", "bias", "τ", "φS2S", "φSS", "τ after eq. 4", "φSS after eq. 4"]
    for model in models:
        split = {period: measure for period, measure in model.by_period.items() if measure.partition}
        if split:
            print_table(model.name, header, ([imt_at(key), *_cells(split[key])] for key in split))
    print_table(
        f"Ranking on {', '.join(map(imt_at, shared_periods(models)))}; a smaller LLH is better",
        ["GSIM", "LLH", "weight", "mean residual"],
        ([row.name, f"{row.score:.3f}", f"{row.weight:.3f}", f"{row.bias:+.2f}"] for row in ranks),
    )
    typer.echo(f"Wrote {output}")


def _cells(measure: "MeasureResiduals") -> list[str]:
    values = []
    if parts := measure.partition:
        values += [parts.coefficients[0], parts.tau, parts.phi_s2s, parts.phi_ss]
    if fit := measure.small_magnitude:
        values += [fit.remainder.tau, fit.remainder.phi_ss]
    return [str(len(measure.total)), *(f"{value:.2f}" for value in values)]
