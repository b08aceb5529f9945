"""What was observed of an earthquake: peak motions at stations, and intensities."""

from dataclasses import dataclass
from pathlib import Path

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.geo.sites import Sites
from swiss_gsims.scenario.earthquake import Earthquake

MAX_STATIONS = 3000


@dataclass(frozen=True, eq=False)
class Stations:
    """Records at named sites. The arrays are (IMTs, stations), with NaN for what is not given."""

    sites: Sites
    motion: Floats  #: geometric mean of the horizontal components; g, and cm/s for PGV
    amplification: Floats  #: factor over the Swiss reference rock
    ln_sigma: Floats  #: the uncertainty of a record
    path: Path | None = None
    larger: Floats | None = None  #: the larger horizontal component, where the file has both


@dataclass(frozen=True, eq=False)
class Observations:
    """EMS-98 intensities at sites. ``event`` gives, for each, its place in ``earthquakes``."""

    sites: Sites
    intensity: Floats
    earthquakes: tuple[Earthquake, ...]
    event: Ints
    path: Path | None = None
