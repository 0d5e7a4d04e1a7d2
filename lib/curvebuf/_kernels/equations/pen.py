"""Takes points along a curve, in Q12, and leaves a list: of a hairline's steps, or of a polyline's corners.

Steps come in words. The two lowest bits say whether x and y fall; above them are up to 14 steps of two bits
each, 1 for x, 2 for y and 3 for both.
"""

from ..boxes import Box, include
from ..fixed import HALF_PIXEL, PIXEL, square_root
from ..subset import I32, Object, Record, i32
from .differences import Table, in_q12, move, seat, slope, step

# Points are moved by more than their own error, so that a curve through ties breaks them all one way.
BIAS_X = 2
BIAS_Y = 7
TIP = PIXEL * 9 // 10  # a turning point that is further from the last pixel gets its own
CROWDED = PIXEL // 64  # a polyline ignores a point this near to the last


class Pen(Record):
    out: Object = None
    sag: int = 0  # about how far a chord may lie from the points; 0 for a hairline
    longest: int = 0  # chord, up to 5 pixels
    x: int = 0  # the last point
    y: int = 0
    anchor_x: int = 0  # the last corner, or the last pixel
    anchor_y: int = 0

    area: int = 0  # twice that between the growing chord and its points
    furthest: int = 0  # that they have been from its start
    length: int = 0  # of the finished chords, in Q8

    dx: int = 0  # from the point before the last
    dy: int = 0
    word: int = 0  # the steps that are not yet in the list
    shift: int = 0
    sign_x: int = 0  # their direction
    sign_y: int = 0

    def __init__(self) -> None:
        self.box = Box()  # around the pixels
        self.place = i32(4)


def put_down(pen: Pen, x: int, y: int) -> None:
    """Start at a point, or for a hairline at its pixel."""
    pen.x, pen.y = x, y
    pen.anchor_x, pen.anchor_y = (x, y) if pen.sag else (nearest(x), nearest(y))


def nearest(value: int) -> int:
    return (value + HALF_PIXEL) >> 12


def line_to(pen: Pen, x: int, y: int) -> None:
    dx, dy = x - pen.x, y - pen.y
    apart = max(abs(dx), abs(dy))
    if pen.sag:
        if apart < CROWDED:
            return
        _extend_chord(pen, x, y)
    elif apart > PIXEL:
        line_to(pen, x - (dx >> 1), y - (dy >> 1))
        line_to(pen, x, y)
    elif apart:
        _mark_tip(pen, dx, dy)
        _cross_grid(pen, dx, dy)
    pen.x, pen.y = x, y


def flush(pen: Pen) -> None:
    """Bring the list up to the last point or pixel."""
    if pen.word:
        pen.out.append(pen.word << 2 | (pen.sign_x < 0) | (pen.sign_y < 0) << 1)
        pen.word = pen.shift = pen.sign_x = pen.sign_y = 0
    elif pen.sag and (pen.x != pen.anchor_x or pen.y != pen.anchor_y):
        pen.out.append(pen.x)
        pen.out.append(pen.y)
        dx, dy, shift = pen.x - pen.anchor_x, pen.y - pen.anchor_y, 0
        while (abs(dx) | abs(dy)) >> 15:
            dx, dy, shift = dx >> 1, dy >> 1, shift + 1
        pen.length += ((square_root(dx * dx + dy * dy) << shift) + 8) >> 4
        pen.anchor_x, pen.anchor_y = pen.x, pen.y
        pen.area = pen.furthest = 0


def _extend_chord(pen: Pen, x: int, y: int) -> None:
    """End the chord at the last point, if this one would make it long, bent or shorter."""
    dx, dy = x - pen.anchor_x, y - pen.anchor_y
    reach = max(abs(dx), abs(dy))
    if pen.furthest - CROWDED // 2 <= reach <= pen.longest:
        pen.area += abs((pen.x - pen.anchor_x) * dy - (pen.y - pen.anchor_y) * dx)
        if pen.area <= pen.sag * reach:
            pen.furthest = max(pen.furthest, reach)
            return
    flush(pen)
    pen.furthest = max(abs(x - pen.x), abs(y - pen.y))


def _mark_tip(pen: Pen, dx: int, dy: int) -> None:
    """A curve that turns back may cross no line of the grid on its way in and out."""
    if (dx ^ pen.dx) | (dy ^ pen.dy) < 0:
        x, y = pen.x - (pen.anchor_x << 12), pen.y - (pen.anchor_y << 12)
        if x * x + y * y > TIP * TIP:
            visit(pen, pen.x, pen.y)
    pen.dx, pen.dy = dx, dy


def _cross_grid(pen: Pen, dx: int, dy: int) -> None:
    """Wherever a chord of up to a pixel crosses a column or a row, visit the nearest pixel there."""
    x, y = pen.x + BIAS_X, pen.y + BIAS_Y
    column, row = (x + max(dx, 0)) & -PIXEL, (y + max(dy, 0)) & -PIXEL
    meets_column, meets_row = (x ^ x + dx) >> 12, (y ^ y + dy) >> 12
    height = y + dy * (column - x) // dx if meets_column else y
    if meets_column and not (height ^ y) >> 12:
        meets_column = 0
        visit(pen, column, height)
    if meets_row:
        visit(pen, x + dx * (row - y) // dy, row)
    if meets_column:
        visit(pen, column, height)


def visit(pen: Pen, x: int, y: int) -> None:
    """Step to the pixel nearest to a point."""
    x, y = nearest(x), nearest(y)
    include(pen.box, x, y)
    while x != pen.anchor_x or y != pen.anchor_y:
        dx, dy = max(-1, min(x - pen.anchor_x, 1)), max(-1, min(y - pen.anchor_y, 1))
        if pen.shift == 28 or dx * pen.sign_x < 0 or dy * pen.sign_y < 0:
            flush(pen)
        pen.word |= (dx & 1 | (dy & 1) << 1) << pen.shift
        pen.shift += 2
        pen.sign_x |= dx
        pen.sign_y |= dy
        pen.anchor_x += dx
        pen.anchor_y += dy


def bring(table: Table, pen: Pen, afresh: bool) -> None:
    """Put the table on the pixel nearest to the pen, by moving it or afresh."""
    place: I32 = pen.place
    place[0], place[1], place[2], place[3] = nearest(pen.x), nearest(pen.y), 0, 0
    if afresh:
        seat(table, place, 0)
    for axis in range(2):
        while table.place[axis] != place[axis]:
            move(table, axis, 1 if table.place[axis] < place[axis] else -1)


def follow(table: Table, pen: Pen, x: int, y: int) -> None:
    """The paper's walk, from the pen towards (x, y): a column at a time, or a row where the curve is steep.

    The table is at the pen, and no other branch or turn lies on the way.
    """
    along = int(abs(slope(table, 0)) > abs(slope(table, 1)))
    start, end = (pen.y, y) if along else (pen.x, x)
    sign = 1 if end > start else -1
    if sign * ((table.place[along] << 12) - start) > 0:
        move(table, along, -sign)
    while sign * (end - (table.place[along] << 12)) >= PIXEL:
        step(table, along, sign, pen.place)
        line_to(pen, in_q12(pen.place, 0), in_q12(pen.place, 1))
