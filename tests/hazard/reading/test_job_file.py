import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.api.hazard import compute_hazard
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.hazard.reading import job_keys
from swiss_gsims.hazard.reading.job_file import read_job
from tests.support import synthetic_jobs as jobs
from tests.support.simple_jobs import replace_in, simple_job

LEVELS = "intensity_measure_types_and_levels"
SOURCES, SOURCE_TREE, GSIM_TREE = "sources0.xml", "source_tree.xml", "gsim_tree.xml"
SECOND_SET = '<logicTreeBranchSet uncertaintyType="maxMagGRRelative" branchSetID="m"/></logicTree>'


def refusal(job_ini):
    with pytest.raises(InputError) as caught:
        read_job(job_ini)
    return str(caught.value)


def test_every_key_that_is_let_through_is_one_of_the_engines():
    from openquake.commonlib.oqvalidation import OqParam

    known = {*job_keys.HONOURED, *job_keys.SHORTCUTS, *job_keys.HARMLESS, *job_keys.ONLY_DEFAULT}
    assert {key for key in known if not key.endswith(("_file", "_csv"))} <= vars(OqParam).keys()


@pytest.mark.parametrize(
    "settings",
    [
        {"calculation_mode": "event_based"},
        {"site_model_file": "ground.csv"},
        {"amplification_csv": "ground.csv"},
        {"minimum_distance": 5},
        {"shift_hypo": "true"},
        {"horiz_comp_to_geom_mean": "true"},
        {"individual_rlzs": "true"},
        {"mean": "false"},
        {"std": "true"},
        {"source_id": "s1"},
        {"discard_trts": "Crust"},
        {"override_vs30": "300"},
    ],
    ids=lambda settings: next(iter(settings)),
)
def test_settings_that_change_results_are_left_to_the_engine(tmp_path, settings):
    job_ini = simple_job(tmp_path / "a folder", **settings)
    [(key, value)] = settings.items()
    assert f"{key} = {value}" in refusal(job_ini)
    assert f"oq engine --run '{job_ini}'" in refusal(job_ini)


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        (SOURCES, "<pointSource", '<areaSource id="a1"/><pointSource', "line 4: the areaSource 'a1'"),
        (SOURCES, "<pointSource", '<simpleFaultSource id="f"/><pointSource', "simpleFaultSource"),
        (SOURCES, "<sourceGroup", '<sourceGroup src_interdep="mutex"', "src_interdep='mutex'"),
        (SOURCES, "<pointSource", '<pointSource tom="NegativeBinomialTOM"', "NegativeBinomialTOM"),
        (SOURCES, "<magScaleRel", "<hypoList/><magScaleRel", "hypoList"),
        (SOURCE_TREE, "</logicTree>", SECOND_SET, "maxMagGRRelative"),
        (
            GSIM_TREE,
            "</logicTreeBranch>",
            '<uncertaintyWeight imt="PGA">1</uncertaintyWeight></logicTreeBranch>',
            "measure",
        ),
        (GSIM_TREE, "SwissAB10", "ChiouYoungs2014NearFaultEffect", "needs rcdpp"),
        (GSIM_TREE, "SwissAB10", "KothaEtAl2020Slope", "needs slope"),
    ],
)
def test_models_beyond_the_integrator_are_left_to_the_engine(tmp_path, file, old, new, named):
    job_ini = simple_job(tmp_path)
    replace_in(tmp_path / file, old, new)
    assert named in refusal(job_ini)
    assert "oq engine --run" in refusal(job_ini)


@pytest.mark.parametrize(
    ("table", "named"),
    [("lon,lat,vs30\n7,47,400\n", "site column 'vs30'"), ("7,47,0.2\n", "sites with a depth")],
)
def test_sites_must_be_alike(tmp_path, table, named):
    (tmp_path / "sites.csv").write_text(table, encoding="utf-8")
    assert named in refusal(simple_job(tmp_path, sites=None, sites_csv="sites.csv"))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"truncation_levle": 3}, "Did you mean truncation_level"),
        ({"truncation_level": None}, "truncation_level is missing"),
        ({"truncation_level": "nan"}, "truncation_level = 'nan'"),
        ({"investigation_time": 0}, "above zero"),
        ({"maximum_distance": "far"}, "maximum_distance = 'far'"),
        ({"maximum_distance": 1e9}, "from 0 to 2000"),
        ({"minimum_magnitude": 9}, "no source has earthquakes"),
        ({"quantiles": "0.5 2"}, "quantiles"),
        ({"quantile_hazard_curves": "0.5"}, "quantiles is set twice"),
        ({"poes": None}, "needs poes"),
        ({"poes": "0 0.1"}, "above zero"),
        ({"sites": "7 47, 7 47"}, "sites"),
        ({"sites": "47 97"}, "sites"),
        ({"sites_csv": "sites.csv"}, "one way"),
        ({"sites": None, "sites_csv": "absent.csv"}, "absent.csv: cannot be read"),
        ({"sites": None, "region": "5 45, 11 45, 11 48", "region_grid_spacing": 0.001}, "more than 500,000"),
        ({"gsim": "SwissEF13"}, "either"),
        ({"gsim_logic_tree_file": SOURCE_TREE}, "swapped"),
        ({"gsim_logic_tree_file": SOURCES}, "not NRML with one logicTree"),
        ({"reference_vs30_value": None}, "needs reference_vs30_value"),
        ({"width_of_mfd_bin": None}, "Set width_of_mfd_bin"),
        ({"width_of_mfd_bin": 1e-9}, "no usable bin width"),
        ({LEVELS: '{"PGA": logscale(0.1, 1, 1000000000)}'}, "more than 1000 levels"),
        ({LEVELS: '{"PGA": [0.1, 0.2], "PGV": [1]}'}, "equally many"),
        ({LEVELS: '{"SA(19.0)": [0.1, 0.2]}'}, "SwissEF13"),
        ({LEVELS: '{"MMI": [5, 6]}'}, "not defined for MMI"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_setting_is_named(tmp_path, settings, message):
    assert message in refusal(simple_job(tmp_path, **settings))


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("job.ini", "[job]", "", "is not a job.ini"),
        (SOURCES, "</nrml>", "", "not well-formed"),
        (SOURCES, "<nrml", '<!DOCTYPE x [<!ENTITY e "1">]><nrml', "DOCTYPE"),
        (SOURCES, "7.60000 47.50000", "2611000 1267000", "line 5: pos"),
        (SOURCES, "7.60000 47.50000", "7.6", "pairs"),
        (SOURCES, 'dip="90"', 'dip="0"', "line 8: dip is '0'"),
        (SOURCES, 'aValue="3"', 'aValue="nan"', "aValue"),
        (SOURCES, 'maxMag="7.0"', 'maxMag="4"', "is not valid"),
        (SOURCES, 'depth="8"', 'depth="28"', "not between"),
        (SOURCES, 'probability="1" depth', 'probability="0.9" depth', "sum to 0.9"),
        (SOURCES, "WC1994", "WC1894", "not a scaling relation"),
        (SOURCES, "<ruptAspectRatio>1.5</ruptAspectRatio>", "", "has no ruptAspectRatio"),
        (SOURCES, "Crust", "Mantle", "no branch set for 'Mantle'"),
        (SOURCE_TREE, SOURCES, "absent.xml", "absent.xml: cannot be read"),
        (GSIM_TREE, "0.6", "0.5", "sum to 0.9"),
        (GSIM_TREE, "SwissAB10", "SwissAB11", "Did you mean SwissAB10"),
        (GSIM_TREE, "SwissAB10", "", "line 5"),
    ],
)
def test_a_fault_in_a_file_is_named(tmp_path, file, old, new, message):
    job_ini = simple_job(tmp_path)
    replace_in(tmp_path / file, old, new)
    assert message in refusal(job_ini)


@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
@given(st.sampled_from(["job.ini", SOURCES, SOURCE_TREE, GSIM_TREE]), st.data())
def test_a_damaged_job_runs_or_is_refused(tmp_path, file, data):
    job_ini = simple_job(tmp_path)
    text = (tmp_path / file).read_text(encoding="utf-8")
    at = data.draw(st.sampled_from([at for at, character in enumerate(text) if character.isdigit()]))
    damage = data.draw(st.sampled_from(["", "-", "0", "99", "e9", "nan", " ", ",", '"', "é"]))
    (tmp_path / file).write_text(text[:at] + damage + text[at + 1 :], encoding="utf-8")
    try:
        curves = compute_hazard(job_ini).curves["mean"]
    except InputError:
        return
    assert ((curves >= 0) & (curves <= 1)).all()


def test_a_gsim_that_gives_nan_is_refused(tmp_path):
    levels = {LEVELS: '{"SA(0.8)": [0.01, 0.1]}'}
    with pytest.raises(InputError, match=r"AkkarBommer2010SWISS01 gives NaN at SA\(0.8\)"):
        compute_hazard(simple_job(tmp_path, gsims={"AkkarBommer2010SWISS01": 1}, **levels))


def test_a_coarser_grid_of_sources_is_not_imitated(tmp_path):
    with pytest.warns(InputWarning, match="ps_grid_spacing is a shortcut"):
        read_job(simple_job(tmp_path, ps_grid_spacing=30))


def test_return_periods_stand_in_for_poes(tmp_path):
    assert read_job(simple_job(tmp_path, poes=None, return_periods="[475]")).poes == pytest.approx(
        [0.09991], 1e-4
    )


def test_source_models_share_their_places(tmp_path):
    mfd = '<incrementalMFD minMag="{}" binWidth="0.5"><occurRates>{}</occurRates></incrementalMFD>'.format
    models = [
        (
            0.5,
            {
                "Crust": [
                    jobs.point_source(1, 7, 47, mfd(5, "4 2")),
                    jobs.point_source(2, 7, 47, mfd(5, "1 1")),
                ]
            },
        ),
        (0.5, {"Crust": [jobs.point_source(1, 7, 47, mfd(5.5, "8 7"))]}),
    ]
    [region] = read_job(jobs.write_job(tmp_path, models, {"Crust": {"SwissEF13": 1}}, [(7, 47)])).regions
    [sources] = region.source_sets
    assert sources.magnitudes.tolist() == [5, 5.5, 6]
    assert sources.rates.tolist() == [[[5, 0], [3, 8], [0, 7]]]
