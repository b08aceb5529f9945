"""The events of a QuakeML 1.2 document, each with one origin and one magnitude."""

from lxml import etree

from swiss_gsims.catalogue.event_types import REJECTED, is_rejected
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.readers.listing import CHOSEN_MAGNITUDE, Listing, best_magnitude
from swiss_gsims.errors import InputError
from swiss_gsims.files.xml import local_name

_FIELDS = {
    "time": ("origin", "time/value"),
    "longitude": ("origin", "longitude/value"),
    "latitude": ("origin", "latitude/value"),
    "depth [m]": ("origin", "depth/value"),
    "depth_error [m]": ("origin", "depth/uncertainty"),
    "horizontal_error [m]": ("origin", "originUncertainty/horizontalUncertainty"),
    "agency": ("origin", "creationInfo/agencyID"),
    "magnitude": ("magnitude", "mag/value"),
    "magnitude_error": ("magnitude", "mag/uncertainty"),
    "magnitude_type": ("magnitude", "type"),
    "event_type": ("event", "type"),
    "place": ("event", "description/text"),
}
HEADER = "id", *_FIELDS

CHOSEN_ORIGIN = "origin, so the last of the best reviewed ones is taken"
_NO_PLACE = ("local time", "felt report", "tectonic summary")
_REVIEW = {"confirmed": 1, "reviewed": 2, "final": 3}


def read_quakeml(root: etree._Element, origin: str, options: ReadOptions) -> Listing:
    """The events, by their preferred origins and magnitudes. One whose origin is rejected gets that type."""
    listing, choices = Listing(HEADER), []
    for event in quakeml_events(root, origin):
        row, chosen = event_row(event, options)
        listing.rows.append((event.sourceline, row))
        choices += chosen
    for choice in (CHOSEN_ORIGIN, CHOSEN_MAGNITUDE):
        listing.note_choices(choices.count(choice), choice)
    return listing


def quakeml_events(root: etree._Element, origin: str) -> list[etree._Element]:
    """The ``event`` elements of a document."""
    if local_name(root) not in ("quakeml", "eventParameters"):
        raise InputError(f"{origin}: is XML of <{local_name(root)}>, not QuakeML. Export events as QuakeML.")
    return list(root.iter("{*}event"))


def event_row(event: etree._Element, options: ReadOptions) -> tuple[list[str], list[str]]:
    """An event's values in the order of `HEADER`, and what had to be chosen for want of a preferred one."""
    chosen = []
    origins = event.findall("{*}origin")
    origin = _preferred(event, "preferredOriginID", origins)
    if origin is None:
        origin = max(reversed(origins), key=_trust, default=etree.Element("origin"))
        chosen += [CHOSEN_ORIGIN] * (len(origins) > 1)
    magnitudes = [
        magnitude
        for magnitude in event.findall("{*}magnitude")
        if _text(magnitude, "mag/value") and not _is_rejected(magnitude)
    ]
    magnitude = _preferred(event, "preferredMagnitudeID", magnitudes)
    if magnitude is None and magnitudes:
        types = [_text(candidate, "type") for candidate in magnitudes]
        by_locator = [_text(candidate, "originID") == origin.get("publicID") for candidate in magnitudes]
        magnitude = magnitudes[best_magnitude(types, by_locator, options)]
        chosen += [CHOSEN_MAGNITUDE] * (len(magnitudes) > 1)
    parts = {"event": event, "origin": origin, "magnitude": magnitude}
    values = {name: _text(parts[part], path) for name, (part, path) in _FIELDS.items()}
    names = [part for part in event.findall("{*}description") if _text(part, "type") not in _NO_PLACE]
    values["place"] = _text(names[0], "text") if names else ""
    if _is_rejected(origin):
        values["event_type"] = REJECTED
    return [event.get("publicID", ""), *values.values()], chosen


def _preferred(event: etree._Element, tag: str, candidates: list[etree._Element]) -> etree._Element | None:
    wanted = _text(event, tag)
    return next((one for one in candidates if wanted and one.get("publicID", "").strip() == wanted), None)


def _trust(origin: etree._Element) -> tuple[bool, bool, int, bool]:
    return (
        not _is_rejected(origin),
        bool(_text(origin, "latitude/value")),
        _REVIEW.get(_text(origin, "evaluationStatus"), 0),
        _text(origin, "evaluationMode") == "manual",
    )


def _is_rejected(element: etree._Element) -> bool:
    return is_rejected(_text(element, "evaluationStatus"))


def _text(element: etree._Element | None, path: str) -> str:
    """The text at a path in any namespace."""
    return "" if element is None else str(element.findtext("{*}" + path.replace("/", "/{*}"), "")).strip()
