"""Outlines of area zones from GeoJSON, NRML or a table of labelled cells."""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry import shape

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.text import read_text
from swiss_gsims.files.xml import read_xml
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, looks_swiss, read_coordinates, swiss_to_wgs84
from swiss_gsims.seismicity.cells import MAX_CELLS, cells_at
from swiss_gsims.seismicity.model_file.schema import plain_name

Outlines = Iterator[tuple[str, shapely.Geometry]]

_NAME_KEYS = ("zone", "name", "id")


def read_zones(path: Path, name_key: str | None = None) -> dict[str, shapely.Geometry]:
    """Each zone's outline in degrees. ``name_key`` is the property, attribute or column with its name."""
    readers = {".geojson": _geojson, ".json": _geojson, ".xml": _nrml, ".nrml": _nrml}
    parts = defaultdict(list)
    for name, outline in readers.get(path.suffix.lower(), _labelled_cells)(path, name_key):
        parts[plain_name(name)].append(in_degrees(outline, f"{path}, zone {name!r}"))
    if not parts:
        raise InputError(f"{path}: has no zones. It needs polygons, area sources or labelled cells.")
    return {name: shapely.union_all(outlines) for name, outlines in parts.items()}


def grid_spacing(lon: Floats, lat: Floats, origin: object) -> float:
    """The step of the square grid that the points lie on."""
    steps = np.concatenate([np.diff(np.unique(values.round(4))) for values in (lon, lat)])
    spacing = round(float(np.median(steps[steps < 1.5 * steps.min()])), 4) if len(steps) else 0
    if spacing < 0.005 or np.abs(steps / spacing - np.round(steps / spacing)).max() > 0.05:
        raise InputError(f"{origin}: its points are not on a regular grid. Give cell centres in degrees.")
    if len(np.unique(np.column_stack([lon, lat]).round(4), axis=0)) < len(lon):
        raise InputError(f"{origin}: lists a cell twice. Keep one row for each cell.")
    if np.ptp(lon) * np.ptp(lat) / spacing**2 > 8 * MAX_CELLS:
        raise InputError(f"{origin}: spans more than {8 * MAX_CELLS:,} cells. Cut it to the model's area.")
    return spacing


def read_features(path: Path) -> Iterator[tuple[str, shapely.Geometry, dict[str, Any]]]:
    """Each GeoJSON feature: its place for messages, outline and properties, with keys in lower case."""
    try:
        document = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not JSON ({error.msg}). Check the file.") from None
    except RecursionError:
        raise InputError(f"{path}: is nested too deeply to be GeoJSON. Check the file.") from None
    features = document.get("features", [document]) if isinstance(document, dict) else None
    for number, feature in enumerate(features if isinstance(features, list) else [], 1):
        try:
            with np.errstate(invalid="ignore"):  # a NaN is refused below, with its place
                outline = shape(feature.get("geometry", feature))
            properties = {"id": feature.get("id")} | {
                key.lower(): value for key, value in (feature.get("properties") or {}).items()
            }
        except (AttributeError, LookupError, TypeError, ValueError, shapely.errors.ShapelyError):
            raise InputError(f"{path}, feature {number}: is not a GeoJSON polygon. Check it.") from None
        yield f"{path}, feature {number}", outline, properties


def _geojson(path: Path, name_key: str | None) -> Outlines:
    for number, (where, outline, properties) in enumerate(read_features(path), 1):
        yield _name(properties, name_key, where) or f"feature {number}", outline


def _nrml(path: Path, name_key: str | None) -> Outlines:
    for source in read_xml(path).iterfind(".//{*}areaSource"):
        where = f"{path}, line {source.sourceline}"
        try:
            corners = np.array((source.findtext(".//{*}posList") or "").split(), float).reshape(-1, 2)
            outline = shapely.Polygon(corners)
        except (ValueError, shapely.errors.ShapelyError):
            raise InputError(f"{where}: posList must hold three or more pairs of lon and lat.") from None
        attributes = {str(key).lower(): value for key, value in source.attrib.items()}
        yield _name(attributes, name_key or "id", where), outline


def _labelled_cells(path: Path, name_key: str | None) -> Outlines:
    columns = {**COORDINATE_COLUMNS, "zone": "zone zona zone_id name id"}
    table = read_table(path, columns, required=["zone"], mapping={"zone": name_key} if name_key else None)
    lon, lat = read_coordinates(table)
    spacing = grid_spacing(lon, lat, path)
    corner = np.array([lon.min(), lat.min()]) - spacing / 2
    cells = cells_at(lon - corner[0], lat - corner[1], spacing)
    labels = np.array([_label(text) for text in table.text("zone")])
    for name in sorted(set(labels.tolist()) - {""}, key=lambda name: (len(name), name)):
        yield (
            name,
            shapely.transform(cells.subset(labels == name).outline(), lambda xy: (xy + corner).round(6)),
        )


def _name(properties: dict[str, Any], name_key: str | None, where: str) -> str:
    for key in [name_key.lower()] if name_key else _NAME_KEYS:
        if properties.get(key) not in (None, ""):
            return _label(str(properties[key]))
    if name_key:
        raise InputError(f"{where}: has no {name_key!r}. Set name_key to one of {sorted(properties)}.")
    return ""


def _label(text: str) -> str:
    """Spreadsheets write zone 15 as 15.0 or 15,0."""
    whole, _, fraction = text.replace(",", ".").partition(".")
    return whole if whole.isdigit() and not fraction.strip("0") else text


def in_degrees(outline: shapely.Geometry, where: str) -> shapely.Geometry:
    """A valid polygon in longitude and latitude, from that or from Swiss coordinates."""
    if outline.geom_type not in ("Polygon", "MultiPolygon") or outline.is_empty:
        raise InputError(f"{where}: is not a polygon. Remove it from the file.")
    if not outline.is_valid:
        raise InputError(f"{where}: is not a valid polygon ({shapely.is_valid_reason(outline)}). Redraw it.")
    x, y = shapely.get_coordinates(outline).T
    if np.all(looks_swiss(x, y)):
        return shapely.transform(outline, lambda xy: np.column_stack(swiss_to_wgs84(*xy.T)))
    if np.abs(x).max() > 180 or np.abs(y).max() > 90:
        raise InputError(f"{where}: its coordinates are not degrees. Export it in WGS84 (EPSG:4326).")
    return outline
