"""Dropping rows of a file: each is counted, and a loss that would change the hazard stops the reading."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from swiss_gsims.arrays import Bools
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.options import ReadOptions, spelt
from swiss_gsims.errors import InputError, InputWarning

#: A loss is large from this share of the rows, if it is also this many.
LARGE_SHARE, LARGE_COUNT = 1 / 3, 5
#: It takes the largest events if it takes the very largest, or half of this many.
LARGEST = 10


@dataclass(frozen=True, eq=False)
class Rule:
    """Rows to drop, by reason.

    ``mend`` says how to keep them. A loss is heavy above a ``share`` of the rows, or if it takes the largest
    events from the magnitude ``matters_from`` up. If the user ``asked`` for it, it only draws a warning.
    """

    reasons: dict[str, Bools]
    mend: str = ""
    share: float = LARGE_SHARE
    matters_from: float = -np.inf
    asked: bool = False


def drop_rows(events: Catalogue, rules: Sequence[Rule], options: ReadOptions) -> Catalogue:
    """The events of one file that no rule drops. A row counts under the first reason that holds for it."""
    (tally,) = events.tallies
    keep = np.ones(len(events), dtype=bool)
    losses = []
    for rule in rules:
        before, counts = keep.copy(), {}
        for reason, holds in rule.reasons.items():
            counts[reason] = int(np.sum(keep & holds))
            keep &= ~holds
        tally = tally.dropping(counts)
        losses.append((rule, before & ~keep, [reason for reason, count in counts.items() if count]))
    for rule, lost, reasons in losses:
        if (loss := _heavy_loss(events, rule, lost, keep)) and not options.accept_losses:
            message = f"{tally.origin}: {loss} dropped ({'; '.join(reasons[:5])})."
            if not rule.asked:
                raise InputError(
                    f"{message} {rule.mend}. To go on without them, give {spelt('accept_losses')}."
                )
            warnings.warn(message, InputWarning, stacklevel=2)
    return replace(events.select(keep), tallies=(tally,))


def _heavy_loss(events: Catalogue, rule: Rule, lost: Bools, kept: Bools) -> str:
    """What is lost, in words; empty if it is little."""
    rows, verb = events.tallies[0].rows, "are" if rule.asked else "would be"
    if lost.sum() >= LARGE_COUNT and lost.sum() > rule.share * rows:
        return f"{lost.sum():,} of {rows:,} rows {verb}"
    if not kept.any():
        return ""
    size = np.nan_to_num(events.magnitude, nan=-np.inf)
    sizes_lost, sizes_kept = np.sort(size[lost & (size > rule.matters_from)]), np.sort(size[kept])
    if len(sizes_lost) and sizes_lost[-1] > sizes_kept[-1]:
        written = events.original_magnitude[lost][size[lost].argmax()]
        return f"the largest event, of magnitude {written:g}, is among the rows that {verb}"
    half = LARGEST // 2
    if min(len(sizes_lost), len(sizes_kept) - 1) >= half and sizes_lost[-half] > sizes_kept[-half - 1]:
        return f"at least {half} of the {LARGEST} largest events {verb}"
    return ""
