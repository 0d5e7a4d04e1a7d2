"""Halves a curve until each piece is as good as a parabola (paper 5.1, 6.1).

A piece outside the window becomes a jump. Where a cut falls depends on differences alone, so neither moving
nor clipping a curve changes it. A quadratic is a cubic with no cubic term, so it is walked exactly.
"""

from ..boxes import Box, make_empty
from ..curves import Curve, copy_curve, halve, include_curve, is_rational
from ..fixed import PIXEL
from ..subset import records
from .parabolas import walk_parabola
from .walker import CURVED, Walker

LONGEST = 127 * PIXEL
SPECK = PIXEL // 16
CUBIC_TERM = 5 * PIXEL // 2  # of which a parabola misses 4.8%, or 1/8 px
MARGIN = 4  # pixels walked outside the window, in which a walk falls into step after a jump
SHALLOW = 6  # halves on the stack: enough for a curve the size of a screen
DEEP = 32  # 8 halvings even out a weight of 256, and 22 more take any curve down to a speck


def start_curve(walker: Walker) -> None:
    _make_room(walker)
    copy_curve(walker.stack[0], walker.path.curve)
    walker.waiting = 1
    walker.doing = CURVED


def walk_curve(walker: Walker) -> None:
    """Make the next run."""
    if walker.turning or _next_parabola(walker):
        walk_parabola(walker)


def _make_room(walker: Walker) -> None:
    """For one more half on the stack."""
    if walker.waiting == walker.room:
        room = DEEP if walker.room else SHALLOW
        stack = records(Curve, room)
        for at in range(walker.waiting):
            copy_curve(stack[at], walker.stack[at])
        walker.stack, walker.room = stack, room


def _next_parabola(walker: Walker) -> bool:
    """Take the next piece from the stack. If it cannot be seen, jump over it instead."""
    window, run, hull = walker.window, walker.run, Box()
    while True:
        curve = walker.stack[walker.waiting - 1]
        make_empty(hull)
        include_curve(hull, curve)
        gap = max(
            window.left - (hull.right >> 12),
            window.top - (hull.bottom >> 12),
            (hull.left >> 12) + 1 - window.right,
            (hull.top >> 12) + 1 - window.bottom,
        )
        size = max(hull.right - hull.left, hull.bottom - hull.top)
        if (
            gap > MARGIN
            or size < SPECK
            or walker.waiting == DEEP
            or (size <= LONGEST and _is_parabola(curve))
        ):
            break
        _make_room(walker)
        halve(walker.stack[walker.waiting - 1], walker.stack[walker.waiting])
        walker.waiting += 1
    walker.waiting -= 1
    if gap > MARGIN:
        run.end_x, run.end_y = (fine(curve.x3) + 32) >> 6, (fine(curve.y3) + 32) >> 6
        return False
    parabola = walker.parabola
    parabola.x0, parabola.x1, parabola.x2 = _reduce(curve.x0, curve.x1, curve.x2, curve.x3)
    parabola.y0, parabola.y1, parabola.y2 = _reduce(curve.y0, curve.y1, curve.y2, curve.y3)
    return True


def fine(value: int) -> int:
    """From Q12 to 1/64 px."""
    return (value + 32) >> 6


def _reduce(p0: int, p1: int, p2: int, p3: int) -> tuple[int, int, int]:
    """One coordinate of the quadratic with a cubic's ends and middle."""
    return fine(p0), fine(p0 + ((3 * (p1 - p0 + p2 - p0) + p0 - p3) >> 2)), fine(p3)


def _is_parabola(curve: Curve) -> bool:
    """Whether a short piece has next to no cubic term, and weights that make no difference.

    Weights in a geometric progression change only the speed along a curve. Others move it by about a tenth
    of its bulge for each unit of |w0·w2 / w1² - 1| + |w1·w3 / w2² - 1|, which is held to 1/25 px.
    """
    start_x, start_y = curve.x0 - curve.x1 + curve.x2 - curve.x1, curve.y0 - curve.y1 + curve.y2 - curve.y1
    end_x, end_y = curve.x1 - curve.x2 + curve.x3 - curve.x2, curve.y1 - curve.y2 + curve.y3 - curve.y2
    if abs(end_x - start_x) + abs(end_y - start_y) > CUBIC_TERM:
        return False
    if not is_rational(curve):
        return True
    w0, w1, w2, w3 = curve.w0, curve.w1, curve.w2, curve.w3
    while (w0 | w1 | w2 | w3) >> 14:
        w0, w1, w2, w3 = w0 >> 1, w1 >> 1, w2 >> 1, w3 >> 1
    uneven = abs(w0 * w2 - w1 * w1) + abs(w1 * w3 - w2 * w2) + (1 << 14)
    bulge = abs(start_x + end_x) + abs(start_y + end_y) + 2 * CUBIC_TERM
    return uneven <= min(w1, w2) * min(w1, w2) // (bulge // (PIXEL // 2))
