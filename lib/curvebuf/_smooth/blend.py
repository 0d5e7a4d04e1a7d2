"""Coverage becomes spans, for the painter of any format or paint."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .. import _load
from .._viper import const, micropython, ptr8, ptr32
from . import later, stage
from .engine import make, prepare, spare

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_WALL = const(2)
_COLUMN = const(15)
_TOTAL = const(16)
_SPAN = const(17)
_OPACITY = const(19)
_COLOUR = const(20)
_CLIP_LEFT = const(22)
_CLIP_RIGHT = const(23)
_INK_LEFT = const(24)
_INK_RIGHT = const(25)
_LAYOUT = const(27)
_SPANS = const(290)
_SPANS_END = const(410)
_CELLS = const(474)

_GS8 = const(6)
_MODULES = ("packed", "rgb565", "packed", "packed", "packed", "packed", "grey")  # by format
_painters: "list[Any]" = [None] * 7
_shaded = later(globals(), "shade", "_shaded")


def painter(layout: int) -> "Any":
    """The function that paints spans into a buffer of this format."""
    paint = _painters[layout] = _load("_smooth." + _MODULES[layout]).paint
    return paint


def ready(s: "Any", canvas: "Any", c: "Any", matrix: "Any") -> "tuple[Any, Any]":
    """Set the colour. Returns the job, `paint` and `target`: `paint(s, target)` paints the spans."""
    target = canvas._buffer
    if target is None:
        job = stage("unbuffered").paint, canvas
    else:
        job = _painters[s[_LAYOUT]] or painter(s[_LAYOUT]), target
    if isinstance(c, int):
        s[_COLOUR] = c & 65535 or c and 65536  # on one bit, whatever is not 0 is 1
        return job
    if hasattr(c, "_stops"):
        s[_COLOUR] = 0
        return _shaded(s, canvas, c, matrix, job)
    raise TypeError("c must be a raw pixel value, such as rgb() gives, or a gradient, not %r" % (c,))


@micropython.viper
def sweep(s: ptr32, left: int, right: int, y: int, job) -> int:
    """Make spans of the cells from `left` up to `right`, and of the even stretch before them."""
    right += (s[_WALL] >> 8) - right >> 31
    if left < s[_INK_LEFT]:
        s[_INK_LEFT] = left
    if right > s[_INK_RIGHT]:
        s[_INK_RIGHT] = right
    total = s[_TOTAL]
    x = s[_COLUMN] if total else left
    span = s[_SPAN]
    while x < right:
        start = x
        total += s[x + _CELLS]
        s[x + _CELLS] = 0
        x = x + 1 if x >= left else left
        opacity = ((total >> 10) * s[_OPACITY] + 0x4000) >> 15
        if opacity > 0:
            end = x
            if (start - s[_CLIP_LEFT] | s[_CLIP_RIGHT] - end | 253 - opacity) < 0:
                if opacity > 253:  # rounding can leave a crack of 1/256 pixel between parts of a stroke
                    opacity = s[_OPACITY]
                if start < s[_CLIP_LEFT]:
                    start = s[_CLIP_LEFT]
                if end > s[_CLIP_RIGHT]:
                    end = s[_CLIP_RIGHT]
                if start >= end:
                    continue
            s[span] = start
            s[span + 1] = y
            s[span + 2] = end - start
            s[span + 3] = opacity
            span += 4
            if span == _SPANS_END:
                s[_SPAN] = span
                job[0](s, job[1])
                span = _SPANS
    s[_TOTAL] = total + s[x + _CELLS]
    s[x + _CELLS] = 0
    s[_COLUMN] = x
    s[_SPAN] = span
    return 0


@micropython.viper
def mask(canvas, data, x: int, y: int, width: int, height: int, c, alpha: int) -> int:
    """Blend `c` through `data`: coverage from 0 to 255, row by row, with the top left at (x, y)."""
    if int(len(data)) < width * height:
        raise ValueError("the mask is too short for its size")
    window = ptr32(canvas._s)
    left = x if x > window[_LEFT] else window[_LEFT]
    right = x + width if x + width <= window[_RIGHT] else window[_RIGHT] + 1
    top = y if y > window[_TOP] else window[_TOP]
    bottom = y + height if y + height <= window[_BOTTOM] else window[_BOTTOM] + 1
    if left >= right or top >= bottom:
        return 0
    scratch = spare.pop() if spare else make()
    s = ptr32(scratch)
    coverage = ptr8(data)
    prepare(scratch, canvas._s, alpha)
    job = ready(scratch, canvas, c, None)
    alpha *= 257
    span = _SPANS
    row = top
    while row < bottom:
        origin = (row - y) * width - x
        at = origin + left
        end = origin + right
        while end - at:
            value = coverage[at]
            at += 1
            if value:
                start = at - 1
                while end - at and coverage[at] == value:
                    at += 1
                s[span] = start - origin
                s[span + 1] = row
                s[span + 2] = at - start
                s[span + 3] = (value * alpha + 32768) >> 16
                span += 4
                if span == _SPANS_END:
                    s[_SPAN] = span
                    job[0](scratch, job[1])
                    span = _SPANS
        row += 1
    s[_SPAN] = span
    job[0](scratch, job[1])
    spare.append(scratch)
    canvas._touch(left, top, right - 1, bottom - 1)
    return 0


class Mask:
    """As much of a GS8 canvas as the engine needs. Filling it with 255 leaves the coverage in `_buffer`."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._buffer = bytearray(width * height)
        self._s = array("i", (0, 0, 0, 0, 0, 0, width - 1, height - 1, _GS8, width, 0, 0, 0, 0, 0))
