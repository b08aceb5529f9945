import json

import pandas as pd
import pytest

POINT = "--lon", 7.85, "--lat", 46.23, "--depth", 8
MAPS = {f"{name}.png" for name in ("intensity", "pga", "pgv", "psa03", "psa10", "psa30", "uncertainty")}
ALWAYS = MAPS | {"grid.csv", "grid.xml", "uncertainty.xml", "towns.csv", "provenance.json"}


def names_in(folder):
    return {path.name for path in folder.iterdir() if not path.name.startswith(".")}


@pytest.mark.slow
def test_a_shakemap_with_everything_and_then_a_plain_scenario(swisshaz, table, tmp_path, monkeypatch):
    monkeypatch.delenv("SWISSHAZ_DATA", raising=False)
    monkeypatch.setenv("SWISSHAZ_CACHE", str(tmp_path))
    out = tmp_path / "séisme 1"
    stations = table(
        "station,lon,lat,pgv\nVISP,7.88,46.29,4\nBAD,7.4,46.9,90\nFAR,15,50,0.1\n", "records.csv"
    )
    seen = table("lon,lat,intensity,event\n7.9,46.3,VI,\n7.4,46.2,IV-V,\n8.3,47,6,sarnen\n")
    files = "--stations", stations, "--observations", seen, "--sites", "Visp,Bern", "--job"
    done = swisshaz("scenario", *POINT, "--ml", 5.3, *files, "-o", out)
    assert done.code == 0, done.err
    assert "+0.47 alone" in done.err
    assert "Mw 5.0" in done.out
    assert "BAD" in done.out
    records = pd.read_csv(out / "station_residuals.csv")
    assert records.status.tolist() == ["used", "outlier", "too far"]
    assert records.conditioned[0] == pytest.approx(4, rel=1e-3)
    assert len(pd.read_csv(out / "stress_ranking.csv")) == 2 * 8
    assert pd.read_csv(out / "grid.csv").name.tolist() == ["Visp", "Bern"]
    assert (
        json.loads((out / "provenance.json").read_text(encoding="utf-8"))["stations"]["file"] == "records.csv"
    )
    assert (out / "inputs" / "job.ini").is_file()

    done = swisshaz("scenario", "--event", "Basel 1356", "--mw", 6.9, "--dip", 70, "-o", out)
    assert "Basel 1356 (modified): Mw 6.9" in done.out
    assert "strike 22.5°, dip 70°" in done.out
    assert names_in(out) - {"inputs"} == ALWAYS
    assert len(pd.read_csv(out / "grid.csv")) == 92 * 43
    assert pd.read_csv(out / "towns.csv").name[0] in ("Basel", "Liestal")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "lacks --lon, --lat, --depth, --mw"),
        ((*POINT, "--mw", 5, "--ml", 5), "Both --mw and --ml"),
        ((*POINT, "--mw", "nan"), "magnitude is nan"),
        ((*POINT, "--ml", -3), "local magnitude is -3"),
        ((*POINT, "--mw", 5, "--depth", 8000), "depth is 8000"),
        ((*POINT, "--mw", 5, "--dip", 60), "needs --strike"),
        ((*POINT, "--mw", 5, "--dip", 60, "--strike", 0, "--top", 9), "misses the hypocentre"),
        ((*POINT, "--mw", 5, "--region", "jura"), "alpine or foreland"),
        ((*POINT, "--mw", 5, "--stress", "high"), "'low' or a number"),
        ((*POINT, "--mw", 5, "--stations", "absent.csv"), "absent.csv"),
        ((*POINT, "--mw", 5, "--spacing", 1e-6), "limit"),
        ((*POINT, "--mw", 5, "--spacing", 0.1, "--sites", "Bern"), "Leave out one"),
        (("--lon", 46.2, "--lat", 7.8, "--depth", 8, "--mw", 5), "swapped"),
        (("--event", "basel"), "basel-1356, aigle-1584"),
        (("--rupture", "fault.xml", "--mw", 6), "Leave out --mw"),
    ],
)
def test_wrong_input_gets_one_message_and_no_output(swisshaz, tmp_path, arguments, message):
    done = swisshaz("scenario", *arguments, "-o", tmp_path / "out")
    assert (done.code, done.err.count("Error:")) == (2, 1)
    assert message in done.err
    assert not (tmp_path / "out").exists()


def test_an_input_is_never_overwritten(swisshaz, table, tmp_path):
    towns = table("lon,lat\n7.5,46.5\n", "towns.csv")
    done = swisshaz("scenario", *POINT, "--mw", 5, "--sites", towns, "-o", tmp_path)
    assert "would be overwritten" in done.err
    assert towns.read_text(encoding="utf-8") == "lon,lat\n7.5,46.5\n"


def test_the_names_are_listed(swisshaz):
    done = swisshaz("scenario", "--list-events")
    assert done.code == 0
    assert "visp-1855-aftershock" in done.out


@pytest.mark.slow
def test_a_real_shakemap_folder_with_the_catalogues_magnitude(swisshaz, reference_data, tmp_path):
    inputs = (
        "--shakemap",
        reference_data / "shakemap_input/202010",
        "--catalogue",
        reference_data / "swiss_catalog.csv",
    )
    done = swisshaz(
        "scenario", *inputs, "--component", "larger", "--second-opinion", "--sites", "Chur", "-o", tmp_path
    )
    assert "Mw 4.02" in done.out  # the SED's ML 4.32, less 0.3
    assert {"intensity_equations.csv", "intensity_equations.png"} < names_in(tmp_path)
    records = pd.read_csv(tmp_path / "station_residuals.csv").query("measure == 'pga'")
    assert records.station.is_unique
    assert records.recorded.between(1e-5, 0.1).all()
    assert records.left_out_sigma.min() > 0
