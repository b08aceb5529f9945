import shutil
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.errors import InputError
from swiss_gsims.geo.sites import Sites
from swiss_gsims.results.curves import HazardResults, levels_at
from swiss_gsims.results.exports import read_results, write_results

LEVELS = np.geomspace(0.001, 3, 12)
POES = (0.1, 0.02, 1e-05)
PGA = "hazard_curve-mean-PGA.csv"


@pytest.fixture
def results():
    random = np.random.default_rng(1)
    kinds = ("mean", "quantile-0.05", "quantile-0.5")
    curves = {kind: np.cumprod(random.uniform(0.1, 0.9, (2, 4, 12)), axis=2) for kind in kinds}
    return HazardResults(
        sites=Sites(np.array([7.59, -7.36]), np.array([47.56, 46.23])),
        investigation_time=50,
        levels=dict.fromkeys(["PGA", "PGV", "SA(2.0)", "SA(10.0)"], LEVELS),
        curves=curves,
        poes=POES,
        maps={kind: levels_at(curve, LEVELS, POES) for kind, curve in curves.items()},
        generated_by="a test 1.0",
    )


def test_written_results_read_back(results, tmp_path):
    write_results(results, tmp_path / "results")
    names = "lon,lat,name\n-7.36,46.23,Sion\n7.59,47.56,Bâle\n"
    (tmp_path / "results/site_names.csv").write_text(names, encoding="utf-8")
    again = read_results(str(tmp_path))
    assert (again.imts, again.kinds, again.poes) == (results.imts, results.kinds, POES)
    assert (again.generated_by, again.quantiles) == ("a test 1.0", (0.05, 0.5))
    assert again.sites.names == ("Bâle", "Sion")
    np.testing.assert_allclose(again.curve("PGV", 0.5), results.curves["quantile-0.5"][:, 1], rtol=1e-6)
    np.testing.assert_allclose(again.maps["mean"], results.maps["mean"], rtol=1e-4)
    np.testing.assert_allclose(
        again.map("PGA", again.poe_of(474.56)), results.maps["mean"][:, 0, 0], rtol=1e-4
    )


def test_the_engines_own_exports_read_with_their_number(tmp_path):
    from openquake.qa_tests_data.classical import case_18

    expected = Path(case_18.__file__).parent / "expected"
    for path in expected.glob("hazard_curve-mean*.csv"):
        imt = path.stem.rpartition("_")[2].rpartition("-")[2]
        shutil.copy(path, tmp_path / f"hazard_curve-mean-{imt}_17.csv")
    shutil.copy(expected / "hazard_map-mean.csv", tmp_path / "hazard_map-mean_17.csv")
    exported = np.loadtxt(expected / "hazard_map-mean.csv", delimiter=",", skiprows=2, ndmin=2)
    np.testing.assert_allclose(read_results(tmp_path).maps["mean"][:, :, 0], exported[:, 2:], rtol=1e-3)


@given(st.lists(st.floats(0, 0.99), min_size=12, max_size=12))
def test_maps_are_interpolated_as_the_engine_does(factors):
    from openquake.hazardlib.map_array import compute_hazard_maps

    curve = np.cumprod(factors)[None]
    poes = [0.513, 0.1017, 0.0051]
    np.testing.assert_allclose(levels_at(curve, LEVELS, poes), compute_hazard_maps(curve, LEVELS, poes))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:-9], "cut short"),
        (lambda text: text[: text.rindex("-7.36")], "other sites"),
        (lambda text: text.replace("E-01", "E+01"), "outside 0 to 1"),
        (lambda text: text.replace(",0.00000,", ",0.00000,x"), "not an export"),
        (lambda text: text.partition("\n")[2], "not an export"),
        (lambda text: "", "is empty"),
    ],
)
def test_a_damaged_export_is_refused(results, tmp_path, damage, message):
    write_results(results, tmp_path)
    (tmp_path / PGA).write_text(damage((tmp_path / PGA).read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_results(tmp_path)


def test_a_folder_must_hold_one_whole_calculation(results, tmp_path):
    with pytest.raises(InputError, match="holds no hazard curves"):
        read_results(tmp_path)
    write_results(results, tmp_path)
    shutil.copy(tmp_path / PGA, tmp_path / "hazard_curve-mean-PGA_3.csv")
    with pytest.raises(InputError, match="another calculation"):
        read_results(tmp_path)
    for path in tmp_path.glob("hazard_curve-mean-PGA*"):
        path.unlink()
    with pytest.raises(InputError, match=f"{PGA} is missing"):
        read_results(tmp_path)
