"""Single Béziers: each function checks its arguments at once, then returns its batches."""

from .. import _later, _load
from .._check import choice
from .._points import weight, whole
from .._viper import const, micropython
from . import chain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Batches, Slots

_DEPTH = const(22)
_STACK = const(188)
_DEGREE = const(572)
_HEAVIEST = const((1 << 29) - 1024)

_NAMES = ("x0", "y0", "x1", "y1", "x2", "y2", "x3", "y3")

_cut = _later(globals(), "_cut", "_walk.bezier")


@micropython.native
def _stack(s: "Slots", geometry: "Any", count: int, pitch: int) -> None:
    """Check the coordinates of `count` points, and stack them `pitch` slots apart."""
    chain.make_room(s)
    for index in range(2 * count):
        s[_STACK + pitch * (index >> 1) + (index & 1)] = whole(geometry[index], _NAMES[index]) << 12


def _push_plain(s: "Slots", index: int) -> "chain.Cut":
    return _cut


def quad(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    _stack(s, geometry, 3, 2)
    s[_STACK + 6], s[_STACK + 7], s[_DEPTH] = s[_STACK + 4], s[_STACK + 5], _STACK - 1
    return chain.walk(s, steps, _push_plain, 1, False)


def cubic(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    _stack(s, geometry, 4, 2)
    s[_DEPTH] = _STACK
    if choice(extra[0], "method", ("reduced", "direct")) == "direct":
        curve = _load("_walk.direct").Cubic([value >> 12 for value in s[_STACK : _STACK + 8]])
        if curve.is_cubic:
            return curve.batches(s, steps)
    return chain.walk(s, steps, _push_plain, 1, False)


@micropython.native
def _rational(s: "Slots", steps: "Slots", degree: int, w1: float, w2: float) -> "Batches":
    scale = _HEAVIEST / max(1, w1, w2)
    s[_STACK + 5], s[_STACK + 8] = int(w1 * scale), int(w2 * scale)
    s[_STACK + 2] = s[_STACK + 2 + 3 * degree] = int(scale)
    s[_DEGREE] = degree
    return chain.walk(s, steps, chain.push_rational, 1, False)


def conic(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    _stack(s, geometry, 3, 3)
    return _rational(s, steps, 2, weight(geometry[6], "w"), 1)


def rational_cubic(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    _stack(s, geometry, 4, 3)
    return _rational(s, steps, 3, weight(geometry[8], "w1"), weight(geometry[9], "w2"))
