"""Whether a catalogue is too short to know the large earthquakes, and what that costs."""

import numpy as np

from swiss_gsims.geo.towns import main_towns
from swiss_gsims.seismicity.cells import cells_at
from swiss_gsims.seismicity.queries import rate_above, rate_within
from swiss_gsims.seismicity.rate_model import RateModel

LARGE, RADIUS_KM = 6.0, 30.0
#: A record in which fewer large earthquakes are to be expected knows their rate to no better than half.
ENOUGH = 4


def short_record_warning(model: RateModel, history: RateModel) -> str | None:
    """What a smoothed ``model`` misses of the large earthquakes in ``history``; None for a long record."""
    years = sum(last - first for first, last, _, _ in model.fits[-1].periods)
    cells = cells_at(model.lon, model.lat, model.spacing)
    rate = rate_above(history, LARGE)[cells.index_of(history.lon, history.lat) >= 0].sum()
    if not 0 < years * rate < ENOUGH:
        return None
    finding = (
        f"covers {years:.0f} years, too few to know the large earthquakes: in its area Mw {LARGE:g} or more "
        f"comes about every {1 / rate:,.0f} years."
    )
    towns = main_towns()
    inside = np.flatnonzero(cells.index_of(towns.lon, towns.lat) >= 0)
    ours, theirs = (
        rate_within(one, towns.lon, towns.lat, RADIUS_KM, LARGE)[inside] for one in (model, history)
    )
    if not np.any(ours < theirs):
        return finding
    worst = int(np.argmin(ours / theirs))
    return (
        f"{finding} Within {RADIUS_KM:g} km of {towns.names[inside[worst]]} it gives "
        f"{100 * ours[worst] / theirs[worst]:.0f} % of the refit's rate of them."
    )
