"""The quick way for the commonest wide or anti-aliased shapes.

On a full heap each tuple or Python frame takes longer to allocate than a small shape takes to draw.
So lines, cubics, arcs and discs with small int arguments are set up here, in viper. `figures` takes the rest.
"""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .._viper import const, micropython, ptr32
from . import arcs, engine, later

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_AXES = const(2)
_ANGLE = const(6)
_SWEEP = const(7)
_HEAD = const(12)
_FILL = const(2)
_SIMPLE = const(64)
_CLEAR = const(128)

# The quick shapes, by how many numbers they take.
_DISC = const(3)
_SEGMENT = const(4)
_ARC = const(5)
_ELLIPSE = const(20)  # 4 in the low bits
_QUICK = {  # and what must follow their colour
    "circle": (_DISC, (True,)),
    "line": (_SEGMENT, ()),
    "arc": (_ARC, ()),
    "cubic": (8, ("reduced",)),
    "ellipse": (_ELLIPSE, (True, 15)),
}

_get = later(globals(), "stroke", "_get")
_spare: "list[Any]" = []
_latest: "list[Any]" = [(None, None)]  # a style and its pen
_lowest, _highest, _type, _int, _nothing = -2047, 2047, type, int, None  # viper finds globals soonest


@micropython.viper
def _outline(out: ptr32, kind: int, geometry, pen) -> int:
    """Write a quick shape's stream and return its end, or return 0 if the shape needs more care."""
    at = _HEAD + 2 if not kind & 3 and kind != _ELLIPSE else 0
    index = 0
    while index < kind & 15:
        value = geometry[index]
        if _type(value) is not _int or value < _lowest or value > _highest:
            return 0
        out[at + index] = int(value) << 12
        index += 1
    if at:
        out[_HEAD] = _MOVE
        out[_HEAD + 1] = out[_HEAD + 2]
        out[_HEAD + 2] = out[_HEAD + 3]
        out[_HEAD + 3] = (kind >> 1) - 1
        return at + kind
    r = out[_AXES]
    start = 0
    sweep = 360
    if kind == _ARC:
        start = (out[3] >> 12) % 360
        sweep = out[4] - out[3] >> 12
        index = sweep * (sweep >> 31 | 1)
        if (359 - index | (r >> 12) * index - 101 | r - 16384) >> 31:
            return 0
    elif r >> 31 or pen.dashed or (kind == _ELLIPSE and r != out[3]):
        return 0
    else:
        r += int(pen.radius)
    if r >> 22:
        return 0
    out[_AXES] = out[_AXES + 3] = r
    out[_AXES + 1] = out[_AXES + 2] = 0
    out[_ANGLE] = start << 20
    out[_SWEEP] = sweep << 20
    return int(arcs.arc(out, _HEAD, _MOVE))


@micropython.viper
def quickly(canvas, name, geometry, c, extra, style) -> int:
    """As `figures.figure`, or return 0 and draw nothing if the shape is not a quick one."""
    quick = _QUICK.get(name)
    if not (quick and _type(c) is _int and extra == quick[1]):
        return 0
    known, pen = _latest[0]
    if known != style or style[5]:  # a list of dashes could have changed
        pen = _get(tuple(style))
        _latest[0] = list(style), pen
    kind = int(quick[0])
    stream = _spare.pop() if _spare else array("i", range(_HEAD + 66))
    end = int(_outline(stream, kind, geometry, pen)) if pen.reach else 0
    if end:
        mode = int(pen.mode) | _SIMPLE
        alpha = pen.alpha
        # A cubic may cross itself. An arc cannot, if its pen is thin and a sixth of it is open.
        out = ptr32(stream)
        room = out[_AXES] - (int(pen.radius) << 2) | 300 - (out[_SWEEP] >> 20 ^ out[_SWEEP] >> 31)
        if kind - 8 and not (pen.dashed or kind == _ARC and room >> 31):
            mode |= _CLEAR
        if kind == _DISC or kind == _ELLIPSE:
            mode |= _FILL
            pen = _nothing
        engine.draw(canvas, canvas._s, stream, _HEAD, end, _nothing, c, mode, alpha, pen)
    _spare.append(stream)
    return end
