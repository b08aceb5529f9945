import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.scenario.earthquake import Earthquake
from swiss_gsims.scenario.intensity import NUMERALS
from swiss_gsims.scenario.io.observations import parse_intensity, read_observations
from swiss_gsims.scenario.io.stations import read_stations
from swiss_gsims.scenario.measures import IMTS

QUAKE = Earthquake(lon=7.9, lat=46.2, depth=8, mw=5)


@pytest.mark.parametrize(
    ("column", "imt", "expected"),
    [
        ("pga", "PGA", 2),
        ("PGA (%g)", "PGA", 0.02),
        ("pga_pctg", "PGA", 0.02),
        ("PGA [m/s²]", "PGA", 2 / 9.80665),
        ("pga_cm_s2", "PGA", 2 / 980.665),
        ("PGA in gal", "PGA", 2 / 980.665),
        ("PGV", "PGV", 2),
        ("pgv [m/s]", "PGV", 200),
        ("PGV mm/s", "PGV", 0.2),
        ("psa03", "SA(0.3)", 2),
        ("SA(0.3) [cm/s^2]", "SA(0.3)", 2 / 980.665),
        ("sa_0.3", "SA(0.3)", 2),
        ("PSA10_g", "SA(1.0)", 2),
        ("SA(1)", "SA(1.0)", 2),
        ("SA(3.0 s) (%g)", "SA(3.0)", 0.02),
        ("SA(3.0)_VALUE", "SA(3.0)", 2),
    ],
)
def test_measures_and_units_are_recognised(table, column, imt, expected):
    motion = read_stations(table(f"lon,lat,{column}\n7.5,46.5,2\n")).motion[:, 0]
    assert motion[IMTS.index(imt)] == pytest.approx(expected)
    assert np.isfinite(motion).sum() == 1


def test_a_spreadsheet_export_in_swiss_coordinates_is_read(table):
    text = "Messwerte\r\n\r\nStation;Ost;Nord;PGA;PGV\r\n;m;m;m/s2;m/s\r\n"
    text += "Bärn;2'600'000;1'200'000;0,980665;n/a\r\n"
    stations = read_stations(table(text, encoding="utf-16"))
    assert stations.sites.names == ("Bärn",)
    assert (stations.sites.lon[0], stations.sites.lat[0]) == pytest.approx((7.4386, 46.9511), abs=1e-3)
    assert stations.motion[:2, 0] == pytest.approx([0.1, np.nan], nan_ok=True)


def test_the_engines_station_file_is_read(table):
    header = "STATION_ID,STATION_NAME,LONGITUDE,LATITUDE,STATION_TYPE,PGA_VALUE,PGA_LN_SIGMA,SA(0.6)_VALUE"
    with pytest.warns(InputWarning, match=r"not used: 'SA\(0.6\)_VALUE'"):
        stations = read_stations(table(f"{header}\nSIOM,Sion,7.36,46.23,seismic,0.05,0.3,0.1\n"))
    assert (stations.sites.names, stations.motion[0, 0], stations.ln_sigma[0, 0]) == (("SIOM",), 0.05, 0.3)


def test_the_engines_station_file_gives_motions_from_instruments_and_intensities_from_people(table):
    rows = "A,7.88,46.29,macroseismic,7.5,0.3,0.2\nB,7.36,46.23,macroseismic,6,0.3,\nC,7,46,seismic,5,0,0.1\n"
    path = table(f"STATION_ID,LONGITUDE,LATITUDE,STATION_TYPE,MMI_VALUE,MMI_STDDEV,PGA_VALUE\n{rows}")
    felt = read_observations(path, QUAKE)
    assert (felt.sites.names, felt.intensity.tolist()) == (("A", "B"), [7.5, 6])
    assert read_stations(path).sites.names == ("C",)


def test_a_factor_for_one_measure_goes_before_the_general_one(table):
    text = "lon,lat,pga,amplification,pgv_amp\n7,46,0.1,2,3\n8,46,0.1,2,\n9,46,0.1,,\n"
    found = read_stations(table(text)).amplification
    np.testing.assert_array_equal(found[:2], [[2, 2, np.nan], [3, 2, np.nan]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lon,lat,pga\n7,46,0.1\n7,46,-999\n", "line 3.*not a peak motion"),
        ("lon,lat,pga\n7,46,35\n", "above 10 g.*cm/s2"),
        ("lon,lat,pgv [g]\n7,46,1\n", "known unit"),
        ("lon,lat,pga,PGA (%g)\n7,46,0.1,10\n", "both give PGA"),
        ("lon,lat,pga_east\n7,46,0.1\n", "no recorded motion"),
        ("lon,lat,pga,amp\n7,46,0.1,0\n", "not a factor"),
        ("lon,lat,pga\n46,7,0.1\n", "swapped"),
        ("pga\n0.1\n", "no column for lon"),
        pytest.param("lon,lat,pga\n" + "7,46,0.1\n" * 3001, "limit is 3,000", id="too many"),
    ],
)
def test_bad_station_files_are_refused(table, text, message):
    with pytest.raises(InputError, match=message):
        read_stations(table(text))


@given(st.integers(1, 11), st.sampled_from(["-", " – ", "/"]))
def test_a_range_of_degrees_is_its_middle(degree, dash):
    assert parse_intensity(f"{NUMERALS[degree - 1]}{dash}{NUMERALS[degree]}") == degree + 0.5
    assert parse_intensity(f"{degree}{dash}{degree + 1}") == degree + 0.5


@given(st.text("IVX0159.,-/ e", max_size=8))
def test_any_cell_is_an_intensity_or_missing_or_refused(cell):
    try:
        value = parse_intensity(cell)
    except ValueError:
        return
    assert np.isnan(value) or 1 <= value <= 12


def test_observations_are_read_from_a_workbook(tmp_path):
    book = Workbook()
    for row in (
        ["Ort", "Länge", "Breite", "Intensität"],
        ["Visp", 7.88, 46.29, "VII-VIII"],
        ["Brig", 8, 46.3, None],
    ):
        book.active.append(row)
    book.save(tmp_path / "idp.xlsx")
    found = read_observations(tmp_path / "idp.xlsx", QUAKE)
    assert (found.sites.names, found.intensity.tolist(), found.earthquakes) == (("Visp",), [7.5], (QUAKE,))


def test_rows_can_name_or_describe_their_earthquakes(table):
    named = read_observations(table("event,lon,lat,intensity\nSarnen,8,47,5\n,8,46,4\n1356,8,47,6\n"), QUAKE)
    assert [named.earthquakes[number].mw for number in named.event] == [5.3, 5, 6.6]
    text = (
        "lon,lat,intensity,event_lon,event_lat,depth,Mw\n8,47,5,8,46,9,6\n8,47,4,7,46,4,5\n9,47,4,8,46,9,6\n"
    )
    own = read_observations(table(text), QUAKE)
    assert [own.earthquakes[number].depth for number in own.event] == [9, 4, 9]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lon,lat,intensity\n7,46,13\n", "line 2.*not an intensity"),
        ("lon,lat,intensity\n7,46,felt\n", "not an intensity"),
        ("lon,lat,intensity\n7,46,III-IX\n", "not an intensity"),
        ("lon,lat,intensity\n7,46,\n", "is empty"),
        ("lon,lat,intensity,event\n7,46,5,visp\n7,46,5,Lisbon\n", "line 3.*not a named earthquake"),
        ("lon,lat,intensity,event\n7,46,5,basel-1356\n", "is not the scenario's earthquake"),
        ("lon,lat,intensity,mw\n7,46,5,5\n7,46,5,6\n", "several magnitudes"),
        ("lon,lat,intensity,event_lon,event_lat,mw\n7,46,5,7,46,5\n", "no column for event_depth"),
        ("lon,lat,intensity,event_lon,event_lat,depth,mw\n7,46,5,7,46,8000,5\n", "line 2: The depth"),
    ],
)
def test_bad_observation_files_are_refused(table, text, message):
    with pytest.raises(InputError, match=message):
        read_observations(table(text), QUAKE)
