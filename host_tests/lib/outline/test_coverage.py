"""The coverage contract for every shape, against exact areas."""

import random

import numpy as np
import pytest
import shapely
from scipy.interpolate import CubicSpline
from shapely import LineString, Polygon, affinity

import curvebuf
from curvebuf import Path
from support import areas
from support.areas import assert_covers, bezier, disc, drawn, ellipse, near, stroked

SEEDS = range(6)
WIDTHS = (0.4, 1, 2, 3.5, 9, 30)
ROUND = {"cap": "round", "join": "round", "aa": True}


def numbers(seed, count, low=-5, high=69):
    source = random.Random(seed)
    return [source.uniform(low, high) for _ in range(count)]


def corners(seed, count):
    return np.reshape(numbers(seed, 2 * count), (-1, 2)).tolist()


def polygon(*rings):
    path = Path()
    for ring in rings:
        path.move_to(*ring[0])
        for point in ring[1:]:
            path.line_to(*point)
    return path


@pytest.mark.parametrize("rule", ["nonzero", "evenodd"])
@pytest.mark.parametrize("seed", SEEDS)
def test_fills_that_cross_themselves(checked, seed, rule):
    rings = [corners(seed, 4 + seed), corners(seed + 100, 3)]
    picture = drawn(checked, lambda canvas: canvas.fill_path(polygon(*rings), 255, rule=rule, aa=True))
    assert_covers(picture, areas.filled(rings, rule))


@pytest.mark.parametrize("seed", SEEDS)
def test_curved_fills(checked, seed):
    p = numbers(seed, 16)
    path = Path().move_to(*p[:2]).cubic_to(*p[2:8]).quad_to(*p[8:12]).conic_to(*p[12:], 3)
    ring = np.vstack([bezier(p[:8]), bezier(p[6:12])[1:], bezier(p[10:], [1, 3, 1])[1:]])
    assert_covers(drawn(checked, lambda canvas: canvas.fill_path(path, 255, aa=True)), areas.filled([ring]))


@pytest.mark.parametrize("rule", ["nonzero", "evenodd"])
@pytest.mark.parametrize("second", ["same", "reversed", "beside"])
def test_coincident_edges(checked, rule, second):
    ring = [(10.3, 8.6), (30.25, 12.1), (33.7, 50.4), (6.5, 41.2)]
    other = {"same": ring, "reversed": ring[::-1], "beside": [ring[1], (55, 30), ring[2]]}[second]
    picture = drawn(checked, lambda canvas: canvas.fill_path(polygon(ring, other), 255, rule=rule, aa=True))
    assert_covers(picture, areas.filled([ring, other], rule))


@pytest.mark.parametrize("fraction", np.arange(16) / 16 + 0.01)
def test_level_edges_keep_their_fraction(fraction):
    top = 10 + fraction
    ring = [(3, top), (60, top), (60, top + 0.3), (30, top + 0.3), (30, top + 7.45), (3, top + 7.45)]
    picture = drawn(curvebuf, lambda canvas: canvas.fill_path(polygon(ring), 255, aa=True))
    assert areas.errors(picture, Polygon(ring))[1] <= 2


@pytest.mark.parametrize("cap", ["butt", "round", "square"])
@pytest.mark.parametrize("join", ["miter", "round", "bevel"])
@pytest.mark.parametrize("seed", range(4))
def test_polylines(checked, seed, join, cap):
    points = corners(f"{seed}{join}{cap}", 5)
    style = {"cap": cap, "join": join, "closed": seed == 2, "miter_limit": (4, 10, 4, 1.5)[seed]}
    picture = drawn(
        checked, lambda canvas: canvas.polyline(points, 255, aa=True, width=WIDTHS[seed + 1], **style)
    )
    assert_covers(picture, stroked(points, WIDTHS[seed + 1], **style))


@pytest.mark.parametrize("join", ["miter", "round", "bevel"])
@pytest.mark.parametrize("closed", [False, True])
def test_segments_shorter_than_the_width(checked, join, closed):
    points = [(30, 30), (33, 31), (31.5, 34), (31.6, 34.1), (28, 32.5)]
    picture = drawn(checked, lambda c: c.polyline(points, 255, aa=True, width=24, join=join, closed=closed))
    assert_covers(picture, stroked(points, 24, join=join, closed=closed))


@pytest.mark.parametrize("limit, tip", [(2.2, False), (2.3, True)])
def test_the_miter_limit_is_the_ratio_of_miter_to_width(limit, tip):
    points = [(17, 50), (32, 20), (47, 50)]  # the ratio is the root of 5
    picture = drawn(curvebuf, lambda c: c.polyline(points, 255, aa=True, width=10, miter_limit=limit))
    assert picture[13, 32] == 255 * tip


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["line", "quad", "conic", "cubic", "rational_cubic"])
def test_open_curves(checked, kind, seed):
    count = {"line": 4, "quad": 6, "conic": 6}.get(kind, 8)
    points = numbers(f"{kind}{seed}", count)
    weights = [2**v for v in numbers(seed, {"conic": 1, "rational_cubic": 2}.get(kind, 0), -8, 8)]
    picture = drawn(checked, lambda c: getattr(c, kind)(*points, *weights, 255, width=WIDTHS[seed], **ROUND))
    assert_covers(picture, near(bezier(points, [1, *weights, 1] if weights else None), WIDTHS[seed]))


@pytest.mark.parametrize("weights", [(0, 0), (0, 3), (256, 256), (1 / 256, 256), (1 / 256, 1 / 256)])
def test_extreme_weights(checked, weights):
    points = (5, 50, 10, 3, 55, 8, 58, 57)
    picture = drawn(checked, lambda c: c.rational_cubic(*points, *weights, 255, width=3, **ROUND))
    assert_covers(picture, near(bezier(points, [1, *weights, 1]), 3))
    picture = drawn(checked, lambda c: c.conic(*points[2:], weights[0], 255, width=3, **ROUND))
    assert_covers(picture, near(bezier(points[2:], [1, weights[0], 1]), 3))


AWKWARD = {
    "cusp": (10, 50, 54, 14, 10, 14, 54, 50),
    "near cusp": (10, 50, 54.2, 14, 10, 14.1, 54, 50),
    "cusp off the middle": (12, 47, 42, 17, 22, 7, 42, 57),
    "small loop": (10, 50, 60, 14, 4, 14, 54, 50),
    "there and back": (10, 30, 90, 45, -30, 22.5, 50, 37.5),
    "no handles": (10, 10, 10, 10, 50, 40, 50, 40),
    "one handle": (10, 10, 10, 10, 60, 5, 50, 50),
    "closed": (20, 40, 70, 0, 70, 60, 20, 40),
    "speck": (32, 32, 32.004, 32.001, 32.002, 32.006, 31.999, 32.003),
}


@pytest.mark.parametrize("width", [1, 6, 22])
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_cubics(checked, name, width):
    picture = drawn(checked, lambda canvas: canvas.cubic(*AWKWARD[name], 255, width=width, **ROUND))
    assert_covers(picture, near(bezier(AWKWARD[name]), width))


@pytest.mark.parametrize("cap", ["butt", "square"])
@pytest.mark.parametrize("name", ["cusp", "near cusp", "small loop", "one handle"])
def test_flat_caps_follow_the_tangent_and_cusps_stay_round(checked, name, cap):
    picture = drawn(checked, lambda canvas: canvas.cubic(*AWKWARD[name], 255, width=9, aa=True, cap=cap))
    line = bezier(AWKWARD[name], t=(1 - np.cos(np.linspace(0, np.pi, 900))) / 2)
    assert_covers(picture, areas.swept(line, 9, cap).union(near(line[300:600], 9)))


@pytest.mark.parametrize("r, width", [(20, 6), (6, 12), (5, 30), (1, 9), (25, 1)])
@pytest.mark.parametrize("start, end", [(10, 100), (200.5, -31.25), (44, 46), (3, 90.01), (17, 17.02)])
def test_arcs_even_when_wider_than_their_radius(checked, r, width, start, end):
    picture = drawn(checked, lambda canvas: canvas.arc(32, 31.5, r, start, end, 255, width=width, aa=True))
    outer = Polygon([(32, 31.5), *ellipse(32, 31.5, r + width / 2, r + width / 2, start, end)])
    inner = Polygon([(32, 31.5), *ellipse(32, 31.5, r - width / 2, r - width / 2, start, end)])
    assert_covers(picture, outer.difference(inner) if r > width / 2 else outer.union(inner.buffer(0)))


@pytest.mark.parametrize("r", [0, 0.3, 1, 2.5, 7, 18.5, 30])
@pytest.mark.parametrize("width", [1, 4])
def test_circles(checked, r, width):
    whole = disc(31.3, 32, r + width / 2)
    assert_covers(drawn(checked, lambda c: c.circle(31.3, 32, r, 255, True, aa=True, width=width)), whole)
    ring = whole.difference(disc(31.3, 32, max(0, r - width / 2)))
    assert_covers(drawn(checked, lambda c: c.circle(31.3, 32, r, 255, aa=True, width=width)), ring)


def leaning(zd):
    """The ellipse in the rectangle (8, 12) to (56, 52) whose covariance is zd."""
    return ellipse(0, 0, 1, 1) @ np.linalg.cholesky([[24**2, zd], [zd, 20**2]]).T + 32


def rounded(x, y, w, h, r):
    return shapely.box(x + r, y + r, x + w - 1 - r, y + h - 1 - r).buffer(r, quad_segs=48).exterior.coords


CLOSED = {
    "ellipse": (("ellipse", 32, 30.5, 25, 11), ellipse(32, 30.5, 25, 11)),
    "thin ellipse": (("ellipse", 32, 32, 1, 27), ellipse(32, 32, 1, 27)),
    "flat ellipse": (("ellipse", 32, 32, 20, 0), ellipse(32, 32, 20, 0)),
    "ellipse_rect": (("ellipse_rect", 55, 50, 8, 13), ellipse(31.5, 31.5, 23.5, 18.5)),
    "rotated": (("rotated_ellipse", 32, 32, 27, 9, 33), ellipse(32, 32, 27, 9, angle=33)),
    "leaning": (("rotated_ellipse_rect", 8, 12, 56, 52, 300), leaning(300)),
    "leaning back": (("rotated_ellipse_rect", 56, 12, 8, 52, -470), leaning(-470)),
    "round_rect": (("round_rect", 6, 9.5, 50, 40, 12), rounded(6, 9.5, 50, 40, 12)),
    "pie": (("pie", 32, 32, 24, 20, 310), [(32, 32), *ellipse(32, 32, 24, 24, 20, 310), (32, 32)]),
    "pie backwards": (("pie", 32, 32, 24, 20, -70), [(32, 32), *ellipse(32, 32, 24, 24, 20, -70), (32, 32)]),
}


@pytest.mark.parametrize("width, f", [(1, True), (5, True), (3, False)])
@pytest.mark.parametrize("name", CLOSED)
def test_closed_shapes_include_their_stroke(checked, name, width, f):
    (method, *geometry), outline = CLOSED[name]
    picture = drawn(
        checked, lambda c: getattr(c, method)(*geometry, 255, f, width=width, aa=True, join="round")
    )
    area = near(outline, width)
    assert_covers(picture, area.union(Polygon(outline).buffer(0)) if f else area)


@pytest.mark.parametrize("w, h", [(20, 12), (1, 9), (7, 1), (1, 1), (0, 5), (0.5, 5)])
def test_a_filled_square_cornered_round_rect_is_whole_pixels(w, h):
    expected = np.zeros((64, 64), int)
    expected[9 : 9 + h, 6 : 6 + int(w)] = 255
    assert (drawn(curvebuf, lambda c: c.round_rect(6, 9, w, h, 0, 255, True, aa=True)) == expected).all()


@pytest.mark.parametrize(
    "mask, sweeps", [(1, [(270, 360)]), (6, [(90, 270)]), (10, [(0, 90), (180, 270)]), (0, [])]
)
def test_quadrant_masks(checked, mask, sweeps):
    arcs = [ellipse(32, 32, 25, 15, *sweep) for sweep in sweeps]
    picture = drawn(checked, lambda c: c.ellipse(32, 32, 25, 15, 255, False, mask, width=3, **ROUND))
    assert_covers(picture, shapely.unary_union([near(arc, 3) for arc in arcs]))
    picture = drawn(checked, lambda c: c.ellipse(32, 32, 25, 15, 255, True, mask, **ROUND))
    assert_covers(picture, shapely.unary_union([Polygon([(32, 32), *arc]).buffer(0.5) for arc in arcs]))


@pytest.mark.parametrize("closed", [False, True])
def test_cubic_splines(checked, closed):
    points = [(6, 40.5), (18.25, 10), (30, 45), (44, 20.75), (56, 55)]
    knots = points + points[:1] * closed
    spline = CubicSpline(range(len(knots)), knots, bc_type="periodic" if closed else "natural")
    picture = drawn(checked, lambda c: c.cubic_spline(iter(points), 255, closed=closed, width=4, **ROUND))
    assert_covers(picture, near(spline(np.linspace(0, len(knots) - 1, 900)), 4))


def test_quad_splines(checked):
    a, b, c, d = np.array([(6, 40.5), (18.25, 2), (40, 62), (58, 20)])
    points = [tuple(map(float, p)) for p in (a, b, c, d)]
    picture = drawn(checked, lambda canvas: canvas.quad_spline(points, 255, through=False, width=4, **ROUND))
    line = np.vstack([bezier([a, b, (b + c) / 2]), bezier([(b + c) / 2, c, d])[1:]])
    assert_covers(picture, near(line, 4))


@pytest.mark.parametrize(
    "text", ["M30 31.5h0", "M30 31.5z", "M30 31.5c0 0 0 0 0 0", "M9 9M30 31.5l0 0l0 0M50 50"]
)
@pytest.mark.parametrize("cap", ["butt", "round", "square"])
def test_a_subpath_of_no_length_is_its_caps(checked, text, cap):
    picture = drawn(checked, lambda c: c.stroke_path(Path.from_svg(text), 255, width=9, aa=True, cap=cap))
    dots = {"butt": Polygon(), "round": disc(30, 31.5, 4.5), "square": shapely.box(25.5, 27, 34.5, 36)}
    assert_covers(picture, dots[cap])


def test_repeated_points_change_nothing():
    points = corners(3, 4)
    once, twice = (
        drawn(curvebuf, lambda canvas, p=p: canvas.polyline(p, 255, width=7, aa=True, closed=True))
        for p in (points, [point for point in points + points[:1] for _ in range(2)])
    )
    assert once.any() and (once == twice).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_transform_shapes_the_pen_too(checked, seed):
    a, b, c, d = (1.2, 0.9, -0.9, 1.2) if seed == 0 else numbers(seed, 4, -1.6, 1.6)
    points = numbers(seed + 50, 8, -20, 20)

    def on_screen(area):
        return affinity.affine_transform(area, [a, c, b, d, 32, 31])

    def stroke(path, **style):
        return drawn(
            checked, lambda canvas: canvas.stroke_path(path, 255, transform=(a, b, c, d, 32, 31), **style)
        )

    curve = Path().move_to(*points[:2]).cubic_to(*points[2:])
    assert_covers(stroke(curve, width=6, **ROUND), on_screen(near(bezier(points), 6)))
    ring = np.reshape(points, (-1, 2)).tolist()
    assert_covers(
        stroke(polygon(ring), width=5, aa=True, cap="square"), on_screen(stroked(ring, 5, "square"))
    )


@pytest.mark.parametrize("size", [100, 250, 900])
def test_one_large_bend(checked, size):
    k = 0.5523 * size
    x, y = 32 - 0.7071 * size, 32 - 0.7071 * size
    points = (x + size, y, x + size, y + k, x + k, y + size, x, y + size)
    assert_covers(drawn(checked, lambda c: c.cubic(*points, 255, width=3, **ROUND)), near(bezier(points), 3))


@pytest.mark.parametrize(
    "name, geometry, extra",
    [
        ("line", (-3, 60, 50, 9), ()),
        ("cubic", (3, 50, 20, -30, 45, 90, 60, 8), ()),
        ("arc", (32, 30, 25, 400, 95), ()),
        ("arc", (32, 30, 25, -92, -87), ()),
        ("circle", (60, 30, 17), (True,)),
        ("ellipse", (32, 30, 17, 17), (True,)),
    ],
)
@pytest.mark.parametrize(
    "style", [{"aa": True}, {"width": 6, "cap": "round", "alpha": 99}, {"width": 2, "dash": (4, 3)}]
)
def test_ints_take_a_quicker_way_to_the_same_pixels(checked, name, geometry, extra, style):
    quick, general = (
        drawn(
            checked,
            lambda canvas, kind=kind: getattr(canvas, name)(*map(kind, geometry), 255, *extra, **style),
        )
        for kind in (int, float)
    )
    assert quick.any() and (quick == general).all()


def test_a_long_fine_polyline(checked):
    x = np.linspace(1, 62, 400)
    points = np.stack([x, 32 + 20 * np.sin(x / 9)], 1).tolist()
    picture = drawn(checked, lambda canvas: canvas.polyline(points, 255, width=2, aa=True))
    assert_covers(picture, LineString(points).buffer(1, cap_style="flat"))


def test_a_dense_scribble(checked):
    points = corners(8, 70)
    picture = drawn(checked, lambda canvas: canvas.polyline(points, 255, width=0.8, aa=True, join="bevel"))
    mean, worst = areas.errors(picture, stroked(points, 0.8, join="bevel"))
    assert mean <= 4 and worst <= 32


def test_a_crossing_that_rounds_into_the_next_column(checked):
    """In row 53 two edges cross within 1/256 pixel of a column's side. The rows below must not suffer."""
    path = checked.Path.from_svg(
        "M13.95 47.58A11 30 153 1 0 39.55 42.07C11.63 42.90 60.23 7.74 56.58 59.69"
        "A20 27 3 1 0 36.61 52.43L30.38 11.15A26 33 114 1 1 15.02 57.01L23.56 28.92Z"
    )

    def lower(canvas):
        canvas.clip(0, 54, 64, 10)
        canvas.stroke_path(path, 255, aa=True, width=3.04)

    expected = drawn(checked, lower)[54:]
    whole = drawn(checked, lambda canvas: canvas.stroke_path(path, 255, aa=True, width=3.04))
    assert expected.any() and (whole[54:] == expected).all()
