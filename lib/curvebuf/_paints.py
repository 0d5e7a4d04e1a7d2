"""Reads the paints of a drawing's shapes (docs/formats.md)."""

import struct

from ._compat import const
from ._envelope import damaged

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ._drawing import Drawing

_STOP = const(7)


def read_paint(file: "Any", kind: int) -> bytes:
    if kind < 2:
        return file.read(3 * kind)
    start = file.read(26 if kind == 2 else 38)
    return start + file.read(_STOP * start[1])


def shapes(drawing: "Drawing") -> "Iterator[tuple[int, bytes, bytes, int]]":
    """For each shape: where its paint lies, its head, its paint, and the length of what is next read."""
    file, at = drawing._file, 18
    while file.seek(at) and (head := file.read(10)):
        paint = read_paint(file, head[0] & 3)
        length = struct.unpack_from("<I", head, 6)[0]
        yield at + 10, head, paint, length
        at += 10 + len(paint) + length


def check_gradients(drawing: "Drawing", name: str) -> None:
    for _, head, paint, _ in shapes(drawing):
        if head[0] & 2:
            try:
                read_gradient(paint, head[0] & 3, 0)
            except ValueError:
                raise damaged(name)


def read_gradient(data: bytes, kind: int, current: int) -> "Any":
    """The gradient that a .cbd file spells so, in the drawing's units, with `current` for currentColor."""
    from ._gradient import LinearGradient, RadialGradient, moved

    spread, count = data[0], data[1]
    matrix: Any = struct.unpack_from("<6f", data, 2)
    if spread > 2 or count < 2 or not all(-1e8 <= value <= 1e8 for value in matrix):
        raise ValueError
    stops = []
    for at in range(len(data) - _STOP * count, len(data), _STOP):
        offset, is_current, *rgb, alpha = struct.unpack_from("<H5B", data, at)
        stops.append((offset / 65535, current if is_current else tuple(rgb), alpha))
    beyond = ("pad", "reflect", "repeat")[spread]
    gradient: Any
    if kind == 3:
        x, y, r = struct.unpack_from("<3f", data, 26)
        gradient = RadialGradient(0, 0, 1, stops, spread=beyond, focus=(x, y), focus_radius=r)
    else:
        gradient = LinearGradient(0, 0, 1, 0, stops, spread=beyond)
    # The units are far finer than pixels, so this matrix may be past the limits of `transform=`.
    gradient._rows = moved(gradient._rows, matrix)
    return gradient
