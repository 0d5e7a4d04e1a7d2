"""A stroke's style and transform, in the integers that the stroker takes."""

from array import array
from math import sqrt

from .. import _check
from .._viper import const, micropython, ptr32
from . import stage
from .stroke import stroke

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_NEAR_LEFT = const(45)
_NEAR_TOP = const(46)
_NEAR_RIGHT = const(47)
_NEAR_BOTTOM = const(48)
_STATE = const(49)
_EMPTY = const(0)
_FOLDED = const(57)
_ONE_SIDED = const(58)
_NIB = const(59)
_SKEWED = const(67)
_REACH = const(68)
_CAP = const(69)
_SQUARE = const(2)
_PEN_END = const(79)
_LEADING = const(81)
_GUIDED = const(121)

_CONVEX = const(8)  # as in engine.py
_FINE = const(128)
_KEPT_PENS = const(6)

# For half widths up to so many pixels: the Q8 cosine and sine of a round join's step, and the bend of 1.1 steps.
_FANS = (
    (5, 128, 222, 0x13000000),  # 60 degrees
    (18, 181, 181, 0xB400000),
    (90, 222, 128, 0x5300000),
    (1500, 247, 66, 0x1520000),
    (32768, 254, 33, 0x550000),  # 7.5 degrees
)


@micropython.viper
def _load(s: ptr32, ints: ptr32, mode: int, dashed: int) -> int:
    """Copy a pen to its slots.

    A crisp stroke of a pixel or less gets a much finer pen. Drop-out control then gives it the pixels
    nearest to the path, as a hairline has, and a square cap gives it its end points.
    """
    at = _NIB
    while at < _PEN_END:
        s[at] = ints[at - _NIB]
        at += 1
    s[_NEAR_LEFT] -= s[_REACH]
    s[_NEAR_TOP] -= s[_REACH]
    s[_NEAR_RIGHT] += s[_REACH]
    s[_NEAR_BOTTOM] += s[_REACH]
    if (mode | s[_SKEWED]) == 0 and s[_NIB] <= 2060:
        s[_NIB] = _FINE
        s[_NIB + 3] = _FINE
        if (dashed | s[_CAP]) == 0:
            s[_CAP] = _SQUARE
    s[_ONE_SIDED] = 1 if mode & _CONVEX else 0
    s[_GUIDED] = 0
    s[_LEADING] = 0
    s[_STATE] = _EMPTY
    s[_FOLDED] = 0
    return 0


class Pen:
    """`reach` is how far in Q12 the stroke can lie from its path, or 0 if it draws nothing.

    The pen is a circle in the path's own space, so an ellipse on the screen. Its half width is at most
    2**27 in Q12, and the miter limit is lowered to keep `reach` within 2**29.
    """

    def __init__(self, style: "Any", linear: "Any") -> None:
        _check.style(*style)
        width, aa, cap, join, limit, dash, dash_offset, alpha = self.style = style
        a, b, c, d = self.linear = linear
        self.mode = 1 if aa else 0
        self.alpha = round(alpha)
        self.dashes = None
        area = a * d - b * c
        if area < 0:  # a mirrored pen is the same pen
            c, d, area = -c, -d, -area
        self.scale = scale = unit = (
            1 if linear is UPRIGHT else (_hypot(a + d, b - c) + _hypot(a - d, b + c)) / 2
        )
        half = width * 2048
        self.radius = radius = round(half * scale)
        if radius > 0x8000000:
            raise ValueError(
                "width must be at most 65536 pixels after the transform, not %r" % (width * scale)
            )
        self.reach = 0
        if not radius or not area:
            return
        if a == d and b == -c:
            shape = [radius, 0, 0, radius, 0, 0, 0, 0, 0]
            along = [int(a / scale * 16384), int(b / scale * 16384)]
        else:
            shape = [round(v * half) for v in (a, b, c, d)]
            shape += [round(v / scale * 16384) for v in (d, -b, -c, a)] + [1]
            along = [1, 0]
            unit = area / scale
        limit = min(limit, 0x20000000 / radius, 1000) if join == "miter" else 1
        self.reach = int(radius * max(limit, 1.5)) + 4096
        for fan in _FANS:
            if radius >> 12 <= fan[0]:
                break
        slight = min(0x400000 // radius, 2048)  # Q14 radians that move a side by 1/16 pixel
        self.ints = array(
            "i",
            shape
            + [
                self.reach,
                ("butt", "round", "square").index(cap),
                ("miter", "round", "bevel").index(join),
                (0x1000000 - int(0x1000000 / (limit * limit))) << 6,
                slight * slight,
                0x1E000000 // max(radius, 2048) << 8,  # bend * radius / 8 is 0.015 pixel
                fan[1],
                fan[2],
                fan[3],
            ]
            + along,
        )
        if dash:
            self.dashes = stage("dash").pattern(self, dash, dash_offset, unit)

    def load(self, s: "Any", mode: int) -> "Any":
        """Get the stroker ready, and return the function that takes segments."""
        _load(s, self.ints, mode, 1 if self.dashes else 0)
        return self.dashes or stroke


def _hypot(x: float, y: float) -> float:
    return sqrt(x * x + y * y)


UPRIGHT = (1, 0, 0, 1)
_recent: "list[Pen]" = []


def get(style: "Any", linear: "Any" = UPRIGHT) -> Pen:
    """The pen for a style under the first four entries of a transform. The latest few are remembered."""
    for pen in _recent:
        if pen.style == style and pen.linear == linear:
            return pen
    pen = Pen(style, linear)
    if not isinstance(style[5], list):  # a list of dashes could change
        _recent.insert(0, pen)
        del _recent[_KEPT_PENS:]
    return pen
