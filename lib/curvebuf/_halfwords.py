"""`ptr16` for the interpreters that have no viper."""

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


def halfwords(buffer: "Any") -> "Any":
    if not isinstance(buffer, (bytes, bytearray, memoryview)):
        return buffer
    if sys.implementation.name == "micropython":
        return _Halfwords(buffer)
    view: Any = memoryview(buffer)
    return view[: len(view) & ~1].cast("H")
