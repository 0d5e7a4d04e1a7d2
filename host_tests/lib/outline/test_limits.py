"""The contract's limits, in the checking mode, and how work and memory grow."""

import re
import sys
from pathlib import Path as File

import numpy as np
import pytest
import shapely
from shapely import affinity

import curvebuf
from curvebuf import Path
from support import interpreters, scenes
from support.areas import assert_covers, bezier, disc, drawn, near, stroked

FOLDER = File(curvebuf.__file__).parent / "_kernels"
NAN, INF = float("nan"), float("inf")
TRIANGLE = "M5 5L50 20L20 50z"


@pytest.mark.parametrize(
    "seed", [*range(4, 19), *(pytest.param(n, marks=pytest.mark.slow) for n in range(19, 99))]
)
def test_the_largest_shapes_fit_32_bits(checked, seed):
    text = scenes.call(seed, -32767, 32767, widths=(1, 2, 300, 32767))
    text = re.sub(r"dash=\(.*?\)", "dash=(9000, 700)", text)
    picture = drawn(checked, lambda canvas: scenes.draw(checked, text, canvas))
    assert (picture == drawn(curvebuf, lambda canvas: scenes.draw(curvebuf, text, canvas))).all()


@pytest.mark.parametrize("r, width", [(32700, 1), (16400, 32500), (3000, 5990), (900, 4)])
@pytest.mark.parametrize("angle", [0, 31, 200])
@pytest.mark.parametrize("side", [1, -1])
def test_the_rim_of_a_vast_ring(checked, r, width, angle, side):
    x, y = (32 - round((r + side * width / 2) * f(np.radians(angle))) for f in (np.cos, np.sin))
    picture = drawn(checked, lambda canvas: canvas.circle(x, y, r, 255, width=width, aa=True))
    assert picture.any()
    assert_covers(picture, disc(x, y, r + width / 2).difference(disc(x, y, r - width / 2)))


@pytest.mark.parametrize("r, width", [(32700, 1), (16000, 32000), (9000, 9000), (600, 1000)])
@pytest.mark.parametrize("angle", [0, 31, 200])
def test_the_rim_of_a_vast_arc(checked, r, width, angle):
    x, y = (32 - round((r + width / 2) * f(np.radians(angle))) for f in (np.cos, np.sin))
    picture = drawn(
        checked, lambda canvas: canvas.arc(x, y, r, angle - 99, angle + 70, 255, width=width, aa=True)
    )
    assert_covers(picture, disc(x, y, r + width / 2).difference(disc(x, y, r - width / 2)))


@pytest.mark.parametrize("r", [15, 999, 1023, 1025])
@pytest.mark.parametrize("sweep", [359, 360, -360])
@pytest.mark.parametrize("style", [{"aa": True, "width": 9}, {"width": 2, "dash": (9000, 1)}])
def test_arcs_of_the_most_pieces_fit_their_streams(checked, r, sweep, style):
    assert drawn(checked, lambda canvas: canvas.arc(32 + r, 32, r, 10, 10 + sweep, 255, **style)).any()
    assert drawn(checked, lambda canvas: canvas.pie(32 + r, 32, r, 10, 10 + sweep, 255, True, **style)).any()


@pytest.mark.parametrize("weights", [(1, 1), (1 / 256, 1 / 256), (256, 200), (3, 0.5)])
def test_a_vast_curve_through_the_window(checked, weights):
    points = np.array([(-30000, -21000), (29000, -30000), (-25000, 30000), (30000, 17000)], float)
    points -= bezier(points, [1, *weights, 1], np.array([0.45]))[0].round() * 0.08
    points *= 0.5
    points += 32 - bezier(points, [1, *weights, 1], np.array([0.45]))[0].round()
    line = bezier(points, [1, *weights, 1], np.linspace(0.4, 0.5, 3000))
    geometry = points.ravel().tolist()
    picture = drawn(checked, lambda canvas: canvas.rational_cubic(*geometry, *weights, 255, width=5, aa=True))
    assert_covers(picture, near(line, 5))


def test_a_vast_fill(checked):
    points = (-32767, 32767, -9000, -32767, 9000, 10989, 32767, 32767)
    line = bezier(points, t=np.linspace(0, 1, 20001))
    shift = (32 - line[9000].round()).tolist()
    path = Path().move_to(*points[:2]).cubic_to(*points[2:])
    picture = drawn(
        checked, lambda canvas: canvas.fill_path(path, 255, aa=True, transform=(1, 0, 0, 1, *shift))
    )
    assert_covers(picture, shapely.Polygon(line + shift))


@pytest.mark.parametrize("far", [32767, 10**6, 10**30])
def test_lines_take_any_ints(checked, far):
    picture = drawn(
        checked, lambda c: c.line(30 - far, 20 - far // 2, 30 + far, 20 + far // 2, 255, width=4, aa=True)
    )
    slope = far // 2 / far
    assert_covers(picture, stroked([(-70, 20 - 100 * slope), (130, 20 + 100 * slope)], 4))
    assert not drawn(
        checked, lambda c: c.line(-far, 20000, 20000, far + 20000, 255, width=999, aa=True)
    ).any()


@pytest.mark.parametrize("scale", [1 / 512, 50, 20000])
def test_scales_from_tiny_to_vast(checked, scale):
    ring = (np.array([(-20, -9), (25, 2), (3, 22)]) / scale * 65536).round() / 65536
    path = Path().move_to(*ring[0]).line_to(*ring[1]).line_to(*ring[2]).close()
    matrix = (0.8 * scale, 0.6 * scale, -0.6 * scale, 0.8 * scale, 32, 30)
    picture = drawn(checked, lambda c: c.stroke_path(path, 255, width=5 / scale, aa=True, transform=matrix))
    area = stroked(ring * scale, 5, closed=True)
    assert_covers(picture, affinity.affine_transform(area, [0.8, -0.6, 0.6, 0.8, 32, 30]))


@pytest.mark.parametrize(
    "matrix", [(0, 0, 0, 0, 9, 9), (1, 2, 2, 4, 0, 0), (1e-9, 0, 0, 1e-9, 9, 9), (1, 0, 0, 1e-7, 0, 9)]
)
def test_a_transform_that_flattens_everything_draws_nothing(checked, matrix):
    def draw(canvas):
        canvas.fill_path(Path.from_svg(TRIANGLE), 255, aa=True, transform=matrix)
        canvas.stroke_path(
            Path.from_svg(TRIANGLE + "Q9 9 30 1"), 255, width=3, aa=True, dash=(2, 1), transform=matrix
        )

    assert drawn(checked, draw).max() <= 1


def test_a_very_wide_canvas(checked):
    picture = drawn(checked, lambda canvas: canvas.line(-5, 0.5, 32767, 0.5, 255, width=2, aa=True), 5000, 3)
    assert (picture[:2] == 255).all() and not picture[2].any()


REFUSED = [
    ("x0", lambda c: c.line(NAN, 0, 9, 9, 1, aa=True)),
    ("y1", lambda c: c.line(0, 0, 9, INF, 1, aa=True)),
    ("y2", lambda c: c.quad(0, 0, 9, 9, 5, 32768, 1, aa=True)),
    ("x3", lambda c: c.cubic(0, 0, 9, 9, 5, 5, "3", 1, 1, aa=True)),
    ("x1", lambda c: c.cubic(0, 0, 10**20, 9, 5, 5, 3, 1, 1, aa=True)),
    ("r", lambda c: c.circle(9, 9, -1, 1, aa=True)),
    ("ry", lambda c: c.ellipse(9, 9, 4, -0.5, 1, aa=True)),
    ("rx", lambda c: c.rotated_ellipse(9, 9, 40000, 4, 0, 1, aa=True)),
    ("angle", lambda c: c.rotated_ellipse(9, 9, 4, 4, NAN, 1, aa=True)),
    ("zd", lambda c: c.rotated_ellipse_rect(0, 0, 10, 10, 26, 1, aa=True)),
    ("m", lambda c: c.ellipse(9, 9, 4, 5, 1, False, 1.5, aa=True)),
    ("end", lambda c: c.arc(9, 9, 4, 0, INF, 1, aa=True)),
    ("start", lambda c: c.pie(9, 9, 4, None, 9, 1, aa=True)),
    ("h", lambda c: c.round_rect(9, 9, 4, -4, 1, 1, aa=True)),
    ("w", lambda c: c.conic(0, 0, 9, 9, 5, 1, 257, 1, aa=True)),
    ("w2", lambda c: c.rational_cubic(0, 0, 9, 9, 5, 1, 7, 7, 1, -1, 1, aa=True)),
    ("points", lambda c: c.polyline([(1, 1)], 1, aa=True)),
    ("points", lambda c: c.cubic_spline([(1, 1), (9, 9), (5, NAN)], 1, aa=True)),
    ("width", lambda c: c.line(0, 0, 9, 9, 1, width=-1)),
    ("width", lambda c: c.line(0, 0, 9, 9, 1, width=NAN)),
    ("cap", lambda c: c.circle(9, 9, 5, 1, aa=True, cap="flat")),
    ("join", lambda c: c.cubic_spline([(1, 1), (9, 9)], 1, aa=True, join="mitre")),
    ("miter_limit", lambda c: c.line(0, 0, 9, 9, 1, aa=True, miter_limit=0.5)),
    ("dash", lambda c: c.line(0, 0, 9, 9, 1, aa=True, dash=(3, -1))),
    ("dash_offset", lambda c: c.line(0, 0, 9, 9, 1, aa=True, dash=(3, 1), dash_offset=NAN)),
    ("alpha", lambda c: c.line(0, 0, 9, 9, 1, aa=True, alpha=256)),
    ("c", lambda c: c.line(0, 0, 9, 9, "red", aa=True)),
    ("c", lambda c: c.line(-90, -90, -99, -99, 1.5, aa=True)),
    ("c", lambda c: c.fill_path(Path(), None)),
    ("path", lambda c: c.fill_path(TRIANGLE, 1)),
    ("rule", lambda c: c.fill_path(Path.from_svg(TRIANGLE), 1, rule="odd")),
    ("alpha", lambda c: c.fill_path(Path.from_svg(TRIANGLE), 1, alpha=-1)),
    ("transform", lambda c: c.fill_path(Path.from_svg(TRIANGLE), 1, transform=(1, 0, 0, 1))),
    ("transform", lambda c: c.fill_path(Path.from_svg(TRIANGLE), 1, transform=(1, 0, 0, NAN, 0, 0))),
    (
        "transform",
        lambda c: c.fill_path(Path.from_svg(TRIANGLE + "L32767 0"), 1, transform=(3, 0, 0, 1, 0, 0)),
    ),
    (
        "transform",
        lambda c: c.fill_path(Path.from_svg("M0 0H32767V32767"), 1, transform=(32767,) * 4 + (0, 0)),
    ),
    ("width", lambda c: c.stroke_path(Path.from_svg(TRIANGLE), 1, width=30000, transform=(9, 0, 0, 9, 0, 0))),
]


@pytest.mark.parametrize("name, draw", REFUSED)
def test_bad_arguments_are_named_before_any_pixel_changes(checked, name, draw):
    buffer = bytearray(4096)
    with pytest.raises((ValueError, TypeError), match=rf"\b{name}\b"):
        draw(checked.Canvas(buffer, 64, 64, 6))
    assert not any(buffer)


def test_a_width_of_zero_draws_nothing_but_the_fill():
    assert not drawn(curvebuf, lambda canvas: canvas.line(0, 0, 60, 50, 255, width=0, aa=True)).any()
    picture = drawn(curvebuf, lambda canvas: canvas.pie(32, 32, 20, 0, 90, 255, True, width=0, aa=True))
    assert_covers(picture, disc(32, 32, 20).intersection(shapely.box(32, 32, 64, 64)))


def work(draw, clip=None, width=64):
    """How many lines of the renderer a drawing runs, which unlike time is the same in every run."""
    canvas = curvebuf.Canvas(bytearray(64 * width), width, 64, 6)
    canvas.clip(*clip or ())
    count = 0

    def line(frame, event, argument):
        nonlocal count
        count += 1
        return line

    before = sys.gettrace()
    sys.settrace(lambda frame, event, argument: line if str(FOLDER) in frame.f_code.co_filename else None)
    try:
        draw(canvas)
    finally:
        sys.settrace(before)
    return count


@pytest.mark.parametrize("dash", [None, (4, 3)])
@pytest.mark.parametrize(
    "draw",
    [
        lambda c, k, **style: c.circle(32, 32 + k, k, 255, **style),
        lambda c, k, **style: c.line(32 - k, 20 - k // 3, 32 + k, 20 + k // 3, 255, **style),
        lambda c, k, **style: c.quad(32 - k, 32 + k, 32, 32 - k, 32 + k, 32 + k, 255, **style),
    ],
)
def test_work_follows_the_visible_part(draw, dash):
    small, vast = (
        work(lambda canvas, k=k: draw(canvas, k, width=3, aa=True, dash=dash)) for k in (60, 30000)
    )
    assert vast < 3 * small


@pytest.mark.parametrize("aa", [True, False])
@pytest.mark.parametrize("kind", ["wave", "noise"])
def test_ten_times_the_path_is_about_ten_times_the_work(kind, aa):
    """At the same density. Packed ten times as close, a path crosses itself a hundred times as often."""

    def cost(count):
        steps = np.arange(count)
        y = np.sin(steps) if kind == "wave" else np.random.default_rng(1).uniform(-1, 1, count)
        points = np.stack([steps * 0.63, 32 + 3 * y], 1).tolist()
        return work(lambda canvas: canvas.polyline(points, 255, width=1.5, aa=aa), width=640)

    assert cost(1000) < 17 * cost(100)


def test_shapes_outside_the_window_are_rejected_early():
    path = Path.from_svg("M5 30" + "q3 -9 4 0t4 0" * 7)
    for draw in (
        lambda canvas: canvas.stroke_path(path, 255, width=2, aa=True),
        lambda canvas: canvas.circle(32, 35, 15, 255, width=2, aa=True),
    ):
        assert 10 * work(draw, (0, 0, 64, 8)) < work(draw)


def test_scratch_does_not_grow_with_area():
    script = """
import gc
from curvebuf import Canvas, LinearGradient
canvas = Canvas(bytearray(240 * 240), 240, 240, 6)
shade = LinearGradient(0, 0, 240, 0, [(0, 0), (1, 255)])
def draw(r):
    canvas.circle(120, 120, r, 255, True, aa=True)
    canvas.circle(120, 120, r, shade, width=9, aa=True)
    gc.collect()
    return gc.mem_alloc()
small = draw(5)
print(max(draw(r) for r in (50, 115, 150, 30000)) - small)
"""
    assert int(interpreters.run("micropython", script)) < 1024
