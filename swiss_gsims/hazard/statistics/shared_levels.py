"""Realisations in which the tectonic regions choose some levels of the GSIM tree together.

A region chooses its branch level by level: the family, the model, its variant and its sigma. At each level a
random number from 0 to 1 picks among the options by their weights. A shared level has one number for all
regions. So every region keeps its own weights, and regions with the same options choose the same one.
"""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from scipy.stats import qmc

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.gsim.adjustments.vs_kappa import LEVELS as VS_KAPPA_LEVELS
from swiss_gsims.hazard.job import Job, Realisations, Region
from swiss_gsims.jobs.settings import GSIM_LEVELS

#: Choices of GSIMs. Each is combined with every source model.
SAMPLES = 2**12
_CALIBRATION_ROUNDS = 20


def correlated_realisations(job: Job, shared: Collection[str]) -> Realisations:
    """A Sobol sample of the regions' choices, reweighted so that every branch has its true weight."""
    numbers = qmc.Sobol(len(GSIM_LEVELS) * len(job.regions), seed=job.seed).random(SAMPLES)
    numbers = numbers.reshape(SAMPLES, len(job.regions), len(GSIM_LEVELS))
    for level, name in enumerate(GSIM_LEVELS):
        if name in shared:
            numbers[:, :, level] = numbers[:, :1, level]
    drawn = [_draw(region, numbers[:, index]) for index, region in enumerate(job.regions)]
    gsims, counts = np.unique(np.column_stack(drawn), axis=0, return_counts=True)
    weights = counts / SAMPLES
    for _ in range(_CALIBRATION_ROUNDS):
        for region, chosen in zip(job.regions, gsims.T, strict=True):
            weights *= region.weights[chosen] / np.bincount(chosen, weights)[chosen]
    models = np.repeat(np.arange(len(job.source_weights)), len(gsims))
    choices = np.column_stack([models, np.tile(gsims, (len(job.source_weights), 1))])
    return Realisations(choices, np.outer(job.source_weights, weights / weights.sum()).ravel(), sampled=True)


def _draw(region: Region, numbers: Floats) -> Ints:
    """The branch that each row of (samples, levels) numbers picks."""
    options = [
        _options(gsim, label.family, label.gmpe, label.gsim)
        for gsim, label in zip(region.gsims, region.labels, strict=True)
    ]
    chosen = np.empty(len(numbers), int)

    def choose(level: int, branches: Sequence[int], samples: Ints) -> None:
        if level == len(GSIM_LEVELS):
            chosen[samples] = branches[0]
            return
        names = sorted({options[branch][level] for branch in branches})
        groups = [[branch for branch in branches if options[branch][level] == name] for name in names]
        ends = np.cumsum([region.weights[group].sum() for group in groups])
        picked = np.searchsorted(ends / ends[-1], numbers[samples, level], side="right")
        for index, group in enumerate(groups):
            choose(level + 1, group, samples[picked == index])

    choose(0, np.flatnonzero(region.weights).tolist(), np.arange(len(numbers)))
    return chosen


def _options(gsim: Any, family: str, model: str, text: str) -> tuple[Any, ...]:
    """A branch's option at each level. Variants sort from weak to strong; the last option tells all apart."""
    vs_kappa = getattr(gsim, "vs_kappa", None)
    variant = VS_KAPPA_LEVELS.index(vs_kappa) if vs_kappa in VS_KAPPA_LEVELS else getattr(gsim, "stress", 0)
    if not type(gsim).__module__.startswith("swiss_gsims."):
        return family, model, (0, text), ("", text)
    return family, model, (variant, ""), (str(getattr(gsim, "sigma", "")), text)
