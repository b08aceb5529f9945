"""A simulation reduced to the polynomial of Cauzzi et al. (2015), eq. 1 to 4, and the file that holds it."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.by_period import VERSION, distance_measure, read_by_period
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.progress import Progress, silent
from swiss_gsims.stochastic.polynomial_model import TERM_NAMES, design_matrix, log10_motion

_MAGNITUDE_NODES, _DISTANCE_NODES = 21, 40
_RANGE_COLUMNS = ("m_min", "m_max", "r_min", "r_max")
_DEVIATION_COLUMNS = ("sigma", "tau", "phi")
#: The share of each range over which the slope at its edge is taken.
_EDGE = 0.05


@dataclass(frozen=True)
class Domain:
    """The Mw and the distances in km that a fit covers, and the ``measure`` of distance."""

    magnitudes: tuple[float, float]
    distances: tuple[float, float]
    measure: str


@dataclass(frozen=True, eq=False)
class PolynomialFit:
    """``coefficients`` (P, 23) and ``deviations`` (P, 3: σ, τ, φ in natural logs) at P ``periods``.

    τ and φ are 0 if only σ is known. ``errors`` (P, 2) are the fit's root mean square and largest, in log10.
    """

    periods: Floats
    coefficients: Floats
    deviations: Floats
    domain: Domain
    errors: Floats


def fit_polynomial(
    log10_motions: Callable[[float, float], Floats], domain: Domain, progress: Progress = silent
) -> tuple[Floats, Floats]:
    """Coefficients (P, 23) and errors (P, 2) for a function of Mw and distance that gives P values."""
    nodes = list(
        product(
            np.linspace(*domain.magnitudes, _MAGNITUDE_NODES),
            np.geomspace(*domain.distances, _DISTANCE_NODES),
        )
    )
    motions = []
    for done, node in enumerate(nodes, 1):
        motions.append(log10_motions(*node))
        progress("Simulating", done, len(nodes))
    magnitudes, distances = np.transpose(nodes)
    terms = design_matrix(magnitudes, np.log10(distances))
    # The powers span five orders of magnitude; scaling them keeps the solution's digits.
    scales = np.linalg.norm(terms, axis=0)
    coefficients = np.linalg.lstsq(terms / scales, np.array(motions))[0] / scales[:, None]
    misfit = terms @ coefficients - motions
    return coefficients.T, np.c_[np.sqrt(np.mean(misfit**2, axis=0)), np.abs(misfit).max(axis=0)]


def extended_log10_motion(
    coefficients: Floats, domain: Domain, magnitude: Floats, distance: Floats
) -> Floats:
    """The polynomial, shape (P, N), continued by straight lines outside its domain, where it would run wild.

    Nearer than the domain it keeps its value, as eq. 4 has it.
    """
    nearest, farthest = np.log10(domain.distances)
    d = np.log10(np.maximum(distance, domain.distances[0], dtype=float))
    mw_inside, d_inside = np.clip(magnitude.astype(float), *domain.magnitudes), np.minimum(d, farthest)
    inside = log10_motion(coefficients, mw_inside, d_inside)
    motion = inside.copy()
    if (excess := magnitude - mw_inside).any():
        step = _EDGE * np.ptp(domain.magnitudes)
        within = log10_motion(coefficients, mw_inside - np.sign(excess) * step, d_inside)
        motion += (inside - within) * np.abs(excess) / step
    if (excess := d - d_inside).any():
        step = _EDGE * (farthest - nearest)
        within = log10_motion(coefficients, mw_inside, d_inside - step)
        motion += np.minimum(inside - within, 0) * excess / step
    return motion


def write_fit(fit: PolynomialFit, path: Path) -> None:
    """Write the table that ``SwissSimulated`` reads. Coefficients keep every digit, as the terms cancel."""
    header = [
        "period",
        *TERM_NAMES,
        *_DEVIATION_COLUMNS,
        "fit_rms",
        "fit_max",
        *_RANGE_COLUMNS,
        "distance",
        "version",
    ]
    shared = [*fit.domain.magnitudes, *fit.domain.distances, fit.domain.measure, VERSION]
    rows = np.c_[fit.periods, fit.coefficients, fit.deviations.round(5), fit.errors.round(4)].tolist()
    write_csv(path, header, (row + shared for row in rows))


def read_fit(path: str | Path) -> PolynomialFit:
    """Read what `write_fit` wrote."""
    required = (*TERM_NAMES, "sigma", *_RANGE_COLUMNS, "distance")
    periods, table = read_by_period(path, required, ("tau", "phi", "fit_rms", "fit_max"))
    ranges = np.transpose([table.numbers(name, low=0.01, high=2000) for name in _RANGE_COLUMNS])
    m_min, m_max, r_min, r_max = ranges[0].tolist()
    if (ranges != ranges[0]).any() or m_min >= m_max or r_min >= r_max:
        raise InputError(
            f"{path}: {', '.join(_RANGE_COLUMNS)} must be two rising ranges, alike in every row."
        )
    sigma = table.numbers("sigma", low=0.001, high=5)
    parts = [table.numbers(name, low=0, high=5, default=0) for name in ("tau", "phi")]
    apart = (np.hypot(*parts) > 0) & (np.abs(np.hypot(*parts) - sigma) > 0.01)
    table.refuse(apart, "sigma", "is not √(tau² + phi²). Mend one of them")
    return PolynomialFit(
        periods,
        np.transpose([table.numbers(name) for name in TERM_NAMES]),
        np.transpose([sigma, *parts]),
        Domain((m_min, m_max), (r_min, r_max), distance_measure(table) or "rrup"),
        np.transpose([table.numbers(name, default=np.nan) for name in ("fit_rms", "fit_max")]),
    )
