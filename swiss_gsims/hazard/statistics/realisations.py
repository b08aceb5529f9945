"""Listing the paths through a logic tree that is small enough for it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swiss_gsims.arrays import Floats, Ints

MAX_ENUMERATED = 10_000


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
