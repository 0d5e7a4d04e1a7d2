"""The methods that a canvas shares with framebuf, and `rgb` and `clip`. `Surface` takes them on first use."""

from . import _load
from ._check import number
from ._paint.spans import dot
from ._pixels import box
from ._points import unlimited
from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BITS = const(0)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_BIG = const(12)
_WATCHED = const(14)
_FLIP = const(31)

_MONO_VLSB = const(0)
_RGB565 = const(1)


def _corners(x: float, y: float, w: float, h: float) -> "tuple[int, int, int, int]":
    x, y = unlimited(x, "x"), unlimited(y, "y")
    return x, y, x + unlimited(w, "w") - 1, y + unlimited(h, "h") - 1


@micropython.native
def _rect(canvas: "Any", x: "Any", y: "Any", w: "Any", h: "Any", c: int, filled: bool) -> None:
    try:
        right, bottom = (x | 0) + (w | 0) - 1, (y | 0) + (h | 0) - 1
    except TypeError:
        x, y, right, bottom = _corners(x, y, w, h)
    if filled:
        box(canvas, x, y, right, bottom, c)
    else:
        box(canvas, x, y, right, y, c)
        box(canvas, x, bottom, right, bottom, c)
        box(canvas, x, y, x, bottom, c)
        box(canvas, right, y, right, bottom, c)


class Basics:
    _box = box

    def _get(self: "Any", x: int, y: int) -> "int | None":
        """A pixel of the area held; None outside it, or if the driver cannot be read."""
        left, top, right, bottom = self._held
        data, s = self._buffer, self._s
        if not (left <= x <= right and top <= y <= bottom):
            return None
        if data is None:
            return self._read(x, y) if self._read else None
        x -= s[_ORIGIN_X]
        y -= s[_ORIGIN_Y]
        if self.format == _MONO_VLSB:
            return data[(y >> 3) * s[_STRIDE] + x] >> (y & 7) & 1
        at = (y * s[_STRIDE] + x) * s[_BITS]
        if self.format == _RGB565:
            return data[at >> 3] | data[(at >> 3) + 1] << 8
        return data[at >> 3] >> (at & 7 ^ s[_FLIP]) & (1 << s[_BITS]) - 1

    def rgb(self: "Any", r: float, g: float, b: float) -> int:
        """The raw pixel value nearest to a colour whose parts run from 0 to 255."""
        r, g, b = int(number(r, "r", 0, 255)), int(number(g, "g", 0, 255)), int(number(b, "b", 0, 255))
        if self.format != _RGB565:
            return ((77 * r + 150 * g + 29 * b) * ((1 << self._s[_BITS]) - 1) + 32640) // 65280
        value = r >> 3 << 11 | g >> 2 << 5 | b >> 3
        return value >> 8 | (value & 255) << 8 if self._s[_BIG] else value

    def clip(self: "Any", x: "Any" = None, y: "Any" = None, w: "Any" = None, h: "Any" = None) -> None:
        """Limit all drawing to a rectangle; with no arguments, lift the limit."""
        self._clip = None if x is y is w is h is None else _corners(x, y, w, h)
        self._frame()

    def fill(self, c: int) -> None:
        """Fill the canvas, or its clip."""
        box(self, 0, 0, 65535, 65535, c)

    @micropython.native
    def pixel(self: "Any", x: "Any", y: "Any", c: "int | None" = None) -> "int | None":
        """Set a pixel; or, with no colour, read it. Outside the canvas it reads None."""
        if c is None:
            return self._get(unlimited(x, "x"), unlimited(y, "y"))
        s, buffer = self._s, self._buffer
        try:
            special = (x | y | c) >> 16 or buffer is None
        except TypeError:
            special = True
        if special:
            _rect(self, x, y, 1, 1, c, True)
        elif dot(s, buffer, x, y, c) and s[_WATCHED]:
            self._touch(x, y, x, y)
        return None

    @micropython.native
    def hline(self, x: float, y: float, w: float, c: int) -> None:
        """A row of `w` pixels."""
        _rect(self, x, y, w, 1, c, True)

    @micropython.native
    def vline(self, x: float, y: float, h: float, c: int) -> None:
        """A column of `h` pixels."""
        _rect(self, x, y, 1, h, c, True)

    @micropython.native
    def fill_rect(self, x: float, y: float, w: float, h: float, c: int) -> None:
        """A filled rectangle."""
        _rect(self, x, y, w, h, c, True)

    def rect(self, x: float, y: float, w: float, h: float, c: int, f: bool = False) -> None:
        """A rectangle, filled if `f`."""
        _rect(self, x, y, w, h, c, f)

    def text(self, s: str, x: float, y: float, c: int = 1) -> None:
        """Text in framebuf's 8 x 8 font."""
        _load("_stock").text(self, s, x, y, c)

    def poly(self, x: float, y: float, coords: "Any", c: int, f: bool = False) -> None:
        """A closed polygon, from an array of x, y, x, y, ... relative to (x, y); filled if `f`."""
        _load("_stock").poly(self, x, y, coords, c, f)

    def blit(self, source: "Any", x: float, y: float, key: int = -1, palette: "Any" = None) -> None:
        """Copy a FrameBuffer or a canvas here, leaving out the colour `key`."""
        _load("_stock").blit(self, source, x, y, key, palette)

    def scroll(self, dx: float, dy: float) -> None:
        """Move the picture within the clip. What it uncovers keeps its pixels."""
        _load("_stock").scroll(self, dx, dy)
