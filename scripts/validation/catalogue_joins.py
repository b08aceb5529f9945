"""How the refit's catalogues agree in magnitude, coverage and rate."""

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
from swiss_gsims.seismicity.forecast import number_test
from swiss_gsims.seismicity.model_file.schema import Place
from validation import marked, table
from validation.refit_variants import in_switzerland, variant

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
    ecos = read_catalogue(locate("ecos09_since_1900.csv"))
    before = mainshocks.select((mainshocks.year >= 1900) & (mainshocks.year < 1975))
    in_ecos = _their_magnitude(before, ecos, 7200)
    inside = shapely.intersects_xy(swiss_border(), before.lon, before.lat)
    near, middle = (
        shapely.intersects_xy(widen(swiss_border(), km), modern.lon, modern.lat) for km in (10, 30)
    )
    early = modern.year <= 2008

    differences = {
        "EPICA, mainshocks of 1700–1899": mainshocks.magnitude - in_epica,
        "ECOS-09, mainshocks of 1900–1974": before.magnitude - in_ecos,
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
`europe_catalog.csv` overlaps the other catalogues. In the SED's box, its magnitudes minus theirs are as
follows (mean and standard deviation). Two entries are one event within 50 km and a minute, two hours before
1975, or a day for EPICA; of several, the largest counts.

{table(["Other catalogue", "Events", "Difference in Mw"], scales)}

Its events that the SED's file lists too, by distance outside Switzerland:

{table(["Years", "To 10 km", "10 to 30 km", "Beyond"], listed)}

Of its mainshocks of 1900–1974, the file of ECOS-09 lists {np.isfinite(in_ecos[inside]).sum()} of
{inside.sum()} in Switzerland and {np.isfinite(in_ecos[~inside]).sum()} of {(~inside).sum()} abroad.

{_sed_abroad(sed)}

{_map_events()}

Mainshocks within 10 km of Switzerland, as the annual rate of Mw ≥ 4 that each count implies with b = 0.9:

{_rates_by_period()}
"""


def _their_magnitude(events: Catalogue, other: Catalogue, seconds: float) -> np.ndarray:
    close = np.abs(events.days[:, None] - other.days) * 86_400 < seconds
    close &= distance_km(events.lon[:, None], events.lat[:, None], other.lon, other.lat) < 50
    return np.where(close.any(axis=1), np.where(close, other.magnitude, 0).max(axis=1), np.nan)


def _sed_abroad(sed: Catalogue) -> str:
    build = variant("grid.min_magnitude = 3.0")
    cells = build.evidence.territory.cells
    events = decluster(sed.select(sed.year >= 2009))
    years, cell = events.decimal_year.max() - 2009, cells.index_of(events.lon, events.lat)
    rate, rest, rows = build.components["zones"].mean.sum(axis=1), cells.inside(_SED_BOX), []
    for name, km in (("To 10 km", 10), ("10 to 30 km", 30), ("30 to 50 km", 50), ("Beyond", 500)):
        ring = rest & cells.inside(widen(swiss_border(), km))
        rest = rest & ~ring
        magnitudes = events.magnitude[(cell >= 0) & ring[cell]]
        seen, expected = int(np.sum(magnitudes >= 3)), years * rate[ring].sum()
        peak = np.bincount((10 * magnitudes).round().clip(0).astype(int)).argmax() / 10
        chance = number_test(expected, seen).at_most
        rows.append([name, f"{peak:.1f}", seen, f"{expected:.0f}", marked(f"{chance:.3f}", chance >= 0.025)])
    header = ["Outside Switzerland", "Commonest Mw", "Mainshocks of Mw ≥ 3", "Expected", "P(at most)"]
    return f"""Since 2009 the SED's file has small earthquakes in its whole box, but far abroad it has too few
for the zones' rates, which are fitted to 2008. It may miss events there, or its magnitudes may be lower than
those of the European file. Either would bias a fit, so it counts only to 30 km, where the number test passes.

{table(header, rows)}"""


def _map_events() -> str:
    build = variant()
    events = build.evidence.mainshocks.within(build.components["smoothed"].defined[:, 0])
    counted = build.evidence.map_record(build.spec.smoothed.map_completeness).complete(events)
    swiss, bounds = in_switzerland(build.model)[events.cell], [1200, 1880, 1900, 1977, 2009, 2014]
    home, abroad = (np.histogram(events.year[w], bounds, weights=counted[w])[0] for w in (swiss, ~swiss))
    rows = [[name, *(f"{n:.0f}" for n in row)] for name, row in (("Switzerland", home), ("Abroad", abroad))]
    filled = (home.sum() - home[1] + home[2] * 20 / 77) * (1 + abroad[-1] / home[-1])
    return f"""The smoothed map rests on {counted.sum():.0f} mainshocks, and SUIhaz2015's on 1,550. The open
files lack ECOS-09's small earthquakes of 1880–1899 and nearly all of its foreign ones. With 1880–1899 as
active as the years after, and the share abroad as in 2009–2013, there would be about
{round(filled, -2):,.0f}.

{table(["In the box", *(f"{a}–{b - 1}" for a, b in pairwise(bounds))], rows)}"""


def _rates_by_period() -> str:
    evidence = variant("period = false").evidence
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
