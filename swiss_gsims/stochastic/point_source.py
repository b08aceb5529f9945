"""The Fourier spectrum and duration of a stochastic point source (Boore 2003), with its parameters as data.

Units are those of the literature: km, km/s, g/cm³, bar and dyne·cm. Amplitudes are in g·s.
"""

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.units import GRAVITY_CM_S2

#: Doubling at the free surface, and the share of one of two components.
_SURFACE_AND_PARTITION = 2 / np.sqrt(2)


def _rising(values: tuple[float, ...]) -> tuple[float, ...]:
    if any(second <= first for first, second in pairwise(values)):
        raise ValueError("must rise from each value to the next")
    return values


Positive = Annotated[float, Field(gt=0, le=1e4)]
Rising = Annotated[tuple[Positive, ...], AfterValidator(_rising)]


class _Parameters(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Source(_Parameters):
    """Brune's source. It has ``stress`` at ``stress_magnitude``, which grows as M0^``stress_exponent``."""

    stress: float = Field(ge=0.01, le=5000)
    stress_magnitude: float = Field(default=3.0, ge=0, le=9)
    stress_exponent: float = Field(default=0.0, ge=-1, le=1)
    stress_cap: Positive | None = None
    velocity: float = Field(default=3.5, ge=1, le=6)
    density: float = Field(default=2.8, ge=1.5, le=4)
    radiation: float = Field(default=0.55, gt=0, le=1)

    def stress_at(self, magnitude: float) -> float:
        """The stress parameter in bar."""
        growth = (moment(magnitude) / moment(self.stress_magnitude)) ** self.stress_exponent
        return min(self.stress * growth, self.stress_cap or np.inf)

    def corner_frequency(self, magnitude: float) -> float:
        """In Hz; eq. 4 of Bay et al. (2005)."""
        return 4.9e6 * self.velocity * (self.stress_at(magnitude) / moment(magnitude)) ** (1 / 3)

    def spectrum(self, magnitude: float, frequencies: Floats) -> Floats:
        """Acceleration at 1 km, in g·s."""
        constant = self.radiation * _SURFACE_AND_PARTITION / (4 * np.pi * self.density * self.velocity**3)
        shape = 1 / (1 + (frequencies / self.corner_frequency(magnitude)) ** 2)
        km4_to_cm4 = 1e-20
        return (
            constant * km4_to_cm4 * moment(magnitude) * shape * (2 * np.pi * frequencies) ** 2 / GRAVITY_CM_S2
        )


class Saturation(_Parameters):
    """The effective distance √(r² + h²), with log10 h = ``intercept`` + ``slope``·Mw and h in km."""

    intercept: float = Field(ge=-5, le=2)
    slope: float = Field(ge=0, le=1)


class Propagation(_Parameters):
    """Spreading as r^exponent, continuous across the ``hinges``, and Q = ``q0``·f^``q_exponent``."""

    hinges: Rising = ()
    exponents: tuple[Annotated[float, Field(ge=-3, le=3)], ...] = (-1.0,)
    q0: float = Field(ge=10, le=1e6)
    q_exponent: float = Field(default=0.0, ge=0, le=1.5)
    saturation: Saturation | None = None

    @model_validator(mode="after")
    def _one_exponent_a_segment(self) -> Self:
        if len(self.exponents) != len(self.hinges) + 1:
            raise ValueError("needs one more exponent than hinges")
        return self

    def effective_distance(self, magnitude: float, distance: float) -> float:
        """The distance in km at which the point source stands in for the rupture."""
        if not (0 <= magnitude <= 10 and 0 <= distance < np.inf and (distance or self.saturation)):
            raise InputError(
                f"Mw {magnitude:g} at {distance:g} km cannot be simulated. "
                "Give Mw from 0 to 10 and a positive distance."
            )
        if self.saturation is None:
            return distance
        return float(
            np.hypot(distance, 10 ** (self.saturation.intercept + self.saturation.slope * magnitude))
        )

    def spreading(self, distance: float) -> float:
        """Geometrical spreading, 1 at 1 km."""
        bends = np.maximum(distance / np.array(self.hinges), 1) ** np.diff(self.exponents)
        return distance ** self.exponents[0] * float(bends.prod())


class Curve(_Parameters):
    """A factor by frequency: straight between its points on log axes, and level beyond them."""

    frequencies: Rising = Field(min_length=1)
    values: tuple[Positive, ...]

    @model_validator(mode="after")
    def _one_value_a_frequency(self) -> Self:
        if len(self.values) != len(self.frequencies):
            raise ValueError("needs as many values as frequencies")
        return self

    def at(self, frequencies: Floats) -> Floats:
        """The factor at ``frequencies`` in Hz."""
        return np.exp(np.interp(np.log(frequencies), np.log(self.frequencies), np.log(self.values)))


class Site(_Parameters):
    """Near-surface attenuation ``kappa`` in s, and named factors that are all multiplied."""

    kappa: float = Field(ge=0, le=0.3)
    factors: dict[str, Curve] = {}


class Duration(_Parameters):
    """``source``/fc plus a path duration in s, one row of ``path`` for each of ``frequencies``.

    The path duration starts from 0 at the source and grows by ``slope`` s/km past the last distance.
    """

    source: float = Field(default=1.0, gt=0, le=5)
    frequencies: Rising = Field(default=(1.0,), min_length=1)
    distances: Rising = ()
    path: tuple[tuple[Annotated[float, Field(ge=0, le=300)], ...], ...] = ((),)
    slope: float = Field(default=0.0, ge=0, le=0.5)

    @model_validator(mode="after")
    def _path_fills_the_table(self) -> Self:
        if [len(row) for row in self.path] != [len(self.distances)] * len(self.frequencies):
            raise ValueError("path needs one row for each frequency, with one value for each distance")
        return self


class Validity(_Parameters):
    """Where the model holds. A GSIM is fitted over this range."""

    magnitudes: Annotated[tuple[float, float], AfterValidator(_rising)] = (3.0, 7.5)
    distances: Annotated[tuple[float, float], AfterValidator(_rising)] = (1.0, 300.0)
    frequencies: Annotated[tuple[float, float], AfterValidator(_rising)] = (0.25, 100.0)

    @model_validator(mode="after")
    def _within_the_method(self) -> Self:
        for name, (least, most) in LIMITS.items():
            low, high = getattr(self, name)
            if low < least or high > most:
                raise ValueError(f"{name} must lie between {least:g} and {most:g}")
        return self


#: What can be simulated at all, whatever a model claims.
LIMITS = {"magnitudes": (1.0, 8.5), "distances": (0.1, 1000.0), "frequencies": (0.1, 100.0)}


class Scatter(_Parameters):
    """Aleatory variability in natural logarithms: ``total``, or ``tau`` and ``phi``."""

    total: float | None = Field(default=None, gt=0, le=3)
    tau: float | None = Field(default=None, gt=0, le=3)
    phi: float | None = Field(default=None, gt=0, le=3)

    @model_validator(mode="after")
    def _total_or_parts(self) -> Self:
        if (self.total is None, self.tau is None, self.phi is None) not in [(0, 1, 1), (1, 0, 0)]:
            raise ValueError("needs either total, or tau and phi")
        return self

    @property
    def deviations(self) -> tuple[float, float, float]:
        """σ, τ and φ; the last two are 0 if only the total is known."""
        tau, phi = self.tau or 0.0, self.phi or 0.0
        return self.total or float(np.hypot(tau, phi)), tau, phi


class PointSourceModel(_Parameters):
    """Everything the stochastic method needs to know about a region.

    Attributes
    ----------
    source, path, site, duration, validity, sigma
        The tables of the same names in a model's TOML file.
    """

    source: Source
    path: Propagation
    site: Site
    duration: Duration
    validity: Validity = Validity()
    sigma: Scatter | None = None

    def fourier_amplitudes(self, magnitude: float, distance: float, frequencies: Floats) -> Floats:
        """The Fourier spectrum of acceleration of one horizontal component.

        Parameters
        ----------
        magnitude : float
            Mw.
        distance : float
            From the source, in km.
        frequencies : ndarray
            Positive frequencies, in Hz.

        Returns
        -------
        ndarray
            In g·s.
        """
        distance = self.path.effective_distance(magnitude, distance)
        quality = self.path.q0 * frequencies**self.path.q_exponent
        decay = np.exp(-np.pi * frequencies * (distance / (quality * self.source.velocity) + self.site.kappa))
        amplitudes = self.source.spectrum(magnitude, frequencies) * self.path.spreading(distance) * decay
        for factor in self.site.factors.values():
            amplitudes *= factor.at(frequencies)
        return amplitudes

    def durations(self, magnitude: float, distance: float, frequencies: Floats) -> Floats:
        """The duration of shaking.

        Parameters
        ----------
        magnitude : float
            Mw.
        distance : float
            From the source, in km.
        frequencies : ndarray
            Positive frequencies, in Hz.

        Returns
        -------
        ndarray
            In s, at each frequency.
        """
        table = self.duration
        distance = self.path.effective_distance(magnitude, distance)
        nodes = (0.0, *table.distances)
        path = [np.interp(distance, nodes, (0.0, *row)) for row in table.path]
        return (
            table.source / self.source.corner_frequency(magnitude)
            + np.interp(np.log(frequencies), np.log(table.frequencies), path)
            + table.slope * max(distance - nodes[-1], 0.0)
        )


def moment(magnitude: float) -> float:
    """Seismic moment in dyne·cm (Hanks & Kanamori 1979)."""
    return 10 ** (1.5 * magnitude + 16.05)
