"""Areas, faults, site models and source trees beside hazardlib's sums, which take none of our code."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from openquake.commonlib import readinput
from openquake.hazardlib.calc.hazard_curve import classical
from openquake.hazardlib.contexts import ContextMaker
from openquake.hazardlib.source_reader import get_csm

from swiss_gsims import InputError, compute_hazard, disaggregate
from swiss_gsims.geo.distance import unit_vectors
from swiss_gsims.hazard.integrator import integrate
from swiss_gsims.hazard.rates.direct import encounters
from swiss_gsims.hazard.reading.job_file import read_job
from swiss_gsims.units import EARTH_RADIUS_KM
from tests.support import synthetic_jobs as jobs
from tests.support.simple_jobs import replace_in, simple_job

pytestmark = pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")

POINT = jobs.point_source(1, 7.6, 47.5, planes=[(1, 40, 50, 90)])
BRANCH = '<logicTreeBranch branchID="{}"><uncertaintyModel>{}</uncertaintyModel>'
BRANCH += "<uncertaintyWeight>{}</uncertaintyWeight></logicTreeBranch>"


@pytest.fixture(autouse=True)
def _no_workers(monkeypatch):
    monkeypatch.setenv("OQ_DISTRIBUTE", "no")


def hazardlib_mean(job_ini):
    """(sites, IMTs, levels) for a job of one region, path by path."""
    oq = readinput.get_oqparam(str(job_ini))
    sites, tree = readinput.get_site_collection(oq), readinput.get_full_lt(oq)
    groups = get_csm(oq, tree).src_groups
    [(region, gsims)] = tree.gsim_lt.values.items()
    rates = np.zeros((len(tree.sm_rlzs), len(sites), oq.imtls.size, len(gsims)))
    for group in groups:
        sources = [part for source in group for part in (source if source.code == b"A" else [source])]
        for source in sources:
            source.id, source.grp_id, source.nctxs = 0, 0, 1
        rates[list(group.trt_smrs)] += classical(sources, sites, ContextMaker(region, gsims, oq))[
            "rmap"
        ].array
    by_gsim = np.tensordot([path.weight for path in tree.sm_rlzs], -np.expm1(-rates), 1)
    weights = [[gsim.weight[imt] for gsim in gsims] for imt in oq.imtls]
    return np.einsum("nmlg,mg->nml", by_gsim.reshape(len(sites), len(weights), -1, len(gsims)), weights)


def assert_agrees(job_ini, method="direct", tolerance=0.005):
    expected = hazardlib_mean(job_ini)
    assert expected.max() > 0.1
    found, _ = integrate(read_job(job_ini), method=method)
    np.testing.assert_allclose(found.curves["mean"], expected, rtol=tolerance, atol=1e-5)


@pytest.mark.parametrize("method", ["direct", "tables"])
def test_an_area_is_discretised_as_by_the_engine(tmp_path, method):
    job_ini = simple_job(tmp_path, [jobs.AREA], area_source_discretization=12)
    assert not read_job(job_ini).regions[0].engine_sources
    assert_agrees(job_ini, method, 0.01)


def test_a_fault_is_added_to_the_points_of_its_file(tmp_path):
    job_ini = simple_job(tmp_path, [POINT, jobs.FAULT])
    [region] = read_job(job_ini).regions
    assert (len(region.source_sets), len(region.engine_sources)) == (1, 1)
    assert_agrees(job_ini)


def test_a_fault_has_its_share_in_a_disaggregation(tmp_path):
    job_ini = simple_job(
        tmp_path, [jobs.point_source(1, 7.6, 47.5, jobs.gutenberg_richter(1, high=5.5)), jobs.FAULT]
    )
    [found] = disaggregate(job_ini, [(7.5, 47.4)], imt="PGA", return_periods=[2475])
    assert found.shares[found.magnitude_edges[:-1] >= 6].sum() > 0.9


@pytest.mark.parametrize("method", ["direct", "tables"])
def test_each_site_has_its_own_ground(tmp_path, method):
    rows = ["7.6,47.55,250,400,2,1", "7.5,47.4,900,20,0.4,0", "7.7,47.45,250,400,2,1", "7.8,47.6,420,150,5,0"]
    (tmp_path / "ground.csv").write_text("\n".join(["lon,lat,vs30,z1pt0,z2pt5,vs30measured", *rows]))
    gsims = {"ChiouYoungs2014": 0.4, "CampbellBozorgnia2014": 0.3, "SwissEF13": 0.3}
    job_ini = simple_job(tmp_path, [POINT], gsims, sites=None, site_model_file="ground.csv")
    assert_agrees(job_ini, method, 0.01 if method == "direct" else 0.03)


@pytest.mark.parametrize(
    "settings",
    [{"minimum_distance": 15}, {"shift_hypo": "true"}, {"horiz_comp_to_geom_mean": "true"}],
    ids=str,
)
def test_settings_that_change_ground_motion(tmp_path, settings):
    source = jobs.point_source(1, 7.6, 47.5, depths=[(1, 2)])
    gsims = {"BindiEtAl2014Rhyp": 0.5, "BooreEtAl2014": 0.5}
    plain = compute_hazard(simple_job(tmp_path / "plain", [source], gsims)).curves["mean"]
    job_ini = simple_job(tmp_path, [source], gsims, **settings)
    assert not np.allclose(hazardlib_mean(job_ini), plain, rtol=0.01)
    assert_agrees(job_ini)


def test_a_source_tree_extends_and_modifies_its_models(tmp_path):
    simple_job(tmp_path / "more", [jobs.point_source(7, 7.4, 47.3)])
    job_ini = simple_job(tmp_path, [POINT])
    (tmp_path / "other.xml").write_text((tmp_path / "more/sources0.xml").read_text().replace("47.3", "47.1"))
    levels = {
        "extendModel": ("more/sources0.xml", "other.xml"),
        'abGRAbsolute" applyToSources="s1': ("3.2 1.1", "2.6 0.9"),
        "maxMagGRRelative": ("0", "0.5"),
    }
    branch_sets = "".join(
        f'<logicTreeBranchSet branchSetID="level{at}" uncertaintyType="{kind}">'
        f"{BRANCH.format(f'a{at}', first, 0.3)}{BRANCH.format(f'b{at}', second, 0.7)}</logicTreeBranchSet>"
        for at, (kind, (first, second)) in enumerate(levels.items())
    )
    replace_in(tmp_path / "source_tree.xml", "</logicTree>", branch_sets + "</logicTree>")
    assert len(read_job(job_ini).source_weights) == 8
    assert_agrees(job_ini)


def test_weights_may_depend_on_the_imt(tmp_path):
    job_ini = simple_job(tmp_path, gsims={"SwissEF13": 0.6, "SwissAB10": 0.4})
    for usual, at_pga in (("0.6", 0.1), ("0.4", 0.9)):
        end = f"{usual}</uncertaintyWeight>"
        replace_in(
            tmp_path / "gsim_tree.xml", end, f'{end}<uncertaintyWeight imt="PGA">{at_pga}</uncertaintyWeight>'
        )
    assert_agrees(job_ini)
    results, breakdown = integrate(read_job(job_ini))
    np.testing.assert_allclose(
        breakdown.curves("region", "Crust"), results.curves["mean"], rtol=1e-3, atol=1e-9
    )


def test_a_gsim_without_weight_need_not_give_the_imt(tmp_path):
    levels = {"intensity_measure_types_and_levels": '{"PGV": logscale(0.1, 100, 10)}', "quantiles": None}
    levels["uniform_hazard_spectra"] = None
    both, alone = (
        compute_hazard(simple_job(tmp_path / str(len(gsims)), gsims=gsims, **levels)).curves["mean"]
        for gsims in ({"SwissEF13": 1, "SwissCY08": 0}, {"SwissEF13": 1})
    )
    np.testing.assert_allclose(both, alone, rtol=1e-5)


def test_variants_without_weight_do_not_shape_the_tables_of_the_others(tmp_path):
    gsims = {f"[SwissCY08]\nvs_kappa = '{level}'": float(level == "mid") for level in ("low", "mid", "high")}
    job = read_job(simple_job(tmp_path, gsims=gsims, quantiles=None))
    for gsim in job.regions[0].gsims:
        gsim.unweighted_imts = [] if gsim.vs_kappa == "mid" else list(job.levels)
    found, exact = (integrate(job, method=way)[0].maps["mean"] for way in ("tables", "direct"))
    np.testing.assert_allclose(found, exact, rtol=0.005)


def test_a_gsim_without_scatter_is_refused_unless_the_median_is_meant(tmp_path):
    gsims = {"[ModifiableGMPE]\ngmpe.BooreEtAl2014 = {}\nset_fixed_total_sigma.total_sigma = {PGA = 0}": 1}
    settings = {"intensity_measure_types_and_levels": '{"PGA": [0.01, 0.1]}', "uniform_hazard_spectra": None}
    with pytest.raises(InputError, match="has no standard deviation"):
        compute_hazard(simple_job(tmp_path, gsims=gsims, **settings))
    assert (
        compute_hazard(simple_job(tmp_path, gsims=gsims, truncation_level=0, **settings)).curves["mean"].any()
    )


def test_the_engines_plane_of_a_very_long_rupture_sags_and_ours_does_not(tmp_path):
    """The engine joins a rupture's corners by straight lines, so its middle lies L²/8R too deep."""
    from openquake.hazardlib import geo, nrml

    mfd = '<incrementalMFD minMag="8" binWidth="0.5"><occurRates>.005</occurRates></incrementalMFD>'
    job = read_job(
        simple_job(tmp_path, [jobs.point_source(1, 7.5, 46.5, mfd, layer=(0, 15))], points=[(7.5, 46.5)])
    )
    [ours] = encounters(job.regions[0], unit_vectors(job.sites.lon, job.sites.lat))
    [rupture] = nrml.to_python(str(Path(tmp_path, "sources0.xml"))).src_groups[0][0].iter_ruptures()
    theirs = rupture.surface.get_min_distance(geo.Mesh(job.sites.lon, job.sites.lat))
    assert ours.scenarios["rrup"] == pytest.approx(0, abs=0.01)
    assert theirs == pytest.approx(ours.scenarios["half_length"] ** 2 / (2 * EARTH_RADIUS_KM), rel=0.02)
    assert theirs > 3


def test_the_engines_plane_of_a_deep_rupture_is_shorter_than_its_scaling_relation_says(tmp_path):
    """The engine sets out the corners at the surface, and lowers them towards the Earth's centre."""
    from openquake.hazardlib import geo, nrml

    mfd = '<incrementalMFD minMag="7.5" binWidth="0.5"><occurRates>.005</occurRates></incrementalMFD>'
    source = jobs.point_source(1, 7.5, 46.5, mfd, layer=(100, 200), depths=((1, 150),))
    job = read_job(simple_job(tmp_path, [source], points=[(7.5, 46.5)]))
    [ours] = encounters(job.regions[0], unit_vectors(job.sites.lon, job.sites.lat))
    [rupture] = nrml.to_python(str(Path(tmp_path, "sources0.xml"))).src_groups[0][0].iter_ruptures()
    left, right, *_ = geo.geodetic.spherical_to_cartesian(*rupture.surface.array.corners.reshape(3, 4))
    shortened = 2 * ours.scenarios["half_length"] * (1 - ours.scenarios["ztor"] / EARTH_RADIUS_KM)
    assert np.linalg.norm(left - right) == pytest.approx(shortened, rel=0.002)


def test_a_list_of_all_realisations_gives_the_statistics_of_the_whole_tree(tmp_path):
    job = read_job(simple_job(tmp_path, individual_rlzs="true", max="true", std="true"))
    listed, whole = integrate(job)[0], integrate(replace(job, realisations=None, other_statistics=()))[0]
    for kind in whole.kinds:
        np.testing.assert_allclose(listed.curves[kind], whole.curves[kind], rtol=1e-4, atol=1e-9)
    first, second = (listed.other_curves[f"rlz-00{number}"] for number in (0, 1))
    assert [weight for _, weight in listed.realisations] == [0.6, 0.4]
    np.testing.assert_allclose(listed.other_curves["max"], np.maximum(first, second))
    np.testing.assert_allclose(
        listed.other_curves["std"], 0.24**0.5 * abs(first - second), rtol=1e-3, atol=1e-7
    )
