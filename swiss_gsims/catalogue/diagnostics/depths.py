"""Distributions of focal depth, as in §4.3 of Wiemer et al. (2016)."""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.geo.coordinates import around_switzerland
from swiss_gsims.geo.regions import is_alpine

#: The model's shallow sources stand for the events above this depth.
SHALLOW_KM = 9.0
#: SUIhaz2015's selection leaves out smaller events, whose depths are poorly known.
MIN_MAGNITUDE = 2.5


@dataclass(frozen=True, eq=False)
class DepthDistribution:
    """The known depths of a region's events in km. Those above sea level count as 0."""

    region: str
    depth: Floats

    @property
    def shallow_share(self) -> float:
        return float(np.mean(self.depth < SHALLOW_KM))

    @property
    def commonest(self) -> tuple[float, float]:
        """The most frequent depth and its share. A large share betrays depths that were fixed, not found."""
        values, counts = np.unique(self.depth, return_counts=True)
        return float(values[counts.argmax()]), float(counts.max() / len(self.depth))

    def counts(self) -> Ints:
        """The number of events in each kilometre, from the surface down."""
        return np.bincount(self.depth.astype(int))


def depth_distributions(
    catalogue: Catalogue, *, min_magnitude: float = MIN_MAGNITUDE
) -> list[DepthDistribution]:
    """The distributions of the Alps, their foreland and elsewhere, for those that have events."""
    usable = ~np.isnan(catalogue.depth) & (catalogue.magnitude >= min_magnitude)
    near, alpine = around_switzerland(catalogue.lon, catalogue.lat), is_alpine(catalogue.lon, catalogue.lat)
    regions = {"Alps": near & alpine, "Foreland": near & ~alpine, "Elsewhere": ~near}
    return [
        DepthDistribution(name, np.maximum(catalogue.depth[usable & inside], 0))
        for name, inside in regions.items()
        if (usable & inside).any()
    ]
