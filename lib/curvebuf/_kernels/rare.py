"""The unit of `implicit` and of the direct cubic."""

from .boxes import set_box
from .calls.paths import finish
from .calls.style import begin, set_style
from .commands import DIRECT, HAIRLINE, OUTLINE, put
from .equations.differences import Table, new_table, set_term
from .equations.pen import Pen, flush, put_down, visit
from .equations.runs import next_direct_run  # noqa: F401
from .equations.survey import (
    AT_GOAL,
    AT_HOME,
    ESCAPED,
    NARROWING,
    STUCK,
    advance,
    aim,
    disarm,
    here,
    jump,
    new_survey,
    probe,
    retrace,
)
from .fixed import PIXEL
from .run import submit
from .segments import CLOSE, END, LINE, MOVE
from .stage import Stage
from .subset import I32, Object

NEEDS = ("core",)
__all__ = [
    "AT_GOAL", "AT_HOME", "CLOSE", "END", "ESCAPED", "LINE", "MOVE", "NARROWING", "STUCK",
    "advance", "aim", "begin_implicit", "disarm", "finish_implicit", "here", "jump", "new_survey", "new_table",
    "probe", "put_corners", "put_steps", "set_term",
]  # fmt: skip


def begin_implicit(canvas: Object, c: Object, **style: Object) -> bool:
    """Start a command, and say whether it is a hairline."""
    stage = begin(canvas, OUTLINE, c)
    set_style(stage, "implicit", **style)
    return stage.commands.spare.kind == HAIRLINE


def put_steps(table: Table, points: Object, out: Object, x0: int, y0: int, x1: int, y1: int) -> None:
    """Add to a list the steps from one pixel to another along a survey's points, and then their box."""
    pen = Pen()
    pen.out = out
    put_down(pen, x0 << 12, y0 << 12)
    set_box(pen.box, x0, y0, x0, y0)
    retrace(table, pen, points)
    visit(pen, x1, y1)
    flush(pen)
    out.extend((pen.box.left, pen.box.top, pen.box.right, pen.box.bottom))


def put_corners(table: Table, points: Object, out: Object) -> None:
    """Add to a list the corners, after the first, of a polyline within 1/32 pixel of the curve."""
    pen = Pen()
    pen.out, pen.sag, pen.longest = out, PIXEL // 40, 5 * PIXEL
    put_down(pen, points[0], points[1])
    retrace(table, pen, points)
    flush(pen)


def finish_implicit(stage: Stage, words: I32, count: int) -> None:
    """Submit the command with these words as its geometry. A hairline's are followed by its box."""
    command = stage.commands.spare
    if command.kind == HAIRLINE:
        count -= 4
    for at in range(count):
        put(stage.commands, words[at])
    if command.kind == HAIRLINE:
        command.flags |= DIRECT
        set_box(command.box, words[count], words[count + 1], words[count + 2], words[count + 3])
        submit(stage)
    else:
        finish(stage)
