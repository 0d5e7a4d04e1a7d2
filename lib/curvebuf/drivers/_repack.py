"""Turning, in software, for the panels that pack a row's pixels into bytes with the leftmost on top.

(u, v) is a pixel of the glass at rotation 0. The canvas has the panel's format at any rotation.
"""

from .._kernels.repack import pour

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._bus import Bus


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
        first = self.first * self.per_byte - self.column
        last = (self.last + 1) * self.per_byte - 1 - self.column
        row = self.origin + self.top * self.down
        count = (self.last - self.first + 1) * (self.bottom - self.top + 1)
        pour(bus, source, row, self.across, self.down, first, last, count, self.width, self.bits, flip)
