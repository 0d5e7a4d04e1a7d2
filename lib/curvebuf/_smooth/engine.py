"""Runs the stages: first all of a shape's chains, so that an error changes no pixel, then its rows."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .._viper import const, micropython, ptr32
from . import curves, later
from .chains import sort

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_END = const(8)
_SMOOTH = const(1)
_FILL = const(2)
_EVENODD = const(4)
_BACKWARDS = const(16)
_SIMPLE = const(64)
_CLEAR = const(128)
_AGAIN = const(256)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_WATCHED = const(14)
_ROOF = const(0)
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_SIZE = const(32)
_CLEAN = const(33)
_CHAINS = const(34)
_COUNT = const(35)
_LAPS = const(36)
_SEEN = const(97)
_FULL = const(96)
_SIDE = const(4)
_X = const(9)
_Y = const(10)
_VERB = const(25)
_P1 = const(26)
_TO = const(30)
_QUEUED = const(39)
_LIFT = const(40)
_ODD = const(41)
_ONE_SIDED = const(48)
_START = const(49)
_NEAR = const(56)
_REACH = const(69)
_MASK = const(10)
_TOTAL = const(16)
_SPAN = const(17)
_DIRECT = const(18)
_OPACITY = const(19)
_COLOUR = const(20)
_SHADED = const(21)
_CLIP_LEFT = const(22)
_CLIP_RIGHT = const(23)
_INK_LEFT = const(24)
_INK_RIGHT = const(25)
_INK_TOP = const(26)
_LAYOUT = const(27)
_INK_BOTTOM = const(37)
_QUEUE = const(98)
_SPANS = const(290)
_MIXED = const(410)
_CELLS = const(474)
_DASHES = const(320)
_UNTIL = const(3)
_SIGN = const(4)
_KEY = const(6)
_TIE = const(7)

_RGB565 = const(1)
_ONE_SHAPE = const(160)  # the longest stream of a single shape
_ROOMY = const(4000)  # the largest array that is kept for the next drawing
_USUAL = const(1380)  # on a canvas 240 wide, enough for a gauge's dial in one go

_walk = later(globals(), "stream", "_walk")
_scan = later(globals(), "scan", "_scan")
_sample = later(globals(), "crisp", "_sample")
_ready = later(globals(), "blend", "_ready")
_load = later(globals(), "stroke", "_load")
_type, _int, _low_half = type, int, 65535  # viper finds these sooner than built-in names

spare: "list[Any]" = []


def make(size: int = _USUAL) -> "Any":
    """A new scratch array. A drawing holds its own to the end, so an interrupted one spoils no other."""
    s = array("i", range(size))  # zeros would have to be copied from a second block as large
    s[_SIZE] = size
    s[_CLEAN] = _CELLS
    s[_MIXED] = -1
    return s


@micropython.viper
def _simple(s: ptr32, stream: ptr32, at: int, end: int, matrix, take) -> int:
    """As `stream.walk`, for a shape in Q12 that is one open run of lines and cubics."""
    while at < end:
        s[_VERB] = verb = stream[at]
        slot = _P1 if verb & 2 else _TO
        at += 1
        while slot < _TO + 2:
            s[slot] = stream[at]
            slot += 1
            at += 1
        take(s)
    s[_VERB] = _END
    take(s)
    return 0


@micropython.viper
def prepare(s: ptr32, window: ptr32, alpha: int) -> int:
    """Set the painting slots, but for the colour."""
    at = 0
    while at < 5:
        s[_LAYOUT + at] = window[_FORMAT + at]
        at += 1
    s[_OPACITY] = alpha
    s[_CLIP_LEFT] = s[_INK_RIGHT] = window[_LEFT]
    s[_CLIP_RIGHT] = s[_INK_LEFT] = window[_RIGHT] + 1
    s[_SPAN] = _SPANS
    s[_SHADED] = s[_TOTAL] = s[_DIRECT] = 0
    return 0


@micropython.viper
def _begin(s: ptr32, window: ptr32, width: int, mode: int) -> int:
    """Set the building slots. Returns 0 if the array is too small for a canvas this wide.

    Crisp drawing looks at the gaps between pixel centres, so its rows lie half a pixel higher and
    there is one more of them. It has two cells for each column.
    """
    crisp = mode & _SMOOTH ^ 1
    if width > 32767:
        width = 32767
    s[_FREE] = free = _CELLS + (width + 2 << crisp)
    s[_CHAINS] = s[_SEEN] = s[_COUNT] = s[_LAPS] = s[_ONE_SIDED] = s[_REACH] = s[_X] = s[_Y] = s[_START] = s[
        _START + 1
    ] = 0
    s[_FULL] = s[_SIZE] - 20
    if free + _DASHES + 100 > s[_SIZE]:
        return 0
    at = s[_CLEAN]
    while at < free:
        s[at] = 0
        at += 1
    s[_CLEAN] = free
    s[_ROOF] = window[_TOP] << 8
    s[_FLOOR] = window[_BOTTOM] + 1 + crisp << 8
    s[_WALL] = width << 8
    s[_ODD] = crisp
    s[_LIFT] = 4088 if crisp else 2056
    s[_NEAR] = -4096
    s[_NEAR + 1] = s[_ROOF] - 512 << 4
    s[_NEAR + 2] = width << 12
    s[_NEAR + 3] = s[_FLOOR] << 4
    s[_QUEUED] = _QUEUE
    s[_SIDE] = -1 if mode & _BACKWARDS else 1
    return 1


@micropython.viper
def draw(canvas, bounds, stream, start, end, matrix, c, mode: int, alpha, pen) -> int:
    """Paint the union of the stream's inside, if `mode` has _FILL, and its stroke, if there is a pen.

    `bounds` is the canvas's own array, or a copy with fewer rows. `matrix` is None for Q12 pixels.
    Returns 1 if the chains did not fit in the array.
    """
    scratch = spare.pop() if spare else make()
    s = ptr32(scratch)
    window = ptr32(bounds)
    ints = matrix.ints if matrix else matrix
    fits = int(_begin(scratch, bounds, canvas.width, mode))
    if fits:
        walk = _simple if mode & _SIMPLE else _walk or _walk.load()
        if mode & _FILL:
            walk(scratch, stream, start, end, ints, curves.fill)
        if pen:
            _load(scratch, pen.ints, mode)
            walk(scratch, stream, start, end, ints, pen.take)
    if not fits or s[_LAPS] > 0 or s[_FREE] + s[_COUNT] + 2 > s[_SIZE]:
        spare.append(scratch)
        if not mode & _AGAIN:
            _overflow(canvas, bounds, (stream, start, end, matrix, c, mode | _AGAIN, alpha, pen))
        return 1
    prepare(scratch, bounds, alpha)
    job = canvas._buffer
    whole = mode & _SMOOTH and (window[_LEFT] | s[_CLIP_RIGHT] - int(canvas.width)) == 0
    if whole and job and window[_FORMAT] == _RGB565 and _type(c) is _int:
        s[_DIRECT] = 1
        s[_COLOUR] = int(c & _low_half)
    else:
        job = (_ready or _ready.load())(scratch, canvas, c, matrix)
    if s[_SEEN] and window[_TOP] <= window[_BOTTOM]:
        s[_MASK] = 1 if mode & _EVENODD else -1
        at = s[_FREE]
        chain = s[_CHAINS]
        while chain:
            s[at] = chain
            at += 1
            before = s[chain + _KEY]
            s[chain + _KEY] = s[s[chain] + 1]
            s[chain + _UNTIL] = s[chain + _SIGN] = s[chain + _TIE] = 0
            chain = before
        sort(scratch, s[_FREE], at)
        s[at] = at + 1 - _KEY  # the list ends with a chain that never starts
        s[at + 1] = s[_FLOOR]
        if mode & _SMOOTH:
            if mode & _CLEAR:
                s[_MASK] = 0
            _scan(scratch, scratch, job, scratch)
        else:
            _sample(scratch, job)
        if not s[_DIRECT]:
            job[0](scratch, job[1])
        left = s[_INK_LEFT] if s[_INK_LEFT] > s[_CLIP_LEFT] else s[_CLIP_LEFT]
        right = s[_INK_RIGHT] if s[_INK_RIGHT] < s[_CLIP_RIGHT] else s[_CLIP_RIGHT]
        if left < right and window[_WATCHED]:
            canvas._touch(left, s[_INK_TOP], right - 1, s[_INK_BOTTOM])
    spare.append(scratch)
    return 0


def _overflow(canvas: "Any", bounds: "Any", job: "tuple[Any, ...]") -> None:
    """A long path gets a larger array. A simple shape, or one too long for the heap, is drawn in halves."""
    part = bounds[: _WATCHED + 1]
    ends = [part[_BOTTOM]]  # the last row of each part that is still to draw; the stack has no room for them
    kept = spare[-1]
    while ends:
        s = spare[-1]
        points = s[_CLEAN] if s[_LAPS] else s[_FREE]
        size = s[_FREE] + s[_LAPS] * (s[_FULL] - points) + s[_COUNT] + _DASHES + 200
        cramped = not s[_COUNT]
        must = cramped or part[_TOP] >= ends[-1]
        grown = False
        if must or s[_LAPS] > 1 or job[3] or job[7] and job[7].dashed or job[2] > _ONE_SHAPE:
            try:
                spare[-1] = make(max(size, s[_SIZE] + 200) + 1000 * cramped)
                grown = True
            except MemoryError:
                if must:
                    raise
        if not grown:
            ends.append(part[_TOP] + ends[-1] >> 1)
        elif cramped or size <= _ROOMY:
            kept = spare[-1]
        while ends:
            part[_BOTTOM] = ends[-1]
            if draw(canvas, part, *job):
                break
            part[_TOP] = ends.pop() + 1
    spare[-1] = kept
