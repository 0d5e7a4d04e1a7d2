"""Writes the new command's path, and submits it."""

from ..._check import choice, mistyped, number
from ..boxes import Box, make_empty, set_box
from ..commands import BEVEL, HAIRLINE, MITER, SMOOTH, Command, put, reserve
from ..fixed import HALF_PIXEL, PIXEL
from ..matrix import LANDING, apply
from ..run import submit
from ..segments import (
    CLOSE,
    CONIC,
    CUBIC_SPLINE,
    END,
    LINE,
    MOVE,
    QUAD_SPLINE,
    Segments,
    include_segment,
    next_segment,
    open_path,
    reach,
    spline_joint,
)
from ..splines import CLAMPED, CLOSED, MIRRORED, NATURAL, solve_spline
from ..stage import Stage
from ..subset import I32, Object, view
from .numbers import LIMIT, ranged, scaled, sequence

POINTS = (1, 1, 2, 3, 0, 2)  # that follow each verb of a Path
BULGE = PIXEL // 8  # how far a flattened curve may lie outside the true one


def snap(stage: Stage, value: int) -> int:
    """A hairline's numbers are whole, with halves going up."""
    return (value + HALF_PIXEL) & -PIXEL if stage.commands.spare.kind == HAIRLINE else value


def coordinate(stage: Stage, value: Object, name: str, low: int = -LIMIT) -> int:
    return snap(stage, ranged(stage, value, name, low))


def put_point(stage: Stage, x: Object, y: Object, x_name: str, y_name: str) -> None:
    put(stage.commands, coordinate(stage, x, x_name))
    put(stage.commands, coordinate(stage, y, y_name))


def put_step(stage: Stage, verb: int, x: int, y: int) -> None:
    put(stage.commands, verb)
    put(stage.commands, x)
    put(stage.commands, y)


def without_corners(stage: Stage) -> None:
    """The path has no corner to miter, so its stroke reaches no further than its caps."""
    if stage.commands.spare.join == MITER:
        stage.commands.spare.join = BEVEL


def finish(stage: Stage) -> None:
    """Find the pixels that the path can reach, and submit it."""
    command = stage.commands.spare
    box = command.box
    path = Segments()
    open_path(path, stage.commands.words, command)
    make_empty(box)
    while next_segment(path) != END:
        include_segment(box, path)
    if box.left <= box.right:
        widen_to_pixels(box, command)
        submit(stage)


def widen_to_pixels(box: Box, command: Command) -> None:
    """From a box that holds some of a command's path, to the pixels which that can reach."""
    margin = PIXEL - 1 if command.kind == HAIRLINE else reach(command) + HALF_PIXEL + BULGE
    if command.flags & SMOOTH:
        margin -= BULGE // 2
    set_box(
        box,
        (box.left - margin + PIXEL - 1) >> 12,
        (box.top - margin + PIXEL - 1) >> 12,
        (box.right + margin) >> 12,
        (box.bottom + margin) >> 12,
    )


def _point_list(points: Object, fewest: int) -> Object:
    points = sequence(points, "points", "a sequence of (x, y) pairs")
    if int(len(points)) < fewest:
        raise ValueError(
            "points must hold at least " + str(fewest) + " (x, y) pairs, not " + str(len(points))
        )
    return points


def _read_points(stage: Stage, points: Object, out: I32) -> None:
    for index in range(int(len(points))):
        pair = sequence(points[index], "each of points", "an (x, y) pair", 2)
        for axis in range(2):
            value = scaled(stage, pair[axis], 12)
            if abs(value) > LIMIT * PIXEL:
                name = ("y" if axis else "x") + " of points[" + str(index) + "]"
                value = ranged(stage, number(pair[axis], name), name)
            out[2 * index + axis] = snap(stage, value)


def put_polyline(stage: Stage, points: Object, closed: bool) -> None:
    points = _point_list(points, 2)
    count: int = len(points)
    out = reserve(stage.commands, 2 * count + 3)
    _read_points(stage, points, view(out, 2))
    out[0], out[1], out[2], out[3] = MOVE, out[2], out[3], LINE | (count - 2) << 4
    out[2 * count + 2] = CLOSE
    stage.commands.spare.end += 2 * count + 2 + closed


def put_spline(stage: Stage, points: Object, verb: int, through: bool, closed: bool, ends: str) -> None:
    """The corners go after a move and the verb, with room for one before them and three after."""
    condition: int = choice(ends, "ends", "natural", "clamped", "open")
    trimmed = condition == 2 and not closed
    points = _point_list(points, 4 if trimmed else 2)
    count: int = len(points)
    if count == 2 and not closed:
        verb = CUBIC_SPLINE
    cubic = verb == CUBIC_SPLINE
    out = reserve(stage.commands, 4 * count + 12)
    corners = view(out, 6 if cubic and not trimmed else 4)
    given = view(out, 2 * count + 12)
    _read_points(stage, points, given)
    rule = CLOSED if closed else MIRRORED if not cubic else CLAMPED if condition == 1 else NATURAL
    solve_spline(given, corners, count, (4 if cubic else 6) if through else 0, rule)

    last = 2 * count
    if closed:
        for at in range(4):
            corners[last + at] = corners[at]
    if cubic and not trimmed:
        for axis in range(2):
            out[4 + axis] = _beyond(corners, axis, axis + 2, rule) if not closed else corners[last - 2 + axis]
            if not closed:
                corners[last + axis] = _beyond(corners, last - 2 + axis, last - 4 + axis, rule)
    pieces = count if closed else count - 3 if trimmed else count - 1 if cubic else count - 2
    out[0], out[1], out[2] = MOVE, spline_joint(verb, view(out, 4)), spline_joint(verb, view(out, 5))
    out[3] = verb | (pieces - 1) << 4
    end = 2 * pieces + (8 if verb == QUAD_SPLINE else 10)
    out[end] = CLOSE
    stage.commands.spare.end += end + closed


def _beyond(corners: I32, end: int, inner: int, rule: int) -> int:
    """The corner past a cubic spline's end: a mirror's image for no velocity, in line for no curvature."""
    return corners[inner] if rule == CLAMPED else 2 * corners[end] - corners[inner]


def put_path(stage: Stage, path: Object) -> None:
    """Copy a Path, whose verbs are the same but whose points are Q16, through the stage's matrix."""
    if not hasattr(path, "_stream"):
        raise mistyped(path, "path", "a Path")
    count: int = len(path._stream)
    if not count:
        return
    stream: I32 = path._stream
    out = reserve(stage.commands, count)
    at = 0
    while at < count:
        verb = out[at] = stream[at]
        at += 1
        for _ in range(POINTS[verb]):
            x, y = stream[at] >> 4, stream[at + 1] >> 4
            if stage.matrix.shift:
                x, y = apply(stage.matrix, stream[at], stream[at + 1])
            if max(abs(x), abs(y)) > LANDING:
                raise ValueError("transform takes the path beyond 65536 pixels")
            out[at], out[at + 1] = snap(stage, x), snap(stage, y)
            at += 2
        if verb == CONIC:
            out[at] = stream[at]
            at += 1
    stage.commands.spare.end += count
