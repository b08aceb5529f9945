"""The refit with a few keys changed, for the sections that ask what a choice does."""

import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
import shapely

from swiss_gsims import JobSettings, compute_hazard, write_job
from swiss_gsims.arrays import Bools, Floats
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.towns import main_towns
from swiss_gsims.seismicity.fitting.building import Build
from swiss_gsims.seismicity.models import fit_model
from swiss_gsims.seismicity.rate_model import RateModel

IMTS, RETURN_PERIODS = ("PGA", "SA(0.2)", "SA(1.0)"), (475, 2475, 10_000)


@cache
def variant(changes: str = "", base: str = "refit") -> Build:
    """The build of a model file that has ``changes`` (TOML) on top of ``base``."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "variant.toml")
        path.write_text(f'version = 1\nbase = "{base}"\n{changes}', encoding="utf-8")
        return fit_model(path)


def in_switzerland(model: RateModel) -> Bools:
    return shapely.intersects_xy(swiss_border(), model.lon, model.lat)


@cache
def town_hazard(model: RateModel) -> Floats:
    """Mean ground motion (main towns, `RETURN_PERIODS`, `IMTS`) from all cells."""
    settings = JobSettings(imts=IMTS, quantiles=[])
    with tempfile.TemporaryDirectory() as folder:
        job = write_job(model, sites=main_towns(), output=folder, settings=settings, merge=False)
        results = compute_hazard(job)
    maps = [[results.map(imt, results.poe_of(years)) for imt in IMTS] for years in RETURN_PERIODS]
    return np.moveaxis(maps, 2, 0)


def years_between(rate: Floats | float) -> str:
    """The return period of an annual rate, to two digits."""
    return f"{float(f'{1 / rate:.2g}'):,.0f}" if rate > 1e-6 else "over a million"


def span(values: Sequence[float] | Floats, digits: int = 2) -> str:
    return f"{np.min(values):.{digits}f}–{np.max(values):.{digits}f}"
