import pytest

from swiss_gsims.site.rock import rock_hazard
from tests.support import synthetic_jobs as jobs

LEVELS = "logscale(0.0002, 6, 30)"
IMTS = ("PGA", "SA(0.05)", "SA(0.1)", "SA(0.2)", "SA(0.4)", "SA(1.0)", "SA(2.0)")


@pytest.fixture(scope="session")
def small_job(tmp_path_factory):
    """Twelve sources with dipping planes, two source models and three GSIMs, at one site."""
    planes = ((0.6, 0, 90, 0), (0.4, 60, 50, 90))

    def sources(a):
        places = [(7.5 + 0.02 * step**1.5, 47.05 + 0.01 * step) for step in range(12)]
        mfd = jobs.gutenberg_richter(a)
        return {"Crust": [jobs.point_source(i, *place, mfd, planes=planes) for i, place in enumerate(places)]}

    return jobs.write_job(
        tmp_path_factory.mktemp("site"),
        [(0.7, sources(1.7)), (0.3, sources(2.1))],
        {"Crust": {"SwissEF13": 0.5, "SwissCY08": 0.3, "SwissCF08": 0.2}},
        [(7.5, 47.0)],
        reference_vs30_value=1105,
        intensity_measure_types_and_levels="{" + ", ".join(f'"{imt}": {LEVELS}' for imt in IMTS) + "}",
    )


@pytest.fixture(scope="session")
def small_hazard(small_job):
    """Its hazard on rock, and the contributions to it."""
    return rock_hazard(small_job)
