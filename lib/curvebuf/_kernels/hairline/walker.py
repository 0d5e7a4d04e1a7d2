"""How far the walk along a hairline has come. It can stop after any run, and go on later."""

from ..boxes import Box
from ..commands import Command
from ..curves import Curve
from ..dashes import Dash
from ..fixed import PIXEL
from ..segments import Segments
from ..subset import I32, U8, Byte, Object, Record, mul_shift
from .runs import Run

# What is being walked
NOTHING = 0
STRAIGHT = 1
ROUND = 2
CURVED = 3

NEAR = 3112 * 3112  # (0.76 px)²: the furthest that an end may lie from its pixel
ANYWHERE = 2 * PIXEL * PIXEL


class Line(Record):
    """Each step goes along the longer axis, and `minor` in every `major` of them along the other too."""

    major: int = 0
    minor: int = 0
    error: int = 0
    pace: int = 0


class Quadrant(Record):
    """Part of an upright ellipse, mirrored to lie right of and below its centre. Lengths are half pixels."""

    a: int = 0  # the radii
    b: int = 0
    mirror_x: int = 0
    mirror_y: int = 0
    x: int = 0  # the pixel reached
    y: int = 0
    last_x: int = 0  # and the one on which the last run began
    last_y: int = 0
    count: int = 0  # that run's steps, if it was part of this ellipse
    angle: int = 0
    goal: int = 0
    reach: int = 0  # NEAR or ANYWHERE, for its ends


class Parabola(Record):
    """What is left of a quadratic Bézier curve, in 1/64 px."""

    x0: int = 0
    y0: int = 0
    x1: int = 0
    y1: int = 0
    x2: int = 0
    y2: int = 0


class Walker(Record):
    """The pixel that it has reached is the end of its run."""

    doing: Byte = 0
    turning: bool = False  # some of the parabola is left
    runs: int = 0  # in this subpath, with the present one
    first_x: int = 0  # the subpath's first pixel
    first_y: int = 0
    words: I32 = None
    command: Command
    source: Object = None  # the state of a walk that is not in this package
    visible: Box  # the pixels that are wanted
    waiting: int = 0  # how many halves of a curve are on the stack
    room: int = 0
    stack: "list[Curve]"
    mask: U8 = None

    def __init__(self) -> None:
        self.window = Box()  # what a curve may not jump over: dashes must measure all of it
        self.line = Line()
        self.quadrant = Quadrant()
        self.parabola = Parabola()
        self.dash = Dash()
        self.path = Segments()
        self.run = Run()


def pixel_beside(x: int, y: int, normal_x: int, normal_y: int, reach: int) -> tuple[int, int]:
    """The pixel on which a walk would pass a Q12 point of a curve.

    Of the four around the point whose squared distance is within `reach`, it is the nearest to the tangent.
    """
    best_x, best_y = x >> 12, y >> 12
    x &= PIXEL - 1
    y &= PIXEL - 1
    best = 0
    least = 0x7FFFFFFF
    for corner in range(4 if x or y else 0):
        dx, dy = x - (corner & 1) * PIXEL, y - (corner >> 1) * PIXEL
        error = abs(mul_shift(dx, normal_x, 16) + mul_shift(dy, normal_y, 16))
        if error < least and dx * dx + dy * dy <= reach:
            best, least = corner, error
    return best_x + (best & 1), best_y + (best >> 1)
