"""The only functions that use the network."""

from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path

from swiss_gsims.catalogue.readers.fdsn import EventQuery, query_events
from swiss_gsims.catalogue.readers.quakeml import HEADER
from swiss_gsims.errors import InputError
from swiss_gsims.files import reference_data
from swiss_gsims.files.output import staged_file
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.progress import Progress, silent


def fetch(*names: str, download: bool = True, progress: Progress = silent) -> dict[str, Path | None]:
    """Download public reference data into the cache, as ``swisshaz fetch`` does.

    Each file is checked by its SHA-256. A file in the folder that ``SWISSHAZ_DATA`` names is used instead.

    Parameters
    ----------
    *names : str
        Files or folders of the reference data. By default all.
    download : bool
        If false, only look where the files are.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    dict
        The path of each file by name. It is None for one that is absent and was not downloaded.

    Examples
    --------
    >>> list(fetch("swiss_catalog", download=False))
    ['swiss_catalog.csv']
    """
    files = reference_data.select(names)
    if not download:
        return {file.name: reference_data.find(file.name) for file in files}
    return {file.name: path for file, path in zip(files, reference_data.fetch(files, progress), strict=True)}


def fetch_events(
    service: str,
    *,
    output: str | Path,
    start: datetime | str,
    end: datetime | str | None = None,
    box: Sequence[float] | None = None,
    min_magnitude: float | None = None,
    timeout: float = 120,
    progress: Progress = silent,
) -> int:
    """Download events from an FDSN event service, as ``swisshaz fetch --fdsn`` does.

    Parameters
    ----------
    service : str
        The service's address.
    output : str or Path
        The CSV file to write, which `read_catalogue` turns into earthquakes in Mw.
    start, end : datetime or str
        The period, in UTC unless a zone is given. Text is in ISO form. By default the period ends now.
    box : sequence of float, optional
        West, south, east and north, in degrees.
    min_magnitude : float, optional
        The smallest magnitude, on the service's scale.
    timeout : float
        How long to wait for each answer, in s.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    int
        The number of events written.

    Examples
    --------
    The query is checked before anything is sent:

    >>> fetch_events("https://example.org", output="events.csv", start="2021-01-01", end="2020-01-01")
    ... # doctest: +ELLIPSIS
    Traceback (most recent call last):
    swiss_gsims.errors.InputError: --end: 2020-01-01 00:00:00 is not after --start...
    """
    if not 0 < timeout <= 86_400:
        raise InputError(f"--timeout: {timeout:g} is out of range. Give seconds, up to a day.")
    sides = None if box is None else tuple(box)
    query = EventQuery(_in_utc(start), _in_utc(end or datetime.now(UTC)), sides, min_magnitude)
    with staged_file(output) as scratch:
        rows = query_events(service, query, timeout=timeout, progress=progress)
        if not rows:
            raise InputError(f"{service}: has no event for this query. Widen the period, box or magnitudes.")
        write_csv(scratch, HEADER, rows)
    return len(rows)


def _in_utc(moment: datetime | str) -> datetime:
    try:
        moment = moment if isinstance(moment, datetime) else datetime.fromisoformat(str(moment))
    except ValueError:
        raise InputError(
            f"{moment!r} is not a time. Write it as 2020-01-31 or 2020-01-31T12:00:00."
        ) from None
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
