"""A model's cells and zones, and the places that a model file names on them."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from swiss_gsims.arrays import Bools, Ints, Strings
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.regions import right_of_line
from swiss_gsims.seismicity.cells import Cells, cells_in, widen
from swiss_gsims.seismicity.model_file.inputs import Inputs
from swiss_gsims.seismicity.model_file.schema import SWITZERLAND, Area, ModelSpec, Place
from swiss_gsims.seismicity.model_file.zone_files import read_zones


@dataclass(frozen=True, eq=False)
class Territory:
    cells: Cells
    zone: Strings  #: (cells,) "" outside all zones
    outlines: Mapping[str, shapely.Geometry]  #: of all zones in the file, also those beyond the grid
    inputs: Inputs

    @property
    def zone_names(self) -> tuple[str, ...]:
        return tuple(self.outlines)

    def select(self, place: Place, key: str) -> Bools:
        """The cells of ``place``; ``key`` names it in errors."""
        where = np.ones(len(self.cells), bool)
        if place.zones is not None:
            if unknown := [name for name in place.zones if name not in self.zone_names]:
                raise InputError(
                    f"key {key}.zones: there is no zone {unknown[0]!r}. The zones are: "
                    f"{', '.join(self.zone_names[:30]) or 'none'}. Correct the name, or drop the base's "
                    f"table with {key} = false."
                )
            where &= np.isin(self.zone, place.zones)
        if place.area is not None:
            where &= self.cells.inside(widen(_geometry(place.area, self.inputs, key), place.margin_km))
        if place.right_of is not None:
            where &= right_of_line(self.cells.lon, self.cells.lat, place.right_of)
        return where

    def holds_all_of(self, place: Place, kept: Bools) -> bool:
        """Whether the ``kept`` cells have the whole of each zone that ``place`` names."""
        return all(
            np.sum(self.zone[kept] == name) >= 0.95 * len(cells_in(self.outlines[name], self.cells.spacing))
            for name in place.zones or ()
        )

    def divide(self, places: Mapping[str, Place], key: str) -> Ints:
        """For each cell, the index of the last of ``places`` that holds it, or -1."""
        index = np.full(len(self.cells), -1)
        for number, (name, place) in enumerate(places.items()):
            index[self.occupied(place, f"{key}.{name}")] = number
        return index

    def occupied(self, place: Place, key: str) -> Bools:
        """As `select`, with a warning if the place is not on the grid."""
        where = self.select(place, key)
        if not where.any() and place.zones is None:
            message = f"{key} holds no cell of the model and has no effect. Longitude comes before latitude."
            warnings.warn(message, InputWarning, stacklevel=2)
        return where


def lay_out(spec: ModelSpec, inputs: Inputs) -> Territory:
    """The cells of ``grid.area``, or else of the zones. A cell belongs to the zone that holds its centre."""
    zones = read_zones(inputs.use(spec.zones.file), spec.zones.name_key) if spec.zones else {}
    if spec.grid.area is None:
        area = shapely.union_all(list(zones.values()))
    else:
        area = _geometry(spec.grid.area, inputs, "grid")
    cells = cells_in(area, spec.grid.spacing)
    if not len(cells):
        raise InputError("key grid: no cell's centre lies in the area. Widen it, or lower grid.spacing.")
    zone = np.full(len(cells), "", dtype=object)
    for name, outline in zones.items():
        where = cells.inside(outline)
        # A centre exactly on a shared border lies in both zones, which is no overlap.
        if overlapped := set(zone[shapely.contains_xy(outline, cells.lon, cells.lat)]) - {""}:
            message = f"Zone {name} overlaps zone {min(overlapped)}, and takes the cells that they share."
            warnings.warn(message, InputWarning, stacklevel=2)
        if not where.any() and cells.index_of(*outline.representative_point().coords[0]) >= 0:
            message = f"Zone {name} holds no cell's centre and is left out. Lower grid.spacing to keep it."
            warnings.warn(message, InputWarning, stacklevel=2)
        zone[where] = name
    return Territory(cells, zone.astype(str), zones, inputs)


def _geometry(area: Area, inputs: Inputs, key: str) -> shapely.Geometry:
    if area == SWITZERLAND:
        return swiss_border()
    if not isinstance(area, tuple):
        return shapely.union_all(list(read_zones(inputs.use(area)).values()))
    if not (polygon := shapely.Polygon(area)).is_valid:
        raise InputError(f"key {key}.area: its outline crosses itself. Give the corners in their order.")
    return polygon
