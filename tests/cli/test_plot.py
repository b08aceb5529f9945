import pytest

from tests.support.synthetic_runs import SPREAD, TWO_SITES, pga_475, write_engine_exports

pytestmark = pytest.mark.usefixtures("no_reference_data")


def test_products_gather_in_one_folder(swisshaz, two_site_run, tmp_path):
    outcome = swisshaz("plot", "spectrum", two_site_run, "--sites", "Sion", "--zone", "Z3b", "-o", tmp_path)
    printed = next(line.split()[1:] for line in outcome.out.splitlines() if line.strip().startswith("PGA"))
    hazard = [(1100 / 800) ** 0.5 * factor * pga_475(7.36, 46.227) for factor in SPREAD.values()]
    assert list(map(float, printed)) == pytest.approx([*hazard, 1.6 / 9.81, 1.6 / 9.81], rel=0.01)
    assert "√(1100/800)" in outcome.out
    swisshaz(
        "plot", "magnitude", two_site_run, "--magnitude", 5.5, "--radius", 25, "--years", 1, "-o", tmp_path
    )
    assert {path.name for path in tmp_path.glob("[!.]*")} == {
        *(f"spectrum-475y-Z3b-A.{suffix}" for suffix in ("csv", "png", "pdf")),
        *(f"magnitude-M5.5-25km-1y.{suffix}" for suffix in ("csv", "geojson", "png", "pdf")),
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("map --imt PGV", "Choose from PGA, SA(0.1)"),
        ("map --percentile 95", "only: mean, 16th percentile, median, 84th percentile"),
        ("map --return-period nan", "The return period is nan"),
        ("map --return-period 0", "The return period is 0"),
        ("curve", "Choose some with --sites"),
        ("curve --sites 2.35,48.85", "Compute the place itself"),
        ("curve --sites Basle-on-Sea", "nor a known Swiss town"),
        ("spectrum --sites Sion --zone Z1", "splits Z1 into Z1a and Z1b"),
        ("spectrum --sites Sion --zone Z2 --ground F", "class F needs a site study"),
        ("spectrum --sites Sion --ground B", "needs a zone"),
        ("effect --intensity XIII", "not a degree of EMS-98"),
        ("effect --years -1", "The span of time is -1"),
        ("effect --soil local", "swisshaz fetch"),
        ("magnitude --magnitude 3", "from 4"),
        ("magnitude --radius 0", "The radius is 0"),
        ("sensitivity --by depth", "swisshaz hazard"),
        ("disagg", "swisshaz disagg"),
    ],
)
def test_wrong_input_is_named_and_nothing_is_written(swisshaz, grid_run, tmp_path, arguments, message):
    product, *options = arguments.split()
    outcome = swisshaz("plot", product, grid_run, *options, "-o", tmp_path / "out")
    assert (outcome.code, (tmp_path / "out").exists()) == (2, False)
    assert message in outcome.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("spectrum", "Add SA periods"),
        ("effect", "Add PGA"),
        ("magnitude", "rate_model.npz"),
        ("sensitivity --by spread", "no percentile 84"),
    ],
)
def test_what_bare_exports_lack_is_named(swisshaz, tmp_path, arguments, message):
    write_engine_exports(tmp_path, TWO_SITES, imts=("SA(1.0)",), kinds=("mean",))
    outcome = swisshaz("plot", *arguments.split(), tmp_path, "-o", tmp_path / "out")
    assert outcome.code == 2
    assert message in outcome.err


def test_a_folder_without_results_is_refused(swisshaz, tmp_path):
    for folder, message in ((tmp_path, "holds no hazard curves"), (tmp_path / "absent", "does not exist")):
        assert message in swisshaz("report", folder).err
    assert list(tmp_path.iterdir()) == []
