"""The IMTs of a scenario, and fields of them."""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.geo.sites import Sites
from swiss_gsims.imt import ImtLike, imt_name
from swiss_gsims.scenario.intensity import NUMERALS, intensity_from, intensity_sigma

IMTS = ("PGA", "PGV", "SA(0.3)", "SA(1.0)", "SA(3.0)")
#: ShakeMap's names for them, which our columns and files carry.
COLUMNS = ("pga", "pgv", "psa03", "psa10", "psa30")
#: The periods under which tables list them.
PERIODS = (0.0, -1.0, 0.3, 1.0, 3.0)
PGV = IMTS.index("PGV")

#: The horizontal components that a scenario can be for.
COMPONENTS = {
    "geometric": "geometric mean of the horizontal components",
    "larger": "larger horizontal component",
}


def component_factors(component: str) -> Floats:
    """For each IMT, the median of a component over the geometric mean (Beyer & Bommer 2006).

    >>> component_factors("larger").round(2).tolist()
    [1.1, 1.1, 1.14, 1.2, 1.2]
    """
    if component not in COMPONENTS:
        raise InputError(f"The component is {component!r}. Give {' or '.join(COMPONENTS)}.")
    larger = np.interp(np.log(np.maximum(PERIODS, 0.15)), np.log([0.15, 0.8]), [1.1, 1.2])
    return larger if component == "larger" else np.ones(len(IMTS))


@dataclass(frozen=True, eq=False)
class Prediction:
    """A lognormal prediction with its between- and within-event scatter. The arrays are (IMTs, sites)."""

    ln_median: Floats
    tau: Floats
    phi: Floats
    phi_site: Floats  #: the error of the site term, which ``phi`` leaves out

    @property
    def sigma(self) -> Floats:
        return np.sqrt(self.tau**2 + self.phi**2 + self.phi_site**2)


@dataclass(frozen=True, eq=False)
class Shaking:
    """Shaking at sites. ``ln_median`` and ``ln_sigma`` are (IMTs, sites), in the order of ``IMTS``."""

    sites: Sites
    rrup: Floats  #: km
    site_term: Floats  #: intensity units over reference rock
    ln_median: Floats  #: of g, and of cm/s for PGV
    ln_sigma: Floats

    def median(self, imt: ImtLike) -> Floats:
        """The median of one of ``IMTS``, in g, or in cm/s for PGV."""
        return np.exp(self.ln_median[_row(imt)])

    def sigma(self, imt: ImtLike) -> Floats:
        """The standard deviation of the natural log of one of ``IMTS``."""
        return self.ln_sigma[_row(imt)]

    @property
    def intensity(self) -> Floats:
        """EMS-98 intensity from the median PGV, kept within the scale."""
        return np.clip(intensity_from(self.median("PGV")), 1, len(NUMERALS))

    @property
    def intensity_sigma(self) -> Floats:
        """Its standard deviation, in intensity units."""
        return intensity_sigma(self.sigma("PGV"))

    def columns(self) -> dict[str, Floats]:
        """All values at the sites, under ShakeMap's names."""
        named = list(zip(COLUMNS, IMTS, strict=True))
        return {
            "intensity": self.intensity,
            **{column: self.median(imt) for column, imt in named},
            "intensity_sigma": self.intensity_sigma,
            **{f"{column}_sigma": self.sigma(imt) for column, imt in named},
            "rrup": self.rrup,
            "site_term": self.site_term,
        }


def _row(imt: ImtLike) -> int:
    if (name := imt_name(imt)) not in IMTS:
        raise InputError(f"A scenario has no {name}. Choose from {', '.join(IMTS)}.")
    return IMTS.index(name)
