"""The options and the summary of the commands that read catalogues."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.errors import InputError

if TYPE_CHECKING:
    from swiss_gsims.catalogue.events import Tally


def _option(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel="If a file is ambiguous")


Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...",
        help="CSV, FDSN text, QuakeML, xlsx, JSON, ZMAP, NDK or ISF. Put the best catalogue first.",
    ),
]
Columns = Annotated[
    list[str] | None,
    _option("--columns", "KEY=NAME,...", "Name columns that are not recognised: `magnitude=Mag2,time=When`."),
]
DepthUnit = Annotated[
    str | None, _option("--depth-unit", "km|m", "The unit of depths, if the file states none or a wrong one.")
]
DateOrder = Annotated[str | None, _option("--date-order", "dmy|mdy", "How to read `01/02/2003`.")]
MagnitudeType = Annotated[
    str | None, _option("--magnitude-type", "Mw|ML", "The scale of magnitudes without a type.")
]
TreatMagnitudes = Annotated[
    list[str] | None,
    _option(
        "--treat-magnitudes", "TYPE=Mw|ML|drop,...", "Take a type as Mw or ML, or drop it: `mb=Mw,Md=drop`."
    ),
]
Encoding = Annotated[
    str | None, _option("--encoding", "NAME", "The code page of a file that is not Unicode.")
]
AcceptLosses = Annotated[
    bool,
    typer.Option(
        "--accept-losses",
        help="Go on even if a rule drops a third of the rows, or the largest events.",
        rich_help_panel="If a file is ambiguous",
    ),
]

_SCALES = {"mw": "Mw", "ml": "ML", "drop": "drop"}


def read_options(
    columns: list[str] | None,
    depth_unit: str | None,
    date_order: str | None,
    magnitude_type: str | None,
    treat_magnitudes: list[str] | None,
    encoding: str | None,
    keep_types: list[str] | None,
    accept_losses: bool,
) -> ReadOptions:
    """The options as typed, which `ReadOptions` checks."""
    treatments = _pairs("--treat-magnitudes", treat_magnitudes)
    typed: dict[str, Any] = {
        "accept_losses": accept_losses,
        "depth_unit": depth_unit and depth_unit.lower(),
        "date_order": date_order and date_order.lower(),
        "magnitude_type": magnitude_type and _SCALES.get(magnitude_type.lower(), magnitude_type),
        "treat_magnitudes": {name: _SCALES.get(how.lower(), how) for name, how in treatments.items()},
    }
    return ReadOptions(
        _pairs("--columns", columns), keep_types=_items(keep_types), encoding=encoding, **typed
    )


def print_tallies(tallies: Sequence["Tally"]) -> None:
    """Say how each file was read, and what became of its rows."""
    for tally in tallies:
        typer.echo(f"{tally.origin}: {tally.rows:,} rows, {tally.kept:,} kept")
        for note in tally.notes:
            typer.echo(f"  {note}")
        for reason, count in tally.dropped.items():
            typer.echo(f"  {count:>7,} dropped: {reason}")


def _items(values: list[str] | None) -> tuple[str, ...]:
    return tuple(item.strip() for value in values or [] for item in value.split(",") if item.strip())


def _pairs(flag: str, values: list[str] | None) -> dict[str, str]:
    for item in _items(values):
        if "=" not in item:
            raise InputError(f"{flag}: {item!r} has no equals sign. Write pairs such as a=b,c=d.")
    return {key.strip(): value.strip() for key, _, value in (item.partition("=") for item in _items(values))}
