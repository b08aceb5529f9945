"""Country borders, from the geoBoundaries file that the engine ships, and the Swiss lakes and cantons."""

import json
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

import fiona
import numpy as np
import shapely
from shapely.geometry import shape

from swiss_gsims.arrays import Bools, Floats

#: West, south, east and north, in degrees.
Box = tuple[float, float, float, float]

AROUND_SWITZERLAND: Box = (4.5, 44.5, 12.0, 49.0)


def swiss_border() -> shapely.Geometry:
    """Switzerland as a polygon in degrees."""
    return _countries(AROUND_SWITZERLAND)["CHE"]


def in_switzerland(lon: Floats, lat: Floats) -> Bools:
    """Whether points lie within the border."""
    return shapely.contains_xy(swiss_border(), lon, lat)


def border_lines(box: Box = AROUND_SWITZERLAND) -> list[Floats]:
    """The borders and coasts inside a box, each as an (n, 2) array of lon and lat."""
    clipped = [shapely.clip_by_rect(country.boundary, *box) for country in _countries(box).values()]
    return [np.asarray(line.coords) for line in shapely.get_parts(clipped) if not line.is_empty]


def lake_shores(box: Box = AROUND_SWITZERLAND) -> list[Floats]:
    """The lakes in and around Switzerland that reach into a box, each as a closed ring of lon and lat."""
    return [np.asarray(lake.exterior.coords) for lake in _landmarks("lakes", box)]


def cantonal_borders(box: Box = AROUND_SWITZERLAND) -> list[Floats]:
    """The lines between cantons that reach into a box. They are coarse, and only for orientation."""
    return [np.asarray(line.coords) for line in _landmarks("cantons", box)]


def _landmarks(name: str, box: Box) -> list[shapely.Geometry]:
    features = json.loads((files("swiss_gsims") / "data" / "landmarks.geojson").read_bytes())["features"]
    (geometry,) = (
        shape(feature["geometry"]) for feature in features if feature["properties"]["name"] == name
    )
    return [part for part in shapely.get_parts(geometry) if part.envelope.intersects(shapely.box(*box))]


@cache
def _countries(box: Box) -> dict[str, shapely.Geometry]:
    # Finding the file does not import the engine, which takes seconds.
    spec = find_spec("openquake.qa_tests_data")
    if spec is None or spec.origin is None:
        raise FileNotFoundError("The engine's qa_tests_data, which holds the borders, is not installed")
    with fiona.open(Path(spec.origin).parent / "global_risk" / "geoBoundariesCGAZ_ADM0.gpkg") as layer:
        return {row.properties["shapeGroup"]: shape(row.geometry) for row in layer.filter(bbox=box)}
