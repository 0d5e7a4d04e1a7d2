"""What the shape methods share: a stream in Q12 pixels, and the way from it to the engine."""

from array import array

from .._check import finite, number
from .._viper import const, micropython, ptr32
from . import engine
from .blend import check
from .matrix import PIXELS
from .stream import enclose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Slots of the stream, as in arcs.py.
_ANGLE = const(6)
_SWEEP = const(7)
_HEAD = const(14)
_USUAL_STREAM = const(160)  # holds any shape but a polyline or a spline

WITHOUT_PEN = const(32)  # a bit of `mode`, beside the engine's: the outline already includes the stroke

# Slots of a canvas's own array.
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)

_spare: "list[Any]" = []
_lowest, _highest, _kind, _int = -32767, 32767, type, int  # viper finds these sooner than built-in names


def stream() -> "Any":
    """An array to write a shape in, from index _HEAD. `draw` takes it back."""
    return _spare.pop() if _spare else array("i", bytearray(4 * _USUAL_STREAM))


def _fixed(value: "Any", name: str) -> int:
    return round(number(value, name, 0 if name[0] in "rwh" else -32767) * 4096)


@micropython.viper
def put(out: ptr32, at: int, values, names, count: int) -> int:
    """Check coordinates and store them in Q12. One whose name starts with r, w or h may not be negative."""
    index = 0
    while index < count:
        value = values[index]
        fixed = -1
        if _kind(value) is _int and _lowest <= value and value <= _highest:
            fixed = int(value) << 12
        if fixed < 0:
            fixed = int(_fixed(value, names[index]))
        out[at + index] = fixed
        index += 1
    return at + count


def angles(out: "Any", start: float, end: float) -> None:
    """Check an arc's ends, and store where it starts and how far it sweeps."""
    sweep = finite(end, "end") - finite(start, "start")
    out[_ANGLE] = int(start % 360 * 0x100000)
    out[_SWEEP] = int((sweep if -360 <= sweep <= 360 else 360 if sweep > 0 else -360) * 0x100000)


@micropython.viper
def _shows(out: ptr32, end: int, window: ptr32, reach: int) -> int:
    enclose(out, _HEAD, end, out)
    reach += 8192
    misses = (out[2] + reach - (window[_LEFT] << 12)) | ((window[_RIGHT] << 12) + reach - out[0])
    misses |= (out[3] + reach - (window[_TOP] << 12)) | ((window[_BOTTOM] << 12) + reach - out[1])
    return 1 + (misses >> 31)


def draw(canvas: "Any", out: "Any", end: int, c: "Any", pen: "Any", mode: int = 0) -> None:
    """Stroke the shape, or as `mode` says: with FILL it is filled too, and with CONVEX alone filled instead."""
    stroked = pen.reach and not mode & WITHOUT_PEN
    if (stroked or mode) and _shows(out, end, canvas._s, pen.reach if stroked else 0):
        engine.draw(canvas, out, _HEAD, end, PIXELS, c, mode | pen.mode, pen.alpha, stroked and pen)
    else:
        check(c)
    if len(out) == _USUAL_STREAM and not _spare:
        _spare.append(out)
