"""Exact arithmetic on ints of any size, and the ways between them and floats.

Every float is an int over a power of two, so nothing is lost on the way in. A polynomial in one
variable is a list of ints, lowest power first, whose last is not zero.
"""

from math import frexp, ldexp, sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence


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


def primitive(p: "list[int]") -> "list[int]":
    """p over the positive common factor of its coefficients."""
    factor = common_factor(p)
    return [c // factor for c in p]


def value_at(p: "Sequence[int]", n: int) -> int:
    total = 0
    for c in reversed(p):
        total = total * n + c
    return total


def derived(p: "Sequence[int]") -> "list[int]":
    return [i * p[i] for i in range(1, len(p))]


def determinant(
    a: "Sequence[int]", b: "Sequence[int]", c: "Sequence[int]", d: "Sequence[int]"
) -> "list[int]":
    """The polynomial a * d - b * c."""
    result = [0] * max(len(a) + len(d), len(b) + len(c))
    for sign, p, q in (1, a, d), (-1, b, c):
        for i, u in enumerate(p):
            for j, v in enumerate(q):
                result[i + j] += sign * u * v
    return trimmed(result)


def remainder(p: "Sequence[int]", q: "Sequence[int]") -> "list[int]":
    """A positive multiple of the remainder of p / q."""
    rest = list(p)
    lead = abs(q[-1])
    while len(rest) >= len(q):
        top = rest[-1] if q[-1] > 0 else -rest[-1]
        rest = [c * lead for c in rest]
        for i, c in enumerate(q):
            rest[len(rest) - len(q) + i] -= top * c
        trimmed(rest)
    return primitive(rest)


def common_divisor(p: "Sequence[int]", q: "Sequence[int]") -> "list[int]":
    """The greatest polynomial that divides both, with no common factor in its coefficients."""
    while q:
        p, q = q, remainder(p, q)
    return primitive(list(p))


def quotient(p: "Sequence[int]", q: "Sequence[int]") -> "list[int]":
    """p / q, where q is primitive and divides p."""
    rest = list(p)
    result = [0] * (len(p) - len(q) + 1)
    for k in range(len(result) - 1, -1, -1):
        result[k] = rest[k + len(q) - 1] // q[-1]
        for i, c in enumerate(q):
            rest[k + i] -= result[k] * c
    return result
