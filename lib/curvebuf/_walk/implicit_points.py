"""From the samples of a walk to the corners of a polyline, for wide and anti-aliased drawing."""

from .._viper import const
from .implicit_algebra import PIXEL, expanded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Iterator

    from .implicit_algebra import Rows, Station
    from .implicit_route import Route

    Batches = Iterator[tuple[array[int], int]]

# In the samples' unit, 1/4096 pixel.
_LONGEST = const(20480)
_SAG = const(160)
_TO_SAMPLE = const(28)


def along(
    rows: "Rows", start: "tuple[int, int]", end: "tuple[int, int]", route: "Route", batches: "Batches"
) -> "Iterator[tuple[float, float]]":
    """Points from the curve's nearest to the start pixel to its nearest to the end pixel, or round a loop."""
    legs = route.legs + route.closing
    if legs and legs[-1][1][:2] == legs[0][0][:2] and start == end:
        first = last = legs[0][0][0] >> _TO_SAMPLE, legs[0][0][1] >> _TO_SAMPLE
    elif legs:
        first = _foot(rows, legs[0][0], 0, 0)
        last = _foot(rows, legs[-1][1], (end[0] - start[0]) * PIXEL, (end[1] - start[1]) * PIXEL)
        if start == end:
            last = first
    else:
        first = last = 0, 0
    for x, y in _corners(first, batches, last):
        yield start[0] + x / 4096, start[1] + y / 4096


def _foot(rows: "Rows", near: "Station", x: int, y: int) -> "tuple[int, int]":
    """The point nearest to (x, y) of the branch through a station in that pixel, as a sample."""
    if expanded(rows, x, y)[0][0]:
        u, v = near[:2]
        for turn in range(16):
            local = expanded(rows, u, v)
            f, fx, fy = local[0][0], local[0][1], local[1][0]
            steep = fx * fx + fy * fy or 1
            slide = (y - v) * fx - (x - u) * fy if turn == 0 else 0
            du, dv = (-f * fx - slide * fy) // steep, (slide * fx - f * fy) // steep
            u += du
            v += dv
            if turn and abs(du) + abs(dv) < PIXEL >> 10:
                break
        else:
            u, v = near[:2]
        x, y = (u, v) if max(abs(u - x), abs(v - y)) < PIXEL else near[:2]
    return x >> _TO_SAMPLE, y >> _TO_SAMPLE


def _stream(batches: "Batches", last: "tuple[int, int]") -> "Iterator[tuple[int, int]]":
    for samples, count in batches:
        for at in range(0, count, 3):
            yield samples[at], samples[at + 1]
    yield last


def _corners(
    first: "tuple[int, int]", batches: "Batches", last: "tuple[int, int]"
) -> "Iterator[tuple[int, int]]":
    """Extend each chord until it is long, turns back, or has too much area between it and the samples."""
    yield first
    x0, y0 = first
    u = v = area = furthest = 0
    for x, y in _stream(batches, last):
        dx, dy = x - x0, y - y0
        area += abs(u * dy - v * dx)
        length = max(abs(dx), abs(dy))
        if (u or v) and (length > _LONGEST or area > _SAG * length or length < furthest - _SAG // 4):
            x0 += u
            y0 += v
            yield x0, y0
            dx, dy = x - x0, y - y0
            length = max(abs(dx), abs(dy))
            area = furthest = 0
        furthest = max(furthest, length)
        u, v = dx, dy
    yield last
