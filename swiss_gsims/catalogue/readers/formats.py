"""Each format of catalogue file as one kind of table."""

from pathlib import Path

from swiss_gsims.catalogue.columns.names import COLUMNS
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.readers.fixed_order import read_fixed_order
from swiss_gsims.catalogue.readers.isc import is_isc_csv, is_isf, read_isc_csv, read_isf
from swiss_gsims.catalogue.readers.json_events import is_json, read_json
from swiss_gsims.catalogue.readers.listing import Listing
from swiss_gsims.catalogue.readers.ndk import is_ndk, read_ndk
from swiss_gsims.catalogue.readers.quakeml import read_quakeml
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.other_formats import is_xml
from swiss_gsims.files.tabular.reading import Layout
from swiss_gsims.files.tabular.rows import is_workbook
from swiss_gsims.files.tabular.table import Table
from swiss_gsims.files.text import read_bytes
from swiss_gsims.files.xml import decode_document, parse_decoded_xml

#: The characters within which a format shows itself.
_START = 100_000


def read_event_table(path: Path, options: ReadOptions) -> tuple[Table, list[str]]:
    """All columns of a catalogue file by position, and notes on its format, which the content tells."""
    content, origin = read_bytes(path), str(path)
    layout = Layout(COLUMNS, options.columns, by_position=True)
    if is_workbook(content):
        return layout.parse(content, origin), []
    text = decode_document(content, origin, options.encoding)
    listing = _read_special_format(text, origin, options) or read_fixed_order(text, origin, layout)
    if listing is None:
        return layout.from_text(text, origin), []
    if not listing.rows:
        raise InputError(f"{origin}: has no event. Widen the query that made it.")
    row_word = "event" if is_json(text) else "line"
    return layout.from_rows(list(listing.header), listing.rows, origin, row_word), listing.notes


def _read_special_format(text: str, origin: str, options: ReadOptions) -> Listing | None:
    start = text[:_START]
    if is_isc_csv(start):
        return read_isc_csv(text, origin, options)
    if is_isf(start):
        return read_isf(text, origin, options)
    if is_xml(start):
        return read_quakeml(parse_decoded_xml(text, origin), origin, options)
    if is_json(start):
        return read_json(text, origin)
    return read_ndk(text, origin) if is_ndk(start) else None
