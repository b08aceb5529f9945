"""Reading XML without following entities or outside references."""

import re
from pathlib import Path

from lxml import etree

from swiss_gsims.errors import InputError
from swiss_gsims.files.guard import note_input
from swiss_gsims.files.text import decode

_DECLARATION = re.compile(r"<\?xml[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)


def read_xml(path: Path) -> etree._Element:
    """The root element of an XML file, without comments."""
    note_input(path)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    return parse_xml(content, str(path))


def parse_xml(content: bytes, origin: str, *, allow_doctype: bool = False) -> etree._Element:
    """The root element of ``content``; ``origin`` names it in errors.

    ``allow_doctype`` is for formats that carry one by custom. It is never loaded, and entities stay refused.
    """
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"{origin}, line {error.lineno or 1}: not well-formed XML ({error.msg}). "
            "Check that the file is whole and is XML."
        ) from None
    info = root.getroottree().docinfo
    declares = info.internalDTD is not None and info.internalDTD.entities()
    refers = any("UNDECLARED_ENTITY" in entry.type_name for entry in parser.error_log)
    if info.doctype and (declares or refers or not allow_doctype):
        raise InputError(
            f"{origin}: has a DOCTYPE, which can pull in entities and other files. "
            "Remove it and write the values out."
        )
    return root


def decode_document(content: bytes, origin: str, encoding: str | None = None) -> str:
    """The text of a file that may be XML, and may then declare its code page."""
    declared = _DECLARED_ENCODING.match(content)
    return decode(content, origin, encoding or (declared[1].decode() if declared else None))


def parse_decoded_xml(text: str, origin: str) -> etree._Element:
    """The root element of decoded text. It may declare an encoding that it no longer has."""
    return parse_xml(_DECLARATION.sub("", text, count=1).encode(), origin)


def local_name(element: etree._Element) -> str:
    """An element's tag without its namespace."""
    return str(element.tag).rpartition("}")[2]
