"""Faults, from a model file to the hazard."""

import json
from dataclasses import replace

import numpy as np
import pytest
from openquake.hazardlib import nrml, sourceconverter
from openquake.hazardlib.mfd import TruncatedGRMFD

from swiss_gsims import JobSettings, compute_hazard, write_job
from swiss_gsims.errors import InputError
from swiss_gsims.jobs.source_model import tectonic_regions, write_source_models
from swiss_gsims.seismicity.fitting.fault_sources import build_fault
from swiss_gsims.seismicity.model_file.reading import read_model_file
from swiss_gsims.seismicity.models import load_model
from swiss_gsims.seismicity.storage import load_rate_model, save_rate_model
from tests.support.synthetic_catalogues import PYRENEES, fit, write_model

# 0.2° of a meridian are 22.24 km, and 10 km of depth at a dip of 30° are 20 km.
PLANE = """
[faults.'A <&> "B"']
trace = [[7.6, 47.4], [7.6, 47.6]]
dip = 30
rake = -180
upper_km = 2
lower_km = 12
tectonic_region = "Foreland Deep Crust"
"""
SLIP = "slip_mm_per_year = 0.5\nmagnitudes = [5.5, 6.7]\nb = 1.1\n"


def fault_of(folder, text):
    spec = read_model_file(write_model(folder, 'version = 1\nbase = "refit"\n' + text))[0]
    [(name, table)] = spec.faults.items()
    return build_fault(name, table)


def test_rates_from_slip_are_the_engines_moment_balance(model_folder):
    expected = TruncatedGRMFD.from_slip_rate(5.5, 6.7, 0.1, 1.1, 0.5, 30, 22.24 * 20, constant_term=9.05)
    found = fault_of(model_folder, PLANE + SLIP).rates
    np.testing.assert_allclose(found, expected.get_annual_occurrence_rates(), rtol=0.005)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLANE, "either rates, or slip"),
        (PLANE + SLIP + "rates = [[6.0, 0.001]]", "either rates, or slip"),
        (PLANE + SLIP.replace("6.7", "5.5"), "rise by a multiple of 0.1"),
        (PLANE + "rates = [[0.001, 6.0]]", "rates, item 1, item 1"),
        (PLANE.replace("= 12", "= 2") + SLIP, "greater than upper_km"),
        (PLANE.replace("47.6", "47.4") + SLIP, "no fault plane"),
        (PLANE.replace("[7.6, 47.6]", "[47.6, 7.6]") + SLIP, "longitude comes first"),
        (PLANE.replace("47.6]", "47.6], [7.7, 47.5], [7.5, 47.5]") + SLIP, "intersects itself"),
    ],
)
def test_a_bad_fault_gets_one_error(model_folder, text, message):
    with pytest.raises(InputError, match=message):
        fault_of(model_folder, text)


def test_a_fault_is_stored_and_reaches_the_engine_in_every_branch(model_folder, tmp_path):
    model = fit(model_folder, PYRENEES + "[smoothed]\n" + PLANE + "rates = [[6.0, 1e-3], [6.5, 2e-4]]")
    for version, kept in enumerate((replace(model, faults=()), model), start=1):
        save_rate_model(kept, tmp_path / "model.npz")
        assert json.loads(np.load(tmp_path / "model.npz")["header"].tobytes())["version"] == version
        assert load_rate_model(tmp_path / "model.npz").faults == kept.faults
    assert "Foreland Deep Crust" in tectonic_regions(model)
    write_source_models(model, tmp_path)
    for name in ("p16", "p84"):
        groups = nrml.to_python(str(tmp_path / f"sources_{name}.xml"), sourceconverter.SourceConverter(50, 2))
        [source] = [source for group in groups for source in group if source.source_id == "fault1"]
        assert source.name == 'A <&> "B"'
        ruptures = list(source.iter_ruptures())
        assert sum(rupture.occurrence_rate for rupture in ruptures) == pytest.approx(1.2e-3)
        assert min(rupture.hypocenter.longitude for rupture in ruptures) > 7.6


@pytest.mark.slow
def test_a_fault_adds_its_rate_to_the_weakest_level_beside_it(model_folder, tmp_path):
    refit, exceedances = load_model("refit"), []
    fault = fault_of(model_folder, PLANE + "rates = [[6.5, 1e-3]]")
    for name, faults in (("without", ()), ("with", (fault,))):
        model = replace(refit, rates=refit.rates / 100, faults=faults)
        job = write_job(model, sites="Basel", output=tmp_path / name, settings=JobSettings(imts=("PGA",)))
        exceedances.append(-np.log1p(-compute_hazard(job).curve("PGA")[0, 0]) / 50)
    assert exceedances[1] - exceedances[0] == pytest.approx(1e-3, rel=0.01)
