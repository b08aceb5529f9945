import json

import numpy as np
import pytest

from swiss_gsims.api.catalogues import write_catalogue
from swiss_gsims.catalogue.diagnostics.blasts import day_night_test
from swiss_gsims.catalogue.diagnostics.completeness import maximum_curvature, mc_over_time
from swiss_gsims.catalogue.diagnostics.depths import depth_distributions
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.reading import read_catalogue


def background(seed=1, size=3000):
    """Events at any hour, with b = 1 above Mw 2.0 before 2000 and above 1.2 since."""
    rng = np.random.default_rng(seed)
    time, lon, lat, depth = rng.uniform([1980, 6, 46, 0], [2020, 10, 48, 18], (size, 4)).T
    magnitude = np.where(time < 2000, 1.95, 1.15) + rng.exponential(1 / np.log(10), size)
    return Catalogue.from_arrays(time=time, lon=lon, lat=lat, magnitude=magnitude, depth=depth)


def cluster(step, **others):
    """A hundred events at one spot, ``step`` apart, from a late morning on."""
    lon, lat = np.random.default_rng(2).normal([8, 47], 0.005, (100, 2)).T
    time = np.datetime64("2010-01-01T10:00") + np.arange(100) * step
    return Catalogue.from_arrays(time=time, lon=lon, lat=lat, magnitude=1.5, **others)


QUARRY = cluster(np.timedelta64(7, "D"), event_type="quarry blast")


def test_mc_follows_a_known_change_of_the_network():
    history = mc_over_time(background(), correction=0)
    assert history.mc[history.end < 2000].mean() == pytest.approx(2.0, abs=0.05)
    assert history.mc[history.start > 2000].mean() == pytest.approx(1.2, abs=0.05)
    assert (history.start[0], history.end[-1]) == pytest.approx((1980, 2020), abs=0.2)


def test_the_bootstrap_gives_the_scatter_between_catalogues():
    rng = np.random.default_rng(1)
    catalogues = rng.normal(1.5, 0.4, (200, 500))
    fullest = [np.bincount(np.rint(10 * abs(m)).astype(int)).argmax() / 10 for m in catalogues]
    assert np.mean([maximum_curvature(m, rng)[1] for m in catalogues]) == pytest.approx(
        np.std(fullest), rel=0.2
    )


def test_a_quarry_is_found_and_little_else():
    test = day_night_test(Catalogue.concatenate([background(), QUARRY]))
    assert test.suspect[test.labelled_blast].all()
    assert test.suspect[~test.labelled_blast].mean() < 0.02


def test_a_morning_of_aftershocks_is_no_quarry():
    test = day_night_test(Catalogue.concatenate([background(), cluster(np.timedelta64(1, "m"))]))
    assert not test.suspect[-100:].any()


def test_the_test_finds_the_seds_blasts(reference_data):
    test = day_night_test(
        read_catalogue(reference_data / "swiss_catalog.csv", options=ReadOptions(keep_types=("all",)))
    )
    assert test.suspect[test.labelled_blast].mean() > 0.75
    assert test.suspect[test.events.event_type == "earthquake"].mean() < 0.05


def test_depths_by_region():
    events = Catalogue.from_arrays(
        time=[2000] * 6,
        lon=[7.4, 7.4, 7.4, 7.4, 7.6, 25],
        lat=[46.2, 46.2, 46.2, 46.2, 47.6, 38],
        magnitude=[3, 3, 3, 1, 3, 3],
        depth=[-1, 9, np.nan, 5, 20, 100],
    )
    alps, foreland, elsewhere = depth_distributions(events)
    assert (alps.depth.tolist(), alps.shallow_share) == ([0, 9], 0.5)
    assert (foreland.counts()[20], elsewhere.commonest) == (1, (100, 1))


@pytest.mark.slow
def test_the_command_writes_tables_and_figures_and_replaces_them(swisshaz, tmp_path):
    write_catalogue(Catalogue.concatenate([background(), QUARRY]), tmp_path / "all.csv")
    out = tmp_path / "checks"
    assert swisshaz("diagnose", tmp_path / "all.csv", "-o", out, "--seed", 7).code == 0
    assert "quarry blast,100,100" in (out / "blasts_by_type.csv").read_text("utf-8")
    assert json.loads((out / "provenance.json").read_text("utf-8"))["seed"] == 7
    assert {path.stem for path in out.glob("*.png")} == {"mc", "blast_hours", "blast_map", "depths"}

    write_catalogue(background(size=30), tmp_path / "few.csv")
    assert "Mc needs 50" in swisshaz("diagnose", tmp_path / "few.csv", "-o", out).err
    assert [path.name for path in out.glob("*.csv")] == ["depths.csv"]
    assert (
        "too few events"
        in swisshaz("diagnose", tmp_path / "few.csv", "-o", out, "--depth-min-magnitude", 8).err
    )
    assert (
        "part of the day" in swisshaz("diagnose", tmp_path / "few.csv", "-o", out, "--day-hours", "noon").err
    )
