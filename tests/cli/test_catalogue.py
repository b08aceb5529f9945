import pytest

EVENTS = """When;lon;lat;depth;Size;magtype;type
02/01/2003 10:00;7,5;46,5;300;5,0;mb;Erdbeben
03/01/2003 10:00;7,5;46,5;400;3,0;;Erdbeben
01/01/2001 10:00;7,5;46,5;500;2,0;ML;Sprengung
"""
OPTIONS = (
    "--columns time=When,magnitude=Size --date-order dmy --depth-unit m --magnitude-type ml "
    "--treat-magnitudes mb=Mw"
)


@pytest.fixture
def events(tmp_path):
    path = tmp_path / "séismes 2003.csv"
    path.write_text(EVENTS, encoding="utf-8")
    return path


def test_options_declustering_and_counts(swisshaz, events, tmp_path):
    outcome = swisshaz("catalogue", events, *OPTIONS.split(), "--decluster", "-o", tmp_path / "out.csv")
    assert "1 dropped: event type explosion" in outcome.out
    assert "Declustering dropped 1 " in outcome.out
    header, row = (tmp_path / "out.csv").read_text("utf-8").splitlines()
    assert header.startswith("eventID,year,month,day,hour,minute,second,longitude,latitude,depth,magnitude,")
    assert row.startswith("1,2003,1,2,10,0,0.0,7.5,46.5,0.3,5.0,")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--date-order dmy", "--columns"),
        ("--columns time", "no equals sign"),
        ("--encoding klingon", "unknown"),
    ],
)
def test_a_refusal_keeps_earlier_output(swisshaz, events, tmp_path, options, message):
    (tmp_path / "out.csv").write_text("earlier", encoding="utf-8")
    outcome = swisshaz("catalogue", events, *options.split(), "-o", tmp_path / "out.csv")
    assert (outcome.code, (tmp_path / "out.csv").read_text("utf-8")) == (2, "earlier")
    assert message in outcome.err


def test_an_input_is_not_overwritten(swisshaz, events):
    assert swisshaz("catalogue", events, *OPTIONS.split(), "-o", events).code == 2
    assert events.read_text("utf-8") == EVENTS
