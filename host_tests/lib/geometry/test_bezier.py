"""Evaluation, splitting, features and reduction, against Bernstein's formula in fractions."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString

from curvebuf import geometry
from support import beziers
from support.beziers import at, curves
from support.implicit_curves import dense

parameters = st.integers(0, 64).map(lambda n: n / 64)
GRID = [Fraction(2 * n + 1, 82) for n in range(41)]
LOOP = [(0, 0), (150, 100), (-50, 100), (100, 0)]
CUSP = [(0, 0), (100, 100), (0, 100), (100, 0)]


def close(point):
    return pytest.approx(point, rel=1e-9, abs=1e-8)


@given(curves(2, 6), parameters)
def test_evaluate_and_derivative(curve, t):
    points, weights = curve
    assert geometry.evaluate(points, t, weights) == close(at(points, t, weights))
    expected = tuple(map(float, beziers.velocity(points, t, weights)))
    assert geometry.derivative(points, t, weights) == pytest.approx(expected, rel=1e-7, abs=1e-5)


def test_the_ends_are_exact_and_the_curve_goes_on_beyond_them():
    points = [(0.1, 1e-9), (1e4, 7.7), (0.3, -0.7)]
    assert [geometry.evaluate(points, t, [3, 0.1, 7]) for t in (0, 1)] == [points[0], points[2]]
    assert geometry.evaluate(points, 2.5) == close(at(points, 2.5))


@given(st.lists(beziers.points, min_size=2, max_size=5), parameters, parameters)
def test_split(points, t, u):
    before, after = geometry.split(points, t)
    assert at(before, u) == close(at(points, t * u))
    assert at(after, u) == close(at(points, t + (1 - t) * u))


@given(curves(), st.integers(1, 63).map(lambda n: n / 64))
def test_split_rational(curve, t):
    points, weights = curve
    weights = weights or [1] * len(points)
    n = len(points) - 1
    middle = sum(math.comb(n, i) * t**i * (1 - t) ** (n - i) * w for i, w in enumerate(weights))
    spans = (0, t, weights[0] / middle), (t, 1, middle / weights[-1])
    for (part, part_weights), (low, high, ratio) in zip(geometry.split_rational(points, weights, t), spans):
        assert part_weights[0] == part_weights[-1] == 1
        # Making the end weights equal moves the middle of the part to this share of its span.
        share = 1 / (1 + ratio ** (-1 / n))
        assert at(part, 0.5, part_weights) == close(at(points, low + share * (high - low), weights))


def test_normalize_weights():
    assert geometry.normalize_weights([4, 3, 9]) == close([1, 0.5, 1])
    assert geometry.normalize_weights([8, 12, 0, 27]) == close([1, 1, 0, 1])


def assert_sign_changes(found, functions):
    """Some function changes sign at each t found, and none does between them."""
    assert found == sorted(set(found)) and all(0 < t < 1 for t in found)
    for t in found:
        h = Fraction(min(t, 1 - t)) / 2**30
        assert any(f(Fraction(t) - h) * f(Fraction(t) + h) < 0 for f in functions)
    for f in functions:
        values = [f(t) for t in GRID]
        for a, b, u, v in zip(GRID, GRID[1:], values, values[1:]):
            assert u * v >= 0 or any(a <= t <= b for t in found)


@settings(max_examples=40)
@given(curves())
def test_turns(curve):
    points, weights = curve
    speeds = [lambda t, axis=axis: beziers.velocity(points, t, weights)[axis] for axis in (0, 1)]
    assert_sign_changes(geometry.turns(points, weights), speeds)


@settings(max_examples=40)
@given(curves(4, 4))
def test_inflections(curve):
    points, weights = curve
    assert_sign_changes(geometry.inflections(points, weights), [lambda t: beziers.bend(points, t, weights)])


def test_a_pause_is_no_turn_and_a_cusp_no_inflection():
    assert geometry.turns([(0, 0), (8, 1), (0, 2), (8, 3)]) == []
    assert geometry.turns(CUSP) == [0.5]
    assert geometry.inflections(CUSP) == []
    assert geometry.inflections([(0, 0), (1, 1), (2, -1), (3, 0)]) == [0.5]


@pytest.mark.parametrize("rational", [False, True])
def test_self_intersection_against_shapely(rational):
    rng = np.random.default_rng(1)
    loops = 0
    for _ in range(150):
        points = (np.array(LOOP) + rng.integers(-70, 70, (4, 2))).tolist()
        weights = rng.uniform(0.3, 3, 4).tolist() if rational else None
        found = geometry.self_intersection(points, weights)
        assert bool(found) != LineString(beziers.sampler(points, weights)(np.linspace(0, 1, 2001))).is_simple
        if found:
            loops += 1
            assert found[0] < found[1]
            assert at(points, found[0], weights) == close(at(points, found[1], weights))
    assert 20 < loops < 130


@pytest.mark.parametrize(
    "points, expected",
    [
        (CUSP, (0.5, 0.5)),
        ([(0, 0), (9, 9), (-9, 9), (0, 0)], (0, 1)),
        ([(7, 3), (2, 4), (8, 7), (5, 4)], (0.25, 1)),
        ([(0, 0), (0, 0), (5, 9), (9, 0)], None),
        ([(0, 0), (9, 9), (-9, -9), (1, 1)], None),
        ([(0, 0), (2, 2), (4, 2), (6, 0)], None),
        ([(1, 1)] * 4, None),
    ],
)
def test_self_intersection_in_special_cases(points, expected):
    assert geometry.self_intersection(points) == expected


@settings(max_examples=40)
@given(curves(4, 4), st.sampled_from([0.02, 0.5]))
def test_reduction_stays_within_its_tolerance(curve, tolerance):
    points, weights = curve
    pieces = geometry.to_conics(points, weights, tolerance)
    assert (pieces[0][0][0], pieces[-1][0][2]) == (close(points[0]), close(points[3]))
    assert all(a[2] == close(b[0]) for (a, _), (b, _) in zip(pieces, pieces[1:]))
    truth = LineString(dense(beziers.sampler(points, weights), max(np.ptp(points, 0).max() / 3e3, 0.002)))
    for control, w in pieces[:: 1 + len(pieces) // 6]:
        samples = beziers.sampler(control, [1, w, 1])(np.linspace(0, 1, 7))
        assert max(truth.distance(LineString([p, p])) for p in samples) <= tolerance + truth.length / 2e6


def test_quadratics_cover_the_cubic_and_never_turn():
    pieces = geometry.to_quadratics(LOOP, 0.05)
    t = np.linspace(0, 1, 60)
    chain = LineString(np.vstack([beziers.sampler(piece)(t) for piece in pieces]))
    assert 0.005 < chain.hausdorff_distance(LineString(dense(beziers.sampler(LOOP), 0.3))) <= 0.05
    assert all((np.diff(piece, axis=0).prod(0) > -1e-9).all() for piece in pieces)


def test_reduction_follows_equations_18_and_29():
    assert geometry.to_quadratics([(0, 0), (8, 0), (16, 4), (16, 16)], 9) == [
        [(0, 0), (6, 0), (11, 3.5)],
        [(11, 3.5), (16, 7), (16, 16)],
    ]
    assert geometry.to_quadratics([(0, 0), (2, 2), (4, 2), (6, 0)]) == [[(0, 0), (3, 3), (6, 0)]]


@pytest.mark.parametrize(
    "name, arguments, error, words",
    [
        ("evaluate", ([(0, 0)], 0), ValueError, "points must be at least 2"),
        ("evaluate", ([(0, 0), 5], 0), TypeError, r"points\[1\] must be an \(x, y\) pair"),
        ("evaluate", ([(0, 0), (1, math.inf)], 0), ValueError, r"points\[1\] must be finite"),
        ("evaluate", (LOOP, "1"), TypeError, "t must be a number"),
        ("evaluate", (LOOP[:2], 2, [2, 1]), ValueError, "weights cancel"),
        ("derivative", (LOOP, 0, [1, 1, 1]), ValueError, "weights must be 4 numbers"),
        ("turns", (LOOP, [1, -1, 1, 1]), ValueError, r"weights\[1\] must be 0 or more"),
        ("inflections", (LOOP, [0, 1, 1, 1]), ValueError, r"weights\[0\] must be more than 0"),
        ("split", (LOOP, 1.5), ValueError, "t must be from 0 to 1"),
        ("normalize_weights", ([1],), ValueError, "at least 2"),
        ("self_intersection", (LOOP[:3],), ValueError, "points must be 4"),
        ("to_quadratics", (LOOP, 0), ValueError, "tolerance must be more than 0"),
        ("to_quadratics", (LOOP, 1e-30), ValueError, "more than 2048 pieces"),
    ],
)
def test_bad_input(name, arguments, error, words):
    with pytest.raises(error, match=words):
        getattr(geometry, name)(*arguments)
