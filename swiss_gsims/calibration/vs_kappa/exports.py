"""Writing a table of Vs-κ factors, with the record of its derivation beside it."""

import json
from pathlib import Path

import numpy as np

from swiss_gsims.calibration.vs_kappa.factors import Derivation
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.gsim.adjustments.factor_file import RECORD_VERSION, record_path


def write_factors(derivation: Derivation, path: Path) -> None:
    """Write the table to ``path``, with PGA as period 0, and its record beside it."""
    factors = derivation.factors
    rows = zip(derivation.periods, *factors.values(), strict=True)
    write_csv(path, ["period", *factors], ([f"{value:.4g}" for value in row] for row in rows))
    cases = [
        {"host_profile": case.host.name, "kappa_from": case.kappas.origin}
        | {"host_kappa": round(case.kappas.host, 4), "target_kappa": round(case.kappas.target, 4)}
        | {"factors": case.factors.round(3).tolist()}
        for case in derivation.cases
    ]
    record = {
        "version": RECORD_VERSION,
        "gsim": derivation.gsim,
        "host_vs30": derivation.host_vs30,
        "target_vs30": round(derivation.target.vs30),
        "target_profile": derivation.target.name,
        "method": derivation.method,
        "scenarios": derivation.scenarios,
        "kappa_band": derivation.kappa_band,
        "measured_kappa": round(derivation.measured_kappa, 4),
        "periods": derivation.periods.tolist(),
        "cases": cases,
    }
    if derivation.context:
        record["context"] = {name: np.asarray(value).tolist() for name, value in derivation.context.items()}
    text = json.dumps(record, indent=1, ensure_ascii=False)
    record_path(path).write_text(text + "\n", encoding="utf-8")
