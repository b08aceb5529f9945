import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openquake.hazardlib import imt as engine

from swiss_gsims import InputError, JobSettings, compute_scenario, plot, predict, read_results
from swiss_gsims.imt import imt_name, parse_imt

SPELLINGS = {
    "SA(1.0)": ["SA(1)", "sa(1.0)", "1", 1, np.float64(1), " Sa (1.00) ", engine.SA(1)],
    "PGA": ["pga", 0],
}
CASES = [(name, spelling) for name, spellings in SPELLINGS.items() for spelling in spellings]


@given(st.floats(1e-6, 100), st.sampled_from(["SA({})", "sa({})", "{}"]))
def test_a_period_gets_the_engines_name(period, form):
    assert imt_name(form.format(period)) == engine.from_string(f"SA({period})").string
    assert parse_imt(period).period == period


@pytest.mark.parametrize(
    ("text", "name"), [("mmi", "MMI"), ("avgsa(1)", "AvgSA(1.0)"), ("EAS(2)", "EAS(2.000000)")]
)
def test_other_imts_are_the_engines(text, name):
    assert imt_name(text) == name


@pytest.mark.parametrize(
    "text", ["", "SA", "SA()", "SA(-1)", "SA(nan)", "SA(inf)", "1e999", "-1", "re", "IMT", None]
)
def test_what_is_no_imt_is_refused(text):
    with pytest.raises(InputError, match="is not an intensity measure"):
        imt_name(text)


@given(st.text(max_size=12))
def test_any_text_gives_a_name_that_reads_back_or_one_error(text):
    try:
        name = imt_name(text)
    except InputError:
        return
    assert parse_imt(name).string == name


@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
@pytest.mark.parametrize(("name", "spelling"), CASES, ids=repr)
def test_every_spelling_works_wherever_an_imt_is_taken(name, spelling, two_site_run):
    results = read_results(two_site_run)
    shaking = compute_scenario("visp-1855", sites="Sion", amplification="none").shaking
    for use in (
        lambda imt: results.map(imt, 0.1),
        lambda imt: results.curve(imt),
        lambda imt: predict("SwissEF13", imt, mag=6, rrup=10).ln_mean,
        lambda imt: predict("SwissEF13", [imt], mag=6, rrup=10).ln_mean,
        lambda imt: JobSettings(imts=[imt]).imts,
        lambda imt: plot.hazard_map(two_site_run, imt=imt).table,
        lambda imt: plot.compare_runs(two_site_run, two_site_run, imt=imt)[0].name,
        shaking.median,
    ):
        np.testing.assert_array_equal(use(spelling), use(name))


def test_the_usual_names_do_not_load_the_engine():
    code = (
        "import sys, swiss_gsims as s; s.JobSettings(imts=['pgv', 1]); sys.exit('openquake' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
