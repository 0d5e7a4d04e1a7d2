"""Copies a window of a canvas to a bus's stage, piece by piece, in the order and packing of a panel.

The copiers share one signature: each makes the next `count` units of the window that `aim` has set.
"""

from .subset import U8, Object, Record, new

__all__ = ["aim", "copy_bytes", "new_walk", "pack", "pour"]


class Walk(Record):
    """Cell u of the current row is at `row + u * across` in the source. All of it stays below 2**19."""

    row: int = 0
    u: int = 0
    first: int = 0
    last: int = 0
    across: int = 0
    down: int = 0
    width: int = 0  # the rest is for `pack`: the cells in a row of the glass,
    bits: int = 0  # the bits in each,
    flip: int = 0  # and 255 to invert


def new_walk() -> Object:
    return new(Walk)


def aim(
    walk: Walk,
    row: int,
    first: int,
    last: int,
    across: int,
    down: int,
    width: int = 0,
    bits: int = 0,
    flip: int = 0,
) -> None:
    walk.u = walk.first = first
    walk.last = last
    walk.row, walk.across, walk.down = row, across, down
    walk.width, walk.bits, walk.flip = width, bits, flip


def _advance(walk: Walk) -> int:
    """The next cell's place in the source."""
    at = walk.row + walk.u * walk.across
    walk.u += 1
    if walk.u > walk.last:
        walk.u = walk.first
        walk.row += walk.down
    return at


def copy_bytes(stage: U8, source: U8, walk: Walk, count: int) -> None:
    for i in range(count):
        stage[i] = source[_advance(walk)]


def pack(stage: U8, source: U8, walk: Walk, count: int) -> None:
    """Gather pixels into bytes, leftmost on top. Places count bits. Pixels beyond the glass are not read."""
    bits = walk.bits
    mask = (1 << bits) - 1
    for i in range(count):
        value = 0
        shift = 8
        while shift:
            shift -= bits
            on_glass = 0 <= walk.u < walk.width
            at = _advance(walk)
            if on_glass:
                value |= (source[at >> 3] >> (8 - bits - (at & 7)) & mask) << shift
        stage[i] = value ^ walk.flip


def pour(bus: Object, copy: Object, source: Object, walk: Object, count: int) -> None:
    """Send `count` bytes of data, which the copier makes piece by piece."""
    power = int(len(bus.pieces)) - 1
    while count:
        if count >> power:
            copy(bus.stage, source, walk, 1 << power)
            bus.write(1, bus.pieces[power])
            count -= 1 << power
        else:
            power -= 1
