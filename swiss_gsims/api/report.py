"""The web page of a run."""

from pathlib import Path

from swiss_gsims.files.output import staged_directory
from swiss_gsims.page.render import write_page
from swiss_gsims.results.run import RunLike, open_run
from swiss_gsims.results.run_folder import PAGE


def write_report(
    run: RunLike,
    output: str | Path | None = None,
    *,
    amplification: str | Path | None = None,
    overwrite: bool = False,
) -> Path:
    """Write the page ``index.html``, as ``swisshaz report`` does.

    Whatever the run lacks for a map or a chart, the page says.

    Parameters
    ----------
    run : str, Path or Run
        The folder of `run` or of `compute_hazard`, the engine's CSV exports, or what `open_run` read.
    output : str or Path, optional
        The folder to write into. By default the run's.
    amplification : str or Path, optional
        A map of intensity increments to use in place of the Swiss one, or ``"none"``.
    overwrite : bool
        Also replace files that swiss-gsims did not write. An input is never replaced.

    Returns
    -------
    Path
        The page.

    Examples
    --------
    >>> from swiss_gsims import JobSettings, run
    >>> _ = run(sites="Sion", output="sion", settings=JobSettings(imts=["PGA"], quantiles=[]))
    >>> write_report("sion", "page", amplification="none").as_posix()
    'page/index.html'
    """
    run = open_run(run)
    directory = run.directory if output is None else Path(output)
    with staged_directory(directory, "report", overwrite=overwrite) as folder:
        write_page(run, folder / PAGE, amplification)
    return directory / PAGE
