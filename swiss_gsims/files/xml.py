"""Reading XML without following entities or outside references."""

from pathlib import Path

from lxml import etree

from swiss_gsims.errors import InputError
from swiss_gsims.files.guard import note_input


def read_xml(path: Path) -> etree._Element:
    """The root element of an XML file, without comments."""
    note_input(path)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    return parse_xml(content, str(path))


def parse_xml(content: bytes, origin: str) -> etree._Element:
    """The root element of ``content``; ``origin`` names it in errors."""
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
    if root.getroottree().docinfo.doctype:
        raise InputError(
            f"{origin}: has a DOCTYPE, which can pull in entities and other files. "
            "Remove it and write the values out."
        )
    return root


def local_name(element: etree._Element) -> str:
    """An element's tag without its namespace."""
    return str(element.tag).rpartition("}")[2]
