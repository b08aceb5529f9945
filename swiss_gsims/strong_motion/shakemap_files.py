"""Finding ShakeMap's input files, and reading their documents and numbers."""

import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lxml import etree

from swiss_gsims.errors import InputError
from swiss_gsims.files.text import decode, read_bytes
from swiss_gsims.files.xml import parse_xml

EVENT, RUPTURE = "event.xml", "rupture.json"

_STATION_FILES = "_dat.xml", "_dat.json", "stationlist.xml", "stationlist.json"
_MISSING = "", "null", "none", "nan"


def event_folders(root: Path) -> list[Path]:
    """The folders at or below ``root`` that define an earthquake, by name.

    ShakeMap keeps an event's inputs in ``current``, so its backups beside that and its products below it
    are passed over.
    """
    if not root.is_dir():
        raise InputError(f"{root}: is not a folder. Name one that holds {EVENT}.")
    found = sorted({path.parent for name in (EVENT, RUPTURE) for path in root.rglob(name)})
    events = [folder for folder in found if (folder / EVENT).is_file()]
    folders = [
        folder
        for folder in found
        if (folder in events or not set(folder.parents) & set(events))
        and (folder.name == "current" or folder.with_name("current") not in found)
    ]
    if not folders:
        raise InputError(f"{root}: has no {EVENT}, nor has any folder in it. Name a ShakeMap input folder.")
    return folders


def event_folder(root: Path) -> Path:
    """The one folder at or below ``root`` that defines an earthquake."""
    first, *others = event_folders(root)
    if others:
        raise InputError(
            f"{root}: holds {len(others) + 1} earthquakes. Name the folder of one, such as {first}."
        )
    return first


def station_files(folder: Path) -> list[Path]:
    """The station lists of an event's folder, by name."""
    return sorted(filter(is_station_file, folder.iterdir()))


def is_station_file(path: Path) -> bool:
    """Whether ShakeMap would take a file of this name for a station list."""
    return path.name.endswith(_STATION_FILES) and not path.name.startswith(".")


def is_document(path: Path) -> bool:
    """Whether a file is XML or JSON, and so no table."""
    return _first_sign(read_bytes(path)) in (b"<", b"{") or path.suffix.lower() == ".json"


def _first_sign(content: bytes) -> bytes:
    """The first character, whatever the encoding and its byte-order mark."""
    return content[:1024].translate(None, b"\x00\xef\xbb\xbf\xfe\xff").lstrip()[:1]


def read_document(path: Path) -> etree._Element | dict[str, Any]:
    """The root element of an XML file, or the object in a JSON file."""
    content = read_bytes(path)
    if _first_sign(content) != b"{" and path.suffix.lower() != ".json":
        return parse_xml(content, str(path), allow_doctype=True)
    try:
        document = json.loads(decode(content, str(path)))
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"{path}: is not valid JSON ({error}). Check that the file is whole.") from None
    if not isinstance(document, dict):
        raise InputError(f"{path}: is not GeoJSON. Give a FeatureCollection, as ShakeMap writes it.")
    return document


def number(
    fields: Mapping[str, Any],
    key: str,
    where: str,
    low: float = -math.inf,
    high: float = math.inf,
    *,
    default: float | None = None,
) -> float:
    """An attribute as a number from ``low`` to ``high``. Without a ``default`` it must be there."""
    text = str(fields.get(key)).strip()
    if text.lower() in _MISSING:
        if default is None:
            raise InputError(f"{where}: has no {key}. Add it.")
        return default
    try:
        value = float(text)
    except ValueError:
        raise InputError(f"{where}: {key} {text[:40]!r} is not a number. Write it as in 7.5.") from None
    if not (low <= value <= high and math.isfinite(value)):
        raise InputError(f"{where}: {key} {text[:40]!r} is out of range. Check the value and its unit.")
    return value


def position(fields: Mapping[str, Any], where: str) -> tuple[float, float]:
    """Longitude and latitude, in degrees."""
    return number(fields, "lon", where, -180, 180), number(fields, "lat", where, -90, 90)
