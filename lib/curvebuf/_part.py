"""A part of a picture, recorded once."""

from ._check import nearest, number
from ._kernels.parts import begin_part, end_part, submit_part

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
        self._colours = canvas.format, canvas._swapped
        self._commands = begin_part(canvas._stage)
        try:
            draw(canvas)
        finally:
            end_part(canvas._stage, self._commands)

    def _replay(self, canvas: "Any", x: int, y: int) -> None:
        if self._colours != (canvas.format, canvas._swapped):
            raise ValueError("part was recorded on a canvas of another format or byte order")
        x, y = nearest(number(x, "x"), "x"), nearest(number(y, "y"), "y")
        submit_part(canvas, self._commands, self._serial, x, y)
