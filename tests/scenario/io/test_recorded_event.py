import json

import numpy as np
import pytest

from swiss_gsims import Fault, InputError, InputWarning, compute_scenario, define_earthquake, read_rupture
from swiss_gsims.geo.sites import grid_sites
from swiss_gsims.scenario.geometry import rectangle_corners, rupture_distance
from swiss_gsims.scenario.io.exports import write_tables
from swiss_gsims.scenario.io.rupture_file import write_rupture
from tests.support.shakemap_files import (
    ESM,
    channel,
    event_xml,
    rupture_json,
    station,
    station_list,
    write_folder,
)

PLAIN = {"sites": "Chur", "amplification": "none"}
RECORDS = station_list(
    station("AAA", channel("HGE", 1.6, 0.5), channel("HGN", 0.9, 0.32), channel("HGZ", 0.4))
)
FELT = station_list(station("Chur", netid="INTENSITY", attributes='intensity="4.5"'))


@pytest.fixture
def folder(tmp_path):
    files = {"event.xml": event_xml(locstring="Ilanz"), "a_dat.xml": RECORDS, "felt_dat.xml": FELT}
    return write_folder(tmp_path / "x1" / "current", files)


def test_a_folder_gives_the_earthquake_the_records_and_the_intensities(folder, tmp_path):
    with pytest.warns(InputWarning, match="magnitude 4.4 is not stated as Mw"):
        scenario = compute_scenario(shakemap=folder.parent, **PLAIN)
    assert scenario.model.earthquake.title == "Ilanz 2015-01-02: Mw 4.4 at 9.2°E 46.8°N, 7 km deep"
    assert scenario.model.stations.motion[:2, 0] == pytest.approx([0.012, 0.4])
    assert scenario.intensity_check.observations.intensity.tolist() == [4.5]
    write_tables(scenario, tmp_path)
    record = json.loads((tmp_path / "provenance.json").read_text(encoding="utf-8"))
    assert [file["file"] for file in record["files"]] == ["a_dat.xml", "event.xml", "felt_dat.xml"]


def test_the_files_can_be_given_singly_and_their_facts_replaced(folder, table):
    catalogue = table("time,lon,lat,depth,mw\n2015-01-02 03:04:07,9.25,46.82,3,4.1\n")
    earthquake = define_earthquake(rupture=folder / "event.xml", catalogue=catalogue, depth=5)
    assert (earthquake.mw, earthquake.lon, earthquake.depth) == (4.1, 9.25, 5)
    files = {"stations": [folder / "a_dat.xml"], "observations": folder / "felt_dat.xml"}
    singly = compute_scenario(earthquake, **files, **PLAIN)
    assert singly.to_frame().equals(compute_scenario(earthquake, shakemap=folder, **PLAIN).to_frame())
    assert {folder / "event.xml", catalogue} < set(singly.files)


def test_a_shakemap_fault_is_as_far_away_as_the_same_rectangle(table, tmp_path):
    rectangle = define_earthquake(lon=9.2, lat=46.8, depth=7, mw=6, strike=40, dip=50)
    assert isinstance(rectangle.fault, Fault)
    ring = [[p.longitude, p.latitude, p.depth] for p in rectangle_corners(rectangle)]
    path = table(rupture_json([*ring, ring[0]], lon=9.2, lat=46.8, depth=7, mag=6), "rupture.json")
    write_rupture(read_rupture(path), tmp_path / "for_the_engine.xml")
    sites = grid_sites((8.9, 46.6, 9.5, 47), 0.05)
    for file in path, tmp_path / "for_the_engine.xml":
        found = rupture_distance(read_rupture(file), sites)
        np.testing.assert_allclose(found, rupture_distance(rectangle, sites), atol=0.05)
    with pytest.raises(InputError, match="Leave out --mw"):
        define_earthquake(rupture=path, mw=5)


def test_one_earthquake_of_an_esm_flatfile(table):
    path = table(ESM)
    by_place = define_earthquake(lon=9.25, lat=46.8, depth=5, mw=4)
    for earthquake in define_earthquake("E1", rupture=path), by_place:
        stations = compute_scenario(earthquake, stations=path, **PLAIN).model.stations
        assert stations.motion[1].tolist() == pytest.approx([0.4, 0.1])
    with pytest.raises(InputError, match=r"2 of its earthquakes.*such as E1, E2"):
        define_earthquake(rupture=path)


@pytest.mark.parametrize(
    ("option", "name", "message"),
    [
        ("stations", "felt_dat.xml", "go with --observations"),
        ("stations", "event.xml", "not a stationlist"),
        ("observations", "a_dat.xml", "has no intensities"),
        ("shakemap", "event.xml", "is not a folder"),
        ("station_terms", "absent.csv", "cannot be read"),
    ],
)
def test_a_file_in_the_wrong_place_is_named(folder, option, name, message):
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        compute_scenario("zug-2012", **{option: folder / name}, **PLAIN)
