"""The mean hazard of parts of a model, for the sensitivity studies of Wiemer et al. (2016), chapter 8."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from swiss_gsims.arrays import Floats
from swiss_gsims.display import ShownAsTable
from swiss_gsims.errors import InputError
from swiss_gsims.geo.sites import Sites
from swiss_gsims.imt import ImtLike, choose_imt
from swiss_gsims.results.curves import MEAN, HazardResults, levels_at

#: Positive numbers as 16-bit logarithms, good to 0.05 %; see `pack`.
Packed = NDArray[np.uint16]

_STEPS_PER_E_FOLD = 1000
_LN_SMALLEST = -55


def pack(values: Floats) -> Packed:
    """Numbers up to 30,000 in two bytes each. Those below 1e-24 become zero.

    >>> unpack(pack(np.array([0, 0.25, 1]))).round(3).tolist()
    [0.0, 0.25, 1.0]
    """
    with np.errstate(divide="ignore"):
        steps = (np.log(values) - _LN_SMALLEST) * _STEPS_PER_E_FOLD
    return steps.clip(0, 65535).round().astype(np.uint16)


def unpack(packed: Packed) -> Floats:
    return np.where(packed > 0, np.exp(packed / _STEPS_PER_E_FOLD + _LN_SMALLEST), 0)


@dataclass(frozen=True)
class BranchLabel:
    """One branch of the GSIM logic tree."""

    region: str
    id: str
    gsim: str  #: class and parameters, on one line
    family: str  #: such as "stochastic" or "empirical"
    gmpe: str  #: the model whose variant this is, such as "EF13"
    weight: float


@dataclass(frozen=True, eq=False, repr=False)
class Breakdown(ShownAsTable):
    """Mean curves of parts of the model, and maps of each GSIM branch.

    A part is named by a criterion and a name:

    ``"region"``
        The sources of one tectonic region alone.
    ``"depth"``
        The regions with "shallow", or with "deep", in their name, alone.
    ``"family"``, ``"gmpe"``
        All sources, with the tree cut down to that family's or that GMPE's branches and its weights scaled to
        one. A region without such branches keeps its whole tree.

    Attributes
    ----------
    sites, investigation_time, levels, poes
        As in `HazardResults`.
    parts : tuple
        The criterion and the name of each part.
    branches : tuple
        Each GSIM branch, with its ``region``, ``id``, ``gsim``, ``family``, ``gmpe`` and ``weight``.
    """

    sites: Sites
    investigation_time: float
    levels: Mapping[str, Floats]
    poes: tuple[float, ...]
    parts: tuple[tuple[str, str], ...]  #: criterion and name
    part_curves: Packed  #: (parts, sites, IMTs, levels)
    branches: tuple[BranchLabel, ...]
    branch_maps: Packed  #: (branches, sites, IMTs, poes)

    def __repr__(self) -> str:
        return f"<Breakdown into {len(self.parts)} parts and {len(self.branches)} GSIM branches>"

    def to_frame(self) -> pd.DataFrame:
        """The parts' maps: a row for each part, site, IMT and PoE, with its ``level`` of ground motion."""
        grid, common = (
            np.array(list(self.levels.values())),
            (self.sites, self.investigation_time, self.levels),
        )
        frames = []
        for by, name in self.parts:
            curves = self.curves(by, name)
            part = HazardResults(
                *common, {MEAN: curves}, self.poes, {MEAN: levels_at(curves, grid, self.poes)}
            )
            frames.append(part.to_frame().drop(columns="kind").assign(by=by, part=name))
        return pd.concat(frames, ignore_index=True)

    def _overview(self) -> pd.DataFrame:
        return pd.DataFrame(self.parts, columns=["by", "part"])

    def names(self, by: str) -> tuple[str, ...]:
        """List the parts under a criterion.

        Parameters
        ----------
        by : str
            The criterion: ``"region"``, ``"depth"``, ``"family"`` or ``"gmpe"``.

        Returns
        -------
        tuple of str
            Empty if the job gives no ground for the criterion.
        """
        return tuple(name for criterion, name in self.parts if criterion == by)

    def curves(self, by: str, name: str) -> Floats:
        """The mean curves of a part, for all IMTs.

        Parameters
        ----------
        by : str
            The criterion: ``"region"``, ``"depth"``, ``"family"`` or ``"gmpe"``.
        name : str
            One of the criterion's `names`.

        Returns
        -------
        ndarray
            (sites, IMTs, levels) probabilities of exceedance.
        """
        return unpack(self.part_curves[self._part(by, name)])

    def curve(self, by: str, name: str, imt: ImtLike) -> Floats:
        """The mean curves of a part, for one IMT.

        Parameters
        ----------
        by : str
            The criterion: ``"region"``, ``"depth"``, ``"family"`` or ``"gmpe"``.
        name : str
            One of the criterion's `names`.
        imt : str or float
            An IMT, or a period in s.

        Returns
        -------
        ndarray
            (sites, levels) probabilities of exceedance.
        """
        return unpack(self.part_curves[self._part(by, name), :, self._measure(imt)])

    def map(self, by: str, name: str, imt: ImtLike, poe: float) -> Floats:
        """The mean hazard of a part.

        Parameters
        ----------
        by : str
            The criterion: ``"region"``, ``"depth"``, ``"family"`` or ``"gmpe"``.
        name : str
            One of the criterion's `names`.
        imt : str or float
            An IMT, or a period in s.
        poe : float
            Any probability in the investigation time.

        Returns
        -------
        ndarray
            (sites,) ground motion in g, or in cm/s for PGV.
        """
        return levels_at(self.curve(by, name, imt), self.levels[self._imt(imt)], [poe])[:, 0]

    def shares(self, by: str, imt: ImtLike, level: Floats) -> dict[str, Floats]:
        """Each part's share of the rate at which given levels are exceeded.

        Parameters
        ----------
        by : str
            ``"region"`` or ``"depth"``.
        imt : str or float
            An IMT, or a period in s.
        level : ndarray
            (sites,) ground motion in g, or in cm/s for PGV.

        Returns
        -------
        dict of str to ndarray
            (sites,) shares by part, which sum to 1.
        """
        ln_levels = np.log(self.levels[self._imt(imt)])
        position = np.interp(np.log(np.maximum(level, 1e-30)), ln_levels, np.arange(len(ln_levels)))
        nearness = (1 - np.abs(position[:, None] - np.arange(len(ln_levels)))).clip(0)
        rates = {}
        for name in self.names(by):
            curve = self.curve(by, name, imt).clip(1e-30, 1 - 1e-9)
            rates[name] = np.exp((nearness * np.log(-np.log1p(-curve))).sum(axis=1))
        total = sum(rates.values())
        return {name: np.where(level > 0, rate / total, np.nan) for name, rate in rates.items()}

    def branch_map(self, imt: ImtLike, poe: float) -> Floats:
        """The hazard from each branch's region alone, under that branch's GSIM.

        Parameters
        ----------
        imt : str or float
            An IMT, or a period in s.
        poe : float
            One of ``poes``.

        Returns
        -------
        ndarray
            (branches, sites) ground motion in g, or in cm/s for PGV.
        """
        close = np.flatnonzero(np.isclose(self.poes, poe, rtol=2e-3, atol=0))
        if not len(close):
            raise InputError(f"The branches have no map for the probability {poe:g}, only for {self.poes}.")
        return unpack(self.branch_maps[:, :, self._measure(imt), close[0]])

    def _part(self, by: str, name: str) -> int:
        if (by, name) not in self.parts:
            raise InputError(f"The breakdown by {by} has no {name!r}, only {self.names(by)}.")
        return self.parts.index((by, name))

    def _imt(self, imt: ImtLike) -> str:
        return choose_imt(imt, self.levels, "The breakdown has")

    def _measure(self, imt: ImtLike) -> int:
        return list(self.levels).index(self._imt(imt))
