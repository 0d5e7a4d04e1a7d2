"""The slower painters, for drivers that must be told of each pixel."""

from .._pixels import ink
from .._viper import const
from .._walk.pixels import of_batch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._walk import Slots

_LEFT = const(4)
_COLOUR = const(13)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)


def paint(canvas: "Any", c: int) -> None:
    """As `runs.paint`."""
    left, top, right, bottom = canvas._s[_LEFT : _LEFT + 4]
    c, driver = ink(canvas, c), canvas._driver
    for x, y in of_batch(canvas._s, canvas._steps):
        if left <= x <= right and top <= y <= bottom:
            driver.pixel(x, y, c)


def fill(s: "Slots", driver: "Any", fill_rect: "Any", rows: "Slots", row: int, pitch: int) -> None:
    """As `spans.fill`, through the driver's `fill_rect` where it has one."""
    c, top, bottom = s[_COLOUR], s[_BOX_TOP], s[_BOX_BOTTOM]
    height = bottom - top + 1 if fill_rect and not pitch else 1
    for y in range(top, bottom + 1, height):
        left, right = rows[row], rows[row + 1]
        row += pitch
        if not fill_rect:
            for x in range(left, right + 1):
                driver.pixel(x, y, c)
        elif left <= right:
            fill_rect(left, y, right - left + 1, height, c)
