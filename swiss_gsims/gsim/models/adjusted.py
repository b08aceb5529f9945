"""Any of the engine's GMPEs with a user's own Vs-κ factors and small-magnitude adjustment."""

from pathlib import Path
from typing import Any

import numpy as np
from openquake.hazardlib import const
from openquake.hazardlib.gsim.base import GMPE, CoeffsTable
from openquake.hazardlib.imt import IMT, PGA, SA

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.by_period import distance_measure, read_by_period
from swiss_gsims.gsim.adjustments.combined import Adjustment
from swiss_gsims.gsim.adjustments.factor_file import read_factors, read_record, record_path
from swiss_gsims.gsim.adjustments.host import host_for
from swiss_gsims.gsim.adjustments.single_station import SIGMA_MODELS
from swiss_gsims.gsim.adjustments.small_magnitude import COLUMNS, SmallMagnitudeAdjustment
from swiss_gsims.gsim.adjustments.vs_kappa import LEVELS, VsKappaFactor
from swiss_gsims.gsim.models.declarations import (
    ALL_DEVIATIONS,
    measures_of,
    number_within,
    one_of,
    period_check,
    refuse_unknown,
)
from swiss_gsims.gsim.periods import PeriodTable
from swiss_gsims.gsim.predict import parse_gsim
from swiss_gsims.units import REFERENCE_VS30

#: In m/s. The generic profiles can be stretched to any Vs30 in this range.
HOST_VS30_RANGE = (150.0, 3000.0)
_PARAMETERS = (
    "gsim",
    "host_vs30",
    "vs_kappa_file",
    "vs_kappa",
    "small_magnitude_file",
    "sigma",
    "tau",
    "target_vs30",
)
_ALL_PERIODS = np.array([0.0, 10.0])


class SwissAdjusted(GMPE):
    """Any of the engine's GMPEs, adjusted as by Edwards et al. (2016).

    Parameters
    ----------
    gsim : str
        The GMPE.
    host_vs30 : float
        Where it is evaluated, in m/s, whatever the site's Vs30.
    vs_kappa_file : str or Path, optional
        A table of factors from ``swisshaz adjust``.
    vs_kappa : str
        The Vs-κ factors: ``"low"``, ``"mid"`` or ``"high"``.
    small_magnitude_file : str or Path, optional
        A table of coefficients from ``swisshaz residuals``.
    sigma : str
        The model of single-station φSS: ``"ef13"``, ``"rm13"`` or their ``"average"``.
    tau : float, optional
        Replaces the GMPE's τ, in natural logarithms. It is needed if the GMPE has none.
    target_vs30 : float, optional
        Tells the engine which rock the factors lead to, in m/s. It changes no motion.
    """

    FAMILY = "empirical"
    DOI = ("10.1785/0120150367",)

    DEFINED_FOR_TECTONIC_REGION_TYPE = const.TRT.ACTIVE_SHALLOW_CRUST
    DEFINED_FOR_INTENSITY_MEASURE_TYPES: frozenset[Any] = frozenset({PGA, SA})
    DEFINED_FOR_INTENSITY_MEASURE_COMPONENT = const.IMC.GEOMETRIC_MEAN
    DEFINED_FOR_STANDARD_DEVIATION_TYPES = ALL_DEVIATIONS
    REQUIRES_SITES_PARAMETERS: frozenset[str] = frozenset()
    REQUIRES_RUPTURE_PARAMETERS: frozenset[str] = frozenset()
    REQUIRES_DISTANCES: frozenset[str] = frozenset()

    def __init__(
        self,
        *,
        gsim: str | None = None,
        host_vs30: float | None = None,
        vs_kappa_file: str | Path | None = None,
        vs_kappa: str = "mid",
        small_magnitude_file: str | Path | None = None,
        sigma: str = "average",
        tau: float | None = None,
        target_vs30: float | None = None,
        **unknown: Any,
    ) -> None:
        refuse_unknown(self, unknown, _PARAMETERS)
        self.gmpe = _host_gmpe(gsim)
        self.vs_kappa = one_of(self, "vs_kappa", vs_kappa, LEVELS)
        self.sigma = one_of(self, "sigma", sigma, SIGMA_MODELS)
        # Files are read now: the engine's workers get this object, and an export's copies are soon deleted.
        if vs_kappa_file is not None:
            factors = PeriodTable(*read_factors(vs_kappa_file, vs_kappa))
        elif vs_kappa == "mid":
            factors = PeriodTable(_ALL_PERIODS, np.ones(2))
        else:
            raise InputError(
                f"SwissAdjusted: vs_kappa = {vs_kappa!r} names a column. Give its vs_kappa_file."
            )
        host_vs30, derived_for = _checked_host(self, host_vs30, vs_kappa_file)
        small, distance = _small_magnitude(small_magnitude_file)
        host = host_for(self.gmpe, vs30=host_vs30, distance=distance, tau=_constant_tau(self, tau))
        self.adjustment = Adjustment(host, VsKappaFactor(factors), small, sigma)

        self.MODEL = type(self.gmpe).__name__
        self.DEFINED_FOR_TECTONIC_REGION_TYPE = self.gmpe.DEFINED_FOR_TECTONIC_REGION_TYPE
        self.DEFINED_FOR_INTENSITY_MEASURE_COMPONENT = self.gmpe.DEFINED_FOR_INTENSITY_MEASURE_COMPONENT
        self.DEFINED_FOR_INTENSITY_MEASURE_TYPES = measures_of(_periods(self.adjustment)) & frozenset(
            self.gmpe.DEFINED_FOR_INTENSITY_MEASURE_TYPES
        )
        self.DEFINED_FOR_REFERENCE_VELOCITY = number_within(
            self, "target_vs30", derived_for if target_vs30 is None else target_vs30, 30, 5000, "m/s"
        )
        self.REQUIRES_SITES_PARAMETERS = frozenset({"vs30", *self.gmpe.REQUIRES_SITES_PARAMETERS})
        self.REQUIRES_RUPTURE_PARAMETERS = frozenset({"mag", *self.gmpe.REQUIRES_RUPTURE_PARAMETERS})
        self.REQUIRES_DISTANCES = frozenset({host.distance, *self.gmpe.REQUIRES_DISTANCES})

    @property
    def COEFFS(self) -> CoeffsTable | None:
        """What the engine checks a job's periods against."""
        return period_check(_periods(self.adjustment))

    def compute(
        self, ctx: np.recarray, imts: list[IMT], mean: Floats, sig: Floats, tau: Floats, phi: Floats
    ) -> None:
        """Fill the four arrays of shape (M, N), as the engine asks of every GSIM."""
        mean[:], sig[:], tau[:], phi[:] = self.adjustment.motion(ctx, imts)


def _host_gmpe(text: object) -> GMPE:
    if not isinstance(text, str):
        raise InputError('SwissAdjusted needs the name of a GMPE, as in gsim = "ChiouYoungs2014".')
    return parse_gsim(text)


def _checked_host(gsim: SwissAdjusted, vs30: float | None, table: str | Path | None) -> tuple[float, float]:
    """The host's Vs30 and the target's. Factors hold for one host only, so it has no default."""
    record = read_record(Path(table)) if table is not None else None
    if vs30 is None:
        mend = f"Add host_vs30 = {record['host_vs30']:g}" if record else "Give it in m/s"
        raise InputError(f"SwissAdjusted needs host_vs30, the Vs30 that its factors start from. {mend}.")
    vs30 = number_within(gsim, "host_vs30", vs30, *HOST_VS30_RANGE, "m/s")
    if table is None:
        return vs30, vs30
    if record is None:
        return vs30, REFERENCE_VS30
    if abs(record["host_vs30"] - vs30) > 0.5 or _host_gmpe(record["gsim"]) != gsim.gmpe:
        raise InputError(
            f"{table}: was derived for {record['gsim']} at host_vs30 = {record['host_vs30']:g}, as "
            f"{record_path(Path(table)).name} records. Give SwissAdjusted these, or derive another table."
        )
    return vs30, record["target_vs30"]


def _small_magnitude(path: str | Path | None) -> tuple[SmallMagnitudeAdjustment | None, str | None]:
    """The adjustment in a table, and the measure of distance that it was fitted with."""
    if path is None:
        return None, None
    periods, table = read_by_period(path, COLUMNS, ["distance", "m_ref", "r_ref", "r_min"])
    a, b, c, d, r_max = (table.numbers(name) for name in COLUMNS)
    table.refuse((b <= 0) | (b > 10), "b", "is not above 0 and at most 10. Check the columns")
    table.refuse(a == 0, "a", "cannot divide. For no adjustment, set a to 1, and c and d to 0")
    table.refuse((a < 0) & (b != 1), "a", "is negative, which needs b = 1. Move the sign to c and d")
    table.refuse(r_max <= 0, "r_max", "is not positive. Give it in km")
    adjustment = SmallMagnitudeAdjustment(PeriodTable(periods, np.c_[a, b, c, d, r_max]))
    for name in ("m_ref", "r_ref", "r_min"):
        fixed = getattr(adjustment, name)
        table.refuse(
            table.numbers(name, default=fixed) != fixed, name, f"is fixed at {fixed:g}. Fit it again"
        )
    return adjustment, distance_measure(table)


def _constant_tau(gsim: SwissAdjusted, tau: float | None) -> PeriodTable | None:
    if tau is None:
        return None
    return PeriodTable(_ALL_PERIODS, np.full(2, number_within(gsim, "tau", tau, 0, 2, "natural logarithms")))


def _periods(adjustment: Adjustment) -> list[Floats]:
    parts = adjustment.vs_kappa, adjustment.small_magnitude, adjustment.host.single_station
    return [part.table.periods for part in parts if part is not None]
