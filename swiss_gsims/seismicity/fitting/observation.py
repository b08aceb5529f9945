"""What was observed, and what could have been: main shocks, and completeness by place and time.

A fit needs both the number of events and the years in which they would have been recorded. Where catalogues
end at a border or in some year, those years differ from cell to cell.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.seismicity.fitting.recurrence import bin_shares, share_below

#: Pairs of a year and the magnitude of completeness from then on, in order of time.
Steps = Sequence[tuple[float, float]]

_HAIR = 1e-6


@dataclass(frozen=True, eq=False)
class Events:
    """Earthquakes as the fits need them. Every array is (events,)."""

    year: Floats  #: with its fraction
    lon: Floats
    lat: Floats
    depth: Floats  #: km, or NaN
    magnitude: Floats
    rounding: Floats  #: the step of the catalogue's magnitudes
    magnitude_error: Floats
    location_error_km: Floats
    cell: Ints  #: -1 outside the grid

    def __len__(self) -> int:
        return len(self.year)

    def select(self, keep: Bools) -> Self:
        return type(self)(*(getattr(self, field.name)[keep] for field in fields(self)))

    def within(self, where: Bools) -> Self:
        """The events in the cells that ``where`` (cells,) marks."""
        return self.select((self.cell >= 0) & where[self.cell])


@dataclass(frozen=True, eq=False)
class Window:
    """A catalogue lists every earthquake from ``magnitude`` on, in these cells and years."""

    start: float
    end: float
    where: Bools
    magnitude: float


def windows_before(windows: Sequence[Window], end: float) -> list[Window]:
    """What is left of ``windows`` before the decimal year ``end``."""
    return [replace(w, end=min(w.end, end)) for w in windows if w.start < min(w.end, end)]


@dataclass(frozen=True, eq=False)
class Record:
    """The magnitude of completeness in each epoch and cell; infinite where nothing was recorded."""

    epochs: Floats  #: (epochs + 1,) their bounds, in years
    magnitude: Floats  #: (epochs, cells)

    @property
    def observed(self) -> Bools:
        """The cells in which something was complete at some time."""
        return np.isfinite(self.magnitude.min(axis=0))

    def before(self, end: float) -> "Record":
        """The record up to the decimal year ``end``, which must lie after its start."""
        kept = int(np.sum(self.epochs[:-1] < end))
        return Record(np.minimum(self.epochs[: kept + 1], end), self.magnitude[:kept])

    def years(self, edges: Floats) -> Floats:
        """For how long (cells, bins) each bin was complete."""
        years = np.zeros((self.magnitude.shape[1], len(edges) - 1))
        for length, magnitude in zip(np.diff(self.epochs), self.magnitude, strict=True):
            years += length * (edges[:-1] > magnitude[:, None] - _HAIR)
        return years

    def threshold(self, events: Events) -> Floats:
        """The magnitude of completeness when and where each event happened."""
        epoch = np.searchsorted(self.epochs, events.year, side="right") - 1
        inside = (epoch >= 0) & (epoch < len(self.magnitude)) & (events.cell >= 0)
        return np.where(inside, self.magnitude[np.where(inside, epoch, 0), events.cell], np.inf)

    def counts(self, events: Events, edges: Floats) -> Floats:
        """The number of complete events in each bin."""
        # A large catalogue has few distinct rows.
        rows = np.column_stack([events.magnitude.round(4), events.rounding, self.threshold(events)])
        rows, repeats = np.unique(rows, axis=0, return_counts=True)
        return repeats @ (bin_shares(rows[:, 0], rows[:, 1], edges) * (edges[:-1] > rows[:, 2:] - _HAIR))

    def complete(self, events: Events) -> Floats:
        """How much of each event, from 0 to 1, lies above the magnitude of completeness."""
        return (1 - share_below(events.magnitude, events.rounding, self.threshold(events))).round(9)


def make_record(windows: Sequence[Window], tables: Sequence[tuple[Bools, Steps]]) -> Record:
    """Join the catalogues' ``windows`` with ``tables`` of completeness, each for some cells.

    A magnitude is complete where the table says so and at least one catalogue lists it. A later table
    replaces an earlier one.

    >>> here = np.array([True])
    >>> record = make_record([Window(1950, 2000, here, 0)], [(here, [(1800, 5.0), (1980, 3.0)])])
    >>> record.years(np.array([2.0, 3.0, 5.0, 7.0])).tolist()
    [[0.0, 20.0, 50.0]]
    """
    bounds = [year for window in windows for year in (window.start, window.end)]
    steps_at = np.clip([year for _, steps in tables for year, _ in steps], min(bounds), max(bounds))
    epochs = np.unique(np.concatenate([bounds, steps_at]))
    middle = (epochs[1:] + epochs[:-1]) / 2
    listed = np.full((len(middle), len(windows[0].where)), np.inf)
    stated = listed.copy()
    for window in windows:
        block = np.ix_((middle > window.start) & (middle < window.end), window.where)
        listed[block] = np.minimum(listed[block], window.magnitude)
    for where, steps in tables:
        years, magnitudes = np.transpose(steps)
        stated[:, where] = np.append(np.inf, magnitudes)[np.searchsorted(years, middle)][:, None]
    # Only whole bins count.
    return Record(epochs, np.ceil(np.maximum(listed, stated) * 10 - _HAIR) / 10)
