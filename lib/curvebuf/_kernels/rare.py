"""The unit of `implicit` and of the direct cubic."""

from .boxes import set_box
from .calls.paths import finish
from .calls.style import begin, set_style
from .commands import DIRECT, HAIRLINE, OUTLINE, put
from .equations.differences import new_table, set_term
from .equations.runs import next_direct_run  # noqa: F401
from .equations.survey import retrace, stride
from .run import submit
from .segments import CLOSE, END, LINE, MOVE
from .stage import Stage
from .subset import I32, Object

NEEDS = ("core",)
__all__ = [
    "CLOSE",
    "END",
    "LINE",
    "MOVE",
    "begin_implicit",
    "finish_implicit",
    "new_table",
    "retrace",
    "set_term",
    "stride",
]


def begin_implicit(canvas: Object, c: Object, **style: Object) -> bool:
    """Start a command, and say whether it is a hairline."""
    stage = begin(canvas, OUTLINE, c)
    set_style(stage, "implicit", **style)
    return stage.commands.spare.kind == HAIRLINE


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
