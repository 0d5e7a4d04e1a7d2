"""Bézier curves in exact fractions, straight from Bernstein's formula, and strategies that make them."""

from fractions import Fraction
from math import comb

import numpy as np
from hypothesis import strategies as st

# Small ranges make coincident and collinear points common; eighths are exact in any float.
coordinates = st.one_of(
    st.integers(-3, 3), st.integers(-32767, 32767), st.integers(-2000, 2000).map(lambda n: n / 8)
)
points = st.tuples(coordinates, coordinates)
_weights = st.sampled_from([1 / 256, 0.25, 0.75, 1, 1.5, 5, 256])


@st.composite
def curves(draw, least=3, most=4):
    """(points, weights), where the weights are None for half of them."""
    control = draw(st.lists(points, min_size=least, max_size=most))
    if draw(st.booleans()):
        return control, None
    inner = [draw(st.just(0) | _weights | _weights) for _ in control[2:]]
    return control, [draw(_weights), *inner, draw(_weights)]


def exact(control, t, weights=None):
    n, t = len(control) - 1, Fraction(t)
    basis = [
        comb(n, i) * t**i * (1 - t) ** (n - i) * Fraction(w) for i, w in enumerate(weights or [1] * (n + 1))
    ]
    return tuple(sum(b * Fraction(p[axis]) for b, p in zip(basis, control)) / sum(basis) for axis in (0, 1))


def at(control, t, weights=None):
    return tuple(map(float, exact(control, t, weights)))


def velocity(control, t, weights=None):
    """By a central difference so narrow that its error is far below a float's."""
    h = Fraction(1, 2**100)
    after, before = exact(control, Fraction(t) + h, weights), exact(control, Fraction(t) - h, weights)
    return tuple((a - b) / (2 * h) for a, b in zip(after, before))


def bend(control, t, weights=None):
    """A number with the sign of the curvature."""
    h = Fraction(1, 2**100)
    (ax, ay), (bx, by), (cx, cy) = (exact(control, Fraction(t) + k * h, weights) for k in (-1, 0, 1))
    return (bx - ax) * (cy - by) - (by - ay) * (cx - bx)


def sampler(control, weights=None):
    """The curve as a function of an array of t, in doubles."""
    n = len(control) - 1

    def curve(t):
        t = np.asarray(t, float)
        basis = np.stack([comb(n, i) * t**i * (1 - t) ** (n - i) for i in range(n + 1)], 1) * (weights or 1)
        return basis @ np.array(control, float) / basis.sum(1, keepdims=True)

    return curve
