"""Rupture orientations by region: given, or inverted from focal mechanisms."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from swiss_gsims.arrays import Bools, Ints
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates
from swiss_gsims.seismicity.fitting.stress_inversion import MIN_MECHANISMS, faulting_style, invert_stress
from swiss_gsims.seismicity.fitting.territory import Territory
from swiss_gsims.seismicity.model_file.schema import Faulting, ModelSpec, Plane
from swiss_gsims.seismicity.rate_model import NodalPlane

Style = tuple[NodalPlane, ...]

#: Wiemer et al. (2016), Appendix B: each style of faulting in two directions, which favours none.
UNKNOWN_STYLE: Style = tuple(
    NodalPlane(0.170 if (rake, strike) == (-90, 90) else 0.166, strike, 90.0, rake)
    for rake in (0.0, 90.0, -90.0)
    for strike in (0.0, 90.0)
)

_COLUMNS = {
    **COORDINATE_COLUMNS,
    "strike": "strike strike1 str1 streichen",
    "dip": "dip dip1 fallen pendage",
    "rake": "rake rake1 slip",
}


def faulting_styles(spec: ModelSpec, territory: Territory) -> tuple[Ints, tuple[Style, ...], dict[str, Any]]:
    """Each cell's style, the styles, and the stress of each region that has mechanisms."""
    index = territory.divide(spec.faulting, "faulting") + 1
    styles, stresses = [UNKNOWN_STYLE], {}
    for number, (name, region) in enumerate(spec.faulting.items(), 1):
        if region.planes:
            style = _given(region.planes)
        else:
            style, stresses[name] = _inverted(name, region, index == number, territory, spec.seed)
        styles.append(style)
    return index, tuple(styles), stresses


def _given(planes: Sequence[Plane]) -> Style:
    """The planes as the engine takes them: no probability of 0, strike of 360 or rake of -180."""
    total = sum(plane.probability for plane in planes)
    return tuple(
        NodalPlane(p.probability / total, p.strike % 360, p.dip, 180.0 if p.rake == -180 else p.rake)
        for p in planes
        if p.probability
    )


def _inverted(
    name: str, region: Faulting, where: Bools, territory: Territory, seed: int
) -> tuple[Style, dict[str, Any]]:
    assert region.mechanisms is not None  # the model file has planes or mechanisms
    path = territory.inputs.use(region.mechanisms)
    table = read_table(path, _COLUMNS, required=["strike", "dip", "rake"])
    cell = territory.cells.index_of(*read_coordinates(table))
    inside = (cell >= 0) & where[cell]
    if inside.sum() < MIN_MECHANISMS:
        raise InputError(
            f"key faulting.{name}: {inside.sum()} mechanisms of {path.name} lie in the region, and the "
            f"inversion needs {MIN_MECHANISMS}. Widen the region, or give planes."
        )
    limits = {"strike": (0, 360), "dip": (0, 90), "rake": (-180, 360)}
    strike, dip, rake = (
        table.numbers(key, low=low, high=high)[inside] for key, (low, high) in limits.items()
    )
    stress = invert_stress(strike, dip, rake, np.random.default_rng(seed))
    found = {
        "mechanisms": int(inside.sum()),
        "trend_and_plunge": stress.trend_and_plunge.round().tolist(),
        "cones_95": stress.cones.round().tolist(),
        "ratio": round(stress.ratio, 2),
    }
    return faulting_style(stress, strike, dip, rake, region.first_plane_share), found
