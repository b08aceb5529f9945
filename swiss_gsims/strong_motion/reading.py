"""Recorded earthquakes from a tree of ShakeMap folders or from an ESM flatfile."""

import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.strong_motion.esm import is_esm, read_esm
from swiss_gsims.strong_motion.peaks import RecordedEvent
from swiss_gsims.strong_motion.shakemap_event import ShakeMapEvent, read_event
from swiss_gsims.strong_motion.shakemap_files import (
    EVENT,
    event_folders,
    is_document,
    is_station_file,
    station_files,
)
from swiss_gsims.strong_motion.shakemap_stations import read_station_lists


def holds_recorded_events(path: Path) -> bool:
    """Whether a path is for `read_recorded_events`, and not a table of the user's own."""
    return path.is_dir() or is_document(path) or is_esm(path)


def read_recorded_events(path: Path) -> list[RecordedEvent]:
    """The earthquakes that have peaks. A single ShakeMap file takes what it lacks from its folder."""
    if path.is_dir():
        events = [_shakemap(folder, station_files(folder)) for folder in event_folders(path)]
    elif not is_document(path):
        return read_esm(path)
    elif is_station_file(path):
        beside = path.with_name(EVENT)
        events = [_shakemap(beside if beside.is_file() else path, [path])]
    else:
        events = [_shakemap(path, station_files(path.parent))]
    recorded = [event for event in events if event]
    if not recorded:
        raise InputError(f"{path}: has no recorded peaks. Put *_dat.xml or stationlist.json beside {EVENT}.")
    if lacking := len(events) - len(recorded):
        message = f"{path}: earthquakes without recorded peaks are left out ({lacking} of {len(events)})."
        warnings.warn(message, InputWarning, stacklevel=2)
    return recorded


def _shakemap(source: Path, stations: list[Path]) -> RecordedEvent | None:
    peaks = read_station_lists(stations, intensities=False).peaks if stations else None
    if peaks is None or not len(peaks.sites):
        return None
    event = read_event(source)
    origin = replace(event.origin, event_id=event.origin.event_id or str(source))
    return RecordedEvent(origin, peaks, _fault_distances(event, peaks.sites) if event.segments else {})


def _fault_distances(event: ShakeMapEvent, sites: Sites) -> dict[str, Floats]:
    lon, lat, depth = event.fault_points().T
    flat = distance_km(sites.lon[:, None], sites.lat[:, None], lon, lat)
    top = np.full(len(sites), depth.min())
    return {"rjb": flat.min(axis=1), "rrup": np.hypot(flat, depth).min(axis=1), "ztor": top}
