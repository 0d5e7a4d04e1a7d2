"""Walks curves whose control points lie between pixels, alone or joined end to end.

A link of a chain is `(points, weights)`: x0, y0, x1, y1, ... in 1/4096 px, and either None or a weight
under 2**29 for each point.
"""

from array import array

from .._viper import const
from . import bezier, one_run, pieces

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from . import Batches, Slots

    Link = tuple[Sequence[int], Sequence[int] | None]

_LEFT = const(4)
_PIXEL_X = const(16)
_PIXEL_Y = const(17)
_POINT_X = const(18)
_POINT_Y = const(19)
_DEPTH = const(22)
_STACK = const(188)


def _link(s: "Slots", steps: "Slots", points: "Sequence[int]", weights: "Sequence[int] | None") -> "Batches":
    count = len(points)
    if weights is None:
        for index in range(count):
            s[_STACK + index] = points[index]
        s[_STACK + 6], s[_STACK + 7] = points[-2], points[-1]
        s[_DEPTH] = _STACK + count // 2 - 4
        while bezier.cut(s):
            while pieces.walk(s, steps, None):
                yield
        return
    from . import rational

    stack = array("i", bytearray(rational.STACK_BYTES))
    for index in range(count // 2):
        stack[3 * index], stack[3 * index + 1] = points[2 * index], points[2 * index + 1]
        stack[3 * index + 2] = weights[index]
    s[_DEPTH] = 0
    while rational.cut(s, stack, count // 2 - 1):
        while pieces.walk(s, steps, None):
            yield


def _stand(s: "Slots") -> None:
    """Make a batch of the one pixel reached."""
    one_run(s, s[_PIXEL_X], s[_PIXEL_Y], s[_PIXEL_X], s[_PIXEL_Y], 0)


def _settle(s: "Slots") -> None:
    """Stand on the pixel nearest to the point reached."""
    s[_PIXEL_X], s[_PIXEL_Y] = (s[_POINT_X] + 32) >> 6, (s[_POINT_Y] + 32) >> 6
    _stand(s)


def _start(s: "Slots", points: "Sequence[int]") -> None:
    s[_POINT_X], s[_POINT_Y] = (points[0] + 32) >> 6, (points[1] + 32) >> 6
    _settle(s)


def open_chain(s: "Slots", steps: "Slots", links: "Iterable[Link]") -> "Batches":
    """From the pixel nearest to the chain's start to the one nearest to its end."""
    started = False
    for points, weights in links:
        if not started:
            started = True
            _start(s, points)
            yield
        yield from _link(s, steps, points, weights)
    _settle(s)
    yield


def closed_chain(s: "Slots", steps: "Slots", links: "Iterable[Link]") -> "Batches":
    """Once round, from the end of the first link.

    Rounding the starting point would leave a blemish where the loop closes. So the last pixels of the
    first link are walked unseen, in a window of their own, to arrive at the start as the loop will.
    """
    rest = iter(links)
    points, weights = next(rest)
    points = tuple(points)
    window = s[_LEFT : _LEFT + 4]
    s[_LEFT : _LEFT + 4] = array("i", [points[-2] >> 12, points[-1] >> 12] * 2)
    try:
        _start(s, points)
        for _ in _link(s, steps, points, weights):
            pass
    finally:
        s[_LEFT : _LEFT + 4] = window
    _stand(s)
    yield
    for link in rest:
        yield from _link(s, steps, *link)
    yield from _link(s, steps, points, weights)
