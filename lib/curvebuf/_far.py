"""Arguments too large for the kernels' 32 bits, brought into range with Python's long integers."""

from ._check import finite, nearest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BOUND = 70000 << 12  # a little beyond the largest canvas


def extent(start: float, size: float, start_name: str, size_name: str) -> "list[int]":
    """The first and last pixel of a rectangle along one axis, moved to just outside any canvas."""
    first = nearest(start, start_name)
    return [max(-1, min(end, 65536)) for end in (first, first + nearest(size, size_name) - 1)]


def angles(start: float, end: float) -> "tuple[float, float]":
    """The same arc, starting within the first turn."""
    first = finite(start, "start") % 360
    return first, first + max(-360, min(finite(end, "end") - start, 360))


def length(dx: int, dy: int) -> int:
    """The whole part of a vector's length."""
    square = dx * dx + dy * dy
    root = abs(dx) + abs(dy)
    while root * root > square:
        root = (root + square // root) >> 1
    return root


def line(period: int, *ends: "Any") -> "list[int]":
    """The part of a line that is in range, in Q12; then how far into a dash pattern's period it starts."""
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
    skipped = length(points[0] - x0, points[1] - y0) % (period or 1)
    return [max(-_BOUND, min(value, _BOUND)) for value in points] + [skipped]


def dash_phase(dash: "Any", offset: float) -> int:
    """How far into its period an offset takes a dash pattern, in Q30."""
    period = round(sum(dash) * 4096) << (len(dash) & 1) or 1
    whole = int(finite(offset, "dash_offset"))
    return (((whole << 12) + round((offset - whole) * 4096)) % period << 30) // period
