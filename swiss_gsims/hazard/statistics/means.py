"""Mean curves over a logic tree and over parts of it.

Regions choose their GSIMs independently, so the mean probability that none of them exceeds a level is the
product of each region's mean: exact for any number of paths, at the cost of one term a branch.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.hazard.job import Job, Region

_DEPTHS = ("shallow", "deep")


class Means:
    """Chooses the parts of a job that `Breakdown` describes, and averages rates over them."""

    def __init__(self, job: Job) -> None:
        self.job = job
        parts = dict(_parts(job.regions))
        self.parts = tuple(parts)
        #: For each region, (the whole and the parts, GSIMs)
        self.weights = [
            np.array([region.weights, *(weights[index] for weights in parts.values())], np.float32)
            for index, region in enumerate(job.regions)
        ]

    def __call__(self, rates: Sequence[Floats]) -> tuple[Floats, Floats]:
        """At one site, the curves of the whole and the parts, and those of each branch's region alone.

        ``rates`` has, for each region, (source models, GSIMs, measures, levels). Both results are (curves,
        measures, levels).
        """
        of_rates, shape = self.job.mean_of_rates, (-1, *rates[0].shape[2:])
        source_weights = self.job.source_weights.astype(np.float32)
        together: Floats = np.zeros(1, np.float32)
        branches = []
        for weights, of_region in zip(self.weights, rates, strict=True):
            values = of_region.reshape(*of_region.shape[:2], -1)
            values = values if of_rates else self._probability(values)
            branches.append(np.tensordot(source_weights, values, 1))
            region = weights @ values
            together = together + (region if of_rates else region * (1 - together))
        curves = (
            np.tensordot(source_weights, together, 1).reshape(shape),
            np.concatenate(branches).reshape(shape),
        )
        return (self._probability(curves[0]), self._probability(curves[1])) if of_rates else curves

    def _probability(self, rates: Floats) -> Floats:
        return -np.expm1(np.float32(-self.job.investigation_time) * rates)


def _parts(regions: Sequence[Region]) -> Iterator[tuple[tuple[str, str], list[Floats]]]:
    """Each part's criterion and name, and its GSIM weights in each region."""
    for region in regions:
        yield ("region", region.name), [other.weights * (other is region) for other in regions]
    depths = [[depth for depth in _DEPTHS if depth in region.name.lower()] for region in regions]
    if all(len(classes) == 1 for classes in depths) and len({classes[0] for classes in depths}) > 1:
        for depth in _DEPTHS:
            yield (
                ("depth", depth),
                [r.weights * (classes == [depth]) for r, classes in zip(regions, depths, strict=True)],
            )
    for by in ("family", "gmpe"):
        names = dict.fromkeys(getattr(label, by) for r in regions for label in r.labels if label.weight > 0)
        for name in names if len(names) > 1 else ():
            yield (by, name), [_only(region, by, name) for region in regions]


def _only(region: Region, by: str, name: str) -> Floats:
    weights = region.weights * [getattr(label, by) == name for label in region.labels]
    return weights / weights.sum() if weights.any() else region.weights
