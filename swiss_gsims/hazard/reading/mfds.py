"""The magnitude-frequency distributions of NRML sources. The engine's classes discretise the parametric."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from openquake.hazardlib import mfd

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.files.xml import local_name
from swiss_gsims.hazard.job import UnsupportedError
from swiss_gsims.hazard.reading.nrml_values import Children, Element, ElementError, number, numbers

#: Magnitudes, and the annual rate of each.
Distribution = tuple[tuple[float, ...], Floats]

MAX_BINS = 2000
_MAX_MAGNITUDE = 12
_NARROWEST_BIN = 0.001


def read_mfd(element: Element, bin_width: float | None) -> Distribution:
    """The distribution of a ``pointSource``; ``bin_width`` is the job's ``width_of_mfd_bin``."""
    kind = local_name(element)
    if kind == "incrementalMFD":
        rates = numbers(Children(element)["occurRates"], low=0)
        first, width = (
            number(element, "minMag", 0, _MAX_MAGNITUDE),
            number(element, "binWidth", _NARROWEST_BIN),
        )
        return _evenly(element, first, width, rates)
    if kind == "arbitraryMFD":
        parts = Children(element)
        magnitudes = numbers(parts["magnitudes"], 0, _MAX_MAGNITUDE)
        return _arbitrary(element, magnitudes, numbers(parts["occurRates"], low=0))
    if kind not in ("truncGutenbergRichterMFD", "taperedGutenbergRichterMFD", "YoungsCoppersmithMFD"):
        raise ElementError(element, f"the distribution {kind}", UnsupportedError)
    if "slipRate" in element.attrib:
        raise ElementError(element, "a distribution given by its slipRate", UnsupportedError)

    def given(*names: str) -> list[float | None]:
        return [number(element, name) if name in element.attrib else None for name in names]

    def needed(*names: str) -> list[float]:
        return [number(element, name, high=_MAX_MAGNITUDE) for name in names]

    if kind == "YoungsCoppersmithMFD":
        names: Sequence[str] = "min_mag", "b_val", "char_mag", "char_rate", "total_moment_rate"
        values = needed("minMag", "bValue", "characteristicMag") + given(
            "characteristicRate", "totalMomentRate"
        )
        parameters = dict(zip(names, values, strict=True))
        return _parametric(element, mfd.YoungsCoppersmith1985MFD, number(element, "binWidth"), parameters)
    names = "min_mag", "max_mag", "a_val", "b_val"
    parameters = dict(zip(names, needed("minMag", "maxMag", "aValue", "bValue"), strict=True))
    if kind == "truncGutenbergRichterMFD":
        return _parametric(element, mfd.TruncatedGRMFD, bin_width, parameters)
    parameters["corner_mag"] = number(element, "cornerMag")
    return _parametric(element, mfd.TaperedGRMFD, bin_width, parameters)


def read_multi_mfd(element: Element, size: int, bin_width: float | None) -> list[Distribution]:
    """The distributions of the ``size`` points of a ``multiPointSource``, in their order.

    Points with the same bins may come as one distribution, whose rates are (points, magnitudes).
    """
    parts, kind = Children(element), element.get("kind")
    if number(element, "size") != size:
        raise ElementError(element, f"size is not {size}, the number of points. Correct it.")

    def each(name: str, low: float = -np.inf, high: float = np.inf) -> list[float]:
        values = numbers(parts[name], low, high)
        if len(values) not in (1, size):
            raise ElementError(parts[name], f"{name} holds {len(values)} numbers. Give 1 or {size}.")
        return np.broadcast_to(values, size).tolist()

    def ragged(name: str, high: float = np.inf) -> tuple[Floats, Ints]:
        values, lengths = numbers(parts[name], 0, high), np.array(each("lengths", 1, MAX_BINS), int)
        if len(values) != lengths.sum():
            raise ElementError(parts[name], f"{name} holds {len(values)} numbers. Give {lengths.sum()}.")
        return values, lengths

    def cut(name: str, high: float = np.inf) -> list[Floats]:
        values, lengths = ragged(name, high)
        return np.split(values, lengths.cumsum()[:-1])

    if kind == "arbitraryMFD":
        pairs = zip(cut("magnitudes", _MAX_MAGNITUDE), cut("occurRates"), strict=True)
        return [_arbitrary(element, *pair) for pair in pairs]
    widths = each("bin_width", _NARROWEST_BIN) if "bin_width" in parts else [bin_width] * size
    if kind == "incrementalMFD":
        firsts = each("min_mag", 0, _MAX_MAGNITUDE)
        if len(set(firsts)) > 1 or len(set(widths)) > 1:
            return [_evenly(element, *row) for row in zip(firsts, widths, cut("occurRates"), strict=True)]
        values, lengths = ragged("occurRates")
        rates = np.zeros((size, lengths.max()))
        rates[np.arange(lengths.max()) < lengths[:, None]] = values
        return [_evenly(element, firsts[0], widths[0], rates)]
    if kind != "truncGutenbergRichterMFD":
        raise ElementError(element, f"a multiMFD of the kind {kind}", UnsupportedError)
    columns = {name: each(name, high=_MAX_MAGNITUDE) for name in ("min_mag", "max_mag", "a_val", "b_val")}
    return [
        _parametric(element, mfd.TruncatedGRMFD, width, {name: column[i] for name, column in columns.items()})
        for i, width in enumerate(widths)
    ]


def _evenly(element: Element, first: float, width: float | None, rates: Floats) -> Distribution:
    _check_width(element, width)
    _check_count(element, rates.shape[-1])
    return _steps(first, width, rates.shape[-1]), rates


@lru_cache(maxsize=1024)
def _steps(first: float, width: float, count: int) -> tuple[float, ...]:
    return _rounded(first + width * np.arange(count))


def _arbitrary(element: Element, magnitudes: Floats, rates: Floats) -> Distribution:
    if len(magnitudes) != len(rates):
        raise ElementError(element, f"{len(magnitudes)} magnitudes have {len(rates)} rates. Give each one.")
    _check_count(element, len(rates))
    return _rounded(magnitudes), rates


def _parametric(
    element: Element, kind: Callable[..., Any], bin_width: float | None, parameters: dict[str, Any]
) -> Distribution:
    _check_width(element, bin_width)
    try:
        magnitudes, rates = np.array(kind(bin_width=bin_width, **parameters).get_annual_occurrence_rates()).T
    except (ValueError, TypeError, AssertionError, ArithmeticError) as error:
        raise ElementError(element, f"{local_name(element)} is not valid ({error}). Correct it.") from None
    return _arbitrary(element, magnitudes, rates)


def _check_width(element: Element, width: float | None) -> None:
    if width is None or width < _NARROWEST_BIN:
        mend = "Set width_of_mfd_bin in the job" if width is None else f"Give {_NARROWEST_BIN} or more"
        raise ElementError(element, f"{local_name(element)} has no usable bin width. {mend}.")


def _check_count(element: Element, bins: int) -> None:
    if bins > MAX_BINS:
        raise ElementError(element, f"{local_name(element)} has over {MAX_BINS} bins. Make them wider.")


def _rounded(magnitudes: Sequence[float] | Floats) -> tuple[float, ...]:
    """To three decimals, as the engine hands them to a GSIM."""
    return tuple(np.round(magnitudes, 3).tolist())
