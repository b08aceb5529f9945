from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.catalogue.events import TIME_PARTS, Catalogue
from swiss_gsims.errors import InputError, InputWarning

PARTS = "year;month;day;hour;minute;second"


def catalogue(header, *cells):
    return "\n".join([f"{header};lon;lat;Mw", *(f"{cell};7;46;3" for cell in cells)])


@pytest.mark.parametrize(
    ("header", "cell", "expected", "precision"),
    [
        ("date", "250", "0250", "year"),
        ("date", "1524-04", "1524-04", "month"),
        ("date", "04.1524", "1524-04", "month"),
        ("date", "1524-04-00", "1524-04", "month"),
        ("date", "1400-02-29", "1400-02-28", "day"),
        ("date", "18. Oktober 1356", "1356-10-18", "day"),
        ("date", "1er août 1901", "1901-08-01", "day"),
        ("date", "Jan 25, 1946 5:32 PM", "1946-01-25T17:32", "minute"),
        ("time", "1/25/1946 12:05 am", "1946-01-25T00:05", "minute"),
        ("time", "19460125T173200Z", "1946-01-25T17:32", "second"),
        ("time", "2020-01-01T03:00:00+05:30", "2019-12-31T21:30", "second"),
        ("time", "2020-07-01 03:00:00 MESZ", "2020-07-01T01:00", "second"),
        ("time", "2016-12-31T23:59:60.5Z", "2017-01-01T00:00:00.5", "second"),
        ("date;time", "1946-01-25;", "1946-01-25", "day"),
        ("date;time", "1946-01-25;17:32-0100", "1946-01-25T18:32", "minute"),
        ("year;date", "1946;", "1946", "year"),
        ("year", "2000.5", "2000-07-02", "day"),
        (PARTS, "1021;0;0;0;0;0", "1021", "year"),
        (PARTS, "1021;5;;;;", "1021-05", "month"),
        (PARTS, "1021;5;12;-1;-1;-1", "1021-05-12", "day"),
        (PARTS, "1899;12;31;23;60;61", "1900-01-01T00:01:01", "second"),
        (PARTS, "1899;12;31;24;;", "1900-01-01", "hour"),
        (PARTS, "1021;99;99;99;99;99.9", "1021", "year"),
        (PARTS, "1021;5;12;-999;-9,9;-.-", "1021-05-12", "day"),
        ("date;time", "1946-01-25;99:99:99", "1946-01-25", "day"),
        ("date;time", "1946-01-25;-999", "1946-01-25", "day"),
        ("date;time", "19460125;1732", "1946-01-25T17:32", "minute"),
        ("date;time", "1946-01-25;31712.5", "1946-01-25T03:17:12.5", "second"),
        ("date;hrmn;sec", "1946-01-25;7;12.5", "1946-01-25T00:07:12.5", "second"),
        ("date;hour;minute", "1946-01-25 00:00:00;17;32", "1946-01-25T17:32", "minute"),
        ("date;year;month;day;hour", "1946-01-25 17:32;1946;1;25;17", "1946-01-25T17:32", "minute"),
        ("date;Wann", "1946-01-25;17:32:01", "1946-01-25T17:32:01", "second"),
        ("Wann", "1946-01-25 17:32:01", "1946-01-25T17:32:01", "second"),
        ("yyyy;mm;dd;hh;mm;ss", "1946;1;25;17;32;1", "1946-01-25T17:32:01", "second"),
        ("Y;M;D;H;M;S", "1946;1;25;17;32;1", "1946-01-25T17:32:01", "second"),
        ("Anno;Me;Gi;Or;Mi;Se", "1946;1;25;17;32;1", "1946-01-25T17:32:01", "second"),
        ("year;month;day", "2004.000;12;31", "2004-12-31", "day"),
        ("year;month;day", "2004.001;12;31", "2003-12-31", "day"),
        ("date;day;month", "1946-01-25;Friday;1946-01", "1946-01-25", "day"),
        ("Heure locale;Heure UTC", "2021-07-02 01:11;2021-07-01 23:11", "2021-07-01T23:11", "minute"),
        ("Time;t0_gmt", "2021-07-02 01:11;2021-07-01 23:11", "2021-07-01T23:11", "minute"),
        ("Date UTC;Local time", "2021-07-01 23:11;01:11", "2021-07-01T23:11", "minute"),
        ("Date;Time (JST);Time (UT)", "2021-07-01;19:11;10:11", "2021-07-01T10:11", "minute"),
        ("time;updated_utc", "2021-07-01 23:11;2022-01-01 01:11", "2021-07-01T23:11", "minute"),
    ],
)
def test_times(read, header, cell, expected, precision):
    events = read(catalogue(header, cell))
    assert (events.time[0], TIME_PARTS[events.precision[0]]) == (np.datetime64(expected), precision)


@pytest.mark.parametrize(
    ("header", "cells", "message"),
    [
        ("date", ["01/02/2003"], "line 2.*ambiguous.*--date-order"),
        ("date", ["13/02/2003", "02/13/2003"], "line 3.*month first, but line 2"),
        ("date", ["13.02.03"], "two digits"),
        ("date", ["42800"], "bare number"),
        ("date", ["2003-02-29"], "day that its month does not have"),
        ("date", ["2003-13-01"], "impossible month"),
        ("date", ["3 jui 2003"], "does not name a month"),
        ("date;time", ["2003-02-01;12.30"], "not a time of day"),
        (PARTS, ["98;1;1;0;0;0"], "years in full"),
        (PARTS, ["1998;1;1;0;75;0"], "minute '75' has an impossible minute"),
        (PARTS, ["1998;1;1.5;0;0;0"], "not a whole day"),
    ],
)
def test_refusals(read, header, cells, message):
    with pytest.raises(InputError, match=message):
        read(catalogue(header, *cells))


def test_the_order_of_day_and_month_comes_from_the_option_or_from_other_rows(read):
    def first(*cells, **options):
        return str(read(catalogue("date", *cells), **options).time[0])[:10]

    assert first("01/02/2003", date_order="dmy") == first("01/02/2003", "13/02/2004") == "2003-02-01"
    assert first("01/02/2003", date_order="mdy") == first("01/02/2003", "02/13/2004") == "2003-01-02"
    with pytest.warns(InputWarning, match="day.month.year"):
        assert first("01.02.2003") == "2003-02-01"


def test_doubtful_times_are_reported(read):
    with pytest.warns(InputWarning, match="future"):
        read(catalogue("date", "2917-03-06"))
    with pytest.warns(InputWarning, match="local time"):
        read(catalogue("Lokalzeit", "2017-03-06 21:12"))


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("K", ["0317", "2148"]),
        ("K", ["31712.5", "214840.2"]),
        ("K", ["3", "21"]),
        ("H", ["3", "21"]),
        ("K", ["3.28", "21.81"]),
        ("K", ["0.137", "0.909"]),
        ("K", ["11832", "78520"]),
        ("K", ["03-17-12", "21-48-40"]),
        ("K", ["3 Uhr", "9 Uhr"]),
        ("K", ["2003-02-01 03:17", "2003-02-01 21:48"]),
        ("Tageszeit", ["morgens", "abends"]),
        ("K;L", ["03:17;04:17", "21:48;22:48"]),
    ],
)
def test_a_column_that_may_be_the_time_of_day_is_named(read, name, cells):
    text = catalogue(f"date;{name}", *(f"2003-02-01;{cell}" for cell in cells))
    with pytest.warns(InputWarning, match=f"at midnight, but '{name.split(';')[0]}'"):
        read(text)


def test_a_part_that_is_left_unread_is_named(read):
    with pytest.warns(InputWarning, match="as the minute, but 'K'"):
        read(catalogue("date;hour;K", "2003-02-01;3;17"))
    with pytest.warns(InputWarning, match="as the month, but 'K'"):
        events = read(catalogue("year;K;day", "2003;2;17"))
    assert "columns not used: K, day" in events.tallies[0].notes


@given(
    st.datetimes(datetime(250, 1, 1), datetime(2020, 1, 1)),
    st.sampled_from(["{0.year}-{0:%m-%dT%H:%M:%S.%f}Z", "{0.day}.{0.month}.{0.year} {0:%H:%M:%S,%f}"]),
)
def test_any_moment_survives_text_and_decimal_years(read, moment, form):
    events = read(catalogue("time", form.format(moment)), date_order="dmy")
    assert events.time.tolist() == [moment]
    again = Catalogue.from_arrays(time=events.decimal_year, lon=7, lat=46, magnitude=3)
    assert abs(again.time - events.time) < np.timedelta64(1, "ms")
