"""Our versioned ``.npz`` files: plain arrays and a JSON header, never a pickle."""

import json
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from swiss_gsims.errors import InputError
from swiss_gsims.files.guard import note_input

#: What reading a damaged archive, or making objects of a damaged header, can raise.
_DAMAGE = (
    ValueError, TypeError, KeyError, AttributeError, EOFError, MemoryError, RuntimeError,
    zipfile.BadZipFile, zlib.error,
)  # fmt: skip


@dataclass(frozen=True)
class ArchiveFormat:
    """One kind of file. ``mend`` tells a user how to replace a damaged one."""

    name: str
    version: int
    max_bytes: int  #: unpacked
    mend: str
    compression: int = zipfile.ZIP_STORED

    def write(self, path: Path, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
        """The same content always gives the same bytes."""
        text = json.dumps({"format": f"swiss-gsims {self.name}", "version": self.version, **header})
        with zipfile.ZipFile(path, "w") as archive:
            for name, array in {**arrays, "header": np.frombuffer(text.encode(), np.uint8)}.items():
                # A bare ZipInfo carries no clock time, which numpy.savez would write.
                entry = zipfile.ZipInfo(f"{name}.npy")
                entry.compress_type = self.compression
                with archive.open(entry, "w", force_zip64=True) as member:
                    np.lib.format.write_array(member, np.asarray(array), allow_pickle=False)

    @contextmanager
    def reading(self, path: Path) -> Iterator[tuple[dict[str, Any], Callable[[str], Any]]]:
        """Yield the header and a reader of arrays by name. What fails in the block counts as damage."""
        note_input(path)
        try:
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > self.max_bytes:
                    raise InputError(
                        f"{path}: unpacks to more than {self.max_bytes >> 30} GB. Use a coarser grid."
                    )

                def array(name: str) -> Any:
                    with archive.open(f"{name}.npy") as member:
                        return np.lib.format.read_array(member, allow_pickle=False)

                yield self._checked(json.loads(array("header").tobytes()), path), array
        except InputError:
            raise
        except OSError as error:
            raise InputError(f"{path}: cannot be read ({error.strerror or error}). Check the path.") from None
        except _DAMAGE as error:
            raise InputError(f"{path}: is not a whole {self.name} ({error}). {self.mend}.") from None

    def _checked(self, header: dict[str, Any], path: Path) -> dict[str, Any]:
        if header["format"] != f"swiss-gsims {self.name}":
            raise ValueError("another format")
        if header["version"] > self.version:
            raise InputError(
                f"{path}: has format version {header['version']}, and this swiss-gsims reads up to "
                f"{self.version}. Upgrade swiss-gsims."
            )
        return header
