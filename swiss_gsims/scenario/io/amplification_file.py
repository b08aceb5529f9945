"""Reading a map of intensity increments."""

import warnings
from pathlib import Path

import numpy as np

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.reference_data import locate
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.intensity import ROCK_CORRECTION

REFERENCE_MAP = "RegionalAmpliProxy.csv"

#: The name of the column says whether the rock correction is in the values.
_COLUMNS = {
    **COORDINATE_COLUMNS,
    "site_term": "site_term ampli47 delta_i_site",
    "increment": "increment intensity_increment delta_i di δi",
}
_LARGEST_INCREMENT = 4.0


def load_amplification(spec: str | Path | None = None) -> AmplificationMap | None:
    """The map in a file, or no map for "none". By default the reference map, if it is on this machine."""
    if spec == "none":
        return None
    if spec is None:
        try:
            spec = locate(REFERENCE_MAP)
        except InputError:
            warnings.warn(
                f"There is no amplification map, so all sites get the rock correction of +{ROCK_CORRECTION} "
                f"alone. `swisshaz fetch {REFERENCE_MAP}` gets the Swiss map.",
                InputWarning,
                stacklevel=2,
            )
            return None
    return read_amplification(spec)


def read_amplification(path: str | Path) -> AmplificationMap:
    """A table of positions with a ``site_term`` (rock correction included) or an ``increment`` (without)."""
    table = read_table(path, _COLUMNS)
    key = "site_term" if "site_term" in table else "increment"
    if key not in table:
        raise InputError(
            f"{table.origin}: has no column of intensity increments. Name it site_term if the values include "
            f"the rock correction of {ROCK_CORRECTION}, or increment if they do not."
        )
    lon, lat = read_coordinates(table)
    values = table.numbers(key, low=-_LARGEST_INCREMENT, high=_LARGEST_INCREMENT, default=np.nan)
    if np.isnan(values).all() or not (np.ptp(lon) or np.ptp(lat)):
        raise InputError(f"{table.origin}: is not a map. Give values at two or more positions.")
    if key == "increment":
        # Where amplification is unknown, a map that includes the correction has exactly that value.
        if np.mean(values == ROCK_CORRECTION) > 0.25:
            raise InputError(
                f"{table.origin}: many values of {table.names[key]!r} are {ROCK_CORRECTION}, so they seem to "
                "include the rock correction, which would count twice. Name the column site_term."
            )
        values = values + ROCK_CORRECTION
    return AmplificationMap(lon, lat, np.nan_to_num(values, nan=ROCK_CORRECTION), Path(path))
