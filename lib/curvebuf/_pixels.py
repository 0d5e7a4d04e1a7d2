"""Fills rows and rectangles of a `Surface`, in its buffer or through its driver."""

from array import array

from . import _load
from ._paint.spans import clip_box, fill, fill_pages
from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._walk import Slots

_BITS = const(0)
_TOP = const(5)
_FORMAT = const(8)
_COLOUR = const(13)
_WATCHED = const(14)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)

_MONO_VLSB = const(0)
_FAR = const(1 << 17)
_DRIVERS = const(0x3FFFFFFF)
_NO_WORDS = array("H", [0])


@micropython.native
def ink(canvas: "Any", c: int) -> int:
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
def spans(canvas: "Any", rows: "Slots", pitch: int) -> None:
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
def box(canvas: "Any", left: int, top: int, right: int, bottom: int, c: int) -> None:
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
