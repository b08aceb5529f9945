import json

import numpy as np
import pytest

from swiss_gsims.api.calibration import write_derivation
from swiss_gsims.calibration.vs_kappa.derivation import derive_vs_kappa
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.gsim import engine_coefficients


@pytest.mark.parametrize("method", ["sh", "quarter-wavelength"])
def test_cy08_is_within_15_percent_of_the_published_factors(method):
    derived = derive_vs_kappa("ChiouYoungs2008", method=method)
    band = (derived.periods >= 0.1) & (derived.periods <= 2)
    for level, factors in derived.factors.items():
        published = engine_coefficients.vs_kappa_factor("CY08", level).table.at(tuple(derived.periods[band]))
        assert factors[band] == pytest.approx(published, rel=0.15)
    assert derived.measured_kappa == pytest.approx(0.0356, rel=0.05)
    assert len(derived.cases) == 8


def test_a_swiss_gsim_starts_from_swiss_rock_and_so_needs_no_factor():
    derived = derive_vs_kappa("SwissEF13", host_kappas=[0.016], target_kappas=[0.016])
    assert derived.host_vs30 == 1105
    np.testing.assert_allclose(list(derived.factors.values()), 1)


def test_a_soft_target_resonates_at_its_own_period(tmp_path):
    (tmp_path / "soil.csv").write_text("thickness,vs\n25,250\n,1200\n", encoding="utf-8")
    with pytest.warns(InputWarning, match="Swiss relations at its Vs30 of 288"):
        derived = derive_vs_kappa("BooreEtAl2014", target_profile=tmp_path / "soil.csv")
    assert derived.periods[derived.factors["mid"].argmax()] == 4 * 25 / 250


def test_a_gsim_without_vs30_or_tau_is_adjusted_from_its_own_rock():
    derived = derive_vs_kappa("Campbell2003", host_vs30=2800, host_kappas=[0.006], magnitudes=[5.5, 6.5])
    mid = derived.factors["mid"]
    # Softer rock amplifies long periods, and its larger κ0 takes away the short ones.
    assert mid[derived.periods == 0.02] < 1 < mid[derived.periods == 0.5]


@pytest.mark.parametrize(
    ("gsim", "options", "message"),
    [
        ("Campbell2003", {}, "Give the host's Vs30"),
        ("Campbell1997", {"host_vs30": 1500}, "no response spectrum that spans"),
        ("SwissCY08", {"host_vs30": 620}, "Swiss reference rock alone"),
        ("Gupta2010SSlab", {}, "which no rock has"),
        ("BooreEtAl2014", {"host_kappas": [0.2], "target_kappas": [0.0]}, "no adjustment any more"),
        ("BooreEtAl2014", {"target_kappas": [16]}, "κ0 of 16"),
        ("BooreEtAl2014", {"host_vs30": float("nan")}, "Vs30 of nan"),
        ("BooreEtAl2014", {"kappa_band": (20, 10)}, "reversed"),
        ("BooreEtAl2014", {"method": "2d"}, "no method"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_what_cannot_be_derived_is_refused(gsim, options, message):
    with pytest.raises(InputError, match=message):
        derive_vs_kappa(gsim, **options)


@pytest.mark.parametrize("name", ["gsim", "imts", "mag", "vs30"])
def test_context_cannot_replace_an_option(name):
    with pytest.raises(InputError, match=f"{name} cannot be set as context"):
        derive_vs_kappa("AkkarEtAlRjb2014", context={name: 5})


def test_the_record_holds_the_context(tmp_path):
    write_derivation(derive_vs_kappa("AkkarEtAlRjb2014", context={"rake": np.int64(90)}), tmp_path / "a.csv")
    assert json.loads((tmp_path / "a.derivation.json").read_text(encoding="utf-8"))["context"] == {"rake": 90}


def test_a_host_profile_out_of_range_is_named(tmp_path):
    (tmp_path / "mud.csv").write_text("thickness,vs\n40,80\n,900\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"mud\.csv: a host's Vs30 of 80"):
        derive_vs_kappa("AkkarEtAlRjb2014", host_profile=tmp_path / "mud.csv")
