"""The ``grid.xml`` and ``uncertainty.xml`` of USGS ShakeMap, in the layout of its version 3.5."""

import re
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
from lxml import etree

from swiss_gsims import __version__
from swiss_gsims.arrays import Floats
from swiss_gsims.geo.towns import fold
from swiss_gsims.scenario.io.description import describe
from swiss_gsims.scenario.measures import COLUMNS, IMTS
from swiss_gsims.scenario.scenario import Scenario

_NAMESPACE = "http://earthquake.usgs.gov/eqcenter/shakemap"

_Field = tuple[str, str, Floats]


def write_shakemap_xml(scenario: Scenario, directory: Path) -> None:
    """Write both files. Accelerations are in percent of g, and rows run east from the north-west corner."""
    shaking = scenario.shaking
    medians: list[_Field] = []
    sigmas: list[_Field] = []
    for imt, column in zip(IMTS, COLUMNS, strict=True):
        unit, scale = ("cms", 1) if imt == "PGV" else ("pctg", 100)
        medians.append((column.upper(), unit, scale * shaking.median(imt)))
        sigmas.append((f"STD{column.upper()}", f"ln({unit})", shaking.sigma(imt)))
    medians.insert(2, ("MMI", "intensity", shaking.intensity))
    sigmas.insert(2, ("STDMMI", "intensity", shaking.intensity_sigma))
    _write(scenario, [*medians, sigmas[0]], directory / "grid.xml")
    _write(scenario, sigmas, directory / "uncertainty.xml")


def _write(scenario: Scenario, fields: list[_Field], path: Path) -> None:
    sites = scenario.shaking.sites
    root = _header(scenario)
    specification = _specification(sites.lon, sites.lat)
    _add(root, "grid_specification", **specification)
    columns = [("LON", "dd", sites.lon), ("LAT", "dd", sites.lat), *fields]
    for index, (name, units, _) in enumerate(columns, start=1):
        _add(root, "grid_field", index=index, name=name, units=units)
    rows = np.column_stack([values for _, _, values in columns])
    if "regular_grid" not in specification:
        rows = rows[np.lexsort((sites.lon.round(5), -sites.lat.round(5)))]
    line = "%.5f %.5f" + " %.5g" * len(fields) + "\n"
    # Readers go by lines: one element on each, and the data at the start of theirs.
    _add(root, "grid_data").text = "\n" + "".join(line % tuple(row) for row in rows.tolist())
    path.write_bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True) + b"\n")


def _header(scenario: Scenario) -> etree._Element:
    earthquake = scenario.model.earthquake
    identifier = re.sub("[^a-z0-9]+", "_", fold(earthquake.name)) or "scenario"
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    attributes = {
        "event_id": identifier,
        "shakemap_id": identifier,
        "shakemap_version": "1",
        "code_version": f"swiss-gsims {__version__}",
        "process_timestamp": now,
        "shakemap_originator": "swiss-gsims",
        "map_status": "AUTOMATIC",
        "shakemap_event_type": "ACTUAL" if scenario.model.stations else "SCENARIO",
    }
    root = etree.Element(f"{{{_NAMESPACE}}}shakemap_grid", attributes, nsmap={None: _NAMESPACE})
    root.text = "\n"
    _add(
        root,
        "event",
        event_id=identifier,
        magnitude=round(earthquake.mw, 2),
        depth=earthquake.depth,
        lat=earthquake.lat,
        lon=earthquake.lon,
        event_timestamp=f"{earthquake.date}T00:00:00Z" if earthquake.date else now,
        event_network="",
        event_description=f"{earthquake.title}. {describe(scenario.model)}",
    )
    return root


def _specification(lon: Floats, lat: Floats) -> dict[str, object]:
    """The bounds and shape of a full, even grid. Other sites are declared as one row of an irregular one."""
    lon, lat = lon.round(5), lat.round(5)
    axes = np.unique(lon), np.unique(lat)
    steps = [np.ptp(axis) / max(len(axis) - 1, 1) for axis in axes]
    regular = (
        all(steps)
        and len(axes[0]) * len(axes[1]) == len(lon) == len(np.unique(lon + 1j * lat))
        and all(np.allclose(np.diff(axis), step, rtol=0.02) for axis, step in zip(axes, steps, strict=True))
    )
    return {
        "lon_min": lon.min(),
        "lat_min": lat.min(),
        "lon_max": lon.max(),
        "lat_max": lat.max(),
        "nominal_lon_spacing": f"{steps[0] * regular:.6f}",
        "nominal_lat_spacing": f"{steps[1] * regular:.6f}",
        "nlon": len(axes[0]) if regular else len(lon),
        "nlat": len(axes[1]) if regular else 1,
    } | ({} if regular else {"regular_grid": 0})


def _add(parent: etree._Element, tag: str, **attributes: object) -> etree._Element:
    texts = {key: "".join(filter(str.isprintable, str(value))) for key, value in attributes.items()}
    child = etree.SubElement(parent, f"{{{_NAMESPACE}}}{tag}", texts)
    child.tail = "\n"
    return child
