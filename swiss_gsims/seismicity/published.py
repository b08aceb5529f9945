"""The model ``published``: the official rate of each cell, and all else from the refit."""

from dataclasses import replace

import numpy as np

from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import read_table
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS, read_coordinates
from swiss_gsims.seismicity.cells import cells_at
from swiss_gsims.seismicity.model_file.inputs import Inputs
from swiss_gsims.seismicity.queries import rate_above
from swiss_gsims.seismicity.rate_model import RateModel

OFFICIAL_RATES = "SUIhaz2015_rates.csv"


def published_model(refit: RateModel) -> RateModel:
    """``refit`` with each cell scaled so that its mean rate of Mw ≥ 4 is the official one.

    The official branches are symmetric about their middle (Wiemer et al. 2016, section 4.12), so a total is
    both their median and their mean, and the mean is what mean hazard follows. Scaling comes after the
    refit's own adjustment for Basel, which is therefore not counted twice.
    """
    inputs = Inputs()
    path = inputs.use(f"reference:{OFFICIAL_RATES}")
    table = read_table(path, {**COORDINATE_COLUMNS, "rate": "total_rate"}, required=["rate"])
    index = cells_at(refit.lon, refit.lat, refit.spacing).index_of(*read_coordinates(table))
    if not np.array_equal(np.sort(index), np.arange(len(refit.lon))):
        raise InputError(
            f"{path}: does not hold the official model's {len(refit.lon):,} cells. "
            f"Remove it and run `swisshaz fetch {OFFICIAL_RATES}`."
        )
    totals = table.numbers("rate", low=0, high=1)[np.argsort(index)]
    provenance = {**refit.provenance, "model": "published"}
    provenance["inputs"] = [*refit.provenance["inputs"], *inputs.listing()]
    rates = refit.rates * (totals / rate_above(refit, 4.0))[:, None]
    return replace(refit, name="published", rates=rates, provenance=provenance)
