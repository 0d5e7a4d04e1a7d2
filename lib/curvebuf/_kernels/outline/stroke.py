"""Moves the pen along lines and gentle bends, lifting it in gaps and where it cannot be seen."""

from ..commands import BUTT
from ..dashes import next_dash, skip_dashes
from ..fixed import UNIT, fraction, length, times, unit
from ..raster.edges import Tracer, trace
from ..subset import mul_div
from .pen import (
    Bend,
    Outliner,
    aim,
    determinant,
    find_aim,
    heading,
    lift,
    lower,
    put_down,
    settle,
    swell,
    turn,
    unskewed,
)

FAINT = 100  # a bulge too slight for a point of its own


def is_inked(pen: Outliner) -> bool:
    return not pen.dashed or pen.dash.on


def distance(pen: Outliner, dx: int, dy: int) -> int:
    """The length of a vector of the screen, in the pen's space."""
    if pen.skew is None:
        return length(dx, dy)
    dx, dy = unskewed(pen, dx, dy)
    scaled, area = length(dx, dy), abs(determinant(pen.skew))
    return UNIT >> 3 if scaled >= area >> 3 else mul_div(scaled, UNIT, area)


def enter(pen: Outliner, tx: int, ty: int, room: int) -> None:
    """Start a segment in a direction: with the join from the last one, or as the subpath's first."""
    if not pen.started:
        pen.started = True
        pen.start_tx, pen.start_ty = tx, ty
        aim(pen, tx, ty)
        if is_inked(pen):
            pen.start_down = True
            put_down(pen)
    elif is_inked(pen):
        if not pen.down:
            if pen.room and not pen.aimed:
                pen.room = length(pen.tx, pen.ty)
            lower(pen, BUTT)
        turn(pen, pen.join, tx, ty, room)
    else:
        aim(pen, tx, ty)


def pass_by(pen: Outliner, x: int, y: int, dx: int, dy: int, skipped: int) -> None:
    """Go to a point with no trace, along a stretch that is out of view and ends in the direction (dx, dy)."""
    if pen.down:
        lift(pen, BUTT)
    if pen.dashed:
        skip_dashes(pen.dash, skipped)
    pen.x, pen.y, pen.tx, pen.ty = x, y, dx, dy
    pen.started = True
    pen.aimed = False
    pen.room = 0


def stroke_line(pen: Outliner, x: int, y: int, visible: bool) -> None:
    """An undashed line. One that is out of view still shapes the join with one that is not."""
    dx, dy = x - pen.x, y - pen.y
    room = int(pen.skew is None)
    if visible or pen.down:
        tx, ty = heading(pen, dx, dy)
        if room:
            room = times(dx, tx) + times(dy, ty)
        enter(pen, tx, ty, room)
    if visible:
        pen.x, pen.y = x, y
        pen.owing = True
    else:
        pass_by(pen, x, y, dx, dy, 0)
    pen.room = room


def stroke_bend(pen: Outliner, bend: Bend) -> None:
    pen.room = 0
    if is_inked(pen) and not pen.down:
        lower(pen, BUTT)
    if pen.dashed:
        if pen.dash.rest < bend.length:
            _cut_dashes(pen, bend)
        pen.dash.rest -= bend.length
    _sweep(pen, bend)


def _cut_dashes(pen: Outliner, bend: Bend) -> None:
    """Draw up to the last end of a dash or a gap within the bend, and leave it as what remains."""
    find_aim(pen)
    along_x, along_y = unit(bend.x - pen.x, bend.y - pen.y)
    height = times(bend.bulge_x, along_y) - times(bend.bulge_y, along_x)
    bend.bulge_x, bend.bulge_y = times(height, along_y), times(-height, along_x)
    part = Bend()
    while pen.dash.rest < bend.length:
        share = (pen.dash.rest >> 4 << 15) // ((bend.length >> 4) + 1) << 15
        rest = UNIT - share
        arch = 3 * (share >> 15) * (rest >> 15)
        part.x = pen.x + times(bend.x - pen.x, share) + times(bend.bulge_x, arch)
        part.y = pen.y + times(bend.y - pen.y, share) + times(bend.bulge_y, arch)
        part.tx, part.ty = unit(
            (pen.tx >> 16) * (rest >> 15) + (bend.tx >> 16) * (share >> 15),
            (pen.ty >> 16) * (rest >> 15) + (bend.ty >> 16) * (share >> 15),
        )
        share, rest = (share >> 15) * (share >> 15), (rest >> 15) * (rest >> 15)
        part.bulge_x, part.bulge_y = times(bend.bulge_x, share), times(bend.bulge_y, share)
        bend.bulge_x, bend.bulge_y = times(bend.bulge_x, rest), times(bend.bulge_y, rest)
        bend.length -= pen.dash.rest
        _sweep(pen, part)
        if pen.dash.on:
            lift(pen, pen.cap)
        else:
            lower(pen, pen.cap)
        next_dash(pen.dash)


def _sweep(pen: Outliner, bend: Bend) -> None:
    """Trace the ground that the pen's width covers along a bend, if it is down."""
    if not pen.down:
        pen.x, pen.y = bend.x, bend.y
        aim(pen, bend.tx, bend.ty)
        return
    settle(pen)
    out = swell(pen.tx, pen.ty, bend.tx, bend.ty)
    ox, oy = pen.ox, pen.oy
    aim(pen, bend.tx, bend.ty)
    _sweep_side(pen, pen.left, bend, ox, oy, out)
    if not pen.convex:
        _sweep_side(pen, pen.right, bend, ox, oy, out)
    pen.x, pen.y = bend.x, bend.y


def _sweep_side(pen: Outliner, tracer: Tracer, bend: Bend, ox: int, oy: int, out: int) -> None:
    """One side, from the offset (ox, oy) to the pen's own."""
    side = tracer.sense
    x0, y0 = pen.x + side * ox, pen.y + side * oy
    x1, y1 = bend.x + side * pen.ox, bend.y + side * pen.oy
    bulge_x = bend.bulge_x + side * times((ox + pen.ox) >> 1, out)
    bulge_y = bend.bulge_y + side * times((oy + pen.oy) >> 1, out)
    middle_x, middle_y = ((x0 + x1) >> 1) + bulge_x, ((y0 + y1) >> 1) + bulge_y
    behind = 0 if pen.convex else progress(pen, x0 - x1, y0 - y1)
    if behind > FAINT // 2:
        # The bend is tighter than the pen, so this side runs backwards, and the normals cross. The
        # triangle beyond that point must wind the other way: go round it twice.
        ahead = progress(pen, bend.x - pen.x, bend.y - pen.y)
        share = fraction(ahead, ahead + behind)
        x, y = pen.x + side * times(ox, share), pen.y + side * times(oy, share)
        trace(tracer, x, y)
        trace(tracer, x1, y1)
        trace(tracer, middle_x, middle_y)
        trace(tracer, x0, y0)
        trace(tracer, x, y)
    elif abs(bulge_x) + abs(bulge_y) > FAINT:
        trace(tracer, middle_x, middle_y)
    trace(tracer, x1, y1)


def progress(pen: Outliner, dx: int, dy: int) -> int:
    """How far a vector of the screen goes in the pen's direction, on a scale that depends on the skew."""
    if pen.skew is not None:
        dx, dy = unskewed(pen, dx, dy)
    return times(dx, pen.tx) + times(dy, pen.ty)


def end_subpath(pen: Outliner, closed: bool) -> None:
    """Join the end to the start, or give each its cap."""
    if pen.down and pen.start_down and closed:
        turn(pen, pen.join, pen.start_tx, pen.start_ty, 0)
        pen.owing = True
        settle(pen)
    else:
        if pen.down:
            lift(pen, pen.cap)
        if pen.start_down:
            pen.x, pen.y = pen.start_x, pen.start_y
            aim(pen, pen.start_tx, pen.start_ty)
            lower(pen, pen.cap)
    pen.down = pen.start_down = pen.started = False
    pen.room = 0
