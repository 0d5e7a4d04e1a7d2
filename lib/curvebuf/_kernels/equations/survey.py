"""Follows a branch of f(x, y) = 0 on a raster of any level (paper 8.1, 3.4), and then draws it.

The points that a survey leaves are either close enough to be joined by chords, or over SHORT apart with
nothing but a steady stretch of the curve between them.
"""

from ..boxes import set_box
from ..fixed import PIXEL
from ..subset import I32, Object
from .differences import Table, bend, error, in_q12, seat, slope, steepness, step
from .pen import Pen, bring, flush, follow, line_to, put_down, visit

SHORT = 5 * PIXEL // 2


def stride(table: Table, place: I32, level: int, sense: int, count: int, points: Object, wide: int) -> Object:
    """Move a place up to `count` cells along the curve, while that is safe, and add to `points` in Q12.

    A `sense` of 1 goes along (-df/dy, df/dx). Each step is along the axis that the curve follows more nearly,
    so a turn needs no cut. From whole pixels up, twice as much margin is asked.

    The result is whether the last point is safe, the steps not taken, the length in Q8, and in rough values
    f, df/dx, df/dy and the bend within `wide` cells.
    """
    pen = Pen()
    pen.out, pen.sag, pen.longest = points, PIXEL // 256, SHORT
    put_down(pen, points[-2], points[-1])
    seat(table, place, level)
    while True:
        safe = bend(table, 2) < steepness(table) >> (level < 1)
        dx, dy = slope(table, 0), slope(table, 1)
        if not (safe and count):
            break
        along = int(abs(dx) > abs(dy))
        step(table, along, (dx if along else -dy) * sense >> 31 | 1, place)
        line_to(pen, in_q12(place, 0), in_q12(place, 1))
        count -= 1
    flush(pen)
    return safe, count, pen.length, error(table), dx, dy, bend(table, wide)


def retrace(table: Table, points: I32, count: int, out: Object, ends: I32, is_hairline: bool) -> None:
    """Draw along the first `count` ints of a survey's points, into a list.

    That gains the steps between the pixels x0, y0 and x1, y1 in `ends`, which become the box around them;
    or the corners, after the first, of a polyline within 1/32 pixel of the curve.
    """
    pen = Pen()
    pen.out = out
    if is_hairline:
        put_down(pen, ends[0] << 12, ends[1] << 12)
        set_box(pen.box, ends[0], ends[1], ends[0], ends[1])
        pen.x, pen.y = points[0], points[1]
    else:
        pen.sag, pen.longest = PIXEL // 40, 5 * PIXEL
        put_down(pen, points[0], points[1])
    for at in range(2, count, 2):
        x, y = points[at], points[at + 1]
        if max(abs(x - points[at - 2]), abs(y - points[at - 1])) > SHORT:
            bring(table, pen, True)
            follow(table, pen, x, y)
        else:
            line_to(pen, x, y)
    if is_hairline:
        visit(pen, ends[2] << 12, ends[3] << 12)
        ends[0], ends[1], ends[2], ends[3] = pen.box.left, pen.box.top, pen.box.right, pen.box.bottom
    flush(pen)
