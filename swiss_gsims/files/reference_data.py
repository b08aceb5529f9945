"""Other people's public data: where it is on this machine, and how to get it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from swiss_gsims.errors import InputError
from swiss_gsims.progress import Progress, silent

TIMEOUT_SECONDS = 60.0


@dataclass(frozen=True)
class ReferenceFile:
    """A public file. Its ``name`` is its path inside the data folder."""

    name: str
    sha256: str
    url: str


def registry() -> list[ReferenceFile]:
    """Every file that ``swisshaz fetch`` knows."""
    text = (resources.files("swiss_gsims") / "data" / "reference_files.txt").read_text(encoding="utf-8")
    return [ReferenceFile(*line.split()) for line in text.splitlines() if not line.startswith("#")]


def cache_folder() -> Path:
    """Where downloads go: ``SWISSHAZ_CACHE``, or the user's cache folder."""
    import pooch

    return Path(os.environ.get("SWISSHAZ_CACHE") or pooch.os_cache("swisshaz")).expanduser()


def find(name: str) -> Path | None:
    """A reference file or folder, in ``SWISSHAZ_DATA`` or else in the cache. It never downloads."""
    paths = [folder / name for folder in _folders()]
    # A failed download leaves empty folders.
    return next((path for path in paths if path.is_file() or any(path.rglob("*.*"))), None)


def locate(name: str) -> Path:
    """As `find`, for a file that is needed."""
    if path := find(name):
        return path
    raise InputError(
        f"{name}: is not in {' or '.join(map(str, _folders()))}. Get it with `swisshaz fetch {name}`, "
        "or set SWISSHAZ_DATA to a folder that has it."
    )


def select(names: Sequence[str]) -> list[ReferenceFile]:
    """The files with these names, with or without the extension, or in these folders; all for no name."""
    files = registry()
    chosen = [] if names else files
    for name in names:
        found = [file for file in files if _goes_by(file, name)]
        if not found:
            known = dict.fromkeys(file.name.partition("/")[0] for file in files)
            raise InputError(f"{name}: is not a reference file. Choose from {', '.join(known)}.")
        chosen += found
    return list(dict.fromkeys(chosen))


def fetch(files: Sequence[ReferenceFile], progress: Progress = silent) -> list[Path]:
    """The paths of these files, after downloading those that are absent or damaged in the cache."""
    paths: list[Path] = []
    for file in files:
        progress("Fetching", len(paths), len(files))
        paths.append(_in_users_folder(file) or _download(file))
    return paths


def _goes_by(file: ReferenceFile, name: str) -> bool:
    full, wanted = file.name.lower(), name.lower().rstrip("/")
    return wanted in (full, full.rpartition(".")[0]) or full.startswith(wanted + "/")


def _folders() -> list[Path]:
    chosen = os.environ.get("SWISSHAZ_DATA")
    return [Path(chosen).expanduser(), cache_folder()] if chosen else [cache_folder()]


def _in_users_folder(file: ReferenceFile) -> Path | None:
    """The copy in ``SWISSHAZ_DATA``. It would hide a download, so a wrong one is an error."""
    import pooch

    for path in (folder / file.name for folder in _folders()[:-1] if folder != cache_folder()):
        if path.is_file():
            if pooch.file_hash(str(path)) != file.sha256:
                raise InputError(
                    f"{path}: differs from the published file (its SHA-256 is not {file.sha256}). "
                    "Move it out of SWISSHAZ_DATA and fetch again."
                )
            return path
    return None


def _download(file: ReferenceFile) -> Path:
    import pooch
    import requests

    target = cache_folder() / file.name
    target.parent.mkdir(parents=True, exist_ok=True)
    pooch.get_logger().setLevel("WARNING")
    downloader = pooch.HTTPDownloader(timeout=TIMEOUT_SECONDS)
    try:
        pooch.retrieve(file.url, f"sha256:{file.sha256}", target.name, target.parent, downloader=downloader)
    except requests.RequestException as error:
        cause = type(error).__name__ if error.response is None else f"HTTP {error.response.status_code}"
        raise InputError(
            f"{file.name}: cannot be downloaded from {file.url} ({cause}). Check the connection and try "
            "again, or copy the file into the folder that SWISSHAZ_DATA names."
        ) from None
    except ValueError:
        raise InputError(
            f"{file.name}: what {file.url} sent does not have the published SHA-256, and was discarded. "
            "Try again; a proxy or a login page may be in the way."
        ) from None
    return target
