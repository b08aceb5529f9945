"""The shaking of one earthquake at any site: rock prediction, site terms and records, put together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.errors import InputError
from swiss_gsims.geo.distance import distance_km, nearest_distance_km
from swiss_gsims.geo.sites import Sites
from swiss_gsims.scenario.amplification import AmplificationMap, site_increments
from swiss_gsims.scenario.conditioning import ConditionedField, Residuals, find_outliers
from swiss_gsims.scenario.earthquake import MAX_DISTANCE_KM, Earthquake
from swiss_gsims.scenario.geometry import rupture_distance
from swiss_gsims.scenario.intensity import increment_from, ln_amplification
from swiss_gsims.scenario.measures import IMTS, PGV, Prediction, Shaking
from swiss_gsims.scenario.records import Stations
from swiss_gsims.scenario.rock_motion import (
    predict_on_rock,
)

#: A site this close to a station shares the station's own amplification.
_SAME_PLACE_KM = 0.02


@dataclass(frozen=True, eq=False)
class StationFit:
    """Records against the model. The arrays are (measures, stations), in natural log units."""

    stations: Stations
    rrup: Floats  #: (stations,) km
    predicted: Floats  #: before conditioning, with each station's site term
    conditioned: Floats
    outlier: Bools
    used: Bools  #: recorded, within the model's range and no outlier
    field: ConditionedField


@dataclass(frozen=True, eq=False)
class ShakingModel:
    """An earthquake with its stress weights (by bar), its amplification map and its records."""

    earthquake: Earthquake
    weights: Mapping[float, float]
    amplification: AmplificationMap | None = None
    stations: Stations | None = None

    def at(self, sites: Sites) -> Shaking:
        """The shaking at sites, conditioned on the records if there are any."""
        rrup, ln_site, prior = self._prior(sites, self._station_factors(sites))
        if self.fit:
            ln_median, sigma = self.fit.field.apply(prior, sites)
        else:
            ln_median, sigma = prior.ln_median, np.hypot(prior.tau, prior.phi)
        return Shaking(sites, rrup, increment_from(ln_site[PGV], "PGV"), ln_median, sigma)

    @cached_property
    def fit(self) -> StationFit | None:
        """The records against the prediction, or None without records."""
        stations = self.stations
        if stations is None:
            return None
        rrup, _, prior = self._prior(stations.sites, stations.amplification)
        value = np.where(rrup <= MAX_DISTANCE_KM, np.log(stations.motion) - prior.ln_median, np.nan)
        residuals = Residuals(stations.sites, value, prior.tau, prior.phi, np.nan_to_num(stations.ln_sigma))
        outlier = find_outliers(residuals)
        used = np.isfinite(value) & ~outlier
        if not used.any():
            raise InputError(
                f"{stations.path or 'Stations'}: every record is an outlier or lies more than "
                f"{MAX_DISTANCE_KM:g} km away. Check the units, the positions and the earthquake."
            )
        field = ConditionedField(replace(residuals, value=np.where(used, value, np.nan)))
        conditioned, _ = field.apply(prior, stations.sites)
        return StationFit(stations, rrup, prior.ln_median, conditioned, outlier, used, field)

    def _prior(self, sites: Sites, factors: Floats) -> tuple[Floats, Floats, Prediction]:
        """Distances, ln site factors and the amplified prediction. ``factors`` replace the map's (§4)."""
        rrup = rupture_distance(self.earthquake, sites)
        increments = site_increments(self.amplification, sites.lon, sites.lat)
        ln_site = np.where(
            np.isnan(factors), [ln_amplification(increments, imt) for imt in IMTS], np.log(factors)
        )
        rock = predict_on_rock(self.earthquake, self.weights, rrup)
        return rrup, ln_site, replace(rock, ln_median=rock.ln_median + ln_site)

    def _station_factors(self, sites: Sites) -> Floats:
        """The factors of the station that stands at each site, NaN where there is none."""
        factors = np.full((len(IMTS), len(sites)), np.nan)
        if self.stations:
            lon, lat = self.stations.sites.lon, self.stations.sites.lat
            for site in np.flatnonzero(nearest_distance_km(sites.lon, sites.lat, lon, lat) < _SAME_PLACE_KM):
                station = distance_km(sites.lon[site], sites.lat[site], lon, lat).argmin()
                factors[:, site] = self.stations.amplification[:, station]
        return factors
