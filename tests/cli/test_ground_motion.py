import numpy as np
import pandas as pd
import pytest

from swiss_gsims.gsim import SwissAdjusted
from swiss_gsims.gsim.predict import parse_gsim, predict
from tests.support.synthetic_recordings import PHI_SS, TAU, delta, write_recordings


@pytest.mark.slow
def test_adjust_writes_a_plain_table_and_a_branch_that_runs(swisshaz, tmp_path):
    output = tmp_path / "été 1" / "cy14.csv"
    outcome = swisshaz("adjust", "ChiouYoungs2014", "--host-vs30", 760, "-o", output)
    table = pd.read_csv(output)
    assert list(table) == ["period", "low", "mid", "high"]
    assert ((table.low <= table.mid) & (table.mid <= table.high)).all()
    assert sorted(path.name for path in output.parent.iterdir()) == [
        "cy14.csv",
        "cy14.derivation.json",
        "cy14.png",
    ]
    branch = parse_gsim(outcome.out[outcome.out.index("[SwissAdjusted]") :], output.parent)
    scenario = {"mag": 6, "rrup": 12, "rjb": 10, "rx": -10, "rake": 0, "dip": 90, "ztor": 5}
    host = predict("ChiouYoungs2014", "PGA", vs30=760, **scenario)
    assert np.exp(predict(branch, "PGA", **scenario).ln_mean - host.ln_mean) == pytest.approx(table.mid[0])


def test_adjust_to_the_hosts_own_rock_gives_ones(swisshaz, tmp_path):
    (site := tmp_path / "site.csv").write_text("thickness,vs\n10,500\n40,900\n,2000\n", encoding="utf-8")
    options = ["--host-profile", site, "--target-profile", site, "--host-kappa", 0.03, "--target-kappa", 0.03]
    assert swisshaz("adjust", "BooreEtAl2014", *options, "-o", tmp_path / "one.csv").code == 0
    assert (pd.read_csv(tmp_path / "one.csv", index_col="period") == 1).all(axis=None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["adjust", "ChiouYoung2014"], "Did you mean ChiouYoungs2014"),
        (["adjust", "BooreEtAl2014", "--context", "z1pt0"], "z1pt0=100"),
        (["adjust", "BooreEtAl2014", "--target-profile", "none.csv"], "no such profile"),
        (["simulate", "--mw", "4;5"], "--mw '4;5' cannot be read"),
        (["simulate", "--distance", "nan"], "distances (--distance)"),
        (["simulate", "--site", "jura"], "Use alpine, foreland"),
        (["simulate", "bay2004"], "no such model"),
        (["simulate", "--records", "1000"], "Ask for fewer"),
        (["residuals", "none.csv", "SwissCY08"], "none.csv"),
    ],
)
def test_wrong_input_leaves_nothing(swisshaz, tmp_path, arguments, message):
    outcome = swisshaz(*arguments, "-o", tmp_path / "out.csv")
    assert outcome.code == 2
    assert message in outcome.err
    assert not list(tmp_path.iterdir())


def test_simulate_repeats_itself_from_the_model_it_wrote(swisshaz, tmp_path):
    options = ["--mw", "6", "--distance", "20,5", "--records", 2, "--seed", 4, "-o", tmp_path]
    outcome = swisshaz("simulate", *options)
    assert "holds for distances (--distance) from 10 to 300" in outcome.err
    assert "1 to 15 Hz" in outcome.out
    spectra = pd.read_csv(tmp_path / "spectra.csv", index_col=["distance", "period"])
    assert spectra.sa[20, 0.2] == pytest.approx(0.101, abs=0.001)
    assert list(pd.read_csv(tmp_path / "records_mw6_20km.csv")) == ["time", "record_1", "record_2"]

    with (tmp_path / "model.toml").open("a", encoding="utf-8") as file:
        file.write("# my note\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir() if path.suffix in (".csv", ".toml")}
    assert swisshaz("simulate", tmp_path / "model.toml", *options).code == 0
    assert {path: path.read_bytes() for path in before} == before


@pytest.mark.slow
def test_residuals_give_a_table_that_removes_the_trend(swisshaz, tmp_path):
    recordings = write_recordings(tmp_path / "recordings.csv", "AkkarEtAlRjb2014", events=200)
    assert swisshaz("residuals", recordings, "AkkarEtAlRjb2014", "-o", tmp_path / "first").code == 0
    folder = tmp_path / "first" / "1-AkkarEtAlRjb2014"
    sigma = pd.read_csv(folder / "sigma.csv")
    assert [sigma.tau_adjusted[0], sigma.phi_ss_adjusted[0]] == pytest.approx([TAU, PHI_SS], rel=0.12)
    table = folder / "small_magnitude.csv"
    scenario = {"mag": np.array([3.0, 4.0, 6.0]), "rjb": 30, "rake": 0, "vs30": 620}
    adjusted = SwissAdjusted(gsim="AkkarEtAlRjb2014", host_vs30=620, small_magnitude_file=table)
    [removed] = (
        predict("AkkarEtAlRjb2014", "PGA", **scenario).ln_mean - predict(adjusted, "PGA", **scenario).ln_mean
    )
    assert removed == pytest.approx(delta(scenario["mag"], 30), abs=0.15)

    text = f"SwissAdjusted(gsim=AkkarEtAlRjb2014, host_vs30=620, small_magnitude_file='{table}')"
    assert swisshaz("residuals", recordings, "AkkarEtAlRjb2014", text, "-o", tmp_path / "second").code == 0
    ranking = pd.read_csv(tmp_path / "second" / "ranking.csv")
    assert ranking.gsim.tolist() == [text, "AkkarEtAlRjb2014"]
    assert abs(ranking.mean_residual[0]) < 0.15


def test_a_few_recordings_are_still_ranked(swisshaz, tmp_path):
    (path := tmp_path / "few.csv").write_text(
        "event,station,mag,repi,depth,PGA,PGV\n1,A,4,20,8,0.004,0.1\n", encoding="utf-8"
    )
    outcome = swisshaz("residuals", path, "SwissEF13", "SwissCY08", "-o", tmp_path / "out")
    assert outcome.code == 0
    assert "PGA is only scored" in outcome.err
    assert "SwissCY08 does not give PGV" in outcome.err
    assert "Ranking on PGA;" in outcome.out
