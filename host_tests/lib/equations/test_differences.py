"""The table of differences, against differences of the polynomial's own values."""

import random
from array import array
from fractions import Fraction
from math import comb

import pytest

from curvebuf_tools import checked as checking


def exact(terms, x, y, cell, degree):
    def f(i, j):
        return sum(c * (x + i * cell) ** m * (y + j * cell) ** n for (m, n), c in terms.items())

    values = {(i, j): f(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)}
    return [
        sum(
            (-1) ** (order - m - n) * comb(order - j, m) * comb(j, n) * values[m, n]
            for m in range(order - j + 1)
            for n in range(j + 1)
        )
        for order in range(degree + 1)
        for j in range(order + 1)
    ]


def entries(table):
    for at in range(0, table.end, table.stride):
        value = sum(table.digits[at + k] << 14 * k for k in range(table.size))
        yield value - (value >> 14 * table.size - 1 << 14 * table.size)


@pytest.mark.parametrize("level", [-8, -3, 0, 1, 13, 26])
@pytest.mark.parametrize("degree, bits, reach", [(3, 1, 2), (3, 100, 65535), (7, 200, 32767)])
def test_the_table_is_exact_when_seated_and_after_moves(degree, bits, reach, level):
    kernels = checking.load("_kernels.equations.differences")
    rng = random.Random(f"{degree} {bits} {level}")
    most = 2**bits - 1
    terms = {(i, j): rng.choice([most, -most]) for i in range(degree + 1) for j in range(degree + 1 - i)}
    table = kernels.new_table(degree, bits, max(level, 0))
    for (i, j), value in terms.items():
        kernels.set_term(table, i, j, value)
    cell = Fraction(2) ** -level
    parts = [rng.randrange(1 << max(level, 0)) << 26 - max(level, 0) for _ in range(2)]
    kernels.seat(table, array("i", [reach, -reach, *parts]), level)
    point = [reach + Fraction(parts[0], 1 << 26), -reach + Fraction(parts[1], 1 << 26)]
    for axis, sign in (0, 1), (1, -1), (0, -1), (1, 1):
        kernels.move(table, axis, sign)
        point[axis] += sign * cell
        got, expected = list(entries(table)), exact(terms, *point, cell, degree)
        scale = got[-1] / Fraction(expected[-1])
        assert scale > 0 and got == [scale * value for value in expected]
