"""PEER (2018) Set 1 Case 10: a circular area of point ruptures at 5 km, as a grid of point sources."""

from pathlib import Path

import numpy as np
import pandas as pd

from swiss_gsims.api.hazard import compute_hazard
from swiss_gsims.arrays import Floats
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.results.curves import HazardResults
from tests.support import synthetic_jobs as jobs

RESULTS = "Set1-Case10.csv"
CENTRE, RADIUS = (-122.0, 38.0), 100.0
RATE, B_VALUE, MAGNITUDES = 0.0395, 0.9, (5.0, 6.5)
SPACING = 0.02  #: degrees


def case_10(directory: Path, published: Path) -> tuple[HazardResults, Floats]:
    """Our annual curves of PGA at the four sites, from the centre outwards, and the published ones."""
    table = pd.read_csv(published, skipinitialspace=True)
    steps = SPACING * (np.arange(-1.2 / SPACING, 1.2 / SPACING) + 0.5)
    lon, lat = (axis.ravel() for axis in np.meshgrid(CENTRE[0] + steps, CENTRE[1] + steps))
    inside = distance_km(*CENTRE, lon, lat) <= RADIUS
    lon, lat = lon[inside], lat[inside]
    area = np.cos(np.radians(lat))
    in_range = 10 ** (-B_VALUE * MAGNITUDES[0]) - 10 ** (-B_VALUE * MAGNITUDES[1])
    a_values = np.log10(RATE * area / area.sum() / in_range)
    sources = [
        jobs.point_source(
            at, x, y, jobs.gutenberg_richter(a, B_VALUE, *MAGNITUDES), depths=[(1, 5)], scaling="PointMSR"
        )
        for at, (x, y, a) in enumerate(zip(lon, lat, a_values, strict=True))
    ]
    directory.mkdir(parents=True, exist_ok=True)
    table[["lon", "lat"]].to_csv(directory / "sites.csv", index=False)
    levels = table.columns[3:]
    job_ini = jobs.write_job(
        directory, [(1, {"Crust": sources})], {"Crust": {"SadighEtAl1997": 1}}, [],
        sites=None, sites_csv="sites.csv", investigation_time=1, truncation_level=99, maximum_distance=500,
        width_of_mfd_bin=0.05, intensity_measure_types_and_levels={"PGA": list(map(float, levels))},
        poes=None, quantiles=None, hazard_maps=None, uniform_hazard_spectra=None,
    )  # fmt: skip
    return compute_hazard(job_ini), table[levels].to_numpy()
