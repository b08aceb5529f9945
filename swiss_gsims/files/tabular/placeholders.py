"""Numbers that stand for "unknown": a run of nines, or a value that far too many rows share."""

import numpy as np

from swiss_gsims.arrays import Bools, Floats

#: 9, 9.9, 9.99, 99, 99.9 and so on.
_NINES = [10.0**whole - 10.0**-decimals for whole in range(1, 10) for decimals in range(7)]
#: Of SAC, and of 16-bit integers.
_OTHERS = [12345.0, 32767.0, 32768.0]
_PLACEHOLDERS = np.round(_NINES + _OTHERS, 6)
_HUGE = 1e15


def looks_like_placeholder(values: Floats) -> Bools:
    """Whether numbers have the shape of a placeholder, with either sign. Some are real all the same.

    >>> looks_like_placeholder(np.array([-999, 9.99, 99.0, 1e30, 9.5, 990])).tolist()
    [True, True, True, True, False, False]
    """
    size = np.minimum(abs(values), _HUGE)
    # Three decimals are all that -999.9 keeps of itself in single precision.
    return np.isin(size.round(6), _PLACEHOLDERS) | np.isin(size.round(3), _PLACEHOLDERS) | (size == _HUGE)


def without_placeholders(values: Floats, real: tuple[float, float]) -> Floats:
    """NaN in place of the placeholders that lie outside the range of ``real`` values."""
    return np.where(
        looks_like_placeholder(values) & ((values < real[0]) | (values > real[1])), np.nan, values
    )


def is_spike(values: Floats, at: float, width: float) -> bool:
    """Whether the value ``at`` is over twice as frequent as all others within ``width`` of it together.

    >>> is_spike(np.array([0, 0, 2.1, 2.5]), 0, 0.35), is_spike(np.array([-0.1, 0, 0, 0.2]), 0, 0.35)
    (True, False)
    """
    exactly = np.sum(values == at)
    return bool(exactly > 2 * (np.sum(abs(values - at) <= width) - exactly))
