"""Turns a path's segments into the outline of its stroke.

A stroke is the union of its segments' bodies, its joins and its caps. Each of those winds the same way,
and where two touch their shared edges cancel, so one outline with the nonzero rule draws them all.
"""

from array import array

from .. import _load
from .._viper import const, micropython, ptr32
from . import later, stage
from .chains import line_to
from .curves import follow, start
from .offsets import aim, face, fan, offset, settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_LINE = const(1)
_CLOSE = const(4)
_ONWARD = const(7)
_SMOOTH = const(1)
_FILL = const(2)
_CONVEX = const(8)
_SIDE = const(4)
_X = const(9)
_Y = const(10)
_UX = const(11)
_UY = const(12)
_OX = const(13)
_OY = const(14)
_NEXT_UX = const(15)
_NEXT_UY = const(16)
_DX = const(22)
_DY = const(23)
_STATE = const(24)
_EMPTY = const(0)
_DOWN = const(2)
_VERB = const(25)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_FOLDED = const(47)
_ONE_SIDED = const(48)
_START = const(49)
_RUN = const(53)
_NEXT_RUN = const(54)
_GUIDED = const(55)
_NEAR = const(56)
_SKEWED = const(60)
_CAP = const(61)
_ROUND = const(1)
_SQUARE = const(2)
_REACH = const(69)
_PEN_END = const(80)
_OUTSIDE = const(80)
_LEADING = const(87)
_CURVES = const(190)

_KEPT_PENS = const(6)
_CAPS = ("butt", "round", "square")
_JOINS = ("miter", "round", "bevel")

# For half widths up to so many pixels: the Q8 cosine and sine of a round join's step, and its bend and a bit.
_FANS = (
    (24, 0, 256, 0x22000000),  # 90 degrees
    (300, 181, 181, 0xA400000),
    (1500, 247, 66, 0x1300000),
    (32768, 255, 17, 0x150000),  # 3.8 degrees
)

_unskew = later(globals(), "skew", "_unskew")
_corner = later(globals(), "joins", "_corner")
_wind_up = later(globals(), "joins", "_wind_up")
_tangents = later(globals(), "joins", "_tangents")
_sharpen = later(globals(), "crisp", "_sharpen")
_square = later(globals(), "joins", "_square")


@micropython.viper
def cap(s: ptr32, kind: int) -> int:
    """End the stroke at the present point, by taking side 1 round to meet the other."""
    settle(s)
    s[_SIDE] = 1
    x = s[_TO]
    y = s[_TO + 1]
    if (s[_Y] - s[_NEAR + 1] | s[_NEAR + 3] - s[_Y]) >> 31:
        pass  # its shape cannot show in these rows
    elif kind == _ROUND:
        s[_DX] = s[_NEXT_UX] = 0 - s[_UX]
        s[_DY] = s[_NEXT_UY] = 0 - s[_UY]
        fan(s)
    elif kind:
        _square(s)
    s[_TO] = x
    s[_TO + 1] = y
    line_to(s)
    return 0


@micropython.viper
def cap_start(s: ptr32) -> int:
    """Cap the start of the subpath, which waits until it is known not to close."""
    s[_X] = s[_START]
    s[_Y] = s[_START + 1]
    s[_DX] = s[_START + 2]
    s[_DY] = s[_START + 3]
    aim(s)
    face(s, -1)
    cap(s, s[_CAP])
    return 0


@micropython.viper
def stroke(s: ptr32) -> int:
    """Add the segment in hand to the stroke, or end the subpath."""
    verb = s[_VERB]
    state = s[_STATE]
    x = s[_TO]
    y = s[_TO + 1]
    if verb & 3:
        run = 0
        if verb == _LINE:
            s[_DX] = dx = x - s[_X]
            s[_DY] = dy = y - s[_Y]
            ends = run = (dx ^ dx >> 31) + (dy ^ dy >> 31) + 1
        else:
            start(s)
            s[_DX] = s[_P1] - s[_X]
            s[_DY] = s[_P1 + 1] - s[_Y]
            s[_CURVES + 8] = dx = x - s[_P2]
            s[_CURVES + 9] = dy = y - s[_P2 + 1]
            ends = dx | dy
        if (s[_GUIDED] or not (s[_DX] | s[_DY]) or not ends) and not int(_tangents(s)):
            return 0
        s[_NEXT_RUN] = run
        if state < _DOWN:
            if s[_SKEWED]:
                _unskew(s, 0)
            aim(s)
            face(s, 1)
            s[_STATE] = _DOWN
            s[_OUTSIDE] = 0
            s[_START] = s[_X]
            s[_START + 1] = s[_Y]
            s[_START + 2] = s[_DX]
            s[_START + 3] = s[_DY]
        elif verb != _ONWARD:
            _corner(s)
        s[_RUN] = run
        if not run:
            follow(s, offset)
            if s[_FOLDED]:
                settle(s)
    elif state:
        if state != _DOWN or verb == _CLOSE:
            _wind_up(s, verb)
        if s[_STATE]:
            cap(s, s[_CAP])
            cap_start(s)
        s[_STATE] = _EMPTY
    s[_X] = x
    s[_Y] = y
    return 0


@micropython.viper
def load(s: ptr32, ints: ptr32, mode: int) -> int:
    """Copy a pen to its slots."""
    at = _SKEWED
    while at < _PEN_END:
        s[at] = ints[at - _SKEWED]
        at += 1
    reach = s[_REACH]
    s[_NEAR] = s[_NEAR] - reach
    s[_NEAR + 1] = s[_NEAR + 1] - reach
    s[_NEAR + 2] = s[_NEAR + 2] + reach
    s[_NEAR + 3] = s[_NEAR + 3] + reach
    if not mode & (_SMOOTH | _FILL | _CONVEX):
        _sharpen(s, ints)
    s[_ONE_SIDED] = mode // _CONVEX & 1
    s[_STATE] = s[_FOLDED] = s[_GUIDED] = s[_LEADING] = s[_UX] = s[_UY] = s[_OX] = s[_OY] = 0
    return 0


class Pen:
    """`reach` is how far in Q12 the stroke can lie from its path, or 0 if it draws nothing.

    The pen is a circle in the path's own space, so an ellipse on the screen. Its half width is at most
    2**27 in Q12, and the miter limit is lowered to keep `reach` within 2**29. `take` is given the segments.
    """

    def __init__(self, style: "Any", linear: "Any") -> None:
        width, aa, cap, join, limit, dash, _, alpha = style
        try:
            plain = 0 <= width <= 32767 and 1 <= limit <= 32767 and 0 <= alpha <= 255 and dash is None
        except TypeError:
            plain = False
        if not (plain and cap in _CAPS and join in _JOINS):
            _load("_check").style(*style)  # which says what is wrong, and so is rarely worth its heap
        self.mode = _SMOOTH if aa else 0
        self.alpha = round(alpha)
        self.dashed = bool(dash)
        self.take: Any = stroke
        self.reach = 0
        self.radius = radius = round(width * 2048)
        shape, skewed, scale, unit = (radius, 0, 0, radius, 0, 0, 0, 0, 1, 0), 0, 1, 1
        if linear:
            radius, shape, skewed, scale, unit = stage("skew").transformed(width, linear)
        if not radius:
            return
        limit = min(limit, 0x20000000 // radius, 1000) if join == "miter" else 1
        self.reach = max(int(radius * limit), radius + (radius >> 1)) + 4096
        for steps in _FANS:
            if radius >> 12 <= steps[0]:
                break
        cap = _CAPS.index(cap)
        if dash:
            stage("dash").apply(self, style, scale, unit)
        self.ints = array(
            "i",
            (
                skewed,
                cap,
                _JOINS.index(join),
                0x1000000 - int(0x1000000 / (limit * limit)) << 6,
                min(0x400000 // radius, 2048) ** 2,  # the sides move by 1/16 pixel
                0x1E000000 // max(radius, 2048) << 8,  # bend * radius / 8 is 0.015 pixel
            )
            + steps[1:]
            + (self.reach,)
            + shape
            + (cap if dash else cap or _SQUARE,),
        )


_recent: "list[tuple[Any, Any, Pen]]" = []


def _new(style: "Any", linear: "Any") -> Pen:
    pen = Pen(style, linear)
    if not isinstance(style[5], list):  # a list of dashes could change
        _recent[:] = _recent[1 - _KEPT_PENS :] + [(style, linear, pen)]
    return pen


def get(style: "Any", linear: "Any" = None) -> Pen:
    """The pen for a style under the first four entries of a transform. The latest few are remembered.

    This has too few variables to need a frame on the heap.
    """
    at = len(_recent)
    while at:
        at -= 1
        known = _recent[at]
        if known[0] == style and known[1] == linear:
            return known[2]
    return _new(style, linear)
