"""``swisshaz diagnose``"""

from typing import TYPE_CHECKING, Annotated

import typer

from swiss_gsims.cli import _reading as reading
from swiss_gsims.cli._shared import SOURCES, OutputDirectory, Overwrite, print_table, progress_bars
from swiss_gsims.errors import InputError

if TYPE_CHECKING:
    from swiss_gsims.catalogue.diagnostics.diagnosis import Diagnosis

PANEL = SOURCES


def command(
    files: reading.Files,
    output: OutputDirectory,
    window: Annotated[int, typer.Option(min=50, metavar="N", help="Earthquakes in each window of Mc.")] = 500,
    day_hours: Annotated[
        str, typer.Option(metavar="FROM-TO", help="When blasts are fired, in mean solar time.")
    ] = "7-17",
    depth_min_magnitude: Annotated[
        float,
        typer.Option(
            min=-6, max=10, metavar="MW", help="The smallest earthquake in the depth distributions."
        ),
    ] = 2.5,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="The seed of the bootstrap.")] = 1,
    columns: reading.Columns = None,
    depth_unit: reading.DepthUnit = None,
    date_order: reading.DateOrder = None,
    magnitude_type: reading.MagnitudeType = None,
    treat_magnitudes: reading.TreatMagnitudes = None,
    encoding: reading.Encoding = None,
    accept_losses: reading.AcceptLosses = False,
    overwrite: Overwrite = False,
) -> None:
    """Check a catalogue: completeness over time, quarry blasts and depths.

    Writes tables and figures. Give the catalogue as it came, not declustered and with its blasts: the
    day-to-night test is then set beside the catalogue's own event types.
    """
    from swiss_gsims import diagnose

    options = reading.read_options(
        columns, depth_unit, date_order, magnitude_type, treat_magnitudes, encoding, None, accept_losses
    )
    with progress_bars() as progress:
        diagnosis = diagnose(
            *files,
            options=options,
            window=window,
            day_hours=_hours(day_hours),
            depth_min_magnitude=depth_min_magnitude,
            seed=seed,
            output=output,
            overwrite=overwrite,
            progress=progress,
        )
    reading.print_tallies(diagnosis.tallies)
    _print_summary(diagnosis)
    typer.echo(f"Wrote tables and figures to {output}")


def _hours(text: str) -> tuple[float, float]:
    try:
        start, end = map(float, text.split("-"))
    except ValueError:
        raise InputError(
            f"--day-hours: {text!r} is not a part of the day. Give two hours, such as 7-17."
        ) from None
    return start, end


def _print_summary(diagnosis: "Diagnosis") -> None:
    if mc := diagnosis.mc:
        shown = sorted({(len(mc.mc) - 1) * fifth // 5 for fifth in range(6)})
        rows = [
            [f"{mc.start[n]:.1f} to {mc.end[n]:.1f}", f"{mc.mc[n]:.2f} ± {mc.sigma[n]:.2f}"] for n in shown
        ]
        print_table("\nMagnitude of completeness", ["Years", "Mc (Mw)"], rows)
    if diagnosis.blasts:
        rows = [
            [kind, f"{tested:,}", f"{suspect:,}", f"{100 * suspect / tested:.0f} %"]
            for kind, tested, suspect in diagnosis.blasts.by_type()
        ]
        print_table("Day-to-night test", ["Event type", "Tested", "Suspect", "Share"], rows)
    if diagnosis.depths:
        rows = [
            [
                part.region,
                f"{len(part.depth):,}",
                f"{100 * part.shallow_share:.0f} %",
                f"{part.commonest[0]:g} km ({100 * part.commonest[1]:.0f} %)",
            ]
            for part in diagnosis.depths
        ]
        print_table("Depths", ["Region", "Earthquakes", "Above 9 km", "Commonest"], rows)
