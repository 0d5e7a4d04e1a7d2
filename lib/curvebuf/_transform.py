"""`Transform`: builds the six numbers that every `transform=` argument takes."""

from math import cos, radians, sin

from ._check import finite, six

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    Six = tuple[float, float, float, float, float, float]


def product(first: "Six", then: "Six") -> "Six":
    """One transform followed by another."""
    a, b, c, d, e, f = first
    p, q, r, s, t, u = then
    return p * a + r * b, q * a + s * b, p * c + r * d, q * c + s * d, p * e + r * f + t, q * e + s * f + u


def _of(entries: "Six") -> "Transform":
    """A transform of numbers that need no more checking."""
    transform = object.__new__(Transform)
    transform._six = entries
    return transform


class Transform:
    """Takes (x, y) to (a x + c y + e, b x + d y + f), as SVG's matrix does, and unpacks as those six numbers.

    Each method returns a new transform that takes one more step after this one's.
    """

    def __init__(
        self, a: float = 1, b: float = 0, c: float = 0, d: float = 1, e: float = 0, f: float = 0
    ) -> None:
        self._six = (
            finite(a, "a"),
            finite(b, "b"),
            finite(c, "c"),
            finite(d, "d"),
            finite(e, "e"),
            finite(f, "f"),
        )

    def then(self, transform: "Any") -> "Transform":
        """This, followed by any other transform."""
        return _of(product(self._six, six(transform)))

    def _about(self, a: float, b: float, c: float, d: float, x: float, y: float) -> "Transform":
        x, y = finite(x, "x"), finite(y, "y")
        return _of(product(self._six, (a, b, c, d, x - a * x - c * y, y - b * x - d * y)))

    def translated(self, dx: float, dy: float) -> "Transform":
        """Then move."""
        a, b, c, d, e, f = self._six
        return _of((a, b, c, d, e + finite(dx, "dx"), f + finite(dy, "dy")))

    def rotated(self, angle: float, x: float = 0, y: float = 0) -> "Transform":
        """Then turn clockwise by `angle` degrees about (x, y). Quarter turns are exact."""
        quarters, rest = divmod(finite(angle, "angle") % 360, 90)
        across, down = (cos(radians(rest)), sin(radians(rest))) if rest else (1, 0)
        for _ in range(int(quarters)):
            across, down = -down, across
        return self._about(across, down, -down, across, x, y)

    def scaled(self, sx: float, sy: "float | None" = None, x: float = 0, y: float = 0) -> "Transform":
        """Then scale about (x, y); by `sx` both ways unless `sy` is given."""
        return self._about(finite(sx, "sx"), 0, 0, sx if sy is None else finite(sy, "sy"), x, y)

    def apply(self, x: float, y: float) -> "tuple[float, float]":
        """Where a point goes."""
        a, b, c, d, e, f = self._six
        return a * x + c * y + e, b * x + d * y + f

    def __iter__(self) -> "Iterator[float]":
        return iter(self._six)

    def __len__(self) -> int:
        return 6

    def __getitem__(self, index: int) -> float:
        return self._six[index]

    def __repr__(self) -> str:
        return "Transform%r" % (self._six,)
