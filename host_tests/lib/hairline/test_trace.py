"""What `trace` promises beyond the pixel contract."""

import math
import tracemalloc

import pytest

import curvebuf
from curvebuf import trace
from support.cases import cases


@pytest.mark.parametrize("r", [1, 4, 11, 50, 134, 255, 256, 900])
def test_a_circle_runs_clockwise_from_angle_0_with_no_repeat_and_no_corner(r):
    pixels = list(trace.circle(0, 0, r))
    angles = [math.atan2(y, x) % math.tau for x, y in pixels]
    assert pixels[0] == (r, 0)
    assert angles == sorted(set(angles))
    assert not [a for a, b in zip(pixels, pixels[2:]) if abs(a[0] - b[0]) == abs(a[1] - b[1]) == 1]


@pytest.mark.parametrize("r", range(0, 256, 5))
def test_a_circle_has_eightfold_symmetry(r):
    pixels = set(trace.circle(0, 0, r))
    assert pixels == {(y, x) for x, y in pixels} == {(-x, y) for x, y in pixels}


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
