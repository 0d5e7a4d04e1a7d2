"""Walks a hairline command's path, one run at a time."""

from ..boxes import FAR, Box, set_box
from ..commands import DIRECT, Command
from ..curves import WEIGHT, raise_conic
from ..fixed import PIXEL
from ..segments import ARC, CLOSE, CURVE, END, MOVE, next_segment, next_verb, open_path
from ..subset import I32
from .ellipses import start_arc, walk_arc
from .lines import start_line, walk_line
from .reduction import fine, start_curve, walk_curve
from .runs import stand
from .walker import NEAR, NOTHING, ROUND, STRAIGHT, Walker, pixel_beside


def start_walk(walker: Walker, words: I32, command: Command, visible: Box) -> None:
    walker.words, walker.command, walker.visible = words, command, visible
    if command.dashes:
        set_box(walker.window, -FAR, -FAR, FAR, FAR)
    else:
        set_box(walker.window, visible.left, visible.top, visible.right, visible.bottom)
    walker.doing = NOTHING
    walker.turning = False
    walker.runs = walker.waiting = walker.line.pace = 0
    walker.source = None
    open_path(walker.path, words, command)


def next_run(walker: Walker) -> bool:
    """Make `walker.run` the next run, and say whether there was one."""
    walker.runs += 1
    walker.run.pace = walker.run.skipped = 0
    if walker.command.flags & DIRECT:
        from ..rare import next_direct_run

        return next_direct_run(walker)
    while walker.doing == NOTHING:
        kind = next_segment(walker.path)
        if kind == END:
            return False
        if _start_segment(walker, kind):
            return True
    stand(walker.run, walker.run.end_x, walker.run.end_y)
    if walker.doing == STRAIGHT:
        walk_line(walker)
    elif walker.doing == ROUND:
        walk_arc(walker)
    elif walker.turning or walker.waiting:
        walk_curve(walker)
    else:
        _land(walker)
    return True


def _land(walker: Walker) -> None:
    """End a curve. Unless another follows, its last pixel is the nearest, or the one where its loop began."""
    run, path = walker.run, walker.path
    x, y = fine(path.curve.x3), fine(path.curve.y3)
    verb = next_verb(path)
    if verb == CLOSE and x == fine(path.start_x) and y == fine(path.start_y):
        stand(run, walker.first_x, walker.first_y)
        next_segment(path)
    elif verb in (MOVE, END):
        stand(run, (x + 32) >> 6, (y + 32) >> 6)
    walker.doing = NOTHING


def _start_segment(walker: Walker, kind: int) -> bool:
    """Set out along the segment just read. The result is whether that made a run: a curve's first pixel."""
    curve = walker.path.curve
    if kind == MOVE:
        walker.runs = 1
        walker.first_x, walker.first_y = curve.x3 >> 12, curve.y3 >> 12
        return False
    if kind == ARC:
        start_arc(walker)
        return False
    if kind != CURVE:
        if not (curve.x0 | curve.y0 | curve.x3 | curve.y3) & PIXEL - 1:
            start_line(walker)
            return False
        if curve.x0 == curve.x3 and curve.y0 == curve.y3:
            return False
        raise_conic(curve, (curve.x0 + curve.x3) >> 1, (curve.y0 + curve.y3) >> 1, WEIGHT)
    start_curve(walker)
    if walker.runs > 1:
        return False
    x, y = pixel_beside(
        fine(curve.x0) << 6, fine(curve.y0) << 6, curve.y0 - curve.y1, curve.x1 - curve.x0, NEAR
    )
    walker.first_x, walker.first_y = x, y
    stand(walker.run, x, y)
    return True
