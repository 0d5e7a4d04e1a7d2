"""The types and primitives that kernels are written with. docs/kernels.md describes the subset.

These definitions run under CPython and as bytecode. The translator has its own for machine code.
"""

import struct
from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias, TypeVar

    R = TypeVar("R")
    Object: TypeAlias = Any  # a Python object
    U8: TypeAlias = Any  # arrays, which machine code sees as bare pointers
    I16: TypeAlias = Any
    I32: TypeAlias = Any
else:
    Object = U8 = I16 = I32 = object

Byte = int  # a record's field of 0 to 255
Short = int  # one of -32,768 to 32,767


class Record:
    """A C struct. Class attributes are its plain fields; `__init__` makes the arrays and records in it."""


def inline(function: "R") -> "R":
    """Copy a function into each of its callers, in whichever unit."""
    return function


noinline = inline  # Keep a function, and its stack frame, out of its callers.
fast = inline  # Optimise a function for speed, not size.


class _Records:
    """An array of records, each made when it is first asked for, since they are dear as objects."""

    def __init__(self, kind: Object, count: int) -> None:
        self.kind = kind
        self.made = [None] * count

    def __getitem__(self, index: int) -> Object:
        record = self.made[index]
        if record is None:
            record = self.made[index] = self.kind()
        return record


# In a record's `__init__`, these four make part of the record. Anywhere else they take from the heap.


def u8(count: int) -> U8:
    return bytearray(count)


def i16(count: int) -> I16:
    return array("h", bytearray(2 * count))


def i32(count: int) -> I32:
    return array("i", bytearray(4 * count))


def records(kind: "type[R]", count: int) -> "list[R]":
    return _Records(kind, count)  # type: ignore[return-value]


def new(kind: "type[Record]") -> Object:
    """A record on the heap. Python code may hold it and pass it back, but not look inside."""
    return kind()


def view(items: Object, start: int) -> Object:
    """An array of ints from `start` on."""
    return memoryview(items)[start:]


def load16(data: U8, index: int) -> int:
    """The little-endian halfword `index` of bytes that start at an even address."""
    return data[2 * index] | data[2 * index + 1] << 8


def store16(data: U8, index: int, value: int) -> None:
    """Store the low 16 bits of `value` as halfword `index`."""
    data[2 * index] = value & 255
    data[2 * index + 1] = value >> 8 & 255


def fill16(data: U8, index: int, count: int, value: int) -> None:
    """`store16` into `count` halfwords, 0 or more."""
    data[2 * index : 2 * (index + count)] = bytes((value & 255, value >> 8 & 255)) * count


def fill8(data: U8, index: int, count: int, value: int) -> None:
    data[index : index + count] = bytes((value,)) * count


def mul_shift(a: int, b: int, shift: int) -> int:
    """a * b >> shift, through 64 bits. The shift is 0 to 63."""
    return a * b >> shift


def mul_div(a: int, b: int, divisor: int) -> int:
    """a * b // divisor, through 64 bits. The divisor is positive."""
    return a * b // divisor


def quotient(a: int, b: int) -> int:
    """a // b where neither is negative, which is quicker."""
    assert a >= 0 and b > 0
    return a // b


def swap16(value: int) -> int:
    """The two low bytes, exchanged."""
    return value >> 8 & 255 | (value & 255) << 8


def wrapping_mul_add(a: int, b: int, c: int) -> int:
    """The low 32 bits of a * b + c, signed: for hashes."""
    value = a * b + c
    if -0x80000000 <= value < 0x80000000:  # which spares MicroPython three long ints
        return value
    return ((value + 0x80000000) & 0xFFFFFFFF) - 0x80000000


def utf8(text: str) -> U8:
    """A string's bytes, and a zero after them. Machine code reads the string itself, so keep that alive."""
    return text.encode() + b"\0"


def is_small(value: Object) -> bool:
    """Whether an object is an int, and no bool, of at most 30 bits and a sign."""
    return type(value) is int and -0x40000000 <= value < 0x40000000


def is_float(value: Object) -> bool:
    return type(value) is float


def float_bits(box: Object, value: Object) -> int:
    """The bits of a number as an IEEE single, signed. `box` is an array("f") with room for one."""
    box[0] = value
    return struct.unpack("i", box)[0]
