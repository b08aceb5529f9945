"""How the refit's three catalogues agree in magnitude, coverage and rate."""

from itertools import pairwise

import numpy as np
import shapely

from swiss_gsims.catalogue.declustering import decluster
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.reading import read_catalogue
from swiss_gsims.files.reference_data import locate
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.seismicity.cells import widen
from swiss_gsims.seismicity.fitting.recurrence import bin_shares
from swiss_gsims.seismicity.model_file.schema import Place
from validation import table
from validation.refit_variants import variant

_SED_BOX = shapely.box(5.6, 45.4, 11.1, 48.3)


def text() -> str:
    names = "swiss_catalog.csv", "europe_catalog.csv", "epica_europe_historical.json"
    sed, europe, epica = (
        read_catalogue(locate(name), options=ReadOptions(magnitude_type="Mw")) for name in names
    )
    europe = europe.select(shapely.intersects_xy(_SED_BOX, europe.lon, europe.lat))
    modern = europe.select(europe.year >= 1975)
    mainshocks = decluster(europe)
    in_sed, in_epica = _their_magnitude(modern, sed, 60), _their_magnitude(mainshocks, epica, 86_400)
    near, middle = (
        shapely.intersects_xy(widen(swiss_border(), km), modern.lon, modern.lat) for km in (10, 30)
    )
    early = modern.year <= 2008

    differences = {
        "EPICA, main shocks of 1700–1899": mainshocks.magnitude - in_epica,
        "SED, within 10 km of Switzerland": (modern.magnitude - in_sed)[near],
        "The same, where the SED has Mw ≥ 3.9, clear of the cut": (modern.magnitude - in_sed)[
            near & (in_sed > 3.89)
        ],
        "SED, farther out": (modern.magnitude - in_sed)[~near],
    }
    scales = [
        [name, np.isfinite(values).sum(), f"{np.nanmean(values):+.2f} ± {np.nanstd(values):.2f}"]
        for name, values in differences.items()
    ]
    rings = near, middle & ~near, ~middle
    listed = [
        [name, *(f"{np.isfinite(in_sed[when & ring]).sum()} of {(when & ring).sum()}" for ring in rings)]
        for name, when in (("1975–2008", early), ("2009–2014", ~early))
    ]
    return f"""
`europe_catalog.csv` overlaps both other catalogues. In the SED's box, its magnitudes minus theirs are as
follows (mean and standard deviation). Two entries are one event within 50 km and a minute, or a day for
EPICA; of several, the largest counts.

{table(["Other catalogue", "Events", "Difference in Mw"], scales)}

Its events that the SED's file lists too, by distance outside Switzerland:

{table(["Years", "To 10 km", "10 to 30 km", "Beyond"], listed)}

Main shocks within 10 km of Switzerland, as the annual rate of Mw ≥ 4 that each count implies with b = 0.9:

{_rates_by_period()}
"""


def _their_magnitude(events: Catalogue, other: Catalogue, seconds: float) -> np.ndarray:
    close = np.abs(events.days[:, None] - other.days) * 86_400 < seconds
    close &= distance_km(events.lon[:, None], events.lat[:, None], other.lon, other.lat) < 50
    return np.where(close.any(axis=1), np.where(close, other.magnitude, 0).max(axis=1), np.nan)


def _rates_by_period() -> str:
    evidence = variant().evidence
    where = evidence.territory.select(Place(area="Switzerland", margin_km=10), "")
    events = evidence.mainshocks.within(where)
    bounds = [1750, 1880, 1900, 1977, 2009, evidence.record.epochs[-1]]
    rows = []
    for magnitude, since in ((3.0, 1977), (4.1, 1880), (4.6, 1750)):
        share = bin_shares(events.magnitude, events.rounding, np.array([magnitude, 10]))[:, 0]
        counts = np.histogram(events.year, bounds, weights=share)[0]
        rates = counts / np.diff(bounds) * 10 ** (0.9 * (magnitude - 4))
        cells = [f"{r:.2f} ({n:.0f})" * (y >= since) for r, n, y in zip(rates, counts, bounds, strict=False)]
        rows.append([f"Mw ≥ {magnitude}", *cells])
    return table(["Counted (events)", *(f"{a}–{np.ceil(b) - 1:.0f}" for a, b in pairwise(bounds))], rows)
