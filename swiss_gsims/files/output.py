"""All-or-nothing output: a failed or interrupted command leaves earlier output as it was.

Every command and public function writes through one of the managers here. They apply the rules of
`guard`, for which every file that is read inside the block counts as an input, and so do ``inputs``.
"""

import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path

from swiss_gsims.errors import InputError
from swiss_gsims.files.guard import noting_inputs, plan_output, refuse_input

Inputs = Iterable[str | Path | None]


@contextmanager
def staged_file(target: str | Path, *, inputs: Inputs = ()) -> Iterator[Path]:
    """Yield a scratch path that becomes the file that the user named, if the block ends without an error."""
    with staged_file_and_companions(target, "file", inputs=inputs) as path:
        yield path


@contextmanager
def staged_file_and_companions(
    target: str | Path, owner: str, *, overwrite: bool = False, inputs: Inputs = ()
) -> Iterator[Path]:
    """As `staged_file`, for an output that has other files beside it. The user did not name those."""
    target, inputs = Path(target), _paths(inputs)
    if target.is_dir():
        raise InputError(f"{target}: is a folder, but the output is one file. Give a file name.")
    if target.exists() and not target.is_file():
        raise InputError(f"{target}: is not a regular file. Give a file name.")
    refuse_input(target, inputs)
    if target.is_symlink():
        target = target.resolve()
    with _staged(target.parent, f"{owner} {target.name}", overwrite, inputs, target.name) as folder:
        yield folder / target.name


@contextmanager
def staged_directory(
    target: str | Path, owner: str, *, overwrite: bool = False, inputs: Inputs = ()
) -> Iterator[Path]:
    """Yield an empty scratch folder whose files move into ``target`` if the block ends without an error.

    Files that the same ``owner`` (a command's name) wrote there before, and has not written again, are
    removed, so that two runs never mix. Every other file in ``target`` stays.
    """
    with _staged(Path(target), owner, overwrite, _paths(inputs)) as folder:
        yield folder


def optional_directory(
    target: str | Path | None, owner: str, *, overwrite: bool = False
) -> AbstractContextManager[Path | None]:
    """`staged_directory` for a function that writes only if it is given an output; otherwise None."""
    return nullcontext() if target is None else staged_directory(target, owner, overwrite=overwrite)


@contextmanager
def _staged(target: Path, owner: str, overwrite: bool, inputs: list[Path], named: str = "") -> Iterator[Path]:
    with noting_inputs() as read, _scratch_in(target) as scratch:
        new = scratch / "new"
        new.mkdir()
        yield new
        written, stale = plan_output(
            new, target, owner, overwrite=overwrite, inputs=[*inputs, *read], named=named
        )
        _swap(new, target, scratch / "old", written, stale)


def _paths(inputs: Inputs) -> list[Path]:
    return [Path(path) for path in inputs if path]


@contextmanager
def _scratch_in(folder: Path) -> Iterator[Path]:
    """A temporary folder on the same file system as the output, so that moving out of it is a rename."""
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise InputError(f"{folder}: a file is in the way of this folder. Choose another output.") from None
    scratch = Path(tempfile.mkdtemp(prefix=".swisshaz-partial-", dir=folder))
    try:
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        for path in created:
            with suppress(OSError):  # only a folder that stayed empty goes
                path.rmdir()


def _swap(new: Path, target: Path, old: Path, written: list[str], stale: list[str]) -> None:
    """Move the new files in and the superseded ones out; undo every move if one fails."""
    moves = [(target / name, old / name) for name in (*written, *stale) if (target / name).exists()]
    moves += [(new / name, target / name) for name in written]
    begun: list[tuple[Path, Path]] = []
    try:
        for source, destination in moves:
            destination.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, destination))
            shutil.move(source, destination)
    except BaseException:
        for source, destination in reversed(begun):
            if not source.exists():
                shutil.move(destination, source)
        raise
