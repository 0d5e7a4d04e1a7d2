"""Lines between any ints, against exact fractions."""

import itertools
from fractions import Fraction
from math import floor

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import curvebuf
from support.pictures import count_runs, grey, lit


def true_pixel(x0, y0, x1, y1, step):
    """The pixel nearest to the line after `step` steps; a tie goes towards the end."""
    length = max(abs(x1 - x0), abs(y1 - y0), 1)
    return tuple(
        a + (-1 if b < a else 1) * floor(Fraction(abs(b - a) * step, length) + Fraction(1, 2))
        for a, b in ((x0, x1), (y0, y1))
    )


def true_pixels(x0, y0, x1, y1, size):
    steep = abs(y1 - y0) > abs(x1 - x0)
    start, end = (y0, y1) if steep else (x0, x1)
    steps = [abs(at - start) for at in range(size) if min(start, end) <= at <= max(start, end)]
    return {p for p in (true_pixel(x0, y0, x1, y1, step) for step in steps) if 0 <= min(p) and max(p) < size}


reach = st.sampled_from([30, 700, 70_000, 2**31, 2**33, 2**70]).flatmap(lambda top: st.integers(-top, top))
near = st.integers(-3, 43)


@given(near, near, reach, reach, near, near)
@example(20, 20, 2**40, 2**39, 20, 20)
@example(20, 20, 2**40 + 1, 2**39, 20, 21)
@example(20, 20, 3 * 2**60, 2**60 + 1, 21, 20)
def test_a_line_through_the_canvas_has_the_nearest_pixels(checked, x, y, dx, dy, u, v):
    for ends in ((x - dx, y - dy, u + dx, v + dy), (x, y, dx, dy), (dx, dy, x, y)):
        canvas, pixels = grey(checked, 40, 40)
        canvas.line(*ends, 1)
        assert lit(pixels) == true_pixels(*ends, 40)


@given(reach, reach, reach, reach)
def test_a_trace_starts_anywhere(checked, x0, y0, x1, y1):
    count = min(600, max(abs(x1 - x0), abs(y1 - y0)) + 1)
    traced = list(itertools.islice(checked.trace.line(x0, y0, x1, y1), 600))
    assert traced == [true_pixel(x0, y0, x1, y1, step) for step in range(count)]


@pytest.mark.parametrize("value, pixel", [(0.5, 1), (-0.5, 0), (1.49, 1), (-1.51, -2), (1e12, 10**12)])
def test_floats_round_half_up(value, pixel):
    assert next(curvebuf.trace.line(value, 0, 0, 0)) == (pixel, 0)


@pytest.mark.parametrize("slope", [(1, 0), (3, 1), (-2, 7), (5, -5), (1000003, 333334)])
@pytest.mark.parametrize("size", [60_000, 2**31, 2**70])
def test_a_dashed_line_is_the_same_wherever_it_lies_and_costs_what_shows(checked, monkeypatch, slope, size):
    dx, dy = (size * part // max(map(abs, slope)) for part in slope)
    pictures = []
    for x in 0, 9000, 65000:
        canvas, pixels = grey(checked, 40, 40, x, x // 2)
        canvas.line(x + 20 - dx, x // 2 + 20 - dy, x + 21 + dx, x // 2 + 20 + dy, 1, dash=(4.5, 3, 0, 3))
        pictures.append(lit(pixels))
    assert pictures[0] == pictures[1] == pictures[2]
    assert 15 < len(pictures[0]) < 28
    assert pictures[0] < true_pixels(20 - dx, 20 - dy, 21 + dx, 20 + dy, 40)
    runs = count_runs(monkeypatch)
    grey(curvebuf, 40, 40)[0].line(20 - dx, 20 - dy, 21 + dx, 20 + dy, 1, dash=(4.5, 3))
    assert 38 < sum(runs) <= 2 * 255 and len(runs) < 30


@pytest.mark.parametrize("dx, dy", [(2**40, 2**39 + 1), (-(10**11), 3 * 10**11 + 1)])
def test_a_long_trace_goes_on_from_leg_to_leg(dx, dy):
    traced = list(itertools.islice(curvebuf.trace.line(5, -(2**50), 5 + dx, dy - 2**50), 30_010))
    assert traced[-20:] == [
        true_pixel(5, -(2**50), 5 + dx, dy - 2**50, step) for step in range(29_990, 30_010)
    ]
