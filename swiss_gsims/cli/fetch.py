"""``swisshaz fetch``"""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Any

import typer

from swiss_gsims.cli._shared import SOURCES, parse_numbers, progress_bars
from swiss_gsims.errors import InputError

PANEL = SOURCES

_QUERY: dict[str, Any] = {"rich_help_panel": "Querying an FDSN event service"}
_TIME: dict[str, Any] = {"formats": ["%Y-%m-%d", "%Y-%m-%dT%H:%M:%S"], "metavar": "YYYY-MM-DD", **_QUERY}


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Reference files or folders. Default: all."),
    ] = None,
    show: Annotated[
        bool, typer.Option("--list", help="List the files and where they are; fetch nothing.")
    ] = False,
    fdsn: Annotated[str | None, typer.Option(metavar="URL", help="The service's address.", **_QUERY)] = None,
    start: Annotated[datetime | None, typer.Option(help="The start of the period, in UTC.", **_TIME)] = None,
    end: Annotated[
        datetime | None, typer.Option(help="The end of the period. Default: now.", **_TIME)
    ] = None,
    box: Annotated[
        str | None, typer.Option(metavar="W,S,E,N", help="The area, in degrees.", **_QUERY)
    ] = None,
    min_magnitude: Annotated[
        float | None,
        typer.Option(metavar="M", help="The smallest magnitude, on the service's scale.", **_QUERY),
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="How long to wait for an answer.", **_QUERY)
    ] = 120,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="The CSV file to write.", **_QUERY)
    ] = None,
) -> None:
    """Download the public reference data, or events from an FDSN service.

    Reference files go into your cache and are checked by SHA-256. A file in the folder that `SWISSHAZ_DATA`
    names is used instead.
    """
    if fdsn is None:
        if any(option is not None for option in (start, end, box, min_magnitude, output)):
            raise InputError(
                "--start, --end, --box, --min-magnitude and -o belong to a query. Add --fdsn URL."
            )
        _fetch_files(names or [], download=not show)
    elif names or show or start is None or output is None:
        raise InputError("--fdsn: give it with --start and -o, and without NAME or --list.")
    else:
        from swiss_gsims import fetch_events

        with progress_bars() as progress:
            count = fetch_events(
                fdsn,
                output=output,
                start=start,
                end=end,
                box=None if box is None else parse_numbers("--box", box, "west,south,east,north"),
                min_magnitude=min_magnitude,
                timeout=timeout,
                progress=progress,
            )
        typer.echo(
            f"Wrote {count:,} events to {output}. `swisshaz catalogue` turns them into earthquakes in Mw."
        )


def _fetch_files(names: list[str], *, download: bool) -> None:
    from swiss_gsims import fetch

    with progress_bars() as progress:
        paths = fetch(*names, download=download, progress=progress)
    for name, path in paths.items():
        typer.echo(path if download else f"{name}: {path or 'not fetched'}")
