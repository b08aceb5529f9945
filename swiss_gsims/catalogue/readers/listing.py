"""What the reader of a format hands over, and the choice that bulletins with several magnitudes need."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from swiss_gsims.catalogue.magnitudes import scale_of, treatment_of
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.files.tabular.rows import Row


@dataclass
class Listing:
    """One row of text for each event, under names that `COLUMNS` knows. ``notes`` go into the summary."""

    header: Sequence[str]
    rows: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def note_choices(self, count: int, what: str) -> None:
        """Say for how many events the reader had to choose."""
        if count:
            self.notes.append(f"{count:,} of {len(self.rows):,} events name no preferred {what}")


CHOSEN_MAGNITUDE = "magnitude, so the best convertible one is taken"


def best_magnitude(types: Sequence[str], by_locator: Sequence[bool], options: ReadOptions) -> int:
    """The index of an Mw, else of an ML, else of a type that the user has a conversion for.

    Among equals, that of the agency which located the event wins, and then the first.

    >>> best_magnitude(["mb", "ML", "Mw", "MW"], [True, True, False, False], ReadOptions())
    2
    """

    def rank(index: int) -> tuple[bool, bool, bool, bool, bool]:
        treatment = treatment_of(types[index], options)
        return (
            treatment == "drop",
            not treatment,
            not scale_of(types[index]),
            treatment != "Mw",
            not by_locator[index],
        )

    return min(range(len(types)), key=rank)
