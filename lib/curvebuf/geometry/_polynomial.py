"""Polynomials in x and y, from a formula or from a Bézier curve by Bézout's matrix (eq. 25 and 42)."""

from .._check import finite
from ._exact import common_factor, dyadic, homogeneous, pairs, powers
from ._roots import common_divisor, quotient

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._exact import Points, Weights

    Polynomial = dict[tuple[int, int], int]

_MAX_POWER = 64


def polynomial(formula: "Callable[[Any, Any], Any]") -> "Polynomial":
    """Multiply out a formula such as `lambda x, y: (x - 64)**2 + (y - 32)**2 - 900`.

    The formula may add, subtract, multiply, divide by a number and raise to a whole power. The work
    is exact; the result is scaled by a positive number, so that its coefficients are the least ints.
    """
    if not callable(formula):
        raise TypeError("formula must be a function of x and y, such as lambda x, y: x * y - 100")
    result = formula(_Formula({(1, 0): 1}), _Formula({(0, 1): 1}))
    if isinstance(result, bool):
        raise TypeError("formula must give one side minus the other, not compare them")
    terms = _Formula.of(result).terms
    factor = common_factor(terms.values())
    return {key: c // factor for key, c in terms.items() if c}


def added(f: "Polynomial", g: "Polynomial", times: int = 1) -> "Polynomial":
    """f + times * g."""
    result = dict(f)
    for key, c in g.items():
        result[key] = result.get(key, 0) + times * c
    return result


def multiplied(f: "Polynomial", g: "Polynomial") -> "Polynomial":
    result: Polynomial = {}
    for (i, j), a in f.items():
        for (k, m), b in g.items():
            result[i + k, j + m] = result.get((i + k, j + m), 0) + a * b
    return result


def reduced(f: "Polynomial") -> "Polynomial":
    """f with no zero terms and no common factor, and with its highest term positive."""
    keys = [key for key in f if f[key]]
    factor = common_factor(f.values())
    if f[max(keys, key=lambda key: (key[0] + key[1], key[0]))] < 0:
        factor = -factor
    return {key: f[key] // factor for key in keys}


class _Formula:
    """The polynomial `terms` / `over`, with the operators of a number; `over` is positive."""

    def __init__(self, terms: "Polynomial", over: int = 1) -> None:
        self.terms = terms
        self.over = over

    @staticmethod
    def of(value: "Any") -> "_Formula":
        if isinstance(value, _Formula):
            return value
        n, k = dyadic(finite(value, "a term of the formula"))
        return _Formula({(0, 0): n}, 1 << k)

    def __add__(self, other: "Any") -> "_Formula":
        other = _Formula.of(other)
        shared = common_factor((self.over, other.over))
        mine = added({}, self.terms, other.over // shared)
        return _Formula(added(mine, other.terms, self.over // shared), self.over // shared * other.over)

    def __mul__(self, other: "Any") -> "_Formula":
        other = _Formula.of(other)
        return _Formula(multiplied(self.terms, other.terms), self.over * other.over)

    __radd__ = __add__
    __rmul__ = __mul__

    def __pos__(self) -> "_Formula":
        return self

    def __neg__(self) -> "_Formula":
        return self * -1

    def __sub__(self, other: "Any") -> "_Formula":
        return self + -_Formula.of(other)

    def __rsub__(self, other: "Any") -> "_Formula":
        return -self + other

    def __truediv__(self, other: "Any") -> "_Formula":
        if isinstance(other, _Formula):
            return other.__rtruediv__(self)
        n, k = dyadic(finite(other, "a divisor in the formula"))
        if not n:
            raise ValueError("the formula divides by zero")
        return _Formula(added({}, self.terms, (1 if n > 0 else -1) << k), self.over * abs(n))

    def __rtruediv__(self, other: "Any") -> "_Formula":
        raise ValueError("the formula must not divide by x or y: multiply both sides by the divisor")

    def __pow__(self, power: "Any") -> "_Formula":
        if not isinstance(power, int) or not 0 <= power <= _MAX_POWER:
            raise ValueError("a power in the formula must be an int from 0 to %d" % _MAX_POWER)
        result = _Formula({(0, 0): 1})
        for _ in range(power):
            result = result * self
        return result


def implicit_form(points: "Points", weights: "Weights" = None) -> "Polynomial":
    """The polynomial of least degree that is zero along the curve with these 2 to 4 control points.

    It is exact, for floats too: its coefficients are ints with no common factor. A cubic that is
    really a quadratic gives degree 2, a straight one degree 1, and a point a circle of radius 0.
    """
    columns = homogeneous(pairs(points, 2, 4), weights)
    straight = _straight([row for row in zip(*columns) if row[2]])
    if straight:
        return reduced(straight)

    # A factor common to x(t), y(t) and w(t) would make the resultant vanish everywhere.
    xs, ys, ws = [powers(column) for column in columns]
    shared = common_divisor(common_divisor(xs, ys), ws)
    columns = [quotient(p, shared) for p in (xs, ys, ws)]
    degree = max(len(p) for p in columns) - 1
    rows = list(zip(*[p + [0] * (degree + 1 - len(p)) for p in columns]))

    def d(i: int, j: int) -> "Polynomial":
        return _join(rows[i], rows[j])

    if degree == 2:
        return reduced(_minor(d(0, 1), d(0, 2), d(0, 2), d(1, 2)))
    centre = added(d(0, 3), d(1, 2))
    f = multiplied(d(0, 1), _minor(centre, d(1, 3), d(1, 3), d(2, 3)))
    f = added(f, multiplied(d(0, 2), _minor(d(0, 2), d(1, 3), d(0, 3), d(2, 3))), -1)
    return reduced(added(f, multiplied(d(0, 3), _minor(d(0, 2), centre, d(0, 3), d(1, 3)))))


def _join(p: "tuple[int, ...]", q: "tuple[int, ...]") -> "Polynomial":
    """The line through two homogeneous points: the paper's d_ij."""
    return {
        (1, 0): p[1] * q[2] - p[2] * q[1],
        (0, 1): p[2] * q[0] - p[0] * q[2],
        (0, 0): p[0] * q[1] - p[1] * q[0],
    }


def _minor(a: "Polynomial", b: "Polynomial", c: "Polynomial", d: "Polynomial") -> "Polynomial":
    return added(multiplied(a, d), multiplied(b, c), -1)


def _straight(rows: "list[tuple[int, ...]]") -> "Polynomial | None":
    """The equation of the point or the line that holds all the homogeneous points, if there is one."""
    for row in rows:
        line = _join(rows[0], row)
        if any(line.values()):
            off = any(line[1, 0] * x + line[0, 1] * y + line[0, 0] * w for x, y, w in rows)
            return None if off else line
    x, y, w = rows[0]
    return {(2, 0): w * w, (0, 2): w * w, (1, 0): -2 * x * w, (0, 1): -2 * y * w, (0, 0): x * x + y * y}
