"""The stress tensor from focal mechanisms (Michael 1984, 1987), after Wiemer et al. (2016), section 4.4.

Vectors are north, east, down; angles are in degrees and follow Aki and Richards; tension is positive.
"""

from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.seismicity.rate_model import NodalPlane

#: SUIhaz2015 inverts no fewer.
MIN_MECHANISMS = 8

#: The five independent tensors without trace.
_BASIS = np.array(
    [
        [[1, 0, 0], [0, 0, 0], [0, 0, -1]],
        [[0, 0, 0], [0, 1, 0], [0, 0, -1]],
        [[0, 1, 0], [1, 0, 0], [0, 0, 0]],
        [[0, 0, 1], [0, 0, 0], [1, 0, 0]],
        [[0, 0, 0], [0, 0, 1], [0, 1, 0]],
    ],
    float,
)


@dataclass(frozen=True, eq=False)
class Stress:
    """The principal stresses, from the most to the least compressive."""

    axes: Floats  #: (3, 3) one unit vector a row, pointing down
    ratio: float  #: (σ1 - σ2) / (σ1 - σ3)
    cones: Floats  #: (3,) the angle about each axis that holds 95 % of the bootstrap's axes

    @property
    def trend_and_plunge(self) -> Floats:
        """(3, 2)"""
        north, east, down = self.axes.T
        return np.degrees([np.arctan2(east, north) % (2 * np.pi), np.arcsin(np.minimum(down, 1))]).T

    def optimal_planes(self) -> list[tuple[float, float]]:
        """Strike and dip of the two planes of greatest shear, as in SUIhaz2015's Table 1, by strike."""
        normals = (self.axes[0] + np.array([[1], [-1]]) * self.axes[2]) / np.sqrt(2)
        north, east, down = (normals * np.where(normals[:, 2:] > 0, -1, 1)).T
        strike, dip = np.degrees([np.arctan2(-north, east), np.arccos(np.minimum(-down, 1))]).round()
        return sorted(zip((strike % 360).tolist(), np.maximum(dip, 1).tolist(), strict=True))


def normal_and_slip(strike: Floats, dip: Floats, rake: Floats) -> tuple[Floats, Floats]:
    """Unit vectors (mechanisms, 3): the normal into the hanging wall, and that wall's motion."""
    phi, delta, lam = np.radians([strike, dip, rake])
    normal = np.column_stack([-np.sin(delta) * np.sin(phi), np.sin(delta) * np.cos(phi), -np.cos(delta)])
    along = np.column_stack([np.cos(phi), np.sin(phi), np.zeros_like(phi)])
    return normal, np.cos(lam)[:, None] * along + np.sin(lam)[:, None] * np.cross(normal, along)


def invert_stress(
    strike: Floats, dip: Floats, rake: Floats, rng: np.random.Generator, samples: int = 1000
) -> Stress:
    """The uniform stress whose shear traction best matches the slip of every mechanism.

    Which nodal plane slipped is unknown: the estimate uses both, and each bootstrap sample draws either.
    """
    normal, slip = normal_and_slip(strike, dip, rake)
    normal, slip = np.vstack([normal, slip]), np.vstack([slip, normal])
    traction = np.einsum("kij,nj->nik", _BASIS, normal)
    shear = traction - normal[:, :, None] * np.einsum("ni,nik->nk", normal, traction)[:, None, :]

    def solve(planes: np.ndarray) -> tuple[Floats, Floats]:
        parts = np.linalg.lstsq(shear[planes].reshape(-1, 5), slip[planes].ravel())[0]
        values, vectors = np.linalg.eigh(np.tensordot(parts, _BASIS, axes=1))
        return values, vectors.T * np.where(vectors[2] < 0, -1, 1)[:, None]

    values, axes = solve(np.arange(len(normal)))
    drawn = np.array([solve(rng.integers(len(normal), size=len(strike)))[1] for _ in range(samples)])
    angles = np.degrees(np.arccos(np.minimum(np.abs((drawn * axes).sum(axis=2)), 1)))
    ratio = (values[1] - values[0]) / max(values[2] - values[0], 1e-12)
    return Stress(axes, float(ratio), np.percentile(angles, 95, axis=0))


def faulting_style(
    stress: Stress, strike: Floats, dip: Floats, rake: Floats, first_share: float = 0.5
) -> tuple[NodalPlane, ...]:
    """Both optimal planes with each style of faulting, as often as the mechanisms show it.

    A mechanism is strike-slip, thrust or normal if its B, T or P axis is the steepest.
    """
    normal, slip = normal_and_slip(strike, dip, rake)
    axes = np.array([np.cross(normal, slip), (normal + slip) / np.sqrt(2), (normal - slip) / np.sqrt(2)])
    styles = np.bincount(np.abs(axes[:, :, 2]).argmax(axis=0), minlength=3) / len(strike)
    return tuple(
        NodalPlane(float(share * style), *plane, style_rake)
        for plane, share in zip(stress.optimal_planes(), (first_share, 1 - first_share), strict=True)
        for style, style_rake in zip(styles, (0.0, 90.0, -90.0), strict=True)
        if share * style > 0
    )
