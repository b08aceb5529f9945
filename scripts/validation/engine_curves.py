"""Run jobs on the engine in this process, and keep their curves by kind. `engine_jobs` starts it."""

import json
import sys

import numpy as np
from openquake.calculators.base import run_calc
from openquake.commonlib import logs

CURVES_ONLY = {"mean": "true", "postproc_func": "dummy.main", "postproc_args": "{}", "disagg_by_src": "false"}


def curves(job_ini: str, parameters: dict[str, str]) -> dict[str, np.ndarray]:
    calculation = run_calc(job_ini, **parameters, **CURVES_ONLY)
    store, oq = calculation.datastore, calculation.oqparam
    found = dict(zip(oq.hazard_stats(), store["hcurves-stats"][:].swapaxes(0, 1), strict=True))
    individual = store["hcurves-rlzs"][:].swapaxes(0, 1) if oq.individual_rlzs else ()
    return found | {f"rlz-{number:03d}": values for number, values in enumerate(individual)}


if __name__ == "__main__":
    logs.dbcmd("upgrade_db")
    for job, (target, overrides) in json.loads(sys.argv[1]).items():
        try:
            np.savez(target, **curves(job, overrides))
        except Exception as error:  # noqa: BLE001 - such as a tree that is too large to enumerate
            print(f"{job}: {error!r}", file=sys.stderr)
            np.savez(target)
