import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyrvt.motions import SourceTheoryMotion

from swiss_gsims.errors import InputError
from swiss_gsims.stochastic.model_file import bay2005, read_point_source, write_point_source
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.stochastic.rvt import response_spectrum

MINIMAL = """version = 1
[source]
stress = 60
[path]
q0 = 600
[site]
kappa = 0.02
[duration]
slope = 0.05
"""


def model_from(tmp_path, text):
    path = tmp_path / "région 1.toml"
    path.write_text(text, encoding="utf-8")
    return read_point_source(path)


def test_stress_follows_table_1():
    stresses = [bay2005().source.stress_at(mw) for mw in (3, 4, 5, 6, 6.5)]
    assert np.round(stresses).tolist() == [3, 6, 15, 36, 55]


def test_capped_stress_meets_30_bar_at_magnitude_5_8():
    capped = bay2005(scaling="capped").source
    assert capped.stress_at(5.75) == bay2005().source.stress_at(5.75) < 30
    assert (
        capped.stress_at(5.8) == capped.stress_at(7) == bay2005(scaling="constant").source.stress_at(3) == 30
    )


def test_spectrum_is_equations_1_to_6_through_the_reference_distance():
    f, r, m0 = 2.0, 80.0, 10 ** (1.5 * 5 + 16.05)
    corner = 4.9e6 * 3.5 * (30 / m0) ** (1 / 3)
    constant = 0.55 * 2 * 0.5**0.5 / (4 * np.pi * 2.8 * 3.5e5**3) / 1e5
    to_reference = 40**-1.1 * np.exp(-np.pi * f * 40 / (270 * f**0.5 * 3.5)) * np.exp(-np.pi * 0.0125 * f)
    excitation = 2 * np.pi * f * constant * m0 / (1 + (f / corner) ** 2) * to_reference
    spreading = (50 / 40) ** -1.1 * (70 / 50) ** -0.6 * (r / 70) ** 0.2
    velocity = excitation * spreading * np.exp(-np.pi * f * (r - 40) / (270 * f**0.5 * 3.5)) * 0.75 * 1.3
    ours = bay2005(scaling="constant", site="alpine").fourier_amplitudes(5, r, np.array([f]))
    assert ours == pytest.approx(velocity * 2 * np.pi * f / 980.665)


def test_spectrum_and_duration_equal_those_of_pyrvt_for_its_own_region():
    theirs = SourceTheoryMotion(6.0, 60.0, "wna", stress_drop=100, depth=0)
    frequencies = np.geomspace(0.2, 30, 20)
    theirs.calc_fourier_amps(frequencies)
    crust = {"frequencies": frequencies, "values": theirs.site_amp(np.log(frequencies))}
    ours = PointSourceModel(
        source={"stress": 100},
        path={"hinges": [40], "exponents": [-1, -0.5], "q0": 180, "q_exponent": 0.45},
        site={"kappa": 0.04, "factors": {"crust": crust}},
        duration={"slope": 0.05},
    )
    assert ours.fourier_amplitudes(6, 60, frequencies) == pytest.approx(theirs.fourier_amps, rel=0.002)
    assert ours.durations(6, 60, frequencies) == pytest.approx(theirs.duration)


def test_duration_follows_table_1():
    model = bay2005()
    source = 1 / (2 * model.source.corner_frequency(5))
    frequencies = np.array([1, 10**0.5, 10, 15])
    assert model.durations(5, 75, frequencies) - source == pytest.approx([14.3, 10.75, 7.2, 7.2])
    assert model.durations(5, 5, frequencies)[0] - source == pytest.approx(1.2)
    assert model.durations(5, 300, frequencies)[0] - source == pytest.approx(11.9)


def test_effective_distance_saturates_large_earthquakes_nearby(tmp_path):
    point = model_from(tmp_path, MINIMAL)
    saturated = model_from(tmp_path, MINIMAL + "[path.saturation]\nintercept = -0.4\nslope = 0.2\n")
    assert response_spectrum(saturated, 7, 1, [0.2]) == pytest.approx(
        response_spectrum(point, 7, 101**0.5, [0.2])
    )
    assert response_spectrum(saturated, 3, 50, [0.2]) == pytest.approx(
        response_spectrum(point, 3, 50, [0.2]), 0.01
    )


@given(st.sampled_from([50.0, 70.0, 100.0]), st.floats(3, 7), st.floats(1 / 15, 1))
def test_motion_is_continuous_across_the_hinges(hinge, magnitude, period):
    near, far = (response_spectrum(bay2005(), magnitude, hinge + step, [period]) for step in (-0.01, 0.01))
    assert far == pytest.approx(near, rel=0.002)


def test_a_written_model_reads_back_equal(tmp_path):
    odd = '[site.factors."Zürich \\"hill\\""]\nfrequencies = [1]\nvalues = [2]\n'
    for model in (bay2005(scaling="capped", site="alpine"), model_from(tmp_path, MINIMAL + odd)):
        write_point_source(model, tmp_path / "model.toml")
        assert read_point_source(tmp_path / "model.toml") == model


def test_a_profile_beside_the_file_amplifies_by_its_impedance(tmp_path):
    (tmp_path / "site.csv").write_text("thickness,vs,density\n50,700,2\n,3500,2.8\n", encoding="utf-8")
    model = model_from(tmp_path, MINIMAL.replace("[site]", '[site]\nprofile = "site.csv"'))
    assert model.site.factors["profile"].at(np.array([0.01, 50])) == pytest.approx([1, 7**0.5], rel=0.003)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 1", "version = 2", "Upgrade"),
        ("stress", "stres", "source.stres.*Did you mean stress"),
        ("0.02", "nan", "site.kappa"),
        ("0.02", "20", "site.kappa"),
        ("q0 = 600", "q0 = 600\nhinges = [40]", "one more exponent"),
        ("q0 = 600", "q0 = 600\nhinges = [40, 30]\nexponents = [-1, 0, 0]", "path.hinges.*must rise"),
        ("slope = 0.05", "distances = [10]", "one value for each distance"),
        ("slope = 0.05", "[sigma]\ntau = 0.3", "either total, or tau and phi"),
        ("slope = 0.05", "[validity]\nmagnitudes = [3, 12]", "magnitudes must lie between"),
        ("[site]", '[site]\nprofile = "granite"', "no such profile"),
    ],
)
def test_wrong_models_are_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        model_from(tmp_path, MINIMAL.replace(old, new))


@pytest.mark.parametrize(
    ("magnitude", "distance", "period"), [(np.nan, 20, 1), (60, 20, 1), (6, 0, 1), (6, -5, 1), (6, 20, -1)]
)
def test_an_impossible_scenario_is_refused(magnitude, distance, period):
    with pytest.raises(InputError, match="Give"):
        response_spectrum(bay2005(), magnitude, distance, [period])
