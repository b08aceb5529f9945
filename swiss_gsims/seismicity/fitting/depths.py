"""Hypocentral depths by region and the bottom of the crust (Wiemer et al. 2016, section 4.3)."""

import warnings
from pathlib import Path

import numpy as np
from scipy.interpolate import LinearNDInterpolator, NearestNDInterpolator
from scipy.spatial import QhullError

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.toml import read_toml, validate
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates
from swiss_gsims.geo.distance import distance_km, nearest_distance_km
from swiss_gsims.seismicity.cells import Cells
from swiss_gsims.seismicity.fitting.moho_surface import MohoSurface
from swiss_gsims.seismicity.fitting.observation import Events
from swiss_gsims.seismicity.fitting.territory import Territory
from swiss_gsims.seismicity.model_file.schema import DepthRegion, Depths
from swiss_gsims.seismicity.rate_model import DepthLayer, Domain
from swiss_gsims.seismicity.storage import load_rate_model

MIN_DEPTHS = 20
#: How far the edge of a Moho map may be carried on without a warning.
MOHO_REACH_KM = 200.0


def depth_domains(spec: Depths, territory: Territory, events: Events) -> tuple[Ints, tuple[Domain, ...]]:
    """Each cell's domain, and the domains. Shares that the file does not give come from ``events``."""
    index = territory.divide(spec.regions, "depth.regions")
    if np.any(index < 0):
        raise InputError(
            f"key depth.regions: {np.sum(index < 0):,} cells lie in no region. "
            "Begin with a region that has no area, which then takes all that the others leave."
        )
    sample = events.within(territory.select(spec.sample, "depth.sample"))
    sample = sample.select((sample.magnitude >= spec.sample.magnitude) & np.isfinite(sample.depth))
    sample = sample.select(sample.year >= spec.sample.first_year)
    used, index = np.unique(index, return_inverse=True)
    domains = []
    for number, (name, region) in enumerate(list(spec.regions.items())[at] for at in used):
        depths = sample.within(index == number).depth
        if region.shares is None and len(region.depths_km) > 1 and len(depths) < MIN_DEPTHS:
            raise InputError(
                f"key depth.regions.{name}.shares: is missing, and {len(depths)} events with a depth are too "
                f"few to estimate it. Give shares, or lower depth.sample.magnitude."
            )
        shares = np.array(region.shares or depth_shares(depths, np.array(region.depths_km), spec.split_km))
        domains.append(Domain(name, _layers(name, region, shares, spec.split_km)))
    return index, tuple(domains)


def depth_shares(depths: Floats, levels: Floats, split_km: float) -> Floats:
    """The share of ``depths`` nearest to each of the ``levels``; shallow and deep part at ``split_km``.

    >>> depth_shares(np.array([1, 8.9, 9, 25]), np.array([2, 10, 22.5]), 9).tolist()
    [0.5, 0.25, 0.25]
    """
    if len(levels) == 1:
        return np.ones(1)
    across = (levels[:-1] < split_km) & (levels[1:] >= split_km)
    bounds = np.where(across, split_km, (levels[:-1] + levels[1:]) / 2)
    return np.bincount(np.searchsorted(bounds, depths, side="right"), minlength=len(levels)) / len(depths)


def lower_depths(spec: Depths, territory: Territory) -> Floats:
    """The bottom of the seismogenic crust in each cell, in km."""
    if spec.moho is None:
        return np.full(len(territory.cells), spec.lower_km)
    return moho_depths(territory.inputs.use(spec.moho), territory.cells)


def moho_depths(path: Path, cells: Cells) -> Floats:
    """The depths of a table, surface or stored rate model at the cells. Beyond its edge the nearest holds.

    They are whole kilometres, which is within any Moho map's error and lets many cells share a source.
    """
    if path.suffix.lower() == ".toml":
        surface = validate(MohoSurface, read_toml(path, 1), path)
        _warn_of_gap(path, distance_km(cells.lon, cells.lat, *surface.nearest(cells.lon, cells.lat)))
        return surface.depths(cells.lon, cells.lat).round()
    if path.suffix.lower() == ".npz":
        model = load_rate_model(path)
        lon, lat, depth = model.lon, model.lat, model.lower_depth
    else:
        columns = {**COORDINATE_COLUMNS, "depth": "depth moho moho_depth tiefe profondeur profondita z"}
        table = read_table(path, columns, required=["depth"], headerless=["lon", "lat", "depth"])
        (lon, lat), depth = read_coordinates(table), table.numbers("depth", low=1, high=100)
    _warn_of_gap(path, nearest_distance_km(cells.lon, cells.lat, lon, lat))
    points = np.column_stack([lon, lat])
    depths = NearestNDInterpolator(points, depth)(cells.lon, cells.lat)
    try:
        between = LinearNDInterpolator(points, depth)(cells.lon, cells.lat)
    except QhullError:  # the points lie on one line
        between = depths
    return np.where(np.isnan(between), depths, between).round()


def _warn_of_gap(path: Path, gap_km: Floats) -> None:
    if gap_km.max() > MOHO_REACH_KM:
        message = f"{path.name} ends {gap_km.max():.0f} km from some cells, which take its nearest depth."
        warnings.warn(message, InputWarning, stacklevel=3)


def _layers(name: str, region: DepthRegion, shares: Floats, split_km: float) -> tuple[DepthLayer, ...]:
    levels = np.array(region.depths_km)
    kinds = (
        ("S", region.shallow or f"{name} Shallow Crust", (levels < split_km) & (shares > 0)),
        ("D", region.deep or f"{name} Deep Crust", (levels >= split_km) & (shares > 0)),
    )
    layers = []
    for code, tectonic_region, part in kinds:
        if part.any():
            depths = zip((shares[part] / shares[part].sum()).tolist(), levels[part].tolist(), strict=True)
            layers.append(DepthLayer(code, tectonic_region, float(shares[part].sum()), tuple(depths)))
    return tuple(layers)
