"""The one kind of curve, a rational cubic, and how it is halved (paper 5.1, 6.1)."""

from .boxes import Box, include
from .fixed import UNIT, fraction, third, times
from .subset import Record

WEIGHT = 1 << 22  # a weight of 1; the largest is 256


class Curve(Record):
    """Control points in Q12, within ±2**29 so that differences fit, and their weights."""

    x0: int = 0
    y0: int = 0
    x1: int = 0
    y1: int = 0
    x2: int = 0
    y2: int = 0
    x3: int = 0
    y3: int = 0
    w0: int = 0
    w1: int = 0
    w2: int = 0
    w3: int = 0


def set_ends(curve: Curve, x: int, y: int) -> None:
    """Make it a curve with no weights, from where it ended to (x, y). Its handles are left to the caller."""
    curve.x0, curve.y0 = curve.x3, curve.y3
    curve.x3, curve.y3 = x, y
    curve.w0 = curve.w1 = curve.w2 = curve.w3 = WEIGHT


def copy_curve(copy: Curve, curve: Curve) -> None:
    copy.x0, copy.y0, copy.x1, copy.y1 = curve.x0, curve.y0, curve.x1, curve.y1
    copy.x2, copy.y2, copy.x3, copy.y3 = curve.x2, curve.y2, curve.x3, curve.y3
    copy.w0, copy.w1, copy.w2, copy.w3 = curve.w0, curve.w1, curve.w2, curve.w3


def is_rational(curve: Curve) -> bool:
    return not curve.w0 == curve.w1 == curve.w2 == curve.w3


def raise_conic(curve: Curve, x: int, y: int, weight: int) -> None:
    """Give a curve the handles of the conic with the control point (x, y): 2w / (1 + 2w) of the way there."""
    share = UNIT - UNIT // 3
    if weight != WEIGHT:
        share = fraction(weight, weight + WEIGHT // 2)
        curve.w1 = curve.w2 = 2 * third(weight + WEIGHT // 2)
    curve.x1, curve.y1 = curve.x0 + times(x - curve.x0, share), curve.y0 + times(y - curve.y0, share)
    curve.x2, curve.y2 = curve.x3 + times(x - curve.x3, share), curve.y3 + times(y - curve.y3, share)


def include_curve(box: Box, curve: Curve) -> None:
    include(box, curve.x0, curve.y0)
    include(box, curve.x1, curve.y1)
    include(box, curve.x2, curve.y2)
    include(box, curve.x3, curve.y3)


def halve(curve: Curve, first: Curve) -> None:
    """De Casteljau's construction at t = 1/2: `first` becomes the first half, and `curve` the second.

    Rounding depends on differences alone, so moving a curve by whole pixels moves its halves with it.
    """
    first.x0, first.y0, first.w0 = curve.x0, curve.y0, curve.w0
    if is_rational(curve):
        _halve_weighted(curve, first)
        return
    first.w1 = first.w2 = first.w3 = curve.w0
    first.x1 = (curve.x0 + curve.x1) >> 1
    middle = (curve.x1 + curve.x2 + 1) >> 1
    curve.x2 = (curve.x2 + curve.x3) >> 1
    first.x2 = (first.x1 + middle + 1) >> 1
    curve.x1 = (middle + curve.x2 + 1) >> 1
    first.x3 = curve.x0 = (first.x2 + curve.x1) >> 1
    first.y1 = (curve.y0 + curve.y1) >> 1
    middle = (curve.y1 + curve.y2 + 1) >> 1
    curve.y2 = (curve.y2 + curve.y3) >> 1
    first.y2 = (first.y1 + middle + 1) >> 1
    curve.y1 = (middle + curve.y2 + 1) >> 1
    first.y3 = curve.y0 = (first.y2 + curve.y1) >> 1


def _halve_weighted(curve: Curve, first: Curve) -> None:
    """Each round moves the curve's first points towards the next, and leaves one more point of `first`."""
    for step in range(3):
        curve.x0, curve.y0, curve.w0 = _between(curve.x0, curve.y0, curve.w0, curve.x1, curve.y1, curve.w1)
        if step == 2:
            break
        curve.x1, curve.y1, curve.w1 = _between(curve.x1, curve.y1, curve.w1, curve.x2, curve.y2, curve.w2)
        if step == 0:
            first.x1, first.y1, first.w1 = curve.x0, curve.y0, curve.w0
            curve.x2, curve.y2, curve.w2 = _between(
                curve.x2, curve.y2, curve.w2, curve.x3, curve.y3, curve.w3
            )
        else:
            first.x2, first.y2, first.w2 = curve.x0, curve.y0, curve.w0
    first.x3, first.y3, first.w3 = curve.x0, curve.y0, curve.w0


def _between(x0: int, y0: int, w0: int, x1: int, y1: int, w1: int) -> tuple[int, int, int]:
    """The centre of mass of two weighted points, and their mean weight."""
    weight = (w0 >> 1) + (w1 >> 1)
    share = fraction(w1 >> 1, weight)
    return x0 + times(x1 - x0, share), y0 + times(y1 - y0, share), weight
