"""Files in the shapes that agencies publish. All values are made up."""

import numpy as np
import pytest

from swiss_gsims.errors import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")

NDK = """PDE  2005/06/07 08:09:10.1  46.10    7.20  10.0 5.0 5.1 SOMEWHERE
C200506070809A   B: 10   20  40 S: 30   40  50 M:  0    0   0 CMT: 1 TRIHD:  0.9
CENTROID:      1.0 0.1  46.12 0.01    7.22 0.01  12.0  0.5 FREE S-20050101000000
24  1.000 0.010 -0.500 0.010 -0.500 0.010  0.100 0.010  0.100 0.010  0.100 0.010
V10   1.000 80  10  -0.400  5 100  -0.600  5 200   0.800  10 45   90 190 45   90
"""
ISC_CSV = """DATA_TYPE EVENT_CATALOGUE
Made-up bulletin
--EVENT--|------ORIGIN------|---MAGNITUDES---
  EVENTID,AUTHOR   ,DATE      ,TIME       ,LAT     ,LON      ,DEPTH,DEPFIX,AUTHOR   ,TYPE  ,MAG
      101,AAA      ,2001-02-03,04:05:06.70, 46.1000,   7.2000, 10.0,      ,CCC      ,mb    , 3.6,BBB ,ML , 3.9
      102,AAA      ,2002-03-04,05:06:07.80, 46.9000,   9.2000,  5.0,TRUE  ,BBB      ,Mw    , 4.1
      103,AAA      ,2003-03-04,05:06:07.80, 46.9000,   9.2000,     ,

STOP
"""
ISC_EVENTS = [("2001-02-03T04:05:06.7", 7.2, 46.1, 10, 3.61), ("2002-03-04T05:06:07.8", 9.2, 46.9, 5, 4.1)]


def isf_origin(time, lat, lon, depth, kind, author):
    return (
        f"{time:36}{lat:8.4f} {lon:9.4f} {4.1:5}{'':11}{depth:5.1f}f {2.5:4}{'':33}{kind} {author:9}  1234567"
    )


ISF_ORIGINS = "   Date       Time        Err   RMS Latitude Longitude  Smaj  Smin  Az Depth   Err Ndef Nsta"
ISF = f"""DATA_TYPE BULLETIN IMS1.0:short
Made-up bulletin
Event      101 Valais
{ISF_ORIGINS}
{isf_origin("2001/02/03 04:05:09.00", 46.5, 7.9, 33, "uk", "BBB")}
{isf_origin("2001/02/03 04:05:06.70", 46.1, 7.2, 10, "ke", "AAA")}
 (#PRIME)
{isf_origin("2001/02/03 04:05:01.00", 45.5, 7.0, 0, "uk", "CCC")}

Magnitude  Err Nsta Author      OrigID
mb     3.6       13 CCC        1234567
Mw   < 5.0          CCC        1234567
ML     4.4          BBB        1234567
ML     3.9 0.2    5 AAA        1234567

Sta     Dist  EvAz Phase        Time      TRes  Azim AzRes   Slow   SRes Def   SNR       Amp   Per Qual
AAA     0.73  30.0 Pg       04:05:20.0     1.1

Event      102 Grisons
{ISF_ORIGINS}
{isf_origin("2002/03/04 05:06:01.00", 46.0, 9.0, 15, "uk", "BBB")}
{isf_origin("2002/03/04 05:06:07.80", 46.9, 9.2, 5, "se", "AAA")}
Magnitude  Err Nsta Author      OrigID
MW     4.1          BBB        1234567

Event      103 A quarry
{ISF_ORIGINS}
{isf_origin("2003/03/04 10:06:07.80", 46.9, 9.2, 0, "km", "AAA")}
Magnitude  Err Nsta Author      OrigID
ML     2.1          BBB        1234567

STOP
"""
ZMAP = (
    "7.31\t46.21\t2003.25\t4\t2\t3.4\t8.0\t5\t30\t12.5\n9.52\t46.77\t2008.00\t12\t31\t2.9\tNaN\t17\t2\t44.0\n"
)
ZMAP_EVENTS = [
    ("2003-04-02T05:30:12.5", 7.31, 46.21, 8, 3.4),
    ("2007-12-31T17:02:44", 9.52, 46.77, np.nan, 2.9),
]
PYCSEP = "7.3,46.2,3.1,2015-01-02T03:04:05.600000,7.0,-1,\n"
PYCSEP_EVENTS = [("2015-01-02T03:04:05.6", 7.3, 46.2, 7, 3.1)]


def quakeml(*events):
    return f"<quakeml>{''.join(f'<event>{event}</event>' for event in events)}</quakeml>"


def origin(name, year, status=""):
    return (
        f'<origin publicID="{name}"><time><value>{year}-01-02T03:04:05Z</value></time><latitude><value>46.2'
        "</value></latitude><longitude><value>7.3</value></longitude><depth><value>8000</value></depth>"
        f"<evaluationStatus>{status}</evaluationStatus></origin>"
    )


def magnitude(value, kind, status=""):
    return (
        f"<magnitude><mag><value>{value}</value></mag><type>{kind}</type>"
        f"<evaluationStatus>{status}</evaluationStatus></magnitude>"
    )


#: The file, and time, longitude, latitude, depth and Mw of its earthquakes.
FILES = {
    "KOERI": (
        "Date,Time,Lat,Lon,Depth,MD,ML,Mw,Ms,Type\n2002.05.06,01:02:03,46.8,9.5,7,0.0,5.1,0.0,0.0,Ke\n"
        "2003.07.08,04:05:06,47.4,7.6,12,-.-,3.6,3.4,0.0,Ke\n2004.07.08,04:05:06,47.4,7.6,1,0,2,0,0,Sm",
        [("2002-05-06T01:02:03", 9.5, 46.8, 7, 4.8), ("2003-07-08T04:05:06", 7.6, 47.4, 12, 3.4)],
    ),
    "SCEDC with HRMN": (
        "YR MO DY HRMN SEC LAT LON DEPTH ML\n2011 4 9 0317 12.50 46.31 7.36 6.0 3.1\n"
        "2011 4 9 2148 40.25 46.31 7.36 6.4 3.1",
        [("2011-04-09T03:17:12.5", 7.36, 46.31, 6, 2.93), ("2011-04-09T21:48:40.25", 7.36, 46.31, 6.4, 2.93)],
    ),
    "SCEDC": (
        "#YYY/MM/DD HH:mm:SS.ss ET GT MAG M LAT LON DEPTH Q EVID\n"
        "2011/04/09 03:17:12.50 eq l 4.50 l 46.31 7.36 6.0 A 71\n"
        "2011/04/10 03:17:12.50 qb l 1.50 l 46.31 7.36 0.0 A 72\n"
        "2011/04/11 03:17:12.50 eq r 5.00 w 46.31 7.36 6.0 A 73\n# Number of events: 3",
        [("2011-04-09T03:17:12.5", 7.36, 46.31, 6, 4.2), ("2011-04-11T03:17:12.5", 7.36, 46.31, 6, 5)],
    ),
    "mechanisms": (
        "Yr;Mo;Dy;Hr:Mi;Lat;Lon;Z;ML;Type\n2015;3;14;07:41;46.40;7.50;6;3.0;SS\n"
        "2015;3;14;19:05;46.41;7.51;8;2.6;NF",
        [("2015-03-14T07:41", 7.5, 46.4, 6, 2.85), ("2015-03-14T19:05", 7.51, 46.41, 8, 2.56)],
    ),
    "ISC-GEM": (
        "#  date , lat , lon , depth , unc , q , mw , unc , q , mo , fac , type , eventid\n"
        " 1950-02-03 04:05:06.70 , 46.100 , 7.200 , 15.0 , 9.0 , C , 5.80 , 0.30 , B ,  ,  ,  , 101\n"
        " 1991-06-07 08:09:10.10 , 45.9 , 10.9 , 11.0 , 4.0 , A , 6.40 , 0.10 , A , 4.90 , 18 , BDC , 102",
        [("1950-02-03T04:05:06.7", 7.2, 46.1, 15, 5.8), ("1991-06-07T08:09:10.1", 10.9, 45.9, 11, 6.4)],
    ),
    "HORUS": (
        "Year\tMo\tDa\tHo\tMi\tSe\tLat\tLon\tDepth\tMw\tEv. type\n"
        "2011.00\t5.0\t6.0\t7.0\t60.0\t63.40\t45.9\t9.1\t8\t2.9\t \n"
        "2012\t5\t6\t7\t0\t3\t45.9\t9.1\t1\t1.9\tx",
        [("2011-05-06T08:01:03.4", 9.1, 45.9, 8, 2.9)],
    ),
    "NOAA": (
        "Year,Mo,Dy,Hr,Mn,Sec,Longitude,Latitude,Mw\n-150,1,1,,,,10.9,45.5,6.0\n80,1,1,,,,7.1,46.1,6.1\n"
        "1500,4,5,6,7,,7.6,47.4,5.5",
        [("1500-04-05T06:07", 7.6, 47.4, np.nan, 5.5)],
    ),
    "the SED's web table": (
        "Lokalzeit,UTC-Zeit,Magnitude,Ort,Tiefe,Breite,Länge,Ereignis-Typ,Auswertung,Dienst\n"
        "2021-07-01 13:11:50,2021-07-01 11:11:50,3.0,Adorf,4.0,46.6,8.4,Erdbeben,manuell,SED\n"
        "2021-07-02 13:11:50,2021-07-02 11:11:50,1.0,Adorf,0.0,46.6,8.4,Sprengung,manuell,SED",
        [("2021-07-01T11:11:50", 8.4, 46.6, 4, 3)],
    ),
    "CPTI15": (
        "N;Sect;Year;Mo;Da;Ho;Mi;Se;EpicentralArea;LatDef;LonDef;DepDef;IoDef;MwDef;ErMwDef;TMwDef\n"
        "1;MA;1200;;;;;;Qui;45,5;10,2;;7-8;5,3;0,46;Mdm\n"
        "2;MA;1950;3;4;5;6;7,5;Qua;46,1;10,9;9,5;6;4,6;0,1;InsO",
        [("1200", 10.2, 45.5, np.nan, 5.3), ("1950-03-04T05:06:07.5", 10.9, 46.1, 9.5, 4.6)],
    ),
    "pyCSEP": ("lon,lat,M,time_string,depth,catalog_id,event_id\n" + PYCSEP, PYCSEP_EVENTS),
    "pyCSEP without a header": (PYCSEP, PYCSEP_EVENTS),
    "ZMAP": (ZMAP, ZMAP_EVENTS),
    "ZMAP with errors": (
        "A title\n% saved\n" + ZMAP.replace("\t", "  ").replace("\n", " 1 2 0.1\n"),
        ZMAP_EVENTS,
    ),
    "ZMAP's order with other names in a comment": (
        "% lon lat year month day depth Mw hour minute second\n7.31 46.21 2003 4 2 3.4 5.0 5 30 12.5",
        [("2003-04-02T05:30:12.5", 7.31, 46.21, 3.4, 5)],
    ),
    # 0.8e24 dyne cm is 8e16 N m, and (16.903 - 9.1) / 1.5 = 5.20.
    "NDK": (NDK, [("2005-06-07T08:09:10.1", 7.2, 46.1, 10, 5.2)]),
    "ISC CSV": (ISC_CSV, ISC_EVENTS),
    "ISC CSV with event types, in a web page": (
        "<!DOCTYPE html><pre>\n" + ISC_CSV.replace("D,A", "D,TYPE,A").replace(",AAA", ",ke,AAA") + "</pre>",
        ISC_EVENTS,
    ),
    "ISF": (ISF, ISC_EVENTS),
    "QuakeML without preferences": (
        quakeml(
            origin("a", 1990, "final")
            + origin("b", 1991)
            + magnitude(4.4, "mb")
            + magnitude(5.5, "Mw", "rejected")
            + magnitude(4.0, "ML")
            + magnitude(4.6, "Mw"),
            origin("a", 1992) + origin("b", 1993, "rejected") + magnitude(3, "Mw"),
            "<preferredOriginID>b</preferredOriginID>" + origin("b", 1994, "rejected") + magnitude(3, "Mw"),
        ),
        [("1990-01-02T03:04:05", 7.3, 46.2, 8, 4.6), ("1992-01-02T03:04:05", 7.3, 46.2, 8, 3)],
    ),
}


@pytest.mark.parametrize("agency", FILES)
def test_the_events_are_those_of_the_file(read, agency):
    text, expected = FILES[agency]
    events = read(text)
    assert events.time.tolist() == [np.datetime64(row[0], "us").item() for row in expected]
    found = np.column_stack([events.lon, events.lat, events.depth, events.magnitude])
    np.testing.assert_allclose(found, [row[1:] for row in expected], atol=0.005)


def test_the_summary_names_the_columns_that_were_used_and_the_others(read):
    with pytest.warns(InputWarning, match="'type' is not used.*'BDC'"):
        used, unused, *_ = read(FILES["ISC-GEM"][0]).tallies[0].notes
    assert used.endswith("lat, lon, depth, depth_error=unc, mw, magnitude_error=unc, id=eventid")
    assert unused == "columns not used: q, q, mo, fac, type"
    assert "columns not used: MD, Ms" in read(FILES["KOERI"][0]).tallies[0].notes


def test_choices_among_magnitudes_are_counted_and_follow_the_options(read):
    (tally,) = read(FILES["QuakeML without preferences"][0]).tallies
    assert "1 of 3 events name no preferred magnitude, so the best convertible one is taken" in tally.notes
    assert tally.dropped == {"event type rejected": 1}
    assert read(ISC_CSV, treat_magnitudes={"ML": "drop", "mb": "Mw"}).magnitude.tolist() == [3.6, 4.1]


def test_years_before_100_are_counted(read):
    assert read(FILES["NOAA"][0]).tallies[0].dropped == {"before the year 100": 2}


def test_isf_gives_the_uncertainties(read):
    events = read(ISF)
    assert (events.horizontal_error[0], events.depth_error[0], events.agency[0]) == (4.1, 2.5, "AAA")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NDK + NDK[: NDK.index("24  1")], "line 8: the last event is cut short"),
        (NDK.replace("24  1.000", "1.000"), "line 4: NDK has a moment tensor here"),
        (ISC_CSV.replace(", 4.1", ""), "line 6: has 10 cells"),
        (ISF.replace(" 46.1000", "46.1"), "line 6: its values are not in the fixed columns"),
        (ISF.replace("Event      102", "102"), "line 20: these origins follow no line"),
        (ZMAP + ZMAP + "7.3\t46.2\n", "line 5: has 2 cells, but the ZMAP file"),
        (ZMAP.replace("7.31", "#DIV/0!"), "line 1: lon '#DIV/0!' is not a number"),
        (ZMAP.replace("2003.25", "2003.75"), "does not lie in the month"),
        ("2003 4 2 5 30 12.5 46.21 7.31 8.0 3.4\n", "has no header row"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_bulletin_that_is_cut_short_draws_a_warning(read):
    with pytest.warns(InputWarning, match="no STOP line"):
        read(ISF[: ISF.index("Event      103")])
