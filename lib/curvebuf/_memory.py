"""How much of the heap a display may take. The drawing code loads later, and needs room too."""

import gc

from ._viper import const

_ROOM_FREE = const(48 * 1024)  # what a whole frame must leave of the free heap
_ROOM_IN_ALL = const(104 * 1024)  # and of the entire heap, which does not depend on what was imported first,
_LARGE = const(64 * 1024)  # if the frame is larger than this


def _has_room(frame: int) -> bool:
    if not hasattr(gc, "mem_free"):
        return True
    left = gc.mem_free() - frame
    return left >= _ROOM_FREE and (frame <= _LARGE or left + gc.mem_alloc() >= _ROOM_IN_ALL)


def allocate(frame: int, row: int, limit: "int | None") -> bytearray:
    """A buffer for the whole frame where there is room, and otherwise for a band of whole rows."""
    size = limit or frame
    if limit is None and not _has_room(frame):
        gc.collect()
        if not _has_room(frame):
            size = gc.mem_free() // 4
    while True:
        size = max(row, min(size, frame) // row * row)
        try:
            return bytearray(size)
        except MemoryError:
            if size == row:
                raise
            size //= 3
