"""``swisshaz residuals``."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from swiss_gsims.cli._shared import GROUND_MOTION, OutputDirectory, Overwrite, print_table, progress_bars
from swiss_gsims.imt import imt_at

if TYPE_CHECKING:
    from swiss_gsims.calibration.residuals.analysis import MeasureResiduals, Rank

PANEL = GROUND_MOTION


def command(
    recordings: Annotated[
        Path,
        typer.Argument(
            metavar="RECORDINGS",
            help="A tree of ShakeMap input folders, an ESM flatfile, or a table with `event`, `station`, "
            "`mag` (Mw), distances in km, and motions such as `PGA` or `SA(0.2)` in g.",
        ),
    ],
    output: OutputDirectory,
    gsims: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[GSIM...]",
            help="Engine GSIMs: `Name` or `Name(key=value)`. Default: the models of the Swiss logic tree.",
        ),
    ] = None,
    catalogue: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Take Mw and the hypocentres from this catalogue.")
    ] = None,
    only_mw: Annotated[
        bool, typer.Option("--only-mw", help="Leave out earthquakes whose magnitude is not known to be Mw.")
    ] = False,
    max_distance: Annotated[
        float | None, typer.Option(metavar="KM", help="Leave out recordings beyond this rupture distance.")
    ] = None,
    amplification: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A map of intensity increments to take off the recordings."),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Compare GSIMs with recordings: τ, φSS, station terms, a small-magnitude adjustment and a ranking.

    Writes `ranking.csv`, and for each GSIM a folder with its residuals by random effects, their standard
    deviations, a plot, `station_terms.csv` for `swisshaz scenario` and `small_magnitude.csv` for
    `SwissAdjusted`.
    """
    from swiss_gsims import analyse_residuals
    from swiss_gsims.calibration.residuals.analysis import shared_periods

    with progress_bars() as progress:
        analysis = analyse_residuals(
            recordings,
            gsims or None,
            catalogue=catalogue,
            only_mw=only_mw,
            max_distance=max_distance,
            amplification=amplification,
            output=output,
            overwrite=overwrite,
            progress=progress,
        )
    header = ["IMT", "recordings", "bias", "τ", "φS2S", "φSS"]
    for model in analysis.models:
        if split := {period: measure for period, measure in model.by_period.items() if measure.partition}:
            fitted = any(measure.small_magnitude for measure in split.values())
            rows = ([imt_at(period), *_cells(measure)] for period, measure in split.items())
            print_table(model.name, header + fitted * ["τ after eq. 4", "φSS after eq. 4"], rows)
    _print_ranking(analysis.ranking, ", ".join(map(imt_at, shared_periods(analysis.models))))
    typer.echo(f"Wrote {output}")


def _print_ranking(ranks: "list[Rank]", imts: str) -> None:
    columns = {
        "LLH": [row.score for row in ranks],
        "weight": [row.weight for row in ranks],
        "mean residual": [row.bias for row in ranks],
        "LLH without station terms": [row.single_station_score for row in ranks],
        "its weight": [row.single_station_weight for row in ranks],
        "weight in the tree": [row.tree_weight for row in ranks],
    }
    known = {name: values for name, values in columns.items() if not math.isnan(values[0])}
    rows = ([row.name, *(f"{values[at]:.3f}" for values in known.values())] for at, row in enumerate(ranks))
    print_table(f"Ranking on {imts}; a smaller LLH is better", ["GSIM", *known], rows)


def _cells(measure: "MeasureResiduals") -> list[str]:
    values = []
    if parts := measure.partition:
        values += [parts.coefficients[0], parts.tau, parts.phi_s2s, parts.phi_ss]
    if fit := measure.small_magnitude:
        values += [fit.remainder.tau, fit.remainder.phi_ss]
    return [str(len(measure.total)), *(f"{value:.2f}" for value in values)]
