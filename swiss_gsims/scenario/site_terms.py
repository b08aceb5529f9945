"""The amplification of each site and its uncertainty, from a map and from what stations have recorded."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from openquake.hazardlib.gsim.kotha_2020 import KothaEtAl2020

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.geo.distance import distance_km, nearest_distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.imt import parse_imts
from swiss_gsims.scenario.amplification import AmplificationMap, site_increments
from swiss_gsims.scenario.intensity import ROCK_CORRECTION, ln_amplification
from swiss_gsims.scenario.measures import IMTS

#: A site this close to a station shares the station's amplification.
SAME_PLACE_KM = 0.02
#: Files round a station's position differently, but one of the same name farther off is another station.
_SAME_NAME_KM = 1.0


@dataclass(frozen=True, eq=False)
class StationTerms:
    """ln amplification over the mean of a network, and its standard error, as (IMTs, stations).

    Values and positions that are not known are NaN.
    """

    sites: Sites
    term: Floats
    sigma: Floats
    path: Path | None = None


@cache
def site_to_site_sigma() -> Floats:
    """φS2S of each IMT at European stations (Kotha et al. 2020), which stands for the map's error."""
    return np.array([KothaEtAl2020.COEFFS[imt]["phis2s"] for imt in parse_imts(IMTS)])


def site_factors(
    sites: Sites, amplification: AmplificationMap | None, terms: StationTerms | None, map_sigma: float | None
) -> tuple[Floats, Floats]:
    """The ln factor over reference rock and its standard deviation, each (IMTs, sites).

    Recordings tell only how stations differ from each other, so the map gives the level of their mean.
    """
    ln_factor = _from_map(site_increments(amplification, sites.lon, sites.lat))
    sigma = np.zeros_like(ln_factor) + (site_to_site_sigma()[:, None] if map_sigma is None else map_sigma)
    if terms:
        placed = np.isfinite(terms.sites.lon + terms.sites.lat)
        increments = np.full(len(placed), ROCK_CORRECTION)
        increments[placed] = site_increments(amplification, terms.sites.lon[placed], terms.sites.lat[placed])
        level = _from_map(increments).mean(axis=1, keepdims=True)
        station = station_at(sites, terms.sites)
        known = (station >= 0) & np.isfinite(terms.term[:, station])
        ln_factor = np.where(known, level + terms.term[:, station], ln_factor)
        sigma = np.where(known, terms.sigma[:, station], sigma)
    return ln_factor, sigma


def station_at(sites: Sites, stations: Sites) -> Ints:
    """For each site, the index of the station with its name or else its place; −1 if there is none."""
    found = np.full(len(sites), -1)
    placed = np.flatnonzero(np.isfinite(stations.lon + stations.lat))
    lon, lat = stations.lon[placed], stations.lat[placed]
    if placed.size:
        for site in np.flatnonzero(nearest_distance_km(sites.lon, sites.lat, lon, lat) < SAME_PLACE_KM):
            found[site] = placed[distance_km(sites.lon[site], sites.lat[site], lon, lat).argmin()]
    by_name = {name: index for index, name in enumerate(stations.names) if name}
    for row, name in enumerate(sites.names):
        if (index := by_name.get(name)) is not None:
            apart = distance_km(sites.lon[row], sites.lat[row], stations.lon[index], stations.lat[index])
            found[row] = found[row] if apart > _SAME_NAME_KM else index
    return found


def _from_map(increments: Floats) -> Floats:
    return np.array([ln_amplification(increments, imt) for imt in IMTS])
