import numpy as np
import pytest
from openquake.hazardlib.imt import SA

from swiss_gsims.errors import InputError
from swiss_gsims.gsim import SwissBay2005, SwissSimulated
from swiss_gsims.gsim.predict import gives, predict
from swiss_gsims.stochastic.model_file import bay2005
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.stochastic.polynomial_fit import Domain, fit_polynomial, write_fit
from swiss_gsims.stochastic.polynomial_model import log10_motion
from swiss_gsims.stochastic.rvt import peak_velocity, response_spectrum
from swiss_gsims.stochastic.surrogates import fit_simulation

BROADBAND = PointSourceModel(
    source={"stress": 60},
    path={
        "hinges": [70],
        "exponents": [-1, -0.5],
        "q0": 600,
        "saturation": {"intercept": -0.4, "slope": 0.23},
    },
    site={"kappa": 0.02},
    duration={"slope": 0.05},
    validity={"frequencies": [0.5, 30]},
    sigma={"tau": 0.3, "phi": 0.4},
)


def scenarios(distances, count=40):
    rng = np.random.default_rng(5)
    return rng.uniform(3, 7, count), np.exp(rng.uniform(*np.log(distances), count))


@pytest.mark.parametrize(
    ("scaling", "site", "period"),
    [("increasing", "foreland", 1 / 15), ("constant", "alpine", 0.3), ("capped", "alpine", 1)],
)
@pytest.mark.slow
def test_bay_2005_equals_the_simulation_between_its_nodes(scaling, site, period):
    magnitudes, distances = scenarios((2, 300), 200)
    motion = predict(SwissBay2005(scaling=scaling, site=site), [SA(period)], mag=magnitudes, rhypo=distances)
    model = bay2005(scaling=scaling, site=site)
    direct = [
        response_spectrum(model, *each, [period])[0] for each in zip(magnitudes, distances, strict=True)
    ]
    assert np.exp(motion.ln_mean[0]) == pytest.approx(direct, rel=0.01)
    assert motion.sigma == pytest.approx(0.35 * np.log(10), rel=1e-4)


def test_bay_2005_keeps_to_its_band():
    assert not any(gives(SwissBay2005(), imt) for imt in ("PGA", "PGV", "SA(0.05)", "SA(1.1)"))
    with pytest.raises(InputError, match="1 to 15 Hz"):
        predict("SwissBay2005", "SA(2.0)", mag=5, rhypo=20)
    # The engine's check before a run.
    with pytest.raises(KeyError):
        SwissBay2005.COEFFS[SA(0.05)]


def test_the_fit_recovers_a_polynomial():
    truth = np.random.default_rng(1).normal(0, 0.01, (2, 23))
    domain = Domain((3, 7.5), (1, 300), "rrup")
    coefficients, errors = fit_polynomial(lambda mw, km: log10_motion(truth, mw, np.log10(km))[:, 0], domain)
    np.testing.assert_allclose(coefficients, truth, atol=1e-6)
    assert errors.max() < 1e-8


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    path = tmp_path_factory.mktemp("fit") / "region.csv"
    write_fit(fit_simulation(BROADBAND), path)
    return SwissSimulated(coefficients_file=path)


@pytest.mark.slow
def test_a_fitted_simulation_is_a_gsim(fitted):
    magnitudes, distances = scenarios((1, 300))
    motion = predict(fitted, ["PGV", "PGA", "SA(0.1)", "SA(0.25)", "SA(2.0)"], mag=magnitudes, rrup=distances)
    direct = [
        [peak_velocity(BROADBAND, *each), *response_spectrum(BROADBAND, *each, [0, 0.1, 0.25, 2])]
        for each in zip(magnitudes, distances, strict=True)
    ]
    # Cauzzi et al. (2015) report 0.035 to 0.055 for their own fit.
    assert np.sqrt(np.mean((motion.ln_mean.T / np.log(10) - np.log10(direct)) ** 2, axis=0)).max() < 0.035
    assert [motion.sigma[0, 0], motion.tau[0, 0], motion.phi[0, 0]] == [0.5, 0.3, 0.4]
    assert not gives(fitted, "SA(3.0)")


def test_outside_its_range_the_fit_does_not_run_wild(fitted):
    ln_mean = predict(
        fitted, "SA(1.0)", mag=np.c_[[2.0, 3.0, 7.5, 8.0, 9.0]], rrup=[0, 1, 300, 500, 1500]
    ).ln_mean[0]
    assert (ln_mean[:, 0] == ln_mean[:, 1]).all()
    assert (np.diff(ln_mean[:, 1:], axis=1) < 0).all()
    assert (np.diff(ln_mean[:, 2], axis=0) > 0).all()
    assert np.exp(ln_mean[3, 2]) == pytest.approx(response_spectrum(BROADBAND, 8, 300, [1])[0], rel=0.2)


def test_a_fit_needs_a_scatter():
    with pytest.raises(InputError, match=r"\[sigma\]"):
        fit_simulation(BROADBAND.model_copy(update={"sigma": None}))
