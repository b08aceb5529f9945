"""The faults of a model file: their rates from a slip rate, and a check that the engine takes them."""

import numpy as np

from swiss_gsims.errors import InputError
from swiss_gsims.seismicity.fitting.recurrence import BIN_WIDTH
from swiss_gsims.seismicity.model_file.schema import FaultSpec
from swiss_gsims.seismicity.rate_model import FAULT_MESH_KM, Fault

#: Of the upper crust, in Pa.
SHEAR_MODULUS = 3e10


def build_fault(name: str, spec: FaultSpec) -> Fault:
    """The fault of the table ``[faults.name]``."""
    area = _area_km2(name, spec)
    rates = spec.rates or ()
    if spec.magnitudes and spec.slip_mm_per_year:
        moment_rate = SHEAR_MODULUS * area * 1e6 * spec.slip_mm_per_year * 1e-3
        rates = _releasing(moment_rate, *spec.magnitudes, spec.b)
    geometry = spec.trace, spec.dip, spec.rake, spec.upper_km, spec.lower_km
    return Fault(name, spec.tectonic_region, *geometry, rates)


def _area_km2(name: str, spec: FaultSpec) -> float:
    from openquake.hazardlib.geo import Line, Point, SimpleFaultSurface

    try:
        trace = Line([Point(*point) for point in spec.trace])
        SimpleFaultSurface.check_fault_data(trace, spec.upper_km, spec.lower_km, spec.dip, FAULT_MESH_KM)
    except ValueError as error:
        raise InputError(f"key faults.{name}: is no fault plane ({error}). Check its trace.") from None
    length, width = trace.get_length(), (spec.lower_km - spec.upper_km) / np.sin(np.radians(spec.dip))
    if not FAULT_MESH_KM <= min(length, width) <= max(length, width) <= 1500:
        raise InputError(
            f"key faults.{name}: is {length:,.1f} km long and {width:,.1f} km wide, and both must be from "
            f"{FAULT_MESH_KM:g} to 1,500 km. Check its trace (longitude comes first), depths and dip."
        )
    return float(length * width)


def _releasing(moment_rate: float, low: float, high: float, b: float) -> tuple[tuple[float, float], ...]:
    """Gutenberg-Richter bins on a fault that releases so many N m a year (Youngs and Coppersmith 1985)."""
    share_above_low = 1 - 10 ** ((1.5 - b) * (low - high))
    magnitudes = np.arange(low + BIN_WIDTH / 2, high, BIN_WIDTH).round(6)
    shape = 10 ** (-b * magnitudes)
    moments = 10 ** (1.5 * magnitudes + 9.05)  # Hanks and Kanamori (1979)
    rates = shape * share_above_low * moment_rate / (shape @ moments)
    return tuple(zip(magnitudes.tolist(), rates.tolist(), strict=True))
