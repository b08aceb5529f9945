"""Each format of catalogue file as one kind of table."""

import json
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from swiss_gsims.catalogue.columns.names import COLUMNS
from swiss_gsims.catalogue.options import ReadOptions, spelt
from swiss_gsims.catalogue.readers.quakeml import HEADER, quakeml_rows
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import Layout
from swiss_gsims.files.tabular.rows import cell_text, is_workbook
from swiss_gsims.files.tabular.table import Table
from swiss_gsims.files.text import decode, read_bytes
from swiss_gsims.files.xml import parse_xml

_DECLARATION = re.compile(r"<\?xml[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
_MAGNITUDE_TYPE = re.compile(r"m([wlsbd]\w{0,2})?", re.IGNORECASE)
_MAX_KEYS = 1000


def read_event_table(path: Path, options: ReadOptions) -> Table:
    """The rows of a catalogue file, whose content tells its format."""
    table = _read_any_format(path, options)
    mend = f"Rename one, or give KEY=NAME for {spelt('columns')}"
    # A column that is merely called "type" may hold either kind.
    kinds = set(table.text("event_type")) - {""}
    if "magnitude_type" not in table and kinds and all(map(_MAGNITUDE_TYPE.fullmatch, kinds)):
        keys = {key: "magnitude_type" if key == "event_type" else key for key in table.names}
        names = {keys[key]: name for key, name in table.names.items()}
        table = replace(table, names=names, cells={keys[key]: cells for key, cells in table.cells.items()})
    return replace(table, column_mend=mend)


def _read_any_format(path: Path, options: ReadOptions) -> Table:
    content, origin = read_bytes(path), str(path)
    layout = Layout(COLUMNS, options.columns)
    if is_workbook(content):
        return layout.parse(content, origin)
    declared = _DECLARED_ENCODING.match(content)
    text = decode(content, origin, options.encoding or (declared[1].decode() if declared else None))
    if re.match(r"\s*<", text):
        root = parse_xml(_DECLARATION.sub("", text, count=1).encode(), origin)
        if not (events := list(quakeml_rows(root, origin))):
            raise InputError(f"{origin}: has no <event>. Widen the query that made it.")
        return layout.from_rows(list(HEADER), events, origin)
    if re.match(r"\s*(//.*\s*|/\*.*\s*)?(\{|\[\s*[{\[\]])", text):
        records = _json_records(_parse_json(text, origin), origin)
        header = list(dict.fromkeys(key for record in records for key in record))[:_MAX_KEYS]
        rows = ([cell_text(record.get(key)) for key in header] for record in records)
        return layout.from_rows(header, enumerate(rows, start=1), origin, "event")
    return layout.from_text(text, origin)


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
    events, implied = document, {}
    if isinstance(document, dict):
        lists = [value for value in document.values() if isinstance(value, list) and value]
        lists = [value for value in lists if isinstance(value[0], dict)]
        events = document.get("events") or document.get("features") or (lists[0] if len(lists) == 1 else None)
        if "EPICA" in str(document.get("meta", "")).upper():
            implied = {"magtype": "Mw"}
    if not isinstance(events, list) or not events:
        raise InputError(f'{origin}: holds no list of events. Give a JSON list, or one under "events".')
    for number, event in enumerate(events, start=1):
        if not isinstance(event, dict):
            raise InputError(f"{origin}, event {number}: is not a JSON object. Give its values by name.")
    return [implied | (_from_feature(event) if "geometry" in event else event) for event in events]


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
