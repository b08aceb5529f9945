"""A client of the FDSN event web service (fdsnws-event 1.2)."""

import math
import re
import time
from dataclasses import dataclass
from datetime import datetime, timedelta
from http import HTTPStatus
from urllib.parse import urlsplit

import requests

from swiss_gsims.catalogue.readers.quakeml import HEADER, quakeml_rows
from swiss_gsims.errors import InputError
from swiss_gsims.files.tabular.reading import MAX_ROWS
from swiss_gsims.files.text import MAX_BYTES, tidy
from swiss_gsims.files.xml import parse_xml
from swiss_gsims.progress import Progress, silent

PAGE_SIZE = 5000
ATTEMPTS = 4
PAUSE_SECONDS = 2.0

_SECOND = timedelta(seconds=1)
_BUSY = 429, 500, 502, 503, 504
_TIME = HEADER.index("time")


@dataclass(frozen=True)
class EventQuery:
    """Events from ``start`` to ``end`` (UTC), perhaps only in a box (west, south, east, north)."""

    start: datetime
    end: datetime
    box: tuple[float, ...] | None = None
    min_magnitude: float | None = None

    def __post_init__(self) -> None:
        if self.end <= self.start:
            raise InputError(f"--end: {self.end} is not after --start, {self.start}. Exchange them.")
        if self.box is not None and not (
            len(self.box) == 4
            and -180 <= self.box[0] < self.box[2] <= 180
            and -90 <= self.box[1] < self.box[3] <= 90
        ):
            raise InputError("--box: give west,south,east,north in degrees, such as 5.5,45.5,11,48.3.")
        if self.min_magnitude is not None and not math.isfinite(self.min_magnitude):
            raise InputError("--min-magnitude: is not a finite number. Give one, such as 2.5.")

    def parameters(self, start: datetime, end: datetime) -> dict[str, str | float]:
        """The request for a part of the period."""
        sides = "minlongitude", "minlatitude", "maxlongitude", "maxlatitude"
        asked: dict[str, str | float] = {"starttime": start.isoformat(), "endtime": end.isoformat()}
        asked |= dict(zip(sides, self.box or (), strict=False))
        return asked if self.min_magnitude is None else asked | {"minmagnitude": self.min_magnitude}


class _TooMuchError(Exception):
    """The service refuses a request of this size."""


class _NoAnswerError(Exception):
    """The service gave no whole answer, but may next time."""


def query_events(
    service: str, query: EventQuery, *, timeout: float = 120.0, progress: Progress = silent
) -> list[list[str]]:
    """The events as rows of `quakeml.HEADER`, oldest first.

    Pages go back in time, each ending where the last began, until one brings nothing new. Unlike offsets,
    that works on services without ``offset`` or with a page size of their own. A request that is too large
    or gets no answer is repeated for half the period and half the page.
    """
    url = _query_url(service)
    events: dict[str, tuple[datetime, list[str]]] = {}
    end, span, limit, failures = query.end, query.end - query.start, PAGE_SIZE, 0
    while True:
        progress("Querying events", 1 - (end - query.start) / (query.end - query.start), 1)
        start = end - min(span, end - query.start)
        try:
            page = _page(url, query.parameters(start, end) | {"orderby": "time"}, limit, timeout)
        except (_TooMuchError, _NoAnswerError) as trouble:
            failures += isinstance(trouble, _NoAnswerError)
            if failures == ATTEMPTS or end - start <= _SECOND:
                mend = "Try again later, with a longer --timeout or a smaller query"
                raise InputError(f"{url}: {trouble}. {mend}.") from None
            time.sleep(PAUSE_SECONDS * failures)
            span, limit = (end - start) / 2, max(limit // 2, min(PAGE_SIZE, 100))
            continue
        failures, before = 0, len(events)
        events |= {row[0] or str(row): (moment, row) for moment, row in page}
        if len(events) > MAX_ROWS:
            raise InputError(f"{url}: has more than {MAX_ROWS:,} such events. Narrow the query.")
        if len(events) > before:
            # A second more, because the service may hold finer times than it sends.
            end = max(min(end, min(moment for moment, _ in page) + _SECOND), start + timedelta.resolution)
        elif len(page) == limit:
            raise InputError(f"{url}: sends the same page again and again. Query a shorter period.")
        elif start > query.start:
            end, span = start, span * 2
        else:
            return [row for _, row in sorted(events.values())]


def _query_url(service: str) -> str:
    """The query method of a service that is given by its host, its folder or that method."""
    try:
        parts = urlsplit(service)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.query:
        raise InputError(
            f"--fdsn: {service!r} is not a service's address. Give https://HOST/fdsnws/event/1/."
        )
    path = parts.path.rstrip("/").removesuffix("/query") or "/fdsnws/event/1"
    return parts._replace(path=path + "/query").geturl()


def _page(
    url: str, parameters: dict[str, str | float], limit: int, timeout: float
) -> list[tuple[datetime, list[str]]]:
    """The latest events of a period, with their times."""
    status, content = _get(url, parameters | {"limit": limit}, timeout)
    if status == HTTPStatus.BAD_REQUEST and b"limit" in content.lower():
        status, content = _get(url, parameters, timeout)  # a service need not know "limit"
    if status == HTTPStatus.NO_CONTENT:
        return []
    if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
        raise _TooMuchError("refuses even the smallest request as too large (HTTP 413)")
    if status in _BUSY:
        raise _NoAnswerError(f"is busy or broken (HTTP {status})")
    if status != HTTPStatus.OK:
        reason = tidy(re.sub(r"<[^>]*>", " ", content[:300].decode("utf-8", "replace")))
        raise InputError(f"{url}: answers HTTP {status} ({reason}). Check the address and the query.")
    try:
        root = parse_xml(content, url)
    except InputError:
        raise InputError(f"{url}: does not answer with whole QuakeML. Check the address.") from None
    rows = [row for _, row in quakeml_rows(root, url)]
    try:
        return [(_utc(row[_TIME]), row) for row in rows]
    except (ValueError, OverflowError) as error:
        raise InputError(f"{url}: sent an event without a valid time ({error}). Tell its operator.") from None


def _utc(text: str) -> datetime:
    moment = datetime.fromisoformat(text.strip())
    return moment.replace(tzinfo=None) - (moment.utcoffset() or timedelta())


def _get(url: str, parameters: dict[str, str | float], timeout: float) -> tuple[int, bytes]:
    content = bytearray()
    try:
        with requests.get(url, params=parameters, timeout=timeout, stream=True) as reply:
            for chunk in reply.iter_content(1 << 16):
                content += chunk
                if len(content) > MAX_BYTES:
                    raise _TooMuchError(f"sends more than {MAX_BYTES / 1e9:g} GB at once")
            return reply.status_code, bytes(content)
    except requests.Timeout:
        raise _NoAnswerError(f"did not answer within {timeout:g} s") from None
    except (requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
        raise _NoAnswerError("cannot be reached, or broke off its answer") from None
    except requests.RequestException as error:
        raise InputError(f"{url}: cannot be queried ({type(error).__name__}). Check the address.") from None
