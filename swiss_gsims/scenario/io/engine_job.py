"""The same scenario as a job for the engine."""

import warnings
from pathlib import Path

import numpy as np
from openquake.hazardlib.calc.filters import MINMAG

from swiss_gsims import __version__
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.ini import write_ini
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.jobs.logic_trees import write_gsim_tree
from swiss_gsims.jobs.settings import REFERENCE_ROCK
from swiss_gsims.results.run_folder import JOB
from swiss_gsims.scenario.amplification import site_increments
from swiss_gsims.scenario.intensity import ln_amplification
from swiss_gsims.scenario.io.description import describe
from swiss_gsims.scenario.io.rupture_file import MESH_SPACING_KM, write_rupture
from swiss_gsims.scenario.measures import IMTS, component_factors
from swiss_gsims.scenario.rock_motion import stress_branches
from swiss_gsims.scenario.scenario import Scenario

_VS30 = REFERENCE_ROCK["reference_vs30_value"]
_HOW_TO_RUN = """Run it with: oq engine --run job.ini --exports csv
Each stress model gives its median field, and avg_gmf is their weighted geometric mean.
For random fields, set truncation_level = 3 and raise number_of_ground_motion_fields."""


def write_scenario_job(scenario: Scenario, directory: str | Path) -> Path:
    """Write ``job.ini`` and its files, and return its path. Station records are no part of the job."""
    earthquake = scenario.model.earthquake
    if earthquake.mw < MINMAG:
        raise InputError(
            f"The engine takes no rupture below Mw {MINMAG}; this is {earthquake.mw:.2f}. Leave out the job."
        )
    if scenario.model.stations or scenario.model.station_terms:
        warnings.warn(
            "The engine's job gives the field without the station records.", InputWarning, stacklevel=2
        )
    directory = Path(directory)
    directory.mkdir(parents=True, exist_ok=True)
    write_rupture(earthquake, directory / "rupture.xml")
    branches = stress_branches(earthquake, scenario.model.weights)
    write_gsim_tree({"Active Shallow Crust": branches}, directory / "gmpe_logic_tree.xml")
    _write_sites(scenario, directory)
    sections: dict[str, dict[str, object]] = {
        "general": {"description": earthquake.title, "calculation_mode": "scenario", "random_seed": 1},
        "sites": {"site_model_file": "site_model.csv", "amplification_csv": "amplification.csv"},
        "rupture": {"rupture_model_file": "rupture.xml", "rupture_mesh_spacing": MESH_SPACING_KM},
        "calculation": {
            "gsim_logic_tree_file": "gmpe_logic_tree.xml",
            "intensity_measure_types": ", ".join(IMTS),
            "truncation_level": 0,
            "number_of_ground_motion_fields": 1,
            "maximum_distance": int(scenario.shaking.rrup.max()) + 50,
        },
    }
    origin = f"Written by swiss-gsims {__version__}. {describe(scenario.model, records=False)}"
    write_ini(directory / JOB, sections, f"{origin}\n{_HOW_TO_RUN}")
    return directory / JOB


def _write_sites(scenario: Scenario, directory: Path) -> None:
    """Sites on reference rock, each with the code of its site term, and the factors of each code."""
    sites = scenario.shaking.sites
    # The engine works to five decimals, and refuses a position that is given twice.
    lon, lat = np.array(list(dict.fromkeys(zip(sites.lon.round(5), sites.lat.round(5), strict=True)))).T
    increments = site_increments(scenario.model.amplification, lon, lat).round(3)
    terms, term_of_site = np.unique(increments, return_inverse=True)
    codes = [f"{number:04d}" for number in range(len(terms))]
    rows = ((x, y, _VS30, codes[term]) for x, y, term in zip(lon, lat, term_of_site, strict=True))
    write_csv(directory / "site_model.csv", ["lon", "lat", "vs30", "ampcode"], rows)
    factors = np.exp([ln_amplification(terms, imt) for imt in IMTS]).T * component_factors(
        scenario.model.component
    )
    lines = [f"#,vs30_ref={_VS30}", ",".join(["ampcode", *IMTS])]
    lines += [",".join([code, *(f"{x:.6f}" for x in row)]) for code, row in zip(codes, factors, strict=True)]
    (directory / "amplification.csv").write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
