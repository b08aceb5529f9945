"""Telling a user what a file is, when it was given as a table and is none."""

import re

from swiss_gsims.errors import InputError

_EXPORT = "Export the data as CSV, with a header row"
_TAG = r"[\w:.-]+"
_HTML = r"(?is)\s*(<!--.*?-->\s*)?<(!doctype html|html|head|body)\b"
_XML = rf"\s*<(\?xml|!--|!DOCTYPE|{_TAG}(\s+{_TAG}\s*=|>\s*<|>\s*\n|\s*/>))"
_START = 4096

#: How a file starts, and what it is then.
_SIGNATURES = {
    _HTML: "a web page, not a table. Download the data file itself",
    _XML: f"XML, not a table. {_EXPORT}",
    r'\s*(\{\s*["}]|\[\s*[\[{])': f"JSON, not a table. {_EXPORT}",
    r"version \S+git-lfs": "a Git LFS pointer, not the file that it stands for. Download that file",
    # Year, month, day, hour and minute in fixed columns, then the seconds and the distance class.
    r"\s*\d{4} [ \d]\d[ \d]\d.[ \d]{4} [ \d.]{4}.?[LRD].*\n": "in SEISAN's Nordic format, not a table. "
    "Convert it to QuakeML, for example with ObsPy",
    r"\s*(BEGIN |DATA_TYPE BULLETIN )GSE2": "a GSE2 bulletin, not a table. Ask for it as ISF or QuakeML",
}


def is_xml(text: str) -> bool:
    """Whether text starts as XML does, and is no web page."""
    return bool(re.match(_XML, text[:_START])) and not re.match(_HTML, text[:_START])


def refuse_other_format(text: str, origin: str) -> None:
    """Refuse text that is in a known format other than delimited text."""
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, text[:_START]):
            raise InputError(f"{origin}: is {kind}.")
