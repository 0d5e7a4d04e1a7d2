"""What `trace` promises beyond the pixel contract."""

import math
import random
import tracemalloc

import pytest

import curvebuf
from curvebuf import trace
from support.cases import Case, cases
from support.pictures import grey, lit


@pytest.mark.parametrize("r", [1, 4, 11, 50, 134, 255, 256, 373, 900, 4552])
def test_a_circle_runs_clockwise_from_angle_0_with_no_repeat_and_no_corner(r):
    pixels = list(trace.circle(0, 0, r))
    angles = [math.atan2(y, x) % math.tau for x, y in pixels]
    assert pixels[0] == (r, 0)
    assert angles == sorted(set(angles))
    assert not [a for a, b in zip(pixels, pixels[2:]) if abs(a[0] - b[0]) == abs(a[1] - b[1]) == 1]


@pytest.mark.parametrize("r", [*range(0, 256, 5), 256, 257, 259, 293, 373, 511, 512, 1025, 3001])
def test_a_circle_has_eightfold_symmetry(r):
    pixels = set(trace.circle(0, 0, r))
    assert pixels == {(y, x) for x, y in pixels} == {(-x, y) for x, y in pixels}


@pytest.mark.parametrize(
    "a, b", [(512, 3), (514, 260), (1, 1300), (777, 518), (2001, 1999), (0, 600), (9000, 41)]
)
def test_a_large_ellipse_is_mirror_symmetric(checked, a, b):
    pixels = set(checked.trace.ellipse_rect(0, 0, a, b))
    assert pixels == {(a - x, y) for x, y in pixels} == {(x, b - y) for x, y in pixels}


@pytest.mark.parametrize("r", [1, 2, 4, 11, 30, 373])
@pytest.mark.parametrize("start, sweep", [(45, 360), (90, -360), (133, 400), (-50, -360)])
def test_a_whole_turn_is_the_circle_from_its_start(r, start, sweep):
    pixels = list(trace.arc(0, 0, r, start, start + sweep))
    assert sorted(pixels) == sorted(trace.circle(0, 0, r))
    assert math.dist(pixels[0], (r * math.cos(math.radians(start)), r * math.sin(math.radians(start)))) < 1
    (x0, y0), (x1, y1) = pixels[:2]
    assert (x0 * y1 - x1 * y0) * sweep > 0


def test_most_arcs_lie_on_their_circle():
    arcs = cases("arc", 200, sizes=(100, 400))
    off = [case for case in arcs if not set(case.trace(curvebuf)) <= set(trace.circle(*case.args[:3]))]
    assert len(off) <= 0.03 * len(arcs)


@pytest.mark.parametrize("rx, ry", [(9, 5), (400, 30)])
def test_neighbouring_quadrants_follow_each_other(rx, ry):
    right_half = list(trace.ellipse(0, 0, rx, ry, 0b1001))
    assert (right_half[0], right_half[-1]) == ((0, -ry), (0, ry))
    assert all(max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1 for a, b in zip(right_half, right_half[1:]))


@pytest.mark.parametrize(
    "pixels",
    [
        lambda: trace.circle(0, 0, 0),
        lambda: trace.rotated_ellipse(0, 0, 0, 0, 30),
        lambda: trace.arc(-5, 0, 5, 0, 0),
        lambda: trace.pie(0, 0, 0, 10, 50),
        lambda: trace.conic(0, 0, 0, 0, 0, 0, 256),
        lambda: trace.rational_cubic(0, 0, 9, 9, 5, 5, 0, 0, 0, 0),
        lambda: trace.cubic_spline([(0, 0)] * 4, closed=True),
        lambda: trace.round_rect(0, 0, 1, 1, 9),
    ],
)
def test_a_degenerate_shape_is_a_point(pixels):
    assert list(pixels()) == [(0, 0)]


@pytest.mark.parametrize("spline", [trace.quad_spline, trace.cubic_spline])
def test_a_spline_of_two_points_is_a_line(spline):
    assert list(spline(iter([(0, 0), (9, 3)]))) == list(trace.line(0, 0, 9, 3))


@pytest.mark.parametrize(
    "shape",
    [
        lambda n: (trace.cubic, 0, 0, 9 * n, 0, 0, 9 * n, 9 * n, 9 * n),
        lambda n: (trace.circle, 0, 0, 3 * n),
        lambda n: (trace.cubic_spline, [(3 * i, i * i % 7) for i in range(n)]),
    ],
)
def test_memory_does_not_grow_with_the_curve(shape):
    def peak(function, *args):
        tracemalloc.start()
        sum(1 for _ in function(*args))
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    peak(*shape(100))
    assert peak(*shape(500)) < 1.3 * peak(*shape(100))


def test_traces_do_not_disturb_each_other():
    both = list(zip(trace.quad(0, 0, 900, 50, 0, 900), trace.rotated_ellipse(0, 0, 300, 90, 20)))
    assert [a for a, _ in both] == list(trace.quad(0, 0, 900, 50, 0, 900))[: len(both)]
    assert [b for _, b in both] == list(trace.rotated_ellipse(0, 0, 300, 90, 20))[: len(both)]


def test_arguments_are_checked_before_the_first_pixel_is_asked_for():
    with pytest.raises(ValueError, match="x2"):
        trace.quad(0, 0, 0, 0, 40000, 0)


@pytest.mark.parametrize("count", [33, 128, 161])
@pytest.mark.parametrize(
    "kind, options",
    [
        *[
            (kind, {"closed": on})
            for kind in ("polyline", "quad_spline", "cubic_spline")
            for on in (False, True)
        ],
        *[("cubic_spline", {"ends": ends}) for ends in ("clamped", "open")],
    ],
)
def test_many_points_traced_in_parts_give_the_canvass_pixels(kind, options, count):
    rng = random.Random(count)
    case = Case(kind, ([(20 + 3 * i, rng.randint(20, 32)) for i in range(count)],), options)
    canvas, pixels = grey(curvebuf, 700, 60, -80, 0)
    case.draw(canvas, 1)
    traced = case.trace(curvebuf)
    assert set(traced) == lit(pixels, -80)
    assert all(max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1 for a, b in zip(traced, traced[1:]))


def test_a_bad_point_among_many_is_named_at_once():
    with pytest.raises(ValueError, match=r"y of points\[300\]"):
        trace.quad_spline([(0, 0)] * 300 + [(0, math.nan)])
