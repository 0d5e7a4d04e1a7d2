"""Colours, single pixels and rectangles on a `Surface`."""

from array import array

from . import _load
from ._check import number, unlimited
from ._paint.spans import clip_box, dot, fill, fill_pages
from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._surface import Surface
    from ._walk import Slots

_BITS = const(0)
_TOP = const(5)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_BIG = const(12)
_COLOUR = const(13)
_WATCHED = const(14)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_FLIP = const(31)

_MONO_VLSB = const(0)
_RGB565 = const(1)
_FAR = const(1 << 17)
_DRIVERS = const(0x3FFFFFFF)
_NO_WORDS = array("H", [0])


def rgb(canvas: "Surface", r: float, g: float, b: float) -> int:
    r, g, b = int(number(r, "r", 0, 255)), int(number(g, "g", 0, 255)), int(number(b, "b", 0, 255))
    if canvas.format != _RGB565:
        return ((77 * r + 150 * g + 29 * b) * ((1 << canvas._s[_BITS]) - 1) + 32640) // 65280
    value = r >> 3 << 11 | g >> 2 << 5 | b >> 3
    return value >> 8 | (value & 255) << 8 if canvas._s[_BIG] else value


@micropython.native
def ink(canvas: "Surface", c: int) -> int:
    """The colour as framebuf would store it; a colour driver gets up to 30 bits. It is kept for the fills."""
    s = canvas._s
    bits = s[_BITS]
    try:
        stored = c & (_DRIVERS if bits == 16 and canvas._buffer is None and c > 0 else (1 << bits) - 1)
    except TypeError:
        raise TypeError("c must be a raw pixel value, such as rgb() gives, not %r" % (c,))
    s[_COLOUR] = 1 if c and bits == 1 else stored
    return s[_COLOUR]


@micropython.native
def spans(canvas: "Surface", rows: "Slots", pitch: int) -> None:
    """Fill the box: whole if `pitch` is 0, else as far as `rows` says for each row of the window."""
    s = canvas._s
    buffer = canvas._buffer
    row = pitch * (s[_BOX_TOP] - s[_TOP]) if pitch else _BOX_LEFT
    if buffer is None:
        _load("_paint.driver").fill(s, canvas._driver, canvas._fill_rect, rows, row, pitch)
        return
    if s[_FORMAT] == _MONO_VLSB:
        fill_pages(buffer, s[_COLOUR], s, rows, row, pitch)
    else:
        fill(_NO_WORDS, s[_COLOUR], s, buffer, rows, row, pitch)
    if s[_WATCHED]:
        canvas._touch(s[_BOX_LEFT], s[_BOX_TOP], s[_BOX_RIGHT], s[_BOX_BOTTOM])


@micropython.native
def box(canvas: "Surface", left: int, top: int, right: int, bottom: int, c: int) -> None:
    try:
        special = (left | top | right | bottom | c) >> 16
    except TypeError:
        special = True
    if special:
        c = ink(canvas, c)
        left, top, right, bottom = _near(left), _near(top), _near(right), _near(bottom)
    if clip_box(canvas._s, left, top, right, bottom, c):
        if special:
            canvas._s[_COLOUR] = c
        spans(canvas, canvas._s, 0)


def _near(value: int) -> int:
    return -1 if value < 0 else _FAR if value > _FAR else value


def corners(x: float, y: float, w: float, h: float) -> "tuple[int, int, int, int]":
    x, y = unlimited(x, "x"), unlimited(y, "y")
    return x, y, x + unlimited(w, "w") - 1, y + unlimited(h, "h") - 1


@micropython.native
def rect(canvas: "Surface", x: int, y: int, w: int, h: int, c: int, filled: bool) -> None:
    try:
        right, bottom = (x | 0) + (w | 0) - 1, (y | 0) + (h | 0) - 1
    except TypeError:
        x, y, right, bottom = corners(x, y, w, h)
    if filled:
        box(canvas, x, y, right, bottom, c)
    else:
        box(canvas, x, y, right, y, c)
        box(canvas, x, bottom, right, bottom, c)
        box(canvas, x, y, x, bottom, c)
        box(canvas, right, y, right, bottom, c)


@micropython.native
def hline(canvas: "Surface", x: int, y: int, w: int, c: int) -> None:
    rect(canvas, x, y, w, 1, c, True)


@micropython.native
def vline(canvas: "Surface", x: int, y: int, h: int, c: int) -> None:
    rect(canvas, x, y, 1, h, c, True)


@micropython.native
def pixel(canvas: "Surface", x: int, y: int, c: "int | None") -> "int | None":
    if c is None:
        return _read(canvas, unlimited(x, "x"), unlimited(y, "y"))
    s, buffer = canvas._s, canvas._buffer
    try:
        special = (x | y | c) >> 16 or buffer is None
    except TypeError:
        special = True
    if special:
        rect(canvas, x, y, 1, 1, c, True)
    elif dot(s, buffer, x, y, c) and s[_WATCHED]:
        canvas._touch(x, y, x, y)
    return None


def _read(canvas: "Surface", x: int, y: int) -> "int | None":
    left, top, right, bottom = canvas._held
    data, s = canvas._buffer, canvas._s
    if not (left <= x <= right and top <= y <= bottom):
        return None
    if data is None:
        return canvas._read(x, y) if canvas._read else None
    x -= s[_ORIGIN_X]
    y -= s[_ORIGIN_Y]
    if canvas.format == _MONO_VLSB:
        return data[(y >> 3) * s[_STRIDE] + x] >> (y & 7) & 1
    at = (y * s[_STRIDE] + x) * s[_BITS]
    if canvas.format == _RGB565:
        return data[at >> 3] | data[(at >> 3) + 1] << 8
    return data[at >> 3] >> (at & 7 ^ s[_FLIP]) & (1 << s[_BITS]) - 1
