import json

import numpy as np
import pytest
import shapely

from swiss_gsims.errors import InputError
from swiss_gsims.seismicity.model_file.zone_files import read_zones

SQUARE = [[7, 46], [7.2, 46], [7.2, 46.1], [7, 46.1], [7, 46]]


def geojson(ring, kind="Polygon"):
    geometry = {"type": kind, "coordinates": [ring]}
    return json.dumps({"type": "Feature", "properties": {"Zone": 15, "code": "BS"}, "geometry": geometry})


def read(tmp_path, name, text, key=None):
    (tmp_path / name).write_text(text, "utf-8")
    return read_zones(tmp_path / name, key)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("z.geojson", geojson(SQUARE)),
        (
            "z.xml",
            "<nrml><areaSource id='15'><posList>7 46 7.2 46 7.2 46.1 7 46.1</posList></areaSource></nrml>",
        ),
        ("z.csv", "lon;lat;zone\n7,05;46,05;15,0\n7,15;46,05;15\n7,25;46,05;\n"),
    ],
)
def test_every_form_gives_the_same_zone(tmp_path, name, text):
    assert {
        key: outline.equals(shapely.Polygon(SQUARE)) for key, outline in read(tmp_path, name, text).items()
    } == {"15": True}


def test_swiss_coordinates_and_another_name(tmp_path):
    around_bern = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]) * 1000 + [2_600_000, 1_200_000]
    centre = read(tmp_path, "z.json", geojson(around_bern.tolist()), "code")["BS"].centroid
    assert (centre.x, centre.y) == pytest.approx((7.4386, 46.9511), abs=2e-4)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("z.geojson", geojson(SQUARE)[:40], "not JSON"),
        ("z.geojson", "[1]", "has no zones"),
        ("z.geojson", '{"features": [{"geometry": null}]}', "feature 1"),
        ("z.geojson", geojson(SQUARE, "MultiLineString"), "not a polygon"),
        ("z.geojson", geojson([[0, 0], [1, 1], [1, 0], [0, 1], [0, 0]]), "Self-intersection"),
        ("z.geojson", geojson((np.array(SQUARE) * 1e5).tolist()), "not degrees"),
        ("z.xml", "<nrml><areaSource id='1'><posList>7 46 8</posList></areaSource></nrml>", "posList"),
        ("z.csv", "lon,lat,zone\n7,46,a\n7.1,46,a\n7.37,46,a\n", "not on a regular grid"),
        ("z.csv", "lon,lat,zone\n7,46,a\n7.1,46,a\n7.1,46,b\n", "a cell twice"),
    ],
)
def test_a_wrong_file_is_refused(tmp_path, name, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, name, text)
