"""Keeps the changed area as a few rectangles."""

from .._viper import const, micropython, ptr32

_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)

_MOST = const(6)
_SLACK = const(64)  # pixels that cost about as much to send as starting another window

BYTES = 4 * (1 + 4 * _MOST)


@micropython.viper
def widen(s: ptr32, begun: int, x0: int, y0: int, x1: int, y1: int) -> int:
    """Make the box hold two pixels, and what it held before if it was `begun`. The result is 1."""
    left = x0 if x0 < x1 else x1
    top = y0 if y0 < y1 else y1
    if begun == 0 or left < s[_BOX_LEFT]:
        s[_BOX_LEFT] = left
    if begun == 0 or x0 + x1 - left > s[_BOX_RIGHT]:
        s[_BOX_RIGHT] = x0 + x1 - left
    if begun == 0 or top < s[_BOX_TOP]:
        s[_BOX_TOP] = top
    if begun == 0 or y0 + y1 - top > s[_BOX_BOTTOM]:
        s[_BOX_BOTTOM] = y0 + y1 - top
    return 1


@micropython.viper
def add(changes: ptr32, left: int, top: int, right: int, bottom: int) -> int:
    """Add a rectangle. changes[0] counts them, and each has its left, top, right and bottom after that.

    The new one absorbs each that it can join at no great waste; and the cheapest, if there is no room.
    Sides are cut to 16383 in the areas, which only steer the choice, so that their sums fit.
    """
    while True:
        end = 1 + 4 * changes[0]
        own = ((right - left + 1) & 16383) * ((bottom - top + 1) & 16383)
        best = 0
        least = 1 << 29
        at = 1
        while at < end:
            x0 = changes[at]
            y0 = changes[at + 1]
            x1 = changes[at + 2]
            y1 = changes[at + 3]
            if ((left - x0) | (top - y0) | (x1 - right) | (y1 - bottom)) >= 0:
                return 0
            width = (right if right > x1 else x1) - (left if left < x0 else x0) + 1
            height = (bottom if bottom > y1 else y1) - (top if top < y0 else y0) + 1
            waste = (
                (width & 16383) * (height & 16383) - own - ((x1 - x0 + 1) & 16383) * ((y1 - y0 + 1) & 16383)
            )
            if waste < least:
                least = waste
                best = at
            at += 4
        if least > _SLACK and changes[0] < _MOST:
            changes[end] = left
            changes[end + 1] = top
            changes[end + 2] = right
            changes[end + 3] = bottom
            changes[0] = changes[0] + 1
            return 0
        if changes[best] < left:
            left = changes[best]
        if changes[best + 1] < top:
            top = changes[best + 1]
        if changes[best + 2] > right:
            right = changes[best + 2]
        if changes[best + 3] > bottom:
            bottom = changes[best + 3]
        at = 0
        while at < 4:
            changes[best + at] = changes[end - 4 + at]
            at += 1
        changes[0] = changes[0] - 1
    return 0
