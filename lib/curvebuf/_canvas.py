"""`Canvas`: where pixels go. Its shapes are compiled with the kernels, in `_kernels/calls`."""

from array import array

from ._check import mistyped, number
from ._compat import const
from ._kernels.core import Shapes, bind, new_stage, watch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_MONO_VLSB = const(0)
_RGB565 = const(1)
_DEPTHS = b"\x01\x10\x04\x01\x01\x02\x08"  # the bits in a pixel, by framebuf's format number


class Canvas(Shapes):
    """Draws curves on a FrameBuffer, a buffer or a display driver.

    `Canvas(fb)` and `Canvas(driver)` find the size and the colours by themselves, and
    `Canvas(buffer, width, height, format[, stride])` mirrors FrameBuffer.
    """

    _driver: "Any" = None  # takes the pixels when there is no buffer
    _inks: "Any" = None  # a driver's colours, where they are not the format's own

    def __init__(
        self,
        buffer: "Any",
        width: "Any" = None,
        height: "Any" = None,
        format: "Any" = None,
        stride: "Any" = None,
        *,
        byteorder: "str | None" = None,
    ) -> None:
        watcher = None
        if not (isinstance(buffer, bytearray) or (buffer is None and self._driver)):
            from ._layout import attach

            buffer, watcher, width, height, format, stride, byteorder = attach(
                self, buffer, width, height, format, stride, byteorder
            )
        stride = width if stride is None else stride
        if not (
            type(width) is type(height) is type(format) is type(stride) is int
            and 0 < width <= stride < 65536
            and 0 < height < 65536
            and 0 <= format < 7
            and byteorder in (None, "big", "little")
        ):
            from ._layout import check

            check(width, height, format, stride, byteorder)
        self.width, self.height, self.format = width, height, format
        self._swapped = byteorder != "little"
        self._stage = new_stage(
            format, self._swapped, array("f", (0,)), bool(self._inks) and not self._inks.is_grey
        )
        self._watch(watcher)
        self._bind(buffer, 0, 0, width, height, stride)

    def _bind(self, buffer: "Any", x: int, y: int, width: int, height: int, stride: int = 0) -> None:
        """From now on `buffer` holds this rectangle of the screen. With None, pixels go to the driver."""
        bits = _DEPTHS[self.format]
        stride = stride or width
        if self.format == _MONO_VLSB:
            needed = (height - 1) // 8 * stride + width
        else:
            stride += -stride % (8 // bits or 1)
            needed = (((height - 1) * stride + width) * bits + 7) // 8
        if buffer is not None and not needed <= min(len(buffer), (1 << 28) - 1):
            raise ValueError("buffer has %d bytes, and needs %d (under 256 MiB)" % (len(buffer), needed))
        self._buffer, self._stride = buffer, stride
        bind(self._stage, buffer, self._driver, stride, x, y, width, height)

    def _watch(self, watcher: "Callable[[int, int, int, int], Any] | None") -> None:
        """Have `watcher(left, top, right, bottom)` called with each area that is drawn on."""
        watch(self._stage, watcher)

    def text(self, s: str, x: float, y: float, c: int = 1) -> None:
        """Text in framebuf's 8 x 8 font."""
        from ._stock import text

        text(self, s, x, y, c)

    def poly(self, x: float, y: float, coords: "Any", c: int, f: bool = False) -> None:
        """A closed polygon, from an array of x, y, x, y, ... relative to (x, y); filled if `f`."""
        from ._stock import poly

        poly(self, x, y, coords, c, f)

    def blit(self, source: "Any", x: float, y: float, key: int = -1, palette: "Any" = None) -> None:
        """Copy a FrameBuffer or a canvas here, leaving out the colour `key`."""
        from ._stock import blit

        blit(self, source, x, y, key, palette)

    def scroll(self, dx: float, dy: float) -> None:
        """Move the picture within the clip. What it uncovers keeps its pixels."""
        from ._stock import scroll

        scroll(self, dx, dy)

    def record(self, draw: "Callable[[Any], object]") -> "Any":
        """Keep what `draw(canvas)` draws, for `replay`. No pixel changes."""
        from ._part import Part

        return Part(self, draw)

    def replay(self, part: "Any", x: int = 0, y: int = 0) -> None:
        """Draw what `record` kept, moved by whole pixels."""
        if not hasattr(part, "_replay"):
            raise mistyped(part, "part", "what record() returned")
        part._replay(self, x, y)

    def implicit(
        self, f: "Any", x0: float, y0: float, x1: float, y1: float, c: "Any",
        *, heading: "float | None" = None, **style: "Any",
    ) -> None:  # fmt: skip
        """A branch of the polynomial f(x, y) = 0 between two pixels; once round if they are the same."""
        from ._implicit import draw

        draw(self, f, (x0, y0, x1, y1), c, heading, style)

    def rgb(self, r: float, g: float, b: float) -> int:
        """The raw pixel value nearest to a colour whose parts run from 0 to 255."""
        r = int(number(r, "r", 0, 255))
        g = int(number(g, "g", 0, 255))
        b = int(number(b, "b", 0, 255))
        if self._inks:
            return self._inks.rgb(r, g, b)
        if self.format != _RGB565:
            return ((77 * r + 150 * g + 29 * b) * ((1 << _DEPTHS[self.format]) - 1) + 32640) // 65280
        value = r >> 3 << 11 | g >> 2 << 5 | b >> 3
        return value >> 8 | (value & 255) << 8 if self._swapped else value
