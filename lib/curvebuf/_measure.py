"""A path's exact bounds, whether it holds a point, and moved copies.

A segment here is a list of (x, y, weight).
"""

from math import sqrt

from ._check import choice, finite, six
from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    Segment = list[tuple[float, float, float]]

# As in _path.py.
_MOVE = const(0)
_CLOSE = const(4)
_CONIC = const(5)

_FINEST = const(22)  # halvings


def _segments(stream: "Any", transform: "Any", closed: bool) -> "Iterator[Segment]":
    """The segments after the transform. If `closed`, each subpath ends with a line to its start."""
    a, b, c, d, e, f = six(transform)
    start = here = None
    at = 0
    while at < len(stream):
        verb = stream[at]
        at += 1
        points = []
        for _ in range((1, 1, 2, 3, 0, 2)[verb]):
            x, y = stream[at] / 65536, stream[at + 1] / 65536
            points.append((a * x + c * y + e, b * x + d * y + f, 1.0))
            at += 2
        if verb == _CONIC:
            points[0] = points[0][0], points[0][1], stream[at] / 0x400000
            at += 1
        if here and start and (verb == _CLOSE or (verb == _MOVE and closed)):
            yield [here, start]
        if verb == _MOVE:
            start = points[0]
        elif here and points:
            yield [here] + points
        here = points[-1] if points else start
    if here and start and closed:
        yield [here, start]


def _split(segment: "Segment", t: float) -> "tuple[Segment, Segment]":
    first, second = [segment[0]], [segment[-1]]
    while len(segment) > 1:
        row = []
        for (x0, y0, w0), (x1, y1, w1) in zip(segment, segment[1:]):
            w = w0 + (w1 - w0) * t
            share = w1 * t / w
            row.append((x0 + (x1 - x0) * share, y0 + (y1 - y0) * share, w))
        segment = row
        first.append(row[0])
        second.insert(0, row[-1])
    return first, second


def _turns(segment: "Segment", axis: int) -> "list[float]":
    """Where a coordinate's derivative is zero: the roots of p(1 - t)² + 2q t(1 - t) + r t²."""
    v = [point[axis] for point in segment]
    if len(v) == 4:
        p, q, r = v[1] - v[0], v[2] - v[1], v[3] - v[2]
    elif len(v) == 3:
        w = segment[1][2]
        p, q, r = w * (v[1] - v[0]), (v[2] - v[0]) / 2, w * (v[2] - v[1])
    else:
        return []
    if q * q < p * r:
        return []
    # In z = t / (1 - t) the roots are k / r and p / k, a form that loses no digits.
    k = -q - sqrt(q * q - p * r) * (1 if q >= 0 else -1)
    return [top / (top + bottom) for top, bottom in ((k, r), (p, k)) if top * bottom > 0]


def bounds(stream: "Any", transform: "Any") -> "tuple[float, float, float, float] | None":
    box = None
    for segment in _segments(stream, transform, False):
        turns = _turns(segment, 0) + _turns(segment, 1)
        for x, y, _ in [segment[0], segment[-1]] + [_split(segment, t)[1][0] for t in turns]:
            box = (min(box[0], x), min(box[1], y), max(box[2], x), max(box[3], y)) if box else (x, y, x, y)
    return box


def contains(stream: "Any", x: float, y: float, rule: str, transform: "Any") -> bool:
    """Count how often the outline goes round a point. A curve whose box misses it winds as its chord does."""
    odd, x, y = choice(rule, "rule", "nonzero", "evenodd"), finite(x, "x"), finite(y, "y")
    total = 0
    for whole in _segments(stream, transform, True):
        waiting = [(whole, _FINEST)]
        while waiting:
            segment, depth = waiting.pop()
            xs, ys = [point[0] for point in segment], [point[1] for point in segment]
            if not min(ys) <= y < max(ys) or x < min(xs):
                continue
            if len(segment) > 2 and depth and x <= max(xs):
                waiting += [(half, depth - 1) for half in _split(segment, 0.5)]
            elif (ys[0] <= y) != (ys[-1] <= y):
                if xs[0] + (xs[-1] - xs[0]) * (y - ys[0]) / (ys[-1] - ys[0]) <= x:
                    total += 1 if ys[0] <= y else -1
    return bool(total & 1 if odd else total)


def transformed(path: "Any", copy: "Any", transform: "Any") -> "Any":
    a, b, c, d, e, f = six(transform)
    copy._stream = stream = path._stream[:]
    copy._start, copy._here = path._start, path._here
    at = 0
    while at < len(stream):
        verb = stream[at]
        at += 1
        for _ in range((1, 1, 2, 3, 0, 2)[verb]):
            x, y = stream[at], stream[at + 1]
            for value in (a * x + c * y + e * 65536, b * x + d * y + f * 65536):
                if abs(value) > 0x7FFF0000:
                    raise ValueError("transform takes the path beyond 32767")
                stream[at] = round(value)
                at += 1
        at += verb == _CONIC
    return copy
