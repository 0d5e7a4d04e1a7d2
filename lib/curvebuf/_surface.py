"""A buffer or a driver with a window on it, and framebuf's own methods. `Canvas` adds the shapes."""

from array import array

from . import _load
from ._check import choice, number, unlimited
from ._paint.runs import paint
from ._paint.spans import fill
from ._viper import const, micropython
from ._walk import scratch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._walk import Slots

_BITS = const(0)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_BIG = const(12)  # 1 if RGB565 pixels lie high byte first
_COLOUR = const(13)
_WATCHED = const(14)  # 1 if `_touch` wants to hear of what is painted
_WORDS = const(23)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_FLIP = const(31)

_MONO_VLSB = const(0)
_RGB565 = const(1)

# By framebuf's format number: the bits in a pixel, and what turns a pixel's bit address into its shift.
_DEPTHS = b"\x01\x10\x04\x01\x01\x02\x08"
_FLIPS = b"\x00\x00\x04\x07\x00\x00\x00"


def as_bytes(buffer: "Any") -> "Any":
    """Any writable buffer, a FrameBuffer's too, as bytes."""
    if isinstance(buffer, bytearray):
        return buffer
    try:
        view: Any = memoryview(buffer.__buffer__(0) if hasattr(buffer, "__buffer__") else buffer)
        if hasattr(view, "cast"):
            view = view.cast("B")
        view[:1] = view[:1]
    except TypeError:
        raise TypeError("buffer must be a FrameBuffer, a driver or a writable buffer, not %s" % type(buffer))
    size = len(bytes(view[:1]))
    if size > 1:
        import uctypes

        return uctypes.bytearray_at(uctypes.addressof(view), size * len(view))
    return view


def _count(value: int, name: str, low: int, high: int) -> int:
    if not isinstance(value, int):
        raise TypeError("%s must be an int, not %r" % (name, value))
    number(value, name, low, high)
    return value


def _ignore(left: int, top: int, right: int, bottom: int) -> None:
    pass


class Surface:
    """Where pixels go."""

    def __init__(
        self,
        buffer: "Any",
        width: "Any" = None,
        height: "Any" = None,
        format: "Any" = None,
        stride: "Any" = None,
        *,
        byteorder: str = "big",
    ) -> None:
        s, self._steps = scratch()
        self._s = s
        s[_BIG] = choice(byteorder, "byteorder", ("big", "little")) == "big"
        self._rows = array("i")
        self._clip: tuple[int, int, int, int] | None = None
        self._touch: Callable[[int, int, int, int], Any] = _ignore
        self._driver = buffer
        self._fill_rect = self._read = data = None
        if hasattr(buffer, "pixel"):
            data, width, height, format, stride = _load("_layout").attach(self, buffer, width, height, format)
        elif buffer is not None:
            data = as_bytes(buffer)
        self.width = _count(width, "width", 1, 65535)
        self.height = _count(height, "height", 1, 65535)
        self.format = s[_FORMAT] = _count(format, "format", 0, 6)
        s[_BITS], s[_FLIP] = _DEPTHS[format], _FLIPS[format]
        if buffer is None:
            self._bind(None, 0, 0, 0, 0)
        else:
            self._bind(
                data, 0, 0, width, height, width if stride is None else _count(stride, "stride", width, 65535)
            )

    def _bind(self, buffer: "Any", x: int, y: int, width: int, height: int, stride: int = 0) -> None:
        """From now on `buffer` holds this rectangle of the screen. With None, pixels go to the driver."""
        s = self._s
        bits = s[_BITS]
        stride = stride or width
        if self.format == _MONO_VLSB:
            needed = (height - 1) // 8 * stride + width
        else:
            stride += -stride % (8 // bits or 1)
            needed = (((height - 1) * stride + width) * bits + 7) // 8
        if buffer is not None and not min(needed, 1 << 28) <= min(len(buffer), (1 << 28) - 1):
            raise ValueError("buffer has %d bytes, and needs %d (under 256 MiB)" % (len(buffer), needed))
        self._buffer = buffer
        s[_STRIDE], s[_ORIGIN_X], s[_ORIGIN_Y] = stride, x, y
        s[_WORDS] = bits == 16 and buffer is not None
        self._held = self._area = x, y, x + width - 1, y + height - 1
        self._frame()

    def _confine(self, left: int, top: int, right: int, bottom: int) -> None:
        """Keep all drawing within a rectangle, whatever the clip, until the next `_bind`."""
        self._area = overlap(self._area, (left, top, right, bottom))
        self._frame()

    def _frame(self) -> None:
        s = self._s
        left, top, right, bottom = overlap(self._area, self._clip) if self._clip else self._area
        if left > right or top > bottom:
            left, top, right, bottom = 0, 0, -1, -1
        s[_LEFT], s[_TOP], s[_RIGHT], s[_BOTTOM] = left, top, right, bottom

    def _watch(self, touch: "Callable[[int, int, int, int], Any]") -> None:
        """Have `touch(left, top, right, bottom)` called with each area that is painted."""
        self._touch = touch
        self._s[_WATCHED] = 1

    def _track(self) -> "Slots":
        """Keep the changed area in the array that this returns; see `_paint.changes`."""
        from ._paint.changes import BYTES, add

        changes = array("i", bytearray(BYTES))
        self._watch(lambda left, top, right, bottom: add(changes, left, top, right, bottom))
        return changes

    def _ink(self, c: int) -> None:
        """Set the painters' colour, as framebuf would store it."""
        s = self._s
        try:
            c |= 0
        except TypeError:
            raise TypeError("c must be a raw pixel value, such as rgb() gives, not %r" % (c,))
        s[_COLOUR] = c != 0 if s[_BITS] == 1 else c & (1 << s[_BITS]) - 1

    @micropython.native
    def _paint(self) -> None:
        """Paint the batch."""
        s = self._s
        buffer = self._buffer
        if buffer is None:
            _load("_paint.driver").paint(s, self._steps, self._driver)
        elif paint(s, self._steps, buffer) and s[_WATCHED]:
            self._touch(s[_BOX_LEFT], s[_BOX_TOP], s[_BOX_RIGHT], s[_BOX_BOTTOM])

    def _spans(self, rows: "Slots", pitch: int) -> None:
        """Fill the box: whole if `pitch` is 0, else as far as `rows` says for each row of the window."""
        s = self._s
        row = pitch * (s[_BOX_TOP] - s[_TOP]) if pitch else _BOX_LEFT
        if self._buffer is None:
            _load("_paint.driver").fill(s, self._driver, self._fill_rect, rows, row, pitch)
        else:
            fill(s, self._buffer, rows, row, pitch)
            if s[_WATCHED]:
                self._touch(s[_BOX_LEFT], s[_BOX_TOP], s[_BOX_RIGHT], s[_BOX_BOTTOM])

    def _box(self, left: int, top: int, right: int, bottom: int, c: int) -> None:
        """Fill what the window shows of a rectangle."""
        s = self._s
        self._ink(c)
        if left < s[_LEFT]:
            left = s[_LEFT]
        if top < s[_TOP]:
            top = s[_TOP]
        if right > s[_RIGHT]:
            right = s[_RIGHT]
        if bottom > s[_BOTTOM]:
            bottom = s[_BOTTOM]
        if left <= right and top <= bottom:
            s[_BOX_LEFT], s[_BOX_RIGHT] = left, right
            s[_BOX_TOP], s[_BOX_BOTTOM] = top, bottom
            self._spans(s, 0)

    def _get(self, x: int, y: int) -> "int | None":
        """A pixel of the area held; None if the driver cannot be read."""
        data, s = self._buffer, self._s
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

    def rgb(self, r: int, g: int, b: int) -> int:
        """The raw pixel value nearest to a colour whose parts run from 0 to 255."""
        r, g, b = int(number(r, "r", 0, 255)), int(number(g, "g", 0, 255)), int(number(b, "b", 0, 255))
        if self.format != _RGB565:
            return ((77 * r + 150 * g + 29 * b) * ((1 << self._s[_BITS]) - 1) + 32640) // 65280
        value = r >> 3 << 11 | g >> 2 << 5 | b >> 3
        return value >> 8 | (value & 255) << 8 if self._s[_BIG] else value

    def clip(self, x: "Any" = None, y: "Any" = None, w: "Any" = None, h: "Any" = None) -> None:
        """Limit all drawing to a rectangle; with no arguments, lift the limit."""
        self._clip = None if x is y is w is h is None else _rectangle(x, y, w, h)
        self._frame()

    def fill(self, c: int) -> None:
        """Fill the canvas, or its clip."""
        self._box(0, 0, 65535, 65535, c)

    def pixel(self, x: float, y: float, c: "int | None" = None) -> "int | None":
        """Set a pixel; or, with no colour, read it. Outside the canvas it reads None."""
        x, y = unlimited(x, "x"), unlimited(y, "y")
        if c is not None:
            self._box(x, y, x, y, c)
            return None
        left, top, right, bottom = self._held
        return self._get(x, y) if left <= x <= right and top <= y <= bottom else None

    def hline(self, x: float, y: float, w: float, c: int) -> None:
        """A row of `w` pixels."""
        self.fill_rect(x, y, w, 1, c)

    def vline(self, x: float, y: float, h: float, c: int) -> None:
        """A column of `h` pixels."""
        self.fill_rect(x, y, 1, h, c)

    def fill_rect(self, x: float, y: float, w: float, h: float, c: int) -> None:
        """A filled rectangle."""
        x, y = unlimited(x, "x"), unlimited(y, "y")
        self._box(x, y, x + unlimited(w, "w") - 1, y + unlimited(h, "h") - 1, c)

    def rect(self, x: float, y: float, w: float, h: float, c: int, f: bool = False) -> None:
        """A rectangle, filled if `f`."""
        left, top, right, bottom = _rectangle(x, y, w, h)
        if f:
            self._box(left, top, right, bottom, c)
            return
        self._box(left, top, right, top, c)
        self._box(left, bottom, right, bottom, c)
        self._box(left, top, left, bottom, c)
        self._box(right, top, right, bottom, c)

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


def _rectangle(x: float, y: float, w: float, h: float) -> "tuple[int, int, int, int]":
    x, y = unlimited(x, "x"), unlimited(y, "y")
    return x, y, x + unlimited(w, "w") - 1, y + unlimited(h, "h") - 1


def overlap(a: "tuple[int, ...]", b: "tuple[int, ...]") -> "tuple[int, int, int, int]":
    return max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])
