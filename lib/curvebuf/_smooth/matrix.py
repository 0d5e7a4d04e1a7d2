"""An affine transform in the fixed-point form that `stream.walk` takes."""

from array import array

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Matrix:
    """`ints` holds a, b, c and d times 2**(26 - shift), which is under 2**28, then e and f in Q12, then shift."""

    def __init__(self, transform: "Any" = None) -> None:
        a, b, c, d, e, f = (1, 0, 0, 1, 0, 0) if transform is None else _load("_transform").six(transform)
        self.linear = a, b, c, d
        largest = int(max(abs(a), abs(b), abs(c), abs(d))) >> 1
        shift = 0
        while largest >> shift:
            shift += 1
        one = 1 << (26 - shift)
        self.ints = array(
            "i",
            (int(a * one), int(b * one), int(c * one), int(d * one), round(e * 4096), round(f * 4096), shift),
        )


IDENTITY = Matrix()
PIXELS = Matrix()  # for a stream that is already in Q12 pixels
PIXELS.ints[6] = -1
