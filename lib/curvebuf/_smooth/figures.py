"""The smooth form of each shape method, for any arguments. Those made of arcs are in `rounds`."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .._check import choice
from .._points import pairs, weight
from .._viper import const, micropython, ptr32
from . import stage
from .outline import bezier, draw, put, stream
from .stroke import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_QUAD = const(2)
_CUBIC = const(3)
_CLOSE = const(4)
_CONIC = const(5)
_RATIONAL = const(6)
_HEAD = const(12)
_SIMPLE = const(64)


def figure(canvas: "Any", name: str, geometry: "Any", c: "Any", extra: "Any", style: "Any") -> None:
    """Draw the shape `name`. `extra` is what follows the colour: (f,), (f, m), (method,) or nothing."""
    if name == "cubic":
        choice(extra[0], "method", ("reduced", "direct"))
        extra = ()
    (globals().get(name) or getattr(stage("rounds"), name))(canvas, *(geometry + (c,) + extra + (style,)))


def line(canvas: "Any", x0: float, y0: float, x1: float, y1: float, c: "Any", style: "Any") -> None:
    try:
        out = bezier(_LINE, (x0, y0, x1, y1))
    except ValueError:
        out, style = stage("far").line(stream(), (x0, y0, x1, y1), style)
    draw(canvas, out, _HEAD + 6, c, get(style), _SIMPLE)


def quad(canvas: "Any", *arguments: "Any") -> None:
    """x0, y0, x1, y1, x2, y2, c, style"""
    draw(canvas, bezier(_QUAD, arguments[:6]), _HEAD + 8, arguments[6], get(arguments[7]), 0)


def cubic(canvas: "Any", *arguments: "Any") -> None:
    """x0, y0, x1, y1, x2, y2, x3, y3, c, style"""
    draw(canvas, bezier(_CUBIC, arguments[:8]), _HEAD + 10, arguments[8], get(arguments[9]), _SIMPLE)


def conic(canvas: "Any", *arguments: "Any") -> None:
    """x0, y0, x1, y1, x2, y2, w, c, style"""
    w, c, style = arguments[6:]
    out = bezier(_CONIC, arguments[:6])
    out[_HEAD + 8] = round(weight(w, "w") * 0x400000)
    draw(canvas, out, _HEAD + 9, c, get(style), 0)


def rational_cubic(canvas: "Any", *arguments: "Any") -> None:
    """x0, y0, x1, y1, x2, y2, x3, y3, w1, w2, c, style"""
    w1, w2, c, style = arguments[8:]
    out = bezier(_RATIONAL, arguments[:8])
    out[_HEAD + 10] = round(weight(w1, "w1") * 0x400000)
    out[_HEAD + 11] = round(weight(w2, "w2") * 0x400000)
    draw(canvas, out, _HEAD + 12, c, get(style), 0)


@micropython.viper
def _corners(out: ptr32, points, count: int) -> int:
    names = ("x", "y")
    at = _HEAD
    index = 0
    while index < count:
        out[at] = _LINE if index else _MOVE
        at = int(put(out, at + 1, points[index], names, 2))
        index += 1
    return at


def polyline(canvas: "Any", points: "Any", closed: bool, c: "Any", style: "Any") -> None:
    points = pairs(points, 2)
    out = array("i", bytearray(4 * (_HEAD + 3 * len(points) + 1)))
    at = _corners(out, points, len(points))
    out[at] = _CLOSE
    draw(canvas, out, at + 1 if closed else at, c, get(style), 0)


def spline(
    canvas: "Any", points: "Any", degree: int, through: bool, closed: bool, ends: str, c: "Any", style: "Any"
) -> None:
    from .._spline import beziers

    out = array("i", bytearray(4 * _HEAD))
    for piece in beziers(points, degree, through, closed, ends, False):
        if len(out) == _HEAD:
            out.extend(array("i", (_MOVE, piece[0], piece[1])))
        out.append(_CUBIC if len(piece) == 8 else _QUAD)
        out.extend(piece[2:])
    if closed:
        out.append(_CLOSE)
    get(style)
    draw(canvas, out, len(out), c, get(style[:3] + ("round",) + style[4:]), 0)
