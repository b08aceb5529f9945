"""The processor time of our GSIMs beside the engine's own Swiss classes, called as the engine calls them."""

import time

import numpy as np
from openquake.hazardlib.contexts import simple_cmaker

from swiss_gsims.gsim.logic_tree import swiss_tree

PERIODS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 1.0, 2.0, 3.0, 4.0)
MAGNITUDES = np.arange(4.05, 7.0, 0.1)


def _seconds(gsims: str, rows: int) -> float:
    branches = swiss_tree(sigma="average", gsims=gsims)["Alpine Shallow Crust"]
    imts = ["PGA", *(f"SA({period})" for period in PERIODS)]
    maker = simple_cmaker([branch.instantiate() for branch in branches], imts)
    ctx = maker.new_ctx(rows * len(MAGNITUDES))
    ctx["mag"], ctx["vs30"], ctx["dip"] = np.repeat(MAGNITUDES, rows), 1105, 60
    for distance in ("rrup", "rjb", "rhypo", "rx"):
        ctx[distance] = np.tile(np.geomspace(1, 200, rows), len(MAGNITUDES))
    maker.get_mean_stds([ctx[:1]])
    start = time.process_time()
    maker.get_mean_stds([ctx])
    return time.process_time() - start


def measure() -> list[tuple[str, str]]:
    return [
        (
            f"18 GSIMs, 12 IMTs, {len(MAGNITUDES)} magnitudes of {rows:,} rupture-site pairs each",
            f"{_seconds('swiss', rows):.2f} s (the engine's classes: {_seconds('engine', rows):.2f} s)",
        )
        for rows in (20, 1000)
    ]
