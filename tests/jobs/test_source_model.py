from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openquake.hazardlib import nrml
from openquake.hazardlib.logictree import SourceModelLogicTree
from openquake.hazardlib.sourceconverter import SourceConverter

from swiss_gsims.jobs.source_model import write_source_models
from swiss_gsims.seismicity.rate_model import DepthLayer, Domain, NodalPlane
from tests.support.rate_models import MAGNITUDES, grid_model

# Wiemer et al. (2016), Figures 95 to 98: the rates of source 57, in bins from Mw 4.05 up.
SHALLOW_57 = np.fromstring(
    "3.372274E-05 2.776511E-05 2.286263E-05 1.882795E-05 1.550707E-05 1.409461E-05 1.152286E-05 9.433068E-06 "
    "7.719746E-06 6.319887E-06 5.175709E-06 4.240161E-06 3.474918E-06 2.848749E-06 2.336193E-06 1.916488E-06 "
    "1.565758E-06 1.287757E-06 1.060058E-06 8.707086E-07 7.153958E-07 5.879596E-07 4.833634E-07 3.974866E-07 "
    "3.269574E-07 2.690154E-07 2.213802E-07 1.822432E-07 1.500493E-07 1.235842E-07 9.578161E-08 7.910467E-08 "
    "6.381980E-08 1.813269E-09",
    sep=" ",
)
DEEP_57 = np.fromstring(
    "5.039030E-06 4.148809E-06 3.416255E-06 2.813372E-06 2.317148E-06 2.106091E-06 1.721807E-06 1.409539E-06 "
    "1.153525E-06 9.443510E-07 7.733818E-07 6.335872E-07 5.192406E-07 4.256751E-07 3.490864E-07 2.863718E-07 "
    "2.339639E-07 1.924235E-07 1.583994E-07 1.301059E-07 1.068982E-07 8.785604E-08 7.222671E-08 5.939454E-08 "
    "4.885570E-08 4.019770E-08 3.307980E-08 2.723175E-08 2.242115E-08 1.846661E-08 1.431219E-08 1.182024E-08 "
    "9.536291E-09 2.709483E-10",
    sep=" ",
)


def engine_points(path):
    """The point sources that the engine reads from a file."""
    groups = nrml.to_python(str(path), SourceConverter(50.0, 2.0, width_of_mfd_bin=0.1)).src_groups
    return [point for group in groups for src in group for point in (src if src.code == b"M" else [src])]


def described(point):
    return (
        round(point.location.x, 4),
        round(point.location.y, 4),
        point.tectonic_region_type,
        str(point.magnitude_scaling_relationship),
        point.lower_seismogenic_depth,
        point.hypocenter_distribution.data,
        [(p, plane.strike, plane.dip, plane.rake) for p, plane in point.nodal_plane_distribution.data],
        point.get_annual_occurrence_rates(),
    )


def test_source_57_of_appendix_b_loads_with_its_parameters(tmp_path):
    model = grid_model(columns=57, rows=1, west=5.475 - 56 * 0.05, south=45.025, scales=(1.0,))
    model.rates[0, 56] = SHALLOW_57 + DEEP_57
    model.lower_depth[56] = 33.7
    write_source_models(model, tmp_path, compact=False)
    sources = {point.source_id: point for point in engine_points(tmp_path / "sources_x1_0.xml")}
    assert len(sources) == 4 * 57

    six_planes = [(0.166, 0, 90, 0), (0.166, 90, 90, 0), (0.166, 0, 90, 90), (0.166, 90, 90, 90)]
    six_planes += [(0.166, 0, 90, -90), (0.170, 90, 90, -90)]
    for layer, region, depth, rates in (("S", "Shallow", 4.5, SHALLOW_57), ("D", "Deep", 13.5, DEEP_57)):
        for kind, scaling, planes, bins in (
            ("p", "PointMSR", [(1, 0, 90, -90)], slice(15)),
            ("f", "WC1994", six_planes, slice(15, None)),
        ):
            source = sources[f"57{layer}{kind}"]
            *fixed, read_rates = described(source)
            assert fixed == [5.475, 45.025, f"Alpine {region} Crust", scaling, 33.7, [(1, depth)], planes]
            assert (source.upper_seismogenic_depth, source.rupture_aspect_ratio) == (0, 1)
            np.testing.assert_allclose(read_rates, np.column_stack([MAGNITUDES, rates])[bins], rtol=1e-6)


@given(seed=st.integers(0, 1000), columns=st.integers(1, 3))
def test_compact_and_plain_sources_are_the_same_to_the_engine(tmp_path, seed, columns):
    model = grid_model(columns=columns, scales=(1.0,), seed=seed)
    forms = []
    for compact in (True, False):
        write_source_models(model, tmp_path, compact=compact)
        forms.append(sorted(map(described, engine_points(tmp_path / "sources_x1_0.xml"))))
    assert forms[0] == forms[1]
    assert sum(rate for *_, rates in forms[0] for _, rate in rates) == pytest.approx(
        model.rates.sum(), rel=1e-6
    )


def test_the_tree_has_a_weighted_branch_for_each_rate_model(tmp_path):
    tree = SourceModelLogicTree(str(write_source_models(grid_model(), tmp_path)))
    assert [(branch.value, branch.weight) for branch in tree.root_branchset.branches] == [
        ("sources_x0_5.xml", 0.25),
        ("sources_x1_0.xml", 0.5),
        ("sources_x2_0.xml", 0.25),
    ]


def test_what_the_engine_refuses_is_not_written(tmp_path):
    """Zero probabilities, sources without earthquakes, and a crust that ends above the hypocentre."""
    layers = DepthLayer("S", "A", 0.0, ((1.0, 4.5),)), DepthLayer("D", "B", 1.0, ((0.0, 9.0), (1.0, 40.0)))
    planes = NodalPlane(0.0, 0.0, 45.0, 90.0), NodalPlane(1.0, 10.0, 60.0, -90.0)
    model = replace(grid_model(2, 1, scales=(1.0,)), domains=(Domain("", layers),), faulting_styles=(planes,))
    model.rates[0, 0] = 0
    model.rates[0, 1, :15] = 0
    write_source_models(model, tmp_path)
    (source,) = engine_points(tmp_path / "sources_x1_0.xml")
    assert described(source)[:7] == (7.55, 46.75, "B", "WC1994", 40, [(1, 40)], [(1, 10, 60, -90)])
