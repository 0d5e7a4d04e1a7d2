"""Splines as chains of Béziers. `spline` checks its arguments at once, then returns its batches."""

from .._spline import Spline
from .._viper import const, micropython, ptr32
from . import bezier, chain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Batches, Slots

_DEPTH = const(22)
_STACK = const(188)


@micropython.viper
def _stack(s: ptr32, points: ptr32, degree: int) -> int:
    """Stack a piece for `bezier.cut`, which takes a quadratic with its end given twice."""
    at = 0
    while at < 6:
        s[_STACK + at] = points[at]
        at += 1
    s[_STACK + 6] = points[degree + degree]
    s[_STACK + 7] = points[degree + degree + 1]
    s[_DEPTH] = _STACK + degree - 3
    return 0


def spline(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    points, degree, through, closed, ends = geometry
    curve = Spline(points, degree, through, closed, ends, True)

    def push(s: "Slots", index: int) -> "chain.Cut":
        _stack(s, curve.piece(index), curve.degree)
        return bezier.cut

    chain.make_room(s)
    # A closed cubic through its points starts on a whole pixel, and so closes by itself.
    return chain.walk(s, steps, push, curve.count, bool(closed) and not (through and degree == 3))
