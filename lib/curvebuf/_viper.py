"""The names that viper code uses, for the interpreters that have no viper.

MicroPython's compiler recognises `@micropython.viper`, `const` and the pointer casts by their
spelling, so native code never runs what is here. CPython and the plain bytecode build do, on the
very same kernels. That works because every kernel keeps these rules:

- No arithmetic leaves 32 signed bits, so wrapping and unbounded ints agree. There is no `uint`.
- A stored value fits its element, and an index is never negative.
- `ptr32` points at an `array("i")` and `ptr8` at bytes, so neither needs a conversion and both may
  annotate an argument. `ptr16` may point at bytes, so it is always cast in the function's body.

A `ptr32` load is signed everywhere; `_wide` sees to that on 64-bit MicroPython.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    F = TypeVar("F")

    ptr8 = ptr16 = ptr32 = Any


def const(value: int) -> int:
    return value


class micropython:
    """The decorators, which leave a function as it is."""

    @staticmethod
    def viper(function: "F") -> "F":
        return function

    native = viper


def _same(buffer: "Any") -> "Any":
    return buffer


class _Halfwords:
    """Bytes seen as little-endian 16-bit words, where memoryview has no `cast`."""

    def __init__(self, buffer: "Any") -> None:
        self.bytes = buffer

    def __getitem__(self, index: int) -> int:
        return self.bytes[2 * index] | self.bytes[2 * index + 1] << 8

    def __setitem__(self, index: int, value: int) -> None:
        self.bytes[2 * index] = value & 255
        self.bytes[2 * index + 1] = value >> 8


def _halfwords(buffer: "Any") -> "Any":
    if not isinstance(buffer, (bytes, bytearray, memoryview)):
        return buffer
    if sys.implementation.name == "micropython":
        return _Halfwords(buffer)
    view: Any = memoryview(buffer)
    return view[: len(view) & ~1].cast("H")


if not TYPE_CHECKING:
    ptr8 = ptr32 = _same
    ptr16 = _halfwords
