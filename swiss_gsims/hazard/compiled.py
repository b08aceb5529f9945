"""How the integrator's loops are compiled."""

import re
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from llvmlite import ir
from numba import njit, types
from numba.extending import intrinsic

_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^from swiss_gsims\.((?:hazard|units)[\w.]*) import", re.MULTILINE)

#: Numbers that `add_lanes` handles at once.
LANES = 8


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile at first use and keep the result on disk. Threads run such code side by side."""
    # numba notices a change only in the function's own file. Its cache goes by this name.
    function.__qualname__ += f"_{_edition(Path(function.__code__.co_filename)):08x}"
    fastmath = {"contract", "nsz", "arcp", "nnan"}
    return njit(cache=True, nogil=True, error_model="numpy", fastmath=fastmath)(function)


@cache
def _edition(module: Path) -> int:
    """A checksum of a module and of the integrator's modules that it imports, directly or not."""
    text = module.read_text(encoding="utf-8")
    imported = (_PACKAGE.joinpath(*name.split(".")).with_suffix(".py") for name in _IMPORT.findall(text))
    return zlib.crc32(f"{text}{[_edition(path) for path in imported if path.is_file()]}".encode())


def _add_lanes(_: Any, target: Any, at: Any, source: Any, start: Any, weight: Any) -> Any:
    """``target.flat[at:at + 8] += weight * source.flat[start:start + 8]`` for contiguous float32 arrays.

    numba does not turn so short a loop into one vector instruction by itself.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        vector = ir.VectorType(ir.FloatType(), LANES)

        def pointer(argument: int) -> Any:
            array = context.make_array(signature.args[argument])(context, builder, values[argument])
            return builder.bitcast(builder.gep(array.data, [values[argument + 1]]), vector.as_pointer())

        weights = vector(ir.Undefined)
        for lane in range(LANES):
            weights = builder.insert_element(weights, values[4], ir.IntType(32)(lane))
        product = builder.fmul(weights, builder.load(pointer(2), align=4), flags=["contract"])
        total = builder.fadd(builder.load(pointer(0), align=4), product, flags=["contract"])
        builder.store(total, pointer(0), align=4)

    if all(array.dtype == types.float32 and array.layout == "C" for array in (target, source)):
        return types.void(target, types.intp, source, types.intp, types.float32), generate
    return None


add_lanes: Callable[..., None] = intrinsic(_add_lanes)
