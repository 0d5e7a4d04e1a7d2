"""Reads a .cbf file's glyphs as they are needed, checking every offset that it takes from the file.

Behind a large frame buffer, finding room for anything over 16 bytes takes as long as reading a glyph. So
records go into one buffer, and are taken apart without `struct`.
"""

import struct

from .._viper import const, micropython, ptr8
from . import outline
from .envelope import damaged

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from typing import Any

_INDEX = const(33)
_ENTRY = const(8)
_PAGE = const(128)  # entries of the index that are in RAM at once
_RECORD_HEAD = const(12)
_STEM = const(5)
_USUAL_RECORD = const(256)


@micropython.viper
def _search(table: ptr8, start: int, end: int, stride: int, key: int) -> int:
    """Where `key` lies among sorted entries of 4 or 8 bytes, whose first half is their key; -1 if nowhere."""
    while start < end:
        at = start + ((end - start) >> 1 & (0 - stride))
        found = table[at] | table[at + 1] << 8
        if stride == _ENTRY:
            found |= table[at + 2] << 16
        if found == key:
            return at
        if found < key:
            start = at + stride
        else:
            end = at
    return -1


@micropython.viper
def _u24(data: ptr8, at: int) -> int:
    return data[at] | data[at + 1] << 8 | data[at + 2] << 16


def _u32(data: bytearray, at: int) -> int:
    return _u24(data, at) | data[at + 3] << 24


@micropython.viper
def kerning(left: object, right: ptr8, length: int) -> int:
    """What to add to the advance between two glyphs, given their spacings and the left one's length."""
    at = int(_search(left, 4, length, 4, right[2] | right[3] << 8))
    if at < 0:
        return 0
    row = ptr8(left)
    return row[at + 2] + ((row[at + 3] ^ 128) << 8) - 32768


class Glyphs:
    """A character that the font lacks gives the glyph at code 0, which is a box."""

    def __init__(self, file: "Any", name: str, size: int, count: int) -> None:
        self._file, self._name, self._size, self._count = file, name, size, count
        self._record = bytearray(_USUAL_RECORD)
        self._code = self._length = -1
        self._page = bytearray(
            _ENTRY * (min(count, _PAGE) + 1)
        )  # The last record ends where the next starts.
        self._page_first = self._page_after = self._page_length = 0
        self._firsts = []
        for entry in range(0, count, _PAGE):
            self._read(self._page, _INDEX + _ENTRY * entry, 4)
            self._firsts.append(_u32(self._page, 0))
        self._firsts.append(0x110000)

    def _read(self, buffer: "Any", at: int, needed: int) -> None:
        self._file.seek(min(at, self._size))
        if self._file.readinto(buffer) < needed:
            raise damaged(self._name)

    def _turn_to(self, code: int) -> None:
        """Read the page of the index where `code` belongs."""
        firsts = self._firsts
        low, high = 0, len(firsts) - 1
        while high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if firsts[middle] <= code else (low, middle)
        self._page_after = 0
        self._page_length = _ENTRY * min(_PAGE, self._count - low * _PAGE)
        self._read(self._page, _INDEX + low * _PAGE * _ENTRY, self._page_length + _ENTRY)
        self._page_first, self._page_after = firsts[low], firsts[high]

    def _find(self, code: int) -> int:
        """Where the entry for `code` is in the page, once that is read; -1 if there is none."""
        if not self._page_first <= code < self._page_after:
            self._turn_to(code)
        return _search(self._page, 0, self._page_length, _ENTRY, code)

    def has(self, code: int) -> bool:
        return code > 0 and self._find(code) >= 0

    @micropython.native
    def _load(self, code: int) -> bytearray:
        if code != self._code:
            self._code = -1
            at = self._find(code)
            if at < 0:
                at = self._find(0)
            start = _u32(self._page, at + 4)
            length = self._length = _u32(self._page, at + 4 + _ENTRY) - start
            if at < 0 or start + length > self._size:
                raise damaged(self._name)
            if length > len(self._record):
                self._record = bytearray((length + 127) & -128)
            self._read(self._record, start, length)
            if length < _RECORD_HEAD + _STEM * (self._record[10] + self._record[11]):
                raise damaged(self._name)
            self._code = code
        return self._record

    @micropython.native
    def spacing(self, code: int) -> bytearray:
        """As in the file: the advance, the class on the right of a pair, and the row on the left of one."""
        record = self._load(code)
        length = (record[8] | record[9] << 8) * 4
        if length > self._size:
            raise damaged(self._name)
        spacing = bytearray(4 + length)
        if length:
            self._read(memoryview(spacing)[4:], _u32(record, 4), length)
        for i in range(4):
            spacing[i] = record[i]
        return spacing

    def stems(self, code: int, axis: int) -> "list[tuple[int, ...]]":
        """Each stem's low edge, high edge and anchor."""
        record = self._load(code)
        start = _RECORD_HEAD + _STEM * record[10] * axis
        return [struct.unpack_from("<hhb", record, start + _STEM * i) for i in range(record[10 + axis])]

    @micropython.native
    def stream(self, code: int) -> "tuple[array[int], int]":
        record = self._load(code)
        return outline.unpack(
            record, _RECORD_HEAD + _STEM * (record[10] + record[11]), self._length, self._name
        )
