"""Draws a command's path as coverage: its inside, its stroke, or both as one shape."""

from ..commands import CONVEX, FILL, SKEWED, STROKE, Command
from ..curves import Curve
from ..dashes import next_dash, start_dashes
from ..fixed import UNIT, direction, third
from ..raster.scan import scan
from ..raster.tiles import begin_shape, next_tile
from ..segments import ARC, CLOSE, CURVE, END, MOVE, Segments, next_segment, open_path, reach
from ..stage import Stage
from ..subset import I32, new, view
from .fill import fill_line, fill_move, set_view
from .flatten import bend_angle, follow_arc, follow_curve, sees
from .pen import Outliner, determinant
from .stroke import end_subpath, enter, stroke_line


def outliner_of(stage: Stage) -> Outliner:
    """A canvas's scratch for outlines, which is made on first use."""
    if stage.outliner is None:
        stage.outliner = new(Outliner)
    pen: Outliner = stage.outliner
    pen.left.raster = pen.right.raster = pen.raster
    pen.left.sense, pen.right.sense = 1, -1
    return pen


def draw_outline(stage: Stage, words: I32, command: Command) -> None:
    pen = outliner_of(stage)
    flags = command.flags
    begin_shape(pen.raster, stage.target, flags)
    while next_tile(pen.raster):
        if flags & FILL and not (flags & CONVEX and flags & STROKE):
            _fill_path(pen, words, command)
        if flags & STROKE:
            _stroke_path(pen, words, command)
        scan(pen.raster)


def _fill_path(pen: Outliner, words: I32, command: Command) -> None:
    path = pen.path
    open_path(path, words, command)
    while next_segment(path) != END and not pen.raster.overflowed:
        if path.kind == MOVE:
            fill_move(pen, path.curve.x3, path.curve.y3)
        elif path.kind == CURVE:
            follow_curve(pen, path.curve)
        elif path.kind == ARC:
            follow_arc(pen)
        else:
            fill_line(pen, path.curve.x3, path.curve.y3)
    fill_move(pen, 0, 0)


def _take_style(pen: Outliner, words: I32, command: Command) -> None:
    pen.stroking = True
    pen.convex = command.flags & CONVEX != 0
    pen.dashed = command.dashes != 0
    pen.cap, pen.join, pen.miter_limit = command.cap, command.join, command.miter_limit
    if pen.radius != command.radius:
        pen.radius = command.radius
        pen.step_cos, pen.step_sin = direction(bend_angle(command.radius))
    pen.skew = view(words, command.geometry - command.dashes - 4) if command.flags & SKEWED else None
    pen.down = pen.start_down = pen.started = False
    set_view(pen, reach(command))


def _stroke_path(pen: Outliner, words: I32, command: Command) -> None:
    _take_style(pen, words, command)
    if pen.skew is not None and abs(determinant(pen.skew)) < 256:
        return
    path = pen.path
    curve = path.curve
    open_path(path, words, command)
    drawn = False  # the subpath has a segment, though perhaps of no length
    while not pen.raster.overflowed:
        kind = next_segment(path)
        if kind == CURVE:
            follow_curve(pen, curve)
        elif kind == ARC:
            follow_arc(pen)
        elif kind not in (MOVE, END) and (curve.x3 != curve.x0 or curve.y3 != curve.y0):
            _stroke_straight(pen, curve)
        if kind not in (MOVE, CLOSE, END):
            drawn = True
            continue
        dot = (drawn or kind == CLOSE) and not pen.started
        if dot:
            enter(pen, UNIT, 0, 0)
        end_subpath(pen, kind == CLOSE and not dot)
        if kind == END:
            return
        drawn = False
        _start_subpath(pen, words, command)


def _start_subpath(pen: Outliner, words: I32, command: Command) -> None:
    pen.x = pen.start_x = pen.path.start_x
    pen.y = pen.start_y = pen.path.start_y
    if pen.dashed:
        start_dashes(pen.dash, words, command)
        if not pen.dash.rest and pen.dash.lengths[pen.dash.index]:
            next_dash(pen.dash)


def _stroke_straight(pen: Outliner, line: Curve) -> None:
    """A dashed line is drawn as a curve, whose halving skips the dashes that are out of view."""
    if pen.dashed:
        x, y = third(line.x3 - line.x0), third(line.y3 - line.y0)
        line.x1, line.y1, line.x2, line.y2 = line.x0 + x, line.y0 + y, line.x3 - x, line.y3 - y
        follow_curve(pen, line)
    else:
        stroke_line(pen, line.x3, line.y3, pen.convex or sees(pen.view, line.x0, line.y0, line.x3, line.y3))
        if not pen.down:
            _hurry(pen, pen.path)


def _hurry(pen: Outliner, path: Segments) -> None:
    """Skip a polyline's points while they stay out of view. The last line shapes a join."""
    points, count = view(path.words, path.at), 0
    while count < path.repeats and not sees(pen.view, pen.x, pen.y, points[0], points[1]):
        if points[0] != pen.x or points[1] != pen.y:
            pen.tx, pen.ty, pen.x, pen.y = points[0] - pen.x, points[1] - pen.y, points[0], points[1]
        points, count = view(points, 2), count + 1
    path.at, path.repeats = path.at + 2 * count, path.repeats - count
    path.curve.x3, path.curve.y3 = pen.x, pen.y
