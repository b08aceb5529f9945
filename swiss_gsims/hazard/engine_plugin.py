"""Our keys of job.ini, and the switch that gives a job to our calculator inside the engine.

``_hook`` calls these functions when the engine loads, for any job. So this module imports next to nothing,
and the integrator loads only for a job that asks for it.
"""

from typing import Any


def register_parameters() -> None:
    """Make our keys the engine's own: it then validates and stores them, and ``-p`` overrides them."""
    from openquake.commonlib.oqvalidation import OqParam
    from openquake.hazardlib import valid

    def gsim_levels(text: str) -> str:
        from swiss_gsims.jobs.settings import checked_levels

        return " ".join(checked_levels(text.strip("'\"")))

    OqParam.fast_integrator = valid.Param(valid.boolean, False, "fast_integrator")
    OqParam.shared_gsim_levels = valid.Param(gsim_levels, "", "shared_gsim_levels")


def register_calculator() -> None:
    """A job without ``fast_integrator = true`` still gets the engine's own class."""
    from openquake.calculators.base import calculators
    from openquake.calculators.classical import ClassicalCalculator

    def classical(oq: Any, calc_id: int) -> Any:
        # Disaggregation and risk run a classical calculation first, and need all that the engine's keeps.
        if getattr(oq, "fast_integrator", False) and oq.calculation_mode == "classical":
            from swiss_gsims.hazard.engine_calculator import FastClassicalCalculator

            return FastClassicalCalculator(oq, calc_id)
        if getattr(oq, "shared_gsim_levels", ""):
            raise ValueError("Only a classical job with fast_integrator = true can have shared_gsim_levels")
        return ClassicalCalculator(oq, calc_id)

    calculators["classical"] = classical
