"""A catalogue as CSV in the columns of the engine's hmtk."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swiss_gsims.catalogue.events import TIME_PARTS, Catalogue
from swiss_gsims.files.tabular.writing import write_csv


def write_hmtk_csv(catalogue: Catalogue, path: Path) -> None:
    """hmtk cannot compute with an empty month or day, so unknown parts of a time are written as its start."""
    numbers = np.arange(1, len(catalogue) + 1).astype(str).astype(object)
    columns = {
        "eventID": np.where(catalogue.event_id == "", numbers, catalogue.event_id),
        **_time_parts(catalogue),
        "longitude": catalogue.lon,
        "latitude": catalogue.lat,
        "depth": catalogue.depth,
        "magnitude": catalogue.magnitude,
        "sigmaMagnitude": catalogue.magnitude_error,
        "magnitudeType": np.full(len(catalogue), "Mw"),
        "depthError": catalogue.depth_error,
        "Agency": catalogue.agency,
        "comment": catalogue.place,
        "horizontalError": catalogue.horizontal_error,
        "timePrecision": np.array(TIME_PARTS, dtype=object)[catalogue.precision],
        "originalMagnitude": catalogue.original_magnitude,
        "originalMagnitudeType": catalogue.original_type,
        "eventType": catalogue.event_type,
    }
    write_csv(path, list(columns), zip(*(column.astype(object) for column in columns.values()), strict=True))


def _time_parts(catalogue: Catalogue) -> dict[str, NDArray[Any]]:
    month, day = catalogue.time.astype("M8[M]"), catalogue.time.astype("M8[D]")
    minutes, microseconds = np.divmod((catalogue.time - day).astype(int), 60_000_000)
    parts = catalogue.year, month.astype(int) % 12 + 1, (day - month).astype(int) + 1
    return dict(zip(TIME_PARTS, (*parts, minutes // 60, minutes % 60, microseconds / 1e6), strict=True))
