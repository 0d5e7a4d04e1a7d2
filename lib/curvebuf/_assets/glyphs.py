"""Reads a .cbf file's glyphs as they are needed, checking every offset that it takes from the file."""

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


@micropython.viper
def _search(table: ptr8, count: int, stride: int, key_bytes: int, key: int) -> int:
    """Where `key` lies among `count` sorted entries that start with 2 or 3 bytes of key; -1 if nowhere."""
    low = 0
    while low < count:
        middle = (low + count) >> 1
        at = middle * stride
        found = table[at] | table[at + 1] << 8
        if key_bytes == 3:
            found |= table[at + 2] << 16
        if found == key:
            return at
        if found < key:
            low = middle + 1
        else:
            count = middle
    return -1


def kerning(row: bytes, right_class: int) -> int:
    at = _search(row, len(row) >> 2, 4, 2, right_class)
    return 0 if at < 0 else struct.unpack_from("<h", row, at + 2)[0]


class Glyphs:
    """A character that the font lacks gives the glyph at code 0, which is a box."""

    def __init__(self, file: "Any", name: str, size: int, count: int) -> None:
        self._file, self._name, self._size, self._count = file, name, size, count
        self._firsts = [
            struct.unpack("<I", self._read(_INDEX + _ENTRY * i, 4))[0] for i in range(0, count, _PAGE)
        ]
        self._firsts.append(0x110000)
        if self._firsts[0]:
            raise damaged(name)
        self._page = self._record = b""
        self._page_first = self._page_end = 0
        self._code = -1

    def _read(self, at: int, length: int) -> bytes:
        if length >= 0 and at + length <= self._size:
            self._file.seek(at)
            data = self._file.read(length)
            if len(data) == length:
                return data
        raise damaged(self._name)

    def _find(self, code: int) -> int:
        """Where the entry for `code` is in the page, which is read first if need be; -1 if there is none."""
        if not self._page_first <= code < self._page_end:
            firsts = self._firsts
            low, high = 0, len(firsts) - 1
            while high - low > 1:
                middle = (low + high) >> 1
                low, high = (middle, high) if firsts[middle] <= code else (low, middle)
            entries = min(_PAGE, self._count - low * _PAGE) + 1  # The last record ends where the next starts.
            self._page = self._read(_INDEX + low * _PAGE * _ENTRY, entries * _ENTRY)
            self._page_first, self._page_end = firsts[low], firsts[high]
        return _search(self._page, len(self._page) // _ENTRY - 1, _ENTRY, 3, code)

    def has(self, code: int) -> bool:
        return code > 0 and self._find(code) >= 0

    def _load(self, code: int) -> bytes:
        if code != self._code:
            at = self._find(code)
            if at < 0:
                at = self._find(0)
            start, _, end = struct.unpack_from("<III", self._page, at + 4)
            record = self._read(start, end - start)
            if len(record) < _RECORD_HEAD or len(record) < _RECORD_HEAD + _STEM * (record[10] + record[11]):
                raise damaged(self._name)
            self._record, self._code = record, code
        return self._record

    def spacing(self, code: int) -> "tuple[int, int, bytes]":
        """The advance, the kerning class on the right of a pair, and the kerning row on the left of one."""
        advance, right_class, row, pairs = struct.unpack_from("<HHIH", self._load(code))
        return advance, right_class, self._read(row, 4 * pairs) if pairs else b""

    def stems(self, code: int, axis: int) -> "list[tuple[int, ...]]":
        """Each stem's low edge, high edge and anchor."""
        record = self._load(code)
        start = _RECORD_HEAD + _STEM * record[10] * axis
        return [struct.unpack_from("<hhb", record, start + _STEM * i) for i in range(record[10 + axis])]

    def stream(self, code: int) -> "tuple[array[int], int]":
        record = self._load(code)
        return outline.unpack(
            record, _RECORD_HEAD + _STEM * (record[10] + record[11]), len(record), self._name
        )
