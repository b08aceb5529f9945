"""``swisshaz catalogue``"""

from typing import Annotated

import typer

from swiss_gsims.cli import _reading as reading
from swiss_gsims.cli._shared import SOURCES, OutputFile, progress_bars

PANEL = SOURCES


def command(
    files: reading.Files,
    output: OutputFile,
    decluster: Annotated[
        bool, typer.Option("--decluster", help="Keep only mainshocks (Gardner-Knopoff, Grünthal's windows).")
    ] = False,
    keep_types: Annotated[
        list[str] | None,
        typer.Option(metavar="TYPE,...", help="Event types to keep beside earthquakes: `induced`, or `all`."),
    ] = None,
    columns: reading.Columns = None,
    depth_unit: reading.DepthUnit = None,
    date_order: reading.DateOrder = None,
    magnitude_type: reading.MagnitudeType = None,
    treat_magnitudes: reading.TreatMagnitudes = None,
    encoding: reading.Encoding = None,
    accept_losses: reading.AcceptLosses = False,
) -> None:
    """Merge catalogues into one CSV of earthquakes in Mw.

    The output is in time order, in the columns of the engine's hmtk, with depths in km. An event that
    several files list is taken from the first. Every dropped row is counted by reason.
    """
    import swiss_gsims
    from swiss_gsims.catalogue.magnitudes import ASSUMED_MW

    options = reading.read_options(
        columns, depth_unit, date_order, magnitude_type, treat_magnitudes, encoding, keep_types, accept_losses
    )
    with progress_bars() as progress:
        events = swiss_gsims.read_catalogue(*files, options=options, progress=progress)
        kept = swiss_gsims.decluster(events, progress=progress) if decluster else events
        swiss_gsims.write_catalogue(kept, output)
    reading.print_tallies(events.tallies)
    if decluster:
        typer.echo(f"Declustering dropped {len(events) - len(kept):,} foreshocks and aftershocks.")
    typer.echo(
        f"Wrote {len(kept):,} events, {kept.year.min()} to {kept.year.max()}, "
        f"Mw {kept.magnitude.min():.1f} to {kept.magnitude.max():.1f}, to {output}"
    )
    if assumed := (kept.original_type == ASSUMED_MW).sum():
        typer.echo(f"Caution: Mw is only assumed for {assumed:,} of them, because the file gives no type.")
