"""Joining a model's catalogues into one list of events, each catalogue where and when it holds."""

import warnings
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import shapely

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.catalogue.declustering import find_mainshocks
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.magnitudes import ASSUMED_MW
from swiss_gsims.catalogue.merging import already_listed
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.reading import read_catalogue
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.progress import Progress
from swiss_gsims.seismicity.cells import Cells, describe_extent
from swiss_gsims.seismicity.fitting.observation import Events, Window, windows_before
from swiss_gsims.seismicity.fitting.territory import Territory
from swiss_gsims.seismicity.model_file.schema import CatalogueFile, Coverage, ModelSpec


@dataclass(frozen=True, eq=False)
class Splice:
    events: Events  #: each earthquake once
    mainshocks: Events
    windows: list[Window]
    tallies: dict[str, Any]  #: for each catalogue, its rows and those dropped, by reason


def splice(spec: ModelSpec, territory: Territory, progress: Progress) -> Splice:
    """Read the catalogues. An event that several list is taken from the last of them that covers it."""
    parts: list[Catalogue] = []
    windows, details, tallies = [], [], {}
    for done, (name, source) in enumerate(reversed(spec.catalogues.items())):
        progress("Reading catalogues", done, len(spec.catalogues))
        catalogue = _read(source, territory)
        step = source.rounding or rounding_of(catalogue.magnitude - source.magnitude_shift)
        file_windows = windows_of(catalogue, source, step, territory, f"catalogues.{name}")
        file_windows = windows_before(file_windows, spec.end)
        covered = catalogue.select(_covered(catalogue, file_windows, territory.cells))
        new = covered
        if len(covered) and any(map(len, parts)):
            new = covered.select(~already_listed(covered, Catalogue.concatenate(parts)))
        dropped = {
            "outside its coverage": len(catalogue) - len(covered),
            "in a later catalogue": len(covered) - len(new),
        }
        tally = catalogue.tallies[0].dropping(dropped)
        tallies[name] = {"rows": tally.rows, "dropped": dict(tally.dropped)}
        if assumed := int(np.sum(new.original_type == ASSUMED_MW)):
            tallies[name]["assumed_mw"] = assumed
        parts.append(new)
        windows += file_windows
        details.append(
            np.tile((step or 0.1, source.magnitude_error, source.location_error_km), (len(new), 1))
        )
    if not any(map(len, parts)):
        raise InputError("no catalogue has an earthquake in the years given. Check years and last_year.")
    joined = Catalogue.concatenate(parts)
    events = _events(joined, np.concatenate(details), territory.cells)
    if not spec.decluster:
        return Splice(events, events, windows, tallies)
    independent = find_mainshocks(joined, progress=progress) == np.arange(len(joined))
    return Splice(events, events.select(independent), windows, tallies)


def _read(source: CatalogueFile, territory: Territory) -> Catalogue:
    options = ReadOptions(**{field.name: getattr(source, field.name) for field in fields(ReadOptions)})
    path = territory.inputs.use(source.file)
    catalogue = read_catalogue(path, options=options)
    if not len(catalogue):
        raise InputError(f"{path}: holds no earthquake. See what it has with `swisshaz catalogue`.")
    if not np.any(territory.cells.index_of(catalogue.lon, catalogue.lat) >= 0):
        raise InputError(
            f"{path}: no earthquake lies in the model's area, {territory.cells.extent}; the catalogue spans "
            f"{describe_extent(catalogue.lon, catalogue.lat)}. Check the coordinates, or give that region "
            "a model file with grid.area, completeness and depth.regions, as in step 5 of docs/tutorial.md."
        )
    return replace(catalogue, magnitude=catalogue.magnitude + source.magnitude_shift)


def _covered(catalogue: Catalogue, windows: list[Window], cells: Cells) -> Bools:
    """Events beyond the grid stay, since their aftershocks may lie on it."""
    cell, year = cells.index_of(catalogue.lon, catalogue.lat), catalogue.decimal_year
    covered = np.zeros(len(catalogue), bool)
    for window in windows:
        covered |= (year >= window.start) & (year <= window.end) & ((cell < 0) | window.where[cell])
    return covered


def _events(catalogue: Catalogue, details: Floats, cells: Cells) -> Events:
    """An event's own errors come before those that the model file gives for its catalogue."""
    rounding, magnitude_error, location_error = details.T
    return Events(
        catalogue.decimal_year,
        catalogue.lon,
        catalogue.lat,
        catalogue.depth,
        catalogue.magnitude,
        rounding,
        np.where(catalogue.magnitude_error > 0, np.minimum(catalogue.magnitude_error, 1), magnitude_error),
        np.where(catalogue.horizontal_error > 0, catalogue.horizontal_error, location_error),
        cells.index_of(catalogue.lon, catalogue.lat),
    )


#: A silence of this many mean intervals before the first or after the last event is no chance (e^-7).
_SILENCE_AT_ENDS = 7
#: A gap inside lasts some years, and far longer than the intervals between the events on either side.
_GAP_YEARS, _GAP_INTERVALS, _NEIGHBOURS = 5.0, 30, 50


def windows_of(
    catalogue: Catalogue, source: CatalogueFile, step: float | None, territory: Territory, key: str
) -> list[Window]:
    """The windows of a catalogue whose magnitudes are rounded to ``step``; ``key`` is its table's."""
    year, name = np.sort(catalogue.decimal_year), catalogue.tallies[0].origin
    start, end = _span(year, source.years, name)
    spans = [(start, end)]
    if source.coverage is None:
        gaps = find_gaps(year[(year >= start) & (year <= end)])
        spans = np.reshape([start, *np.ravel(gaps), end], (-1, 2)).tolist()
        for first, last in gaps:
            message = f"{name} has no event from {first:.0f} to {last:.0f}: these years count as unobserved."
            warnings.warn(message, InputWarning, stacklevel=2)
    smallest = _smallest(catalogue, step, territory.cells)
    windows = []
    for coverage in source.coverage or (Coverage(),):
        where = territory.select(coverage, f"{key}.coverage")
        if source.coverage is None:
            where = _surroundings(catalogue, territory.cells)
        if source.within:
            where &= territory.occupied(source.within, f"{key}.within")
        first, last = coverage.years or (-np.inf, np.inf)
        magnitude = max(smallest, coverage.magnitude)
        windows += [Window(max(start, first), min(end, last + 1), where, magnitude) for start, end in spans]
    return windows


def find_gaps(year: Floats) -> list[tuple[float, float]]:
    """The spans without events in sorted decimal years, as where two catalogues were joined.

    >>> find_gaps(np.concatenate([np.arange(1800, 1900.0), np.arange(1975, 2020, 0.1)]))
    [(1899.0, 1975.0)]
    """
    gaps = []
    for at in np.flatnonzero(np.diff(year) > _GAP_YEARS):
        sides = year[: at + 1][-_NEIGHBOURS:], year[at + 1 :][:_NEIGHBOURS]
        interval = max((np.diff(side).mean() for side in sides if len(side) >= 10), default=np.inf)
        if year[at + 1] - year[at] > _GAP_INTERVALS * interval:
            gaps.append((float(year[at]), float(year[at + 1])))
    return gaps


def rounding_of(magnitude: Floats) -> float | None:
    """The step of 0.1 or more that all magnitudes are multiples of, if there is one.

    >>> rounding_of(np.arange(3.6, 6, 0.2)), rounding_of(np.array([3.1, 3.27]))
    (0.2, None)
    """
    steps = (0.5, 0.25, 0.2, 0.1) if len(magnitude) >= 10 else (0.1,)
    return next((s for s in steps if np.allclose(magnitude / s, np.round(magnitude / s), atol=1e-3)), None)


def _span(year: Floats, stated: tuple[int, int] | None, name: str) -> tuple[float, float]:
    if year[0] == year[-1]:
        if stated is None:
            raise InputError(
                f"{name}: its earthquakes span no time. Use more events, or give years in a model file."
            )
        return stated[0], stated[1] + 1
    # Catalogues thin out into the past, so each end has its own interval.
    first, last = (np.diff(part).mean() for part in (year[:_NEIGHBOURS], year[-_NEIGHBOURS:]))
    if stated is None:
        return year[0] - first, year[-1] + last + 1e-9
    first, last = np.maximum([first, last], np.diff(year).mean())  # an end may be a swarm
    start = max(stated[0], year[0] - _SILENCE_AT_ENDS * first)
    end = min(stated[1] + 1, year[-1] + _SILENCE_AT_ENDS * last + 1e-9)
    if start > stated[0] + 1 or end < stated[1]:
        message = f"{name} has events only from {year[0]:.1f} to {year[-1]:.1f}, so only those years count."
        warnings.warn(message, InputWarning, stacklevel=3)
    return start, end


def _smallest(catalogue: Catalogue, step: float | None, cells: Cells) -> float:
    """The magnitude that the catalogue was cut at, on the grid if enough events there tell it."""
    on_grid = catalogue.magnitude[cells.index_of(catalogue.lon, catalogue.lat) >= 0]
    smallest = (on_grid if len(on_grid) >= _NEIGHBOURS else catalogue.magnitude).min()
    # Magnitudes without a step are spread over 0.1, which a bin just above a cut would not get back.
    return float(smallest - step / 2 if step else smallest + 0.05)


def _surroundings(catalogue: Catalogue, cells: Cells) -> Bools:
    """The events' bounding box. That of a few events falls short of the area searched, so it is widened."""
    points = np.column_stack([catalogue.lon, catalogue.lat])
    margin = cells.spacing / 2 + 2 * np.ptp(points, axis=0) / max(len(points) - 1, 4)
    return cells.inside(shapely.box(*(points.min(axis=0) - margin), *(points.max(axis=0) + margin)))
