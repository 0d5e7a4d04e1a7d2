"""What the shapes in `figures` share: a stream in Q12 pixels, and the way from it to the engine."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .._check import finite, number
from .._viper import const, micropython, ptr32
from . import engine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_NUMBERS = const(0x3B603211)
_AXES = const(2)
_ANGLE = const(6)
_SWEEP = const(7)
_HEAD = const(12)
_FILL = const(2)
_GROWN = const(32)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)

_USUAL_STREAM = const(84)  # holds a Bézier curve, or a pie whose radius is under 1024
_POINTS = ("x0", "y0", "x1", "y1", "x2", "y2", "x3", "y3")

_spare: "list[Any]" = []
_lowest, _highest, _type, _int, _nothing = -32767, 32767, type, int, None  # viper finds globals soonest


def stream() -> "Any":
    """An array to write a shape in, from index _HEAD. `draw` takes it back."""
    return _spare.pop() if _spare else array("i", range(_USUAL_STREAM))


def _fixed(value: "Any", name: str) -> int:
    return round(number(value, name, 0 if name[0] in "rwh" else -32767) * 4096)


@micropython.viper
def put(out: ptr32, at: int, values, names, count: int) -> int:
    """Check coordinates and store them in Q12. One whose name starts with r, w or h may not be negative."""
    index = 0
    while index < count:
        value = values[index]
        fixed = -1
        if _type(value) is _int and _lowest <= value and value <= _highest:
            fixed = int(value) << 12
        if fixed < 0:
            fixed = int(_fixed(value, names[index]))
        out[at + index] = fixed
        index += 1
    return at + count


@micropython.viper
def draw(canvas, shape, end: int, c, pen, mode: int) -> int:
    """Stroke the shape, and fill it as `mode` says, unless its points show that it misses the window."""
    out = ptr32(shape)
    window = ptr32(canvas._s)
    reach = 0 if mode & _GROWN else int(pen.reach)
    margin = (reach >> 12) + 2
    left = top = right = bottom = -1
    at = _HEAD
    while at < end:
        numbers = _NUMBERS >> (out[at] << 2) & 15
        at += 1
        while numbers & 3:
            left &= (out[at] >> 12) + margin - window[_LEFT]
            right &= window[_RIGHT] + margin - (out[at] >> 12)
            top &= (out[at + 1] >> 12) + margin - window[_TOP]
            bottom &= window[_BOTTOM] + margin - (out[at + 1] >> 12)
            at += 2
            numbers -= 1
        at += numbers >> 2
    if (reach | mode & _FILL) and (left | top | right | bottom) >= 0 or _type(c) is not _int:
        mode |= int(pen.mode)
        engine.draw(
            canvas, canvas._s, shape, _HEAD, end, _nothing, c, mode, pen.alpha, pen if reach else _nothing
        )
    if int(len(shape)) == _USUAL_STREAM:
        _spare.append(shape)
    return 0


def bezier(verb: int, points: "tuple[float, ...]") -> "Any":
    """A stream of one segment, from its start and the verb's own points."""
    out = stream()
    put(out, _HEAD + 2, points, _POINTS, len(points))
    out[_HEAD] = _MOVE
    out[_HEAD + 1] = out[_HEAD + 2]
    out[_HEAD + 2] = out[_HEAD + 3]
    out[_HEAD + 3] = verb
    return out


def circular(x: float, y: float, r: float, start: float, end: float) -> "Any":
    """A stream with a circle's centre and axes, and where an arc of it starts and how far it sweeps."""
    out = stream()
    put(out, 0, (x, y, r), "xyr", 3)
    if r >= 1000:
        out = out + out
    out[_AXES + 1] = out[_AXES + 2] = 0
    out[_AXES + 3] = out[_AXES]
    if type(start) is not int or type(end) is not int:
        finite(start, "start")
        finite(end, "end")
    end -= start
    out[_ANGLE] = int(start % 360 * 0x100000)
    out[_SWEEP] = int((end if -360 <= end <= 360 else 360 if end > 0 else -360) * 0x100000)
    return out
