"""Physical constants, the reference rock, and the units of ground motion.

Accelerations are in g and velocities in cm/s throughout, as in the engine.
"""

import math
import re
import unicodedata

GRAVITY_M_S2 = 9.80665
GRAVITY_CM_S2 = 980.665

#: The engine's spherical Earth.
EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * math.pi / 180

#: The Swiss reference rock of Poggi et al. (2011), in m/s.
REFERENCE_VS30 = 1105.0
#: The same rock as Wiemer et al. (2016) round it for their conversion to SIA 261's ground class A.
ROUNDED_REFERENCE_VS30 = 1100.0

#: Of response spectra, as a share of critical damping.
DAMPING = 0.05

#: Factors to g.
ACCELERATION_UNITS = {
    "g": 1.0,
    "%g": 0.01,
    "mg": 0.001,
    "m/s2": 1 / GRAVITY_M_S2,
    "cm/s2": 1 / GRAVITY_CM_S2,
    "mm/s2": 0.1 / GRAVITY_CM_S2,
    "gal": 1 / GRAVITY_CM_S2,
}
#: Factors to cm/s.
VELOCITY_UNITS = {"cm/s": 1.0, "m/s": 100.0, "mm/s": 0.1}


def motion_units(imt: str) -> dict[str, float]:
    """The units that an IMT's values may be given in, each with its factor to ours."""
    return VELOCITY_UNITS if imt == "PGV" else ACCELERATION_UNITS


def motion_factor(imt: str, unit: str) -> float | None:
    """The factor from ``unit``, however it is spelt, to g or cm/s. None if it is no unit of this IMT.

    >>> motion_factor("PGA", "% g"), motion_factor("PGV", "m/sec"), motion_factor("PGV", "g")
    (0.01, 100.0, None)
    >>> motion_factor("SA(1.0)", "cm/s²") == motion_factor("PGA", "cm/s/s") == motion_factor("PGA", "Gal")
    True
    """
    factors = {"": 1.0} | {_spelling(known): factor for known, factor in motion_units(imt).items()}
    return factors.get(_spelling(unit))


def _spelling(unit: str) -> str:
    letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", unit).lower().replace("%", "pct")))
    return re.sub("ss$", "s2", letters.replace("sec", "s"))
