"""Reading, declustering and writing half a million events."""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from swiss_gsims.api.catalogues import write_catalogue
from swiss_gsims.catalogue.declustering import decluster
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.reading import read_catalogue

EVENTS = 500_000


def synthetic(years: float, width: float, min_magnitude: float) -> Catalogue:
    """Unclustered events with b = 1 in a square ``width`` degrees wide."""
    rng = np.random.default_rng(1)
    year, x, y, depth = rng.uniform([2020 - years, -0.5, -0.5, 0], [2020, 0.5, 0.5, 30], (EVENTS, 4)).T
    magnitude = min_magnitude + np.minimum(rng.exponential(1 / np.log(10), EVENTS), 5)
    return Catalogue.from_arrays(
        time=year, lon=8 + width * x, lat=47 + width * y, magnitude=magnitude, depth=depth
    )


def _seconds(work: Callable[[], object]) -> str:
    start = time.process_time()
    work()
    return f"{time.process_time() - start:.1f} s CPU"


def measure() -> list[tuple[str, str]]:
    regional, continental = synthetic(50, 4, 1.0), synthetic(10, 60, 2.5)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "events.csv"
        return [
            (f"Write {EVENTS:,} events as CSV", _seconds(lambda: write_catalogue(regional, path))),
            ("Read them", _seconds(lambda: read_catalogue(path))),
            ("Decluster them (50 years, 4° square, from Mw 1)", _seconds(lambda: decluster(regional))),
            (
                "Decluster as many in 10 years, 60° square, from Mw 2.5",
                _seconds(lambda: decluster(continental)),
            ),
        ]
