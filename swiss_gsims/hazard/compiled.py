"""How the integrator's loops are compiled."""

import re
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from numba import njit
from numba.extending import register_jitable

from swiss_gsims.arrays import Floats
from swiss_gsims.hazard.vectors import load, store

_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^from swiss_gsims\.((?:hazard|units)[\w.]*) import", re.MULTILINE)

_FAST_MATH = {"contract", "nsz", "arcp", "nnan"}

#: Numbers that `add_lanes` handles at once.
LANES = 8


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile at first use and keep the result on disk. Threads run such code side by side."""
    return _compile(function, fastmath=_FAST_MATH)


def inner_loop(function: Callable[..., Any]) -> Callable[..., Any]:
    """`compiled`, for a function that makes no array and is called millions of times.

    It does not count references to its arrays, which would take longer than its work, and may reorder sums.
    """
    return _compile(function, fastmath=_FAST_MATH | {"reassoc"}, _nrt=False, forceinline=True)


def _compile(function: Callable[..., Any], **options: Any) -> Callable[..., Any]:
    # numba notices a change only in the function's own file. Its cache goes by this name.
    function.__qualname__ += f"_{_edition(Path(function.__code__.co_filename)):08x}"
    return njit(cache=True, nogil=True, error_model="numpy", **options)(function)


@cache
def _edition(module: Path) -> int:
    """A checksum of a module and of the integrator's modules that it imports, directly or not."""
    text = module.read_text(encoding="utf-8")
    imported = (_PACKAGE.joinpath(*name.split(".")).with_suffix(".py") for name in _IMPORT.findall(text))
    return zlib.crc32(f"{text}{[_edition(path) for path in imported if path.is_file()]}".encode())


@register_jitable(_nrt=False, forceinline=True)
def add_lanes(target: Floats, at: int, source: Floats, start: int, weight: float) -> None:
    """``target.flat[at:at + 8] += weight * source.flat[start:start + 8]`` for contiguous float32 arrays."""
    store(target, at, load(target, at, LANES) + load(source, start, LANES) * weight)
