"""Merging the sources of all source models into sets, so that each place is visited once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.hazard.job import SourceSet
from swiss_gsims.hazard.reading.point_sources import Batch, Style

#: For a region, the function from magnitudes to the job's maximum distance.
Reach = Callable[[str], Callable[[Floats], Floats]]


def merge_sources(models: Sequence[Sequence[Batch]], reach: Reach) -> dict[str, list[SourceSet]]:
    """Source sets by tectonic region. Magnitudes that reach no distance, or have no rate, are left out."""
    alike = defaultdict(list)
    for model, batches in enumerate(models):
        for batch in batches:
            alike[batch.style, _lattice(batch.magnitudes)].append((model, batch))
    by_region: dict[str, list[SourceSet]] = defaultdict(list)
    for (style, _), members in alike.items():
        by_region[style.region] += _sets(style, members, len(models), reach(style.region))
    return by_region


def _lattice(magnitudes: tuple[float, ...]) -> Hashable:
    """Equal for distributions whose bins line up, whatever their ends."""
    thousandths = [round(1000 * magnitude) for magnitude in magnitudes]
    steps = set(np.diff(thousandths).tolist())
    return (step, thousandths[0] % step) if len(steps) == 1 and (step := steps.pop()) > 0 else magnitudes


def _distinct_rows(rows: NDArray[Any]) -> tuple[NDArray[Any], Ints]:
    """What ``numpy.unique`` gives along the first axis with its inverse, several times sooner."""
    order = np.lexsort(rows.T[::-1])
    is_new = np.append(True, (rows[order[1:]] != rows[order[:-1]]).any(axis=1))
    inverse = np.empty(len(rows), int)
    inverse[order] = is_new.cumsum() - 1
    return rows[order[is_new]], inverse


def _sets(
    style: Style, members: list[tuple[int, Batch]], models: int, reach: Callable[[Floats], Floats]
) -> Iterator[SourceSet]:
    magnitudes = np.unique(np.concatenate([batch.magnitudes for _, batch in members]))
    places, rows = _distinct_rows(np.concatenate([batch.places for _, batch in members]))
    rates = np.zeros((len(places), len(magnitudes), models), np.float32)
    for model, batch in members:
        of_batch, rows = rows[: len(batch.rates)], rows[len(batch.rates) :]
        np.add.at(
            rates[..., model], (of_batch[:, None], magnitudes.searchsorted(batch.magnitudes)), batch.rates
        )
    rates[:, reach(magnitudes) <= 0] = 0
    # Neighbours may be pooled later, which is sound only if they belong to the same source models.
    memberships, group = _distinct_rows(np.asarray(rates.any(axis=1)))
    relation, planes = style.scaling.relation, np.array(style.planes)
    for index in np.flatnonzero(memberships.any(axis=1)):
        set_rates = rates[group == index]
        active = set_rates.any(axis=(0, 2))
        areas = [relation.get_median_area(magnitudes[active], rake) for rake in planes[:, 3]]
        lon, lat, lower_depth = np.ascontiguousarray(places[group == index].T)
        yield SourceSet(
            lon=lon,
            lat=lat,
            lower_depth=lower_depth,
            rates=np.ascontiguousarray(set_rates[:, active]),
            magnitudes=magnitudes[active],
            reach=reach(magnitudes[active]).astype(float),
            areas=np.array(
                np.broadcast_to(np.transpose(areas), (active.sum(), len(planes))), float, order="C"
            ),
            planes=planes,
            depths=np.array(style.depths),
            aspect_ratio=style.aspect_ratio,
            upper_depth=style.upper_depth,
        )
