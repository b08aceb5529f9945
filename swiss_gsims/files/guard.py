"""Which existing files an output may replace.

An input is never replaced. Any other file is replaced only if we wrote it and nobody has changed it since,
if it is the one file that the user named, or if the user asked to overwrite.
"""

import filecmp
import hashlib
import json
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from swiss_gsims.errors import InputError

MANIFEST = ".swisshaz.json"
#: Version 1 has no checksums.
_MANIFEST_VERSION = 2

#: Pages, figures and derivation records say near their start that we made them, and so need no manifest.
_SIGNATURES = {
    ".html": b'<meta name="generator" content="swiss-gsims ',
    ".png": b"Software\0swiss-gsims",
    ".derivation.json": b'"host_vs30":',
}
_SIGNED_WITHIN_BYTES = 8192

_inputs: ContextVar[set[Path] | None] = ContextVar("inputs", default=None)


@contextmanager
def noting_inputs() -> Iterator[set[Path]]:
    """Collect the files that our readers open in the block. An inner block shares the outer one's set."""
    inputs = outer if (outer := _inputs.get()) is not None else set()
    token = _inputs.set(inputs)
    try:
        yield inputs
    finally:
        _inputs.reset(token)


def note_input(path: Path) -> None:
    """Every reader of users' files calls this, so that no command has to list its inputs."""
    if (inputs := _inputs.get()) is not None:
        inputs.add(path.absolute())


def is_among(path: Path, files: Iterable[Path]) -> bool:
    """Whether an existing file is one of ``files``, under any name or link."""
    return path.exists() and any(file.exists() and path.samefile(file) for file in files)


def refuse_input(path: Path, inputs: Iterable[Path]) -> None:
    if is_among(path, inputs):
        raise InputError(
            f"{path}: is an input, and would be overwritten. Rename it, or choose another output."
        )


@dataclass
class Manifest:
    """What we wrote into a folder: the files of each owner (a command), and their checksums."""

    folder: Path
    files: dict[str, list[str]] = field(default_factory=dict)
    checksums: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        """A missing or damaged manifest only means that no file counts as ours."""
        root = folder.resolve()
        try:
            record = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
            files = {
                owner: [name for name in names if _is_inside(root, name)]
                for owner, names in record["files"].items()
            }
            return cls(folder, files, dict(record.get("sha256", {})))
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls(folder)

    def lists(self, name: str) -> bool:
        return any(name in names for names in self.files.values())

    def is_ours(self, name: str) -> bool:
        """Whether a file is as we wrote it."""
        path = self.folder / name
        if _is_signed(path) and name not in self.checksums:
            return True
        return self.lists(name) and (name not in self.checksums or self.checksums[name] == _checksum(path))

    def write(self, owner: str, new: Path, names: Collection[str]) -> None:
        """Write into ``new`` the manifest that holds once its files ``names`` have moved to the folder."""
        files = self.files | {owner: sorted(names)}
        listed = {name for owned in files.values() for name in owned}
        checksums = {name: value for name, value in self.checksums.items() if name in listed}
        checksums |= {name: _checksum(new / name) for name in names}
        record = {"version": _MANIFEST_VERSION, "files": files, "sha256": checksums}
        (new / MANIFEST).write_text(json.dumps(record, indent=1), encoding="utf-8")


def plan_output(
    new: Path, target: Path, owner: str, *, overwrite: bool, inputs: Collection[Path], named: str = ""
) -> tuple[list[str], list[str]]:
    """The files of ``new`` to move into ``target``, and the owner's superseded files to remove there.

    The manifest is among the first, unless every file is the ``named`` one or carries our signature.
    """
    manifest = Manifest.read(target)
    written = sorted(path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file())
    moved, foreign = [], []
    for name in written:
        old = target / name
        if old.is_dir():
            raise InputError(f"{old}: a folder is in the way of this output file. Move it away.")
        if old.is_file():
            ours = name == named or manifest.is_ours(name)
            if filecmp.cmp(old, new / name, shallow=False):
                # Nothing would change, and a user's file must not become ours.
                moved += [name] if ours else []
                continue
            refuse_input(old, inputs)
            if not ours:
                foreign.append(name)
        moved.append(name)
    if foreign and not overwrite:
        _refuse(manifest, foreign)
    stale = [
        name
        for name in manifest.files.get(owner, [])
        if name not in written and manifest.is_ours(name) and not is_among(target / name, inputs)
    ]
    if manifest.files or any(name != named and not _is_signed(new / name) for name in moved):
        manifest.write(owner, new, moved)
        moved.append(MANIFEST)
    return moved, stale


def _refuse(manifest: Manifest, names: list[str]) -> None:
    first, others = names[0], names[1:]
    cause = "was changed since swisshaz wrote it" if manifest.lists(first) else "was not written by swisshaz"
    more = f", as would {', '.join(others[:5])}{' and more' * (len(others) > 5)}" if others else ""
    raise InputError(
        f"{manifest.folder / first}: {cause}, and would be overwritten{more}. Choose another output, "
        "or add --overwrite (in Python, overwrite=True)."
    )


def _is_signed(path: Path) -> bool:
    for ending, signature in _SIGNATURES.items():
        if path.name.endswith(ending):
            with path.open("rb") as file:
                return signature in file.read(_SIGNED_WITHIN_BYTES)
    return False


def _is_inside(root: Path, name: str) -> bool:
    path = root / name
    return not Path(name).is_absolute() and path.is_file() and path.resolve().is_relative_to(root)


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
