"""The paths of arcs, ellipses and rounded rectangles. Closed ones run clockwise from angle 0."""

from ..commands import CONVEX, FILL, HAIRLINE, ROUND, SQUARE, STROKE, put
from ..fixed import PIXEL, QUARTER_TURN, TURN, direction, times
from ..segments import ARC, CLOSE, LINE, MOVE, OVAL, round_point
from ..stage import Stage
from ..subset import Object, view
from .numbers import read_angles
from .paths import put_step, without_corners


def put_arc(stage: Stage, lead: int, x: int, y: int, r: int, start: int, sweep: int) -> None:
    """An arc, after a move or a line to its start."""
    cos, sin = direction(start)
    put_step(stage, lead, x + times(r, cos), y + times(r, sin))
    put_step(stage, ARC, x, y)
    put_step(stage, r, start, sweep)


def put_oval(stage: Stage, lead: int, x: int, y: int, ux: int, uy: int, vx: int, vy: int, part: int) -> None:
    """An ellipse's quadrants, from the one in the low two bits of `part`, for as many as the rest count."""
    commands = stage.commands
    at = commands.spare.end
    put_step(stage, lead, 0, 0)
    put_step(stage, OVAL, x, y)
    put_step(stage, ux, uy, vx)
    put_step(stage, vy, (part & 3) * QUARTER_TURN, (part >> 2) * QUARTER_TURN)
    cos, sin = direction((part & 3) * QUARTER_TURN)
    commands.words[at + 1], commands.words[at + 2] = round_point(OVAL, view(commands.words, at + 4), cos, sin)


def close_shape(stage: Stage, filled: bool, convex: bool, cap: int) -> None:
    """An undashed closed shape shows its cap only when it shrinks to a point, which must be drawn."""
    command = stage.commands.spare
    put(stage.commands, CLOSE)
    if filled:
        if command.kind == HAIRLINE:
            command.dashes = 0
        command.flags |= FILL | (CONVEX if convex and not command.dashes else 0)
    if not command.dashes:
        command.cap = cap


def _absorb_stroke(stage: Stage, filled: bool) -> int:
    """A filled shape of arcs and tangents needs no stroke if its radii grow by the result."""
    command = stage.commands.spare
    if not filled or keeps_order(stage):
        return 0
    command.flags &= ~STROKE
    return command.radius


def put_ellipse(stage: Stage, x: int, y: int, ux: int, uy: int, vx: int, vy: int, filled: bool) -> None:
    """A whole ellipse, from its centre and two conjugate radii."""
    if ux == vy and not (uy or vx):
        put_arc(stage, MOVE, x, y, ux + _absorb_stroke(stage, filled), 0, TURN)
    else:
        put_oval(stage, MOVE, x, y, ux, uy, vx, vy, 4 << 2)
    stage.commands.spare.join = ROUND
    close_shape(stage, filled, True, ROUND)


def keeps_order(stage: Stage) -> bool:
    """Whether it shows where the new command's path starts, and which way it runs."""
    return stage.commands.spare.kind == HAIRLINE or stage.commands.spare.dashes > 0


def put_open_arc(stage: Stage, x: int, y: int, r: int, start: Object, end: Object) -> None:
    """An arc, of which a whole turn is the circle."""
    first, sweep = read_angles(stage, start, end)
    if abs(sweep) == TURN and not keeps_order(stage):
        put_ellipse(stage, x, y, r, 0, 0, r, False)
        return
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
    grown = _absorb_stroke(stage, filled and r > 0)
    put_step(stage, MOVE, left + r, top - grown)
    if min(w, h) == PIXEL and stage.commands.spare.kind != HAIRLINE:
        put_step(stage, LINE, right, bottom)
        if not stage.commands.spare.dashes:
            stage.commands.spare.cap = SQUARE
        return
    for corner in range(4):
        x = right - r if corner < 2 else left + r
        y = bottom - r if corner in (1, 2) else top + r
        if r:
            put_arc(stage, LINE, x, y, r + grown, (corner + 3 & 3) * QUARTER_TURN, QUARTER_TURN)
        else:
            put_step(stage, LINE, x, y)
    if r:
        without_corners(stage)
    close_shape(stage, filled, True, stage.commands.spare.cap)
