"""Other people's rates on our grid: NRML, area sources in GeoJSON, rate grids and rate models."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import shapely

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.xml import local_name, read_xml
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates
from swiss_gsims.seismicity.cells import MAX_CELLS, Cells, cells_in
from swiss_gsims.seismicity.fitting.components import MmaxMap
from swiss_gsims.seismicity.fitting.ensemble import Component
from swiss_gsims.seismicity.fitting.recurrence import BIN_WIDTH
from swiss_gsims.seismicity.model_file.zone_files import grid_spacing, in_degrees, read_features
from swiss_gsims.seismicity.queries import mean_rates
from swiss_gsims.seismicity.storage import load_rate_model

_SOURCE_KINDS = ("areaSource", "pointSource", "multiPointSource")


def read_inherited(
    path: Path, cells: Cells, edges: Floats, mmax: MmaxMap, *, magnitude: float, b: float
) -> Component:
    """A file's annual rates in ``cells`` and between ``edges``.

    A rate grid holds the rate from ``magnitude`` on, which ``b`` (or its own column) and ``mmax`` extend.
    Area sources in GeoJSON count from ``magnitude`` on.
    """
    if path.suffix.lower() in (".xml", ".nrml"):
        rates, lowest = _nrml(path, cells, edges)
    elif path.suffix.lower() in (".geojson", ".json"):
        rates, covered = _geojson(path, cells, edges)
        lowest = np.where(covered, magnitude, np.inf)
    elif path.suffix.lower() == ".npz":
        model = load_rate_model(path)
        model_edges = (
            np.append(model.magnitudes, model.magnitudes[-1] + model.bin_width) - model.bin_width / 2
        )
        binned = mean_rates(model) @ _overlap(model_edges, edges)
        rates, covered = regrid(model.lon, model.lat, model.spacing, binned, cells)
        lowest = np.where(covered, model_edges[0], np.inf)
    else:
        rates, covered = _rate_grid(path, cells, edges, mmax, magnitude, b)
        lowest = np.where(covered, magnitude, np.inf)
    defined = edges[:-1] > lowest[:, None] - 1e-6
    if not defined.any():
        raise InputError(f"{path}: has no rates in the model's area and magnitudes. Check its coordinates.")
    return Component(rates * defined, np.zeros_like(rates), defined)


def regrid(lon: Floats, lat: Floats, spacing: float, rates: Floats, cells: Cells) -> tuple[Floats, Bools]:
    """Share the ``rates`` (points, bins) of squares among ``cells``; also, which cells they cover."""
    total, cover = np.zeros((len(cells), rates.shape[1])), np.zeros(len(cells))
    for x, across in _pieces(lon, spacing, cells.spacing):
        for y, up in _pieces(lat, spacing, cells.spacing):
            index, share = cells.index_of(x, y), across * up
            inside = index >= 0
            np.add.at(total, index[inside], rates[inside] * share[inside, None])
            np.add.at(cover, index[inside], share[inside] * (spacing / cells.spacing) ** 2)
    return total, cover > 0.49


def _pieces(centre: Floats, width: float, step: float) -> Iterator[tuple[Floats, Floats]]:
    """Cut intervals at the multiples of ``step``: for each piece, a point in it and its share."""
    start = centre - width / 2
    for offset in range(int(width / step) + 2):
        edge = (np.floor(start / step) + offset) * step
        yield (
            edge + step / 2,
            (np.clip(edge + step, start, start + width) - np.clip(edge, start, start + width)) / width,
        )


def _rate_grid(
    path: Path, cells: Cells, edges: Floats, mmax: MmaxMap, magnitude: float, b: float
) -> tuple[Floats, Bools]:
    columns = {**COORDINATE_COLUMNS, "rate": "rate total_rate annual_rate", "b": "b b_value"}
    table = read_table(path, columns, required=["rate"])
    lon, lat = read_coordinates(table)
    rate, slope = table.numbers("rate", low=0, high=1e4), table.numbers("b", low=0.4, high=2, default=b)
    sums, covered = regrid(
        lon, lat, grid_spacing(lon, lat, path), np.column_stack([rate, rate * slope]), cells
    )
    rate, slope = (
        sums[:, :1],
        np.divide(sums[:, 1:], sums[:, :1], out=np.ones((len(cells), 1)), where=sums[:, :1] > 0),
    )
    rates = np.zeros((len(cells), len(edges) - 1))
    for region, tops in enumerate(mmax.values):
        here = mmax.region == region
        for top in (top for top in tops if top > magnitude):
            above = 10 ** (-slope[here] * (np.minimum(edges, top) - magnitude))
            rates[here] -= rate[here] * np.diff(above) / (1 - above[:, -1:]) / len(tops)
    return rates, covered


def _geojson(path: Path, cells: Cells, edges: Floats) -> tuple[Floats, Bools]:
    """The rates (cells, bins) of polygons with the attributes of SHARE's areas, and the cells in them."""
    rates, covered = np.zeros((len(cells), len(edges) - 1)), np.zeros(len(cells), bool)
    for where, outline, properties in read_features(path):
        if share := _area_shares(in_degrees(outline, where), cells):
            rates[list(share)] += np.outer(list(share.values()), _truncated_rates(properties, edges, where))
            covered[list(share)] = True
    return rates, covered


def _truncated_rates(properties: dict[str, Any], edges: Floats, where: str) -> Floats:
    """The annual rate in each bin from a and b, averaged over the weighted maximum magnitudes."""

    def number(key: str, low: float, high: float, default: float | None = None) -> float:
        value = properties.get(key, default)
        if not isinstance(value, int | float) or not low <= value <= high:
            raise InputError(f"{where}: {key.upper()} must be a number from {low} to {high}. Correct it.")
        return float(value)

    a, b = number("a", -10, 10), number("b", 0.4, 2)
    keys = [key for key, value in properties.items() if key.startswith("maxmag") and value] or ["maxmag01"]
    tops = np.array([number(key, 4, 10) for key in keys])
    weights = np.array([number(f"w{key}", 0, 1, default=1) for key in keys])
    if not weights.any():
        raise InputError(f"{where}: the weights of its maximum magnitudes are all 0. Correct them.")
    return np.average(-np.diff(10 ** (a - b * np.minimum(edges, tops[:, None]))), axis=0, weights=weights)


def _nrml(path: Path, cells: Cells, edges: Floats) -> tuple[Floats, Floats]:
    """The rates (cells, bins), and the magnitude that each cell's sources start at; infinite without any."""
    rates, between = np.zeros((len(cells), len(edges) - 1)), np.zeros(len(cells), bool)
    sources = list(_sources(path))
    areas = [source for source in sources if source.code == b"A"]
    points = [source for source in sources if source.code != b"A"]
    shares = [
        _area_shares(shapely.Polygon(np.column_stack([area.polygon.lons, area.polygon.lats])), cells)
        for area in areas
    ]
    if points:
        lon, lat = np.transpose([(point.location.x, point.location.y) for point in points])
        shares += [{cell: 1.0} if cell >= 0 else {} for cell in cells.index_of(lon, lat).tolist()]
        # Points on a coarser grid than ours speak for the cells between them too.
        between = cells.inside(shapely.multipoints(np.column_stack([lon, lat])).convex_hull)
    lowest = np.full(len(cells), np.inf)
    for source, share in zip(areas + points, shares, strict=True):
        if share:
            mfd_edges, mfd_rates = _magnitude_bins(source.mfd)
            rates[list(share)] += np.outer(list(share.values()), mfd_rates @ _overlap(mfd_edges, edges))
            lowest[list(share)] = np.minimum(lowest[list(share)], mfd_edges[0])
    return rates, np.where(between & np.isinf(lowest), lowest.min(), lowest)


def _area_shares(outline: shapely.Geometry, cells: Cells) -> dict[int, float]:
    """The share of an area source in each cell: all of it, if the grid holds all of it."""
    where = np.flatnonzero(cells.inside(outline))
    if not len(where):
        cell = int(cells.index_of(outline.centroid.x, outline.centroid.y))
        return {cell: 1.0} if cell >= 0 and outline.area < 10 * cells.spacing**2 else {}
    whole = cells_in(outline, cells.spacing, limit=100 * MAX_CELLS).area_km2.sum()
    return dict(zip(where.tolist(), (cells.area_km2[where] / whole).tolist(), strict=True))


def _sources(path: Path) -> Iterator[Any]:
    """The engine's own reading of the file, one area or point at a time."""
    root = read_xml(path)
    if root.find("{*}sourceModel") is None:
        raise InputError(f"{path}: is not an NRML source model. Name the file that holds the sources.")
    for element in root.iterfind(".//*[@id]"):
        if local_name(element).endswith("Source") and local_name(element) not in _SOURCE_KINDS:
            raise InputError(
                f"{path}, line {element.sourceline}: a {local_name(element)} has no place on a grid. "
                "Keep only area and point sources."
            )
    from openquake.hazardlib import nrml
    from openquake.hazardlib.sourceconverter import SourceConverter

    converter = SourceConverter(area_source_discretization=10.0, width_of_mfd_bin=BIN_WIDTH)
    with TemporaryDirectory() as folder:
        # The engine reads only what we have parsed, and only UTF-8.
        copy = Path(folder, "sources.xml")
        root.getroottree().write(copy, encoding="utf-8", xml_declaration=True)
        try:
            groups = nrml.to_python(str(copy), converter).src_groups
        except Exception as error:  # noqa: BLE001 (the engine raises many kinds)
            problem = str(error).replace(str(copy), path.name)[:300]
            raise InputError(f"{path}: the engine cannot read it ({problem}). Mend that source.") from None
    for source in (source for group in groups for source in group):
        yield from source if source.code == b"M" else [source]


def _magnitude_bins(mfd: Any) -> tuple[Floats, Floats]:
    magnitudes, rates = np.array(sorted(mfd.get_annual_occurrence_rates())).T
    half = getattr(mfd, "bin_width", BIN_WIDTH) / 2
    inner = (magnitudes[1:] + magnitudes[:-1]) / 2
    return np.concatenate([[magnitudes[0] - half], inner, [magnitudes[-1] + half]]), rates


def _overlap(given: Floats, edges: Floats) -> Floats:
    """The share (own bins, bins) of each of a source's bins that falls in each of ours."""
    given = given.round(6)
    return np.diff(np.clip((edges - given[:-1, None]) / np.diff(given)[:, None], 0, 1))
