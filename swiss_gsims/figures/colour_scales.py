"""Colour scales, after section 9.3 of Wiemer et al. (2016).

Each type of map has its own scale, which is the same for all return periods and spans of time, so that maps
can be compared. Light is low and dark is high, also in grey print. None has green, which is read as "safe".
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_hex

from swiss_gsims.arrays import Floats, Ints

WARM = ("#fffef5", "#fff3b8", "#fedd6e", "#fcae3e", "#f2702c", "#d7301f", "#a1123c", "#68126b", "#2e0f4d")
BLUES = ("#fbfdff", "#eaf4fc", "#d6eafa", "#b0d7f4", "#78b4e8", "#4483d3", "#2f52b0", "#262a78", "#12123a")
BROWNS = ("#fffdf9", "#f9f0e1", "#f0dfc4", "#e0c098", "#c4925f", "#9c623b", "#723f29", "#4a261c", "#24120f")
PURPLES = ("#f8f2f9", "#dcc3e2", "#a97fc0", "#6b3d94", "#2e0f4d")
BLUE_RED = ("#1b3f80", "#4f83c4", "#b1c9e8", "#f6f5f3", "#f5bfa3", "#d9674a", "#8f1720")


@dataclass(frozen=True)
class ColourScale:
    """Classes of values: ``colours`` has one more entry than ``edges``, since both ends are open."""

    edges: tuple[float, ...]
    colours: tuple[str, ...]

    def classify(self, values: Floats) -> Ints:
        """The class of each value; an edge belongs to the class above it."""
        return np.searchsorted(self.edges, values, side="right")


def colour_scale(edges: Sequence[float], ramp: Sequence[str] = WARM) -> ColourScale:
    """Spread a ramp of colours evenly over the classes that ``edges`` divide.

    >>> colour_scale([1, 2], ["#ffffff", "#000000"]).colours
    ('#ffffff', '#808080', '#000000')
    """
    colours = LinearSegmentedColormap.from_list("", list(ramp), N=len(edges) + 1)
    return ColourScale(tuple(map(float, edges)), tuple(to_hex(colours(i)) for i in range(len(edges) + 1)))


_PERCENT = (0.01, 0.05, 0.1, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 70, 90)

#: Acceleration in g.
HAZARD = colour_scale(
    (0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.6, 0.8, 1, 1.5)
)
#: Velocity in cm/s.
VELOCITY = colour_scale((0.2, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 40, 60, 100))
#: Probability of an intensity, in percent.
EFFECT = colour_scale(_PERCENT, BLUES)
#: Probability of a magnitude, in percent.
MAGNITUDE = colour_scale(_PERCENT, BROWNS)
#: Change in percent; the edges are equal factors either way.
DIFFERENCE = colour_scale((-60, -50, -33, -20, -10, -5, -2, 2, 5, 10, 25, 50, 100, 150), BLUE_RED)
#: A part of the whole, in percent.
SHARE = colour_scale(range(10, 100, 10), PURPLES)
#: The ratio of an upper to a lower percentile.
SPREAD = colour_scale(
    (1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.6, 2.8, 3, 3.5, 4), ("#f8f8fa", "#c3c5d4", "#7b7e9c", "#22233a")
)


def _difference_scale(*steps: float) -> ColourScale:
    return colour_scale([*(-step for step in reversed(steps)), *steps], BLUE_RED)


#: The scale of each quantity that a map's layer may show.
BY_QUANTITY = {
    "acceleration": HAZARD,
    "velocity": VELOCITY,
    "acceleration difference": _difference_scale(0.003, 0.01, 0.03, 0.1),
    "velocity difference": _difference_scale(0.3, 1, 3, 10),
    "effect": EFFECT,
    "magnitude": MAGNITUDE,
    "change": DIFFERENCE,
    "share": SHARE,
    "spread": SPREAD,
}
