"""The shaking of one earthquake at any site: rock prediction, site terms and records, put together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.errors import InputError
from swiss_gsims.geo.sites import Sites
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.conditioning import ConditionedField, Residuals, find_outliers
from swiss_gsims.scenario.earthquake import MAX_DISTANCE_KM, Earthquake
from swiss_gsims.scenario.geometry import rupture_distance
from swiss_gsims.scenario.intensity import increment_from
from swiss_gsims.scenario.measures import PGV, Prediction, Shaking, component_factors
from swiss_gsims.scenario.records import Stations
from swiss_gsims.scenario.rock_motion import (
    predict_on_rock,
)
from swiss_gsims.scenario.site_terms import StationTerms, site_factors, station_at


@dataclass(frozen=True, eq=False)
class StationFit:
    """Records against the model. The arrays are (IMTs, stations), in natural log units."""

    stations: Stations
    rrup: Floats  #: (stations,) km
    recorded: Floats  #: in the scenario's component; g and cm/s
    prior: Prediction  #: before conditioning, with each station's site term
    conditioned: Floats
    outlier: Bools
    used: Bools  #: recorded, within the model's range and no outlier
    field: ConditionedField

    @property
    def predicted(self) -> Floats:
        return self.prior.ln_median

    @cached_property
    def left_out(self) -> tuple[Floats, Floats]:
        """The ln median and sigma at each station, conditioned on the other stations alone."""
        return self.field.leave_each_out(self.prior)


@dataclass(frozen=True, eq=False)
class ShakingModel:
    """An earthquake with its stress weights (by bar), its amplification map and its records."""

    earthquake: Earthquake
    weights: Mapping[float, float]
    amplification: AmplificationMap | None = None
    stations: Stations | None = None
    station_terms: StationTerms | None = None
    component: str = "geometric"
    site_sigma: float | None = None  #: the error of the map in natural logs; None for the published φS2S

    def at(self, sites: Sites) -> Shaking:
        """The shaking at sites, conditioned on the records if there are any."""
        ln_site, phi_site = site_factors(sites, self.amplification, self.station_terms, self.site_sigma)
        if self.stations:
            station = station_at(Sites(sites.lon, sites.lat), self.stations.sites)  # by place, not by name
            for at_sites, at_stations in zip((ln_site, phi_site), self._station_factors, strict=True):
                at_sites[:, station >= 0] = at_stations[:, station[station >= 0]]
        rrup, prior = self._prior(sites, ln_site, phi_site)
        ln_median, sigma = self.fit.field.apply(prior, sites) if self.fit else (prior.ln_median, prior.sigma)
        return Shaking(sites, rrup, increment_from(ln_site[PGV], "PGV"), ln_median, sigma)

    @cached_property
    def fit(self) -> StationFit | None:
        """The records against the prediction, or None without records."""
        stations = self.stations
        if stations is None:
            return None
        rrup, prior = self._prior(stations.sites, *self._station_factors)
        recorded = stations.motion * component_factors(self.component)[:, None]
        if self.component == "larger" and stations.larger is not None:
            recorded = np.where(np.isnan(stations.larger), recorded, stations.larger)
        value = np.where(rrup <= MAX_DISTANCE_KM, np.log(recorded) - prior.ln_median, np.nan)
        noise = np.nan_to_num(stations.ln_sigma)
        residuals = Residuals(stations.sites, value, prior.tau, prior.phi, prior.phi_site, noise)
        outlier = find_outliers(residuals)
        used = np.isfinite(value) & ~outlier
        if not used.any():
            raise InputError(
                f"{stations.path or 'Stations'}: every record is an outlier or lies more than "
                f"{MAX_DISTANCE_KM:g} km away. Check the units, the positions and the earthquake."
            )
        field = ConditionedField(replace(residuals, value=np.where(used, value, np.nan)))
        conditioned, _ = field.apply(prior, stations.sites)
        return StationFit(stations, rrup, recorded, prior, conditioned, outlier, used, field)

    def _prior(self, sites: Sites, ln_site: Floats, phi_site: Floats) -> tuple[Floats, Prediction]:
        """Distances, and the prediction on the sites' ground."""
        rrup = rupture_distance(self.earthquake, sites)
        rock = predict_on_rock(self.earthquake, self.weights, rrup)
        ln_median = rock.ln_median + ln_site + np.log(component_factors(self.component))[:, None]
        return rrup, replace(rock, ln_median=ln_median, phi_site=phi_site)

    @cached_property
    def _station_factors(self) -> tuple[Floats, Floats]:
        """As `site_factors` at the stations. A factor in their file goes first and has no error (§4)."""
        assert self.stations is not None
        given = self.stations.amplification
        ln_site, sigma = site_factors(
            self.stations.sites, self.amplification, self.station_terms, self.site_sigma
        )
        return np.where(np.isnan(given), ln_site, np.log(given)), np.where(np.isnan(given), sigma, 0)
