"""The earthquake, records and intensities of a scenario, from ShakeMap's input files or an ESM flatfile."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from lxml import etree
from openquake.hazardlib.geo import GriddedSurface, Mesh

from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.errors import InputError
from swiss_gsims.files import nrml
from swiss_gsims.files.guard import noting_inputs
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.scenario.earthquake import Earthquake, NrmlFault
from swiss_gsims.scenario.measures import PERIODS
from swiss_gsims.scenario.records import MAX_STATIONS, Observations, Stations
from swiss_gsims.strong_motion.esm import is_esm, read_esm
from swiss_gsims.strong_motion.origins import Origin, revise_all, warn_of_magnitudes
from swiss_gsims.strong_motion.peaks import RecordedEvent, StationPeaks
from swiss_gsims.strong_motion.shakemap_event import ShakeMapEvent, read_event
from swiss_gsims.strong_motion.shakemap_files import event_folder, is_document, read_document, station_files
from swiss_gsims.strong_motion.shakemap_stations import read_station_lists

_SAME_EPICENTRE_KM = 30.0
_LONGEST_PLACE = 40
_IDS_NAMED = 5


def defines_recorded_event(path: Path) -> bool:
    """Whether a path is for `read_recorded_earthquake`, and so no NRML rupture."""
    if path.is_dir() or not is_document(path):
        return path.is_dir() or is_esm(path)
    document = read_document(path)
    return isinstance(document, dict) or next(document.iter("{*}earthquake"), None) is not None


def read_recorded_earthquake(
    path: Path,
    event_id: str | None = None,
    catalogue: Catalogue | str | Path | None = None,
    *,
    uses_magnitude: bool = True,
) -> Earthquake:
    """The earthquake of a ShakeMap file or folder, or the one with ``event_id`` in an ESM flatfile."""
    with noting_inputs() as read:
        if not path.is_dir() and not is_document(path):
            events = read_esm(path)
            chosen = [event for event in events if event_id in (None, event.origin.event_id)]
            event = ShakeMapEvent(_only(chosen, events, path).origin)
        elif event_id is None:
            event = read_event(path)
        else:
            raise InputError(f"{path}: gives the whole earthquake. Leave out --event.")
        (origin,) = revise_all([event.origin], catalogue)
    if uses_magnitude:
        warn_of_magnitudes([origin], path, searched=catalogue is not None)
    try:
        earthquake = Earthquake(
            lon=origin.lon,
            lat=origin.lat,
            depth=origin.depth,
            mw=origin.magnitude,
            name=_name(origin),
            date=origin.date,
            event_id=origin.event_id,
            files=tuple(sorted(read)),
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return replace(earthquake, fault=_gridded_fault(earthquake, event)) if event.segments else earthquake


def _name(origin: Origin) -> str:
    """The place and the date. Some agencies put a remark after the place, or only numbers in its stead."""
    place = origin.place.partition(" - ")[0][:_LONGEST_PLACE].strip()
    return f"{place if any(map(str.isalpha, place)) else ''} {origin.date}".strip()


def _gridded_fault(earthquake: Earthquake, event: ShakeMapEvent) -> NrmlFault:
    """A grid of points is the one kind of NRML rupture that takes every shape of ShakeMap's."""
    points = event.fault_points().round(5)
    root = nrml.document()
    rupture = nrml.add(root, "griddedRupture")
    nrml.add(rupture, "magnitude", earthquake.mw)
    nrml.add(rupture, "rake", 0)
    nrml.add(rupture, "hypocenter", lon=earthquake.lon, lat=earthquake.lat, depth=earthquake.depth)
    nrml.add(nrml.add(rupture, "griddedSurface"), "gml:posList", nrml.numbers(points.ravel()))
    xml = etree.tostring(root, xml_declaration=True, encoding="utf-8")
    surface = GriddedSurface(Mesh(*points.T[:, None].copy()))
    return NrmlFault(xml, surface, segments=event.segments)


def _only(chosen: list[RecordedEvent], among: list[RecordedEvent], path: Path) -> RecordedEvent:
    if len(chosen) != 1:
        named = ", ".join(event.origin.event_id for event in (chosen or among)[:_IDS_NAMED])
        raise InputError(
            f"{path}: {len(chosen) or 'none'} of its earthquakes could be meant. Give it as --rupture, and "
            f"with --event an event_id such as {named}."
        )
    return chosen[0]


def read_esm_stations(path: Path, earthquake: Earthquake) -> Stations:
    """The records of the earthquake with this one's ID, or else with its date and epicentre."""
    events = read_esm(path)
    chosen = [event for event in events if event.origin.event_id == earthquake.event_id] or [
        event
        for event in events
        if earthquake.date in ("", event.origin.date)
        and distance_km(event.origin.lon, event.origin.lat, earthquake.lon, earthquake.lat)
        < _SAME_EPICENTRE_KM
    ]
    if stations := _stations(_only(chosen, events, path).peaks, [path]):
        return stations
    raise InputError(f"{path}: has none of the IMTs of a scenario. Give a flatfile with U_pga and V_pga.")


def read_shakemap_data(
    paths: Sequence[Path], earthquake: Earthquake
) -> tuple[Stations | None, Observations | None]:
    """The records and the intensities in ShakeMap's station files, or in those of an event's folder."""
    files = [
        file for path in paths for file in (station_files(event_folder(path)) if path.is_dir() else [path])
    ]
    if not files:
        return None, None
    found = read_station_lists(files)
    event = np.zeros(len(found.intensity), dtype=int)
    observations = Observations(found.intensity_sites, found.intensity, (earthquake,), event, _origin(files))
    return _stations(found.peaks, files), observations if len(event) else None


def _stations(peaks: StationPeaks, files: list[Path]) -> Stations | None:
    motion, larger, ln_sigma = (
        peaks.rows(x, PERIODS) for x in (peaks.horizontal, peaks.larger, peaks.ln_sigma)
    )
    if np.isnan(motion).all():
        return None
    if len(peaks.sites) > MAX_STATIONS:
        raise InputError(f"{_origin(files)}: has more than {MAX_STATIONS:,} stations. Keep the nearest.")
    return Stations(peaks.sites, motion, np.full_like(motion, np.nan), ln_sigma, _origin(files), larger)


def _origin(files: list[Path]) -> Path:
    return files[0] if len(files) == 1 else files[0].parent
