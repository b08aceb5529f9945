"""``swisshaz verify``."""

from pathlib import Path
from typing import Annotated

import typer

from swiss_gsims.cli._shared import GROUND_MOTION, print_table

PANEL = GROUND_MOTION

_DEFAULT = "Default: OpenQuake's own for the Swiss models, 0.5 for others."
_HEADER = ("Table", "Result", "Values", "Allowed %", "Worst %", "At", "Expected", "Computed", "Verdict")


def command(
    gsim: Annotated[
        str, typer.Argument(metavar="GSIM", help="A name, or `'SwissEF13(region=foreland, stress=60)'`.")
    ],
    tables: Annotated[
        list[Path], typer.Argument(metavar="TABLE...", help="CSV files in OpenQuake's format.")
    ],
    tolerance: Annotated[
        float | None, typer.Option(metavar="PERCENT", help=f"Allowed error of the median. {_DEFAULT}")
    ] = None,
    sigma_tolerance: Annotated[
        float | None, typer.Option(metavar="PERCENT", help=f"Allowed error of σ, τ and φ. {_DEFAULT}")
    ] = None,
) -> None:
    """Check a ground-motion model against verification tables.

    Works for any GSIM that the engine knows. Exits with 1 if a value is outside the tolerance.
    """
    from swiss_gsims import verify

    checks = verify(gsim, *tables, tolerance=tolerance, sigma_tolerance=sigma_tolerance)
    rows = [
        (
            Path(check.table).name,
            check.result_type,
            f"{check.count:,}",
            f"{check.tolerance:g}",
            f"{check.discrepancy:.3f}",
            f"line {check.line}, {check.imt}",
            f"{check.expected:.5g}",
            f"{check.computed:.5g}",
            "passed" if check.passed else f"{check.failures:,} failed",
        )
        for check in checks
    ]
    print_table(gsim, _HEADER, rows)
    if not all(check.passed for check in checks):
        raise typer.Exit(1)
