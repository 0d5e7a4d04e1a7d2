"""How much of the heap a display may take, and how to keep the rest in one piece."""

import gc
import sys

from ._compat import const

_ROOM_FREE = const(32 * 1024)  # what a whole frame must leave of the free heap
_ROOM_IN_ALL = const(104 * 1024)  # and of the entire heap, which does not depend on what was imported first,
_LARGE = const(64 * 1024)  # if the frame is larger than this
_LEAST_BAND = const(2560)
_ROOM_AT_FIRST = const(108 * 1024)  # what a band leaves for code that has yet to load, caches and scratch
_ROOM_LATER = const(26 * 1024)  # and once those have their place
_SMALL = const(200_000)
_OFTEN = const(3072)  # bytes between collections


def free_bytes() -> int:
    if sys.implementation.name == "micropython" and gc.isenabled():
        gc.collect()
    return gc.mem_free() if hasattr(gc, "mem_free") else 1 << 24


def _buffer_size(frame: int) -> int:
    """A whole frame where that leaves room for the drawing code, and otherwise a band."""
    free = free_bytes()
    left = free - frame
    if (
        left >= _ROOM_IN_ALL
        or left >= _ROOM_FREE
        and (frame <= _LARGE or left + gc.mem_alloc() >= _ROOM_IN_ALL)
    ):
        return frame
    return max(_LEAST_BAND, min(free - _ROOM_AT_FIRST, 4 * _LEAST_BAND))


def spare_for_band() -> int:
    """What a band may take once the drawing code is loaded."""
    free = free_bytes()
    return min(free - _ROOM_LATER, free // 4)


def allocate(frame: int, row: int, limit: "int | None") -> bytearray:
    """A display's buffer, of whole rows."""
    size = limit or _buffer_size(frame)
    while True:
        size = max(row, min(size, frame) // row * row)
        try:
            return bytearray(size)
        except MemoryError:
            if size == row:
                raise
            size //= 3


class Tidy:
    """Within this block, garbage is collected often.

    Code, scratch and commands that are made there stay for good. Among much garbage they would be strewn
    all over the heap, and leave no large block free.
    """

    def __enter__(self) -> None:
        self.usual = hasattr(gc, "threshold") and gc.mem_free() < _SMALL and gc.threshold()
        if self.usual == _OFTEN:  # another task's block, which will put it back
            self.usual = False
        elif self.usual:
            gc.threshold(_OFTEN)

    def __exit__(self, *_: object) -> None:
        if self.usual:
            gc.threshold(self.usual)
