"""The layout of a run's folder::

index.html
inputs/     job.ini and all that it names, rate_model.npz, provenance.json
results/    the engine's exports, the breakdown, and copies of site_names.csv and provenance.json

A job's folder is ``inputs`` on its own, and a folder of exports is ``results`` on its own.
A site study has ``rock/`` and ``soil/`` in place of ``results/``, and a run may have ``soil/`` beside it.
"""

from pathlib import Path

PAGE = "index.html"
INPUTS = "inputs"
RESULTS = "results"
ROCK, SOIL = "rock", "soil"

JOB = "job.ini"
RATE_MODEL = "rate_model.npz"
SITES = "sites.csv"
#: The engine refuses columns that it does not know, so the names have a file of their own.
SITE_NAMES = "site_names.csv"

BREAKDOWN = "breakdown.npz"
BREAKDOWN_TABLE = "breakdown.csv"


def results_folder(directory: str | Path) -> Path:
    """Where the exports are, given a run's folder or the exports' own."""
    return Path(directory, RESULTS) if Path(directory, RESULTS).is_dir() else Path(directory)


def find_in_run(directory: Path, name: str) -> Path | None:
    """A file of a run, given the run's folder or its ``results``."""
    root = directory.resolve()
    folders = [root / RESULTS, root / INPUTS, root]
    if root.name == RESULTS:
        folders.append(root.parent / INPUTS)
    return next((folder / name for folder in folders if (folder / name).is_file()), None)
