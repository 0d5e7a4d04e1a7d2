"""Writes the new command's path, and submits it."""

from ..boxes import Box, make_empty, set_box
from ..commands import BEVEL, HAIRLINE, MITER, SMOOTH, Command, put, reserve
from ..fixed import HALF_PIXEL, PIXEL
from ..matrix import LANDING, apply
from ..run import submit
from ..segments import (
    CLOSE,
    CONIC,
    END,
    LINE,
    MOVE,
    Segments,
    include_segment,
    next_segment,
    open_path,
    reach,
)
from ..stage import Stage
from ..subset import I32, Object, view
from .numbers import LIMIT, fault, ranged, scaled, sequence, vetted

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


def put_bezier(
    stage: Stage, verb: int, x0: Object, y0: Object, x1: Object, y1: Object, x2: Object, y2: Object
) -> None:
    """A curve as far as its third point."""
    put(stage.commands, MOVE)
    put_point(stage, x0, y0, "x0", "y0")
    put(stage.commands, verb)
    put_point(stage, x1, y1, "x1", "y1")
    put_point(stage, x2, y2, "x2", "y2")
    without_corners(stage)


def read_point(stage: Stage, x: Object, y: Object) -> tuple[int, int]:
    return coordinate(stage, x, "x"), coordinate(stage, y, "y")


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


def point_list(points: Object, fewest: int) -> Object:
    points = sequence(points, "points")
    if int(len(points)) < fewest:
        raise fault("points", points, fewest)
    return points


def read_points(stage: Stage, points: Object, out: I32) -> None:
    for index in range(int(len(points))):
        pair = sequence(points[index], "pair", 2)
        for axis in range(2):
            value = scaled(stage, pair[axis], 12)
            if abs(value) > LIMIT * PIXEL:
                value = scaled(stage, vetted(2 * index + axis, pair[axis]), 12)
            out[2 * index + axis] = snap(stage, value)


def put_polyline(stage: Stage, points: Object, closed: bool) -> None:
    points = point_list(points, 2)
    count: int = len(points)
    out = reserve(stage.commands, 2 * count + 3)
    read_points(stage, points, view(out, 2))
    out[0], out[1], out[2], out[3] = MOVE, out[2], out[3], LINE | (count - 2) << 4
    out[2 * count + 2] = CLOSE
    stage.commands.spare.end += 2 * count + 2 + closed


def put_path(stage: Stage, path: Object) -> None:
    """Copy a Path, whose verbs are the same but whose points are Q16, through the stage's matrix."""
    if not hasattr(path, "_stream"):
        raise fault("path", path)
    given = path._stream
    count: int = len(given)
    if not count:
        return
    stream: I32 = given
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
                raise fault("transform", None)
            out[at], out[at + 1] = snap(stage, x), snap(stage, y)
            at += 2
        if verb == CONIC:
            out[at] = stream[at]
            at += 1
    stage.commands.spare.end += count
