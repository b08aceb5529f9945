import pytest

from swiss_gsims.errors import InputError
from swiss_gsims.files.xml import parse_xml, read_xml


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not well-formed"),
        ("<a>\n<b>", "line 2"),
        ('<!DOCTYPE a [<!ENTITY x "7">]><a>&x;</a>', "DOCTYPE"),
        ('<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>', "DOCTYPE"),
    ],
)
def test_broken_xml_and_entities_are_refused(tmp_path, text, message):
    (tmp_path / "other.txt").write_text("7")
    (tmp_path / "in.xml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_xml(tmp_path / "in.xml")


@pytest.mark.parametrize("doctype", ['<!DOCTYPE a SYSTEM "a.dtd">', "<!DOCTYPE a [<!ELEMENT a EMPTY>]>"])
def test_a_customary_doctype_is_passed_over(tmp_path, monkeypatch, doctype):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.dtd").write_text('<!ATTLIST a size CDATA "7">')
    root = parse_xml(f'{doctype}<a name="A &amp; B"/>'.encode(), "in.xml", allow_doctype=True)
    assert (root.get("name"), root.get("size")) == ("A & B", None)


@pytest.mark.parametrize(
    "text",
    [
        '<!DOCTYPE a [<!ENTITY x "7">]><a size="&x;"/>',
        '<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>',
        '<!DOCTYPE a SYSTEM "a.dtd"><a size="1&x;"/>',
    ],
)
def test_entities_stay_refused_where_a_doctype_is_allowed(text):
    with pytest.raises(InputError, match="DOCTYPE"):
        parse_xml(text.encode(), "in.xml", allow_doctype=True)
