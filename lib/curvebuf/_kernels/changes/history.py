"""What a display knows of its last frame, and of the one that it is drawing."""

from ..boxes import Box
from ..stage import Stage
from ..subset import I32, Byte, Object, Record
from .marks import Marks

# What becomes of a frame's commands
KEPT = 0
DRAWN = 1  # at once, within the window
DROPPED = 2  # they do not fit, or scroll, and there is no frame to draw them on


class History(Record):
    """The picture is what the `old` marks describe, except in `stale` and `pending`."""

    fate: Byte = 0
    read: bool = False  # `draw` has read a pixel
    again: bool = False  # `draw` is running once more, for one piece
    stage: Stage
    band: Object = None  # the buffer, while `draw` runs on a display with no whole frame
    old: Marks
    new: Marks
    unsent: I32 = None  # where the glass lags behind a whole frame
    stale: I32 = None
    pending: I32 = None  # what the present frame has yet to draw
    background: int = 0
    budget: int = 0  # bytes for commands
    spent: int = 0
    total: int = 0  # a hash of all the commands
    expected: int = 0  # what that was when they were marked
    frames: int = 0

    def __init__(self) -> None:
        self.screen = Box()
        self.window = Box()  # the region, or the piece of it, that is being drawn
        self.clip = Box()  # the program's own
