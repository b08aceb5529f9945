"""Find the site of a run that stands for a place."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from swiss_gsims.arrays import Bools, Floats, Ints
from swiss_gsims.errors import InputError
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.site_lists import SitesLike, resolve_sites
from swiss_gsims.geo.sites import Sites
from swiss_gsims.geo.towns import fold
from swiss_gsims.products.lattice import find_lattice

#: One figure has a panel for each place.
MOST_PLACES = 12
#: Off a grid, a site stands for what lies this close, in km.
_SAME_PLACE_KM = 1.0


@dataclass(frozen=True)
class Place:
    """A place by name, with the index and position of its site and the distance to that site in km."""

    name: str
    site: int
    lon: float
    lat: float
    distance: float = 0.0

    @property
    def position(self) -> str:
        east, north = "W" if self.lon < 0 else "E", "S" if self.lat < 0 else "N"
        return f"{abs(self.lat):.6g}°{north} {abs(self.lon):.6g}°{east}"

    @property
    def title(self) -> str:
        name = self.name if len(self.name) <= 36 else self.name[:35] + "…"
        return name or self.position

    @property
    def remark(self) -> str:
        """Where the values were computed, if the title does not say so."""
        away = f", {self.distance:.1f} km away" if self.distance >= 0.05 else ""
        return f"at {self.position}{away}" if self.name or away else ""

    @property
    def columns(self) -> dict[str, object]:
        return {"name": self.name, "lon": self.lon, "lat": self.lat}


def nearest_sites(sites: Sites, lon: Floats, lat: Floats) -> tuple[Ints, Bools]:
    """For each point the nearest site, and whether it lies in that site's grid cell or right beside it."""
    shrink = np.array([np.cos(np.radians(sites.lat.mean())), 1.0])
    tree = KDTree(np.column_stack([sites.lon, sites.lat]) * shrink)
    _, nearest = tree.query(np.column_stack([lon, lat]) * shrink)
    close = distance_km(lon, lat, sites.lon[nearest], sites.lat[nearest]) <= _SAME_PLACE_KM
    if lattice := find_lattice(sites.lon, sites.lat):
        offsets = np.abs(np.column_stack([lon - sites.lon[nearest], lat - sites.lat[nearest]]))
        close |= (offsets <= 0.55 * np.array(lattice.step)).all(axis=1)
    return nearest, close


def site_place(sites: Sites, index: int) -> Place:
    name = sites.names[index] if sites.names else ""
    return Place(name, int(index), float(sites.lon[index]), float(sites.lat[index]))


def choose_places(sites: Sites, wanted: SitesLike) -> list[Place]:
    """The places asked for, by default all the sites of a small run."""
    if indices := range(len(sites)) if wanted is None else _by_name(sites, wanted):
        _check_count(len(indices))
        return [site_place(sites, index) for index in indices]
    asked = resolve_sites(wanted)
    _check_count(len(asked))
    places, close = locate_places(sites, asked)
    for place, near in zip(places, close, strict=True):
        if not near:
            raise InputError(
                f"The run has no site at {place.name or wanted}; the nearest is {place.distance:.1f} km "
                f"away, at {place.position}. Compute the place itself with `swisshaz run --sites`."
            )
    return places


def locate_places(sites: Sites, asked: Sites) -> tuple[list[Place], Bools]:
    """Each asked place with its nearest site, and whether that site stands for it."""
    nearest, close = nearest_sites(sites, asked.lon, asked.lat)
    lon, lat = sites.lon[nearest], sites.lat[nearest]
    distances = distance_km(asked.lon, asked.lat, lon, lat)
    columns = nearest.tolist(), lon.tolist(), lat.tolist(), distances.tolist()
    return [Place(*row) for row in zip(asked.names or [""] * len(asked), *columns, strict=True)], close


def _by_name(sites: Sites, wanted: SitesLike) -> list[int]:
    """The sites of the run that are named; none unless all the names are theirs."""
    known = {fold(name): index for index, name in enumerate(sites.names) if fold(name)}
    readings = [[wanted], wanted.split(",")] if isinstance(wanted, str) else [wanted]
    for names in readings:
        if isinstance(names, list | tuple) and all(fold(str(name)) in known for name in names):
            return [known[fold(str(name))] for name in names]
    return []


def _check_count(count: int) -> None:
    if count > MOST_PLACES:
        raise InputError(
            f"One figure shows up to {MOST_PLACES} sites, not {count:,}. Choose some with --sites, such as "
            "`--sites Basel,Sion`. The result files hold the numbers of all sites."
        )
