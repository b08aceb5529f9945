"""The ground of a site as the user describes it, and what they should know about that description."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from swiss_gsims.imt import spectral_period
from swiss_gsims.results.ground import is_swiss_rock
from swiss_gsims.site import sia261
from swiss_gsims.site.amplification import Amplification
from swiss_gsims.site.column import Column
from swiss_gsims.site.generic import VS30_RANGE
from swiss_gsims.units import REFERENCE_VS30

Method = Literal["rock", "table", "vs30", "class", "linear", "nonlinear"]

#: Shear strain in %, above which equivalent-linear analysis is biased (Kaklamanos et al. 2013).
STRAIN_LIMIT = 0.4
#: A layer that is slower than the one above by this factor is an inversion.
_INVERSION = 0.95

#: The page has each of these in its other languages too.
WARNINGS = {
    "generic": "The amplification is a generic European one for this Vs30. It is not calibrated in "
    "Switzerland, and has neither resonance nor softening of the soil.",
    "soft": "A Vs30 of {vs30} m/s is below the {limit} m/s from which the generic amplification holds. "
    "Give a profile.",
    "hard": "The generic amplification treats {vs30} m/s like the reference rock of {limit} m/s. Give a "
    "profile for harder rock.",
    "no_class": "An amplification table has no ground class, so the SIA 261 spectra are those of class A. "
    "Give --ground.",
    "class_e": "Ground class E is a thin soft layer that resonates, which its Vs30 does not describe. "
    "Give a profile.",
    "reference": "The amplification table is relative to rock of {vs30} m/s, but is applied to the Swiss "
    "reference rock of {limit} m/s.",
    "periods": "The amplification table has periods from {low} to {high} s. Other periods take the "
    "amplification of the nearest one, which may be far from their own.",
    "no_sigma": "The amplification has no standard deviation. The rock hazard has single-station sigma, so "
    "the hazard on this ground lacks the uncertainty of its site term.",
    "inversion": "The profile has a velocity inversion at {depth} m, from {above} to {below} m/s. Check "
    "that it is real: the layers must be listed from the surface down.",
    "no_bedrock": "The profile ends in ground of {vs} m/s, which is not rock. Below {depth} m it is assumed "
    "to stiffen gradually, so a deeper contrast and its resonance are missing.",
    "strain": "From a return period of {years} years, the shear strain exceeds the {limit} % up to which "
    "equivalent-linear analysis holds: it is {strain} % at a depth of {depth} m. Short periods are then "
    "underestimated. Use a nonlinear analysis for such return periods.",
}


class Caution(NamedTuple):
    """A warning that can be translated: a key of `WARNINGS`, and the numbers for its text."""

    key: str
    values: dict[str, str]

    @classmethod
    def of(cls, key: str, **numbers: float) -> "Caution":
        return cls(key, {name: f"{x:.0f}" if x >= 100 else f"{x:.3g}" for name, x in numbers.items()})

    def __str__(self) -> str:
        return WARNINGS[self.key].format(**self.values)


@dataclass(frozen=True, eq=False)
class Ground:
    """Where a site's amplification comes from."""

    method: Method
    vs30: float | None  #: m/s; a table has none
    stated_class: str | None = None  #: of SIA 261
    table: Amplification | None = None
    table_reference: float | None = None  #: the Vs30 of the rock that the table is relative to
    column: Column | None = None
    vs_sigma: float = 0.0  #: of the logarithm of the column's velocities

    @property
    def sia_class(self) -> str:
        """The class whose spectrum stands beside the hazard."""
        if self.stated_class:
            return self.stated_class
        if self.column:
            return sia261.class_of_profile(self.column.profile)
        return sia261.class_of_vs30(self.vs30 or REFERENCE_VS30)

    def cautions(self, periods: Sequence[float]) -> Iterator[Caution]:
        """What can be said before any hazard is computed at these periods."""
        if self.method in ("vs30", "class") and self.vs30:
            yield from generic_cautions([self.vs30])
        if self.method == "class" and self.stated_class == "E":
            yield Caution.of("class_e")
        if self.table and not self.stated_class:
            yield Caution.of("no_class")
        if self.table:
            known = [spectral_period(imt) or 0 for imt in self.table]
            if min(periods) < min(known) or max(periods) > max(known):
                yield Caution.of("periods", low=min(known), high=max(known))
            if self.table_reference and not is_swiss_rock(self.table_reference):
                yield Caution.of("reference", vs30=self.table_reference, limit=REFERENCE_VS30)
        if self.column:
            tops, velocities = self.column.profile.tops, self.column.profile.velocities
            fastest_above = np.maximum.accumulate(velocities)[:-1]
            for layer in np.flatnonzero(velocities[1:] < _INVERSION * fastest_above)[:1]:
                contrast = {"above": fastest_above[layer], "below": velocities[layer + 1]}
                yield Caution.of("inversion", depth=tops[layer + 1], **contrast)
            if velocities[-1] < sia261.CLASS_A_VS30:
                yield Caution.of("no_bedrock", vs=velocities[-1], depth=max(tops[-1], 30))


def generic_cautions(vs30: Sequence[float]) -> Iterator[Caution]:
    """For the generic amplification of sites with these Vs30 in m/s."""
    yield Caution.of("generic")
    if min(vs30) < VS30_RANGE[0]:
        yield Caution.of("soft", vs30=min(vs30), limit=VS30_RANGE[0])
    if max(vs30) > VS30_RANGE[1]:
        yield Caution.of("hard", vs30=max(vs30), limit=VS30_RANGE[1])
