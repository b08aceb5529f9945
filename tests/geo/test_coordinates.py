import pytest

from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import Layout
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates


def read(text, **options):
    return read_coordinates(Layout(COORDINATE_COLUMNS).from_text(text, "t.csv"), **options)


@pytest.mark.parametrize(
    "text",
    [
        "lat,lon\n46.95108,7.43863",
        "Länge;Breite\n7,439;46,951",
        "lon;lat\n7°26'19.1\"E;46°57'03.9\" N",
        "x,y\n7.43863,46.95108",
        "E;N\n2'600'000;1'200'000",
        "y,x\n600000,200000",
        "x,y\n600000,200000",
        "chx,chy\n600,200",
    ],
)
def test_the_origin_of_the_swiss_grid_in_every_notation(text):
    lon, lat = read(text)
    assert (lon[0], lat[0]) == pytest.approx((7.43863, 46.95108), abs=5e-4)


def test_western_longitudes():
    assert read("lon,lat\n122.5W,38S\n237.5,38")[0].tolist() == [-122.5, -122.5]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("47.5,7.6", "line 2.*swapped"),
        ("7.6,47.5\n7.4,46.2\n46.9,8.9", "line 4.*swapped"),
        ("38,-122", "not a latitude"),
        ("47.5N,7.6E", "other axis"),
        ("400000,5200000", "nor a Swiss"),
        ("2600000,1200000\n7.6,47.5", "line 3.*nor a Swiss"),
        ("7.6,", "gives no value"),
    ],
)
def test_refusals(rows, message):
    with pytest.raises(InputError, match=message):
        read("lon,lat\n" + rows)


def test_the_horn_of_africa_can_be_read():
    assert read("lon,lat\n47.5,7.6\n142,38\n-71,-33")[0][0] == 47.5
    assert read("lon,lat\n47.5,7.6", check_order=False)[0][0] == 47.5
