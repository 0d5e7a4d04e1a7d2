"""The cubic, walked on its own implicit equation (paper 5.2 to 5.11).

That equation holds along the whole algebraic curve, and the walk could take the wrong branch where two come
close: at the crossing, at a cusp, along a needle. So the cubic is halved until the differences show that a
piece has no other branch or sharp bend beside it. A piece that gets down to a pixel first is a chord.
"""

from ..boxes import Box, make_empty
from ..curves import Curve, halve, include_curve
from ..fixed import PIXEL
from ..subset import I32, Record, records
from .differences import Table, bend, steepness
from .pen import Pen, bring, follow, line_to, put_down

PIECE = 64 * PIXEL  # the most that is walked at once
FLAT = PIXEL // 32  # a chord's second differences
DEPTH = 22  # halving takes a leg of 2**28 down to a third of PIECE in 12 rounds, and that to a chord in 8


class Cubic(Record):
    """What is left of a cubic. The next piece is `pieces[depth]`."""

    table: Table
    depth: int = 0

    def __init__(self) -> None:
        self.pen = Pen()
        self.box = Box()
        self.pieces = records(Curve, DEPTH)


def start_cubic(cubic: Cubic, points: I32, x: int, y: int) -> None:
    """The cubic from the pixel (x, y), with three more control points that are whole pixels in Q12."""
    from ..._resultant import cubic_table

    numbers = cubic.pen.out = list()  # noqa: C408
    for at in range(6):
        numbers.append((points[at] >> 12) - (y if at & 1 else x))
    cubic.table = cubic_table(numbers)
    numbers.clear()
    cubic.table.origin[0], cubic.table.origin[1] = x, y
    put_down(cubic.pen, x << 12, y << 12)


def measure(cubic: Cubic, curve: Curve) -> int:
    """Put the cubic's box around a piece, and give its longer side."""
    box = cubic.box
    make_empty(box)
    include_curve(box, curve)
    return max(box.right - box.left, box.bottom - box.top)


def walk_piece(cubic: Cubic, depth: int) -> None:
    """Take the pen along `pieces[depth]`."""
    table, pen, curve = cubic.table, cubic.pen, cubic.pieces[depth]
    while True:
        size = measure(cubic, curve)
        if size > PIXEL:
            bring(table, pen, False)
            if bend(table, (size >> 12) + 2) < 3 * steepness(table) >> 2:
                follow(table, pen, curve.x3, curve.y3)
                break
        elif (
            _bow(curve.x0, curve.x1, curve.x2, curve.x3) | _bow(curve.y0, curve.y1, curve.y2, curve.y3) < FLAT
        ):
            break
        halve(curve, cubic.pieces[depth + 1])
        walk_piece(cubic, depth + 1)
    line_to(pen, curve.x3, curve.y3)


def _bow(a: int, b: int, c: int, d: int) -> int:
    return abs(a - 2 * b + c) | abs(b - 2 * c + d)
