import numpy as np
import pytest

from swiss_gsims.api.plot import trellis_plots
from swiss_gsims.errors import InputError
from swiss_gsims.gsim.predict import predict

SMALL = {"imts": ["PGA"], "magnitudes": [6], "distances": [20]}


@pytest.mark.slow
def test_the_tree_is_shown_with_its_weighted_mean():
    products = trellis_plots(region="foreland-deep", **SMALL)
    assert [p.name for p in products] == [
        f"trellis-{x}" for x in ("distance", "magnitude", "period", "sigma")
    ]
    at_1_km = products[0].table.query("distance_km == 1")
    assert (len(at_1_km), at_1_km["weight"].sum()) == (16, pytest.approx(1))
    mean = products[0].figure().axes[0].lines[-1]
    assert mean.get_ydata()[0] == pytest.approx(np.prod(at_1_km["median"] ** at_1_km["weight"]))
    sigmas = products[3].table
    assert set(sigmas["phi_ss"]) == {"ef13", "rm13"}
    np.testing.assert_allclose(sigmas["sigma"], np.hypot(sigmas["tau"], sigmas["phi"]), rtol=1e-5)


@pytest.mark.slow
def test_any_gsim_is_evaluated_at_its_own_distance_and_periods():
    _, _, by_period, _ = trellis_plots(["SwissBay2005", "BindiEtAl2014Rjb"], depth=15, **SMALL)
    medians = by_period.table.set_index(["gsim", "period_s"])["median"]
    for gsim, distance in (("SwissBay2005", {"rhypo": 25}), ("BindiEtAl2014Rjb", {"rjb": 20})):
        expected = np.exp(predict(gsim, "SA(0.2)", mag=6, rake=0, **distance).ln_mean)
        assert medians[gsim, 0.2] == pytest.approx(expected.item())
    assert medians["SwissBay2005"].index.max() == 1


@pytest.mark.slow
def test_the_command_writes_four_plots(swisshaz, tmp_path):
    panel = "--imts", "0.2", "--magnitudes", "6", "--distances", "20"
    assert swisshaz("trellis", "SwissEF13(stress=75)", *panel, "-o", tmp_path).code == 0
    assert len(list(tmp_path.glob("trellis-*"))) == 12


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["NoSuchModel"], "NoSuchModel"),
        (["--magnitudes", "five"], "Give numbers"),
        (["--magnitudes", "nan"], "A magnitude is nan"),
        (["--distances", ""], "--distances '' cannot be read"),
        (["SwissAB10", "--imts", "PGV"], "None of the GSIMs gives PGV"),
    ],
)
def test_wrong_input_is_named(swisshaz, tmp_path, arguments, message):
    outcome = swisshaz("trellis", *arguments, "-o", tmp_path / "out")
    assert (outcome.code, (tmp_path / "out").exists()) == (2, False)
    assert message in outcome.err


def test_a_measure_that_is_no_acceleration_or_velocity_is_refused():
    with pytest.raises(InputError, match="not MMI"):
        trellis_plots("AllenEtAl2012", imts=["MMI"])
