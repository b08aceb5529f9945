"""The numbers of trellis plots: GSIMs against distance, magnitude and period, and their sigma."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from openquake.hazardlib.gsim.base import GMPE
from openquake.hazardlib.scalerel import WC1994

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.gsim.logic_tree import swiss_tree
from swiss_gsims.gsim.predict import gives, parse_gsim, predict
from swiss_gsims.imt import ImtLike, imt_names, parse_imt
from swiss_gsims.products.choices import require_within

_PERIODS = (0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0)
_DISTANCES = np.geomspace(1, 200, 31).round(2)
_MAGNITUDES = np.linspace(4, 7.5, 36).round(1)
_MOST_PANELS, _MOST_GSIMS = 6, 24


@dataclass(frozen=True)
class _Line:
    """A GSIM with its name and, for a branch of the tree, its model, weight and single-station sigma."""

    label: str
    model: str
    gsim: GMPE
    weight: float = np.nan
    phi_ss: str = ""


def trellis_tables(
    gsims: Sequence[str | GMPE] | str,
    region: str,
    wanted: "Sequence[ImtLike]",
    magnitudes: Sequence[float],
    distances: Sequence[float],
    depth: float,
) -> tuple[str, dict[str, pd.DataFrame]]:
    """A title, and tables of medians against "distance", "magnitude" and "period", and of "sigma".

    Without ``gsims``, the branches of one ``region`` of the Swiss tree. ``distances`` are Joyner-Boore
    distances in km, across the strike of a vertical rupture around a hypocentre at ``depth`` km.
    """
    gsims = [gsims] if isinstance(gsims, str) else gsims
    imts = list(dict.fromkeys(imt_names(wanted)))
    _check(gsims, imts, magnitudes, distances, depth)
    magnitudes, distances = sorted(set(magnitudes)), sorted(set(distances))
    medians = sigmas = [_given_line(gsim) for gsim in gsims]
    subject = "Ground-motion models"
    if not gsims:
        (subject, medians), (_, sigmas) = _tree_lines(region, "average"), _tree_lines(region, "branches")
    for imt in imts:
        if parse_imt(imt).name not in ("PGA", "PGV", "SA"):
            raise InputError(f"Trellis plots show PGA, PGV and SA, not {imt}. Choose those with --imts.")
        if not any(gives(line.gsim, imt) for line in medians):
            raise InputError(f"None of the GSIMs gives {imt}. Choose other IMTs with --imts.")
    spectral = [f"SA({period})" for period in _PERIODS]
    tables = {
        "distance": [_evaluate(line, imts, magnitudes, _DISTANCES, depth) for line in medians],
        "magnitude": [_evaluate(line, imts, _MAGNITUDES, distances, depth) for line in medians],
        "period": [_evaluate(line, spectral, magnitudes, distances, depth) for line in medians],
        "sigma": [_evaluate(line, spectral, magnitudes, distances, depth) for line in sigmas],
    }
    filled = {name: [part for part in parts if part is not None] for name, parts in tables.items()}
    return subject, {name: pd.concat(parts, ignore_index=True) for name, parts in filled.items() if parts}


def rupture_context(magnitude: Floats, distance: Floats, depth: float) -> dict[str, ArrayLike]:
    """The engine's parameters for a square, vertical strike-slip rupture, moved down if it would surface.

    >>> context = rupture_context(np.array([4.0]), np.array([0.0]), depth=10)
    >>> context["rrup"].round(1).tolist(), context["rhypo"].tolist()
    ([9.4], [10.0])
    """
    width = np.sqrt(np.vectorize(WC1994().get_median_area)(magnitude, 0.0))
    top = np.maximum(depth - width / 2, 0)
    return {
        **{"mag": magnitude, "rake": 0.0, "dip": 90.0, "width": width, "ztor": top, "hypo_depth": depth},
        **{"rjb": distance, "repi": distance, "rx": distance, "ry0": 0.0},
        **{"rrup": np.hypot(distance, top), "rhypo": np.hypot(distance, depth)},
    }


def _evaluate(
    line: _Line, imts: Sequence[str], magnitudes: ArrayLike, distances: ArrayLike, depth: float
) -> pd.DataFrame | None:
    """A row for each IMT that the GSIM gives, each magnitude and each distance."""
    if not (imts := [imt for imt in imts if gives(line.gsim, imt)]):
        return None
    magnitude, distance = (
        axis.ravel().astype(float) for axis in np.meshgrid(magnitudes, distances, indexing="ij")
    )
    motion = predict(line.gsim, imts, **rupture_context(magnitude, distance, depth))
    periods = {imt: np.nan if imt == "PGV" else parse_imt(imt).period for imt in imts}
    rows = [
        (imt, periods[imt], *pair)
        for imt, pair in itertools.product(imts, zip(magnitude, distance, strict=True))
    ]
    table = pd.DataFrame(rows, columns=["imt", "period_s", "magnitude", "distance_km"])
    table = table.assign(median=np.exp(motion.ln_mean).ravel(), sigma=motion.sigma.ravel())
    table = table.assign(tau=motion.tau.ravel(), phi=motion.phi.ravel())
    about = {"gsim": line.label, "model": line.model, "phi_ss": line.phi_ss, "weight": line.weight}
    return pd.DataFrame(about, index=table.index).join(table)


def _given_line(gsim: str | GMPE) -> _Line:
    label = " ".join(str(gsim).split())
    return _Line(label, label, parse_gsim(gsim) if isinstance(gsim, str) else gsim)


def _tree_lines(region: str, sigma: str) -> tuple[str, list[_Line]]:
    tree = swiss_tree(sigma=sigma)
    names = {name.lower().removesuffix(" crust").replace(" ", "-"): name for name in tree}
    if region not in names:
        raise InputError(f"The logic tree has no region {region!r}. Choose from {', '.join(names)}.")
    return names[region], [
        _Line(b.label, b.model, b.instantiate(), b.weight, b.parameters.get("sigma", "average"))
        for b in tree[names[region]]
    ]


def _check(
    gsims: Sequence[object],
    imts: Sequence[str],
    magnitudes: Sequence[float],
    distances: Sequence[float],
    depth: float,
) -> None:
    require_within("The number of GSIMs", len(gsims), 0, _MOST_GSIMS)
    for name, values in (("measures", imts), ("magnitudes", magnitudes), ("distances", distances)):
        require_within(f"The number of {name}", len(values), 1, _MOST_PANELS)
    for magnitude in magnitudes:
        require_within("A magnitude", magnitude, 2, 9)
    for distance in distances:
        require_within("A distance", distance, 0, 1000, "km")
    require_within("The depth", depth, 1, 100, "km")
