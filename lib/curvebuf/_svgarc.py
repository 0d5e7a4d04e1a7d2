"""An elliptical arc, given by its ends as in SVG, as conics."""

from math import atan2, ceil, cos, pi, sin, sqrt

from ._check import finite, number
from ._transform import Transform

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def add_arc(
    path: "Any", rx: float, ry: float, angle: float, large: bool, sweep: bool, x: float, y: float
) -> None:
    stream, here = path._stream, path._here
    if not stream:
        raise ValueError("a path must start with move_to")
    for radius, name in ((rx, "rx"), (ry, "ry")):
        if finite(radius, name) < 0:
            raise ValueError("%s must not be negative, not %r" % (name, radius))
    turn = Transform().rotated(angle)
    if (round(number(x, "x") * 65536), round(number(y, "y") * 65536)) == (stream[here], stream[here + 1]):
        return
    if not rx or not ry:
        path.line_to(x, y)
        return
    conics = _conics((stream[here] / 65536, stream[here + 1] / 65536, x, y), rx, ry, turn, large, sweep)
    if max(abs(value) for conic in conics for value in conic) > 32767:
        raise ValueError("rx and ry take the arc beyond 32767")
    for conic in conics:
        path.conic_to(*conic)


def _conics(
    ends: "Any", rx: float, ry: float, turn: "Any", large: bool, sweep: bool
) -> "list[tuple[float, ...]]":
    """The arguments of `conic_to` for each quarter turn or less. Radii grow until they span the ends.

    The work is done where the ellipse is a unit circle, and from the middle of the chord rather than the
    centre, so that a nearly straight arc of a vast radius loses no digits.
    """
    x0, y0, x1, y1 = ends
    across, down = turn[0], turn[1]
    chord_x, chord_y = (x1 - x0) / 2, (y1 - y0) / 2
    u = (across * chord_x + down * chord_y) / rx
    v = (across * chord_y - down * chord_x) / ry
    half = max(abs(u), abs(v))
    if not half:
        return [(x1, y1, x1, y1, 1)]
    half *= sqrt((u / half) ** 2 + (v / half) ** 2)
    # Half the chord, and the conjugate vector of the same length that points to the arc.
    side = 1 if sweep else -1
    out_x, out_y = turn.apply(side * v * rx, -side * u * ry)
    sine = min(half, 1)
    cosine = sqrt(1 - sine * sine) * (-1 if large else 1)
    reach = atan2(sine, cosine)
    count = max(1, ceil(reach * 4 / pi - 0.001))
    w = cos(reach / count)

    def point(angle: float, weight: float) -> "tuple[float, float]":
        along = sin(angle) / weight / sine
        out = sine / cosine if count == 1 else (cos(angle) / weight - cosine) / sine
        return x0 + chord_x * (1 + along) + out_x * out, y0 + chord_y * (1 + along) + out_y * out

    pieces = []
    for index in range(1, count + 1):
        angle = reach * (2 * index / count - 1)
        end = (x1, y1) if index == count else point(angle, 1)
        pieces.append(point(angle - reach / count, w) + end + (w,))
    return pieces
