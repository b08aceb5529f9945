"""``swisshaz scenario``: shaking and intensity from one earthquake."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from swiss_gsims.cli._shared import (
    GROUND_MOTION,
    OutputDirectory,
    Overwrite,
    Sites,
    print_table,
    progress_bars,
)

if TYPE_CHECKING:
    from swiss_gsims.scenario.scenario import Scenario

PANEL = GROUND_MOTION
_SOURCE, _FAULT, _MODEL, _DATA = "Earthquake", "Rectangular fault", "Model", "Records"


def _option(panel: str, metavar: str, text: str) -> Any:
    return typer.Option(rich_help_panel=panel, metavar=metavar, help=text, show_default=False)


def _list_events(wanted: bool) -> None:
    if wanted:
        from swiss_gsims.scenario.events import event_facts

        header = ["Name", "Place", "Date", "Magnitude", "Depth (km)", "Intensity", "Source"]
        rows = (
            [
                name,
                facts["place"],
                facts["date"],
                f"Mw {facts['mw']}" if "mw" in facts else f"ML {facts['ml']}",
                f"{facts['depth']:g}" if "depth" in facts else "unknown",
                facts["epicentral_intensity"],
                "fault" if "fault" in facts else "point",
            ]
            for name, facts in event_facts().items()
        )
        print_table("The earthquakes of Cauzzi et al. (2015)", header, rows)
        raise typer.Exit


def command(
    output: OutputDirectory,
    lon: Annotated[float | None, _option(_SOURCE, "DEGREES", "Longitude of the epicentre.")] = None,
    lat: Annotated[float | None, _option(_SOURCE, "DEGREES", "Latitude of the epicentre.")] = None,
    depth: Annotated[float | None, _option(_SOURCE, "KM", "Depth of the hypocentre.")] = None,
    mw: Annotated[float | None, _option(_SOURCE, "M", "Moment magnitude, 2 to 8.")] = None,
    ml: Annotated[float | None, _option(_SOURCE, "M", "Swiss local magnitude, in place of `--mw`.")] = None,
    event: Annotated[
        str | None,
        _option(_SOURCE, "NAME", "A past earthquake, such as `basel-1356`. Other options replace its facts."),
    ] = None,
    list_events: Annotated[
        bool,
        typer.Option(
            "--list-events",
            callback=_list_events,
            is_eager=True,
            rich_help_panel=_SOURCE,
            help="List the names.",
        ),
    ] = False,
    rupture: Annotated[
        Path | None,
        _option(
            _SOURCE,
            "FILE",
            "NRML, ShakeMap's `event.xml` or `rupture.json`, or an ESM flatfile with `--event ID`.",
        ),
    ] = None,
    shakemap: Annotated[
        Path | None,
        _option(_SOURCE, "FOLDER", "A ShakeMap input folder, with its earthquake, stations and intensities."),
    ] = None,
    catalogue: Annotated[
        Path | None,
        _option(_SOURCE, "FILE", "Take Mw and the hypocentre of a recorded earthquake from this catalogue."),
    ] = None,
    strike: Annotated[float | None, _option(_FAULT, "DEGREES", "The strike, clockwise from north.")] = None,
    dip: Annotated[float | None, _option(_FAULT, "DEGREES", "The dip, to the right of the strike.")] = None,
    rake: Annotated[
        float | None,
        _option(_FAULT, "DEGREES", "The rake, which selects the scaling relation of the fault's size."),
    ] = None,
    length: Annotated[
        float | None, _option(_FAULT, "KM", "The fault's length. Default: from Wells & Coppersmith (1994).")
    ] = None,
    width: Annotated[
        float | None, _option(_FAULT, "KM", "The fault's width down dip. Default: as for the length.")
    ] = None,
    top: Annotated[
        float | None, _option(_FAULT, "KM", "Depth of the upper edge. Default: centred on the hypocentre.")
    ] = None,
    region: Annotated[
        str | None, _option(_MODEL, "NAME", "`alpine` or `foreland`. Default: by the epicentre.")
    ] = None,
    stress: Annotated[
        str | None,
        _option(
            _MODEL,
            "low|BAR",
            "`low` for the 10, 20 and 30 bar models of shallow earthquakes, or one value from 10 to 120. "
            "Default: the published weights for the region.",
        ),
    ] = None,
    amplification: Annotated[
        str | None,
        _option(
            _MODEL,
            "FILE|none",
            "A map of intensity increments, or `none` for the +0.47 rock correction alone. "
            "Default: the Swiss map, if it has been fetched.",
        ),
    ] = None,
    site_sigma: Annotated[
        float | None,
        _option(_MODEL, "LN", "The error of the map's site terms. Default: about 0.6; 0 leaves it out."),
    ] = None,
    component: Annotated[
        str, _option(_MODEL, "NAME", "`geometric` mean of the horizontals, the default, or the `larger` one.")
    ] = "geometric",
    second_opinion: Annotated[
        bool,
        typer.Option(
            "--second-opinion",
            rich_help_panel=_MODEL,
            help="Also give intensity by the five intensity equations of the Swiss risk model.",
        ),
    ] = False,
    stations: Annotated[
        list[Path] | None,
        _option(
            _DATA,
            "FILE",
            "Peak motions to condition on: a table with `lon,lat` and `pga` (g), `pgv` (cm/s), `psa03`, …; "
            "an ESM flatfile; or ShakeMap's `*_dat.xml` or `stationlist.json`, which may be repeated.",
        ),
    ] = None,
    station_terms: Annotated[
        Path | None, _option(_DATA, "FILE", "The `station_terms.csv` of `swisshaz residuals`.")
    ] = None,
    observations: Annotated[
        Path | None,
        _option(
            _DATA, "FILE", "Intensities to rank the stress models by: `lon,lat,intensity`, or a `*_dat.xml`."
        ),
    ] = None,
    sites: Sites = None,
    spacing: Annotated[
        float | None,
        typer.Option(metavar="DEGREES", help="The grid spacing. Default: 0.05; Cauzzi et al. use 0.0135."),
    ] = None,
    job: Annotated[bool, typer.Option("--job", help="Also write `inputs/job.ini` for the engine.")] = False,
    overwrite: Overwrite = False,
) -> None:
    """Map the shaking and intensity of one earthquake, after Cauzzi et al. (2015).

    Writes `grid.csv`, a ShakeMap `grid.xml` with `uncertainty.xml`, `towns.csv` and maps.
    """
    with progress_bars() as progress:
        progress("Computing the shaking", 0, 0)
        from swiss_gsims import compute_scenario, define_earthquake, write_scenario

        earthquake = define_earthquake(
            event,
            rupture=rupture or shakemap,
            catalogue=catalogue,
            lon=lon,
            lat=lat,
            depth=depth,
            mw=mw,
            ml=ml,
            region=region and region.lower(),
            strike=strike,
            dip=dip,
            rake=rake,
            length=length,
            width=width,
            top=top,
        )
        scenario = compute_scenario(
            earthquake,
            shakemap=shakemap,
            sites=sites,
            spacing=spacing,
            stress=stress and stress.lower(),
            amplification=amplification,
            site_sigma=site_sigma,
            component=component.lower(),
            stations=stations,
            station_terms=station_terms,
            observations=observations,
            second_opinion=second_opinion,
        )
        progress("Writing tables and maps", 0, 0)
        write_scenario(scenario, output, job=job, overwrite=overwrite)
    _summarise(scenario)
    typer.echo(f"Written to {output}")


def _summarise(scenario: "Scenario") -> None:
    from swiss_gsims.scenario.io.description import describe, summary_tables

    typer.echo(f"{scenario.model.earthquake.title}\n{describe(scenario.model)}\n")
    for table in summary_tables(scenario):
        print_table(*table)
