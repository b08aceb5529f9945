"""``swisshaz adjust``."""

import json
from typing import Annotated

import typer

from swiss_gsims.cli._shared import GROUND_MOTION, OutputFile, Overwrite, print_table, progress_bars
from swiss_gsims.errors import InputError

PANEL = GROUND_MOTION
_PROFILE = "`swiss-rock`, `generic-rock`, or a table of layers: `thickness` (m), `vs` (m/s), maybe `density`."
_SHOWN_PERIODS = (0, 0.05, 0.1, 0.2, 0.5, 1, 2)


def command(
    gsim: Annotated[str, typer.Argument(metavar="GSIM", help="An engine GSIM: `Name` or `Name(key=value)`.")],
    output: OutputFile,
    target_profile: Annotated[str, typer.Option(metavar="PROFILE", help=_PROFILE)] = "swiss-rock",
    target_kappa: Annotated[
        list[float] | None,
        typer.Option(
            metavar="S", help="The target's κ0; repeat it for more cases. Default: both Swiss relations."
        ),
    ] = None,
    host_vs30: Annotated[
        float | None,
        typer.Option(
            metavar="M/S",
            help="The Vs30 to evaluate the GSIM at. Default: 620, or the GSIM's own or published rock.",
        ),
    ] = None,
    host_profile: Annotated[
        str | None,
        typer.Option(
            metavar="PROFILE", help="The host's profile. Default: both named profiles, at the host's Vs30."
        ),
    ] = None,
    host_kappa: Annotated[
        list[float] | None,
        typer.Option(
            metavar="S", help="The host's κ0; repeat it for more cases. Default: from the GSIM's spectrum."
        ),
    ] = None,
    kappa_band: Annotated[
        tuple[float, float], typer.Option(metavar="LOW HIGH", help="The band in Hz in which κ0 is measured.")
    ] = (10.0, 20.0),
    method: Annotated[
        str, typer.Option(metavar="sh|quarter-wavelength", help="How the amplification is computed.")
    ] = "sh",
    mw: Annotated[
        list[float] | None,
        typer.Option(metavar="M", help="The scenario's magnitude; repeat it to average. Default: 6."),
    ] = None,
    distance: Annotated[
        list[float] | None,
        typer.Option(
            metavar="KM", help="The scenario's Joyner-Boore distance; repeat it to average. Default: 10."
        ),
    ] = None,
    context: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=NUMBER", help="A further site or rupture parameter that the GSIM needs."),
    ] = None,
    overwrite: Overwrite = False,
) -> None:
    """Derive Vs-κ factors that take a GSIM to the Swiss reference rock, or to your own site.

    Writes `period,low,mid,high` with PGA as period 0, and beside it a plot and a record of the derivation.
    `SwissAdjusted` applies the table in a logic tree.
    """
    if output.suffix.lower() != ".csv":
        raise InputError(f"{output}: the factors are written as CSV. Give a name that ends in .csv.")
    parameters = dict(map(_named_number, context or ()))
    with progress_bars() as progress:
        progress("Deriving the factors", 0, 0)
        from swiss_gsims import derive_vs_kappa, write_derivation
        from swiss_gsims.gsim.adjustments.factor_file import record_path

        derivation = derive_vs_kappa(
            gsim,
            host_vs30=host_vs30,
            host_profile=host_profile,
            host_kappas=host_kappa or (),
            target_profile=target_profile,
            target_kappas=target_kappa or (),
            magnitudes=mw or (6.0,),
            distances=distance or (10.0,),
            kappa_band=kappa_band,
            method=method,
            context=parameters,
        )
        write_derivation(derivation, output, figure=True, overwrite=overwrite)
    paths = output, record_path(output), output.with_suffix(".png")

    rows = (
        [
            f"{period:g}" if period else "PGA",
            *(f"{values[row]:.3f}" for values in derivation.factors.values()),
        ]
        for row, period in enumerate(derivation.periods)
        if period in _SHOWN_PERIODS
    )
    target = derivation.target
    title = f"From Vs30 {derivation.host_vs30:g} m/s to {target.name}, {target.vs30:.0f} m/s"
    print_table(
        f"{title}; κ0 of the spectrum is {derivation.measured_kappa:.4f} s",
        ["period (s)", *derivation.factors],
        rows,
    )
    typer.echo(f"Wrote {', '.join(map(str, paths))}. In a logic tree beside them:\n\n[SwissAdjusted]")
    branch = {
        "gsim": derivation.gsim,
        "host_vs30": derivation.host_vs30,
        "vs_kappa_file": output.name,
        "vs_kappa": "mid",
    }
    if target_profile != "swiss-rock":
        branch["target_vs30"] = round(target.vs30)
    for key, value in branch.items():
        typer.echo(f"{key} = {json.dumps(value, ensure_ascii=False)}")


def _named_number(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        return name.strip(), float(value)
    except ValueError:
        raise InputError(f"--context {text!r} cannot be read. Write it as, say, z1pt0=100.") from None
