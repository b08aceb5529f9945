"""Reading a model file: TOML, laid over its base, with paths relative to the file that names them."""

from pathlib import Path
from typing import Any

from swiss_gsims.errors import InputError
from swiss_gsims.files.text import tidy
from swiss_gsims.files.toml import read_toml, validate
from swiss_gsims.provenance import legible
from swiss_gsims.seismicity.model_file.schema import SWITZERLAND, VERSION, ModelSpec

DATA = Path(__file__).resolve().parents[2] / "data"
PRESETS = {name: DATA / f"{name}.toml" for name in ("swiss", "refit", "refit2022", "published")}
MAX_BASES = 10

_PATH_KEYS = {"file", "area", "moho", "mechanisms"}


def read_model_file(path: Path) -> tuple[ModelSpec, list[Path]]:
    """The model that a file describes, and the files that make up the description: itself and its bases."""
    content, files = _with_bases(path, MAX_BASES)
    return validate(ModelSpec, content, path), files


def catalogue_model(path: Path) -> tuple[ModelSpec, list[Path]]:
    """The model of a bare catalogue: the preset ``swiss`` with this one file."""
    content, files = _with_bases(PRESETS["swiss"], MAX_BASES)
    content |= {"name": _name_of(path), "catalogues": {"file": {"file": path}}}
    return validate(ModelSpec, content, path), files


def extended_refit(path: Path) -> tuple[ModelSpec, list[Path]]:
    """The refit on all its years, with one more catalogue.

    That counts only in and near Switzerland: national catalogues thin out abroad, within their own box.
    """
    content, files = _with_bases(PRESETS["refit2022"], MAX_BASES)
    added = {"file": path, "within": {"area": SWITZERLAND, "margin_km": 10}}
    changes = {"name": f"refit+{_name_of(path)}"[:100], "catalogues": {"added": added}}
    return validate(ModelSpec, _laid_over(content, changes), path), files


def _with_bases(path: Path, room: int) -> tuple[dict[str, Any], list[Path]]:
    content = {"name": _name_of(path)} | _with_paths(read_toml(path, VERSION), path.parent)
    if (base := content.pop("base", None)) is None:
        return content, [path]
    if not isinstance(base, str) or not (base in PRESETS or base.lower().endswith(".toml")):
        raise InputError(f"{path}, key base: is {base!r}. Give {', '.join(PRESETS)} or a .toml file.")
    if not room:
        raise InputError(f"{path}, key base: the bases go round in a circle. Remove one.")
    below, files = _with_bases(PRESETS.get(base) or _beside(path.parent, base), room - 1)
    if "completeness" in content:
        _drop_completeness(below, content)
    if "period" not in content and _outgrows(below.get("period"), content):
        below.pop("period", None)
    return _laid_over(below, content), [path, *files]


def _outgrows(period: Any, content: dict[str, Any]) -> bool:
    """Whether a file chooses catalogues or years that its base's ``period`` would silently cut."""
    catalogues = content.get("catalogues")
    tables = catalogues.values() if isinstance(catalogues, dict) else ()
    keys = {key for table in tables if isinstance(table, dict) for key in table}
    if "last_year" in content or keys & {"file", "years", "coverage"}:
        return True
    steps = [content.get(key) for key in ("completeness", "local_completeness", "smoothed")]
    last = period.get("rates_to") if isinstance(period, dict) else None
    return isinstance(last, int) and _latest_step(steps) > last


def _latest_step(value: Any) -> int:
    """The latest year of all ``[year, magnitude]`` in nested tables."""
    match value:
        case [int(year), int() | float()]:
            return year
        case dict():
            return _latest_step(list(value.values()))
        case list():
            return max(map(_latest_step, value), default=0)
    return 0


def _drop_completeness(base: dict[str, Any], changes: dict[str, Any]) -> None:
    """A new table of completeness also replaces the base's variants of the old one."""
    for inner, outer, key in (
        (base, changes, "local_completeness"),
        (base.get("smoothed"), changes.get("smoothed"), "completeness"),
        (base.get("smoothed"), changes.get("smoothed"), "map_completeness"),
    ):
        if isinstance(inner, dict) and not (isinstance(outer, dict) and outer.get(key) is False):
            inner.pop(key, None)


def _laid_over(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """Tables merge key by key, any other value replaces the base's, and ``false`` removes it."""
    merged = dict(base)
    for key, value in changes.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = _laid_over(base[key], value)
        elif value is False and not isinstance(base.get(key, True), bool):
            del merged[key]
        else:
            merged[key] = value
    return merged


def _with_paths(value: Any, folder: Path, key: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _with_paths(item, folder, name) for name, item in value.items()}
    if isinstance(value, list):
        return [_with_paths(item, folder) for item in value]
    is_path = key in _PATH_KEYS and isinstance(value, str)
    if is_path and not value.startswith("reference:") and (key, value) != ("area", SWITZERLAND):
        return _beside(folder, value)
    return value


def _beside(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/").replace("\0", "")


def _name_of(path: Path) -> str:
    return tidy(legible(path.stem))[:100] or "model"
