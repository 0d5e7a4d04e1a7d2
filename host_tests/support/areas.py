"""Exact pixel coverage by shapely, and SVG's definitions of fills and strokes as shapely areas."""

from math import comb

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

GS8 = 6
SIZE = 64


def drawn(library, draw, width=SIZE, height=SIZE):
    """What `draw(canvas)` leaves on a black GS8 canvas."""
    buffer = bytearray(width * height)
    draw(library.Canvas(buffer, width, height, GS8))
    return np.frombuffer(buffer, np.uint8).reshape(height, width).astype(int)


def coverage(area, width=SIZE, height=SIZE):
    """How much of each pixel the area covers, from 0 to 255. Whole coordinates are pixel centres."""
    result = np.zeros((height, width))
    area = area.intersection(shapely.box(-1, -1, width, height))
    columns = np.arange(width)
    for y in range(height):
        row = area.intersection(shapely.box(-1, y - 0.5, width, y + 0.5))
        if row.area:
            pixels = shapely.box(columns - 0.5, y - 0.5, columns + 0.5, y + 0.5)
            result[y] = shapely.area(shapely.intersection(row, pixels))
    return result * 255


def errors(picture, area):
    """The mean error over edge pixels, and the worst error."""
    exact = coverage(area, picture.shape[1], picture.shape[0])
    error = np.abs(picture - exact)
    edge = (exact > 0.01) & (exact < 254.99)
    return (error[edge].mean() if edge.any() else 0), error.max()


def assert_covers(picture, area):
    """The coverage contract. Pixels clear of the edge by 1/16 pixel must be exact."""
    mean, worst = errors(picture, area)
    assert mean <= 4 and worst <= 32, f"mean {mean:.2f}, worst {worst:.1f}"
    height, width = picture.shape
    area = area.intersection(shapely.box(-2, -2, width + 1, height + 1))
    for wrong, inside in ((picture > 0, False), (picture < 255, True)):
        y, x = np.nonzero(wrong)
        pixels = shapely.box(x - 0.5625, y - 0.5625, x + 0.5625, y + 0.5625)
        shapely.prepare(area)
        stray = shapely.contains(area, pixels) if inside else ~shapely.intersects(area, pixels)
        assert not stray.any(), f"wrong {'inside' if inside else 'outside'}, at {x[stray]}, {y[stray]}"


def bezier(points, weights=None, t=None):
    """Points along a Bézier curve of any degree, rational if it has weights."""
    points = np.array(points, float).reshape(-1, 2)
    degree = len(points) - 1
    t = (1 - np.cos(np.linspace(0, np.pi, 400))) / 2 if t is None else t
    basis = np.stack([comb(degree, i) * t**i * (1 - t) ** (degree - i) for i in range(degree + 1)], 1)
    basis *= 1 if weights is None else np.array(weights)
    return basis @ points / basis.sum(1)[:, None]


def ellipse(x, y, rx, ry, start=0, end=360, angle=0, count=721):
    t, angle = np.radians(np.linspace(start, end, count)), np.radians(angle)
    u, v = rx * np.cos(t), ry * np.sin(t)
    return np.stack([x + u * np.cos(angle) - v * np.sin(angle), y + u * np.sin(angle) + v * np.cos(angle)], 1)


def winding(rings, x, y):
    total = 0
    for ring in rings:
        a = np.array(ring, float) - (x, y)
        b = np.roll(a, -1, 0)
        total += np.arctan2(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0], (a * b).sum(1)).sum()
    return round(total / 2 / np.pi)


def filled(rings, rule="nonzero"):
    """The faces of the rings' arrangement that the rule counts as inside."""
    lines = shapely.unary_union([LineString([*ring, ring[0]]) for ring in rings])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    counts = [winding(rings, *face.representative_point().coords[0]) for face in faces]
    return shapely.unary_union([f for f, n in zip(faces, counts) if (n % 2 if rule == "evenodd" else n)])


def near(points, width):
    """Everything within half the width of a line: a stroke with round caps and joins."""
    points = np.array(points, float)
    parts = [LineString(points[at : at + 9]) for at in range(0, len(points) - 1, 8)]
    return shapely.unary_union(shapely.buffer(parts, width / 2, quad_segs=48))


def _cap(point, out, r, cap):
    side = np.array([out[1], -out[0]]) * r
    if cap == "square":
        return Polygon([point + side, point + side + out * r, point - side + out * r, point - side])
    turn = np.linspace(0, np.pi, 97)[:, None]
    return Polygon(point + side * np.cos(turn) + out * r * np.sin(turn)) if cap == "round" else Polygon()


def stroked(points, width, cap="butt", join="miter", miter_limit=4, closed=False):
    """A polyline's stroke, as the union of the rectangles, joins and caps that SVG defines."""
    points = np.array(points, float)
    points = np.vstack([points, points[:1]]) if closed else points
    steps = np.diff(points, axis=0)
    steps /= np.hypot(*steps.T)[:, None]
    r = width / 2
    sides = np.stack([steps[:, 1], -steps[:, 0]], 1) * r
    parts = [Polygon([a + n, b + n, b - n, a - n]) for a, b, n in zip(points, points[1:], sides)]
    for at in range(0 if closed else 1, len(steps)):
        point, before, after = points[at], steps[at - 1], steps[at]
        outer = 1 if before[0] * after[1] - before[1] * after[0] >= 0 else -1
        a, b, cosine = outer * sides[at - 1], outer * sides[at], np.clip(before @ after, -1, 1)
        if join == "round":
            turn = np.linspace(0, np.arccos(cosine), 65)[:, None]
            rim = list(point + a * np.cos(turn) + before * r * np.sin(turn))
        elif join == "miter" and (1 + cosine) / 2 >= miter_limit**-2:
            rim = [point + a, point + (a + b) / (1 + cosine), point + b]
        else:
            rim = [point + a, point + b]
        parts.append(Polygon([point, *rim]))
    if not closed:
        parts += [_cap(points[0], -steps[0], r, cap), _cap(points[-1], steps[-1], r, cap)]
    return _union(parts)


def swept(points, width, cap="butt"):
    """A smooth curve's stroke: all that its normals sweep, with its caps."""
    points = np.array(points, float)
    steps = np.gradient(points, axis=0, edge_order=1)
    steps /= np.hypot(*steps.T)[:, None]
    sides = np.stack([steps[:, 1], -steps[:, 0]], 1) * width / 2
    left, right = points + sides, points - sides
    parts = list(shapely.polygons(np.stack([left[:-1], left[1:], right[1:], right[:-1]], 1)))
    return _union(
        parts + [_cap(points[0], -steps[0], width / 2, cap), _cap(points[-1], steps[-1], width / 2, cap)]
    )


def _union(parts):
    """Parts that only touch are grown by a hair, or rounding would leave cracks between them."""
    parts = [part for part in shapely.make_valid(parts) if part.area > 1e-12]
    return shapely.unary_union(shapely.buffer(parts, 1e-6, join_style="bevel"))


def disc(x, y, r):
    return Point(x, y).buffer(r, quad_segs=max(64, int(12 * r**0.5)))
