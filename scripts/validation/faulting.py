"""The stress inversion on real focal mechanisms beside SUIhaz2015's Table 1, and the smooth Moho."""

import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import rdata
from scipy.spatial.transform import Rotation

from swiss_gsims.arrays import Floats
from swiss_gsims.files.reference_data import locate
from swiss_gsims.seismicity.cells import cells_at
from swiss_gsims.seismicity.fitting.depths import moho_depths
from swiss_gsims.seismicity.fitting.faulting import faulting_styles
from swiss_gsims.seismicity.fitting.stress_inversion import normal_and_slip
from swiss_gsims.seismicity.model_file.schema import Faulting
from swiss_gsims.seismicity.rate_model import RateModel
from validation import marked, table
from validation.refit_variants import town_hazard, variant

#: By region: both planes, the percentages of strike-slip, thrust and normal, and the number of mechanisms.
TABLE_1 = {
    2: ((280, 75), (188, 84), "50, 10, 40", 59),
    6: ((203, 85), (294, 88), "80, 10, 10", 11),
    7: ((347, 79), (77, 90), "60, 20, 20", 8),
    8: ((58, 70), (327, 88), "40, 30, 30", 12),
    9: ((56, 48), (301, 65), "30, 10, 60", 18),
    10: ((167, 68), (261, 80), "70, 10, 20", 21),
    11: ((94, 65), (3, 88), "40, 30, 30", 9),
    12: ((345, 61), (89, 67), "20, 10, 70", 16),
    13: ((97, 77), (190, 79), "40, 40, 20", 20),
    14: ((210, 86), (300, 87), "60, 10, 30", 33),
}
REGIONS = {
    "Basel and Aargau": (15, 22),
    "North-east": (12,),
    "West": (23, 26),
    "Alpine front, east": (4,),
    "Northern Valais": (21,),
    "Southern Valais": (20,),
    "Grisons": (2, 3),
}
#: About the smallest uncertainty that Table 1 gives for a strike.
TOLERANCE = 20


def _normals(planes: object) -> Floats:
    strike, dip = np.transpose(planes)
    return normal_and_slip(strike, dip, 0 * dip)[0]


def _nearest_row(normals: Floats) -> tuple[float, int]:
    """The mean angle between two planes and those of the nearest row of Table 1, and that row."""
    angles = {}
    for number, row in TABLE_1.items():
        between = np.degrees(np.arccos(np.abs(normals @ _normals(row[:2]).T).clip(0, 1)))
        angles[number] = min(between.trace(), between[::-1].trace()) / 2
    return min((angle, number) for number, angle in angles.items())


def _world_stress_map() -> pd.DataFrame:
    """Its single focal mechanisms, each as one of the planes between its P and T axes."""
    with warnings.catch_warnings(action="ignore"):  # about R classes that it reads as plain tables
        rows = rdata.read_rda(locate("wsm2016.RData"))["wsm2016"]
    rows = rows[rows["type"] == "FMS"][["lon", "lat", "s1az", "s1pl", "s3az", "s3pl"]].dropna().astype(float)
    rows = rows[rows["lon"].between(5, 12) & rows["lat"].between(44, 50)]

    def axis(name: str) -> Floats:
        trend, plunge = np.radians([rows[f"{name}az"], rows[f"{name}pl"]])
        return np.array([np.cos(plunge) * np.cos(trend), np.cos(plunge) * np.sin(trend), np.sin(plunge)]).T

    normal, slip = axis("s3") + axis("s1"), axis("s3") - axis("s1")
    upwards = np.where(normal[:, 2:] > 0, -1, 1)
    normal, slip = (upwards * v / np.linalg.norm(v, axis=1, keepdims=True) for v in (normal, slip))
    strike, dip = np.degrees([np.arctan2(-normal[:, 0], normal[:, 1]), np.arccos(-normal[:, 2])])
    along, up = (normal_and_slip(strike, dip, np.full(len(dip), rake))[1] for rake in (0, 90))
    rake = np.degrees(np.arctan2((slip * up).sum(axis=1), (slip * along).sum(axis=1)))
    return rows[["lon", "lat"]].assign(strike=strike % 360, dip=dip, rake=rake)


def stress() -> str:
    build, rows = variant(), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "mechanisms.csv")
        _world_stress_map().to_csv(path, index=False)
        regions = {name: Faulting(zones=zones, mechanisms=path) for name, zones in REGIONS.items()}
        for name, stem in (("St-Léonard sequence", "StLeonard"), ("Anzère sequence", "Anzere")):
            regions[name] = Faulting(mechanisms=f"reference:FocalMechanisms_{stem}.txt")
        for name, region in regions.items():
            spec = build.spec.model_copy(update={"faulting": {name: region}})
            _, (_, style), found = faulting_styles(spec, build.evidence.territory)
            planes = sorted({(plane.strike, plane.dip) for plane in style})
            shares = (sum(p.probability for p in style if p.rake == rake) for rake in (0, 90, -90))
            angle, number = _nearest_row(_normals(planes))
            ours = [found[name]["mechanisms"], _planes(planes), ", ".join(f"{100 * s:.0f}" for s in shares)]
            theirs = [number, TABLE_1[number][3], _planes(TABLE_1[number][:2]), TABLE_1[number][2]]
            rows.append([name, *ours, *theirs, marked(f"{angle:.0f}°", angle <= TOLERANCE)])
    chance = np.median(
        [_nearest_row(axes[:2])[0] for axes in Rotation.random(500, random_state=1).as_matrix()]
    )
    columns = ["Mechanisms", "Planes", "Styles (%)"]
    header = ["Region", *columns, "Nearest row of Table 1", *columns, "Angle"]
    return f"""
The inversion of a model file's `mechanisms`, run on the World Stress Map's focal mechanisms in groups of
zones, and on two sequences in northern Valais. Planes are strike/dip, and styles are strike-slip, thrust and
normal.

{table(header, rows)}

The regions of Table 1 are only in a figure, so each of ours stands beside the row whose planes are nearest.
That makes it a weak check: planes turned at random lie {chance:.0f}° from their nearest row, at the median.
Angles above {TOLERANCE}° are bold. The models keep Appendix B's planes everywhere.
"""


def _planes(planes: object) -> str:
    return ", ".join(f"{strike:.0f}/{dip:.0f}" for strike, dip in np.array(planes))


def moho(refit: RateModel) -> str:
    depths = moho_depths(locate("Spada_moho.dat"), cells_at(refit.lon, refit.lat, refit.spacing))
    change = np.abs(town_hazard(replace(refit, lower_depth=depths)) / town_hazard(refit) - 1).max()
    return f"""
The embedded Moho differs from the map of Spada et al. (2013) by {np.std(depths - refit.lower_depth):.1f} km
(root mean square), most where the map steps between plates. With the map in its place, the refit's hazard in
the towns above moves by at most {100 * change:.2f} %. The aim is under 0.5 %.
"""
