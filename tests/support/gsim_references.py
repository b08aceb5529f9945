"""What the GSIMs are compared with: OpenQuake's verification tables and the engine's own Swiss classes."""

from collections.abc import Iterator

import numpy as np

from swiss_gsims.gsim.adjustments.vs_kappa import LEVELS
from swiss_gsims.gsim.engine_coefficients import EF13_STRESSES
from swiss_gsims.gsim.logic_tree import swiss_tree
from swiss_gsims.gsim.predict import predict

#: By class: its folder, its tables of medians with their numbers for low, mid and high, and its sigma table.
_EMPIRICAL = {
    "SwissAB10": ("AKBO10Swiss", ["AK10_MEAN_VsK0{}_Corr"], "148", "ak2010_phi_ss_embeded"),
    "SwissCF08": ("CF08Swiss", ["CF08_MEAN_VsK_{}"], "841", "cf_2008_phis_ss_embeded"),
    "SwissCY08": (
        "CY08Swiss",
        [f"CY08_MEDIAN_MS_HW_{style}_VsK-{{}}" for style in ("NM", "RV", "SS")],
        "164",
        "cy_2008_phis_ss_embeded",
    ),
    "SwissZhao06": ("ZHAO06Swiss", ["ZETAL06_MEAN_VsK-{}"], "538", "zh_2006_phis_ss_embeded"),
}
#: Periods in s between which the engine's AB10 is unsound.
AB10_GAPS = ((0.6, 1.0), (3.0, 4.0))


def reference_tables() -> Iterator[tuple[str, str]]:
    """Each GSIM with the path of its table inside gsim_tables."""
    for region in ("alpine", "foreland"):
        folder = f"EF13{region[0]}"
        for stress in EF13_STRESSES:
            yield (
                f"SwissEF13(region={region}, stress={stress})",
                f"{folder}/{region[:3]}_sd{stress}_table.csv",
            )
        yield f"SwissEF13(region={region})", f"{folder}/ef_2013_phis_ss_embeded.csv"
    for name, (folder, medians, numbers, sigma) in _EMPIRICAL.items():
        for level, number in zip(LEVELS, numbers, strict=True):
            for pattern in medians:
                yield f"{name}(vs_kappa={level})", f"{folder}/{pattern.format(number)}.csv"
        yield name, f"{folder}/{sigma}.csv"


def random_scenarios(count: int) -> dict[str, np.ndarray]:
    """Seeded ruptures of Mw 3 to 7.8 from 2 to 300 km away, of any mechanism."""
    random = np.random.default_rng(2015)
    rjb, ztor = np.exp(random.uniform(0, np.log(300), count)), random.uniform(2, 20, count)
    depth = ztor + random.uniform(0, 8, count)
    return {
        "mag": random.uniform(3, 7.8, count),
        "rake": random.uniform(-180, 180, count),
        "dip": random.uniform(30, 90, count),
        "ztor": ztor,
        "hypo_depth": depth,
        "rjb": rjb,
        "rx": rjb * random.uniform(-1, 1, count),
        "rrup": np.hypot(rjb, ztor),
        "rhypo": np.hypot(rjb, depth),
    }


def differences_from_engine(count: int, periods: np.ndarray) -> dict[str, float]:
    """By model, the largest difference in % of median, σ, τ or φ, where the engine is sound."""
    ours, theirs = swiss_tree(sigma="average"), swiss_tree(gsims="engine")
    pairs = {
        swiss.text: (swiss, other)
        for region in ours
        for swiss, other in zip(ours[region], theirs[region], strict=True)
    }
    scenarios, largest = random_scenarios(count), {}
    for swiss, other in pairs.values():
        gaps = {"AB10": AB10_GAPS, "CF08": [(0, 0.05)], "Zhao06": [(0, 0.05)]}.get(swiss.model, ())
        sound = [period for period in periods if not any(low < period < high for low, high in gaps)]
        imts = ["PGA", *(f"SA({period})" for period in sound)]
        first, second = (np.array(predict(b.instantiate(), imts, **scenarios)) for b in (swiss, other))
        first[0], second[0] = np.exp(first[0]), np.exp(second[0])
        largest[swiss.model] = np.maximum(largest.get(swiss.model, 0), 100 * np.abs(first / second - 1).max())
    return largest
