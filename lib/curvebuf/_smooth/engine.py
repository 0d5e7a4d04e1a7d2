"""Runs the stages: first all of a shape's edges, so that an error changes no pixel, then its rows."""

from .._viper import const, micropython, ptr32
from . import curves, scratch, stage
from .blend import ready
from .stream import walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_ROOF = const(0)
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_FULL = const(4)
_BUCKETS = const(5)
_ROW = const(6)
_SIDE = const(7)
_PENS = const(8)
_QUEUED = const(12)
_ODD = const(13)
_LIFT = const(33)
_NEAR_LEFT = const(45)
_NEAR_TOP = const(46)
_NEAR_RIGHT = const(47)
_NEAR_BOTTOM = const(48)
_START = const(50)
_ONE_SIDED = const(58)
_REACH = const(68)
_MASK = const(88)
_EDGES = const(89)
_SPAN = const(98)
_INK_LEFT = const(103)
_INK_TOP = const(104)
_INK_RIGHT = const(105)
_INK_BOTTOM = const(106)
_CLIP_LEFT = const(107)
_CLIP_RIGHT = const(108)
_CLEAN = const(117)
_SIZE = const(118)
_TO = const(126)
_SPANS = const(382)
_CELLS = const(732)
_RECORD = const(8)

# Slots of a canvas's own array.
_TOP = const(5)
_BOTTOM = const(7)

# Bits of `mode`.
SMOOTH = const(1)
FILL = const(2)
EVENODD = const(4)
CONVEX = const(8)  # with a pen and no FILL: the outline is convex and clockwise, so its outer side fills it
BACKWARDS = const(16)  # with a pen and FILL: the outline is anticlockwise, and must not cancel the stroke


@micropython.viper
def _begin(s: ptr32, width: int, top: int, bottom: int, mode: int) -> int:
    """Lay out the lists for these rows. Returns 0 if there is no room even for that.

    Crisp drawing looks at the gaps between pixel centres, so its rows lie half a pixel higher and
    there is one more of them. It has two cells for each column.
    """
    crisp = (mode & SMOOTH) ^ 1
    bottom += 1 + crisp
    buckets = _CELLS + ((width + 2) << crisp)
    edges = buckets + bottom - top
    s[_EDGES] = edges
    s[_FREE] = edges
    if edges + 8 > s[_SIZE]:
        return 0
    at = s[_CLEAN]
    while at < edges:
        s[at] = 0
        at += 1
    s[_CLEAN] = _CELLS
    s[_FULL] = edges + (s[_SIZE] - edges - 8) // (_RECORD + 2) * _RECORD
    s[_BUCKETS] = buckets - top
    s[_ROOF] = top << 8
    s[_FLOOR] = bottom << 8
    s[_ROW] = bottom << 8
    s[_WALL] = width << 8
    s[_ODD] = crisp
    s[_LIFT] = 4088 if crisp else 2056
    s[_MASK] = 1 if mode & EVENODD else -1
    s[_NEAR_LEFT] = -4096
    s[_NEAR_TOP] = (top - 2) << 12
    s[_NEAR_RIGHT] = width << 12
    s[_NEAR_BOTTOM] = bottom << 12
    s[_QUEUED] = _TO
    s[_SIDE] = -1 if mode & BACKWARDS else 1
    s[_ONE_SIDED] = 0
    s[_REACH] = 0
    s[_START] = s[_PENS + 1 - s[_SIDE]]
    s[_START + 1] = s[_PENS + 2 - s[_SIDE]]
    return 1


@micropython.viper
def _finish(s: ptr32, canvas, rows, paint, target) -> int:
    """Paint the edges and record the change. Returns 0 if they did not all fit."""
    if s[_FREE] > s[_FULL]:
        return 0
    s[_CLEAN] = s[_EDGES]
    if s[_FREE] > s[_EDGES]:
        s[_SPAN] = _SPANS
        s[_INK_BOTTOM] = -1
        rows(s, paint, target)
        paint(s, target)
        left = s[_INK_LEFT] if s[_INK_LEFT] > s[_CLIP_LEFT] else s[_CLIP_LEFT]
        right = s[_INK_RIGHT] if s[_INK_RIGHT] < s[_CLIP_RIGHT] else s[_CLIP_RIGHT] - 1
        if left <= right and s[_INK_TOP] <= s[_INK_BOTTOM]:
            canvas._touch(left, s[_INK_TOP], right, s[_INK_BOTTOM])
    return 1


_scans: "list[Any]" = [None, None]


def draw(
    canvas: "Any",
    stream: "Any",
    start: int,
    end: int,
    matrix: "Any",
    c: "Any",
    mode: int,
    alpha: int,
    pen: "Any",
) -> None:
    """Paint the union of the stream's inside, if `mode` has FILL, and its stroke, if there is a pen.

    The usual scratch array is enough for any ordinary shape. A longer path gets a larger one, and if
    the heap cannot spare that, its rows are drawn a few at a time.
    """
    s = scratch.spare.pop() if scratch.spare else scratch.make()
    rows = _scans[mode & SMOOTH]
    if not rows:
        rows = _scans[mode & SMOOTH] = stage("scan" if mode & SMOOTH else "crisp").scan
    top = canvas._s[_TOP]
    last = bottom = canvas._s[_BOTTOM]
    while True:
        paint, target = ready(s, canvas, c, alpha, matrix)
        if top > last:
            break
        if _begin(s, canvas.width, top, bottom, mode):
            if mode & FILL:
                walk(s, stream, start, end, matrix.ints, curves.fill)
            if pen:
                walk(s, stream, start, end, matrix.ints, pen.load(s, mode))
            if _finish(s, canvas, rows, paint, target):
                if bottom == last:
                    break
                top, bottom = bottom + 1, min(2 * bottom + 1 - top, last)
                continue
        try:
            s = scratch.larger(s)
        except MemoryError:
            if top == bottom:
                raise
            bottom = (top + bottom) >> 1
    scratch.keep(s)


def fill(
    canvas: "Any",
    stream: "Any",
    start: int,
    end: int,
    matrix: "Any",
    c: "Any",
    evenodd: bool,
    aa: bool,
    alpha: int,
) -> None:
    """Fill the Q16 stream from `start` to `end`."""
    draw(
        canvas,
        stream,
        start,
        end,
        matrix,
        c,
        FILL + (EVENODD if evenodd else 0) + (1 if aa else 0),
        alpha,
        None,
    )


def stroke(canvas: "Any", stream: "Any", start: int, end: int, matrix: "Any", c: "Any", style: "Any") -> None:
    """Stroke the Q16 stream from `start` to `end`. The style's lengths are in the stream's units."""
    pen = stage("pen").get(style, matrix.linear)
    if pen.reach:
        draw(canvas, stream, start, end, matrix, c, pen.mode, pen.alpha, pen)
