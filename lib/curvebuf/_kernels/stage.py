"""All that the kernels know of one canvas."""

from .boxes import FAR, Box, set_box
from .commands import CommandList, new_list
from .matrix import Matrix
from .pixels.target import RGB565, Target, set_format
from .subset import Object, Record, new


class Stage(Record):
    recording: bool = False  # commands are kept, not run
    commands: CommandList
    floats: Object = None  # an array("f") of one
    buffer: Object = None  # holds the target's pixels in the heap
    watcher: Object = None  # is called with left, top, right and bottom of each area that is drawn on
    history: Object = None  # a display's, which takes the commands while it records a frame
    walker: Object = None  # the scratch of hairlines, made on first use
    outliner: Object = None  # and of outlines

    def __init__(self) -> None:
        self.target = Target()
        self.area = Box()  # where on the screen drawing may land
        self.clip = Box()
        self.matrix = Matrix()  # of the call being read


def new_stage(format: int, swapped: bool, floats: Object, foreign: bool = False) -> Object:
    handle = new(Stage)
    stage: Stage = handle
    stage.commands = new_list()
    stage.floats = floats
    set_format(stage.target, format, swapped)
    stage.target.foreign, stage.target.coloured = foreign, foreign or format == RGB565
    set_box(stage.clip, -FAR, -FAR, FAR, FAR)
    return handle


def bind(stage: Stage, buffer: Object, driver: Object, stride: int, x: int, y: int, w: int, h: int) -> None:
    """From now on `buffer`, which the caller has measured, holds this rectangle. With None, `driver` does."""
    target = stage.target
    stage.buffer = buffer
    target.driver = driver
    target.pixels = None
    if buffer is not None:
        target.pixels = buffer
    target.stride, target.origin_x, target.origin_y = stride, x, y
    target.moved_x = target.moved_y = 0
    set_box(stage.area, x, y, x + w - 1, y + h - 1)


def watch(stage: Stage, watcher: Object) -> None:
    stage.watcher = watcher
