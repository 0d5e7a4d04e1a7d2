"""Lines whose ends lie beyond the range of other shapes."""

from .._check import finite
from .._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_HEAD = const(12)

_BOUND = const(0x10000000)  # 65,536 pixels: no width reaches the canvas from there


def _length(dx: int, dy: int) -> int:
    square = dx * dx + dy * dy
    root = abs(dx) + abs(dy)
    while root * root > square:
        root = (root + square // root) >> 1
    return root


def line(out: "Any", ends: "Any", style: "Any") -> "tuple[Any, Any]":
    """Write the part of a line that is in range, in exact integers. Its dashes keep their places."""
    points = []
    for value, name in zip(ends, ("x0", "y0", "x1", "y1")):
        whole = int(finite(value, name))
        points.append((whole << 12) + round((value - whole) * 4096))
    x0, y0 = points[:2]
    for axis in (0, 1):
        a, b = points[axis], points[axis + 2]
        c, d = points[1 - axis], points[3 - axis]
        for end in (0, 2):
            points[end + axis] = near = max(-_BOUND, min(points[end + axis], _BOUND))
            if a != b and min(a, b) <= near <= max(a, b):
                points[end + 1 - axis] = c + (d - c) * (near - a) // (b - a)
    for at, value in enumerate([_MOVE] + points[:2] + [_LINE] + points[2:]):
        out[_HEAD + at] = max(-_BOUND, min(value, _BOUND))
    dash = style[5]
    if dash and isinstance(dash, (tuple, list)):
        period = round(sum(finite(length, "dash") for length in dash) * 8192) or 1
        skipped = _length(points[0] - x0, points[1] - y0) % period / 4096
        style = style[:6] + (finite(style[6], "dash_offset") + skipped, style[7])
    return out, style
