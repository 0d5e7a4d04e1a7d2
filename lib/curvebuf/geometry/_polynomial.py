"""Polynomials in x and y, as dicts {(i, j): the coefficient of x**i * y**j}."""

from .._check import finite
from ._exact import common_factor, dyadic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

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
