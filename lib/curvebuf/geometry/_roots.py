"""Polynomials in one variable, as lists of ints from the lowest power, and their real roots (paper 6.3).

The paper's closed forms for cubics and quartics lose most of a 24-bit float to cancellation, and
with it the number of roots. So Sturm's theorem counts and separates them in exact integers, and
Newton's method pins each down.
"""

from .._check import finite
from ._exact import bits, common_factor, integers, listed, ratio, trimmed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_PRECISION = 56 if float(1 << 40) + 1 != float(1 << 40) else 27


def roots(coefficients: "Sequence[float]") -> "list[float]":
    """The distinct real roots of c[0] + c[1] t + c[2] t**2 + ..., in rising order.

    A constant has none. Each is right to the last bit or two of a float.
    """
    given = listed(coefficients, "coefficients")
    return solve(trimmed(integers(finite(c, "coefficients[%d]" % i) for i, c in enumerate(given))[0]))


def solve(p: "list[int]", inside: bool = False) -> "list[float]":
    """The distinct real roots of an exact polynomial; with `inside`, those with 0 < t < 1."""
    if len(p) < 2:
        return []
    p = quotient(p, common_divisor(p, derived(p)))
    found = []
    if not p[0]:
        p = p[1:]
        found = [] if inside else [0.0]
    if inside and not sum(p):
        p = quotient(p, [-1, 1])
    if len(p) < 2:
        return found

    # In terms of n = t * 2**shift, Cauchy's bounds put every root at 2**_PRECISION < |n| < reach.
    size = max(bits(c) for c in p)
    shift = size - bits(p[0]) + 2 + _PRECISION
    reach = 1 << (shift if inside else size - bits(p[-1]) + 2 + shift)
    chain = [p, derived(p)]
    while len(chain[-1]) > 1:
        chain.append([-c for c in remainder(chain[-2], chain[-1])])
    chain = [[c << shift * (len(q) - 1 - i) for i, c in enumerate(q)] for q in chain]
    least = 1 << _PRECISION
    numerators = _between(chain, least, reach) + ([] if inside else _between(chain, -reach, -least))
    found += [ratio(n, 1 << shift) for n in numerators]
    return sorted(t for t in set(found) if not inside or 0 < t < 1)


def crossings(p: "list[int]") -> "list[float]":
    """The t with 0 < t < 1 at which an exact polynomial changes sign: its roots of odd multiplicity."""
    return solve(_odd_part(p), True)


def _odd_part(p: "list[int]") -> "list[int]":
    if len(p) < 3:
        return p
    repeated = common_divisor(p, derived(p))
    return quotient(quotient(p, repeated), _odd_part(repeated))


def _variations(chain: "list[list[int]]", n: int) -> int:
    signs = [value > 0 for value in (value_at(q, n) for q in chain) if value]
    return sum(signs[i] != signs[i - 1] for i in range(1, len(signs)))


def _middle(low: int, high: int) -> int:
    """Half way between two ints of one sign: in their exponents, if they are far apart."""
    a, b = bits(low), bits(high)
    if abs(a - b) < 3:
        return (low + high) >> 1
    return (1 if low > 0 else -1) << (a + b) // 2


def _between(chain: "list[list[int]]", low: int, high: int) -> "list[int]":
    """The roots n with low < n <= high of a Sturm chain's first polynomial."""
    found = []
    pending = [(low, _variations(chain, low), high, _variations(chain, high))]
    while pending:
        low, before, high, after = pending.pop()
        if before == after:
            continue
        if before - after == 1 or high - low == 1:
            found.append(_refine(chain[0], chain[1], low, high))
        else:
            middle = _middle(low, high)
            count = _variations(chain, middle)
            pending += [(low, before, middle, count), (middle, count, high, after)]
    return found


def _refine(p: "list[int]", slope: "list[int]", low: int, high: int) -> int:
    """The one root with low < n <= high: Newton's steps while they keep shrinking, else bisection."""
    rising = value_at(p, high)
    if not rising:
        return high
    n = _middle(low, high)
    stride = high - low
    while high - low > 1 + (abs(n) >> _PRECISION):
        value = value_at(p, n)
        if not value:
            break
        below = (value > 0) != (rising > 0)
        low, high = (n, high) if below else (low, n)
        # Going a hair too far puts the next value on the root's other side, which closes the bracket.
        step = abs(value // (value_at(slope, n) or 1)) + (abs(n) >> _PRECISION + 1) + 1
        if 3 * step < stride and step < high - low:
            n += step if below else -step
            stride = step
        else:
            n = _middle(low, high)
            stride = high - low
    return n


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
