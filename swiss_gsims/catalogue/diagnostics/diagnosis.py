"""The three diagnostics of a catalogue together, and their tables."""

import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from swiss_gsims.catalogue.diagnostics.blasts import (
    DAY_HOURS,
    MAX_MAGNITUDE,
    NEIGHBOURS,
    DayNightTest,
    could_be_blast,
    day_night_test,
)
from swiss_gsims.catalogue.diagnostics.completeness import MIN_EVENTS, McHistory, mc_over_time
from swiss_gsims.catalogue.diagnostics.depths import MIN_MAGNITUDE, DepthDistribution, depth_distributions
from swiss_gsims.catalogue.events import EARTHQUAKE, Catalogue, Tally
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.writing import write_csv


@dataclass(frozen=True, eq=False)
class Diagnosis:
    """The diagnostics of a catalogue. One for which it has too few events is None or empty.

    Attributes
    ----------
    earthquakes : Catalogue
        The events that are earthquakes.
    mc
        Windows of time: their ``start``, ``year`` and ``end``, and ``mc`` with its ``sigma`` in Mw.
    blasts
        The day-to-night test: the tested ``events``, and the mask ``suspect``.
    depths : list
        For each ``region``, the ``depth`` of its earthquakes in km.
    depth_min_magnitude : float
        The smallest Mw in ``depths``.
    tallies : tuple
        What became of each file's rows, as in `Catalogue`.
    """

    earthquakes: Catalogue
    mc: McHistory | None
    blasts: DayNightTest | None
    depths: list[DepthDistribution]
    depth_min_magnitude: float
    tallies: tuple[Tally, ...] = ()


def diagnose_catalogue(
    catalogue: Catalogue,
    *,
    window: int = 500,
    day_hours: tuple[float, float] = DAY_HOURS,
    depth_min_magnitude: float = MIN_MAGNITUDE,
    seed: int = 1,
) -> Diagnosis:
    """Mc and depths of the earthquakes, and the day-to-night test of events of every type."""
    earthquakes = catalogue.select(np.isin(catalogue.event_type, ["", EARTHQUAKE]))
    mc = mc_over_time(earthquakes, window=window, seed=seed) if len(earthquakes) >= MIN_EVENTS else None
    testable = could_be_blast(catalogue).sum() >= NEIGHBOURS
    blasts = day_night_test(catalogue, day_hours=day_hours) if testable else None
    depths = depth_distributions(earthquakes, min_magnitude=depth_min_magnitude)
    needs = [
        (mc, f"Mc needs {MIN_EVENTS} earthquakes"),
        (blasts, f"the blast test needs {NEIGHBOURS} events below Mw {MAX_MAGNITUDE:g} with a time of day"),
        (depths, f"depth distributions need earthquakes from Mw {depth_min_magnitude:g} with a depth"),
    ]
    unmet = [need for result, need in needs if not result]
    origin = ", ".join(tally.origin for tally in catalogue.tallies) or "The catalogue"
    if len(unmet) == len(needs):
        raise InputError(f"{origin}: has too few events: {'; '.join(unmet)}. Give a larger catalogue.")
    if unmet:
        warnings.warn(f"{origin}: some tests are left out: {'; '.join(unmet)}.", InputWarning, stacklevel=2)
    return Diagnosis(earthquakes, mc, blasts, depths, depth_min_magnitude, catalogue.tallies)


def write_diagnosis(diagnosis: Diagnosis, directory: Path) -> None:
    """Write mc.csv, blasts.csv, blasts_by_type.csv and depths.csv, as far as there are results."""
    if mc := diagnosis.mc:
        rows = np.column_stack([mc.start, mc.year, mc.end, mc.mc, mc.sigma]).round(3)
        write_csv(directory / "mc.csv", ["start", "year", "end", "mc", "sigma"], rows)
    if test := diagnosis.blasts:
        events = test.events
        columns = {
            "eventID": events.event_id,
            "time": np.datetime_as_string(events.time, "s"),
            "longitude": events.lon,
            "latitude": events.lat,
            "magnitude": events.magnitude,
            "eventType": events.event_type,
            "solarHour": test.hour.round(2),
            "dayNightRatio": test.ratio.round(2),
            "probability": np.char.mod("%.2e", test.probability),
        }
        suspects = zip(*(column[test.suspect].tolist() for column in columns.values()), strict=True)
        write_csv(directory / "blasts.csv", list(columns), suspects)
        write_csv(directory / "blasts_by_type.csv", ["eventType", "tested", "suspect"], test.by_type())
    if diagnosis.depths:
        bins = (
            (part.region, top, top + 1, count, round(count / len(part.depth), 5))
            for part in diagnosis.depths
            for top, count in enumerate(part.counts().tolist())
        )
        write_csv(directory / "depths.csv", ["region", "top_km", "bottom_km", "events", "share"], bins)
