"""Runs a command: the one way from a shape to its pixels."""

from .boxes import overlap
from .commands import BOX, DRAWING, HAIRLINE, PICTURE, STOCK, TEXT, Command, keep_command
from .hairline.draw import draw_hairline
from .pixels.paint import paint_box
from .pixels.target import send_run, set_gradient
from .stage import Stage
from .subset import I32, view

LARGE = 1024  # words that a canvas does not keep after drawing at once


def submit(stage: Stage) -> None:
    """Run or keep the command that has just been written, unless none of its box can show."""
    commands = stage.commands
    command = commands.spare
    box = command.box
    if command.alpha and overlap(box, box, stage.clip) and overlap(box, box, stage.area):
        if stage.recording:
            _record(stage)
            return
        if stage.watcher is not None:
            stage.watcher(box.left, box.top, box.right, box.bottom)
        run(stage, commands.words, command)
        if stage.target.pixels is None:
            send_run(stage.target, 0, 0, 0, 0)
    if commands.capacity > LARGE and not commands.used:
        commands.words = None
        commands.capacity = 0


def _record(stage: Stage) -> None:
    if stage.history is None:
        keep_command(stage.commands)
    else:
        from .redraw import take

        take(stage)


def run(stage: Stage, words: I32, command: Command) -> None:
    """Draw the part of a command that lies in the stage's area."""
    target = stage.target
    if not overlap(target.window, command.box, stage.area):
        return
    target.colour = command.colour
    target.alpha = command.alpha
    set_gradient(target, view(words, command.first) if command.shaded else None)
    if command.kind == BOX:
        paint_box(target, target.window)
    elif command.kind == HAIRLINE:
        draw_hairline(stage, words, command)
    elif command.kind >= STOCK:
        from .parts import run_part

        run_part(stage, words, command)
    elif command.kind == TEXT:
        from .assets import draw_line

        draw_line(stage, words, command)
    elif command.kind == DRAWING:
        from .assets import draw_shapes

        draw_shapes(stage, words, command)
    elif command.kind == PICTURE:
        from .pictures import draw_picture

        draw_picture(stage, words, command)
    else:
        from .smooth import draw_outline

        draw_outline(stage, words, command)
