"""Draws a hairline command."""

from ..commands import Command
from ..stage import Stage
from ..subset import I32


def draw_hairline(stage: Stage, words: I32, command: Command) -> None:
    stage.walker.draw()
