"""Writing and checking catalogues."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from swiss_gsims.catalogue.diagnostics.diagnosis import Diagnosis, diagnose_catalogue, write_diagnosis
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.reading import read_catalogue
from swiss_gsims.catalogue.writing import write_hmtk_csv
from swiss_gsims.errors import InputError
from swiss_gsims.files.output import optional_directory, staged_file
from swiss_gsims.progress import Progress, silent
from swiss_gsims.provenance import file_record, write_provenance

_LEAST_WINDOW = 50


def write_catalogue(catalogue: Catalogue, path: str | Path) -> None:
    """Write a CSV file that both `read_catalogue` and the engine's hmtk read.

    Unknown parts of a time are written as its start, and the column ``timePrecision`` names the last part
    that is known. Events without an ID are numbered.

    Parameters
    ----------
    catalogue : Catalogue
        The events.
    path : str or Path
        The file to write. It must not be one that the events were read from, whose dropped rows would be
        lost.

    Examples
    --------
    >>> _ = Path("events.csv").write_text("year,lon,lat,Mw\\n1356,7.6,47.47,6.6", "utf-8")
    >>> write_catalogue(read_catalogue("events.csv"), "clean.csv")
    >>> Path("clean.csv").read_text("utf-8").splitlines()[1]
    '1,1356,1,1,0,0,0.0,7.6,47.47,,6.6,,Mw,,,,,year,6.6,Mw,'
    """
    with staged_file(path, inputs=[tally.origin for tally in catalogue.tallies]) as scratch:
        write_hmtk_csv(catalogue, scratch)


def diagnose(
    *sources: str | Path,
    options: ReadOptions | None = None,
    window: int = 500,
    day_hours: tuple[float, float] = (7, 17),
    depth_min_magnitude: float = 2.5,
    seed: int = 1,
    output: str | Path | None = None,
    overwrite: bool = False,
    progress: Progress = silent,
) -> Diagnosis:
    """Check a catalogue's completeness over time, its quarry blasts and its depths.

    Parameters
    ----------
    *sources : str or Path
        Catalogue files as they came, with their aftershocks and their blasts.
    options : ReadOptions, optional
        How to read files that are ambiguous. Events of every type are kept.
    window : int
        The number of earthquakes in each window of Mc, from 50.
    day_hours : tuple of float
        When blasts are fired: the first and the last hour, in mean solar time.
    depth_min_magnitude : float
        The smallest Mw in the depth distributions.
    seed : int
        Of the bootstrap.
    output : str or Path, optional
        A folder for tables and figures. By default nothing is written.
    overwrite : bool
        Also replace files that swiss-gsims did not write. An input is never replaced.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    Diagnosis
        Mc over time, the day-to-night test and the depth distributions.

    Examples
    --------
    >>> import numpy as np
    >>> sizes = 1 + np.random.default_rng(1).exponential(0.43, 900)
    >>> write_catalogue(Catalogue.from_arrays(time=np.linspace(2000, 2010, 900), lon=7.4, lat=46.3,
    ...                                       depth=8, magnitude=sizes.round(1)), "events.csv")
    >>> diagnose("events.csv").mc.mc.mean().round()
    np.float64(1.0)
    """
    start, end = day_hours
    if not (0 <= start < end <= 24 and end - start < 24):
        raise InputError(
            f"--day-hours: {start:g}-{end:g} is not a part of the day. Give two hours, such as 7-17."
        )
    if window < _LEAST_WINDOW:
        raise InputError(
            f"A window of {window} earthquakes is too small for Mc. Give {_LEAST_WINDOW} or more."
        )
    options = replace(options or ReadOptions(), keep_types=("all",))
    settings: dict[str, Any] = {
        "window": window,
        "day_hours": day_hours,
        "depth_min_magnitude": depth_min_magnitude,
        "seed": seed,
    }
    with optional_directory(output, "diagnose", overwrite=overwrite) as folder:
        events = read_catalogue(*sources, options=options, progress=progress)
        progress("Testing", 0, 0)
        diagnosis = diagnose_catalogue(events, **settings)
        if folder:
            from swiss_gsims.figures.catalogue import write_catalogue_figures

            inputs = [file_record(Path(source)) for source in sources]
            write_provenance(folder, "diagnosis", {"inputs": inputs, **settings, "reading": asdict(options)})
            write_diagnosis(diagnosis, folder)
            write_catalogue_figures(diagnosis, folder)
    return diagnosis
