"""The table of Vs-κ factors, and the record of its derivation that lies beside it.

The table is plain ``period,low,mid,high``, so the host that it belongs to is kept in the record.
"""

import json
from pathlib import Path
from typing import Any

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.by_period import read_by_period
from swiss_gsims.files.text import read_text

RECORD_VERSION = 1
FACTOR_RANGE = (0.001, 100.0)


def read_factors(path: str | Path, level: str) -> tuple[Floats, Floats]:
    """The periods, and the factors in the column ``level``."""
    periods, table = read_by_period(path, [level], ["low", "mid", "high"])
    return periods, table.numbers(level, low=FACTOR_RANGE[0], high=FACTOR_RANGE[1])


def record_path(table: Path) -> Path:
    """Where the record of ``table`` lies."""
    return table.with_name(f"{table.stem}.derivation.json")


def read_record(table: Path) -> dict[str, Any] | None:
    """The record beside ``table``, if there is one."""
    path = record_path(table)
    if not path.is_file():
        return None
    text = read_text(path)
    try:
        record = json.loads(text)
        if record["version"] <= RECORD_VERSION:
            return {"gsim": str(record["gsim"])} | {
                key: float(record[key]) for key in ("host_vs30", "target_vs30")
            }
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(f"{path}: is damaged. Run `swisshaz adjust` again, or delete the file.") from None
    raise InputError(f"{path}: was written by a newer release. Upgrade swiss-gsims.")
