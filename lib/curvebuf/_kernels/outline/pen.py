"""The pen that turns a path into edges, and the fans, caps and joins that it draws.

A stroke is a sum of closed regions that all wind clockwise, so the nonzero rule gives their union.
Its left side is traced forwards, and its right side backwards. Directions are in the pen's own space,
where it is round.
"""

from ..boxes import Box
from ..commands import MITER, ROUND, SQUARE
from ..curves import Curve
from ..dashes import Dash
from ..fixed import UNIT, times, unit
from ..raster.edges import Raster, Tracer, jump, trace, trace_within
from ..segments import Segments
from ..subset import I32, Byte, Record, mul_div, mul_shift

FEW_PIECES = 8  # are enough for most curves that fit a screen
PIECES = 16


class Piece(Record):
    """Part of a curve that waits to be drawn."""

    end_dx: int = 0  # its direction at its end
    end_dy: int = 0
    length: int = 0  # for dashes; -1 while it is too bent to measure

    def __init__(self) -> None:
        self.curve = Curve()


class Bend(Record):
    """A gentle stretch of a path, from the pen to (x, y)."""

    x: int = 0
    y: int = 0
    tx: int = 0  # its direction at the end
    ty: int = 0
    bulge_x: int = (
        0  # moves its chord's middle to where two chords keep its area: 4/3 of the way to the curve
    )
    bulge_y: int = 0
    length: int = 0  # for dashes


class Outliner(Record):
    stroking: bool = False
    convex: bool = False  # only the left side is traced, and never lifted
    dashed: bool = False
    down: bool = False
    started: bool = False  # the subpath has a direction
    aimed: bool = False  # tx, ty, ox and oy are worked out; otherwise tx and ty are any vector on the screen
    owing: bool = False  # both sides stop short of (x, y), at the start of a line
    start_down: bool = False  # the subpath's start awaits its cap or its join
    cap: Byte = 0
    join: Byte = 0
    x: int = 0
    y: int = 0
    tx: int = 0  # the direction
    ty: int = 0
    ox: int = 0  # from the path to the left side
    oy: int = 0
    radius: int = 0
    room: int = 0  # the length of the line that ends here; 0 after a curve
    step_cos: int = 0  # the most that the pen turns between two points
    step_sin: int = 0
    arc_radius: int = 0  # the last arc's, and the most that it turns between two points
    arc_step: int = 0
    miter_limit: int = 0
    skew: I32 = None
    pieces: "list[Piece]"
    piece_room: int = 0
    start_x: int = 0
    start_y: int = 0
    start_tx: int = 0
    start_ty: int = 0

    def __init__(self) -> None:
        self.view = Box()  # a path outside this cannot reach the tile
        self.bend = Bend()
        self.left = Tracer()
        self.right = Tracer()
        self.dash = Dash()
        self.path = Segments()
        self.raster = Raster()


def unskewed(pen: Outliner, dx: int, dy: int) -> tuple[int, int]:
    """A vector of the screen in the pen's space, times the size of the skew's determinant."""
    skew = pen.skew
    x, y = times(dx, skew[3]) - times(dy, skew[2]), times(dy, skew[0]) - times(dx, skew[1])
    if determinant(skew) < 0:
        return -x, -y
    return x, y


def determinant(skew: I32) -> int:
    return times(skew[0], skew[3]) - times(skew[1], skew[2])


def heading(pen: Outliner, dx: int, dy: int) -> tuple[int, int]:
    """The direction of a vector of the screen."""
    x, y = unit(dx, dy)
    if pen.skew is None:
        return x, y
    x, y = unskewed(pen, x >> 1, y >> 1)
    return unit(x, y)


def to_screen(pen: Outliner, distance: int, tx: int, ty: int) -> tuple[int, int]:
    """The vector that goes a distance in a direction."""
    x, y = times(distance, tx), times(distance, ty)
    skew = pen.skew
    if skew is None:
        return x, y
    return times(x, skew[0]) + times(y, skew[2]), times(x, skew[1]) + times(y, skew[3])


def aim(pen: Outliner, tx: int, ty: int) -> None:
    pen.tx, pen.ty = tx, ty
    pen.ox, pen.oy = to_screen(pen, pen.radius, ty, -tx)
    pen.aimed = True


def find_aim(pen: Outliner) -> None:
    """Work out the direction that was only noted while the path was out of view."""
    if not pen.aimed:
        tx, ty = heading(pen, pen.tx, pen.ty)
        aim(pen, tx, ty)


def dot(pen: Outliner, tx: int, ty: int) -> int:
    """The cosine of the turn to a direction, to 1/16,000."""
    return (pen.tx >> 15) * (tx >> 15) + (pen.ty >> 15) * (ty >> 15)


def cross(pen: Outliner, tx: int, ty: int) -> int:
    """Its sine, which is positive for a turn to the right."""
    return (pen.tx >> 15) * (ty >> 15) - (pen.ty >> 15) * (tx >> 15)


def swell(x0: int, y0: int, x1: int, y1: int) -> int:
    """How far out, in radii, to move the middle of the chord between two directions, so that its halves keep
    the arc's area. That is (1 - cos) / 3, and a little more for a wide turn."""
    dx, dy = ((x1 >> 1) - (x0 >> 1)) >> 14, ((y1 >> 1) - (y0 >> 1)) >> 14
    share = dx * dx + dy * dy
    share = (share >> 3) + (share >> 5) + (share >> 7) + (share >> 9) + (share >> 11)
    return share + 3 * (share >> 15) * (share >> 16)


def rotated(x: int, y: int, cos: int, sin: int) -> tuple[int, int]:
    across, down = times(x, cos) - times(y, sin), times(x, sin) + times(y, cos)
    return max(-UNIT, min(across, UNIT)), max(-UNIT, min(down, UNIT))


def _fan(pen: Outliner, tracer: Tracer, side: int, tx: int, ty: int) -> None:
    """Turn to a direction with one side going round: right with the left side (1), or the reverse (-1)."""
    last = False
    while not last:
        last = dot(pen, tx, ty) > 0 and side * cross(pen, tx, ty) <= pen.step_sin + (pen.step_sin >> 4)
        x, y = tx, ty
        if not last:
            x, y = rotated(pen.tx, pen.ty, pen.step_cos, side * pen.step_sin)
        out = swell(pen.tx, pen.ty, x, y)
        ox, oy = pen.ox, pen.oy
        aim(pen, x, y)
        x, y = (ox + pen.ox) >> 1, (oy + pen.oy) >> 1
        trace(tracer, pen.x + side * (x + times(x, out)), pen.y + side * (y + times(y, out)))
        trace(tracer, pen.x + side * pen.ox, pen.y + side * pen.oy)


def _face_back(pen: Outliner) -> None:
    pen.tx, pen.ty, pen.ox, pen.oy = -pen.tx, -pen.ty, -pen.ox, -pen.oy


def _cap(pen: Outliner, cap: int) -> None:
    """Go round the end from the left side to the right, which leaves the pen facing back."""
    if cap == ROUND:
        _fan(pen, pen.left, 1, -pen.tx, -pen.ty)
        return
    if cap == SQUARE:
        x, y = to_screen(pen, pen.radius, pen.tx, pen.ty)
        trace(pen.left, pen.x + x + pen.ox, pen.y + y + pen.oy)
        trace(pen.left, pen.x + x - pen.ox, pen.y + y - pen.oy)
    _face_back(pen)
    trace(pen.left, pen.x + pen.ox, pen.y + pen.oy)


def put_down(pen: Outliner) -> None:
    """Start both sides here, with nothing yet across the end."""
    jump(pen.left, pen.x + pen.ox, pen.y + pen.oy)
    jump(pen.right, pen.x - pen.ox, pen.y - pen.oy)
    pen.down = True
    pen.owing = False


def lower(pen: Outliner, cap: int) -> None:
    find_aim(pen)
    put_down(pen)
    x, y, ox, oy = pen.left.x, pen.left.y, pen.ox, pen.oy
    pen.left.x, pen.left.y = pen.right.x, pen.right.y
    if cap:
        _face_back(pen)
        _cap(pen, cap)
        pen.ox, pen.oy = ox, oy
    trace_within(pen.left, x, y)


def settle(pen: Outliner) -> None:
    """Bring both sides up to the pen."""
    if pen.owing:
        pen.owing = False
        trace(pen.left, pen.x + pen.ox, pen.y + pen.oy)
        if not pen.convex:
            trace(pen.right, pen.x - pen.ox, pen.y - pen.oy)


def lift(pen: Outliner, cap: int) -> None:
    settle(pen)
    if cap:
        ox, oy = pen.ox, pen.oy
        _cap(pen, cap)
        _face_back(pen)
        pen.ox, pen.oy = ox, oy
    trace_within(pen.left, pen.right.x, pen.right.y)
    pen.down = False


def _half_tangent(cosine: int, sine: int) -> int:
    """The tangent of half a turn, in Q16, up to 1,365. A miter is that many radii long on each line."""
    if cosine > 0:
        return sine // (((UNIT >> 1) + (cosine >> 1)) >> 15)
    return mul_div((UNIT >> 1) - (cosine >> 1), 1 << 17, max(sine, 3 << 19))


def turn(pen: Outliner, join: int, tx: int, ty: int, room: int) -> None:
    """Join to a new direction. `room` is the length of the line that follows, or 0 for a curve.

    The inner side goes by way of the corner itself, which is right for any lengths. Between two lines that
    are long enough it stops where their sides cross, and that saves the raster their overlap.
    """
    cosine, sine = dot(pen, tx, ty), cross(pen, tx, ty)
    side = 1 if sine >= 0 or pen.convex else -1
    sine = min(abs(sine), UNIT)
    depth = times(pen.radius, sine)
    room = min(room, pen.room)
    if not room:
        settle(pen)
        if cosine > 0 and (depth < 64 or sine < 1 << 17):
            aim(pen, tx, ty)
            return
    tangent = _half_tangent(cosine, sine)
    reach = UNIT if mul_shift(pen.radius, tangent, 44) else mul_shift(pen.radius, tangent, 16)
    if join == MITER:
        mitered = mul_shift(tangent, tangent, 22) + 1024 <= mul_shift(pen.miter_limit, pen.miter_limit, 14)
    else:
        mitered = cosine > 0 and times(reach, sine) < 256  # too slight a turn for the kinds to differ
    outer, inner = pen.left if side > 0 else pen.right, pen.right if side > 0 else pen.left
    ox, oy = side * pen.ox, side * pen.oy
    clipped = max(reach, depth) <= room
    x, y = to_screen(pen, reach if mitered or clipped else 0, pen.tx, pen.ty)

    if not pen.convex:
        if clipped:
            trace(inner, pen.x - ox - x, pen.y - oy - y)
        else:
            trace(inner, pen.x - ox, pen.y - oy)
            if depth > room:
                trace(inner, pen.x, pen.y)
    if mitered:
        trace(outer, pen.x + ox + x, pen.y + oy + y)
    else:
        trace(outer, pen.x + ox, pen.y + oy)
        if join == ROUND:
            _fan(pen, outer, side, tx, ty)
    aim(pen, tx, ty)
    pen.owing = False
    if not (mitered and room):
        trace(outer, pen.x + side * pen.ox, pen.y + side * pen.oy)
    if not (clipped or pen.convex):
        trace(inner, pen.x - side * pen.ox, pen.y - side * pen.oy)
