from fractions import Fraction

import pytest
from hypothesis import given

from curvebuf.geometry import implicit_form, polynomial
from support.beziers import curves, exact


def value(f, x, y):
    return sum(c * x**i * y**j for (i, j), c in f.items())


@given(curves(2, 4))
def test_the_form_is_exactly_zero_on_the_curve(curve):
    points, weights = curve
    f = implicit_form(points, weights)
    assert f and all(type(c) is int and c for c in f.values())
    assert max(i + j for i, j in f) <= max(2, len(points) - 1)
    # Of degree 9 in t at most, so zero everywhere.
    assert all(value(f, *exact(points, Fraction(n, 10), weights)) == 0 for n in range(11))


@pytest.mark.parametrize(
    "points, weights, expected",
    [
        ([(0, 0), (1, 0), (2, 0), (3, 27)], None, {(3, 0): 1, (0, 1): -1}),
        ([(0, 0), (2, 2), (4, 2), (6, 0)], None, {(2, 0): 1, (1, 0): -6, (0, 1): 6}),
        ([(1, 0), (1, 1), (0, 1)], [1, 1, 2], {(2, 0): 1, (0, 2): 1, (0, 0): -1}),
        ([(1, 0), (1, 2), (-1, 2), (-1, 0)], [3, 1, 1, 3], {(2, 0): 1, (0, 2): 1, (0, 0): -1}),
        ([(0, 1), (9, 10), (-4, -3), (2, 3)], None, {(1, 0): 1, (0, 1): -1, (0, 0): 1}),
        ([(0, 0), (5, 9), (0.5, 0)], [1, 0, 1], {(0, 1): 1}),
        ([(0, 2)] * 3, None, {(2, 0): 1, (0, 2): 1, (0, 1): -4, (0, 0): 4}),
    ],
)
def test_the_form_has_the_least_degree(points, weights, expected):
    assert implicit_form(points, weights) == expected


def test_a_formula_is_multiplied_out_exactly():
    def formula(x, y, number=float):
        return -((1 - x / -3) ** 5) * (number(0.1) + y) + 7 * (+x - number(1e-9)) / number(2.5) - y**0

    f = polynomial(formula)
    places = [(Fraction(n, 7), Fraction(n * n - 9)) for n in range(6)]
    (scale,) = {value(f, x, y) / formula(x, y, Fraction) for x, y in places}
    assert scale > 0
    assert polynomial(lambda x, y: (x + y) * (x - y) / 4 + 0.25 * y * y - 1) == {(2, 0): 1, (0, 0): -4}


@pytest.mark.parametrize(
    "formula, error, words",
    [
        (lambda x, y: y - 1 / x, ValueError, "must not divide by x or y"),
        (lambda x, y: y / x, ValueError, "must not divide by x or y"),
        (lambda x, y: y / 0, ValueError, "divides by zero"),
        (lambda x, y: x**0.5, ValueError, "a power"),
        (lambda x, y: x**10**9, ValueError, "a power"),
        (lambda x, y: x == y, TypeError, "one side minus the other"),
        (lambda x, y: None, TypeError, "must be a number"),
        ("x + y", TypeError, "function of x and y"),
    ],
)
def test_bad_formulas(formula, error, words):
    with pytest.raises(error, match=words):
        polynomial(formula)
