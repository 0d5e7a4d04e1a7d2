"""The cubic, walked on its own implicit equation (paper 5.2 to 5.11).

That equation holds along the whole algebraic curve, and the walk could take the wrong branch where two come
close: at the crossing, at a cusp, along a needle. So the cubic is halved until the differences show that a
piece has no other branch or sharp bend beside it. A piece that gets down to a pixel first is a chord.
"""

from ..boxes import Box, make_empty
from ..curves import Curve, halve, include_curve
from ..fixed import PIXEL
from ..subset import I32, Object, Record, records
from .differences import Table, bend, new_table, set_term, slope
from .pen import Pen, bring, follow, line_to

PIECE = 32 * PIXEL  # the most that is walked at once
FLAT = PIXEL // 32  # a chord's second differences
DEPTH = 22  # halving takes a leg of 2**28 down to a third of PIECE in 13 rounds, and that to a chord in 7


class Cubic(Record):
    """What is left of a cubic that has been moved to start at (0, 0). The next piece is `pieces[depth]`."""

    table: Table
    depth: int = 0

    def __init__(self) -> None:
        self.pen = Pen()
        self.box = Box()
        self.pieces = records(Curve, DEPTH)


def start_cubic(cubic: Cubic, x: int, y: int, points: I32) -> None:
    """The cubic from (x, y) with three more control points, all whole pixels in Q12."""
    curve = cubic.pieces[0]
    curve.x1, curve.x2, curve.x3 = points[0] - x, points[2] - x, points[4] - x
    curve.y1, curve.y2, curve.y3 = points[1] - y, points[3] - y, points[5] - y
    cubic.pen.out = list()
    bits = 6
    while measure(cubic, curve) >> 12 >> bits - 3:
        bits += 1
    cubic.table = new_table(3, 5 * bits + 3, 0)
    _set_equation(cubic.table, curve)


def _powers(first: int, second: int, third: int) -> tuple[int, int, int]:
    """a, b and c of a t³ + b t² + c t, in pixels."""
    return (third + 3 * (first - second)) >> 12, 3 * (second - 2 * first >> 12), 3 * (first >> 12)


def _set_equation(table: Table, curve: Curve) -> None:
    """Eq. 25, the resultant of x(t) - x and y(t) - y, in Python's long ints.

    With A, B and C for the cross products of a, b and c with (x, y), and p, q and r for b x a, c x a and
    c x b, it is A (3qB - 2rA - A²) - pB² + (rp - q²) C. With no a, setting p to 1 leaves the quadratic's.
    """
    ax, bx, cx = _powers(curve.x1, curve.x2, curve.x3)
    ay, by, cy = _powers(curve.y1, curve.y2, curve.y3)
    p, q, r = _cross(bx, by, ax, ay), _cross(cx, cy, ax, ay), _cross(cx, cy, bx, by)
    if not (p or q):
        p = 1
    mixed: Object = 0
    for j in range(2):  # the terms that lead in x, then in y
        i = 1 - j
        a: Object = ax if j else -ay
        b: Object = bx if j else -by
        other_a, other_b = (-ay, -by) if j else (ax, bx)
        square, u, v = a * a, q * b * 3 - r * a * 2, p * b
        set_term(table, 3 * i, 3 * j, square * (ay if i else -ax))
        set_term(table, 1 + i, 1 + j, square * (-3 * other_a))
        set_term(table, 2 * i, 2 * j, u * a - v * b)
        set_term(table, i, j, (r * p - q * q) * (cx if j else -cy))
        mixed = mixed + u * other_a - v * other_b
    set_term(table, 1, 1, mixed)


def _cross(ux: Object, uy: Object, vx: int, vy: int) -> Object:
    return ux * vy - uy * vx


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
            if bend(table, (size >> 12) + 2) < 3 * max(abs(slope(table, 0)), abs(slope(table, 1))) >> 2:
                follow(table, pen, curve.x3, curve.y3)
                break
        elif _is_flat(curve.x0, curve.x1, curve.x2, curve.x3) and _is_flat(
            curve.y0, curve.y1, curve.y2, curve.y3
        ):
            break
        halve(curve, cubic.pieces[depth + 1])
        walk_piece(cubic, depth + 1)
    line_to(pen, curve.x3, curve.y3)


def _is_flat(a: int, b: int, c: int, d: int) -> bool:
    return abs(a - 2 * b + c) | abs(b - 2 * c + d) < FLAT
