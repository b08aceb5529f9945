"""Deriving Vs-κ factors, and evaluating the stochastic model of Bay et al. (2005) as a GSIM."""

import time
from collections.abc import Callable

import numpy as np

from swiss_gsims.calibration.vs_kappa.derivation import derive_vs_kappa
from swiss_gsims.gsim.predict import predict

SCENARIOS = 1_000_000


def _seconds(work: Callable[[], object]) -> str:
    start = time.process_time()
    work()
    return f"{time.process_time() - start:.2f} s"


def measure() -> list[tuple[str, str]]:
    magnitude, distance = np.random.default_rng(1).uniform([3, 5], [7, 300], (SCENARIOS, 2)).T
    return [
        ("Vs-κ factors of one GMPE, after imports", _seconds(lambda: derive_vs_kappa("ChiouYoungs2014"))),
        (
            "`SwissBay2005`: first use of a period",
            _seconds(lambda: predict("SwissBay2005", "SA(0.2)", mag=5, rhypo=20)),
        ),
        (
            f"`SwissBay2005`: {SCENARIOS:,} scenarios after that",
            _seconds(lambda: predict("SwissBay2005", "SA(0.2)", mag=magnitude, rhypo=distance)),
        ),
    ]
