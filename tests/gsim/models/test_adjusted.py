import json
import pickle

import numpy as np
import pytest

from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.gsim import SwissAdjusted, engine_coefficients
from swiss_gsims.gsim.adjustments.host import PUBLISHED_HOSTS
from swiss_gsims.gsim.adjustments.vs_kappa import LEVELS
from swiss_gsims.gsim.predict import gives, parse_gsim, predict

DISTANCE = np.array([[0.0], [8.0], [30.0], [150.0]])
SCENARIOS = {
    "mag": [3.2, 4.5, 5.4, 7.0],
    "rjb": DISTANCE,
    "rrup": DISTANCE + 2,
    "rhypo": DISTANCE + 9,
    "rx": DISTANCE,
}
SCENARIOS |= {"rake": 90, "dip": 50, "ztor": 2, "hypo_depth": 9}


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "factors.csv"
    path.write_text("period,low,mid,high\n1.0,0.7,0.8,0.9\nPGA,0.9,1.2,1.5\n0.1,1,1.4,2\n", encoding="utf-8")
    return path


@pytest.mark.parametrize("host", PUBLISHED_HOSTS)
def test_the_published_tables_give_the_published_classes(tmp_path, host):
    model, vs30, _ = PUBLISHED_HOSTS[host]
    tables = [engine_coefficients.vs_kappa_factor(model, level).table for level in LEVELS]
    small = engine_coefficients.small_magnitude_adjustment(model).table
    files = {"vs_kappa_file": tmp_path / "k.csv", "small_magnitude_file": tmp_path / "small.csv"}
    write_csv(
        files["vs_kappa_file"],
        ["period", *LEVELS],
        np.transpose([tables[0].periods, *(t.values for t in tables)]),
    )
    write_csv(
        files["small_magnitude_file"],
        ["period", "a", "b", "c", "d", "r_max"],
        np.c_[small.periods, small.values],
    )
    imts = ["PGA", "SA(0.03)", "SA(0.1)", "SA(0.68)", "SA(1.0)", "SA(3.5)"]
    for level, sigma in zip(LEVELS, ("ef13", "rm13", "average"), strict=True):
        ours = SwissAdjusted(gsim=host, host_vs30=vs30, vs_kappa=level, sigma=sigma, **files)
        published = f"Swiss{model}(vs_kappa={level}, sigma={sigma})"
        np.testing.assert_array_equal(predict(ours, imts, **SCENARIOS), predict(published, imts, **SCENARIOS))


def test_any_gmpe_is_scaled_on_its_host_rock_whatever_the_site(table):
    adjusted = parse_gsim(f"SwissAdjusted(gsim=BooreEtAl2014, host_vs30=700, vs_kappa_file='{table}')")
    ours = predict(adjusted, ["PGA", "SA(0.1)"], vs30=300, **SCENARIOS)
    host = predict("BooreEtAl2014", ["PGA", "SA(0.1)"], vs30=700, **SCENARIOS)
    np.testing.assert_allclose(np.exp(ours.ln_mean - host.ln_mean).T, np.broadcast_to([1.2, 1.4], (4, 4, 2)))
    np.testing.assert_array_equal(ours.tau, host.tau)
    assert [gives(adjusted, imt) for imt in ("SA(1.0)", "SA(1.5)", "PGV")] == [True, False, False]


def test_it_needs_no_file_once_it_is_built(table):
    pickled = pickle.dumps(SwissAdjusted(gsim="BooreEtAl2014", host_vs30=620, vs_kappa_file=table))
    expected = predict(pickle.loads(pickled), "PGA", **SCENARIOS)
    table.unlink()
    np.testing.assert_array_equal(predict(pickle.loads(pickled), "PGA", **SCENARIOS), expected)


def test_a_gmpe_with_only_a_total_sigma_takes_a_given_tau():
    with pytest.raises(InputError, match=r"only a total sigma.*tau"):
        SwissAdjusted(gsim="Campbell2003", host_vs30=2800)
    motion = predict(
        SwissAdjusted(gsim="Campbell2003", host_vs30=2800, tau=0.3, sigma="ef13"), "PGA", mag=6, rrup=10
    )
    assert motion.sigma == pytest.approx(np.hypot(0.3, 0.46))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"gsim": "BooreEtAl2014"}, "Add host_vs30 = 620"),
        ({"gsim": "BooreEtAl2014", "host_vs30": 760}, "derived for BooreEtAl2014 at host_vs30 = 620"),
        ({"gsim": "ChiouYoungs2014", "host_vs30": 620}, "derived for BooreEtAl2014"),
        ({"host_vs30": 620}, "needs the name of a GMPE"),
        ({"gsim": "BooreEtAl2014", "table": "x"}, "no parameter table"),
    ],
)
def test_a_table_cannot_be_run_on_another_host(table, parameters, message):
    record = {"version": 1, "gsim": "BooreEtAl2014", "host_vs30": 620, "target_vs30": 1500}
    table.with_name("factors.derivation.json").write_text(json.dumps(record), encoding="utf-8")
    assert (
        SwissAdjusted(gsim="BooreEtAl2014", host_vs30=620, vs_kappa_file=table).DEFINED_FOR_REFERENCE_VELOCITY
        == 1500
    )
    with pytest.raises(InputError, match=message):
        SwissAdjusted(vs_kappa_file=table, **parameters)


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("vs_kappa_file", "period,low,mid,high\n0,1,0,1\n", "line 2: mid '0' is below"),
        ("vs_kappa_file", "period,low,mid,high\n0.1,1,1,1\n0.10,1,1,1\n", "line 3.*twice"),
        ("vs_kappa_file", "period,a,b,c,d,r_max\n0,1,1,1,1,1\n", "no column for mid"),
        ("small_magnitude_file", "period,a,b,c,d,r_max\n0,-2,1.3,1,0,100\n", "needs b = 1"),
        ("small_magnitude_file", "period,a,b,c,d,r_max\n0,0,1,1,0,100\n", "cannot divide"),
        ("small_magnitude_file", "period,a,b,c,d,Rmax (km),Mref\n0,1,1,1,0,100,5\n", "fixed at 5.5"),
        ("small_magnitude_file", "period,a,b,c,d,r_max,version\n0,1,1,1,0,100,2\n", "Upgrade"),
        (
            "small_magnitude_file",
            "period,a,b,c,d,r_max,distance\n0,1,1,1,0,100,far\n",
            "distance must be one of",
        ),
    ],
)
def test_wrong_tables_are_refused(table, key, text, message):
    table.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        SwissAdjusted(gsim="BooreEtAl2014", host_vs30=620, **{key: table})
