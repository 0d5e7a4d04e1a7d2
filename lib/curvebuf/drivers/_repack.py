"""Turning, in software, for the panels that pack a row's pixels into bytes with the leftmost on top.

(u, v) is a pixel of the glass at rotation 0. The canvas has the panel's format at any rotation.
"""

from .._viper import const, micropython, ptr8, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._bus import Bus

_ROW = const(0)  # slots of Bus.walk: the canvas's bit for pixel (0, v),
_U = const(1)  # the next pixel,
_FIRST = const(2)  # the window's first and last u,
_LAST = const(3)
_ACROSS = const(4)  # the bits from one u, and from one v, to the next,
_DOWN = const(5)
_WIDTH = const(6)  # the width of the glass,
_BITS = const(7)  # the bits in a pixel,
_FLIP = const(8)  # and 255 to invert


@micropython.viper
def _pack(stage: ptr8, source: ptr8, walk: ptr32, count: int) -> int:
    """Make the window's next `count` bytes. Pixel (u, v) is at bit ROW + u * ACROSS, which is below 2**17.

    A byte at the edge may hold pixels beyond the glass; they are not read.
    """
    bits = walk[_BITS]
    mask = (1 << bits) - 1
    u = walk[_U]
    i = 0
    while i < count:
        value = 0
        shift = 8
        while shift:
            shift -= bits
            if u >= 0 and u < walk[_WIDTH]:
                at = walk[_ROW] + u * walk[_ACROSS]
                value |= (source[at >> 3] >> (8 - bits - (at & 7)) & mask) << shift
            u += 1
        stage[i] = value ^ walk[_FLIP]
        i += 1
        if u > walk[_LAST]:
            u = walk[_FIRST]
            walk[_ROW] += walk[_DOWN]
    walk[_U] = u
    return 0


class Repacker:
    """`select` a rectangle of the canvas, address the RAM bytes that it names, then `pour`."""

    def __init__(self, width: int, height: int, column: int, rotation: int, bits: int) -> None:
        self.width, self.height, self.column, self.rotation, self.bits = width, height, column, rotation, bits
        self.per_byte = 8 // bits
        row = ((height if rotation % 180 else width) * bits + 7) & ~7
        self.origin, self.across, self.down = (
            (0, bits, row),
            ((width - 1) * row, -row, bits),
            ((height - 1) * row + (width - 1) * bits, -bits, -row),
            ((height - 1) * bits, row, -bits),
        )[int(rotation) // 90]
        self.first = self.last = self.top = self.bottom = 0

    def select(self, left: int, top: int, right: int, bottom: int) -> None:
        """Set `first` and `last`, in bytes of a RAM row, and `top` and `bottom`, in rows of the glass."""
        if self.rotation % 180:
            left, top = top, left  # in pairs, since swapping four at once makes a tuple
            right, bottom = bottom, right
        if self.rotation == 90 or self.rotation == 180:
            left, right = self.width - 1 - right, self.width - 1 - left
        if self.rotation >= 180:
            top, bottom = self.height - 1 - bottom, self.height - 1 - top
        self.first = (left + self.column) // self.per_byte
        self.last = (right + self.column) // self.per_byte
        self.top = top
        self.bottom = bottom

    def pour(self, bus: "Bus", source: object, flip: int) -> None:
        walk = bus.walk
        walk[_ROW] = self.origin + self.top * self.down
        walk[_U] = walk[_FIRST] = self.first * self.per_byte - self.column
        walk[_LAST] = (self.last + 1) * self.per_byte - 1 - self.column
        walk[_ACROSS] = self.across
        walk[_DOWN] = self.down
        walk[_WIDTH] = self.width
        walk[_BITS] = self.bits
        walk[_FLIP] = flip
        bus.pour(_pack, source, (self.last - self.first + 1) * (self.bottom - self.top + 1))
