"""A classical job as the integrator sees it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.sites import Sites
from swiss_gsims.results.breakdown import BranchLabel

if TYPE_CHECKING:
    from openquake.hazardlib.gsim.base import GMPE


class SourceSet(NamedTuple):
    """Point sources of one region that differ only in position, lower seismogenic depth and rates.

    Lengths are in km and angles in degrees. It is a tuple so that compiled code can take it.
    """

    lon: Floats  #: (sources,)
    lat: Floats  #: (sources,)
    lower_depth: Floats  #: (sources,)
    rates: Floats  #: (sources, magnitudes, source models) earthquakes a year
    magnitudes: Floats
    reach: Floats  #: (magnitudes,) rupture distance from which a site is left out
    areas: Floats  #: (magnitudes, planes) of the ruptures
    planes: Floats  #: (planes, 4) probability, strike, dip, rake
    depths: Floats  #: (depths, 2) probability, hypocentral depth
    aspect_ratio: float
    upper_depth: float


@dataclass(frozen=True, eq=False)
class Region:
    """A tectonic region: its sources in all source models, and its GSIM branches."""

    name: str
    source_sets: tuple[SourceSet, ...]
    gsims: tuple["GMPE", ...]
    labels: tuple[BranchLabel, ...]

    @property
    def weights(self) -> Floats:
        return np.array([label.weight for label in self.labels])


@dataclass(frozen=True, eq=False)
class Job:
    """Everything in a job's files that bears on its results."""

    name: str  #: the path of job.ini, for messages
    sites: Sites
    site_parameters: Mapping[str, Any]  #: the same at every site, under the engine's names
    levels: Mapping[str, Floats]
    investigation_time: float
    truncation: float
    poes: tuple[float, ...]
    quantiles: tuple[float, ...]
    seed: int
    mean_of_rates: bool  #: the engine's ``use_rates``; otherwise statistics are taken of probabilities
    wants_maps: bool
    wants_spectra: bool
    source_weights: Floats  #: (source models,)
    regions: tuple[Region, ...]
    checksum: int

    @property
    def level_grid(self) -> Floats:
        """(measures, levels)"""
        return np.array(list(self.levels.values()))


class UnsupportedError(Exception):
    """The engine can do this and the integrator cannot. The message says where it stands, and what it is."""
