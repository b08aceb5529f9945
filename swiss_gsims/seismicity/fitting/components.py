"""The two fitted components: area zones and smoothed seismicity (Wiemer et al. 2016, sections 4.8, 4.10)."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.progress import Progress
from swiss_gsims.seismicity.cells import Cells
from swiss_gsims.seismicity.fitting.ensemble import Component
from swiss_gsims.seismicity.fitting.observation import Events, Record, Steps, Window, make_record
from swiss_gsims.seismicity.fitting.recurrence import Recurrence, fit_recurrence, magnitude_edges
from swiss_gsims.seismicity.fitting.smoothing import adaptive_density
from swiss_gsims.seismicity.fitting.territory import Territory
from swiss_gsims.seismicity.model_file.schema import Smoothed, Zones
from swiss_gsims.seismicity.rate_model import SMOOTHED_FIT, ZoneFit


@dataclass(frozen=True, eq=False)
class MmaxMap:
    """Equally likely maximum magnitudes for each region, and the region of each cell."""

    values: Sequence[tuple[float, ...]]
    region: Ints

    def largest_in(self, where: Bools) -> tuple[float, ...]:
        return max((self.values[index] for index in np.unique(self.region[where])), key=np.median)


def fit_source(
    name: str,
    density: Floats,
    events: Events,
    record: Record,
    mmax: tuple[float, ...],
    *,
    prior_b: float,
    prior_weight: float,
) -> tuple[Recurrence, ZoneFit]:
    """Fit the ``events`` of a source that divides among the cells as ``density`` (cells,), which sums to 1.

    The period of observation is the mean over the source, so one that a catalogue covers only in part is
    not taken for quiet.
    """
    where = density > 0
    top = max(float(np.median(mmax)), (events.magnitude + events.rounding / 2).max(initial=0))
    best = record.magnitude[:, where].min(axis=1)
    edges = magnitude_edges(best.min(), top)
    counts = record.counts(events, edges)
    years = density[where] @ Record(record.epochs, record.magnitude[:, where]).years(edges)
    fit = fit_recurrence(edges, counts, years, prior_b=prior_b, prior_weight=prior_weight)
    curves = [fit.rate_quantiles(edge, [0.16, 0.5, 0.84], float(np.median(mmax))) for edge in edges[:-1]]
    return fit, ZoneFit(
        name,
        a=round(fit.a, 4),
        b=fit.b,
        sigma_b=round(fit.sigma_b, 4),
        mmax=mmax,
        edges=_short(edges),
        counts=_short(counts),
        years=_short(years),
        periods=_periods(record.epochs, best, events.year, record.complete(events)),
        curves=tuple(map(_short, np.transpose(curves))),
    )


def gridded_rates(fit: Recurrence, density: Floats, mmax: MmaxMap, edges: Floats) -> Floats:
    """Mean and standard deviation (2, cells, bins) of a source's annual rates, with each cell's own Mmax."""
    moments = np.array([fit.moments(edges, values) for values in mmax.values])
    return moments[mmax.region].transpose(1, 0, 2) * density[:, None]


def smoothed_density(events: Events, record: Record, cells: Cells, pilot_km: float, b: float) -> Floats:
    """Each cell's share (cells,) of the complete events, smoothed; all zero if there are none.

    An event weighs more where fewer could have been recorded. With the same completeness everywhere, the
    weights are equal, as in SUIhaz2015.
    """
    density = np.zeros(len(cells))
    events = events.select(record.complete(events) > 0)
    if len(events):
        edges = magnitude_edges(record.magnitude.min(), 10.5)
        detectable = record.years(edges) @ 10 ** (-b * edges[:-1])
        weight, observed = record.complete(events) / detectable[events.cell], record.observed
        density[observed] = adaptive_density(events.lon, events.lat, weight, cells.subset(observed), pilot_km)
    return density


def _periods(
    epochs: Floats, magnitude: Floats, year: Floats, weight: Floats
) -> tuple[tuple[float, float, float, float], ...]:
    starts = np.flatnonzero(np.append(True, magnitude[1:] != magnitude[:-1]))
    bounds = np.append(epochs[starts], epochs[-1])
    counts = np.histogram(year, bounds, weights=weight)[0]
    rows = np.column_stack([bounds[:-1], bounds[1:], magnitude[starts], counts]).round(2)
    return tuple(map(tuple, rows[np.isfinite(magnitude[starts])].tolist()))


def _short(values: Floats) -> tuple[float, ...]:
    return tuple(float(f"{value:.5g}") for value in values)


SMOOTHED = "smoothed"
MIN_EVENTS = 5
#: With fewer events, b is known worse than a prior of ±0.2 has it.
EVENTS_FOR_B = 20
#: With fewer, kernels of some 10 km leave large parts of a country empty.
EVENTS_FOR_MAP = 100
USUAL_B = 0.6, 1.5


@dataclass(frozen=True, eq=False)
class Evidence:
    """What every component is fitted to, and the bins that its rates are wanted in."""

    territory: Territory
    mainshocks: Events
    windows: list[Window]
    record: Record
    mmax: MmaxMap
    edges: Floats
    rates_end: float  #: the decimal year from which on events shape only the smoothed map

    def map_record(self, steps: Steps | None = None) -> Record:
        """The whole record; with one table of completeness for all cells, if ``steps`` are given."""
        everywhere = np.ones(len(self.territory.cells), bool)
        return make_record(self.windows, [(everywhere, steps)]) if steps else self.record

    def rate_record(self, steps: Steps | None = None) -> Record:
        """The part of `map_record` that rates are fitted to."""
        return self.map_record(steps).before(self.rates_end)


def zone_component(spec: Zones, evidence: Evidence, progress: Progress) -> tuple[Component, list[ZoneFit]]:
    """Each zone's rate, spread evenly over it. A zone that no catalogue covers is left undefined."""
    territory, record = evidence.territory, evidence.rate_record()
    moments = np.zeros((2, len(territory.cells), len(evidence.edges) - 1))
    names = [name for name in territory.zone_names if name in territory.zone]
    fits = []
    for done, name in enumerate(names):
        progress("Fitting zones", done, len(names))
        where = territory.zone == name
        mmax = evidence.mmax.largest_in(where)
        if record.magnitude[:, where].min() >= np.median(mmax):
            continue
        area = where * territory.cells.area_km2
        fit, summary = fit_source(
            name,
            area / area.sum(),
            evidence.mainshocks.within(where),
            record,
            mmax,
            prior_b=spec.prior_b,
            prior_weight=spec.prior_weight,
        )
        moments += gridded_rates(fit, area / area.sum(), evidence.mmax, evidence.edges)
        fits.append(summary)
    if not fits:
        raise InputError("key zones: no catalogue is complete in any zone. Check the zones and completeness.")
    defined = np.isin(territory.zone, [fit.name for fit in fits])
    return Component(moments[0], moments[1], np.broadcast_to(defined[:, None], moments[0].shape)), fits


def smoothed_component(spec: Smoothed, evidence: Evidence) -> tuple[Component, ZoneFit]:
    """One rate for the component's whole area, divided among the cells as past earthquakes were."""
    territory, record = evidence.territory, evidence.rate_record(spec.completeness)
    map_record = evidence.map_record(spec.map_completeness or spec.completeness)
    where = territory.select(spec, SMOOTHED) & map_record.observed
    events = evidence.mainshocks.within(where)
    count = record.complete(events).sum()
    density = where * smoothed_density(
        evidence.mainshocks, map_record, territory.cells, spec.pilot_km, spec.prior_b
    )
    if count < MIN_EVENTS or not density.any():
        lowest = record.magnitude[:, where].min(initial=np.inf)
        limit = f"Mw {lowest:g} at best" if np.isfinite(lowest) else "nothing is complete there"
        raise InputError(
            f"only {count:.0f} main shocks in the smoothed area are above the magnitude of completeness "
            f"({limit}), and a fit needs {MIN_EVENTS}. Use a longer catalogue, or give its own completeness, "
            "coverage and area in a model file (docs/model-file.md)."
        )
    if (mapped := map_record.complete(events).sum()) < EVENTS_FOR_MAP:
        message = (
            f"Only {mapped:.0f} main shocks shape the smoothed map, which is almost empty away from them. "
            "Use a longer catalogue, or add zones or a larger smoothed.pilot_km in a model file."
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    prior_weight = spec.prior_weight
    if count < EVENTS_FOR_B and not prior_weight:
        prior_weight = 0.25
        message = f"{count:.0f} complete main shocks cannot fix b, so the fit uses a prior of {spec.prior_b}."
        warnings.warn(message, InputWarning, stacklevel=2)
    density /= density.sum()
    mmax = evidence.mmax.largest_in(where)
    fit, summary = fit_source(
        SMOOTHED_FIT, density, events, record, mmax, prior_b=spec.prior_b, prior_weight=prior_weight
    )
    if not USUAL_B[0] <= fit.b <= USUAL_B[1]:
        message = f"b = {fit.b:.2f} is unusual. Check the catalogue's completeness with `swisshaz diagnose`."
        warnings.warn(message, InputWarning, stacklevel=2)
    mean, sigma = gridded_rates(fit, density, evidence.mmax, evidence.edges)
    return Component(mean, sigma, np.broadcast_to(where[:, None], mean.shape)), summary
