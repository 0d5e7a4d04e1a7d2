"""Arguments, checked and made exact, and the way back to floats.

Every float is an int over a power of two, so nothing is lost on the way in.
"""

from math import frexp, ldexp, sqrt

from .._check import finite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    Point = tuple[float, float]
    Points = Sequence[Sequence[float]]
    Weights = Sequence[float] | None


def positive(value: "Any", name: str, or_zero: bool = False) -> float:
    value = finite(value, name)
    if value < 0 or not (value or or_zero):
        raise ValueError("%s must be %s, not %r" % (name, "0 or more" if or_zero else "more than 0", value))
    return value


def listed(values: "Any", name: str) -> "list[Any]":
    try:
        return list(values)
    except TypeError:
        raise TypeError("%s must be a sequence, not %s" % (name, type(values).__name__))


def pair(point: "Any", name: str) -> "Point":
    try:
        x, y = point
    except (TypeError, ValueError):
        raise TypeError("%s must be an (x, y) pair, not %r" % (name, point))
    return finite(x, name), finite(y, name)


def pairs(points: "Any", least: int = 2, most: int = 0, name: str = "points") -> "list[Point]":
    """A checked list of `least` to `most` points; 0 sets no upper limit."""
    points = listed(points, name)
    if len(points) < least or 0 < most < len(points):
        wanted = "at least %d" % least if not most else "%d to %d" % (least, most) if most > least else least
        raise ValueError("%s must be %s (x, y) pairs, not %d" % (name, wanted, len(points)))
    return [pair(point, "%s[%d]" % (name, i)) for i, point in enumerate(points)]


def weighting(weights: "Any", count: int) -> "list[float]":
    """A checked weight for each of `count` points. An inner weight may be zero."""
    if weights is None:
        return [1] * count
    weights = listed(weights, "weights")
    if len(weights) != count:
        raise ValueError("weights must be %d numbers, one for each point, not %d" % (count, len(weights)))
    return [positive(w, "weights[%d]" % i, 0 < i < count - 1) for i, w in enumerate(weights)]


def homogeneous(points: "Sequence[Point]", weights: "Weights") -> "list[list[int]]":
    """The ints [w x], [w y] and [w] of checked control points, all scaled alike."""
    ws = integers(weighting(weights, len(points)))[0]
    flat, unit = integers(v for point in points for v in point)
    return [[w * v for w, v in zip(ws, column)] for column in (flat[0::2], flat[1::2], [unit] * len(ws))]


def powers(column: "Sequence[int]") -> "list[int]":
    """Bernstein coefficients as a polynomial: that of t**k is C(n, k) times their k-th difference."""
    result = []
    choose = 1
    while column:
        result.append(choose * column[0])
        choose = choose * (len(column) - 1) // len(result)
        column = [column[i] - column[i - 1] for i in range(1, len(column))]
    return trimmed(result)


def bits(n: int) -> int:
    """int.bit_length, which MicroPython lacks."""
    return len(bin(abs(n))) - 2 if n else 0


def dyadic(value: float) -> "tuple[int, int]":
    """(n, k) with value = n / 2**k, for the least k >= 0."""
    if isinstance(value, int):
        return value, 0
    if value == int(value):
        return int(value), 0
    mantissa, exponent = frexp(value)
    n = int(ldexp(mantissa, 53))
    zeros = bits(abs(n) ^ (abs(n) - 1)) - 1
    return n >> zeros, 53 - exponent - zeros


def integers(values: "Iterable[float]") -> "tuple[list[int], int]":
    """The values as ints over one denominator, and that denominator."""
    pairs = [dyadic(value) for value in values]
    shift = max([0] + [k for _, k in pairs])
    return [n << (shift - k) for n, k in pairs], 1 << shift


def ratio(a: int, b: int) -> float:
    """a / b, even where a and b are too large to be floats themselves."""
    shift = 62 + bits(b) - bits(a)
    quotient = (a << shift) // b if shift > 0 else a // (b << -shift)
    try:
        return ldexp(float(quotient), -shift)
    except OverflowError:
        return float("inf") * quotient


def root_of_ratio(a: int, b: int) -> float:
    """The square root of a / b, even where a / b is too large or small to be a float."""
    half = (bits(a) - bits(b)) // 2
    return ldexp(sqrt(ratio(a, b << 2 * half) if half > 0 else ratio(a << -2 * half, b)), half)


def common_factor(values: "Iterable[int]") -> int:
    """The greatest common divisor, or 1 if all are zero."""
    a = 0
    for b in values:
        while b:
            a, b = b, a % b
        if a == 1 or a == -1:
            break
    return abs(a) or 1


def trimmed(p: "list[int]") -> "list[int]":
    while p and not p[-1]:
        p.pop()
    return p
