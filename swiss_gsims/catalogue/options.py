"""What a user can say about a catalogue file where the file itself does not."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from swiss_gsims.errors import InputError

DepthUnit = Literal["km", "m"]
DateOrder = Literal["dmy", "mdy"]
Scale = Literal["Mw", "ML"]
Treatment = Literal["Mw", "ML", "drop"]


@dataclass(frozen=True)
class ReadOptions:
    """How to read a catalogue. The defaults do for a file that is not ambiguous.

    Parameters
    ----------
    columns : mapping of str to str
        The file's name for a column, by our key. An empty name ignores that column.
    depth_unit : str, optional
        ``"km"`` or ``"m"``: the unit of depths and location errors. It overrules a unit that the file
        states, unless the depths bear that one out.
    date_order : str, optional
        ``"dmy"`` or ``"mdy"``: how to read 01/02/2003.
    magnitude_type : str, optional
        ``"Mw"`` or ``"ML"``: the scale of magnitudes that have no type.
    treat_magnitudes : mapping of str to str
        What to do with magnitudes of a type, such as ``{"mb": "Mw", "Md": "drop"}``.
    keep_types : tuple of str
        Event types to keep beside earthquakes. ``"all"`` keeps every one.
    encoding : str, optional
        The code page of a file that is not Unicode.
    accept_losses : bool
        Go on even if a rule drops a third of the rows, or the largest events.

    Examples
    --------
    >>> from pathlib import Path
    >>> from swiss_gsims import read_catalogue
    >>> _ = Path("events.csv").write_text("date,lon,lat,size\\n01/02/2003,7.6,47.5,4.5", "utf-8")
    >>> options = ReadOptions(columns={"magnitude": "size"}, magnitude_type="Mw", date_order="dmy")
    >>> print(read_catalogue("events.csv", options=options).time.astype("M8[D]"))
    ['2003-02-01']
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    depth_unit: DepthUnit | None = None
    date_order: DateOrder | None = None
    magnitude_type: Scale | None = None
    treat_magnitudes: Mapping[str, Treatment] = field(default_factory=dict)
    keep_types: tuple[str, ...] = ()
    encoding: str | None = None
    accept_losses: bool = False

    def __post_init__(self) -> None:
        _check("depth_unit", self.depth_unit, get_args(DepthUnit))
        _check("date_order", self.date_order, get_args(DateOrder))
        _check("magnitude_type", self.magnitude_type, get_args(Scale))
        for treatment in self.treat_magnitudes.values():
            _check("treat_magnitudes", treatment, get_args(Treatment))


def _check(option: str, value: str | None, choices: tuple[str, ...]) -> None:
    if value is not None and value not in choices:
        raise InputError(f"{option}: {value!r} is not a choice. Give {' or '.join(choices)}.")


def spelt(option: str) -> str:
    """An option as a message names it. Commands that take a catalogue as MODEL do not have the flag."""
    return f"--{option.replace('_', '-')} of `swisshaz catalogue` ({option} in a model file)"
