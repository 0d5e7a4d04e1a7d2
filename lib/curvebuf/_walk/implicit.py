"""A branch of any polynomial curve f(x, y) = 0 (paper 8.1).

f is a dict {(i, j): the coefficient of x**i * y**j}. The branch runs from the pixel (x0, y0) to the
pixel (x1, y1), or once round if they are the same, straight through crossings and back out of cusps.
`heading` is roughly the direction, in degrees, in which to leave the start. Without it the way is
the one that arrives, the shorter if several do, and clockwise for a loop.

Limits, each of which raises a ValueError before the first pixel:

- The degree is at most 12, and the coefficients span at most 1,024 bits.
- f changes sign across the branch and has no repeated factor there.
- The branch stays within 32,767 of the origin.
- A stretch of L pixels with another branch g pixels away takes up to 16 L / g steps on a finer
  raster, and there may be 400,000 in all.

Branches that come within 1/64 pixel of each other, at an angle, may be taken to cross.
"""

from array import array

from .._check import finite
from .._points import whole
from .._viper import const
from ..geometry._exact import bits, common_factor, integers
from .implicit_algebra import expanded
from .implicit_pixels import Chain
from .implicit_route import MAX_STEPS, find
from .implicit_walker import AT_TARGET, Walker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .implicit_algebra import Rows
    from .implicit_route import Leg, Route

    Pixel = tuple[int, int]

_MAX_DEGREE = const(12)
_MAX_BITS = const(1024)
_TO_SAMPLE = const(28)  # from implicit_algebra's unit to 1/4096 pixel
_REMEMBERED = const(4)

# The latest routes, since drawing in bands asks for the same curve once for each band.
_recent: "list[tuple[Any, Route]]" = []


def pixels(
    f: "Any", x0: float, y0: float, x1: float, y1: float, heading: "float | None" = None
) -> "Iterator[Pixel]":
    """The branch's pixels, in order. A loop does not repeat its first pixel at the end."""
    return _pixels(*_plan(f, x0, y0, x1, y1, heading))


def points(
    f: "Any", x0: float, y0: float, x1: float, y1: float, heading: "float | None" = None
) -> "Iterator[tuple[float, float]]":
    """Points on the branch, whose chords stay within 1/16 pixel of it. A loop's last point is its first."""
    from .implicit_points import along

    rows, start, end, route = _plan(f, x0, y0, x1, y1, heading)
    return along(rows, start, end, route, _samples(rows, start, route.legs + route.closing))


def _plan(
    f: "Any", x0: float, y0: float, x1: float, y1: float, heading: "float | None"
) -> "tuple[Rows, Pixel, Pixel, Route]":
    start = whole(x0, "x0"), whole(y0, "y0")
    end = whole(x1, "x1"), whole(y1, "y1")
    if heading is not None:
        heading = finite(heading, "heading")
    # With the start as the origin, moving the curve by whole pixels changes nothing that follows.
    rows = expanded(_rows(f), start[0], start[1], 0)
    request = rows, start, end, heading
    for earlier, route in _recent:
        if earlier == request:
            return rows, start, end, route
    route = find(rows, start, end, heading)
    _recent.insert(0, (request, route))
    del _recent[_REMEMBERED:]
    return rows, start, end, route


def _rows(f: "Any") -> "Rows":
    """A checked polynomial in the form of implicit_algebra."""
    if not isinstance(f, dict):
        raise TypeError(
            "f must be a dict {(i, j): coefficient of x**i * y**j}, such as geometry.polynomial makes, not %s"
            % type(f).__name__
        )
    for key in f:
        if not (isinstance(key, tuple) and len(key) == 2 and all(isinstance(n, int) and n >= 0 for n in key)):
            raise TypeError("a key of f must be a pair of powers (i, j), not %r" % (key,))
    keys = [key for key in f if finite(f[key], "f[%d, %d]" % key)]
    degree = max([0] + [i + j for i, j in keys])
    if not 1 <= degree <= _MAX_DEGREE:
        raise ValueError("f must be of degree 1 to %d, not %d" % (_MAX_DEGREE, degree))
    values = integers(finite(f[key], "f") for key in keys)[0]
    if bits(max(abs(c) for c in values)) > _MAX_BITS:
        raise ValueError("the coefficients of f must span at most %d bits" % _MAX_BITS)
    factor = common_factor(values)
    terms = dict(zip(keys, values))
    keys += [(1, 0), (0, 1)]
    return [
        [terms.get((i, j), 0) // factor for i in range(1 + max(i for i, k in keys if k >= j))]
        for j in range(1 + max(j for _, j in keys))
    ]


def _samples(rows: "Rows", origin: "Pixel", legs: "list[Leg]") -> "Iterator[tuple[array[int], int]]":
    """Batches of samples along the legs, and how many ints each holds."""
    walker = Walker(rows, origin, False)
    for departure, arrival, beyond in legs:
        walker.start(departure)
        walker.aim_at(arrival, arrival[:2] != departure[:2])
        event = 0
        while event != AT_TARGET:
            event, count, steps = walker.run()
            if event > AT_TARGET or steps > 16 * MAX_STEPS:
                raise RuntimeError("the walk along f left the route that was surveyed")
            yield walker.samples, count
        if beyond:
            yield array("i", (beyond[0] >> _TO_SAMPLE, beyond[1] >> _TO_SAMPLE, 0)), 3


def _pixels(rows: "Rows", start: "Pixel", end: "Pixel", route: "Route") -> "Iterator[Pixel]":
    x, y = start
    chain = Chain()
    slots = chain.slots
    sent = False
    for samples, count in _samples(rows, start, route.legs):
        for at in chain.feed(samples, count):
            sent = True
            yield x + slots[at], y + slots[at + 1]
    for at in chain.finish(end[0] - x, end[1] - y):
        sent = True
        yield x + slots[at], y + slots[at + 1]
    if end != start or not sent:
        yield end
