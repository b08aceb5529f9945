import pytest

from swiss_gsims.errors import InputError, InputWarning


def catalogue(good, *odd):
    """``good`` earthquakes from Mw 3 up, then rows of longitude, magnitude, its type and event type."""
    lines = [f"7,{3 + n / 100:.2f},Mw,earthquake" for n in range(good)] + list(odd)
    return "\n".join(
        ["year,lat,lon,mag,magtype,type", *(f"{1900 + n},46,{line}" for n, line in enumerate(lines))]
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (catalogue(9, *["7,,Mw,"] * 5), r"5 of 14 rows would be dropped \(no magnitude\).*--columns"),
        (catalogue(9, *["7,2,Mw,Q"] * 5), r"5 of 14 rows.*event type q.*--keep-types"),
        (catalogue(9, *["7,2,Mw,blast"] * 10), "10 of 19 rows.*--keep-types"),
        (catalogue(50, "-999,6.1,Mw,"), r"the largest event, of magnitude 6.1.*\(no location\)"),
        (catalogue(50, "7,4,Mw,Q"), "the largest event.*--keep-types"),
        (catalogue(50, "7,5,Mw,induced"), "the largest event.*--keep-types"),
        (catalogue(50, "7,7,Mw,", *["7,6,Mw,Q"] * 5), "at least 5 of the 10 largest"),
    ],
)
@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
def test_a_heavy_loss_stops_the_reading_until_it_is_accepted(read, text, message):
    with pytest.raises(InputError, match=f"{message}.*--accept-losses"):
        read(text)
    assert len(read(text, accept_losses=True)) in (9, 50, 51)


@pytest.mark.filterwarnings("error")
def test_light_losses_are_only_counted(read):
    (tally,) = read(catalogue(12, *["7,,Mw,"] * 5, *["7,4,Mw,blast"] * 4, ",3.1,Mw,")).tallies
    assert tally.dropped == {"no location": 1, "no magnitude": 5, "event type quarry blast": 4}


def test_a_file_that_loses_every_row_is_not_hidden_by_another(read):
    with pytest.raises(InputError, match="5 of 5 rows"):
        read(catalogue(3), catalogue(0, *["7,,Mw,"] * 5))


def test_a_loss_that_was_asked_for_draws_a_warning(read):
    with pytest.warns(InputWarning, match=r"largest event, of magnitude 7.4.*\(magnitude type Md\)"):
        assert len(read(catalogue(3, "7,7.4,Md,"), treat_magnitudes={"Md": "drop"})) == 3
