"""Copies a window of a canvas to a bus's stage, piece by piece, in the order and packing of a panel.

The copiers share one signature: each makes the next `count` units of the window that `aim` has set.
"""

from .subset import U8, Object, Record, load16, new, store16

__all__ = ["aim", "copy_bytes", "copy_pixels", "new_walk", "pack", "widen"]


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


def copy_pixels(stage: U8, source: U8, walk: Walk, count: int) -> None:
    for i in range(count):
        store16(stage, i, load16(source, _advance(walk)))


def widen(stage: U8, source: U8, walk: Walk, count: int) -> None:
    """From RRRRRGGG GGGBBBBB to six bits in each of three bytes.

    Red and blue repeat their top bit as the sixth, so white stays white.
    """
    for i in range(0, 3 * count, 3):
        at = 2 * _advance(walk)
        high, low = source[at], source[at + 1]
        stage[i] = high & 0xF8 | high >> 5 & 4
        stage[i + 1] = (high << 5 | low >> 3) & 0xFC
        stage[i + 2] = low << 3 & 0xF8 | low >> 2 & 4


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
