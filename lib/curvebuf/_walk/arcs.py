"""Arcs and pies (paper 2.1): each function checks its arguments at once, then returns its batches.

Where it can be, an arc is a stretch of the circle's own pixels. It is a chain of conics instead if the
circle is too large for `quadrants`, or if an end falls so far between two of the circle's pixels that
neither is near enough to stand for it.
"""

from math import cos, sin

from .. import _later, _load
from .._check import finite
from .._points import whole
from .._viper import const, micropython, ptr16, ptr32
from .ellipse import quadrants

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from . import Batches, Slots
    from .rounds import Areas

_RUN_END = const(15)
_RUNS = const(32)
_QUEUE = const(128)  # unused by a circle, so its four quadrants wait here

_WIDEST = const(511)
_ONE = const(1 << 28)
_NEAR = const(590)  # (0.76 px)² in 1/32 px
_RADIAN = 0.017453292519943295

circle = _later(globals(), "circle", "_walk.rounds")


@micropython.viper
def _list(s: ptr32, first: int, last: int, backwards: int) -> int:
    """Turn a batch of a circle's four quadrants into one of those from `first` to `last`."""
    at = 0
    while at < 24:
        s[_QUEUE + at] = s[_RUNS + at]
        at += 1
    run = _RUNS
    while True:
        source = _QUEUE + 6 * (first & 3)
        at = 0
        while at < 6:
            s[run + at] = s[source + (at ^ (backwards if at > 3 else backwards + backwards))]
            at += 1
        run += 6
        if first == last:
            break
        first += 1 - backwards - backwards
    s[_RUN_END] = run
    return 0


@micropython.viper
def _trim(s: ptr32, steps: ptr16, run: int, end: int, x: int, y: int) -> int:
    """Move a run's start (`end` 0) or its end (1) inwards, to its pixel nearest to (x, y) in 1/32 px.

    The result is the squared distance. Distances are under 256 px each way, so their squares fit.
    """
    here = run + end + end
    there = run + 2 - end - end
    sx = ((s[there] - s[here]) >> 31) | 1
    sy = ((s[there + 1] - s[here + 1]) >> 31) | 1
    at = s[run + 4 + end]
    stop = s[run + 5 - end]
    backwards = (stop - at) >> 31
    dx = (s[here] << 5) - x
    dy = (s[here + 1] << 5) - y
    nearest = dx * dx + dy * dy
    while at - stop:
        code = steps[at + backwards]
        next_x = dx + (((code & 1) * sx) << 5)
        next_y = dy + (((code >> 1) * sy) << 5)
        distance = next_x * next_x + next_y * next_y
        if distance >= nearest:
            break
        nearest = distance
        dx = next_x
        dy = next_y
        at += backwards | 1
    s[here] = (dx + x) >> 5
    s[here + 1] = (dy + y) >> 5
    s[run + 4 + end] = at
    return nearest


@micropython.native
def _offset(r: float, angle: float) -> "tuple[int, int]":
    """r·(cos, sin) in 1/4096 px. Angles are taken from the nearest axis, for 24-bit floats' sake."""
    turns = int((angle + 45) // 90)
    angle = (angle - 90 * turns) * _RADIAN
    r *= 4096
    across, down = round(r * cos(angle)), round(r * sin(angle))
    if turns & 1:
        across, down = -down, across
    return (-across, -down) if turns & 2 else (across, down)


def _quadrant(angle: float, downwards: bool) -> int:
    """The quadrant, counted on from 0 without wrapping, that lies just above the angle, or just below it."""
    return -int(-angle // 90) - 1 if downwards else int(angle // 90)


@micropython.native
def _stretch(s: "Slots", steps: "Slots", x: int, y: int, r: int, start: float, end: float) -> bool:
    """Make the batch a part of the circle. The result is whether both its ends are near enough."""
    backwards = end < start
    first = _quadrant(start, backwards)
    quadrants(s, steps, x - r, y - r, 2 * r, 2 * r, 15)
    _list(s, first, first if end == start else _quadrant(end, not backwards), backwards)
    across, down = _offset(r, start)
    near = _trim(s, steps, _RUNS, 0, (x << 5) + (across + 64 >> 7), (y << 5) + (down + 64 >> 7)) <= _NEAR
    across, down = _offset(r, end)
    last = s[_RUN_END] - 6
    return (
        _trim(s, steps, last, 1, (x << 5) + (across + 64 >> 7), (y << 5) + (down + 64 >> 7)) <= _NEAR and near
    )


def _parts(start: float, end: float) -> "Iterator[tuple[float, float]]":
    """The sweep cut at the axes."""
    while True:
        quadrant = _quadrant(start, end < start)
        stop = max(end, 90 * quadrant) if end < start else min(end, 90 * quadrant + 90)
        yield start, stop
        if stop == end:
            return
        start = stop


def _conics(s: "Slots", steps: "Slots", x: int, y: int, r: int, start: float, end: float) -> "Batches":
    chain = _load("_walk.chain")
    chain.make_room(s)
    x, y, count = x << 12, y << 12, 0
    across, down = _offset(r, start)
    chain.set_conic(s, -1, 0, 0, 0, x + across, y + down)
    for begin, stop in _parts(start, end):
        w = cos((stop - begin) * _RADIAN / 2)
        (u, v), (across, down) = _offset(r / w, (begin + stop) / 2), _offset(r, stop)
        chain.set_conic(s, count, x + u, y + v, int(_ONE * w), x + across, y + down)
        count += 1
    return chain.walk(s, steps, chain.push_conic, count, False)


def _radius(s: "Slots", steps: "Slots", x: int, y: int, r: int, angle: float, inwards: bool) -> "Batches":
    """A radius runs to the arc's true end, not to a pixel, so it is walked as a straight conic."""
    chain = _load("_walk.chain")
    chain.make_room(s)
    across, down = _offset(r, angle)
    x, y = (x << 12) + across * inwards, (y << 12) + down * inwards
    if inwards:
        across, down = -across, -down
    chain.set_conic(s, -1, 0, 0, 0, x, y)
    chain.set_conic(s, 0, x + across // 2, y + down // 2, _ONE, x + across, y + down)
    return chain.walk(s, steps, chain.push_conic, 1, False)


def _rim(
    s: "Slots", steps: "Slots", x: int, y: int, r: int, start: float, end: float, own: bool
) -> "Batches":
    if own:
        _stretch(s, steps, x, y, r, start, end)
        yield
    else:
        yield from _conics(s, steps, x, y, r, start, end)


@micropython.native
def _checked(geometry: "Any") -> "tuple[int, int, int, float, float]":
    """The centre, the radius, a start from 0 to 360, and an end at most 360 from it."""
    x, y, r, start, end = geometry
    sweep = -finite(start, "start") + finite(end, "end")
    start %= 360
    return whole(x, "x"), whole(y, "y"), whole(r, "r", 0), start, start + max(-360, min(sweep, 360))


@micropython.native
def arc(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Any":
    x, y, r, start, end = _checked(geometry)
    if 2 * r <= _WIDEST and (_stretch(s, steps, x, y, r, start, end) or _is_whole(geometry)):
        return (None,)
    if _is_whole(geometry):
        return circle(s, steps, geometry, extra)
    return _conics(s, steps, x, y, r, start, end)


def _is_whole(geometry: "Any") -> bool:
    return abs(geometry[4] - geometry[3]) >= 360


def _pie(
    s: "Slots", steps: "Slots", x: int, y: int, r: int, start: float, end: float, solid: bool
) -> "Areas":
    own = 2 * r <= _WIDEST and _stretch(s, steps, x, y, r, start, end)
    for begin, stop in _parts(start, end) if solid else ((start, end),):
        yield from _radius(s, steps, x, y, r, begin, False)
        yield from _rim(s, steps, x, y, r, begin, stop, own)
        yield from _radius(s, steps, x, y, r, stop, True)
        if solid:
            yield True


def pie(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Areas":
    x, y, r, start, end = _checked(geometry)
    if _is_whole(geometry):
        return circle(s, steps, geometry, extra)
    return _pie(s, steps, x, y, r, start, end, extra[0])
