import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openquake.hazardlib.contexts import simple_cmaker
from openquake.hazardlib.gsim_lt import GsimLogicTree
from openquake.hazardlib.imt import PGA

from swiss_gsims.api.calibration import verify
from swiss_gsims.errors import InputError
from swiss_gsims.gsim import SwissAB10, SwissCF08, SwissCY08, SwissEF13, SwissZhao06, engine_coefficients
from swiss_gsims.gsim.adjustments.host import host_for
from swiss_gsims.gsim.models import empirical
from swiss_gsims.gsim.periods import PeriodTable
from swiss_gsims.gsim.predict import parse_gsim, predict
from tests.support.gsim_references import differences_from_engine, random_scenarios, reference_tables

EMPIRICAL = [SwissAB10, SwissCF08, SwissCY08, SwissZhao06]
CLASSES = [SwissEF13, *EMPIRICAL]
SCENARIOS = random_scenarios(60)


def spectral(periods):
    return [f"SA({period})" for period in periods]


@pytest.mark.parametrize(("gsim", "table"), list(reference_tables()))
def test_reference_table_passes(reference_data, gsim, table):
    [check] = verify(gsim, reference_data / "gsim_tables" / table)
    assert check.passed, check


def test_every_reference_table_from_10_bar_is_checked(reference_data):
    folder = reference_data / "gsim_tables"
    present = {path.relative_to(folder).as_posix() for path in folder.glob("*/*.csv")}
    assert present - {table for _, table in reference_tables()} <= {"EF13f/for_sd3_table.csv"}


def test_average_sigma_matches_the_engine_off_the_tables():
    differences = differences_from_engine(200, np.geomspace(0.0103, 3.9, 40).round(4))
    assert len(differences) == 5
    assert all(percent < 0.01 for percent in differences.values()), differences


def test_ab10_is_its_base_times_the_factor_less_equation_4():
    scenario = {"mag": 4.5, "rjb": 40, "rake": 0}
    base = predict("AkkarBommer2010", "SA(0.1)", vs30=600, **scenario)
    swiss = predict(SwissAB10(vs_kappa="low", sigma="ef13"), "SA(0.1)", **scenario)
    delta = (1 / 1.433038) ** 1.222753 * (0.996372 - 0.400643 * np.log(40 / 20))  # Edwards et al., Table 3
    assert swiss.ln_mean == pytest.approx(base.ln_mean + np.log(0.7253) - delta, abs=1e-5)
    assert swiss.tau == pytest.approx(base.tau)
    assert swiss.sigma == pytest.approx(np.hypot(base.tau, 0.45))


@pytest.mark.parametrize(
    ("magnitude", "distance", "expected"),
    [(4, 5, 0.58), (4, 26, 0.525), (5, 80, 0.47), (6, 5, 0.465), (7.5, 5, 0.35)],
)
def test_both_phi_models_and_their_average(magnitude, distance, expected):
    for sigma, phi in ("rm13", expected), ("ef13", 0.46), ("average", (expected + 0.46) / 2):
        motion = predict(SwissEF13(sigma=sigma), "PGA", mag=magnitude, rrup=distance)
        assert motion.phi == pytest.approx(phi)
        assert motion.sigma == pytest.approx(np.hypot(0.3532, phi))


@pytest.mark.parametrize("kind", EMPIRICAL)
def test_variants_differ_only_in_what_they_name(kind):
    def motion(**parameters):
        return predict(kind(**parameters), ["PGA", "SA(0.1)"], **SCENARIOS)

    low, mid, high = (motion(vs_kappa=level) for level in ("low", "mid", "high"))
    assert (low.ln_mean[0] < mid.ln_mean[0]).all()
    assert (mid.ln_mean[0] < high.ln_mean[0]).all()
    assert np.ptp(high.ln_mean - low.ln_mean, axis=1).max() < 1e-12
    assert np.array_equal(low.sigma, high.sigma)
    ef13, rm13 = motion(sigma="ef13"), motion(sigma="rm13")
    assert np.array_equal(ef13.ln_mean, rm13.ln_mean)
    assert not np.allclose(ef13.phi, rm13.phi)
    assert mid.phi == pytest.approx((ef13.phi + rm13.phi) / 2)


@pytest.mark.parametrize("sigma", ["ef13", "rm13", "average"])
def test_pgv_keeps_its_tabulated_phi(sigma):
    assert predict(SwissEF13(sigma=sigma), "PGV", mag=[4, 7], rrup=20).phi == pytest.approx(0.46)


def test_foreland_motion_saturates_at_rmin_up_to_magnitude_5_5():
    inside, edge, outside = predict(
        SwissEF13(region="foreland"), "PGA", mag=5.2, rrup=[0, 1.17, 1.3]
    ).ln_mean[0]
    assert inside == pytest.approx(edge, abs=1e-9)
    assert abs(outside - edge) > 1e-3


def test_stress_is_interpolated_in_its_logarithm():
    low, between, high = (
        predict(SwissEF13(stress=bar), ["PGA", "PGV"], **SCENARIOS).ln_mean for bar in (30, 1500**0.5, 50)
    )
    assert between == pytest.approx((low + high) / 2, abs=1e-8)


@given(st.floats(10, 118), st.floats(4, 7.5), st.floats(0, 200), st.sampled_from(["alpine", "foreland"]))
def test_motion_grows_gently_with_stress(stress, magnitude, distance, region):
    low, high = (
        predict(SwissEF13(region=region, stress=bar), "PGA", mag=magnitude, rrup=distance).ln_mean
        for bar in (stress, stress * 1.01)
    )
    assert -1e-4 < high - low < 0.011


def test_ab10_adjustment_is_interpolated_across_its_change_of_sign():
    adjustment = engine_coefficients.small_magnitude_adjustment("AB10")
    low, between, high = adjustment.delta((0.6, 0.6**0.5, 1.0), np.array([4.5]), np.array([10.0]))
    assert between == pytest.approx((low + high) / 2)
    spectrum = predict(SwissAB10(), spectral([0.6, 0.68, 0.7, 0.8, 0.9, 1.0]), mag=4.5, rjb=10, rake=0)
    assert (np.diff(spectrum.ln_mean) < 0).all()


def test_ab10_runs_straight_from_3_s_to_the_engines_value_at_4_s():
    periods = [3.0, 12**0.5, 4.0]
    at_3, between, at_4 = predict(SwissAB10(), spectral(periods), **SCENARIOS).ln_mean
    ends = predict("AkkarBommer2010SWISS04", spectral([3.0, 4.0]), **SCENARIOS).ln_mean
    assert np.array([at_3, at_4]) == pytest.approx(ends)
    assert between == pytest.approx((at_3 + at_4) / 2, abs=1e-3)


@pytest.mark.parametrize("kind", EMPIRICAL)
def test_small_magnitude_adjustment_has_no_step_at_magnitude_3(kind):
    below, above = predict(kind(), "PGA", **SCENARIOS | {"mag": [[2.999], [3.001]]}).ln_mean[0]
    assert below == pytest.approx(above, abs=0.02)


@pytest.mark.parametrize("kind", [SwissCF08, SwissZhao06])
def test_short_periods_run_from_pga_to_the_first_row(kind):
    motion = predict(kind(), ["PGA", *spectral([0.005, 0.01, 0.0005**0.5, 0.05])], **SCENARIOS)
    pga, stiff, rigid, between, first = motion.ln_mean
    assert np.array_equal(pga, stiff)
    assert np.array_equal(pga, rigid)
    assert between == pytest.approx((pga + first) / 2, abs=0.08)


@pytest.mark.parametrize("kind", CLASSES)
def test_spectra_are_finite_and_have_no_steps(kind):
    periods = np.geomspace(0.01, 4, 300)
    scenarios = SCENARIOS | {"mag": np.maximum(SCENARIOS["mag"], 4)}
    motion = predict(kind(), spectral(periods), **scenarios)
    assert np.isfinite(motion).all()
    # The periods are 2 % apart. The steepest part is AB10's own, near 2.15 s.
    assert np.abs(np.diff(motion.ln_mean, axis=0)).max() < (0.25 if kind is SwissAB10 else 0.1)
    assert np.abs(np.diff(motion.sigma, axis=0)).max() < 0.01
    assert motion.sigma == pytest.approx(np.hypot(motion.tau, motion.phi))


@pytest.mark.parametrize("kind", CLASSES)
def test_the_engine_and_the_class_agree_on_the_declared_periods(kind):
    shortest, longest = kind.VALIDITY.period
    tree = GsimLogicTree.from_(kind.__name__)
    tree.check_imts(["PGA", *spectral([shortest, 0.02, longest])])
    assert np.isfinite(predict(kind(), spectral([shortest, longest]), **SCENARIOS)).all()
    with pytest.raises(ValueError, match="out of the period range"):
        tree.check_imts(spectral([longest + 0.5]))
    with pytest.raises(InputError, match=f"{kind.__name__}: .* 0.01 to {longest:g} s"):
        predict(kind(), spectral([longest + 0.5]), **SCENARIOS)


def test_results_depend_neither_on_order_nor_on_site_and_the_context_is_untouched():
    def evaluate(gsims, vs30):
        maker = simple_cmaker(gsims, ["PGA", "SA(0.03)", "SA(0.7)"])
        ctx = maker.new_ctx(len(SCENARIOS["mag"]))
        for name, values in (SCENARIOS | {"vs30": vs30, "z1pt0": -999}).items():
            ctx[name] = values
        ctx.setflags(write=False)
        results = maker.get_mean_stds([ctx], split_by_mag=False)
        return np.array([results[:, list(maker.gsims).index(kind())] for kind in CLASSES])

    gsims = [kind() for kind in CLASSES]
    assert np.array_equal(evaluate(gsims, 1105), evaluate(gsims[::-1], 300))


def test_rows_that_the_engine_interpolated_earlier_do_not_leak_in():
    scenario = {"mag": 4.5, "rjb": 10, "rake": 0}
    before = predict(SwissAB10(), "SA(0.67)", **scenario)
    predict("AkkarBommer2010SWISS04", "SA(0.68)", **scenario)
    for cached in engine_coefficients._untouched_tables, engine_coefficients.small_magnitude_adjustment:
        cached.cache_clear()
    assert predict(SwissAB10(), "SA(0.67)", **scenario).ln_mean == pytest.approx(before.ln_mean)


@pytest.mark.parametrize("kind", CLASSES)
def test_pickles_are_small_and_keep_their_parameters(kind):
    gsim = kind(sigma="rm13")
    before = predict(gsim, "PGA", **SCENARIOS)
    pickled = pickle.dumps(gsim)
    assert len(pickled) < 500
    for copy in pickle.loads(pickled), parse_gsim(repr(gsim)):
        assert np.array_equal(predict(copy, "PGA", **SCENARIOS), before)


def test_variants_share_one_host():
    assert SwissCY08(vs_kappa="low").adjustment.host is empirical.published_host("CY08")


def test_a_host_needs_between_event_variability():
    with pytest.raises(InputError, match="only a total sigma"):
        host_for(parse_gsim("SadighEtAl1997"))
    host = host_for(parse_gsim("SadighEtAl1997"), tau=PeriodTable(np.array([0.0, 4.0]), np.array([0.3, 0.3])))
    ctx = np.rec.fromrecords([(6.0, 0.0, 20.0, 1105.0)], names="mag,rake,rrup,vs30")
    mean, tau = host.motion(ctx, [PGA()])
    assert tau == 0.3
    assert mean == predict(host.gmpe, "PGA", mag=[6], rake=0, rrup=20, vs30=620).ln_mean


@pytest.mark.parametrize(
    ("kind", "parameters", "message"),
    [
        (SwissEF13, {"stress": 6}, "from 10 to 120, in bar"),
        (SwissEF13, {"stress": float("nan")}, "from 10 to 120"),
        (SwissEF13, {"stress": "60"}, "Give a number"),
        (SwissEF13, {"region": "jura"}, "Use alpine, foreland"),
        (SwissEF13, {"vs_kappa": "mid"}, "no parameter vs_kappa. Its parameters are region, stress, sigma"),
        (SwissAB10, {"vs_kappa": 4}, "Use low, mid, high"),
        (SwissZhao06, {"sigma": ["ef13"]}, "Use ef13, rm13, average"),
    ],
)
def test_bad_parameters_are_named(kind, parameters, message):
    with pytest.raises(InputError, match=message):
        kind(**parameters)


def test_branches_that_share_a_host_do_not_see_each_others_adjustments():
    scenario = {"mag": [4.5, 6.0], "rjb": [10.0, 40.0], "rake": 0}
    low, high, low_again = (
        predict(f"SwissAB10(vs_kappa={level})", "PGA", **scenario).ln_mean for level in ("low", "high", "low")
    )
    np.testing.assert_array_equal(low, low_again)
    assert (high != low).all()
    assert (predict("SwissAB10(vs_kappa=low)", "PGA", **scenario | {"rjb": [11.0, 41.0]}).ln_mean < low).all()
