from tests.support import synthetic_jobs as jobs

TOWNS = [(7.6, 47.55), (7.35, 46.25), (7.5, 47.4)]


def simple_job(folder, sources=None, gsims=None, points=TOWNS, **settings):
    """Two sources near Basel, two GSIMs and three sites, unless told otherwise."""
    sources = sources or [jobs.point_source(1, 7.6, 47.5), jobs.point_source(2, 7.4, 46.9)]
    gsims = gsims or {"SwissEF13": 0.6, "SwissAB10": 0.4}
    return jobs.write_job(folder, [(1, {"Crust": sources})], {"Crust": gsims}, points, **settings)


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def hazardlib_curves(job_ini):
    """(sites, levels of all measures) by the engine's own readers and sum, for one region and GSIM."""
    from openquake.commonlib import readinput
    from openquake.hazardlib import nrml, sourceconverter, valid
    from openquake.hazardlib.contexts import ContextMaker
    from openquake.hazardlib.gsim_lt import GsimLogicTree

    oq = readinput.get_oqparam(str(job_ini))
    converter = sourceconverter.SourceConverter(oq.investigation_time, width_of_mfd_bin=oq.width_of_mfd_bin)
    [group] = nrml.to_python(str(job_ini.parent / "sources0.xml"), converter).src_groups
    tree = oq.inputs.get("gsim_logic_tree")
    gsims = GsimLogicTree(tree).values[group.trt] if tree else [valid.gsim(oq.gsim)]
    points = [point for source in group for point in (source if source.code == b"M" else [source])]
    sites = readinput.get_site_collection(oq)
    return sites, ContextMaker(group.trt, gsims, oq).get_poes(points, sites)[..., 0]
