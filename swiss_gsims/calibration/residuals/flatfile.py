"""ShakeMap folders and ESM flatfiles as a table of recordings."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.table import Table
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.imt import imt_at
from swiss_gsims.strong_motion.peaks import RecordedEvent
from swiss_gsims.units import REFERENCE_VS30


def point_source(
    flat: Floats | None, slant: Floats | None, depth: Floats | None, count: int
) -> dict[str, Floats]:
    """The engine's parameters of a point on a vertical strike-slip fault, from two of three distances."""
    if flat is None and slant is not None and depth is not None:
        flat = np.sqrt(np.maximum(slant**2 - depth**2, 0))
    if slant is None and flat is not None and depth is not None:
        slant = np.hypot(flat, depth)
    if depth is None and flat is not None and slant is not None:
        depth = np.sqrt(np.maximum(slant**2 - flat**2, 0))
    zero = np.zeros(count)
    known = {"repi": flat, "rjb": flat, "rhypo": slant, "rrup": slant, "hypo_depth": depth, "ztor": depth}
    known |= {
        "rx": None if flat is None else -flat,
        "ry0": zero,
        "rake": zero,
        "dip": zero + 90,
        "width": zero + 1,
    }
    return {name: values for name, values in known.items() if values is not None}


def as_table(events: Sequence[RecordedEvent], path: Path) -> Table:
    """The table that a user would have written, with a row for each earthquake at each station."""
    identifiers = pd.Series([event.origin.event_id for event in events])
    if len(twice := identifiers[identifiers.duplicated()]):
        raise InputError(f"{path}: has the earthquake {twice.iloc[0]!r} twice. Remove one, or change its id.")
    frame = pd.concat(map(_rows, events), ignore_index=True)
    stand_ins = point_source(frame["repi"].to_numpy(), None, frame["hypo_depth"].to_numpy(), len(frame))
    if "vs30" in frame and (unknown := frame["vs30"].isna().sum()):
        message = f"{path}: recordings without a Vs30 ({unknown} in all) are put on the Swiss reference rock."
        warnings.warn(message, InputWarning, stacklevel=2)
    frame = frame.fillna(pd.DataFrame(stand_ins).assign(vs30=REFERENCE_VS30))
    cells = {name: _as_text(column) for name, column in frame.items()}
    return Table(
        str(path), tuple(cells), {name: name for name in cells}, cells, frame.index.to_numpy() + 1, "record"
    )


def _rows(event: RecordedEvent) -> pd.DataFrame:
    origin, sites = event.origin, event.peaks.sites
    repi = distance_km(origin.lon, origin.lat, sites.lon, sites.lat)
    rhypo = np.hypot(repi, origin.depth)
    columns = {
        "event": origin.event_id,
        "station": sites.names,
        "date": origin.date,
        "mag": origin.magnitude,
        "mw_from": origin.mw_from,
        "event_lon": origin.lon,
        "event_lat": origin.lat,
        "hypo_depth": origin.depth,
        "station_lon": sites.lon,
        "station_lat": sites.lat,
        "repi": repi,
        "rhypo": rhypo,
        "rjb": repi,
        "rrup": rhypo,
    }
    motions = dict(zip(map(imt_at, event.peaks.periods), event.peaks.horizontal, strict=True))
    return pd.DataFrame(columns | event.parameters | motions)


def _as_text(column: pd.Series) -> np.ndarray:
    if column.dtype == object:
        return column.to_numpy()
    return np.array(["" if np.isnan(value) else f"{value:.7g}" for value in column.tolist()], dtype=object)
