import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from curvebuf.geometry import roots

rationals = st.fractions(-1000, 1000, max_denominator=1000) | st.fractions(-2, 2, max_denominator=2)


def times(p, q):
    return list(np.convolve(np.array(p, object), np.array(q, object)))


@given(st.lists(rationals, max_size=5), st.lists(st.integers(1, 10**6), max_size=1), st.integers(1, 9))
def test_known_roots_however_repeated(known, complex_pairs, scale):
    p = [-scale]
    for root in known:
        p = times(p, [-root.numerator, root.denominator])
    for square in complex_pairs:
        p = times(p, [1, 0, square])
    assert roots(p) == pytest.approx(sorted(map(float, set(known))), rel=1e-15, abs=0)


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 7])
def test_random_floats_against_numpy(degree):
    for p in np.random.default_rng(degree).normal(size=(50, degree + 1)):
        expected = sorted(root.real for root in np.roots(p[::-1]) if not root.imag)
        assert roots(p.tolist()) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "p, expected",
    [
        ([], []),
        ([0, 0.0], []),
        ([5], []),
        ([0, 0, 0, 0, 3], [0]),
        ([6, -3, 0, 0], [2]),
        ([1, 0, 0, 0, 1], []),
        ([-2, 0, 0, 1], [2 ** (1 / 3)]),
        ([1, -1e20, 1], [1e-20, 1e20]),
        ([-1, 1, 1e-200], [-1e200, 1]),
        ([-(10**400), 0, 10**400], [-1, 1]),
        ([1 - 2.0**-52, -2, 1], [1 - 2.0**-26, 1 + 2.0**-26]),
        ([1 + 2.0**-52, -2, 1], []),
        ([-(10**400), 1], [math.inf]),
    ],
)
def test_degenerate_and_badly_scaled(p, expected):
    assert roots(p) == pytest.approx(expected, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    "p, error, words",
    [
        ([1, math.nan], ValueError, r"coefficients\[1\]"),
        ([Fraction(1)], TypeError, "number"),
        (3, TypeError, "sequence"),
    ],
)
def test_bad_input(p, error, words):
    with pytest.raises(error, match=words):
        roots(p)
