"""The paths through a logic tree that its quantiles are taken over: all of them, or a calibrated sample."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.stats import qmc

from swiss_gsims.arrays import Floats, Ints

MAX_ENUMERATED = 10_000
SAMPLES = 2**14

#: Source models and GSIMs are drawn by these powers of their weights, so that the light ones are met too.
_SOURCE_POWER, _GSIM_POWER = 0.5, 0.9
_CALIBRATION_ROUNDS = 12


class Paths(NamedTuple):
    choices: Ints  #: (paths, branch sets): the source model, then a GSIM for each region
    weights: Floats


def count_paths(weights: Sequence[Floats]) -> int:
    return math.prod(map(len, weights))


def all_paths(weights: Sequence[Floats]) -> Paths:
    """Every path, from the lightest to the heaviest: the order in which the engine puts equal values.

    >>> all_paths([np.array([1.0]), np.array([0.7, 0.3])]).choices.tolist()
    [[0, 1], [0, 0]]
    """
    choices = np.indices([len(branch_weights) for branch_weights in weights]).reshape(len(weights), -1).T
    products = np.prod(
        [branch_weights[choice] for branch_weights, choice in zip(weights, choices.T, strict=True)], axis=0
    )
    order = np.argsort(products, kind="stable")
    return Paths(choices[order], products[order])


def sampled_paths(weights: Sequence[Floats], strengths: Sequence[Floats], seed: int) -> Paths:
    """A scrambled Sobol sample, reweighted so that each pair of source model and GSIM has its true weight.

    Branches are laid out by their ``strengths``, a rough guess at their hazard: the smoother the hazard is
    along each axis, the better such a sample covers it. The reweighting (iterative proportional fitting)
    makes the quantiles exact where one region holds all the hazard.
    """
    points = qmc.Sobol(len(weights), seed=seed).random(SAMPLES)
    choices, path_weights = np.empty(points.shape, int), np.ones(SAMPLES)
    for axis, (branch_weights, strength) in enumerate(zip(weights, strengths, strict=True)):
        order, power = np.argsort(strength, kind="stable"), _GSIM_POWER if axis else _SOURCE_POWER
        cumulative = np.cumsum(branch_weights[order] ** power)
        choices[:, axis] = order[np.searchsorted(cumulative / cumulative[-1], points[:, axis], side="right")]
        path_weights *= branch_weights[choices[:, axis]] ** (1 - power)
    for _ in range(_CALIBRATION_ROUNDS):
        for axis in range(1, len(weights)):
            pair = choices[:, 0] * len(weights[axis]) + choices[:, axis]
            wanted = np.outer(weights[0], weights[axis]).ravel()
            path_weights *= wanted[pair] / np.bincount(pair, path_weights)[pair]
    return Paths(choices, path_weights / path_weights.sum())
