"""The magnitude of completeness, Mc, by maximum curvature and bootstrap, after Woessner and Wiemer (2005)."""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.catalogue.events import Catalogue

BIN_WIDTH = 0.1
#: Detection fades out gradually, so the fullest bin lies below Mc by about this much.
CORRECTION = 0.2
MIN_EVENTS = 50
_MAX_WINDOWS = 1000


@dataclass(frozen=True, eq=False)
class McHistory:
    """Mc in windows of ``events`` consecutive events: their first, middle and last decimal year."""

    start: Floats
    year: Floats
    end: Floats
    mc: Floats
    sigma: Floats
    events: int


def maximum_curvature(
    magnitude: Floats, rng: np.random.Generator, *, samples: int = 100, correction: float = CORRECTION
) -> tuple[float, float]:
    """Mean and standard deviation, over bootstrap samples, of the fullest bin plus ``correction``.

    >>> mc, sigma = maximum_curvature(np.repeat([1.9, 2.0, 2.1], [50, 500, 300]), np.random.default_rng(1))
    >>> round(mc, 2), round(sigma, 2)
    (2.2, 0.0)
    """
    bins, counts = np.unique(np.floor(magnitude / BIN_WIDTH + 0.5 + 1e-9), return_counts=True)
    # Drawing events with replacement fills the bins multinomially.
    resampled = rng.multinomial(len(magnitude), counts / len(magnitude), size=samples)
    mc = bins[resampled.argmax(axis=1)] * BIN_WIDTH + correction
    return float(mc.mean()), float(mc.std(ddof=1))


def mc_over_time(
    catalogue: Catalogue,
    *,
    window: int = 500,
    samples: int = 100,
    correction: float = CORRECTION,
    seed: int = 1,
) -> McHistory:
    """Mc in a window that moves on by a quarter of its events. A smaller catalogue is one window."""
    events = catalogue.in_time_order()
    years, size = events.decimal_year, min(window, len(events))
    count = min(int(np.ceil(4 * (len(events) - size) / size)) + 1, _MAX_WINDOWS)
    first = np.linspace(0, len(events) - size, count).round().astype(int)
    rng = np.random.default_rng(seed)
    mc, sigma = np.transpose(
        [
            maximum_curvature(events.magnitude[n : n + size], rng, samples=samples, correction=correction)
            for n in first
        ]
    )
    return McHistory(years[first], years[first + size // 2], years[first + size - 1], mc, sigma, size)
