"""Curves made from points, tangents, coefficients, arcs and rectangles."""

import functools
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.interpolate import BSpline, CubicSpline, make_interp_spline

from curvebuf import Canvas, geometry
from support.beziers import at, points, sampler, velocity

T = np.linspace(0, 1, 2001)


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-7)


@given(st.lists(points, min_size=3, max_size=4))
def test_through_points(given_points):
    control = geometry.through_points(given_points)
    for i, point in enumerate(given_points):
        assert at(control, Fraction(i, len(control) - 1)) == close(point)


@given(points, points, points, points)
def test_hermite(start, first, end, last):
    control = geometry.hermite(start, first, end, last)
    assert (control[0], control[3]) == (start, end)
    assert tuple(map(float, velocity(control, 0) + velocity(control, 1))) == close(first + last)


@given(st.lists(points, min_size=2, max_size=5))
def test_coefficients_both_ways(control):
    coefficients = geometry.to_coefficients(control)
    assert np.polynomial.polynomial.polyval(T[::200], coefficients).T == close(sampler(control)(T[::200]))
    assert geometry.from_coefficients(coefficients) == control


@given(
    st.lists(points, min_size=4, max_size=4), st.sampled_from([0.25, 0.5, 0.875]), st.sampled_from([1, -3])
)
def test_a_fit_recovers_the_cubic(control, t, scale):
    first, last = np.subtract(control[1], control[0]), np.subtract(control[3], control[2])
    assume(abs(first[0] * last[1] - first[1] * last[0]) > 0)
    fitted = geometry.fit_cubic(
        control[0], (scale * first).tolist(), at(control, t), control[3], last.tolist(), t
    )
    assert fitted == control


def test_a_fit_with_parallel_tangents():
    assert geometry.fit_cubic((0, 0), (1, 1), (3, 3), (6, 6), (2, 2)) == [(0, 0), (2, 2), (4, 4), (6, 6)]
    arch = geometry.fit_cubic((0, 0), (0, 1), (4, 6), (8, 0), (0, -1))
    assert arch == [(0, 0), (0, 8), (8, 8), (8, 0)]


@pytest.mark.parametrize(
    "sweep, bound", [(180, 0.019), (120, 0.0015), (-90, 2.8e-4), (45, 4.24e-6), (22.5, 6.6e-8)]
)
def test_arc_error_is_bells_table(sweep, bound):
    assert geometry.arc_error(10, sweep) == pytest.approx(10 * bound, rel=0.04)


@given(st.sampled_from([0, 1, 50, 32767]), st.integers(-720, 720), st.integers(-400, 400))
def test_arcs_as_cubics(r, start, sweep):
    cubics = geometry.arc_to_cubics(5, -7, r, start, start + sweep, 0.01)
    sweep = max(-360, min(sweep, 360))
    each = sweep / len(cubics)
    for i, cubic in enumerate(cubics):
        z = (sampler(cubic)(T) - (5, -7)) @ (1, 1j)
        assert z[[0, 1000, -1]] == close(
            r * np.exp(1j * np.radians(start + each * (i + np.array([0, 0.5, 1]))))
        )
        assert np.abs(np.abs(z) - r).max() == pytest.approx(geometry.arc_error(r, each), rel=1e-3, abs=1e-9)
    assert geometry.arc_error(r, each) <= 0.01
    assert all(a[3] == b[0] for a, b in zip(cubics, cubics[1:] + cubics[: abs(sweep) // 360]))
    if len(cubics) > 4:
        assert geometry.arc_error(r, sweep / (len(cubics) - 1)) > 0.01


@given(st.integers(0, 32767), st.integers(0, 300), st.integers(-720, 720))
def test_an_ellipses_rectangle(rx, ry, angle):
    xd, yd, zd = geometry.ellipse_to_rect(rx, ry, angle)
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    axes = np.array([[c, -s], [s, c]]) * (rx, ry)
    shape = np.array([[xd * xd, zd], [zd, yd * yd]])
    assert shape == pytest.approx(axes @ axes.T, rel=1e-12, abs=1e-6)
    major, minor, turn = geometry.rect_to_ellipse(xd, yd, zd)
    assert (major, minor) == pytest.approx((max(rx, ry), min(rx, ry)), abs=1e-3)
    assert -90 < turn <= 90
    assert rx == ry or math.sin(math.radians(turn - angle - 90 * (rx < ry))) == close(0)


def test_right_angles_are_exact():
    assert geometry.ellipse_to_rect(30, 10, -270) == (10, 30, 0)
    assert geometry.rect_to_ellipse(3, 4, 12)[:2] == close((5, 0))


@pytest.mark.parametrize("count", [3, 4, 9, 200])
def test_spline_corners_against_scipy(count):
    through = np.random.default_rng(count).uniform(-300, 300, (count, 2))
    given_points, sites = through.tolist(), np.arange(count)
    for ends in "natural", "clamped":
        spline = CubicSpline(sites, through, bc_type=ends)
        corners = np.array(geometry.spline_corners(given_points, ends=ends))
        assert corners[1:-1] == close((through - spline(sites, 2) / 6)[1:-1])
        assert (corners[[0, -1]] == through[[0, -1]]).all()
    knots = [0, 0, *range(count - 1), count - 2, count - 2]
    quadratic = make_interp_spline([0, *(sites[:-2] + 0.5), count - 2], through, 2, knots)
    assert np.array(geometry.spline_corners(given_points, 2)) == close(quadratic.c)
    for degree in 2, 3:
        corners = geometry.spline_corners(given_points, degree, closed=True)
        ring = BSpline(np.arange(3 * count + degree + 1) - (degree + 1) / 2, corners * 3, degree)
        assert ring(sites + count) == close(through)


@pytest.mark.parametrize("degree, closed", [(2, False), (2, True), (3, False), (3, True)])
@pytest.mark.parametrize("ends", ["natural", "clamped", "open"])
def test_corners_draw_the_spline_through_the_points(degree, closed, ends):
    through = [(0, 0), (40, 90), (70, -20), (120, 35), (90, 110)]
    corners = geometry.spline_corners(through, degree, closed, ends)
    pictures = np.zeros((2, 200, 200), np.uint8)
    for picture, given_points, meets in zip(pictures, (corners, through), (False, True)):
        canvas = Canvas(picture.data.cast("B"), 200, 200, 6)
        draw = canvas.quad_spline if degree == 2 else functools.partial(canvas.cubic_spline, ends=ends)
        draw([(x + 40, y + 50) for x, y in given_points], 255, through=meets, closed=closed, width=3, aa=True)
    assert pictures[1].sum() > 255 * 300
    assert np.abs(np.diff(pictures.astype(int), axis=0)).max() <= 8


def test_two_points_are_a_spline():
    assert geometry.spline_corners([(0, 0), (6, 3)], 2) == [(0, 0), (6, 3)]
    assert geometry.spline_corners([(0, 0), (6, 3)], closed=True) == [close((-6, -3)), close((12, 6))]


@pytest.mark.parametrize(
    "name, arguments, words",
    [
        ("through_points", ([(0, 0)] * 5,), "points must be 3 to 4"),
        ("hermite", ((0, 0), (0, math.nan), (1, 1), (1, 1)), "start_velocity"),
        ("fit_cubic", ((0, 0), (0, 0), (1, 1), (2, 0), (1, 0)), r"start_tangent must not be \(0, 0\)"),
        ("fit_cubic", ((0, 0), (1, 0), (1, 1), (2, 0), (1, 0)), "parallel"),
        ("fit_cubic", ((0, 0), (1, 1), (1, 1), (2, 0), (1, 0), 1), "t must be between"),
        ("arc_error", (1, 181), "sweep"),
        ("arc_to_cubics", (0, 0, -1, 0, 90), "r must be 0 or more"),
        ("arc_to_cubics", (0, 0, 1, 0, 90, 1e-30), "pieces"),
        ("ellipse_to_rect", (1, -1, 0), "ry"),
        ("rect_to_ellipse", (3, 4, -13), "zd"),
        ("spline_corners", ([(0, 0), (1, 1)], 4), "degree"),
        ("spline_corners", ([(0, 0), (1, 1)], 3, False, "free"), "ends"),
    ],
)
def test_bad_input(name, arguments, words):
    with pytest.raises(ValueError, match=words):
        getattr(geometry, name)(*arguments)
