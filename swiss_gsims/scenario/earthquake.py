"""The earthquake of a scenario: a point, a rectangle, or a surface from an NRML file."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.stochastic.polynomial_model import REGIONS

#: The magnitudes and the distance that the ground-motion model was fitted to (Cauzzi et al. 2015, §2).
MAGNITUDES = (2.0, 8.0)
MAX_DISTANCE_KM = 340.0
MAX_DEPTH_KM = 100.0
MAX_FAULT_KM = 400.0

#: a and b of log10 km = a + b Mw, for the length at depth and the width (Wells & Coppersmith 1994).
_SCALING = {
    "any": ((-2.44, 0.59), (-1.01, 0.32)),
    "strike-slip": ((-2.57, 0.62), (-0.76, 0.27)),
    "reverse": ((-2.42, 0.58), (-1.61, 0.41)),
    "normal": ((-1.88, 0.50), (-1.14, 0.35)),
}


@dataclass(frozen=True, kw_only=True)
class Fault:
    """A rectangular fault through the hypocentre.

    Parameters
    ----------
    strike : float
        In degrees clockwise from north.
    dip : float
        In degrees, to the right of the strike.
    rake : float, optional
        In degrees. It picks the mechanism for the fault's default size.
    length, width : float, optional
        Along strike and down dip, in km. By default those of Wells & Coppersmith (1994).
    top : float, optional
        The depth of the upper edge, in km. By default the rectangle is centred on the hypocentre, and slides
        down dip as far as it takes to stay under ground.

    Examples
    --------
    >>> Fault(strike=250, dip=90, width=8).depths(mw=6.0, hypocentre_depth=3)
    (0.0, 8.0)
    """

    strike: float
    dip: float
    rake: float | None = None
    length: float | None = None
    width: float | None = None
    top: float | None = None

    def __post_init__(self) -> None:
        require("strike", self.strike, 0, 360, "°")
        require("dip", self.dip, 1, 90, "°")
        require("rake", self.rake, -180, 180, "°")
        require("fault length", self.length, 0.01, MAX_FAULT_KM, " km")
        require("fault width", self.width, 0.01, MAX_FAULT_KM, " km")
        require("top of the fault", self.top, 0, MAX_DEPTH_KM, " km")

    def size(self, mw: float) -> tuple[float, float]:
        """The fault's length and width.

        Parameters
        ----------
        mw : float
            The moment magnitude, for a size that was not given.

        Returns
        -------
        tuple of float
            Length and width, in km.

        Examples
        --------
        >>> [round(km, 1) for km in Fault(strike=0, dip=60, rake=-90).size(6.0)]
        [13.2, 9.1]
        """
        length, width = (10 ** (a + b * mw) for a, b in _SCALING[_mechanism(self.rake)])
        return self.length or length, self.width or width

    def depths(self, mw: float, hypocentre_depth: float) -> tuple[float, float]:
        """The depths of the fault's edges.

        Parameters
        ----------
        mw : float
            The moment magnitude, for a size that was not given.
        hypocentre_depth : float
            In km.

        Returns
        -------
        tuple of float
            The depths of the upper and the lower edge, in km.
        """
        height = self.size(mw)[1] * math.sin(math.radians(self.dip))
        top = max(hypocentre_depth - height / 2, 0.0) if self.top is None else self.top
        return top, top + height


@dataclass(frozen=True, eq=False)
class NrmlFault:
    """A rupture as the engine reads it: the document, and the hazardlib surface that it describes."""

    xml: bytes = field(repr=False)
    surface: Any = field(repr=False)
    path: Path | None = None
    #: For a fault from ShakeMap, its segments as (2, vertices, 3), of which the surface is a grid.
    segments: tuple[Floats, ...] = field(default=(), repr=False)


@dataclass(frozen=True, kw_only=True)
class Earthquake:
    """The earthquake of a scenario.

    Parameters
    ----------
    lon, lat : float
        The epicentre, in degrees.
    depth : float
        Of the hypocentre, in km.
    mw : float
        The moment magnitude, from 2 to 8.
    fault : Fault, optional
        The rupture. Without one, the earthquake is a point.
    region : str, optional
        ``"alpine"`` or ``"foreland"``. By default it follows from the epicentre.
    name : str
        For titles.
    date : str
        As YYYY-MM-DD.
    ml : float, optional
        The local magnitude that ``mw`` came from, for the record.
    event_id : str
        The ID that its agency gave it.
    files : tuple of Path
        The files that it was read from.

    Examples
    --------
    >>> Earthquake(lon=7.36, lat=46.23, depth=8, mw=6.0, fault=Fault(strike=250, dip=60)).title
    'Mw 6.0 at 7.36°E 46.23°N, 8 km deep'
    """

    lon: float
    lat: float
    depth: float
    mw: float
    fault: Fault | NrmlFault | None = None
    region: str | None = None
    name: str = ""
    date: str = ""
    ml: float | None = None
    event_id: str = ""
    files: tuple[Path, ...] = field(default=(), compare=False, repr=False)

    def __post_init__(self) -> None:
        require("longitude", self.lon, -180, 180, "°")
        require("latitude", self.lat, -89, 89, "°")
        require("depth", self.depth, 0, MAX_DEPTH_KM, " km")
        require("moment magnitude", self.mw, *MAGNITUDES, ", the range of the ground-motion model")
        if self.region not in (None, *REGIONS):
            raise InputError(f"The region is {self.region!r}. Give {' or '.join(REGIONS)}.")
        if isinstance(self.fault, Fault):
            top, bottom = self.fault.depths(self.mw, self.depth)
            if not top <= self.depth <= bottom:
                raise InputError(
                    f"The fault reaches from {top:.1f} to {bottom:.1f} km and misses the hypocentre at "
                    f"{self.depth:g} km. Change the depth, or the fault's top or width."
                )

    @property
    def title(self) -> str:
        """One line that tells this earthquake from others."""
        east = f"{abs(self.lon):.5g}°{'EW'[int(self.lon < 0)]}"
        north = f"{abs(self.lat):.5g}°{'NS'[int(self.lat < 0)]}"
        local = "" if self.ml is None else f" (ML {self.ml:g})"
        facts = f"Mw {round(float(self.mw), 2)}{local} at {east} {north}, {self.depth:.3g} km deep"
        return f"{self.name}: {facts}" if self.name else facts


def require(what: str, value: float | None, low: float, high: float, unit: str) -> None:
    """Refuse a value outside its range, or NaN."""
    if value is not None and not low <= value <= high:
        raise InputError(f"The {what} is {value:g}. Give a value from {low:g} to {high:g}{unit}.")


def _mechanism(rake: float | None) -> str:
    if rake is None:
        return "any"
    if 45 < abs(rake) < 135:
        return "reverse" if rake > 0 else "normal"
    return "strike-slip"
