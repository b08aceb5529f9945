"""From catalogue files to earthquakes in Mw, with every dropped row counted."""

import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Bools
from swiss_gsims.catalogue.columns import names
from swiss_gsims.catalogue.columns.depths import depth_unit, read_depths, read_location_errors
from swiss_gsims.catalogue.columns.magnitudes import read_magnitudes, treatments
from swiss_gsims.catalogue.columns.times import read_times
from swiss_gsims.catalogue.events import EARTHQUAKE, Catalogue, Tally
from swiss_gsims.catalogue.magnitudes import ml_to_mw, ml_to_mw_slope
from swiss_gsims.catalogue.merging import already_listed, repeated
from swiss_gsims.catalogue.options import ReadOptions, spelt
from swiss_gsims.catalogue.readers.formats import read_event_table
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.table import Table, Texts
from swiss_gsims.geo.coordinates import read_coordinates
from swiss_gsims.progress import Progress, silent

#: A file, or a file with options of its own.
Source = str | Path | tuple[str | Path, ReadOptions]


def read_catalogue(
    *sources: Source, options: ReadOptions | None = None, progress: Progress = silent
) -> Catalogue:
    """Read the earthquakes of one or more files, in Mw and in time order.

    An event that several files list is taken from the first of them, even if that calls it a blast.

    Parameters
    ----------
    *sources : str, Path or tuple
        Files of delimited text, .xlsx, QuakeML or JSON. A pair of a file and `ReadOptions` gives that file
        its options.
    options : ReadOptions, optional
        How to read the other files, where they are ambiguous.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    Catalogue
        The earthquakes. Its ``tallies`` count the dropped rows by reason.

    Examples
    --------
    >>> rows = "Datum;Länge;Breite;ML;Typ", "25.1.1946;7,4;46,35;6,1;Erdbeben", "26.1.1946;7;46;2;Sprengung"
    >>> _ = Path("events.csv").write_text("\\n".join(rows), "utf-8")
    >>> events = read_catalogue("events.csv")
    >>> events.magnitude, events.tallies[0].dropped
    (array([5.8]), {'event type explosion': 1})
    """
    if not sources:
        raise InputError("No catalogue is given. Name at least one file.")
    seen: list[Catalogue] = []
    kept = []
    for source in sources:
        path, file_options = source if isinstance(source, tuple) else (source, options or ReadOptions())
        progress("Reading catalogues", len(seen), len(sources))
        events = _read_file(Path(path), file_options)
        events = _without(events, {"repeated row": repeated(events)})
        if seen:
            listed = already_listed(events, Catalogue.concatenate(seen))
            events = _without(events, {"listed in an earlier file": listed})
        seen.append(events)
        kept.append(_of_wanted_types(events, file_options))
    catalogue = Catalogue.concatenate(kept).in_time_order()
    if not len(catalogue):
        raise _nothing_left_error(catalogue.tallies)
    return catalogue


def _read_file(path: Path, options: ReadOptions) -> Catalogue:
    """The events of every type that have a time, a place and a magnitude."""
    table = read_event_table(path, options)
    # Columns that the user names are trusted, or no catalogue of the Horn of Africa could be read.
    named = "lon" in options.columns and "lat" in options.columns
    lon, lat = read_coordinates(table, allow_missing=True, check_order=not named)
    time, precision = read_times(table, options.date_order)
    written, types = read_magnitudes(table, options)
    kinds = _event_types(table)
    lacking = {
        "no date": np.isnat(time),
        "no location": np.isnan(lon + lat) | ((lon == 0) & (lat == 0)),
        "no magnitude": np.isnan(written),
    }
    wanted = _is_wanted(kinds, options)
    treatment = treatments(table, types, wanted & ~np.any(list(lacking.values()), axis=0), options)
    is_local, unusable = treatment == "ML", treatment == "drop"
    lacking |= {f"magnitude type {name}": wanted & (types == name) for name in sorted(set(types[unusable]))}
    error = table.numbers("magnitude_error", default=np.nan, usual=(0, 9))
    error = np.where(error < 0, np.nan, error * np.where(is_local, ml_to_mw_slope(written), 1))
    unit = depth_unit(table, options.depth_unit)
    original = table.numbers("original_magnitude", default=np.nan)
    has_original = ~np.isnan(original)
    events = Catalogue(
        time=time,
        precision=precision,
        lon=lon.round(9),
        lat=lat.round(9),
        depth=read_depths(table, unit),
        magnitude=np.where(is_local, ml_to_mw(written), written).round(6),
        magnitude_error=error.round(6),
        horizontal_error=read_location_errors(table, "horizontal_error", unit),
        depth_error=read_location_errors(table, "depth_error", unit),
        original_magnitude=np.where(has_original, original, written).round(9),
        original_type=np.where(
            has_original, table.text("original_type"), np.where(types == "", treatment, types)
        ),
        event_type=kinds,
        event_id=_event_ids(table),
        agency=table.text("agency"),
        place=table.text("place"),
        tallies=(Tally(str(path), len(table), notes=_notes(table, unit, is_local, kinds)),),
    )
    return _without(events, lacking)


def _notes(table: Table, unit: str, is_local: Bools, kinds: Texts) -> tuple[str, ...]:
    """How the file was understood."""
    notes = [
        "columns: " + ", ".join(name if name == key else f"{key}={name}" for key, name in table.names.items())
    ]
    notes.append(f"depths in {unit}" if "depth" in table else "no depths")
    if is_local.any():
        notes.append(f"{is_local.sum():,} rows converted from ML to Mw")
    if (kinds == "").any():
        notes.append(f"{np.sum(kinds == ''):,} rows without an event type taken as earthquakes")
    return tuple(notes)


def _event_ids(table: Table) -> Texts:
    """Without the ".0" that a data frame adds to whole numbers."""
    ids = [name[:-2] if name.endswith(".0") and name[:-2].isdecimal() else name for name in table.text("id")]
    return np.array(ids, dtype=object)


def _event_types(table: Table) -> Texts:
    kinds = table.text("event_type")
    by_cell = {cell: names.event_type(cell) for cell in set(kinds)}
    kinds = np.array([by_cell[cell] for cell in kinds], dtype=object)
    if "certainty" in table:
        kinds[table.convert("certainty", names.is_doubtful, bool)] = "doubtful"
    return kinds


def _is_wanted(kinds: Texts, options: ReadOptions) -> Bools:
    wanted = {"", EARTHQUAKE, *map(names.event_type, options.keep_types)}
    return np.array([kind in wanted or "all" in wanted for kind in kinds], dtype=bool)


def _of_wanted_types(events: Catalogue, options: ReadOptions) -> Catalogue:
    wanted, (tally,) = _is_wanted(events.event_type, options), events.tallies
    others = dict(Counter(events.event_type[~wanted]).most_common())
    if unknown := [kind for kind in others if not names.is_known_type(kind)]:
        warnings.warn(
            f"{tally.origin}: events of unknown type are dropped ({', '.join(map(repr, unknown[:5]))}). "
            f"If they are earthquakes, name the type for {spelt('keep_types')}.",
            InputWarning,
            stacklevel=2,
        )
    tally = tally.dropping({f"event type {kind}": count for kind, count in others.items()})
    return replace(events.select(wanted), tallies=(tally,))


def _without(events: Catalogue, reasons: dict[str, Bools]) -> Catalogue:
    """Drop events of one file, and count each under the first reason that holds for it."""
    keep, counts = np.ones(len(events), dtype=bool), {}
    for reason, holds in reasons.items():
        counts[reason] = int(np.sum(keep & holds))
        keep &= ~holds
    return replace(events.select(keep), tallies=(events.tallies[0].dropping(counts),))


def _nothing_left_error(tallies: Sequence[Tally]) -> InputError:
    reasons = sum((Counter(tally.dropped) for tally in tallies), Counter[str]())
    return InputError(
        f"{', '.join(tally.origin for tally in tallies)}: no earthquake is left. Rows dropped: "
        f"{'; '.join(f'{reason} ({count})' for reason, count in reasons.most_common(8))}. "
        f"Check the values, {spelt('columns')} and {spelt('keep_types')}."
    )
