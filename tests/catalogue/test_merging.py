import pytest

from swiss_gsims.catalogue.reading import read_catalogue


def file(*rows):
    return "\n".join(["time,lon,lat,Mw,id,type", *(row + "," * (5 - row.count(",")) for row in rows)])


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("2017-03-06T20:12:07,8.9,46.9,4.1", "2017-03-06T20:12:11,9.0,47.0,4.6", True),
        ("2017-03-06T20:12:07,8.9,46.9,4.1", "2017-03-06T20:15:11,8.9,46.9,4.1", False),
        ("2017-03-06T20:12:07,8.9,46.9,4.1", "2017-03-06T20:12:07,7.0,46.9,4.1", False),
        ("2017-03-06T20:12:07,8.9,46.9,1.1", "2017-03-06T20:12:37,8.9,46.9,4.1", False),
        ("1855-07-25T11:50,7.85,46.23,6.2", "1855-07-25T12:50,7.9,46.3,6.4", True),
        ("1356-10-18T21:00,7.6,47.47,6.6", "1356-10-18,7.6,47.5,6.5", True),
        ("1356-10-18T21:00,7.6,47.47,6.6", "1356-10-20,7.6,47.5,6.5", False),
        ("1524-04-20,7.27,46.27,5.8", "1524,7.3,46.3,6.0", True),
        ("1524-04-20,7.27,46.27,5.8", "1524-01-01 00:00:00,7.3,46.3,6.0", True),
        ("1524-04-20,7.27,46.27,5.8", "1524,7.3,46.3,4.6", False),
    ],
)
def test_one_event_in_two_files_is_taken_from_the_first(read, first, second, same):
    for one, other in ((first, second), (second, first)):
        events = read(file(one + ",one"), file(other + ",other"))
        assert set(events.event_id) == ({"one"} if same else {"one", "other"})
        assert events.tallies[1].dropped == ({"listed in an earlier file": 1} if same else {})


def test_an_aftershock_that_only_the_second_file_has_stays(read):
    second = file("2017-03-06T20:12:40,8.9,46.9,3.5,after", "2017-03-06T20:12:08,8.9,46.9,4.2,copy")
    assert read(file("2017-03-06T20:12:07,8.9,46.9,4.1,main"), second).event_id.tolist() == ["main", "after"]


def test_a_blast_does_not_come_back_through_a_file_without_types(read):
    blast = "2017-03-06T10:00:07,8.9,46.9,2"
    assert read(file(blast + ",,quarry blast", "2018,7,46,3"), file(blast)).year.tolist() == [2018]


def test_repeats_within_a_file(read):
    assert len(read(file("2017-03-06T10:00:07,8.9,46.9,2,a", "2017-03-06T10:00:07,8.9,46.9,2,b"))) == 1
    assert read(file("2017-03-06T10:00:07,8.9,46.9,2,a", "2017-03-06T10:00:09,9,47,2.1,a")).magnitude == [2]
    assert len(read(file("1601-09-18,8.4,46.9,4,a", "1601-09-18,8.4,46.9,4,b"))) == 2


@pytest.mark.parametrize(
    ("lines", "kept"),
    [
        (["2018-02-03,4,"] * 2, 2),
        (["2018-02-03T00:00:00,4,"] * 2, 2),
        (["2018-02-03,4,a"] * 2, 1),
        (["2018-02-03T04:05,4,"] * 2, 1),
        (["2018-02-03T04:05,4,", "2018-02-03T04:05,8,"], 2),
        (["2018-02-03T04:05:00,4,a", "2018-02-03T04:05:00,4,b"], 2),
        (["2018-02-03,4,-999", "2018-02-03,8,-999"], 2),
        (["2018-02-03,4,2.018E+13", "2018-02-03,8,2.018E+13"], 2),
        (["2018-02-03,4,SED", "2018-02-03,8,SED", "2019-02-03,8,SED"], 3),
    ],
)
def test_a_repeat_needs_proof(read, lines, kept):
    assert len(read("\n".join(["time,depth,id,lon,lat,Mw", *(f"{line},7,46,3" for line in lines)]))) == kept


def test_the_seds_two_exports_merge_as_their_ids_say(reference_data, sed):
    quakeml = read_catalogue(reference_data / "catalog.xml")
    merged = read_catalogue(reference_data / "swiss_catalog.csv", reference_data / "catalog.xml")
    assert set(merged.event_id) == set(sed.event_id) | set(quakeml.event_id)
