"""Small rate models of known content."""

import numpy as np

from swiss_gsims.seismicity.rate_model import DepthLayer, Domain, NodalPlane, RateModel

ALPINE = Domain(
    "Alpine",
    (
        DepthLayer("S", "Alpine Shallow Crust", 0.87, ((1.0, 4.5),)),
        DepthLayer("D", "Alpine Deep Crust", 0.13, ((1.0, 13.5),)),
    ),
)
FORELAND = Domain(
    "Foreland",
    (
        DepthLayer("S", "Foreland Shallow Crust", 0.4, ((1.0, 4.5),)),
        DepthLayer("D", "Foreland Deep Crust", 0.6, ((0.7, 13.5), (0.3, 22.5))),
    ),
)
SIX_PLANES = tuple(
    NodalPlane(0.170 if (strike, rake) == (90, -90) else 0.166, strike, 90.0, rake)
    for rake in (0.0, 90.0, -90.0)
    for strike in (0.0, 90.0)
)
MAGNITUDES = np.round(4.05 + 0.1 * np.arange(34), 2)


def grid_model(columns=3, rows=2, spacing=0.05, west=7.5, south=46.75, scales=(0.5, 1.0, 2.0), seed=1):
    """Cells with random rates, b = 0.9 and random maximum magnitudes; Alpine south of 46.8°N."""
    rng = np.random.default_rng(seed)
    axes = np.meshgrid(west + spacing * np.arange(columns), south + spacing * np.arange(rows))
    lon, lat = (axis.ravel() for axis in axes)
    cells = len(lon)
    shape = 10 ** (-0.9 * (MAGNITUDES - 4)) * (rng.uniform(6, 7.4, (cells, 1)) > MAGNITUDES)
    return RateModel(
        name="test",
        lon=lon,
        lat=lat,
        spacing=spacing,
        magnitudes=MAGNITUDES,
        bin_width=0.1,
        rates=np.multiply.outer(scales, rng.uniform(1e-4, 1e-3, (cells, 1)) * shape),
        branch_names=tuple(f"x{scale}" for scale in scales),
        branch_weights=(0.25, 0.5, 0.25) if len(scales) == 3 else (1.0,),
        zone=np.full(cells, ""),
        lower_depth=rng.choice([30.0, 33.7], cells),
        domain=(lat > 46.79).astype(int),
        domains=(ALPINE, FORELAND),
        faulting=np.zeros(cells, dtype=int),
        faulting_styles=(SIX_PLANES,),
    )
