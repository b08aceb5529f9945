"""Fit the embedded model from the reference data: ``python scripts/build_refit.py``.

Of the official rate file it takes the zone of each cell, and no rate.
"""

import json
from dataclasses import replace

import numpy as np
import shapely

from swiss_gsims.arrays import Floats
from swiss_gsims.files.output import staged_file
from swiss_gsims.files.reference_data import locate
from swiss_gsims.seismicity.model_file.reading import DATA, PRESETS
from swiss_gsims.seismicity.model_file.zone_files import read_zones
from swiss_gsims.seismicity.models import EMBEDDED, load_model
from swiss_gsims.seismicity.published import OFFICIAL_RATES
from swiss_gsims.seismicity.storage import save_rate_model

CREDIT = (
    "Outlines of the zones of SUIhaz2015 (Swiss Seismological Service), traced from its 0.05 degree cells"
)


def zones_geojson() -> str:
    features = (
        {"type": "Feature", "properties": {"zone": name}, "geometry": shapely.geometry.mapping(outline)}
        for name, outline in read_zones(locate(OFFICIAL_RATES)).items()
    )
    lines = ",\n".join(json.dumps(feature, separators=(",", ":")) for feature in features)
    return f'{{"type":"FeatureCollection","credit":"{CREDIT}","features":[\n{lines}\n]}}\n'


def rounded(rates: Floats) -> Floats:
    """Rates to one part in 10,000, which compress to half the size."""
    mantissa, exponent = np.frexp(rates)
    return np.ldexp(np.round(mantissa * 2**14), exponent - 14)


def main() -> None:
    with staged_file(DATA / "swiss_zones.geojson") as path:
        path.write_text(zones_geojson(), encoding="utf-8")
    model = load_model(PRESETS["refit"])
    with staged_file(EMBEDDED) as path:
        save_rate_model(replace(model, rates=rounded(model.rates)), path)
    print(f"{EMBEDDED.name}: {len(model.lon):,} cells, {EMBEDDED.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()
