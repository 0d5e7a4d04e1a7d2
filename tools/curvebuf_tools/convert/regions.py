"""Filled regions, as Skia paths in grid units, and their unions, intersections and differences.

A region is *tidy* when no two of its edges cross and its inside lies to the right of each, with y down.
The board's rasteriser gives a tidy region its exact coverage. Skia's path operations sometimes go wrong
without saying so, so each result is checked against its operands at points on both sides of the edges.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress

import numpy as np
import pathops
from pathops import Path, PathOp, PathVerb

Point = tuple[float, float]
Box = tuple[float, float, float, float]

_MOST_SEGMENTS = 4000  # Skia's operations take at least quadratic time.
_MOST_PROBES = 600
_PROBE_DISTANCE = 0.7


class Tangled(Exception):
    """The regions are too intricate to be combined."""


def rectangle(left: float, top: float, right: float, bottom: float) -> Path:
    path = Path()
    path.moveTo(left, top)
    path.lineTo(right, top)
    path.lineTo(right, bottom)
    path.lineTo(left, bottom)
    path.close()
    return path


def size(path: Path) -> int:
    return len(path.verbs)


def apart(one: Path, two: Path) -> bool:
    """Whether the bounds alone show that the regions share nothing."""
    a, b = one.bounds, two.bounds
    return a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def neighbours(paths: Sequence[Path], margin: float = 0) -> Iterator[np.ndarray]:
    """For each region, the indexes of the later ones whose bounds come within `margin` of its own."""
    left, top, right, bottom = np.array([path.bounds for path in paths]).reshape(-1, 4).T
    for i in range(len(paths)):
        across = (left[i + 1 :] < right[i] + margin) & (left[i] < right[i + 1 :] + margin)
        down = (top[i + 1 :] < bottom[i] + margin) & (top[i] < bottom[i + 1 :] + margin)
        yield np.flatnonzero(across & down) + i + 1


def curves(path: Path) -> Iterator[tuple[Point, ...]]:
    """The control points of each edge from its start, closing lines included. Conics lose their weight."""
    start = here = (0.0, 0.0)
    segments: list[tuple[PathVerb, tuple[Point, ...]]] = [*path, (PathVerb.CLOSE, ())]
    for verb, points in segments:
        if verb in (PathVerb.MOVE, PathVerb.CLOSE):
            if here != start:
                yield here, start
            start = here = points[0] if points else start
        else:
            points = points[:2] if verb == PathVerb.CONIC else points
            yield (here, *points)
            here = points[-1]


def _sides(path: Path) -> list[tuple[Point, Point]]:
    """Pairs of points just to the left and the right of the edges."""
    edges = list(curves(path))
    pairs = []
    for edge in edges[:: 1 + len(edges) // _MOST_PROBES]:
        for t in (0.11, 0.47, 0.88):
            points = edge
            while len(points) > 2:
                points = tuple(_between(p, q, t) for p, q in zip(points, points[1:], strict=False))
            dx, dy = points[1][0] - points[0][0], points[1][1] - points[0][1]
            if (length := math.hypot(dx, dy)) > _PROBE_DISTANCE:
                x, y = _between(points[0], points[1], t)
                dx, dy = dx / length * _PROBE_DISTANCE, dy / length * _PROBE_DISTANCE
                pairs.append(((x + dy, y - dx), (x - dy, y + dx)))
    return pairs


def _between(p: Point, q: Point, t: float) -> Point:
    return p[0] + (q[0] - p[0]) * t, p[1] + (q[1] - p[1]) * t


def without_conics(path: Path) -> Path:
    """Each conic as a cubic through its middle. Skia's span at most 90 degrees, so this is within 0.03%."""
    result = Path(fillType=path.fillType)
    here = (0.0, 0.0)
    for verb, points in path:
        if verb == PathVerb.CONIC:
            middle, end, weight = points
            reach = 4 * weight / (3 * (1 + weight))
            verb, points = PathVerb.CUBIC, (_between(here, middle, reach), _between(end, middle, reach), end)
        result.add(verb, *points)
        here = points[-1] if points else here
    return result


def _oriented(path: Path) -> Path:
    """A path whose edges do not cross, with each contour turned to have the inside on its right."""
    result = Path()
    for contour in path.contours:
        votes = sum(path.contains(right) - path.contains(left) for left, right in _sides(contour))
        if votes < 0:
            contour.reverse()
        if votes:  # Otherwise it is a sliver, with nothing inside.
            result.addPath(contour)
    return result


def _disagreements(path: Path, inside: Callable[[Point], bool], probes: Iterable[Point]) -> int:
    """At how many probes `path` is wrong, other than by an edge that moved a fraction of a unit."""
    nearby = ((0, 0), (0.4, 0.1), (-0.4, -0.1), (-0.1, 0.4), (0.1, -0.4))
    return sum(
        all(path.contains((x + dx, y + dy)) != inside((x + dx, y + dy)) for dx, dy in nearby)
        for x, y in probes
        if path.contains((x, y)) != inside((x, y))
    )


def _checked(operation: Callable[..., Path], operands: list[Path], inside: Callable[[Point], bool]) -> Path:
    """The tidy result of an operation. Nudging the operands gets Skia past most edges that coincide."""
    if sum(map(size, operands)) > _MOST_SEGMENTS:
        raise Tangled
    probes = [point for operand in operands for pair in _sides(operand) for point in pair]
    for nudge in (0, 0.03, -0.07, 0.13):
        nudged = [_jittered(operand, nudge) if nudge else operand for operand in operands]
        try:
            result = _oriented(without_conics(operation(*nudged)))
        except pathops.PathOpsError:
            continue
        own = [point for pair in _sides(result) for point in pair]
        if not _disagreements(result, inside, probes + own):
            return result
    raise Tangled


def _jittered(path: Path, amount: float) -> Path:
    result = Path(fillType=path.fillType)
    for i, (verb, points) in enumerate(path, size(path)):
        result.add(verb, *((x + amount * math.sin(7 * i), y + amount * math.cos(5 * i)) for x, y in points))
    return result


def _simplified(path: Path) -> Path:
    result = Path(path)
    result.simplify(fix_winding=False, keep_starting_points=False)
    return result


def _turns(path: Path) -> set[int]:
    """Where the inside is, over all the edges: 1 to the right, -1 to the left, 0 on both sides or neither."""
    return {path.contains(right) - path.contains(left) for left, right in _sides(path)}


def tidy(path: Path) -> Path:
    """The same region made tidy, or `path` itself if it is too intricate: it still fills correctly."""
    if size(path) > _MOST_SEGMENTS:
        return path
    turns = _turns(path)
    if turns in ({1}, {-1}):
        result = Path(path)
        result.fillType = pathops.FillType.WINDING
        if turns == {-1}:
            result.reverse()
        return result
    try:
        return _checked(_simplified, [path], path.contains)
    except Tangled:
        return path


def _combined(one: Path, two: Path, operator: PathOp, rule: Callable[[bool, bool], bool]) -> Path:
    def operation(a: Path, b: Path) -> Path:
        return pathops.op(a, b, operator, fix_winding=False, keep_starting_points=False)

    return _checked(operation, [one, two], lambda point: rule(one.contains(point), two.contains(point)))


def union(*parts: Path) -> Path:
    """Tidy regions all wind the same way, so one path of them all fills their union, and is tidied once."""
    parts = tuple(part for part in parts if size(part))
    if len(parts) < 2:
        return parts[0] if parts else Path()
    if all(part.fillType == pathops.FillType.WINDING and -1 not in _turns(part) for part in parts):
        whole = Path()
        for part in parts:
            whole.addPath(part)
        if not any(len(near) for near in neighbours(parts, margin=1)):
            return whole
        with suppress(Tangled):
            return _checked(_simplified, [whole], whole.contains)
    if sum(map(size, parts)) > _MOST_SEGMENTS:
        raise Tangled
    half = len(parts) // 2
    return _combined(union(*parts[:half]), union(*parts[half:]), PathOp.UNION, lambda a, b: a or b)


def intersection(one: Path, two: Path) -> Path:
    if apart(one, two):
        return Path()
    if _holds(two, one):
        return one
    return _combined(one, two, PathOp.INTERSECTION, lambda a, b: a and b)


def difference(one: Path, two: Path) -> Path:
    if apart(one, two):
        return one
    return _combined(one, two, PathOp.DIFFERENCE, lambda a, b: a and not b)


def _holds(outer: Path, inner: Path) -> bool:
    """Whether `outer` is convex and holds the bounds of `inner`, to within rounding."""
    left, top, right, bottom = inner.bounds
    corners = [(x, y) for x in (left + 0.3, right - 0.3) for y in (top + 0.3, bottom - 0.3)]
    return outer.isConvex and all(map(outer.contains, corners))
