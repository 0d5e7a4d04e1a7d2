"""A part of a picture, recorded once."""

from array import array

from ._check import nearest, number
from ._heap import Tidy
from ._kernels.core import new_stage
from ._kernels.parts import keeper, start_part, submit_part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Part:
    _count = 0

    def __init__(self, canvas: "Any", draw: "Callable[[Any], object]") -> None:
        if not callable(draw):
            raise TypeError("draw must be a function that takes the canvas")
        self._serial = Part._count = (Part._count + 1) & 0x3FFFFFFF
        self._colours = _colours(canvas)
        self._stage = new_stage(canvas.format, canvas._swapped, array("f", (0,)))
        start_part(self._stage)
        own, canvas._stage = canvas._stage, self._stage
        try:
            with Tidy():
                draw(canvas)
        finally:
            canvas._stage = own

    def _replay(self, canvas: "Any", x: int, y: int) -> None:
        if self._colours != _colours(canvas):
            raise ValueError("part was recorded on a canvas of another format or byte order")
        x, y = nearest(number(x, "x"), "x"), nearest(number(y, "y"), "y")
        try:
            submit_part(canvas, self._stage, self._serial, x, y)
        except BaseException:
            if not keeper(canvas._stage) and not getattr(canvas, "_drawing", False):
                # Its buffer may be left moved.
                canvas._bind(canvas._buffer, 0, 0, canvas.width, canvas.height, canvas._stride)
            raise


def _colours(canvas: "Any") -> "tuple[Any, ...]":
    return canvas.format, canvas._swapped, type(canvas._inks)
