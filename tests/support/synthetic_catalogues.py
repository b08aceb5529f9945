"""Catalogues of known truth, and the model files that fit them."""

import json

import numpy as np

from swiss_gsims.catalogue.events import from_decimal_year
from swiss_gsims.seismicity.models import load_model

#: A small model far from Switzerland, which needs `events.csv`.
PYRENEES = """version = 1
decluster = false
completeness = [[1900, 3.0]]

[grid]
area = [0, 42, 2, 43]
spacing = 0.1

[catalogues.main]
file = "events.csv"

[mmax.regions.all]
values = [6.5, 7.0, 7.5]

[depth.regions.Pyrenees]
depths_km = [5, 15]
shares = [0.6, 0.4]
"""


def draw(seed, rate, *, b=1.0, above=2.5, years=(1950, 2020), box=(0, 42, 2, 43), mmax=6.4):
    """Columns of year, lon, lat, depth and Mw, with ``rate`` events a year of Mw 4 or more."""
    rng = np.random.default_rng(seed)
    count = rng.poisson(rate * 10 ** (b * (4 - above)) * np.ptp(years))
    magnitude = above - np.log10(1 - rng.random(count) * (1 - 10 ** (-b * (mmax - above)))) / b
    ranges = years, box[::2], box[1::2], (0, 20)
    return np.array([*(rng.uniform(*limits, count) for limits in ranges), magnitude])


def write_catalogue(path, *parts):
    year, *others = np.hstack(parts)
    times = from_decimal_year(year).astype("M8[s]")
    rows = (f"{t},{x:.4f},{y:.4f},{z:.1f},{m:.3f},Mw" for t, x, y, z, m in zip(times, *others, strict=True))
    path.write_text("\n".join(["time,longitude,latitude,depth_km,magnitude,mag_type", *rows, ""]), "utf-8")
    return path


def write_zones(path, **boxes):
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": {"type": "Polygon", "coordinates": [[[w, s], [e, s], [e, n], [w, n], [w, s]]]},
        }
        for name, (w, s, e, n) in boxes.items()
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), "utf-8")
    return path


def write_model(folder, text, name="model.toml"):
    (folder / name).write_text(text, "utf-8")
    return folder / name


def fit(folder, text):
    return load_model(write_model(folder, text))
