"""Sends a window of a packed canvas in the order and packing of a panel, which may be turned."""

from .subset import U8, Object

NEEDS = ("core",)
__all__ = ["pour"]


def pour(
    bus: Object,
    source: U8,
    row: int,
    across: int,
    down: int,
    first: int,
    last: int,
    count: int,
    width: int,
    bits: int,
    flip: int,
) -> None:
    """Send `count` bytes, each XOR `flip`, with cells `first` to `last` of each row, leftmost on top.

    Cell u of the first row has `bits` bits, from bit `row + u * across` of the source, and the next row
    is `down` further. That stays below 2**18. Cells outside 0 to `width` are off the glass, and not read.
    """
    stage: U8 = bus.stage
    power = int(len(bus.pieces)) - 1
    u = first
    while count:
        while not count >> power:
            power -= 1
        for i in range(1 << power):
            value = 0
            shift = 8
            while shift:
                shift -= bits
                if 0 <= u < width:
                    at = row + u * across
                    value |= (source[at >> 3] >> (8 - bits - (at & 7)) & (1 << bits) - 1) << shift
                u += 1
            stage[i] = value ^ flip
            if u > last:
                u = first
                row += down
        bus.write(1, bus.pieces[power])
        count -= 1 << power
