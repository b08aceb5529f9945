"""The shaking of one earthquake, and its files."""

import warnings
from dataclasses import replace
from pathlib import Path

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.guard import noting_inputs
from swiss_gsims.files.output import staged_directory
from swiss_gsims.geo.site_lists import SitesLike, resolve_sites
from swiss_gsims.geo.sites import Sites, national_grid
from swiss_gsims.results.run_folder import INPUTS
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.checks import require_in_reach, warn_about
from swiss_gsims.scenario.earthquake import Earthquake, NrmlFault
from swiss_gsims.scenario.events import as_flags, earthquake_from, named_earthquake
from swiss_gsims.scenario.intensity_residuals import check_intensities
from swiss_gsims.scenario.io.amplification_file import load_amplification
from swiss_gsims.scenario.io.engine_job import write_scenario_job
from swiss_gsims.scenario.io.exports import write_tables
from swiss_gsims.scenario.io.observations import read_observations
from swiss_gsims.scenario.io.rupture_file import read_rupture
from swiss_gsims.scenario.io.stations import read_stations
from swiss_gsims.scenario.model import ShakingModel
from swiss_gsims.scenario.records import Observations, Stations
from swiss_gsims.scenario.rock_motion import (
    StressChoice,
    stress_weights,
)
from swiss_gsims.scenario.scenario import Scenario


def define_earthquake(
    event: str | None = None,
    *,
    rupture: str | Path | None = None,
    lon: float | None = None,
    lat: float | None = None,
    depth: float | None = None,
    mw: float | None = None,
    ml: float | None = None,
    region: str | None = None,
    **fault: float | None,
) -> Earthquake:
    """Define an earthquake as the options of ``swisshaz scenario`` do: by name, by file or by its facts.

    Parameters
    ----------
    event : str, optional
        A past earthquake, such as ``"basel-1356"``. The facts given beside it replace those of the paper.
    rupture : str or Path, optional
        A file for `read_rupture`.
    lon, lat : float, optional
        The epicentre, in degrees.
    depth : float, optional
        Of the hypocentre, in km.
    mw, ml : float, optional
        The moment magnitude, or else the Swiss local magnitude.
    region : str, optional
        ``"alpine"`` or ``"foreland"``. By default it follows from the epicentre.
    **fault : float
        Any parameters of `Fault`, such as ``strike`` and ``dip`` in degrees.

    Returns
    -------
    Earthquake
        The earthquake, for `compute_scenario`.

    Examples
    --------
    >>> define_earthquake("visp-1855", ml=6.0, dip=70).title
    'Stalden-Visp 1855 (modified): Mw 5.7 (ML 6) at 7.85°E 46.23°N, 10 km deep'
    """
    facts = {"lon": lon, "lat": lat, "depth": depth, "mw": mw, "ml": ml}
    place, shape = ({key: x for key, x in given.items() if x is not None} for given in (facts, fault))
    known = None
    if rupture:
        if others := [*(["event"] if event else []), *place, *shape]:
            raise InputError(f"--rupture gives the whole earthquake. Leave out {as_flags(others)}.")
        known = read_rupture(rupture)
    elif event is not None:
        with warnings.catch_warnings():
            if depth is not None:
                warnings.simplefilter("ignore", InputWarning)  # no depth is assumed then
            known = named_earthquake(event)
    earthquake = earthquake_from(known, place, shape)
    return replace(earthquake, region=region or earthquake.region)


def compute_scenario(
    earthquake: Earthquake | str,
    *,
    sites: SitesLike = None,
    spacing: float | None = None,
    stress: StressChoice = None,
    amplification: AmplificationMap | str | Path | None = None,
    stations: Stations | str | Path | None = None,
    observations: Observations | str | Path | None = None,
) -> Scenario:
    """Compute the shaking and intensity of one earthquake, after Cauzzi et al. (2015).

    Parameters
    ----------
    earthquake : Earthquake or str
        The earthquake, or the name of a past one, such as ``"basel-1356"``.
    sites : str, Path, sequence or Sites, optional
        Town names, points or a CSV file. By default the national grid.
    spacing : float, optional
        Of the national grid, in degrees. By default 0.05.
    stress : str, float or mapping, optional
        ``"low"`` for shallow earthquakes, one value in bar, or weights by value. By default the paper's
        weights for the region.
    amplification : str or Path, optional
        A map of intensity increments, or ``"none"``. By default the Swiss map, if it has been fetched.
    stations : str or Path, optional
        Recorded peak motions, in g and cm/s, on which the field is conditioned.
    observations : str or Path, optional
        Observed EMS-98 intensities, which are compared with the field.

    Returns
    -------
    Scenario
        The shaking at the sites. `write_scenario` writes its tables and maps.

    Examples
    --------
    >>> scenario = compute_scenario("visp-1855", sites="Sion,Bern", amplification="none")
    >>> scenario.shaking.intensity.round().tolist()
    [7.0, 6.0]
    """
    if sites is not None and spacing is not None:
        raise InputError("--spacing is for the national grid, which --sites replaces. Leave out one.")
    with noting_inputs() as read:
        if isinstance(earthquake, str):
            earthquake = named_earthquake(earthquake)
        if not isinstance(sites, Sites):
            sites = resolve_sites(sites) if spacing is None else national_grid(spacing)
        if not isinstance(amplification, AmplificationMap):
            amplification = load_amplification(amplification)
        if isinstance(stations, str | Path):
            stations = read_stations(stations)
        if isinstance(observations, str | Path):
            observations = read_observations(observations, earthquake)
    if isinstance(earthquake.fault, NrmlFault) and earthquake.fault.path:
        read.add(earthquake.fault.path)
    require_in_reach(earthquake, sites)
    model = ShakingModel(earthquake, stress_weights(earthquake, stress), amplification, stations)
    scenario = Scenario(
        model, model.at(sites), check_intensities(model, observations) if observations else None, tuple(read)
    )
    warn_about(scenario, stress)
    return scenario


def write_scenario(
    scenario: Scenario, directory: str | Path, *, job: bool = False, overwrite: bool = False
) -> None:
    """Write the tables, ShakeMap grids and maps of a scenario.

    Parameters
    ----------
    scenario : Scenario
        What `compute_scenario` returned.
    directory : str or Path
        The folder to write.
    job : bool
        Also write ``inputs/job.ini``, the same scenario for the engine.
    overwrite : bool
        Also replace files that swiss-gsims did not write. An input is never replaced.

    Examples
    --------
    >>> write_scenario(compute_scenario("visp-1855", sites="Sion", amplification="none"), "visp")
    >>> sorted(path.name for path in Path("visp").glob("grid.*"))
    ['grid.csv', 'grid.xml']
    """
    # Computing a scenario should not wait for matplotlib to load.
    from swiss_gsims.figures.scenario import write_maps, write_residual_figure

    with staged_directory(directory, "scenario", overwrite=overwrite, inputs=scenario.files) as folder:
        write_tables(scenario, folder)
        write_maps(scenario, folder)
        if scenario.intensity_check:
            write_residual_figure(
                scenario.model, scenario.intensity_check, folder / "intensity_residuals.png"
            )
        if job:
            write_scenario_job(scenario, folder / INPUTS)
