"""The shaking of one earthquake, and its files."""

from pathlib import Path

from swiss_gsims.files.guard import noting_inputs
from swiss_gsims.files.output import staged_directory
from swiss_gsims.geo.site_lists import SitesLike, resolve_sites
from swiss_gsims.geo.sites import Sites
from swiss_gsims.results.run_folder import INPUTS
from swiss_gsims.scenario.amplification import AmplificationMap, load_amplification
from swiss_gsims.scenario.checks import require_in_reach, warn_about
from swiss_gsims.scenario.earthquake import Earthquake, NrmlFault
from swiss_gsims.scenario.events import named_earthquake
from swiss_gsims.scenario.intensity_residuals import check_intensities
from swiss_gsims.scenario.io.engine_job import write_scenario_job
from swiss_gsims.scenario.io.exports import write_tables
from swiss_gsims.scenario.io.observations import read_observations
from swiss_gsims.scenario.io.stations import read_stations
from swiss_gsims.scenario.model import ShakingModel
from swiss_gsims.scenario.records import Observations, Stations
from swiss_gsims.scenario.rock_motion import (
    StressChoice,
    stress_weights,
)
from swiss_gsims.scenario.scenario import Scenario


def compute_scenario(
    earthquake: Earthquake | str,
    *,
    sites: SitesLike = None,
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
    with noting_inputs() as read:
        if isinstance(earthquake, str):
            earthquake = named_earthquake(earthquake)
        if not isinstance(sites, Sites):
            sites = resolve_sites(sites)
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
