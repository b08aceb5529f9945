"""The files that a model was made from, with their checksums."""

from pathlib import Path
from typing import Any

from swiss_gsims import __version__
from swiss_gsims.files.reference_data import locate
from swiss_gsims.provenance import file_record, legible, software
from swiss_gsims.seismicity.model_file.schema import ModelSpec


class Inputs:
    """Finds the files that a model names, and remembers them."""

    def __init__(self) -> None:
        self._records: dict[Path, dict[str, str]] = {}

    def use(self, file: Path | str) -> Path:
        """The path of a file, or of ``reference:NAME``."""
        path = file if isinstance(file, Path) else locate(file.removeprefix("reference:"))
        if path not in self._records:
            self._records[path] = file_record(path)
        return path

    def listing(self) -> list[dict[str, str]]:
        """Names and checksums."""
        return list(self._records.values())


def provenance(spec: ModelSpec, inputs: Inputs, findings: dict[str, Any]) -> dict[str, Any]:
    """All that is needed to make a model again, and what the fit found besides the rates, as JSON values."""
    return {
        "model": spec.name,
        "swiss_gsims": __version__,
        "fitted_with": software(),
        "seed": spec.seed,
        "inputs": inputs.listing(),
        "findings": _plain(findings),
        "settings": _plain(spec.model_dump(exclude_none=True)),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return legible(value.name) if isinstance(value, Path) else value
