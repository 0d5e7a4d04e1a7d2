"""`ptr16` and `uint` for the interpreters that have no viper."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Halfwords:
    """Bytes seen as little-endian 16-bit words, where memoryview has no `cast`."""

    def __init__(self, buffer: "Any") -> None:
        self.bytes = buffer

    def __getitem__(self, index: int) -> int:
        return self.bytes[2 * index] | self.bytes[2 * index + 1] << 8

    def __setitem__(self, index: int, value: int) -> None:
        self.bytes[2 * index] = value & 255
        self.bytes[2 * index + 1] = value >> 8


class Address:
    """A place in a buffer of bytes."""

    def __init__(self, buffer: "Any", offset: int) -> None:
        self.buffer, self.offset = buffer, offset

    def __add__(self, count: int) -> "Address":
        return Address(self.buffer, self.offset + count)


class _Words:
    """The address of an `array("i")`. Adding a count of bytes gives what `ptr32` makes of the sum."""

    def __init__(self, words: "Any") -> None:
        self.words = words

    def __add__(self, count: int) -> "Any":
        if count < 0 or count & 3:
            raise IndexError("no word starts at byte %d" % count)
        return self.words[count >> 2 :]


def address(buffer: "Any") -> "Any":
    """Only CPython is asked for the address of words: a bytecode build has indexes in their place."""
    return _Words(memoryview(buffer)) if getattr(buffer, "itemsize", 1) == 4 else Address(buffer, 0)


def halfwords(buffer: "Any") -> "Any":
    if isinstance(buffer, Address):
        if buffer.offset < 0 or buffer.offset & 1:
            raise IndexError("no halfword starts at byte %d" % buffer.offset)
        buffer = memoryview(buffer.buffer)[buffer.offset :]
    if not isinstance(buffer, (bytes, bytearray, memoryview)):
        return buffer
    if sys.implementation.name == "micropython":
        return _Halfwords(buffer)
    view: Any = memoryview(buffer)
    return view[: len(view) & ~1].cast("H")
