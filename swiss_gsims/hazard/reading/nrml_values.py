"""Elements and numbers of an NRML file, with errors that name the line."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from lxml.etree import _Element as Element
from pydantic import TypeAdapter, ValidationError

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.files.xml import local_name, read_xml

#: How far the engine lets probabilities miss a sum of one.
SUM_TOLERANCE = 1e-7

_JSON_NUMBERS = TypeAdapter(list[float])


class ElementError(Exception):
    """A fault in an element. `NrmlFile` adds the file's name."""

    def __init__(self, element: Element, problem: str, kind: type[Exception] = InputError) -> None:
        self.text, self.kind = f"line {element.sourceline}: {problem}", kind


class NrmlFile:
    """``with NrmlFile(path, "sourceModel") as element`` gives the one element inside ``nrml``."""

    def __init__(self, path: Path, content: str, root: Element | None = None) -> None:
        self.path, self.content, self.root = path, content, root

    def __enter__(self) -> Element:
        root = read_xml(self.path) if self.root is None else self.root
        if local_name(root) != "nrml" or [local_name(element) for element in root] != [self.content]:
            raise InputError(f"{self.path}: is not NRML with one {self.content}. Check the file's name.")
        return root[0]

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, ElementError):
            raise error.kind(f"{self.path}, {error.text}") from None


class Children(dict[str, Element]):
    """An element's children by name."""

    def __init__(self, parent: Element) -> None:
        super().__init__({element.tag.rpartition("}")[2]: element for element in parent})
        self.parent = parent
        if len(self) != len(parent):
            raise ElementError(parent, f"{local_name(parent)} holds an element twice. Keep one.")

    def __missing__(self, name: str) -> Element:
        raise ElementError(self.parent, f"{local_name(self.parent)} has no {name}. Add it.")


def number(element: Element, attribute: str = "", low: float = -math.inf, high: float = math.inf) -> float:
    """The finite number in an attribute, or else in the element's text."""
    text = element.get(attribute) if attribute else element.text
    try:
        value = float(text or "")
    except ValueError:
        value = math.nan
    if not (low <= value <= high and math.isfinite(value)):
        what = f"{attribute or local_name(element)} is {repr(text[:40]) if text else 'missing'}"
        raise ElementError(element, f"{what}. Give a number{_range(low, high)}.")
    return value


def numbers(element: Element, low: float = -math.inf, high: float = math.inf) -> Floats:
    """The finite numbers in the element's text: at least one."""
    try:
        values = _parsed(element.text or "")
        if low <= values.min() and values.max() <= high and math.isfinite(values.sum()):
            return values
    except ValueError:
        pass
    raise ElementError(element, f"{local_name(element)} must hold numbers{_range(low, high)}. Correct it.")


def _parsed(text: str) -> Floats:
    # A source model has millions of numbers, and most lists are JSON but for the commas, which reads sooner.
    try:
        return np.array(
            _JSON_NUMBERS.validate_json(f"[{text.strip().replace(' ', ',')}]", strict=True), float
        )
    except ValidationError:
        return np.array(text.replace(",", " ").split(), float)


def check_sum(element: Element, probabilities: Sequence[float], name: str = "") -> None:
    if abs((total := math.fsum(probabilities)) - 1) > SUM_TOLERANCE:
        raise ElementError(
            element, f"the weights in {name or local_name(element)} sum to {total:.9g}. Make that 1."
        )


def _range(low: float, high: float) -> str:
    return f" from {low:g}" * math.isfinite(low) + f" up to {high:g}" * math.isfinite(high)
