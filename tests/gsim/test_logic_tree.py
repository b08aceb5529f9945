import math
import re
import shutil

import pytest
from openquake.hazardlib import valid
from openquake.hazardlib.gsim_lt import GsimLogicTree

from swiss_gsims.errors import InputError
from swiss_gsims.gsim.families import classify
from swiss_gsims.gsim.logic_tree import Branch, check_measures, swiss_tree
from swiss_gsims.gsim.predict import predict

REGIONS = [f"{side} {depth} Crust" for depth in ("Shallow", "Deep") for side in ("Alpine", "Foreland")]


def by_label(branches):
    return {branch.label: branch.weight for branch in branches}


@pytest.fixture
def own_tree(tmp_path):
    def build(text, header="version = 1\n", **options):
        path = tmp_path / "mes poids é.toml"
        path.write_text(header + text, encoding="utf-8")
        return swiss_tree(weights=path, **options)

    return build


@pytest.mark.parametrize(
    ("options", "counts"),
    [
        ({}, [36, 36, 32, 32]),
        ({"sigma": "average"}, [18, 18, 16, 16]),
        ({"gsims": "engine"}, [18, 18, 16, 16]),
        ({"family": "stochastic"}, [12, 12, 8, 8]),
        ({"family": "empirical", "gsims": "engine"}, [12, 12, 12, 12]),
    ],
)
def test_branches_are_counted_weighted_and_readable_by_the_engine(options, counts):
    tree = swiss_tree(**options)
    assert [len(tree[region]) for region in REGIONS] == counts
    for branches in tree.values():
        assert math.fsum(branch.weight for branch in branches) == pytest.approx(1, abs=1e-10)
        assert len(by_label(branches)) == len(branches)
        for branch in branches:
            assert valid.gsim(branch.text) == branch.instantiate()
            assert classify(branch.instantiate()) == (branch.family, branch.model)


def test_weights_are_the_papers():
    tree = swiss_tree()
    shallow = by_label(tree["Foreland Shallow Crust"])
    assert shallow == by_label(tree["Alpine Shallow Crust"])
    assert shallow["EF13 20 bar rm13"] == pytest.approx(0.6 * 0.24 * 0.5)
    assert shallow["AB10 high ef13"] == pytest.approx(0.4 * 0.1 * 0.1 * 0.5)
    assert shallow["CF08 mid ef13"] == pytest.approx(0.4 * 0.3 * 0.4 * 0.5)
    assert shallow["CY08 low rm13"] == pytest.approx(0.4 * 0.3 * 0.2 * 0.5)
    stochastic = swiss_tree(family="stochastic", sigma="average")
    for side, stresses in ("Alpine", [60, 75, 90, 120]), ("Foreland", [50, 60, 75, 90]):
        branches = stochastic[f"{side} Deep Crust"]
        assert [branch.parameters["stress"] for branch in branches] == stresses
        assert [branch.weight for branch in branches] == [0.35, 0.35, 0.2, 0.1]
        assert {branch.parameters["region"] for branch in branches} == {side.lower()}


def test_the_engine_tree_names_only_the_engines_classes():
    branches = swiss_tree(gsims="engine")["Foreland Deep Crust"]
    assert all(type(branch.instantiate()).__module__.startswith("openquake.") for branch in branches)
    assert branches[0].text == "EdwardsFah2013Foreland50Bars"
    assert {branch.label: branch.text for branch in branches}["CY08 high"] == "ChiouYoungs2008SWISS04"


def test_a_partial_file_changes_only_what_it_names(own_tree):
    tree = own_tree('[regions."Alpine Deep Crust"]\nstress = { 60 = "1/3", "82.5" = "2/3", 90 = 0 }')
    assert tree["Foreland Deep Crust"] == swiss_tree()["Foreland Deep Crust"]
    weights = by_label(tree["Alpine Deep Crust"])
    assert len(weights) == 28
    assert weights["EF13 82.5 bar ef13"] == pytest.approx(0.2)
    assert math.fsum(weights.values()) == pytest.approx(1, abs=1e-10)


def test_top_level_tables_reach_every_region_unless_it_has_its_own(own_tree):
    tree = own_tree("""
        stress = { 60 = 1 }
        sigma = { rm13 = 1 }
        vs_kappa.SwissAB10 = { mid = 1 }
        regions."Alpine Deep Crust".families = { stochastic = 1 }
    """)
    assert by_label(tree["Alpine Deep Crust"]) == {"EF13 60 bar rm13": 1}
    assert len(tree["Foreland Deep Crust"]) == 1 + 1 + 3 * 3


def test_other_gsims_and_regions(own_tree):
    tree = own_tree("""
        models.Kotha = { gsim = "KothaEtAl2020", parameters = { sigma_mu_epsilon = 1.0 } }
        models.Fixed = { gsim = "SwissCY08", parameters = { vs_kappa = "low" } }
        [regions."Po Plain"]
        families = { empirical = 1 }
        empirical = { Kotha = 0.5, BindiEtAl2011 = 0.3, Fixed = 0.2 }
    """)
    branches = tree["Po Plain"]
    assert by_label(branches) == {"Kotha": 0.5, "BindiEtAl2011": 0.3, "Fixed ef13": 0.1, "Fixed rm13": 0.1}
    assert valid.gsim(branches[0].text).sigma_mu_epsilon == 1


def test_files_are_found_beside_the_weights_and_written_by_name(own_tree, tmp_path, monkeypatch):
    monkeypatch.setattr("swiss_gsims.gsim.logic_tree._build", lambda *_: valid.gsim("BindiEtAl2011"))
    for folder in "ab":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "t.hdf5").touch()
    models = "".join(
        f'models.{name} = {{ gsim = "GMPETable", parameters = {{ gmpe_table = "{name}/t.hdf5" }} }}\n'
        for name in "ab"
    )
    branch = own_tree(models + "empirical = { a = 1 }", family="empirical")[REGIONS[0]][0]
    assert branch.files == ((tmp_path / "a" / "t.hdf5").resolve(),)
    assert branch.text == '[GMPETable]\ngmpe_table = "t.hdf5"'
    with pytest.raises(InputError, match="would share one name"):
        own_tree(models + f'empirical = {{ a = 1 }}\nregions."{REGIONS[1]}".empirical = {{ b = 1 }}')


def test_a_tree_with_an_adjustment_table_loads_in_the_engine_on_its_own(swisshaz, tmp_path):
    (source := tmp_path / "mes modèles").mkdir()
    (source / "factors.csv").write_text("period,low,mid,high\n0,0.5,1,2\n1,0.5,1,2\n", encoding="utf-8")
    (source / "weights.toml").write_text(
        """version = 1
        families = { empirical = 1 }
        empirical = { New = 1 }
        sigma = { ef13 = 1 }
        vs_kappa.New = { low = 0.25, high = 0.75 }
        [models.New]
        gsim = "SwissAdjusted"
        parameters = { gsim = "AkkarEtAlRjb2014", host_vs30 = 620, vs_kappa_file = "factors.csv" }
        """,
        encoding="utf-8",
    )
    done = swisshaz("logic-tree", "--weights", source / "weights.toml", "-o", tmp_path / "tree.xml")
    assert done.code == 0, done.err
    shutil.rmtree(source)
    low, high = GsimLogicTree(str(tmp_path / "tree.xml"), [REGIONS[0]]).values[REGIONS[0]]
    scenario = {"mag": 6, "rjb": 10, "rake": 0}
    host = predict("AkkarEtAlRjb2014", "PGA", vs30=620, **scenario).ln_mean
    assert predict(low, "PGA", **scenario).ln_mean == pytest.approx(host + math.log(0.5))
    assert predict(high, "PGA", **scenario).ln_mean == pytest.approx(host + math.log(2))


def test_text_stays_text():
    assert valid.toml.loads(Branch("X", {"a": 'b"\nc = 1'}, 1, "empirical", "X", "X").text) == {
        "X": {"a": 'b"\nc = 1'}
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "vs_kappa.SwissAB10 = { low = 0.333, mid = 0.333, high = 0.333 }",
            "vs_kappa.SwissAB10 sum to 0.999, not 1",
        ),
        ("families = { stochastic = 1.5, empirical = -0.5 }", "families.stochastic = 1.5 is not a weight"),
        ("families = { stochastic = nan }", "is not a weight"),
        ('families = { stochastic = "1/0" }', "is not a weight"),
        ("families = { stochastic = true }", "is not a weight"),
        ("families = { stochastic = [1] }", "is not a weight"),
        ("families = 1", "families must be a table"),
        ("family = { stochastic = 1 }", "unknown key 'family'"),
        ("sigma = { ergodic = 1 }", "unknown key 'ergodic'"),
        ("stress = { 37.5 = 1 }", "in quotes"),
        ("stress = { high = 1 }", "stresses in bar"),
        ("stress = { 6 = 1 }", "from 10 to 120"),
        ('stress = { 60 = 0.5, "60.0" = 0.5 }', "60 bar twice"),
        ('ef13_region = "jura"', "alpine or foreland"),
        ("empirical = { SwissAB1 = 1 }", "Did you mean SwissAB10"),
        ("vs_kappa.AB10 = { mid = 1 }", "vs_kappa.AB10 names neither"),
        ('[regions."Alpine deep crust"]', "check the spelling"),
        ('[regions."a\\nb"]', "not a usable name"),
        ("models.a = { parameters = {} }", "needs the name of a class"),
        ('models.a = { gsim = "GMPETable", parameters = { gmpe_table = "none" } }', "there is no file"),
        ('models.a.gsim = "BindiEtAl2011"\nempirical = { a = 0.5, BindiEtAl2011 = 0.5 }', "the same GSIM"),
        ("stress = {" + ", ".join(f"{bar} = 0.01" for bar in range(10, 110)) + "}", "at most 183"),
        ("families = {", "is not valid TOML"),
    ],
)
def test_a_bad_file_gets_a_message_that_names_it(own_tree, text, message):
    with pytest.raises(InputError, match=f"mes poids é.toml: .*{re.escape(message)}"):
        own_tree(text)


@pytest.mark.parametrize(
    ("header", "message"), [("# none", "Start the file with version = 1"), ("version = 2", "Upgrade")]
)
def test_the_version_is_checked(own_tree, header, message):
    with pytest.raises(InputError, match=message):
        own_tree("", header)


def test_the_engine_tree_refuses_what_the_engine_lacks(own_tree):
    with pytest.raises(InputError, match="no class for EF13 45 bar"):
        own_tree("stress = { 45 = 1 }", gsims="engine")


def test_an_unknown_option_is_refused():
    with pytest.raises(InputError, match="Use branches, average"):
        swiss_tree(sigma="ef13")


def test_missing_measures_name_their_gsims():
    check_measures(swiss_tree(), ["PGA", "SA(0.02)", "SA(4.0)"])
    check_measures(swiss_tree(family="stochastic"), ["PGV", "SA(10.0)"])
    with pytest.raises(
        InputError, match=r"PGV .* SwissAB10, SwissCF08, SwissCY08, SwissZhao06\. .*stochastic"
    ):
        check_measures(swiss_tree(), ["PGA", "PGV"])
    with pytest.raises(InputError, match=r"SA\(0.02\) is not defined for CauzziFaccioli2008SWISS08"):
        check_measures(swiss_tree(gsims="engine"), ["SA(0.02)"])
