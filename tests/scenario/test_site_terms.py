import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.api.scenario import compute_scenario
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.scenario.amplification import site_increments
from swiss_gsims.scenario.intensity import degree_label, intensity_from, ln_amplification, motion_from
from swiss_gsims.scenario.io.amplification_file import load_amplification, read_amplification
from swiss_gsims.scenario.measures import IMTS

NODES = "7.0,46.0,0.1\n7.1,46.0,0.6\n7.0,46.1,0.9\n7.1,46.1,\n"


def test_the_conversion_takes_g_and_follows_the_published_line():
    assert intensity_from(100 / 980.665, "PGA") == pytest.approx(1.68 + 2 * 2.58)


@given(st.sampled_from(IMTS), st.floats(1, 12), st.floats(-2, 2))
def test_a_site_factor_raises_the_intensity_by_its_increment(imt, intensity, increment):
    amplified = motion_from(intensity, imt) * np.exp(ln_amplification(increment, imt))
    assert intensity_from(amplified, imt) == pytest.approx(intensity + increment)


def test_degrees_stay_on_the_scale():
    assert [degree_label(x) for x in (-3, 8.5, 11.9, 14)] == ["I", "VIII-IX", "XII", "XII"]


@pytest.mark.parametrize(
    ("column", "added"), [("site_term", 0), ("ampli47", 0), ("ΔI", 0.47), ("increment", 0.47)]
)
def test_the_rock_correction_counts_once(table, column, added):
    amplification = read_amplification(table(f"lon,lat,{column}\n{NODES}"))
    # Near two nodes, at a node without a value, and off the map.
    found = site_increments(
        amplification, np.array([7.04, 7.06, 7.1, 7.5]), np.array([46.0, 46.01, 46.1, 46.0])
    )
    assert found == pytest.approx([0.1 + added, 0.6 + added, 0.47, 0.47])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"lon,lat,amplification\n{NODES}", "Name it site_term"),
        ("lon,lat,increment\n7,46,0.47\n7.1,46,0.47\n7.2,46,1\n", "count twice"),
        ("lon,lat,increment\n7,46,1\n7.1,46,800\n", "line 3.*above 4"),
        ("lon,lat,increment\n7,46,1\n", "not a map"),
    ],
)
def test_bad_maps_are_refused(table, text, message):
    with pytest.raises(InputError, match=message):
        read_amplification(table(text))


def test_a_map_with_repeated_nodes_keeps_its_cells(table):
    amplification = read_amplification(table(f"lon,lat,site_term\n{NODES * 4}"))
    assert site_increments(amplification, np.array([7.06]), np.array([46.01])) == pytest.approx([0.6])


def test_a_map_of_another_place_is_pointed_out(table):
    with pytest.warns(InputWarning, match="map.csv: covers none of the sites"):
        compute_scenario("visp-1855", sites="Bern", amplification=table(f"lon,lat,di\n{NODES}", "map.csv"))


def test_without_the_reference_map_the_user_is_told(monkeypatch, tmp_path):
    monkeypatch.delenv("SWISSHAZ_DATA", raising=False)
    monkeypatch.setenv("SWISSHAZ_CACHE", str(tmp_path))
    with pytest.warns(InputWarning, match=r"\+0.47 alone.*swisshaz fetch"):
        assert load_amplification() is None


def test_the_reference_map_has_the_range_of_the_papers_figure_4(reference_data):
    factors = np.exp(ln_amplification(load_amplification().increment, "PGV"))
    assert (factors.min(), factors.max()) == pytest.approx((1.2, 3.5), rel=0.06)
