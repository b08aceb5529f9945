import warnings

import pytest

from swiss_gsims import InputWarning, compute_hazard
from swiss_gsims.api.plot import hazard_spectra
from swiss_gsims.provenance import write_provenance
from swiss_gsims.results.ground import job_ground, job_keys
from swiss_gsims.results.run import open_run
from tests.support.simple_jobs import simple_job
from tests.support.synthetic_runs import TWO_SITES, write_engine_exports

SWISS, FOREIGN = {"SwissEF13": 0.5, "AkkarBommer2010SWISS01": 0.5}, {"BooreEtAl2014": 1}


@pytest.mark.parametrize(
    ("gsims", "stated", "expected", "warning"),
    [
        (FOREIGN, 400, 400, ""),
        (SWISS, 1105, 1105, ""),
        (SWISS, 1100, 1100, ""),
        (SWISS, 400, 1105, "the GSIMs ignore the sites' Vs30 of 400 m/s, and predict for rock of 1105 m/s"),
        ({"SwissEF13": 0.5, "BooreEtAl2014": 0.5}, 1105, 1105, ""),
        ({"SwissEF13": 0.5, "BooreEtAl2014": 0.5}, 400, None, "some GSIMs ignore"),
    ],
)
def test_results_hold_for_the_vs30_that_their_gsims_use(tmp_path, gsims, stated, expected, warning):
    job_ini = simple_job(tmp_path, gsims=gsims, reference_vs30_value=stated)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        assert job_ground(job_ini, job_keys(job_ini)).vs30 == expected
    assert [warning in str(one.message) for one in caught] == [True] * bool(warning)


def test_a_site_model_has_no_single_vs30(tmp_path):
    write_engine_exports(tmp_path, TWO_SITES)
    simple_job(tmp_path, gsims=FOREIGN, site_model_file="model.csv")
    (tmp_path / "model.csv").write_text("lon,lat,vs30\n7.6,47.55,300\n7.35,46.25,900\n")
    spectra = hazard_spectra(tmp_path, zone="Z2")
    assert "rock_factor" not in spectra.table
    assert "no single Vs30" in spectra.note
    assert "800 m/s" not in spectra.figure().axes[0].get_ylabel()


def test_the_engines_exports_beside_a_swiss_job_at_400_are_on_swiss_rock(tmp_path):
    write_engine_exports(tmp_path, TWO_SITES)
    simple_job(tmp_path, gsims=SWISS, reference_vs30_value=400)
    with pytest.warns(InputWarning, match="ignore"):
        assert open_run(tmp_path).caption == "Swiss reference rock, Vs30 = 1105 m/s."


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*ignore the sites' Vs30")
@pytest.mark.parametrize(("gsims", "vs30"), [(FOREIGN, 400), (SWISS, 1100)])
def test_an_edited_jobs_results_are_converted_from_the_vs30_that_they_hold_for(tmp_path, gsims, vs30):
    job_ini = simple_job(tmp_path / "job", gsims=gsims, reference_vs30_value=400)
    write_provenance(job_ini.parent, "job", {"reference_vs30": 1105})
    compute_hazard(job_ini, output=tmp_path / "out")
    factor = hazard_spectra(tmp_path / "out", zone="Z2").table["rock_factor"]
    assert factor.tolist() == pytest.approx([(vs30 / 800) ** 0.5] * len(factor))
