"""What is common to everything that paints spans, and the painting of ready-made coverage."""

from array import array

from .._viper import const, micropython, ptr8, ptr32
from . import scratch, stage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_SPAN = const(98)
_INK_LEFT = const(103)
_INK_TOP = const(104)
_INK_RIGHT = const(105)
_INK_BOTTOM = const(106)
_CLIP_LEFT = const(107)
_CLIP_RIGHT = const(108)
_OPACITY = const(109)
_COLOUR = const(110)
_SHADED = const(111)
_LAYOUT = const(112)
_SPANS = const(382)
_SPANS_END = const(730)
_CELLS = const(732)

# Slots of a canvas's own array.
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)

_GS8 = const(6)
_MODULES = ("packed", "rgb565", "packed", "packed", "packed", "packed", "grey")  # by format
_painters: "list[Any]" = [None] * 7


def painter(layout: int) -> "Any":
    """The function that paints spans into a buffer of this format."""
    paint = _painters[layout] = stage(_MODULES[layout]).paint
    return paint


@micropython.viper
def _prepare(s: ptr32, window: ptr32, colour: int, opacity: int) -> int:
    s[_COLOUR] = colour
    s[_OPACITY] = opacity
    s[_SHADED] = 0
    s[_SPAN] = _SPANS
    s[_CLIP_LEFT] = window[_LEFT]
    s[_CLIP_RIGHT] = window[_RIGHT] + 1
    at = 0
    while at < 5:
        s[_LAYOUT + at] = window[_FORMAT + at]
        at += 1
    return window[_FORMAT]


def check(c: "Any") -> None:
    if not isinstance(c, int) and not hasattr(c, "_stops"):
        raise TypeError("c must be a raw pixel value, such as rgb() gives, or a gradient, not %r" % (c,))


def ready(s: "Any", canvas: "Any", c: "Any", alpha: int, matrix: "Any") -> "tuple[Any, Any]":
    """Set the painting slots. Returns `paint` and `target`; `paint(s, target)` paints the spans."""
    flat = isinstance(c, int)
    layout = _prepare(s, canvas._s, (c & 0xFFFFFF or c and 0x1000000) if flat else 0, alpha)
    target = canvas._buffer
    if target is None:
        paint, target = stage("unbuffered").paint, canvas
    else:
        paint = _painters[layout] or painter(layout)
    if flat:
        return paint, target
    check(c)
    return stage("shade").ready(s, canvas, c, matrix, paint, target)


@micropython.viper
def _spans(
    s: ptr32, window: ptr32, coverage: ptr8, x: int, y: int, width: int, height: int, paint, target
) -> int:
    """Paint the part of a mask that is in the window, and note its box. Returns 0 if there is none."""
    left = x if x > window[_LEFT] else window[_LEFT]
    right = x + width if x + width <= window[_RIGHT] else window[_RIGHT] + 1
    row = y if y > window[_TOP] else window[_TOP]
    bottom = y + height if y + height <= window[_BOTTOM] else window[_BOTTOM] + 1
    if left >= right or row >= bottom:
        return 0
    s[_INK_LEFT] = left
    s[_INK_TOP] = row
    s[_INK_RIGHT] = right - 1
    s[_INK_BOTTOM] = bottom - 1
    scale = s[_OPACITY] * 257
    span = _SPANS
    while row < bottom:
        origin = (row - y) * width - x
        at = origin + left
        end = origin + right
        while end - at:
            value = coverage[at]
            at += 1
            if value:
                start = at - 1
                while at < end and coverage[at] == value:
                    at += 1
                s[span] = start - origin
                s[span + 1] = row
                s[span + 2] = at - start
                s[span + 3] = (value * scale + 32768) >> 16
                span += 4
                if span == _SPANS_END:
                    s[_SPAN] = span
                    paint(s, target)
                    span = _SPANS
        row += 1
    s[_SPAN] = span
    paint(s, target)
    return 1


def mask(
    canvas: "Any", coverage: "Any", x: int, y: int, width: int, height: int, c: "Any", alpha: int
) -> None:
    """Blend `c` through `coverage`: bytes from 0 to 255, row by row, with the top left at (x, y)."""
    if len(coverage) < width * height:
        raise ValueError("the mask is shorter than %d x %d" % (width, height))
    s = scratch.spare.pop() if scratch.spare else scratch.make(_CELLS)
    paint, target = ready(s, canvas, c, alpha, None)
    if _spans(s, canvas._s, coverage, x, y, width, height, paint, target):
        canvas._touch(s[_INK_LEFT], s[_INK_TOP], s[_INK_RIGHT], s[_INK_BOTTOM])
    scratch.spare.append(s)


class Mask:
    """As much of a GS8 canvas as the engine needs. Filling it with 255 leaves the coverage in `_buffer`."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._buffer = bytearray(width * height)
        self._s = array("i", (0, 0, 0, 0, 0, 0, width - 1, height - 1, _GS8, width, 0, 0, 0))

    def _touch(self, left: int, top: int, right: int, bottom: int) -> None:
        """Nothing is waiting to hear what changed."""
