import math

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular import reading as tables
from swiss_gsims.files.tabular.numbers import parse_number
from swiss_gsims.files.tabular.reading import Layout, read_table
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.files.text import tidy

COLUMNS = {"name": "ort", "depth": "tiefe", "value": "wert"}
CLEAN = "name,depth,value\nZürich,1250.5,-0.25\nGenève,3,1e-3\n"


def parse(content, **layout):
    return Layout(COLUMNS, **layout).parse(content.encode() if isinstance(content, str) else content, "t.csv")


def assert_clean(table):
    assert table.text("name").tolist() == ["Zürich", "Genève"]
    assert table.numbers("depth").tolist() == [1250.5, 3]
    assert table.numbers("value").tolist() == [-0.25, 0.001]


SHAPES = {
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{f"line end {end!r}": CLEAN.replace("\n", end) for end in ("\r", "\r\n", "\n\n  \n,,\n", ",\n")},
    **{f"separator {mark!r}": CLEAN.replace(",", mark) for mark in (";", "\t", "|", ", ", "   ", "\xa0")},
    "decimal comma": CLEAN.replace(",", ";").replace(".", ","),
    "titles": 'Name, depth and "value\n\n# Exported: today\nsep=,\n' + CLEAN,
    "fence": f"```csv\n{CLEAN}```\n",
    "header as comment": "# " + CLEAN.replace(",", " "),
    "joined files": "\ufeffname,depth,value\nZürich,1250.5,-0.25\n\ufeffname,depth,value\nGenève,3,1e-3",
    "German": "WERT ;Tiefe [km];Ort\n−0,25;1.250,5;Zu\u0308rich\n0,001;3; Genève\n",
    "apostrophes": CLEAN.replace("1250", "1'250"),
    "thousands comma": CLEAN.replace("1250.5", '"1,250.5"'),
    "units row": CLEAN.replace("value\n", "value\n,km,-\n"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_reads_as_the_clean_file(shape):
    assert_clean(parse(SHAPES[shape]))


@pytest.mark.parametrize("content", [CLEAN.encode("cp1252"), CLEAN.encode().replace("ü".encode(), b"\xfc")])
def test_a_code_page_is_read_with_a_warning(content):
    with pytest.warns(InputWarning, match="line 2: is not UTF-8"):
        assert_clean(parse(content))


@pytest.mark.parametrize(
    "header", ["depth [m]", "Tiefe（m）", "Depth/M", "depth_m", "Tiefe in m", "depth\n(m)"]
)
def test_units_come_from_the_header(header):
    assert parse(f"{header}\n5\n").unit("depth") == "m"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no table"),
        ("name,depth\n", "no rows of data"),
        ('Title\n\nname,depth\n"two\nlines",1\n\nb,deep\n', "line 7: depth 'deep' is not a number"),
        ("name,depth\na,inf\n", "'inf' is not a number"),
        ("name,depth\na,1_0\n", "'1_0' is not a number"),
        ("name,depth\na,10²\n", "is not a number"),
        ("depth,name\n#REF!,a\n", "'#REF!' is not a number"),
        ("name,depth\na,1\nb,NaN\n", "line 3: depth 'NaN' gives no value"),
        ("name,depth\na,-1\n", "is below 0"),
        ("name;depth\na;1,234\n", "can be 1.234 or 1234"),
        ("name,depth\na,1,5\n", "line 2: has 3 cells"),
        ("name,depth,value\na,1,5\nb,2", "line 3: has 2 cells"),
        ('depth,name\n1,"a\n2,b\n', "line 2: a quotation mark"),
        ('depth,name\n1,"a\n2,b\n3,"c"\n', "line 2: a quotation mark"),
        ("name,depth\na,1\nTotal,1\n", "line 3: is a row of totals"),
        ("depth,Depth\n1,2\n", "could both be depth"),
        ("a,b\n1,2\n", "no column for depth. Its columns are 'a', 'b'"),
        ("10 400\n20 800\n", "has no header row.*name, depth, value"),
        ("Borehole 7\n10;400;2\n20;800;2\n", "has no header row"),
        ("2003-02-01 04:05:06 7.5 46.2 Ort 3.1\n", "has no header row"),
        ("a1,2003-02-01,7.5,46.2\n", "has no header row"),
        ('<?xml version="1.0"?>\n<a depth="1, 2"/>', "is XML"),
        ('<sites>\n<site depth="1"/></sites>', "is XML"),
        ("<!DOCTYPE html>\n<html><p>name,depth", "is a web page"),
        ('{\n"depth": 1,\n"name": "a"}', "is JSON"),
        ('[{"depth": 1}]', "is JSON"),
        (" 2011  4 9 0317 12.5 L  46.310   7.360  6.0  AAA  8 0.2 3.1LAAA" + " " * 16 + "1\n", "Nordic"),
        (" 2011 1119  317  2.5 LQ 46.310   7.360  6.0  AAA  8 0.2 3.1LAAA\n", "Nordic"),
        (b"\x1f\x8b\x08", "gzip"),
        (bytes(range(256)) * 2 + b"\x01", "not a text file"),
        (b"PK\x03\x04xl/cut short", "cannot be read as a workbook"),
    ],
)
@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
def test_refusals_name_the_line_and_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        parse(content).numbers("depth", low=0)


def test_other_cells_settle_the_decimal_mark():
    assert parse("depth;value\n1,234;0,5\n").numbers("depth")[0] == 1.234
    assert parse("depth;value\n1,234;0.5\n").numbers("depth")[0] == 1234
    assert parse("depth;value\n1.234;0,5\n").numbers("depth")[0] == 1234


def test_mapping_other_columns_and_no_header():
    table = parse("depth,z,SA(0.1)\n1,2,3\n", mapping={"depth": "Z"}, keep_others=True)
    assert (table.numbers("depth")[0], table.numbers("SA(0.1)")[0]) == (2, 3)
    assert parse("1 2\n3 4\n", headerless=["depth", "value"]).numbers("depth").tolist() == [1, 3]
    assert parse("name,0.1,0.2,1\na,1,2,3\n", keep_others=True).numbers("0.2")[0] == 2
    with pytest.raises(InputError, match="no column 'y', which was given for depth"):
        parse(CLEAN, mapping={"depth": "y"})


def test_a_row_that_is_commented_out_is_reported():
    with pytest.warns(InputWarning, match="line 4: rows that start with #"):
        assert_clean(parse(CLEAN + "#Bern,1,2\n"))


def test_the_sheet_with_the_table_is_found(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Daten")
    for row in (["Title"], [], ["Ort", "Tiefe", "Wert"], ["Zürich", "1250,5", -0.25], ["Genève", 3, 0.001]):
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    table = read_table(tmp_path / "a.xlsx", COLUMNS)
    assert_clean(table)
    assert table.where(1).endswith("sheet 'Daten', row 5")
    book.copy_worksheet(sheet)
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="both hold such a table"):
        read_table(tmp_path / "a.xlsx", COLUMNS)


def test_absent_files_folders_and_too_many_rows(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="cannot be read"):
        read_table(tmp_path / "none.csv", COLUMNS)
    with pytest.raises(InputError, match="is a folder"):
        read_table(tmp_path, COLUMNS)
    monkeypatch.setattr(tables, "MAX_ROWS", 1)
    with pytest.raises(InputError, match="more than 1 rows"):
        parse(CLEAN)


def test_written_text_is_never_a_formula(tmp_path):
    write_csv(
        tmp_path / "a.csv", ["name", "value"], [["=1+1", -1.5], [" @x", np.float32("nan")], ["-2", None]]
    )
    assert (tmp_path / "a.csv").read_text("utf-8") == "name,value\n'=1+1,-1.5\n'@x,\n-2,\n"


@given(
    st.lists(st.tuples(st.floats(allow_infinity=False), st.text("a'=-,;\"#é\n 1", max_size=6)), max_size=5)
)
def test_what_is_written_reads_back(tmp_path, rows):
    rows = [(1, value, name) for value, name in [*rows, (0.5, "last")]]
    write_csv(tmp_path / "a.csv", ["depth", "value", "name"], rows)
    table = read_table(tmp_path / "a.csv", {"depth": "", "value": "", "name": ""})
    np.testing.assert_array_equal(table.numbers("value", default=math.nan), [row[1] for row in rows])
    assert table.text("name").tolist() == [tidy(row[2]) for row in rows]


@given(st.integers(-(10**10), 10**10), st.sampled_from([",.", ".,", "'.", "\u202f,"]))
def test_grouped_numbers(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert parse_number(text, set()) == hundredths / 100


@given(st.text('depth,;"\n #1.\t-', max_size=40), st.sampled_from(["", "depth,name\n", "depth\n"]))
@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
def test_any_text_gives_finite_numbers_or_an_input_error(text, header):
    try:
        values = parse(header + text).numbers("depth")
    except InputError:
        return
    assert np.isfinite(values).all()
