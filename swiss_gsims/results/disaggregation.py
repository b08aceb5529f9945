"""The shares of magnitude, distance and epsilon in a site's mean hazard, and their CSV files."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.display import ShownAsTable
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.by_period import refuse_newer
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.imt import imt_unit

SHARES = "disaggregation.csv"
SUMMARY = "disaggregation_summary.csv"

_AXES = ("magnitude", "distance", "epsilon")
_KEY = ("site", "lon", "lat", "imt", "return_period", "distance_measure")
_SHARE_COLUMNS = (*_KEY, *(f"{axis}_{end}" for axis in _AXES for end in ("from", "to")), "share")
_SUMMARY_COLUMNS = (*_KEY, "level", *(f"{kind}_{axis}" for kind in ("mode", "mean") for axis in _AXES))


class ControllingEarthquake(NamedTuple):
    magnitude: float
    distance: float  #: km
    epsilon: float  #: standard deviations by which the ground motion lies above the GSIM's median


@dataclass(frozen=True, eq=False, repr=False)
class Disaggregation(ShownAsTable):
    """Which earthquakes exceed the ground motion of one return period at one site.

    Attributes
    ----------
    site : str
        The site's name, which may be empty.
    lon, lat : float
        Its position, in degrees.
    imt : str
        The IMT.
    return_period : float
        In years.
    level : float
        The mean hazard at that return period, in g (PGV in cm/s).
    magnitude_edges, distance_edges, epsilon_edges : ndarray
        The edges of the bins, in Mw, km and standard deviations.
    shares : ndarray
        (magnitudes, distances, epsilons) shares of the rate of exceedance, which sum to 1.
    mean : tuple
        The mean ``magnitude``, ``distance`` and ``epsilon`` over the ruptures, whatever the bins.
    distance_measure : str
        "rrup" to the rupture, or "rjb" to its projection on the surface.
    """

    site: str
    lon: float
    lat: float
    imt: str
    return_period: float
    level: float
    magnitude_edges: Floats
    distance_edges: Floats
    epsilon_edges: Floats
    shares: Floats
    mean: ControllingEarthquake
    distance_measure: str = "rrup"

    def __repr__(self) -> str:
        place, (magnitude, distance, _) = self.site or f"{self.lon:g},{self.lat:g}", self.mean
        return (
            f"<Disaggregation of {self.imt} = {self.level:.3g} {imt_unit(self.imt)} at {place}, "
            f"{self.return_period:g} years: mean M {magnitude:.1f} at {distance:.0f} km>"
        )

    def to_frame(self) -> pd.DataFrame:
        """A row for each bin: its edges in Mw, km and epsilon, and its ``share``."""
        columns: dict[str, Floats] = {}
        for axis, edges, index in zip(_AXES, self.edges, np.indices(self.shares.shape), strict=True):
            columns |= {f"{axis}_from": edges[index.ravel()], f"{axis}_to": edges[index.ravel() + 1]}
        return pd.DataFrame(columns | {"share": self.shares.ravel()})

    def _overview(self) -> pd.DataFrame:
        return self.to_frame().nlargest(10, "share")

    @property
    def edges(self) -> tuple[Floats, Floats, Floats]:
        return self.magnitude_edges, self.distance_edges, self.epsilon_edges

    @property
    def mode(self) -> ControllingEarthquake:
        """The centre of the largest magnitude-distance bin, and of the largest epsilon bin inside it."""
        pair = np.unravel_index(self.shares.sum(axis=2).argmax(), self.shares.shape[:2])
        bins = zip(self.edges, (*pair, self.shares[pair].argmax()), strict=True)
        return ControllingEarthquake(*(round(float(edges[i] + edges[i + 1]) / 2, 6) for edges, i in bins))


def write_disaggregations(disaggregations: Sequence[Disaggregation], directory: str | Path) -> None:
    """Write the share of every bin, and a summary with level, mode and mean."""
    Path(directory).mkdir(parents=True, exist_ok=True)
    write_csv(Path(directory, SHARES), _SHARE_COLUMNS, (row for d in disaggregations for row in _bins(d)))
    summary = ([*_key(d), *(float(f"{v:.5g}") for v in (d.level, *d.mode, *d.mean))] for d in disaggregations)
    write_csv(Path(directory, SUMMARY), _SUMMARY_COLUMNS, summary)


def _key(disaggregation: Disaggregation) -> list[object]:
    return [getattr(disaggregation, name) for name in _KEY]


def _bins(disaggregation: Disaggregation) -> Iterator[list[object]]:
    edges = [axis.round(6).tolist() for axis in disaggregation.edges]
    for index, share in np.ndenumerate(disaggregation.shares):
        ends = [end for axis, i in zip(edges, index, strict=True) for end in axis[i : i + 2]]
        yield [*_key(disaggregation), *ends, float(f"{share:.6g}")]


def read_disaggregations(directory: str | Path) -> list[Disaggregation]:
    """What `write_disaggregations` wrote."""
    if not Path(directory, SUMMARY).is_file():
        raise InputError(f"{directory}: holds no {SUMMARY}. Name a folder that `swisshaz disagg` wrote.")
    summary, bins = (
        read_table(Path(directory, name), {key: key for key in (*columns, "version")}, required=columns)
        for name, columns in ((SUMMARY, _SUMMARY_COLUMNS), (SHARES, _SHARE_COLUMNS))
    )
    for table in (summary, bins):
        refuse_newer(table)
    places = [
        np.column_stack([t.numbers(key) for key in ("lon", "lat", "return_period")]) for t in (summary, bins)
    ]
    sites, imts, bin_imts = summary.text("site"), summary.text("imt"), bins.text("imt")
    measures = summary.text("distance_measure")
    levels = summary.numbers("level", low=0)
    means = np.column_stack([summary.numbers(f"mean_{axis}") for axis in _AXES])
    found = []
    for row, (lon, lat, years) in enumerate(places[0].tolist()):
        rows = bins.select((places[1] == places[0][row]).all(axis=1) & (bin_imts == imts[row]))
        edges = [np.union1d(rows.numbers(f"{axis}_from"), rows.numbers(f"{axis}_to")) for axis in _AXES]
        shape = [len(axis) - 1 for axis in edges]
        shares = rows.numbers("share", low=0, high=1)
        if len(rows) != np.prod(shape) or abs(shares.sum() - 1) > 1e-3:
            raise InputError(f"{summary.where(row)}: {SHARES} lacks bins of this row. Disaggregate again.")
        place = sites[row], lon, lat, imts[row], years, float(levels[row])
        mean = ControllingEarthquake(*means[row].tolist())
        found.append(
            Disaggregation(*place, edges[0], edges[1], edges[2], shares.reshape(shape), mean, measures[row])
        )
    return found
