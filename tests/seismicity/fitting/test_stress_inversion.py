import numpy as np
import pytest

from swiss_gsims.errors import InputError
from swiss_gsims.seismicity.fitting.stress_inversion import faulting_style, invert_stress, normal_and_slip
from swiss_gsims.seismicity.rate_model import NodalPlane
from tests.support.synthetic_catalogues import PYRENEES, fit

RNG = np.random.default_rng
NORTH, EAST, DOWN = np.eye(3)


def mechanisms(seed, most, least, count=40):
    """The planes nearest to failure, each slipping along its shear traction give or take 10°."""
    rng = RNG(seed)
    tensor = np.outer(least, least) - np.outer(most, most)
    strike, dip = rng.uniform(0, 360, 4 * count), np.degrees(np.arccos(rng.random(4 * count)))
    normal, along = normal_and_slip(strike, dip, 0 * dip)
    up = normal_and_slip(strike, dip, 0 * dip + 90)[1]
    shear = [(normal @ tensor * direction).sum(axis=1) for direction in (up, along)]
    rake = np.degrees(np.arctan2(*shear)) + rng.normal(0, 10, len(dip))
    return np.array([strike, dip, (rake + 180) % 360 - 180])[:, np.argsort(np.hypot(*shear))[-count:]]


def test_a_thrust_dipping_east_moves_up_and_west():
    normal, slip = normal_and_slip(*np.array([[0.0], [30.0], [90.0]]))
    assert normal[0] == pytest.approx([0, 0.5, -np.sqrt(0.75)])
    assert slip[0] == pytest.approx([0, -np.sqrt(0.75), -0.5])


@pytest.mark.parametrize(
    ("most", "least", "strikes", "dip", "rake"),
    [(DOWN, EAST, {0}, 45, -90), (NORTH, DOWN, {90}, 45, 90), (NORTH, EAST, {45, 135}, 90, 0)],
)
def test_andersons_regimes_come_back(most, least, strikes, dip, rake):
    data = mechanisms(1, most, least)
    stress = invert_stress(*data, RNG(0), samples=100)
    assert min(abs(stress.axes[0] @ most), abs(stress.axes[2] @ least)) > np.cos(np.radians(12))
    assert stress.ratio == pytest.approx(0.5, abs=0.15)
    planes = faulting_style(stress, *data)
    assert sum(plane.probability for plane in planes) == pytest.approx(1)
    assert sum(plane.probability for plane in planes if plane.rake == rake) > 0.8
    assert {round(plane.strike / 45) * 45 % 180 for plane in planes} == strikes
    assert [plane.dip for plane in planes] == pytest.approx([dip] * len(planes), abs=12)


def test_the_bootstrap_cone_holds_the_true_axis():
    found = [invert_stress(*mechanisms(seed, DOWN, EAST, 20), RNG(0), samples=80) for seed in range(40)]
    assert np.mean([np.degrees(np.arccos(s.axes[0, 2])) < s.cones[0] for s in found]) >= 0.85
    assert np.median([s.cones[0] for s in found]) < 30


def test_a_model_file_takes_its_planes_from_mechanisms(model_folder):
    rows = [f"0.5;42.5;{s:.0f};{d:.0f};{r:.0f}" for s, d, r in mechanisms(1, DOWN, EAST).T]
    (model_folder / "fm.csv").write_text("\n".join(["lon;lat;strike;dip;rake", *rows]), "utf-8")
    text = PYRENEES + '[smoothed]\n[faulting.graben]\nmechanisms = "fm.csv"\n'
    model = fit(model_folder, text + "area = [0, 42, 1, 43]")
    west, east = (model.faulting_styles[model.faulting[cell]] for cell in (0, -1))
    assert max(west, key=lambda plane: plane.probability).rake == -90
    assert [plane.probability for plane in east] == [0.166] * 5 + [0.170]
    assert model.provenance["findings"]["stress"]["graben"]["mechanisms"] == 40
    with pytest.raises(InputError, match=r"key faulting\.graben: 0 mechanisms"):
        fit(model_folder, text + "area = [1, 42, 2, 43]")


def test_given_planes_are_brought_into_the_engines_ranges(model_folder):
    planes = [f"{{ probability = {p}, strike = 360, dip = 90, rake = -180 }}" for p in (0.999, 0)]
    model = fit(model_folder, f"{PYRENEES}[smoothed]\n[faulting.all]\nplanes = [{', '.join(planes)}]")
    assert model.faulting_styles[model.faulting[0]] == (NodalPlane(1, strike=0, dip=90, rake=180),)
