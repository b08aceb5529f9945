"""A computed scenario."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from swiss_gsims.arrays import Floats
from swiss_gsims.display import ShownAsTable
from swiss_gsims.scenario.intensity_residuals import IntensityCheck
from swiss_gsims.scenario.measures import Shaking
from swiss_gsims.scenario.model import ShakingModel


@dataclass(frozen=True, eq=False, repr=False)
class Scenario(ShownAsTable):
    """The shaking of one earthquake.

    Attributes
    ----------
    model
        The ``earthquake`` with its site terms and records. ``model.at(sites)`` gives the shaking at other
        sites, and ``model.fit`` the residuals of the stations.
    shaking
        At the chosen ``sites``: ``intensity`` in EMS-98, ``median(imt)`` in g or cm/s, ``sigma(imt)`` in
        natural logarithms, and ``rrup`` in km.
    intensity_check
        The observed against the predicted intensities, or None without observations.
    files : tuple of Path
        The files that it was computed from, which `write_scenario` never replaces.
    second_opinion : dict of str to ndarray, or None
        If it was asked for, the intensity at the sites by each intensity equation, and their ``"mean"``.
    """

    model: ShakingModel
    shaking: Shaking
    intensity_check: IntensityCheck | None = None
    files: tuple[Path, ...] = ()
    second_opinion: dict[str, Floats] | None = None

    def __repr__(self) -> str:
        return f"<Scenario of {self.model.earthquake.title}; {len(self.shaking.sites):,} sites>"

    def to_frame(self) -> pd.DataFrame:
        """A row for each site, with the columns of ``grid.csv``."""
        return self.shaking.sites.to_frame().assign(**self.shaking.columns())
