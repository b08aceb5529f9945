"""Short vectors of float32 for compiled code, which stay in the processor's registers.

numba turns a long loop into vector instructions by itself, but not a sum that runs across a loop, such as the
rows of a convolution. LLVM splits a vector that is wider than the processor's, so this runs on any machine.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

_FLAGS = ["contract", "nnan", "nsz"]
_INDEX = ir.IntType(32)


class _Vector(types.Type):
    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(f"Vector({width})")


class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: _Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(ir.FloatType(), vector.width))


register_model(_Vector)(_Model)


def _is_flat(array: Any) -> bool:
    return bool(array.dtype == types.float32 and array.layout == "C")


def _pointer(context: Any, builder: Any, signature: Any, values: Any, vector: _Vector) -> Any:
    first = builder.gep(context.make_array(signature.args[0])(context, builder, values[0]).data, [values[1]])
    return builder.bitcast(first, context.get_value_type(vector).as_pointer())


def _load(_: Any, array: Any, at: Any, width: Any) -> Any:
    """``array.flat[at:at + width]`` of a contiguous array, unchecked. ``width`` must be a constant."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_pointer(context, builder, signature, values, signature.return_type), align=4)

    if _is_flat(array) and isinstance(width, types.IntegerLiteral):
        return _Vector(width.literal_value)(array, types.intp, width), generate
    return None


def _store(_: Any, array: Any, at: Any, vector: Any) -> Any:
    """The reverse of `load`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _pointer(context, builder, signature, values, vector), align=4)

    return (types.void(array, types.intp, vector), generate) if _is_flat(array) else None


def _elementwise(instruction: Callable[..., Any]) -> Any:
    """An operation on a vector and either another vector or a number."""

    def typed(_: Any, vector: Any, other: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            first, second = values
            if other != vector:
                one = builder.insert_element(first.type(ir.Undefined), second, _INDEX(0))
                second = builder.shuffle_vector(one, one, ir.VectorType(_INDEX, vector.width)(None))
            return instruction(builder, first, second)

        return vector(vector, vector if other == vector else types.float32), generate

    return intrinsic(typed)


def _define(symbol: Callable[..., Any], instruction: str) -> None:
    operation = _elementwise(lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FLAGS))
    overload(symbol)(lambda a, b: (lambda a, b: operation(a, b)) if isinstance(a, _Vector) else None)


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")

load: Callable[..., Any] = intrinsic(prefer_literal=True)(_load)
store: Callable[..., None] = intrinsic(_store)
at_most: Callable[..., Any] = _elementwise(
    lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b, flags=_FLAGS), a, b)
)
