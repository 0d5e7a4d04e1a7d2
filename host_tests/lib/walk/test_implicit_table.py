"""The table of several words against differences of f worked out with fractions."""

import math
import random
from fractions import Fraction

import pytest

from curvebuf._walk.implicit_algebra import differences
from curvebuf_tools import checked


def difference(rows, x, y, cell, i, j):
    """The formula of the paper's 8.1, step 3."""

    def f(u, v):
        return sum(c * u**p * v**q for q, row in enumerate(rows) for p, c in enumerate(row))

    return sum(
        (-1) ** (i - a + j - b) * math.comb(i, a) * math.comb(j, b) * f(x + a * cell, y + b * cell)
        for a in range(i + 1)
        for b in range(j + 1)
    )


def entries(t):
    words, stride, end, first = t[0], t[1], t[2], t[6]
    return {
        (t[at + 2], t[at + 3]): sum(t[at + 4 + k] << 28 * (words - 1 - k) for k in range(words))
        for at in range(first, end, stride)
    }


@pytest.mark.parametrize("degree", [1, 2, 3, 5, 8])
def test_the_table_stays_exact_through_moves_and_changes_of_cell(degree):
    table = checked.load("_walk.implicit_table")
    rng = random.Random(degree)
    rows = [[rng.randint(-(2**70), 2**70) for _ in range(degree + 1 - j)] for j in range(degree + 1)]
    place, level = [Fraction(32000), Fraction(-31000)], 0
    t = table.allocate(rows)
    table.load(t, differences(rows, 32000, -31000, 0))
    for goal in 26, -8, 3:
        while level != goal:
            axis, sign = rng.randrange(2), rng.choice([-1, 1])
            table.move(t, axis, sign)
            place[axis] += sign * Fraction(2) ** -level
            (table.halve if goal > level else table.double)(t)
            level += 1 if goal > level else -1
            table.weigh(t)
        held = entries(t)
        scale = held[0, 0] / difference(rows, *place, 0, 0, 0)
        assert scale > 0
        for i, j in rng.sample(sorted(held), min(10, len(held))):
            assert held[i, j] == scale * difference(rows, *place, Fraction(2) ** -level, i, j)
