"""The methods that a canvas shares with framebuf and that draw only rectangles, and `clip`."""

from ..boxes import FAR, Box, holds, set_box
from ..commands import BOX
from ..pixels.target import read_pixel
from ..run import submit
from ..stage import Stage
from ..subset import Object
from .numbers import read_extent
from .style import begin


def read_box(stage: Stage, box: Box, x: Object, y: Object, w: Object, h: Object) -> None:
    left, right = read_extent(stage, x, w, "x", "w")
    top, bottom = read_extent(stage, y, h, "y", "h")
    set_box(box, left, top, right, bottom)


def _fill_rect(canvas: Object, x: Object, y: Object, w: Object, h: Object, c: Object) -> None:
    stage = begin(canvas, BOX, c)
    read_box(stage, stage.commands.spare.box, x, y, w, h)
    submit(stage)


def _fill_box(canvas: Object, left: int, top: int, right: int, bottom: int, c: Object) -> None:
    stage = begin(canvas, BOX, c)
    set_box(stage.commands.spare.box, left, top, right, bottom)
    submit(stage)


def _is_held(stage: Stage, x: int, y: int) -> bool:
    """Whether a pixel can be read. None can while a part is recorded."""
    if not holds(stage.area, x, y):
        return False
    if stage.recording and stage.history is not None:
        from ..redraw import can_read

        return can_read(stage, x, y)
    return not stage.recording


class Rectangles:
    _stage: Object

    def clip(self, x: Object = None, y: Object = None, w: Object = None, h: Object = None) -> None:
        """Limit all drawing to a rectangle; with no arguments, lift the limit."""
        stage: Stage = self._stage
        if x is None and y is None and w is None and h is None:
            set_box(stage.clip, -FAR, -FAR, FAR, FAR)
        else:
            read_box(stage, stage.clip, x, y, w, h)

    def fill(self, c: Object) -> None:
        """Fill the canvas, or its clip."""
        _fill_rect(self, 0, 0, 65536, 65536, c)

    def pixel(self, x: float, y: float, c: Object = None) -> Object:
        """Set a pixel; or, with no colour, read it. Outside the canvas it reads None."""
        if c is not None:
            _fill_rect(self, x, y, 1, 1, c)
            return None
        stage: Stage = self._stage
        box = Box()
        read_box(stage, box, x, y, 1, 1)
        value = read_pixel(stage.target, box.left, box.top) if _is_held(stage, box.left, box.top) else -1
        if value < 0:
            return None
        return value

    def hline(self, x: float, y: float, w: float, c: Object) -> None:
        """A row of `w` pixels."""
        _fill_rect(self, x, y, w, 1, c)

    def vline(self, x: float, y: float, h: float, c: Object) -> None:
        """A column of `h` pixels."""
        _fill_rect(self, x, y, 1, h, c)

    def fill_rect(self, x: float, y: float, w: float, h: float, c: Object) -> None:
        """A filled rectangle."""
        _fill_rect(self, x, y, w, h, c)

    def rect(self, x: float, y: float, w: float, h: float, c: Object, f: bool = False) -> None:
        """A rectangle, filled if `f`."""
        if f:
            _fill_rect(self, x, y, w, h, c)
            return
        box = Box()
        read_box(self._stage, box, x, y, w, h)
        left, top, right, bottom = box.left, box.top, box.right, box.bottom
        _fill_box(self, left, top, right, top, c)
        if bottom != top:
            _fill_box(self, left, bottom, right, bottom, c)
        if right >= left:
            top, bottom = top + 1, bottom - 1
        _fill_box(self, left, top, left, bottom, c)
        if right != left:
            _fill_box(self, right, top, right, bottom, c)
