"""Scanning without anti-aliasing: a pixel is painted when its centre is inside.

A centre exactly on an edge belongs to the shape below it or to its right. That alone would break up
whatever is thinner than a pixel, so where the shape passes between two neighbouring centres and holds
neither, the nearer one is painted too. A row of chains here runs from one line of centres to the next.
"""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32
from .chains import sort

# As in scratch.py.
_ROOF = const(0)
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_CLEAN = const(33)
_SKEWED = const(60)
_CAP = const(61)
_NIB = const(70)
_PEN_END = const(80)
_ROW = const(4)
_LAST = const(5)
_MASK = const(10)
_SPAN = const(17)
_OPACITY = const(19)
_CLIP_LEFT = const(22)
_CLIP_RIGHT = const(23)
_INK_LEFT = const(24)
_INK_RIGHT = const(25)
_INK_TOP = const(26)
_INK_BOTTOM = const(37)
_SPANS = const(290)
_SPANS_END = const(410)
_CELLS = const(474)
_XQ = const(1)
_WIND = const(5)
_KEY = const(6)
_HIGH = const(8)

_FINE = const(128)
_ENDED = const(0x10000000)  # the key of a chain that does not reach the line of centres


@micropython.viper
def _span(s: ptr32, left: int, right: int, y: int, job) -> int:
    """Paint what the window shows of the columns from `left` up to `right`."""
    if left < s[_CLIP_LEFT]:
        left = s[_CLIP_LEFT]
    if right > s[_CLIP_RIGHT]:
        right = s[_CLIP_RIGHT]
    if left < right and y >= s[_ROOF] >> 8 and y < (s[_FLOOR] >> 8) - 1:
        if left < s[_INK_LEFT]:
            s[_INK_LEFT] = left
        if right > s[_INK_RIGHT]:
            s[_INK_RIGHT] = right
        if y < s[_INK_TOP]:
            s[_INK_TOP] = y
        if y > s[_INK_BOTTOM]:
            s[_INK_BOTTOM] = y
        span = s[_SPAN]
        s[span] = left
        s[span + 1] = y
        s[span + 2] = right - left
        s[span + 3] = s[_OPACITY]
        s[_SPAN] = span + 4
        if span + 4 == _SPANS_END:
            job[0](s, job[1])
            s[_SPAN] = _SPANS
    return 0


@micropython.viper
def _drop_out(s: ptr32, first: int, last: int, x: int, y: int, job) -> int:
    """Paint (x, y) once, unless this row's centre in column `first` or `last` is inside.

    The second cell of each column holds the last row in which it was painted in this way.
    """
    winding = 0
    at = s[_FREE]
    while first <= last:
        while at < s[_LAST] and s[s[at] + _KEY] <= (first << 8) + 128:
            winding += s[s[at] + _WIND]
            at += 1
        if winding & s[_MASK]:
            return 0
        first += 1
    cell = s[_CLEAN] + x
    if s[cell] != y + 2:
        s[cell] = y + 2
        _span(s, x, x + 1, y, job)
    return 0


@micropython.viper
def _cross(s: ptr32, chain: int) -> int:
    """Follow a chain through the row. Its _KEY becomes its x on the line of centres.

    The cell of each column that it crosses gathers the sum of such crossings' directions times 2**17,
    and their least and greatest y. Its _XQ and _HIGH become the first such column and the last plus 1.
    """
    row = s[_ROW]
    point = s[chain]
    ahead = s[point + 2]
    low = s[_WALL]
    high = 0
    key = _ENDED
    while ahead:
        top = s[point + 1]
        bottom = s[ahead + 1]
        if bottom > row:
            xa = s[point]
            dx = s[ahead] - xa
            dy = bottom - top
            xb = xa + dx
            if bottom > row + 256:
                bottom = row + 256
                key = xb = xa + ((bottom - top) * dx + (dy >> 1)) // dy
            if top < row:
                xa += ((row - top) * dx + (dy >> 1)) // dy
                top = row
            x = (xa + 127) >> 8
            end = (xb + 127) >> 8
            if x - end:
                wind = s[chain + _WIND] << 17
                if x > end:
                    x = end
                    end = (xa + 127) >> 8
                    wind = 0 - wind
                if x < low:
                    low = x
                if end > high:
                    high = end
                while end - x:
                    y = top - row + ((x << 8) + 128 - xa) * (bottom - top) // (xb - xa)
                    y -= y >> 8
                    cell = s[x + _CELLS] or 0x1FF00
                    if y < (cell >> 8 & 255):
                        cell = cell & -0xFF01 | y << 8
                    if y > (cell & 255):
                        cell = cell & -256 | y
                    s[x + _CELLS] = cell + wind
                    x += 1
            if key - _ENDED:
                break
        point = ahead
        ahead = s[point + 2]
    s[chain] = point
    s[chain + _KEY] = key
    s[chain + _XQ] = low
    s[chain + _HIGH] = high
    return 0


@micropython.viper
def _row(s: ptr32, job) -> int:
    """Paint this line of centres and the gap above it. Returns the end of the chains that go on.

    Where the directions in a column cancel, its two centres are alike.
    """
    y = s[_ROW] >> 8
    winding = 0
    start = -1
    at = last = s[_FREE]
    while at < s[_LAST]:
        chain = s[at]
        at += 1
        x = s[chain + _XQ]
        while x < s[chain + _HIGH]:
            cell = s[x + _CELLS]
            s[x + _CELLS] = 0
            top = cell >> 8 & 255
            if (cell >> 17 & s[_MASK]) == 0 and (cell & 255) > top + 2:
                _drop_out(s, x, x, x, y - 1 + ((top + (cell & 255)) >> 8), job)
            x += 1
        x = s[chain + _KEY]
        if x == _ENDED:
            continue
        last = at
        winding += s[chain + _WIND]
        if at < s[_LAST] and s[s[at] + _KEY] == x:
            continue
        if winding & s[_MASK]:
            if start < 0:
                start = x
        elif start >= 0:
            left = (start + 127) >> 8
            right = (x + 127) >> 8
            if left < right:
                _span(s, left, right, y, job)
            elif start > 0 and x < s[_WALL] and x > start + 1:
                _drop_out(s, left - 1, left, (start + x) >> 9, y, job)
            start = -1
    return last


@micropython.viper
def sample(s: ptr32, job) -> int:
    """Paint the inside of the chains, and note the box that it fills."""
    s[_CLEAN] = _CELLS + (s[_WALL] >> 8) + 2
    s[_INK_TOP] = s[_FLOOR]
    s[_INK_BOTTOM] = 0
    waiting = last = s[_FREE]
    wake = s[s[waiting] + _KEY]
    y = s[_ROOF]
    while True:
        if last == s[_FREE] and wake > y:
            y = wake & -256
        if y >= s[_FLOOR]:
            return 0
        s[_ROW] = y
        y += 256
        while wake < y:
            s[last] = s[waiting]
            last += 1
            waiting += 1
            wake = s[s[waiting] + _KEY]
        at = s[_FREE]
        while at < last:
            _cross(s, s[at])
            at += 1
        sort(s, s[_FREE], last)
        s[_LAST] = last
        last = int(_row(s, job))
    return 0


@micropython.viper
def sharpen(s: ptr32, pen: ptr32) -> int:
    """Make a pen of a pixel or less much finer, so that it draws a hairline.

    Drop-out control gives it the pixels nearest to the path, and the cap in the pen's last int its ends.
    """
    if s[_SKEWED] == 0 and s[_NIB] <= 2060:
        s[_NIB] = s[_NIB + 3] = _FINE
        s[_CAP] = pen[_PEN_END - _SKEWED]
    return 0
