"""Arguments too large for the kernels' 32 bits, brought into range with Python's long integers."""

from ._check import finite, nearest, number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BOUND = 70000 << 12  # a little beyond the largest canvas
_MOVE, _LINE, _PART = 0, 1, 11  # the verbs of `_kernels.segments`


def extent(start: float, size: float, start_name: str, size_name: str) -> "list[int]":
    """The first and last pixel of a rectangle along one axis, moved to just outside any canvas."""
    first = nearest(start, start_name)
    return [max(-1, min(end, 65536)) for end in (first, first + nearest(size, size_name) - 1)]


def angles(start: float, end: float) -> "tuple[float, float]":
    """The same arc, starting within the first turn."""
    first = finite(start, "start") % 360
    return first, first + max(-360, min(finite(end, "end") - start, 360))


def leaning(x0: float, y0: float, x1: float, y1: float, zd: float, yd: int) -> "tuple[int, int]":
    """How far below its centre an ellipse of half height `yd` touches its side, and its upright radius."""
    most = abs((x1 - x0) * (y1 - y0)) / 4
    lean = number(zd, "zd", -most, most) / most
    return int(lean * yd // 1), int(((1 - lean) * (1 + lean)) ** 0.5 * yd)


def length(dx: int, dy: int) -> int:
    """The whole part of a vector's length."""
    square = dx * dx + dy * dy
    root = abs(dx) + abs(dy)
    while root * root > square:
        root = (root + square // root) >> 1
    return root


def line(period: int, *ends: "Any") -> "tuple[int, list[int]]":
    """How far into a dash pattern's period a line comes into range, and the path of that part of it."""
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
    skipped = length(points[0] - x0, points[1] - y0) % period
    points = [max(-_BOUND, min(value, _BOUND)) for value in points]
    return skipped, [_MOVE] + points[:2] + [_LINE] + points[2:]


def hairline(period: int, *ends: "Any") -> "tuple[int, list[int]]":
    """As `line`, for a walk that must set the very pixels of the whole line.

    After i steps that has gone (i·minor + error) // major along its shorter axis.
    """
    points = [nearest(value, name) for value, name in zip(ends, ("x0", "y0", "x1", "y1"))]
    travel = [points[2] - points[0], points[3] - points[1]]
    signs = [-1 if distance < 0 else 1 for distance in travel]
    long = int(abs(travel[1]) > abs(travel[0]))
    major, minor = abs(travel[long]), abs(travel[1 - long])
    bound, start = _BOUND >> 12, points[long] * signs[long]
    first, last = max(0, -bound - start), min(major, bound - start)
    if minor:
        start = points[1 - long] * signs[1 - long]
        first = max(first, ((-bound - start) * major - major // 2 + minor - 1) // minor)
        last = min(last, ((bound - start + 1) * major - major // 2 - 1) // minor)
    if first >= last or not (minor or abs(points[1 - long]) <= bound):
        return 0, []
    words = []
    for verb, step in (_MOVE, first), (_PART, last):
        moved = [(step * minor + major // 2) // major] * 2
        moved[long] = step
        words += [verb] + [(points[axis] + signs[axis] * moved[axis]) << 12 for axis in (0, 1)]
    pace = (length(1 << 14, (minor << 14) // major) + 2) >> 2
    error = (first * minor + major // 2) % major
    return first * pace % period, words + _same_steps(major, minor, error, last - first) + [pace]


def _same_steps(major: int, minor: int, error: int, count: int) -> "list[int]":
    """A small major, minor and error that take the same `count` steps.

    The slope p / q is the first with q > count on the way down the Stern-Brocot tree to the true one, so
    both have the same sequences of q steps. The error is the one that gives the same sum of positions.
    """
    p, q, p_before, q_before = 1, 0, 0, 1
    top, bottom = minor, major
    while bottom and q <= count:
        term = min(top // bottom, (count - q_before) // (q or 1) + 1)
        p, q, p_before, q_before = term * p + p_before, term * q + q_before, p, q
        top, bottom = bottom, top % bottom
    return [q, p, _sum_of_floors(q, minor, error, major) - (p - 1) * (q - 1) // 2]


def _sum_of_floors(count: int, step: int, start: int, divisor: int) -> int:
    """The sum of (i·step + start) // divisor for i in range(count), by Euclid's exchange of the axes."""
    total = 0
    while count:
        total += step // divisor * (count * (count - 1) // 2) + start // divisor * count
        step, start = step % divisor, start % divisor
        count, start = divmod(count * step + start, divisor)
        step, divisor = divisor, step
    return total


def dash_phase(dash: "Any", offset: float) -> int:
    """How far into its period an offset takes a dash pattern, in Q30."""
    period = round(sum(dash) * 4096) << (len(dash) & 1) or 1
    whole = int(finite(offset, "dash_offset"))
    return (((whole << 12) + round((offset - whole) * 4096)) % period << 30) // period
