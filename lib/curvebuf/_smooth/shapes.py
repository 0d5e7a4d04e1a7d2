"""The shape methods of `Canvas`, when they are wide, anti-aliased or painted with a gradient.

The commonest are here. The others are in `figures`, which loads when one is first asked for.
"""

from .._viper import const
from . import arcs, stage
from .engine import FILL
from .outline import WITHOUT_PEN, angles, draw, put, stream
from .pen import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_QUAD = const(2)
_CUBIC = const(3)

# Slots of the stream, as in arcs.py.
_AXES = const(2)
_ANGLE = const(6)
_SWEEP = const(7)
_HEAD = const(14)

_WHOLE_TURN = const(377487360)
_POINTS = ("x0", "y0", "x1", "y1", "x2", "y2", "x3", "y3")
_CIRCLE = ("x", "y", "r", "r", "r", "r")


def __getattr__(name: str) -> "Any":
    if name.startswith("_"):
        raise AttributeError(name)
    return getattr(stage("figures"), name)


def bezier(verb: int, points: "tuple[float, ...]") -> "Any":
    """A stream of one segment, from its start and the verb's own points."""
    out = stream()
    put(out, _HEAD + 2, points, _POINTS, len(points))
    out[_HEAD] = _MOVE
    out[_HEAD + 1] = out[_HEAD + 2]
    out[_HEAD + 2] = out[_HEAD + 3]
    out[_HEAD + 3] = verb
    return out


def line(canvas: "Any", x0: float, y0: float, x1: float, y1: float, c: "Any", style: "Any") -> None:
    try:
        out = bezier(_LINE, (x0, y0, x1, y1))
    except ValueError:
        out, style = stage("far").line(stream(), (x0, y0, x1, y1), style)
    draw(canvas, out, _HEAD + 6, c, get(style))


def quad(canvas: "Any", *arguments: "Any") -> None:
    """x0, y0, x1, y1, x2, y2, c, style"""
    draw(canvas, bezier(_QUAD, arguments[:6]), _HEAD + 8, arguments[6], get(arguments[7]))


def cubic(canvas: "Any", *arguments: "Any") -> None:
    """x0, y0, x1, y1, x2, y2, x3, y3, c, style"""
    draw(canvas, bezier(_CUBIC, arguments[:8]), _HEAD + 10, arguments[8], get(arguments[9]))


def circular(x: float, y: float, r: float) -> "Any":
    """A stream with a circle's centre and axes."""
    out = stream()
    put(out, 0, (x, y, r, 0, 0, r), _CIRCLE, 6)
    return out


def arc(
    canvas: "Any", x: float, y: float, r: float, start: float, end: float, c: "Any", style: "Any"
) -> None:
    out = circular(x, y, r)
    angles(out, start, end)
    if -_WHOLE_TURN < out[_SWEEP] < _WHOLE_TURN:
        draw(canvas, out, arcs.arc(out, _HEAD, _MOVE), c, get(style))
    else:
        stage("figures").loop(canvas, out, c, False, style)


def circle(canvas: "Any", x: float, y: float, r: float, c: "Any", f: bool, style: "Any") -> None:
    out = circular(x, y, r)
    out[_ANGLE] = 0
    out[_SWEEP] = _WHOLE_TURN
    if f and not style[5]:
        pen = get(style)
        out[_AXES] = out[_AXES + 3] = out[_AXES] + pen.radius
        draw(canvas, out, arcs.arc(out, _HEAD, _MOVE), c, pen, FILL | WITHOUT_PEN)
    else:
        stage("figures").loop(canvas, out, c, f, style)


def ellipse(
    canvas: "Any", x: float, y: float, rx: float, ry: float, c: "Any", f: bool, m: int, style: "Any"
) -> None:
    if m == 15 and isinstance(rx, int) and rx == ry and 0 <= rx <= 32767:
        circle(canvas, x, y, rx, c, f, style)
    else:
        stage("figures").upright(canvas, (x, y, rx, 0, 0, ry), c, f, m, style)
