"""The events of a QuakeML 1.2 document, each with its preferred origin and magnitude."""

from collections.abc import Iterator

from lxml import etree

from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.rows import Row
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

_IN_ANY_NAMESPACE = [(part, "{*}" + path.replace("/", "/{*}")) for part, path in _FIELDS.values()]


def quakeml_rows(root: etree._Element, origin: str) -> Iterator[Row]:
    """For each event, its line and its values in the order of `HEADER`."""
    if local_name(root) not in ("quakeml", "eventParameters"):
        raise InputError(f"{origin}: is XML of <{local_name(root)}>, not QuakeML. Export events as QuakeML.")
    for event in root.iter("{*}event"):
        parts = {name: _preferred(event, name, origin) for name in ("origin", "magnitude")} | {"event": event}
        values = [parts[part].findtext(path, "") for part, path in _IN_ANY_NAMESPACE]
        yield event.sourceline, [event.get("publicID", ""), *values]


def _preferred(event: etree._Element, name: str, origin: str) -> etree._Element:
    """The event's preferred origin or magnitude; an empty one if it has none."""
    candidates = event.findall("{*}" + name)
    if len(candidates) <= 1:
        return candidates[0] if candidates else etree.Element(name)
    tag = f"preferred{name.title()}ID"
    wanted = event.findtext("{*}" + tag, "").strip()
    for candidate in candidates:
        if wanted and candidate.get("publicID", "").strip() == wanted:
            return candidate
    raise InputError(
        f"{origin}, line {event.sourceline}: the event has {len(candidates)} of <{name}>, and no <{tag}> "
        f"that names one of them. Add it, or export only the preferred {name}s."
    )
