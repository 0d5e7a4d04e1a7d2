"""Drawing without anti-aliasing, and the inputs that broke other libraries."""

import random

import numpy as np
import pytest
import shapely
from scipy import ndimage

import curvebuf
from curvebuf import Path
from support import areas
from support.areas import assert_covers, drawn

COLUMNS, ROWS = np.meshgrid(range(64), range(64))


def polygon(ring):
    return Path.from_svg("M" + " ".join(f"{x} {y}" for x, y in ring) + "z")


def pieces(picture):
    return ndimage.label(picture, np.ones((3, 3)))[1]


@pytest.mark.parametrize("rule", ["nonzero", "evenodd"])
@pytest.mark.parametrize("seed", range(8))
def test_a_pixel_is_painted_once_if_its_centre_is_inside(checked, seed, rule):
    source = random.Random(seed)
    ring = [(source.uniform(-9, 73), source.uniform(-9, 73)) for _ in range(7)]
    picture = drawn(checked, lambda canvas: canvas.fill_path(polygon(ring), 255, rule=rule, alpha=100))
    area = areas.filled([ring], rule)
    assert set(picture.flat) == {0, 100}
    assert picture[shapely.contains_xy(area.buffer(-0.01), COLUMNS, ROWS)].all()
    # Anything more is a drop-out: half a pixel at most from a part that is thinner than a pixel.
    thin = area.difference(area.buffer(-0.6).buffer(0.61)).buffer(0.52)
    assert not picture[~shapely.contains_xy(area.buffer(0.01).union(thin), COLUMNS, ROWS)].any()


@pytest.mark.parametrize("shift", [0, 0.25, 0.5])
def test_shapes_that_share_an_edge_share_no_pixel(shift):
    def draw(canvas):
        for ring in ("M4 6h10v8h-10z", "M14 6h10l-10 8z", "M24 6v8h-10z"):
            canvas.fill_path(Path.from_svg(ring).translated(shift, shift), 255, alpha=100)

    expected = np.zeros((64, 64), int)
    first = 1 if shift else 0
    expected[6 + first : 14 + first, 4 + first : 24 + first] = 100
    picture = drawn(curvebuf, draw)
    assert (picture[expected > 0] >= 100).all() and (picture != expected).sum() <= 2  # the two sharp tips


@pytest.mark.parametrize("width", [2, 3, 4, 7])
def test_a_level_or_upright_line_is_as_many_pixels_wide_as_asked(width):
    level = drawn(curvebuf, lambda canvas: canvas.line(5, 30, 50, 30, 1, width=width))
    upright = drawn(curvebuf, lambda canvas: canvas.line(30, 50, 30, 5, 1, width=width))
    assert level[:, 20].sum() == width and level.sum() == 45 * width and (level == upright.T).all()


@pytest.mark.parametrize("end", [(50, 17), (20, 55), (60, 10), (10, 60), (45, 45), (3, 31)])
def test_a_plain_stroked_path_is_a_hairline(checked, end):
    picture = drawn(checked, lambda canvas: canvas.stroke_path(Path().move_to(10, 10).line_to(*end), 1))
    y, x = np.nonzero(picture)
    assert picture[10, 10] and picture[end[::-1]] and pieces(picture) == 1
    assert shapely.distance(shapely.points(x, y), shapely.LineString([(10, 10), end])).max() <= 0.51
    assert len(x) <= 1.1 * (max(abs(end[0] - 10), abs(end[1] - 10)) + 1)


@pytest.mark.parametrize("aa", [False, True])
def test_the_reported_sliver_is_one_piece_like_its_transpose(checked, aa):
    ring = [(7, 2), (1, 1), (2, 1)]
    first, second = (
        drawn(checked, lambda canvas, r=r: canvas.fill_path(polygon(r), 255, aa=aa))
        for r in (ring, [point[::-1] for point in ring])
    )
    assert pieces(first) == 1 and np.abs(first - second.T).max() <= aa and first[:, 2:7].any(0).all()


@pytest.mark.parametrize("seed", range(40))
def test_any_sliver_is_one_piece(seed):
    source = random.Random(seed)
    x, y, tip_x, tip_y = (source.uniform(4, 60) for _ in range(4))
    across = np.array([tip_y - y, x - tip_x]) / np.hypot(tip_x - x, tip_y - y) * source.uniform(0.3, 3)
    picture = drawn(curvebuf, lambda c: c.fill_path(polygon([(x, y), across + (x, y), (tip_x, tip_y)]), 1))
    assert pieces(picture) == 1


def test_an_outline_with_no_area_fills_nothing():
    for aa in (False, True):
        assert not drawn(
            curvebuf, lambda c, aa=aa: c.fill_path(Path.from_svg("M3 4L50 23zM9 40.3h30z"), 255, aa=aa)
        ).any()


@pytest.mark.parametrize("r", [18.5, 7, 26.25])
def test_a_wide_ring_has_no_holes(r):
    picture = drawn(curvebuf, lambda canvas: canvas.circle(32, 32, r, 1, width=4))
    distance = np.abs(np.hypot(COLUMNS - 32, ROWS - 32) - r)
    assert picture[distance < 1.95].all() and not picture[distance > 2.05].any()


@pytest.mark.parametrize("style", [{"aa": True}, {"width": 3}, {"width": 5, "aa": True, "cap": "round"}])
def test_angles_that_mean_the_same_draw_the_same(style):
    def picture(shape, *arguments):
        return drawn(curvebuf, lambda c: getattr(c, shape)(32, 32, 25, *arguments, **style)).tolist()

    assert picture("arc", 330, 390, 255) == picture("arc", -30, 30, 255) != picture("arc", 30, 330, 255)
    assert picture("pie", 360, 450, 255, True) == picture("pie", 0, 90, 255, True)
    assert picture("arc", 0, 400, 255) == picture("circle", 255) == picture("pie", 10, -999, 255)


def test_a_backwards_arc_is_the_upper_right_quarter(checked):
    picture = drawn(checked, lambda canvas: canvas.arc(32, 32, 25, 0, -90, 1, width=2))
    assert (
        picture[:33, 32:].sum() == picture.sum() == pytest.approx(np.pi * 25, abs=5) and pieces(picture) == 1
    )


def test_a_large_stroked_triangle_is_whole(checked):
    points = [(10, 10), (10, 229), (309, 229)]
    picture = drawn(checked, lambda c: c.polyline(points, 255, closed=True, width=10, aa=True), 320, 240)
    area = areas.stroked(points, 10, closed=True)
    assert picture.sum() / 255 == pytest.approx(
        area.intersection(shapely.box(-0.5, -0.5, 319.5, 239.5)).area, 0.001
    )
    assert_covers(picture[:64, :64], area)


@pytest.mark.parametrize("aa", [False, True])
@pytest.mark.parametrize("join", ["miter", "round", "bevel"])
def test_a_translucent_polyline_blends_each_pixel_once(aa, join):
    points = [(10, 5), (5, 10), (10, 10)]
    picture = drawn(curvebuf, lambda c: c.polyline(points, 255, width=5, alpha=128, aa=aa, join=join))
    assert picture.max() == 128 and picture[9, 7] == 128


def test_lines_are_clipped_not_clamped(checked):
    assert not drawn(checked, lambda canvas: canvas.line(-50, 30, -90, 100, 255, width=3, aa=True)).any()
    picture = drawn(checked, lambda canvas: canvas.line(120, 220, 120, 240, 255, aa=True), 240, 240)
    assert picture[:, 120].tolist() == [0] * 220 + [128] + [255] * 19 and np.count_nonzero(picture) == 20


def test_the_smallest_and_thinnest_ellipses(checked):
    dot = drawn(checked, lambda canvas: canvas.ellipse(5, 5, 0, 0, 255, True, aa=True))
    assert dot[5, 5] == pytest.approx(255 * np.pi / 4, abs=4) and dot.sum() - dot[5, 5] <= 4
    thin = drawn(checked, lambda canvas: canvas.ellipse(70, 70, 1, 60, 255, aa=True), 80, 140)
    assert (thin.max(1) > 100).sum() == 121
