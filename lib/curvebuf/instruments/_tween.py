"""`Tween` and `easing`: values that move in time."""

import time
from math import cos

from .._check import choice, finite, items, number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Easing = Callable[[float], float]


def _bounce(t: float) -> float:
    """A ball dropped on 1. Each bounce is a quarter as high as the last, and so half as long."""
    t, half = 2.75 * t, 1.0
    while t > half and half > 0.125:
        t, half = t - 1.5 * half, half / 2
    return 1 + t * t - half * half


def _elastic(t: float) -> float:
    """A spring that swings every 0.3, and loses half its reach every 0.1."""
    return 1 - 2 ** (-10 * t) * cos(20.943951 * t)


_NAMED: "dict[str, Any]" = {
    "linear": float,
    "ease": (0.25, 0.1, 0.25, 1),
    "ease-in": (0.42, 0, 1, 1),
    "ease-out": (0, 0, 0.58, 1),
    "ease-in-out": (0.42, 0, 0.58, 1),
    "back": (0.34, 1.56, 0.64, 1),
    "bounce": _bounce,
    "elastic": _elastic,
}


def _cubic_bezier(x1: float, y1: float, x2: float, y2: float) -> "Easing":
    """Solves x(s) = t by Newton's method, halving a bracket instead wherever a step would leave it."""
    c, b = 3 * number(x1, "x1", 0, 1), 3 * number(x2, "x2", 0, 1) - 6 * x1
    a, y1, y2 = 1 - b - c, 3 * finite(y1, "y1"), 3 * finite(y2, "y2")

    def ease(t: float) -> float:
        low, high, s = 0.0, 1.0, t
        for _ in range(24):
            error, slope = ((a * s + b) * s + c) * s - t, (3 * a * s + 2 * b) * s + c
            if abs(error) <= 1e-5 * slope:
                break
            low, high = (low, s) if error > 0 else (s, high)
            s -= error / slope if slope else 2
            if not low < s < high:
                s = (low + high) / 2
        return ((y1 * (1 - s) + y2 * s) * (1 - s) + s * s) * s

    return ease


def easing(curve: "Any") -> "Easing":
    """A function from time to progress, each from 0 to 1.

    `curve` is a name, the (x1, y1, x2, y2) of CSS's cubic-bezier, or a function of your own.
    """
    if isinstance(curve, str):
        choice(curve, "curve", *sorted(_NAMED))
        curve = _NAMED[curve]
    if not callable(curve):
        curve = _cubic_bezier(*items(curve, "curve", "a name, four numbers or a function", 4))
    return lambda t: 0 if t <= 0 else 1 if t >= 1 else curve(t)


class Tween:
    """A number that takes `ms` to go wherever it is sent."""

    def __init__(self, value: float = 0, ms: float = 300, curve: "Any" = "ease") -> None:
        self._from = self._target = finite(value, "value")
        self._ms, self._ease = number(ms, "ms", 0, 1 << 28), easing(curve)
        self._since: Any = None

    def to(self, target: float) -> None:
        """Set out from where it is now, unless it is already bound there."""
        if finite(target, "target") != self._target:
            self._from, self._target, self._since = self.now(), target, time.ticks_ms()

    def now(self) -> float:
        """The value at this moment. Read it before `render`, since `draw` may run more than once."""
        if self._since is not None:
            passed = time.ticks_diff(time.ticks_ms(), self._since)
            if 0 <= passed < self._ms:
                return self._from + (self._target - self._from) * self._ease(passed / self._ms)
            self._since = None
        return self._target
