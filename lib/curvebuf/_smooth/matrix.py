"""An affine transform in fixed point."""

from array import array

from .._transform import six
from .._viper import const, micropython, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_TO = const(30)

_FARTHEST = const(0x10002000)  # 65,538 pixels


class Matrix:
    """`ints` holds a, b, c and d times 2**(26 - shift), each under 2**27; then e and f in Q12, and shift."""

    def __init__(self, transform: "Any") -> None:
        a, b, c, d, e, f = six(transform)
        self.linear = a, b, c, d
        largest = int(max(abs(a), abs(b), abs(c), abs(d))) >> 1
        shift = 0
        while largest >> shift:
            shift += 1
        one = 1 << (26 - shift)
        entries = (
            int(a * one),
            int(b * one),
            int(c * one),
            int(d * one),
            round(e * 4096),
            round(f * 4096),
            shift,
        )
        self.ints = array("i", entries)


def _too_far() -> None:
    raise ValueError("transform takes the path beyond 65536 pixels from the origin")


@micropython.viper
def place(s: ptr32, matrix: ptr32, slot: int) -> int:
    """Take the Q16 points from `slot` to _TO onto the screen.

    A coordinate is split at bit 16 and an entry at bit 14, so each partial product is under 2**29.
    """
    shift = matrix[6]
    while slot <= _TO:
        x_high = s[slot] >> 16
        x_low = s[slot] & 65535
        y_high = s[slot + 1] >> 16
        y_low = s[slot + 1] & 65535
        axis = 0
        while axis - 2:
            a = matrix[axis]
            c = matrix[axis + 2]
            low = ((a >> 14) * x_low + (c >> 14) * y_low) >> 2
            low += (a & 16383) * x_high + (c & 16383) * y_high
            if shift:
                low += ((a & 16383) * x_low + (c & 16383) * y_low) >> 16
            high = (a >> 14) * x_high + (c >> 14) * y_high + (low >> 14)
            if (high ^ high >> 31) >> (30 - shift):
                _too_far()
            high = (high << shift) + (((low & 16383) << shift) + 8192 >> 14) + matrix[axis + 4]
            if (high ^ high >> 31) > _FARTHEST:
                _too_far()
            s[slot] = high
            slot += 1
            axis += 1
    return 0
