"""Pens under a transform, which may make them ellipses."""

from math import sqrt

from .._viper import const, micropython, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_DX = const(22)
_DY = const(23)
_UNSKEW = const(74)


@micropython.viper
def unskew(s: ptr32, scale: int) -> int:
    """Take (_DX, _DY) from the screen to the space in which the pen is a circle.

    With a `scale`, the result is in units of 2**(scale - 1). With 0, only its direction is kept.
    """
    dx = s[_DX]
    dy = s[_DY]
    shift = 0
    while (dx ^ dx >> 31 | dy ^ dy >> 31) >> shift >> 15:
        shift += 1
    dx >>= shift
    dy >>= shift
    shift = scale + 13 - shift if scale else 0
    s[_DX] = (s[_UNSKEW] * dx + s[_UNSKEW + 2] * dy) >> shift
    s[_DY] = (s[_UNSKEW + 1] * dx + s[_UNSKEW + 3] * dy) >> shift
    return 0


def transformed(width: float, linear: "Any") -> "tuple[int, Any, int, float, float]":
    """A pen's greatest Q12 radius, the values of _NIB, _UNSKEW and _ALONG, and that of _SKEWED.

    After them come the transform's greatest stretch, and how long one of the path's units measures
    in the pen's own space.
    """
    a, b, c, d = linear
    area = a * d - b * c
    if area < 0:  # a mirrored pen is the same pen
        c, d, area = -c, -d, -area
    if not area:
        return 0, (), 0, 0, 0
    round_still = a == d and b == -c
    scale = (
        sqrt(area)
        if round_still
        else (sqrt((a + d) ** 2 + (b - c) ** 2) + sqrt((a - d) ** 2 + (b + c) ** 2)) / 2
    )
    if width * scale > 65536:
        raise ValueError("width must be at most 65536 pixels after the transform, not %r" % (width * scale))
    radius = round(width * scale * 2048)
    one = 16384 / scale
    if round_still:
        return radius, (radius, 0, 0, radius, 0, 0, 0, 0, int(a * one), int(b * one)), 0, scale, scale
    nib = [round(entry * width * 2048) for entry in (a, b, c, d)]
    return (
        radius,
        tuple(nib + [round(entry * one) for entry in (d, -b, -c, a)] + [1, 0]),
        1,
        scale,
        area / scale,
    )
