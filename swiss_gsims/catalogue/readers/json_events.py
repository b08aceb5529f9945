"""Events in JSON: a list, one event a line, EPICA's file, or GeoJSON points."""

import json
import re
from typing import Any

import numpy as np

from swiss_gsims.catalogue.readers.listing import Listing
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.rows import cell_text

EPICA = "read as EPICA: magnitudes are Mw"

_MAX_KEYS = 1000


def is_json(start: str) -> bool:
    """Whether text that starts so is JSON, or meant to be."""
    return bool(re.match(r"\s*(//.*\s*|/\*.*\s*)?(\{|\[\s*[{\[\]])", start))


def read_json(text: str, origin: str) -> Listing:
    """The events, numbered from 1."""
    document = _parse_json(text, origin)
    records, notes = _json_records(document, origin), []
    if isinstance(document, dict) and "EPICA" in str(document.get("meta", "")).upper():
        records, notes = [{"magtype": "Mw"} | record for record in records], [EPICA]
    header = list(dict.fromkeys(key for record in records for key in record))[:_MAX_KEYS]
    rows = ([cell_text(record.get(key)) for key in header] for record in records)
    return Listing(header, list(enumerate(rows, start=1)), notes)


def _parse_json(text: str, origin: str) -> Any:
    """One JSON document, or one event a line."""
    try:
        if re.match(r"\s*\{.*\}\s*\n\s*\{", text):
            return json.loads("[" + re.sub(r"\}(?=\s*\n\s*\{)", "},", text) + "]", object_pairs_hook=_object)
        return json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{origin}, line {error.lineno}: is not valid JSON ({error.msg}, column {error.colno}). "
            "Check that the file is whole, with double quotes, no comments and no trailing commas."
        ) from None
    except (RecursionError, ValueError) as error:
        raise InputError(f"{origin}: cannot be read as JSON ({error}). Export it again.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object with keys in one spelling, so that they match from one event to the next."""
    record: dict[str, Any] = {}
    for key, value in pairs:
        if (
            record.setdefault(key.strip().lower(), value) is not value
            and record[key.strip().lower()] != value
        ):
            raise ValueError(f"the key {key!r} is given twice, with different values")
    return record


def _json_records(document: Any, origin: str) -> list[dict[str, Any]]:
    """The events of a list, of an object with one list (as EPICA's), or of GeoJSON."""
    events = document
    if isinstance(document, dict):
        lists = [value for value in document.values() if isinstance(value, list) and value]
        lists = [value for value in lists if isinstance(value[0], dict)]
        events = document.get("events") or document.get("features") or (lists[0] if len(lists) == 1 else None)
    if not isinstance(events, list) or not events:
        raise InputError(f'{origin}: holds no list of events. Give a JSON list, or one under "events".')
    for number, event in enumerate(events, start=1):
        if not isinstance(event, dict):
            raise InputError(f"{origin}, event {number}: is not a JSON object. Give its values by name.")
    return [_from_feature(event) if "geometry" in event else event for event in events]


def _from_feature(feature: dict[str, Any]) -> dict[str, Any]:
    geometry, properties = feature["geometry"], feature.get("properties")
    record = {"id": feature.get("id")} | (properties if isinstance(properties, dict) else {})
    point = geometry.get("coordinates") if isinstance(geometry, dict) else None
    if isinstance(point, list):
        axes = ["longitude", "latitude"] if "depth" in record else ["longitude", "latitude", "depth"]
        record |= dict(zip(axes, point, strict=False))
    milliseconds = record.get("time")  # since 1970, as the USGS writes it
    if isinstance(milliseconds, int) and 1e10 < abs(milliseconds) < 1e14:
        record["time"] = np.datetime64(milliseconds, "ms")
    return record
