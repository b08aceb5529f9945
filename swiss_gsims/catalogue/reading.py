"""From catalogue files to earthquakes in Mw, with every dropped row counted."""

import re
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.catalogue import event_types
from swiss_gsims.catalogue.columns.choosing import choose_columns
from swiss_gsims.catalogue.columns.contents import Column
from swiss_gsims.catalogue.columns.depths import depth_unit, read_depths, read_location_errors
from swiss_gsims.catalogue.columns.magnitudes import read_magnitude_errors, read_magnitudes, treatments
from swiss_gsims.catalogue.columns.names import SCALE_COLUMNS
from swiss_gsims.catalogue.columns.time_warnings import warn_of_doubtful_times
from swiss_gsims.catalogue.columns.times import FIRST_YEAR, read_times
from swiss_gsims.catalogue.events import EARTHQUAKE, TIME_PARTS, Catalogue, Tally, Times
from swiss_gsims.catalogue.losses import Rule, drop_rows
from swiss_gsims.catalogue.magnitudes import ASSUMED_MW, ml_to_mw, ml_to_mw_slope
from swiss_gsims.catalogue.merging import already_listed, repeated
from swiss_gsims.catalogue.options import ReadOptions, spelt
from swiss_gsims.catalogue.readers.formats import read_event_table
from swiss_gsims.catalogue.readers.json_events import EPICA
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.numbers import is_missing
from swiss_gsims.files.tabular.table import Table, Texts
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, coordinate_keys, read_coordinates
from swiss_gsims.progress import Progress, silent

_NO_ID = re.compile(r"0+|-1|-?9{2,}|-9|[\d.,]+e\+\d+", re.IGNORECASE)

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
        Files of delimited text, .xlsx, QuakeML, JSON, ZMAP, NDK or ISF. A pair of a file and `ReadOptions`
        gives that file its options.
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
        if seen:
            listed = already_listed(events, Catalogue.concatenate(seen))
            tally = events.tallies[0].dropping({"listed in an earlier file": listed.sum()})
            events = replace(events.select(~listed), tallies=(tally,))
        seen.append(events)
        kept.append(_of_wanted_types(events, file_options))
    catalogue = Catalogue.concatenate(kept).in_time_order()
    if not len(catalogue):
        raise _nothing_left_error(catalogue.tallies)
    return catalogue


def _read_file(path: Path, options: ReadOptions) -> Catalogue:
    """The events of every type that have a time, a place and a magnitude, each once."""
    whole, format_notes = read_event_table(path, options)
    table, others = choose_columns(whole, options.columns)
    _refuse_forecast(table, others)
    # Columns that the user names are trusted, or no catalogue of the Horn of Africa could be read.
    named = "lon" in options.columns and "lat" in options.columns
    lon, lat = read_coordinates(table, allow_missing=True, check_order=not named)
    time, precision, time_keys = read_times(table, options.date_order)
    written, types, magnitude_keys = read_magnitudes(table, options)
    used, unused = _split_by_use(table, whole, {*coordinate_keys(table), *time_keys, *magnitude_keys})
    warn_of_doubtful_times(used, others, time, precision, options)
    kinds = _event_types(table)
    rules = _incomplete_rows(time, lon, lat, written)
    needed = _is_wanted(kinds, options) & ~np.any(
        [rows for r in rules for rows in r.reasons.values()], axis=0
    )
    treatment = treatments(table, types, needed, options)
    is_local, unusable = treatment == "ML", _is_wanted(kinds, options) & (treatment == "drop")
    by_type = {f"magnitude type {name}": unusable & (types == name) for name in sorted(set(types[unusable]))}
    unit = depth_unit(table, options.depth_unit)
    original = table.numbers("original_magnitude", default=np.nan)
    is_typed = (types != "") & (types != ASSUMED_MW)
    has_original = ~np.isnan(original) & is_typed
    notes = (*format_notes, *_notes(used, unused, unit, treatment[needed], kinds[needed]))
    events = Catalogue(
        time=time,
        precision=precision,
        lon=lon.round(9),
        lat=lat.round(9),
        depth=read_depths(table, unit, needed),
        magnitude=np.where(is_local, ml_to_mw(written), written).round(6),
        magnitude_error=(read_magnitude_errors(table) * np.where(is_local, ml_to_mw_slope(written), 1)).round(
            6
        ),
        horizontal_error=read_location_errors(table, "horizontal_error", unit),
        depth_error=read_location_errors(table, "depth_error", unit),
        original_magnitude=np.where(has_original, original, written).round(9),
        original_type=np.where(
            has_original, table.text("original_type"), np.where(is_typed, types, treatment)
        ),
        event_type=kinds,
        event_id=_event_ids(table),
        agency=table.text("agency"),
        place=table.text("place"),
        tallies=(Tally(str(path), len(table), notes=notes),),
    )
    events = drop_rows(events, [*rules, Rule(by_type, asked=True)], options)
    # The embedded model is fitted to EPICA with its same-day twins, all outside its area, counted once.
    repeats = {"repeated row": repeated(events, to_the_day=EPICA in format_notes)}
    mend = f"Check that the file holds each event once, and its IDs; id= for {spelt('columns')} ignores them"
    return drop_rows(events, [Rule(repeats, mend, matters_from=np.inf)], options)


def _refuse_forecast(table: Table, others: Sequence[Column]) -> None:
    """pyCSEP writes thousands of simulated catalogues into one file of the same layout."""
    for column in others:
        if column.name == "catalog_id" and len(ids := set(column.cells)) > 1 and column.mostly(str.isdecimal):
            raise InputError(
                f"{table.origin}: holds {len(ids):,} catalogues by its catalog_id, as a pyCSEP forecast "
                "does. Keep the rows of one, or remove that column."
            )


def _split_by_use(table: Table, whole: Table, keys: set[str]) -> tuple[Table, list[Column]]:
    """The columns that gave values, and all others. ``keys`` says which did, where several can."""
    rivals = {*COORDINATE_COLUMNS, "date", "time", *TIME_PARTS, "magnitude", "magnitude_type", *SCALE_COLUMNS}
    cells = {
        key: column
        for key, column in table.cells.items()
        if (key in keys or key not in rivals) and not all(map(is_missing, column))
    }
    unused = [
        Column(int(at), whole.names[at], column)
        for at, column in whole.cells.items()
        if not any(column is other for other in cells.values())
    ]
    return replace(table, cells=cells, names={key: table.names[key] for key in cells}), unused


def _incomplete_rows(time: Times, lon: Floats, lat: Floats, magnitude: Floats) -> list[Rule]:
    mend = f"Fill them in, or name the right column for {spelt('columns')}"
    ancient = {f"before the year {FIRST_YEAR}": time < np.datetime64(f"{FIRST_YEAR:04}")}
    return [
        Rule({"no date": np.isnat(time)}, mend),
        Rule(ancient, "Write years in full", matters_from=np.inf),
        Rule({"no location": np.isnan(lon + lat) | ((lon == 0) & (lat == 0))}, mend),
        Rule({"no magnitude": np.isnan(magnitude)}, mend),
    ]


def _notes(used: Table, unused: Sequence[Column], unit: str, treatment: Texts, kinds: Texts) -> list[str]:
    """How the file was understood."""
    names = (name if name == key else f"{key}={name}" for key, name in used.names.items())
    notes = ["columns used: " + ", ".join(names)]
    if idle := [column.name[:40] or f"column {column.position + 1}" for column in unused if column.sample]:
        notes.append("columns not used: " + ", ".join(idle))
    notes.append(f"depths in {unit}" if "depth" in used else "no depths")
    counts = {
        "converted from ML to Mw": treatment == "ML",
        "without a magnitude type ASSUMED to be Mw": treatment == ASSUMED_MW,
        "without an event type taken as earthquakes": kinds == "",
    }
    sums = {what: rows.sum() for what, rows in counts.items() if rows.any()}
    return notes + [f"{count:,} {'row' if count == 1 else 'rows'} {what}" for what, count in sums.items()]


def _event_ids(table: Table) -> Texts:
    """Without placeholders, and without the ".0" that a data frame adds to whole numbers."""
    ids = [name[:-2] if name.endswith(".0") and name[:-2].isdecimal() else name for name in table.text("id")]
    counts = Counter(ids)
    blank = {name for name in counts if is_missing(name) or (counts[name] > 1 and _NO_ID.fullmatch(name))}
    return np.array(["" if name in blank else name for name in ids], dtype=object)


def _event_types(table: Table) -> Texts:
    kinds = table.text("event_type")
    by_cell = {cell: "" if is_missing(cell) else event_types.event_type(cell) for cell in set(kinds)}
    kinds = np.array([by_cell[cell] for cell in kinds], dtype=object)
    if "certainty" in table:
        kinds[table.convert("certainty", event_types.is_doubtful, bool)] = event_types.DOUBTFUL
    if "status" in table:
        kinds[table.convert("status", event_types.is_rejected, bool)] = event_types.REJECTED
    return kinds


def _is_wanted(kinds: Texts, options: ReadOptions) -> Bools:
    wanted = {"", EARTHQUAKE, *map(event_types.event_type, options.keep_types)}
    return np.array([kind in wanted or "all" in wanted for kind in kinds], dtype=bool)


def _of_wanted_types(events: Catalogue, options: ReadOptions) -> Catalogue:
    others = [
        kind for kind, _ in Counter(events.event_type[~_is_wanted(events.event_type, options)]).most_common()
    ]
    unknown = [kind for kind in others if not event_types.is_known_type(kind)]

    def reasons(kinds: Sequence[str]) -> dict[str, Bools]:
        return {f"event type {kind}": events.event_type == kind for kind in kinds}

    mend = f"To keep them, name their types for {spelt('keep_types')}"
    # The file itself says that these are no earthquakes, and many a network records more blasts than shocks.
    stated = Rule(
        reasons([kind for kind in others if kind not in unknown]), mend, share=1 / 2, matters_from=4.5
    )
    kept = drop_rows(events, [stated, Rule(reasons(unknown), mend)], options)
    if unknown:
        warnings.warn(
            f"{events.tallies[0].origin}: events of unknown type are dropped "
            f"({', '.join(map(repr, unknown[:5]))}). If they are earthquakes, name the type for "
            f"{spelt('keep_types')}.",
            InputWarning,
            stacklevel=2,
        )
    return kept


def _nothing_left_error(tallies: Sequence[Tally]) -> InputError:
    reasons = sum((Counter(tally.dropped) for tally in tallies), Counter[str]())
    return InputError(
        f"{', '.join(tally.origin for tally in tallies)}: no earthquake is left. Rows dropped: "
        f"{'; '.join(f'{reason} ({count})' for reason, count in reasons.most_common(8))}. "
        f"Check the values, {spelt('columns')} and {spelt('keep_types')}."
    )
