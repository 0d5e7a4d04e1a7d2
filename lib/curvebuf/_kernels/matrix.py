"""An affine transform in integers."""

from .fixed import PIXEL
from .subset import Record, mul_shift

LANDING = 65536 * PIXEL  # how far from the origin a transformed point may lie


class Matrix(Record):
    """Takes (x, y) to ((a x + c y) / 2**shift + e, (b x + d y) / 2**shift + f), which is in Q12.

    The largest of a to d is under 2**29, and `shift` at least 4.
    """

    a: int = 0
    b: int = 0
    c: int = 0
    d: int = 0
    e: int = 0
    f: int = 0
    shift: int = 0


def _term(value: int, entry: int, shift: int) -> int:
    """One product, held to three times the landing area, so that sums fit."""
    if shift < 31 and abs(mul_shift(value, entry, 31)) >= 3 << shift - 3:
        return 3 * LANDING if (value < 0) == (entry < 0) else -3 * LANDING
    return mul_shift(value, entry, shift)


def apply(matrix: Matrix, x: int, y: int) -> tuple[int, int]:
    across = _term(x, matrix.a, matrix.shift) + matrix.e
    down = _term(y, matrix.d, matrix.shift) + matrix.f
    if matrix.b or matrix.c:
        across += _term(y, matrix.c, matrix.shift)
        down += _term(x, matrix.b, matrix.shift)
    return across, down
