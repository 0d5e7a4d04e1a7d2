"""Cuts curves and arcs into gentle bends, for fills and strokes alike. What is out of view is not refined.

A bend lies within 1/6 px of its chord, and is drawn as two chords that enclose the same area as it does.
"""

from ..boxes import Box
from ..commands import BUTT, ROUND
from ..curves import Curve, copy_curve, halve, is_rational
from ..fixed import PIXEL, direction, rough_length, square_root, times
from ..raster.edges import trace
from ..subset import mul_shift, noinline, records
from .pen import (
    FEW_PIECES,
    PIECES,
    Bend,
    Outliner,
    Piece,
    aim,
    cross,
    dot,
    find_aim,
    heading,
    lower,
    rotated,
    swell,
    turn,
)
from .stroke import FAINT, distance, enter, is_inked, pass_by, stroke_bend

FLAT = 1650  # how far the handles may lie from an even line: both together, and twice their difference
TINY = PIXEL // 32
LONGEST_DASHED = 64 * PIXEL
RADIAN = 3754936  # in Q16 degrees
ARC_SCALE = 599690565  # takes Q24 degrees to Q29 radians
MOST_STEPS = 8  # that an arc takes by rotation


def sees(view: Box, x0: int, y0: int, x1: int, y1: int) -> bool:
    """Whether the box between two points reaches the view."""
    return not (
        (y0 < view.top and y1 < view.top)
        or (y0 > view.bottom and y1 > view.bottom)
        or (x0 < view.left and x1 < view.left)
        or (x0 > view.right and x1 > view.right)
    )


@noinline
def sees_curve(view: Box, c: Curve) -> bool:
    return not (
        (c.y0 < view.top and c.y3 < view.top and c.y1 < view.top and c.y2 < view.top)
        or (c.y0 > view.bottom and c.y3 > view.bottom and c.y1 > view.bottom and c.y2 > view.bottom)
        or (c.x0 < view.left and c.x3 < view.left and c.x1 < view.left and c.x2 < view.left)
        or (c.x0 > view.right and c.x3 > view.right and c.x1 > view.right and c.x2 > view.right)
    )


def bend_angle(radius: int) -> int:
    """The turn that takes an arc 1/6 px from its chord."""
    return min(73 * RADIAN // square_root(radius + 1), 45 << 16)


def _fill_bend(pen: Outliner, bend: Bend) -> None:
    if abs(bend.bulge_x) + abs(bend.bulge_y) > FAINT:
        trace(pen.left, ((pen.x + bend.x) >> 1) + bend.bulge_x, ((pen.y + bend.y) >> 1) + bend.bulge_y)
    trace(pen.left, bend.x, bend.y)
    pen.x, pen.y = bend.x, bend.y


def _draw_bend(pen: Outliner, bend: Bend) -> None:
    if not pen.stroking:
        _fill_bend(pen, bend)
    elif not sees(pen.view, pen.x, pen.y, bend.x, bend.y):
        _skip(pen, bend.x, bend.y, bend.tx, bend.ty, bend.length, True)
    else:
        stroke_bend(pen, bend)


def _first_step(x: int, y: int, x1: int, y1: int, x2: int, y2: int, x3: int, y3: int) -> tuple[int, int]:
    """The vector from a point to the first of three others that is clear of it."""
    if abs(x1 - x) + abs(y1 - y) > 2:
        return x1 - x, y1 - y
    if abs(x2 - x) + abs(y2 - y) > 2:
        return x2 - x, y2 - y
    return x3 - x, y3 - y


def _note_end(piece: Piece) -> None:
    c = piece.curve
    dx, dy = _first_step(c.x3, c.y3, c.x2, c.y2, c.x1, c.y1, c.x0, c.y0)
    piece.end_dx, piece.end_dy = -dx if dx or dy else 1, -dy


def _make_room(pen: Outliner, room: int) -> None:
    pieces = records(Piece, room)
    for at in range(pen.piece_room):
        new, old = pieces[at], pen.pieces[at]
        new.end_dx, new.end_dy, new.length = old.end_dx, old.end_dy, old.length
        copy_curve(new.curve, old.curve)
    pen.pieces, pen.piece_room = pieces, room


def follow_curve(pen: Outliner, curve: Curve) -> None:
    """Halve a curve until each piece is gentle or out of view."""
    if not pen.piece_room:
        _make_room(pen, FEW_PIECES)
    piece = pen.pieces[0]
    copy_curve(piece.curve, curve)
    if pen.stroking:
        c = curve
        dx, dy = _first_step(c.x0, c.y0, c.x1, c.y1, c.x2, c.y2, c.x3, c.y3)
        if not (dx or dy):
            return
        if pen.down or pen.convex or sees_curve(pen.view, curve):
            tx, ty = heading(pen, dx, dy)
            enter(pen, tx, ty, 0)
        _note_end(piece)
        if pen.dashed:
            piece.length = _measure(pen, curve, False)
    top = 0
    while top >= 0:
        piece = pen.pieces[top]
        if _draw_piece(pen, piece, top == PIECES - 1):
            top -= 1
            continue
        top += 1
        if top == pen.piece_room:
            _make_room(pen, PIECES)
            piece = pen.pieces[top - 1]
        first = pen.pieces[top]
        halve(piece.curve, first.curve)
        if pen.stroking:
            _note_end(first)
            if pen.dashed:
                _share_length(pen, piece, first)


def _measure(pen: Outliner, c: Curve, anyway: bool) -> int:
    """Gravesen's estimate of a length, midway between chord and polygon; -1 if those are far apart."""
    chord = distance(pen, c.x3 - c.x0, c.y3 - c.y0)
    polygon = distance(pen, c.x1 - c.x0, c.y1 - c.y0) >> 1
    polygon += (distance(pen, c.x2 - c.x1, c.y2 - c.y1) >> 1) + (distance(pen, c.x3 - c.x2, c.y3 - c.y2) >> 1)
    if anyway or polygon - (chord >> 1) <= max(chord >> 10, TINY // 4):
        return polygon + (chord >> 1) + 1
    return -1


def _share_length(pen: Outliner, second: Piece, first: Piece) -> None:
    """Halves add up to exactly the whole's length, so dashes keep their places whatever is skipped."""
    first.length = _measure(pen, first.curve, second.length >= 0)
    if second.length < 0:
        second.length = _measure(pen, second.curve, False)
    else:
        first.length = min(first.length, second.length)
        second.length -= first.length


def _draw_piece(pen: Outliner, piece: Piece, forced: bool) -> bool:
    """Draw a piece or pass it by. False if it must be halved first."""
    c = piece.curve
    bend = pen.bend
    length = piece.length if pen.dashed else 0
    if length < 0 and not forced:
        return False
    bend.x, bend.y, bend.length = c.x3, c.y3, max(length, 0)
    if not sees_curve(pen.view, c):
        _skip(pen, c.x3, c.y3, piece.end_dx, piece.end_dy, bend.length, False)
        return True
    size = _unevenness(c)
    if not forced and (size > FLAT or bend.length > LONGEST_DASHED):
        return False
    bend.bulge_x, bend.bulge_y = (c.x1 - c.x0 + c.x2 - c.x3) >> 1, (c.y1 - c.y0 + c.y2 - c.y3) >> 1
    if pen.stroking:
        bend.tx, bend.ty = heading(pen, piece.end_dx, piece.end_dy)
        if not _turns_gently(pen, bend):
            if not forced and size + rough_length(c.x3 - c.x0, c.y3 - c.y0) > TINY:
                return False
            _pivot(pen, bend)
    _draw_bend(pen, bend)
    return True


def _skip(pen: Outliner, x: int, y: int, dx: int, dy: int, skipped: int, exact: bool) -> None:
    """Get past what is out of view. A fill, and the side of a convex shape, go straight across."""
    if not pen.stroking:
        pen.x, pen.y = x, y
        trace(pen.left, x, y)
        return
    if pen.convex:
        pen.x, pen.y, pen.tx, pen.ty, pen.aimed = x, y, dx, dy, False
    else:
        pass_by(pen, x, y, dx, dy, skipped)
    if exact:
        aim(pen, dx, dy)
    if pen.convex:
        find_aim(pen)
        trace(pen.left, x + pen.ox, y + pen.oy)


def _unevenness(c: Curve) -> int:
    """How far a curve is from a line at even speed. Uneven weights make its handles a poorer guide."""
    size = rough_length(c.x1 - c.x0 + c.x2 - c.x3, c.y1 - c.y0 + c.y2 - c.y3) >> 2
    size += (
        rough_length(
            ((c.x3 - c.x0) >> 2) - 3 * ((c.x2 - c.x1) >> 2), ((c.y3 - c.y0) >> 2) - 3 * ((c.y2 - c.y1) >> 2)
        )
        >> 1
    )
    if size > FLAT:
        return size
    if is_rational(c) and max(c.w0, c.w1, c.w2, c.w3) >> 1 > min(c.w0, c.w1, c.w2, c.w3):
        return size * 16
    return size * 4


def _turns_gently(pen: Outliner, bend: Bend) -> bool:
    """Whether the directions at both ends are within half a step of the chord's."""
    find_aim(pen)
    if dot(pen, bend.tx, bend.ty) <= 0 or abs(cross(pen, bend.tx, bend.ty)) > pen.step_sin - (
        pen.step_sin >> 2
    ):
        return False
    dx, dy = bend.x - pen.x, bend.y - pen.y
    if pen.skew is not None:
        dx, dy = heading(pen, dx, dy)
    ahead = times(dx, pen.tx) + times(dy, pen.ty)
    return abs(times(dy, pen.tx) - times(dx, pen.ty)) <= times(ahead, pen.step_sin >> 1)


def _pivot(pen: Outliner, bend: Bend) -> None:
    """At a cusp the pen turns on the spot."""
    if is_inked(pen):
        if not pen.down:
            lower(pen, BUTT)
        turn(pen, ROUND, bend.tx, bend.ty, 0)
    aim(pen, bend.tx, bend.ty)


def follow_arc(pen: Outliner) -> None:
    """The present segment of the pen's path, which is at most an eighth of a circle."""
    path = pen.path
    curve, way = path.curve, -1 if path.turn < 0 else 1
    if pen.stroking and (pen.down or pen.convex or sees(pen.view, curve.x0, curve.y0, curve.x3, curve.y3)):
        enter(pen, -way * path.sin0, way * path.cos0, 0)
    outer = path.numbers[2] + (pen.radius if pen.stroking else 0)
    if outer != pen.arc_radius or not pen.arc_step:
        pen.arc_radius, pen.arc_step = outer, bend_angle(outer) + 1
    whole = mul_shift(path.numbers[2], times(abs(path.turn) << 8, ARC_SCALE), 29) if pen.dashed else 0
    _follow_part(pen, path.numbers[3] + path.swept - path.turn, path.turn, whole, path.cos1, path.sin1)


def _follow_part(pen: Outliner, start: int, sweep: int, rest: int, end_cos: int, end_sin: int) -> None:
    """Part of that arc, of the length `rest`. One that is in view and short is walked by rotation."""
    path, way = pen.path, -1 if pen.path.turn < 0 else 1
    x, y, radius = path.numbers[0], path.numbers[1], path.numbers[2]
    end_x, end_y = x + times(radius, end_cos), y + times(radius, end_sin)
    if not sees(pen.view, pen.x, pen.y, end_x, end_y):
        _skip(pen, end_x, end_y, -way * end_sin, way * end_cos, rest, True)
        path.cos0, path.sin0 = end_cos, end_sin
        return
    steps = abs(sweep) // pen.arc_step + 1
    if steps > MOST_STEPS or rest > LONGEST_DASHED:
        cos, sin = direction(start + (sweep >> 1))
        _follow_part(pen, start, sweep >> 1, rest >> 1, cos, sin)
        _follow_part(pen, start + (sweep >> 1), sweep - (sweep >> 1), rest - (rest >> 1), end_cos, end_sin)
        return
    step_cos = step_sin = height = 0
    if steps > 1:
        step_cos, step_sin = direction(sweep // steps)
    bend = pen.bend
    for remaining in range(steps, 0, -1):
        cos, sin = end_cos, end_sin
        if remaining > 1:
            cos, sin = rotated(path.cos0, path.sin0, step_cos, step_sin)
        bend.x, bend.y = x + times(radius, cos), y + times(radius, sin)
        bend.tx, bend.ty = -way * sin, way * cos
        if remaining == steps:
            height = times(radius, swell(path.cos0, path.sin0, cos, sin))
        bend.bulge_x = times(height, (path.cos0 >> 1) + (cos >> 1))
        bend.bulge_y = times(height, (path.sin0 >> 1) + (sin >> 1))
        bend.length = rest // remaining if rest else 0
        rest -= bend.length
        _draw_bend(pen, bend)
        path.cos0, path.sin0 = cos, sin
