"""Building and writing NRML 0.5 with lxml, which keeps all text as text."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lxml import etree

NRML = "http://openquake.org/xmlns/nrml/0.5"
GML = "http://www.opengis.net/gml"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def document() -> etree._Element:
    """An empty ``nrml`` root."""
    return etree.Element(f"{{{NRML}}}nrml", nsmap={None: NRML, "gml": GML})


def add(parent: etree._Element, tag: str, text: object = None, /, **attributes: object) -> etree._Element:
    """Append a child and return it. A tag that starts with ``gml:`` goes into the GML namespace."""
    name = f"{{{GML}}}{tag[4:]}" if tag.startswith("gml:") else f"{{{NRML}}}{tag}"
    child = etree.SubElement(parent, name, {key: _as_text(value) for key, value in attributes.items()})
    if isinstance(text, str):
        # lxml refuses what XML cannot hold, so megabytes of rates need no second search for it.
        with suppress(ValueError):
            child.text = text
            return child
    if text is not None:
        child.text = _as_text(text)
    return child


def numbers(values: Iterable[float]) -> str:
    """Numbers with spaces between them, and without the noise of binary fractions.

    >>> numbers([0.1 + 0.2, 90.0])
    '0.3 90'
    """
    floats = tuple(map(float, values))
    return (" %.12g" * len(floats) % floats)[1:]


def write(root: etree._Element, path: Path) -> None:
    """Write a document, indented, in UTF-8."""
    path.write_bytes(etree.tostring(root, xml_declaration=True, encoding="utf-8", pretty_print=True))


def _as_text(value: object) -> str:
    return numbers([value]) if isinstance(value, float) else _NOT_IN_XML.sub(" ", str(value))
