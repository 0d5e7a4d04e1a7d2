"""The paths of arcs, ellipses, pies and rounded rectangles. Closed ones run clockwise from angle 0."""

from ..._check import finite, mistyped, number
from ..commands import CONVEX, FILL, HAIRLINE, ROUND, SQUARE, put
from ..fixed import PIXEL, QUARTER_TURN, TURN, direction, times
from ..segments import ARC, CLOSE, LINE, MOVE, OVAL, round_point
from ..stage import Stage
from ..subset import Object, view
from .numbers import read_angles, scaled
from .paths import coordinate, put_step, without_corners


def put_arc(stage: Stage, lead: int, x: int, y: int, r: int, start: int, sweep: int) -> None:
    """An arc, after a move or a line to its start."""
    cos, sin = direction(start)
    put_step(stage, lead, x + times(r, cos), y + times(r, sin))
    put_step(stage, ARC, x, y)
    put_step(stage, r, start, sweep)


def _put_oval(stage: Stage, lead: int, x: int, y: int, ux: int, uy: int, vx: int, vy: int, part: int) -> None:
    """An ellipse's quadrants, from the one in the low two bits of `part`, for as many as the rest count."""
    commands = stage.commands
    at = commands.spare.end
    put_step(stage, lead, 0, 0)
    put_step(stage, OVAL, x, y)
    put_step(stage, ux, uy, vx)
    put_step(stage, vy, (part & 3) * QUARTER_TURN, (part >> 2) * QUARTER_TURN)
    cos, sin = direction((part & 3) * QUARTER_TURN)
    commands.words[at + 1], commands.words[at + 2] = round_point(OVAL, view(commands.words, at + 4), cos, sin)


def _close(stage: Stage, filled: bool, convex: bool, cap: int) -> None:
    """An undashed closed shape shows its cap only when it shrinks to a point, which must be drawn."""
    command = stage.commands.spare
    put(stage.commands, CLOSE)
    if filled:
        if command.kind == HAIRLINE:
            command.dashes = 0
        command.flags |= FILL | (CONVEX if convex and not command.dashes else 0)
    if not command.dashes:
        command.cap = cap


def put_ellipse(stage: Stage, x: int, y: int, ux: int, uy: int, vx: int, vy: int, filled: bool) -> None:
    """A whole ellipse, from its centre and two conjugate radii."""
    if ux == vy and not (uy or vx):
        put_arc(stage, MOVE, x, y, ux, 0, TURN)
    else:
        _put_oval(stage, MOVE, x, y, ux, uy, vx, vy, 4 << 2)
    stage.commands.spare.join = ROUND
    _close(stage, filled, True, ROUND)


def put_quadrants(stage: Stage, x: int, y: int, rx: int, ry: int, filled: bool, m: Object) -> None:
    """Neighbouring quadrants make one arc, or when filled one slice. framebuf's bits run anticlockwise."""
    if not isinstance(m, int):
        raise mistyped(m, "m", "an int")
    mask: int = m & 15
    if mask == 15:
        put_ellipse(stage, x, y, rx, 0, 0, ry, filled)
        return
    for first in range(4):
        if mask & 8 >> first and not mask & 8 >> (first - 1 & 3):
            count = 1
            while mask & 8 >> (first + count & 3):
                count += 1
            if filled:
                put_step(stage, MOVE, x, y)
            _put_oval(stage, LINE if filled else MOVE, x, y, rx, 0, 0, ry, first | count << 2)
            if filled:
                _close(stage, True, False, ROUND)


def put_turned(stage: Stage, x: int, y: int, rx: int, ry: int, angle: Object, filled: bool) -> None:
    turn, _ = read_angles(stage, finite(angle, "angle"), angle)
    if stage.commands.spare.kind == HAIRLINE and (rx == ry or turn % QUARTER_TURN == 0):
        if turn // QUARTER_TURN & 1:
            rx, ry = ry, rx
        turn = 0
    cos, sin = direction(turn)
    put_ellipse(stage, x, y, times(rx, cos), times(rx, sin), times(-ry, sin), times(ry, cos), filled)


def put_leaning(
    stage: Stage, x0: Object, y0: Object, x1: Object, y1: Object, zd: Object, filled: bool
) -> None:
    """Eq. 17: the ellipse touches the right side at zd / xd below the middle; the conjugate radius is upright."""
    left, top = coordinate(stage, x0, "x0"), coordinate(stage, y0, "y0")
    right, bottom = coordinate(stage, x1, "x1"), coordinate(stage, y1, "y1")
    xd, yd = abs(right - left) >> 1, abs(bottom - top) >> 1
    drop, rise = 0, yd
    if zd != 0:
        from math import sqrt

        most = abs((x1 - x0) * (y1 - y0)) / 4
        lean = number(zd, "zd", -most, most) / most
        drop = scaled(stage, float(lean * yd), 0)
        rise = scaled(stage, float(sqrt((1 - lean) * (1 + lean)) * yd), 0)
    put_ellipse(stage, (left + right) >> 1, (top + bottom) >> 1, xd, drop, 0, rise, filled)


def put_sector(
    stage: Stage, x: int, y: int, r: int, start: Object, end: Object, pie: bool, filled: bool
) -> None:
    """An arc, or a pie. A whole turn of either is the circle."""
    first, sweep = read_angles(stage, start, end)
    command = stage.commands.spare
    ordered = command.kind == HAIRLINE or command.dashes > 0
    if abs(sweep) == TURN and (pie or not ordered):
        put_ellipse(stage, x, y, r, 0, 0, r, filled)
    elif pie:
        if filled and sweep < 0 and not ordered:
            first, sweep = first + sweep, -sweep
        put_step(stage, MOVE, x, y)
        put_arc(stage, LINE, x, y, r, first, sweep)
        _close(stage, filled, False, ROUND)
    else:
        put_arc(stage, MOVE, x, y, r, first, sweep)
        if abs(sweep) == TURN:
            put(stage.commands, CLOSE)
        without_corners(stage)


def put_round_rect(stage: Stage, left: int, top: int, w: int, h: int, r: int, filled: bool) -> None:
    """From the left end of the top. The path runs through the centres of the outermost pixels."""
    if min(w, h) < PIXEL:
        return
    right, bottom = left + w - PIXEL, top + h - PIXEL
    r = min(r, (min(w, h) - PIXEL) >> 1)
    if stage.commands.spare.kind == HAIRLINE:
        r &= -PIXEL
    put_step(stage, MOVE, left + r, top)
    if min(w, h) == PIXEL and stage.commands.spare.kind != HAIRLINE:
        put_step(stage, LINE, right, bottom)
        if not stage.commands.spare.dashes:
            stage.commands.spare.cap = SQUARE
        return
    for corner in range(4):
        x = right - r if corner < 2 else left + r
        y = bottom - r if corner in (1, 2) else top + r
        if r:
            put_arc(stage, LINE, x, y, r, (corner + 3 & 3) * QUARTER_TURN, QUARTER_TURN)
        else:
            put_step(stage, LINE, x, y)
    if r:
        without_corners(stage)
    _close(stage, filled, True, stage.commands.spare.cap)
