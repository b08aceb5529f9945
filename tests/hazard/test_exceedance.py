"""The compiled probabilities of exceedance, against SciPy's truncated normal distribution."""

from types import SimpleNamespace

import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.stats import truncnorm

from swiss_gsims.hazard.exceedance import exceedance_of, exceedance_probabilities


def probabilities(motion, levels, truncation):
    """(scenarios, GSIMs, IMTs, levels), with zeros where a level is not reached."""
    job = SimpleNamespace(levels=dict(zip(("PGA", "SA(1.0)"), levels, strict=True)), truncation=truncation)
    reached, columns = exceedance_probabilities(motion.astype(np.float32), exceedance_of(job))
    found = np.zeros((len(motion), *reached.shape, levels.shape[1]))
    found[:, np.arange(levels.shape[1]) < reached[..., None]] = columns
    return found


@given(seed=st.integers(0, 10**6), truncation=st.floats(0.5, 8), count=st.integers(1, 40))
@example(seed=0, truncation=99, count=33)
def test_probabilities_follow_the_truncated_normal_far_into_its_tail(seed, truncation, count):
    random = np.random.default_rng(seed)
    motion = np.stack([random.uniform(-9, 0, (20, 3, 2)), random.uniform(0.3, 1, (20, 3, 2))], axis=1)
    levels = np.sort(np.exp(random.uniform(-10, 2, (2, count))))
    epsilons = (np.log(levels) - motion[:, 0, ..., None]) / motion[:, 1, ..., None]
    expected = truncnorm.sf(epsilons, -truncation, truncation)
    found, at_the_cut = probabilities(motion, levels, truncation), truncnorm.sf(min(truncation, 7), -99, 99)
    np.testing.assert_allclose(found, expected, rtol=1e-4, atol=1e-4 * at_the_cut)
    assert not found[epsilons > truncation + 1e-4].any()
    assert (found[epsilons < -truncation - 1e-4] == 1).all()


def test_without_scatter_the_median_decides():
    motion, levels = np.array([[[[-2, -2]], [[0, 0.6]]]]), np.exp([[-2.001, -1.999]] * 2)
    assert probabilities(motion, levels, truncation=0).tolist() == [[[[1, 0], [1, 0]]]]
