import numpy as np
import pytest

from swiss_gsims.errors import InputError, InputWarning

GOOD = {"lon": "7.5", "lat": "46.2", "depth": "8", "Mw": "3.1", "magError": "0.1", "depthError": "2"}
SPELLINGS = "-9", "-9.9", "−9,90", "-9.99", "99.9", "-99", "-999.0", "999", "-9999", "-9.99E+02", "1e30"
WORDS = "-.-", "****", "n.d.", "N/A", "–"


def catalogue(column, *cells):
    rows = [GOOD, GOOD, *(GOOD | {column: cell} for cell in cells)]
    return "\n".join(
        [";".join(["year", *GOOD]), *(";".join([str(2000 + n), *r.values()]) for n, r in enumerate(rows))]
    )


@pytest.mark.parametrize(
    ("column", "more", "reason"),
    [
        ("lon", ["0"], "no location"),
        ("lat", ["0.0", "9.99"], "no location"),
        ("Mw", ["9.99"], "no magnitude"),
    ],
)
def test_a_row_with_a_placeholder_for_what_it_needs_is_dropped(read, column, more, reason):
    cells = *SPELLINGS, *WORDS, *more
    assert read(catalogue(column, *cells), accept_losses=True).tallies[0].dropped == {reason: len(cells)}


@pytest.mark.parametrize(
    ("column", "more", "name"),
    [
        ("depth", ["-1", "-1.0"], "depth"),
        ("magError", ["0", "9.99", "-1"], "magnitude_error"),
        ("depthError", ["-1"], "depth_error"),
    ],
)
def test_any_other_placeholder_is_unknown(read, column, more, name):
    values = getattr(read(catalogue(column, *SPELLINGS, *WORDS, *more)), name)
    assert values[:2].tolist() == [float(GOOD[column])] * 2
    assert np.isnan(values[2:]).all()


@pytest.mark.filterwarnings("error")
def test_real_values_of_the_same_shape_stay(read):
    assert read(catalogue("lon", "9.99", "9")).lon[2:].tolist() == [9.99, 9]
    assert read(catalogue("depth", "9.99", "99", "120", "-1", "-2")).depth[2:].tolist() == [
        9.99,
        99,
        120,
        -1,
        -2,
    ]
    assert read(catalogue("Mw", "9.0", "0", "0.1", "-1")).magnitude[2:].tolist() == [9, 0, 0.1, -1]


@pytest.mark.parametrize(("column", "cell"), [("Mw", "0"), ("Mw", "-1"), ("Mw", "9"), ("depth", "0")])
def test_a_spike_draws_a_warning(read, column, cell):
    with pytest.warns(InputWarning, match=f"exactly {cell}"):
        assert len(read(catalogue(column, *[cell] * 3))) == 5


def test_zero_among_several_scales_is_not_measured(read):
    text = "year,lon,lat,MD,ML,Mw,Ms\n2001,7,46,5.4,0.0,,0.0\n2002,7,46,0,5.1,0,0\n2003,7,46,0,0,0,0"
    with pytest.raises(InputError, match="line 2: the magnitude type 'Md'"):
        read(text)
    events = read(text, treat_magnitudes={"Md": "Mw"})
    assert (events.magnitude.tolist(), events.tallies[0].dropped) == ([5.4, 4.8], {"no magnitude": 1})
    tiny = "year,lon,lat,ML,Mw\n2001,7,46,0.1,\n2002,7,46,0.0,\n2003,7,46,3,3.1"
    assert read(tiny).original_magnitude.tolist() == [0.1, 0, 3.1]
