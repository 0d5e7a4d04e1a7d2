"""The unit behind `curvebuf.trace`: a stage with no pixels, whose one command is walked a pixel at a time."""

from .boxes import FAR, holds, set_box
from .commands import clear_list
from .hairline.runs import ACROSS, sign
from .hairline.walk import next_run, start_walk
from .hairline.walker import NOTHING, Walker
from .pixels.target import GS8
from .segments import next_segment, open_path
from .stage import Stage, new_stage
from .subset import Object, Record, new

NEEDS = ("core",)
__all__ = ["go_on", "new_trace", "next_pixel", "start_trace"]


class Trace(Record):
    x: int = 0
    y: int = 0
    at: int = 0  # the next step of the run
    segments: int = 0  # that it may yet start

    def __init__(self) -> None:
        self.walker = Walker()


def new_trace(floats: Object) -> Object:
    """A stage that keeps the command that it is given."""
    handle = new_stage(GS8, False, floats)
    stage: Stage = handle
    stage.recording = True
    stage.walker = new(Trace)
    set_box(stage.area, -FAR, -FAR, FAR, FAR)
    return handle


def start_trace(stage: Stage, left: int = -FAR, top: int = -FAR, right: int = FAR, bottom: int = FAR) -> None:
    """Start on the pixels of the stage's command that lie in a box."""
    commands = stage.commands
    trace: Trace = stage.walker
    set_box(stage.target.window, left, top, right, bottom)
    start_walk(trace.walker, commands.words, commands.first, stage.target.window)
    trace.at = trace.walker.run.count = 0
    trace.x = FAR
    trace.segments = FAR if commands.count else 0
    clear_list(commands)


def go_on(stage: Stage, skipped: int, segments: int) -> None:
    """Go on with some segments of the stage's new command, as if they followed those already walked."""
    trace: Trace = stage.walker
    open_path(trace.walker.path, stage.commands.words, stage.commands.first)
    for _ in range(skipped + 1):
        next_segment(trace.walker.path)
    trace.segments = segments
    clear_list(stage.commands)


def next_pixel(stage: Stage) -> Object:
    """(x, y), or None after the last."""
    trace: Trace = stage.walker
    walker = trace.walker
    run = walker.run
    while True:
        x, y = trace.x, trace.y
        if trace.at < run.count:
            trace.x += (run.steps[trace.at] & ACROSS) * sign(run.end_x - run.x)
            trace.y += (run.steps[trace.at] >> 1) * sign(run.end_y - run.y)
            trace.at += 1
        else:
            trace.segments -= walker.doing == NOTHING
            if trace.segments < 0 or not next_run(walker):
                return None
            trace.x, trace.y, trace.at = run.x, run.y, 0
        if (trace.x != x or trace.y != y) and holds(stage.target.window, trace.x, trace.y):
            pixel: Object = (trace.x, trace.y)
            return pixel
