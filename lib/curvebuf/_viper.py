"""The names that viper code uses, for the interpreters that have no viper.

MicroPython's compiler recognises `@micropython.viper`, `const` and the pointer casts by their
spelling, so native code never runs what is here. CPython and the plain bytecode build do, on the
very same kernels. That works because every kernel keeps these rules:

- No arithmetic leaves 32 signed bits, so wrapping and unbounded ints agree.
- A stored value fits its element, and an index is never negative.
- `ptr32` points at an `array("i")` and `ptr8` at bytes, so neither needs a conversion. An argument
  annotated `ptr16` is an `array("H")`; bytes are cast to `ptr16` in the function's body.
- `uint` only takes a pointer's address, so that `ptr16(uint(data) + offset)` can point into a buffer, and
  `ptr32(uint(s) + offset)` at a record. A record's field then takes one instruction to reach, not six.
  Such an array is always called `s`, which lets deploy turn these pointers into indexes for bytecode.

Only a function's first two arguments live in registers, so kernels put their busiest values there.

A `ptr32` load is signed everywhere; `_wide` sees to that on 64-bit MicroPython.
"""

from ._loading import ON_MICROPYTHON


def const(value: int) -> int:
    return value


TYPE_CHECKING = const(False)  # a constant keeps the names below out of the heap
if TYPE_CHECKING:
    from typing import Any, TypeAlias, TypeVar

    F = TypeVar("F")

    ptr8: TypeAlias = Any
    ptr16: TypeAlias = Any
    ptr32: TypeAlias = Any
    uint: TypeAlias = Any


if TYPE_CHECKING or not ON_MICROPYTHON:

    class micropython:
        """The decorators, which leave a function as it is."""

        @staticmethod
        def viper(function: "F") -> "F":
            return function

        native = viper

else:
    micropython = None


def _same(buffer: "Any") -> "Any":
    return buffer


def _halfwords(buffer: "Any") -> "Any":
    from ._halfwords import halfwords

    return halfwords(buffer)


def _address(buffer: "Any") -> "Any":
    from ._halfwords import address

    return address(buffer)


if not TYPE_CHECKING:
    ptr8 = ptr32 = _same
    ptr16 = _halfwords
    uint = _address
    if not ON_MICROPYTHON:
        from ._halfwords import address as uint  # noqa: F401
        from ._halfwords import halfwords as ptr16  # noqa: F401
