"""The shaking of one earthquake, and its files."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.guard import noting_inputs
from swiss_gsims.files.output import staged_directory
from swiss_gsims.geo.site_lists import SitesLike, resolve_sites
from swiss_gsims.geo.sites import Sites, national_grid
from swiss_gsims.results.run_folder import INPUTS
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.checks import require_in_reach, warn_about
from swiss_gsims.scenario.earthquake import Earthquake, NrmlFault, require
from swiss_gsims.scenario.events import as_flags, earthquake_from, named_earthquake
from swiss_gsims.scenario.intensity_equations import local_intensities
from swiss_gsims.scenario.intensity_residuals import check_intensities
from swiss_gsims.scenario.io.amplification_file import load_amplification
from swiss_gsims.scenario.io.engine_job import write_scenario_job
from swiss_gsims.scenario.io.exports import write_tables
from swiss_gsims.scenario.io.observations import read_observations
from swiss_gsims.scenario.io.recorded_event import (
    defines_recorded_event,
    read_esm_stations,
    read_recorded_earthquake,
    read_shakemap_data,
)
from swiss_gsims.scenario.io.rupture_file import read_rupture
from swiss_gsims.scenario.io.stations import read_station_terms, read_stations
from swiss_gsims.scenario.model import ShakingModel
from swiss_gsims.scenario.records import Observations, Stations
from swiss_gsims.scenario.rock_motion import (
    StressChoice,
    stress_weights,
)
from swiss_gsims.scenario.scenario import Scenario
from swiss_gsims.strong_motion.esm import is_esm
from swiss_gsims.strong_motion.shakemap_files import event_folder, is_document


def define_earthquake(
    event: str | None = None,
    *,
    rupture: str | Path | None = None,
    catalogue: Catalogue | str | Path | None = None,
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
        A past earthquake, such as ``"basel-1356"``. The facts given beside it replace the stored ones.
        With an ESM flatfile, it is the ``event_id``.
    rupture : str or Path, optional
        An NRML rupture; ShakeMap's ``event.xml``, ``rupture.json`` or input folder; or an ESM flatfile. The
        facts given beside it replace those of a point, but not those of a fault.
    catalogue : Catalogue, str or Path, optional
        Gives its Mw and hypocentre to an earthquake from ShakeMap or the ESM, if it has that earthquake.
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
    recorded = rupture and Path(rupture).exists() and defines_recorded_event(Path(rupture))
    if rupture:
        others = [*place, *shape]
        if recorded:
            uses_magnitude = mw is None and ml is None
            known = read_recorded_earthquake(Path(rupture), event, catalogue, uses_magnitude=uses_magnitude)
        elif not (others := ["event"] * bool(event) + others):
            known = read_rupture(rupture)
        if others and (known is None or known.fault):
            raise InputError(f"{rupture}: gives the whole earthquake. Leave out {as_flags(others)}.")
    elif event is not None:
        with warnings.catch_warnings():
            if depth is not None:
                warnings.simplefilter("ignore", InputWarning)  # no depth is assumed then
            known = named_earthquake(event)
    if catalogue is not None and not recorded:
        raise InputError("--catalogue is for an earthquake from ShakeMap or the ESM. Leave it out.")
    earthquake = earthquake_from(known, place, shape)
    return replace(earthquake, region=region or earthquake.region)


def compute_scenario(
    earthquake: Earthquake | str | None = None,
    *,
    shakemap: str | Path | None = None,
    sites: SitesLike = None,
    spacing: float | None = None,
    stress: StressChoice = None,
    amplification: AmplificationMap | str | Path | None = None,
    site_sigma: float | None = None,
    component: str = "geometric",
    stations: Stations | str | Path | Sequence[str | Path] | None = None,
    station_terms: str | Path | None = None,
    observations: Observations | str | Path | None = None,
    second_opinion: bool = False,
) -> Scenario:
    """Compute the shaking and intensity of one earthquake, after Cauzzi et al. (2015).

    Parameters
    ----------
    earthquake : Earthquake or str, optional
        The earthquake, or the name of a past one, such as ``"basel-1356"``.
    shakemap : str or Path, optional
        A ShakeMap input folder. It gives the earthquake, the stations and the observations, unless these are
        given too.
    sites : str, Path, sequence or Sites, optional
        Town names, points or a CSV file. By default the national grid.
    spacing : float, optional
        Of the national grid, in degrees. By default 0.05.
    stress : str, float or mapping, optional
        ``"low"`` for shallow earthquakes, one value in bar, or weights by value. By default the published
        weights for the region.
    amplification : str or Path, optional
        A map of intensity increments, or ``"none"``. By default the Swiss map, if it has been fetched.
    site_sigma : float, optional
        The error of the map's site terms, in natural logarithms. By default the φS2S of Kotha et al. (2020),
        about 0.6. With 0, sigma is that of a single station.
    component : str
        ``"geometric"`` for the geometric mean of the horizontal components, or ``"larger"`` for the larger.
    stations : str, Path or sequence of them, optional
        Recorded peak motions on which the field is conditioned: a table in g and cm/s, an ESM flatfile, or
        any number of ShakeMap's station files.
    station_terms : str or Path, optional
        The ``station_terms.csv`` of `analyse_residuals`, which replaces the map at those stations.
    observations : str or Path, optional
        Observed EMS-98 intensities, in a table or a ShakeMap station file, which are compared with the field.
    second_opinion : bool
        Also compute intensity by the five intensity equations of the Swiss risk model.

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
    require("site sigma", site_sigma, 0, 2, " in natural logarithms")
    with noting_inputs() as read:
        if not isinstance(earthquake, Earthquake):
            earthquake = define_earthquake(earthquake, rupture=shakemap if earthquake is None else None)
        if not isinstance(sites, Sites):
            sites = resolve_sites(sites) if spacing is None else national_grid(spacing)
        if not isinstance(amplification, AmplificationMap):
            amplification = load_amplification(amplification)
        if stations and not isinstance(stations, Stations):
            stations = _read_stations(
                [stations] if isinstance(stations, str | Path) else stations, earthquake
            )
        if isinstance(observations, str | Path):
            observations = _read_observations(Path(observations), earthquake)
        if shakemap:
            recorded, felt = read_shakemap_data([event_folder(Path(shakemap))], earthquake)
            stations, observations = stations or recorded, observations or felt
        terms = read_station_terms(station_terms) if station_terms else None
    read.update(earthquake.files)
    if isinstance(earthquake.fault, NrmlFault) and earthquake.fault.path:
        read.add(earthquake.fault.path.absolute())
    require_in_reach(earthquake, sites)
    weights = stress_weights(earthquake, stress)
    records = stations if isinstance(stations, Stations) else None
    model = ShakingModel(earthquake, weights, amplification, records, terms, component, site_sigma)
    scenario = Scenario(
        model,
        model.at(sites),
        check_intensities(model, observations, second_opinion=second_opinion) if observations else None,
        tuple(read),
        local_intensities(earthquake, sites, amplification) if second_opinion else None,
    )
    warn_about(scenario, stress)
    return scenario


def _read_stations(files: Sequence[str | Path], earthquake: Earthquake) -> Stations:
    first, *others = paths = [Path(file) for file in files]
    if tables := [path for path in paths if not path.is_dir() and not is_document(path)]:
        if others:
            raise InputError(f"{tables[0]}: only ShakeMap's station files can be combined. Give one table.")
        return read_esm_stations(first, earthquake) if is_esm(first) else read_stations(first)
    stations, felt = read_shakemap_data(paths, earthquake)
    if stations is None:
        mend = "Its intensities go with --observations" if felt else "Check that it is the right file"
        raise InputError(f"{first}: has no recorded motion. {mend}.")
    return stations


def _read_observations(path: Path, earthquake: Earthquake) -> Observations:
    if not path.is_dir() and not is_document(path):
        return read_observations(path, earthquake)
    if observations := read_shakemap_data([path], earthquake)[1]:
        return observations
    raise InputError(
        f"{path}: has no intensities. Their stations need the netid INTENSITY, MMI, DYFI or CIIM."
    )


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
