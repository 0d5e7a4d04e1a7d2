"""Draws a hairline command."""

from ..commands import FILL, Command
from ..segments import LINE, PART
from ..stage import Stage
from ..subset import I32, new
from .painting import paint_walk
from .walk import start_walk
from .walker import Walker


def draw_hairline(stage: Stage, words: I32, command: Command) -> None:
    if stage.walker is None:
        stage.walker = new(Walker)
    walker: Walker = stage.walker
    if command.flags & FILL or (command.alpha < 255 and not _is_one_line(words, command)):
        from ..masking import draw_masked

        draw_masked(walker, stage.target, words, command)
    else:
        start_walk(walker, words, command, stage.target.window)
        paint_walk(walker, stage.target)


def _is_one_line(words: I32, command: Command) -> bool:
    """Only a line is sure not to come to any pixel twice."""
    count = command.end - command.geometry
    return count >= 6 and words[command.geometry + 3] == (LINE if count == 6 else PART)
