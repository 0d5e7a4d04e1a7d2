"""Scanning without anti-aliasing: a pixel is painted when its centre is inside.

A centre exactly on an edge belongs to the shape below it or to its right. That alone would break up
whatever is thinner than a pixel, so where the shape passes between two neighbouring centres and holds
neither, the nearer one is painted too. A row of edges here runs from one line of centres to the next.
"""

from .._viper import const, micropython, ptr32
from . import sort

# As in scratch.py.
_ROOF = const(0)
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_BUCKETS = const(5)
_ROW = const(6)
_MASK = const(88)
_EDGES = const(89)
_LIVE = const(95)
_LIVE_END = const(96)
_SPAN = const(98)
_INK_LEFT = const(103)
_INK_TOP = const(104)
_INK_RIGHT = const(105)
_INK_BOTTOM = const(106)
_CLIP_LEFT = const(107)
_CLIP_RIGHT = const(108)
_OPACITY = const(109)
_CLEAN = const(117)
_LEAST = const(119)
_MOST = const(120)
_SPANS = const(382)
_SPANS_END = const(730)
_CELLS = const(732)
_Y1 = const(1)
_X0 = const(2)
_SLOPE = const(3)
_WIND = const(4)
_XA = const(5)
_XB = const(6)
_KEY = const(7)

_CROWD = const(40)


@micropython.viper
def _span(s: ptr32, left: int, right: int, y: int, paint, target) -> int:
    """Paint what the window shows of the columns from `left` up to `right`."""
    if left < s[_CLIP_LEFT]:
        left = s[_CLIP_LEFT]
    if right > s[_CLIP_RIGHT]:
        right = s[_CLIP_RIGHT]
    if left < right and y >= s[_ROOF] >> 8 and y < (s[_FLOOR] >> 8) - 1:
        if left < s[_INK_LEFT]:
            s[_INK_LEFT] = left
        if right > s[_INK_RIGHT]:
            s[_INK_RIGHT] = right - 1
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
            paint(s, target)
            s[_SPAN] = _SPANS
    return 0


@micropython.viper
def _drop_out(s: ptr32, first: int, last: int, x: int, y: int, paint, target) -> int:
    """Paint (x, y) once, unless this row's centre in column `first` or `last` is inside.

    The second cell of each column holds the last row in which it was painted in this way.
    """
    below = s[_ROW] + 256
    winding = 0
    at = s[_LIVE]
    while first <= last:
        while s[s[at] + _KEY] <= (first << 8) + 128:
            if s[s[at] + _Y1] > below:
                winding += s[s[at] + _WIND]
            at += 1
        if winding & s[_MASK]:
            return 0
        first += 1
    cell = _CELLS + (s[_WALL] >> 8) + 2 + x
    if s[cell] != y + 2:
        s[cell] = y + 2
        _span(s, x, x + 1, y, paint, target)
    return 0


@micropython.viper
def _columns(s: ptr32, paint, target) -> int:
    """Find what passes between the last line of centres and this one.

    The first round gathers in each column's cell the edges that cross it: the sum of their directions
    times 2**17, and their least and greatest y. If the directions cancel, the two centres are alike.
    """
    row = s[_ROW]
    gathering = 1
    while gathering >= 0:
        at = s[_LIVE]
        while at < s[_LIVE_END]:
            edge = s[at]
            at += 1
            xa = s[edge + _XA]
            dx = s[edge + _XB] - xa
            x = (xa + 127) >> 8
            end = (xa + dx + 127) >> 8
            wind = s[edge + _WIND] << 17
            if dx < 0:
                x = end
                end = (xa + 127) >> 8
                wind = 0 - wind
            while x < end:
                cell = s[x + _CELLS]
                if gathering:
                    top = s[edge] if s[edge] > row else row
                    bottom = s[edge + _Y1] if s[edge + _Y1] < row + 255 else row + 255
                    y = top - row + ((x << 8) + 128 - xa) * (bottom - top) // dx
                    if cell == 0:
                        cell = 0x1FF00
                    if y < (cell >> 8 & 255):
                        cell = cell & -0xFF01 | y << 8
                    if y > (cell & 255):
                        cell = cell & -256 | y
                    s[x + _CELLS] = cell + wind
                else:
                    s[x + _CELLS] = 0
                    top = cell >> 8 & 255
                    if (cell >> 17 & s[_MASK]) == 0 and (cell & 255) > top + 2:
                        _drop_out(s, x, x, x, (row - 256 + top + (cell & 255)) >> 8, paint, target)
                x += 1
        gathering -= 1
    return 0


@micropython.viper
def _row(s: ptr32, paint, target) -> int:
    """Paint along this line of centres."""
    y = s[_ROW] >> 8
    below = s[_ROW] + 256
    winding = 0
    start = -1
    at = s[_LIVE]
    while at < s[_LIVE_END]:
        edge = s[at]
        at += 1
        if s[edge + _Y1] > below:
            winding += s[edge + _WIND]
        x = s[edge + _KEY]
        if s[s[at] + _KEY] - x:
            if winding & s[_MASK]:
                if start < 0:
                    start = x
            elif start >= 0:
                left = (start + 127) >> 8
                right = (x + 127) >> 8
                if left < right:
                    _span(s, left, right, y, paint, target)
                elif start > 0 and x < s[_WALL] and x > start + 1:
                    _drop_out(s, left - 1, left, (start + x) >> 9, y, paint, target)
                start = -1
    return 0


@micropython.viper
def scan(s: ptr32, paint, target) -> int:
    """Paint the edges' inside, and note the box that it fills."""
    y = s[_ROW]
    order = s[_FREE] + 1
    s[order - 1] = _LEAST - _KEY
    s[_LIVE] = order
    s[_CLEAN] = _CELLS + (s[_WALL] >> 8) + 2
    s[_INK_LEFT] = s[_WALL]
    s[_INK_RIGHT] = -1
    s[_INK_TOP] = s[_FLOOR]
    waiting = (s[_FREE] - s[_EDGES]) >> 3
    last = order
    while y < s[_FLOOR] and (waiting | (last - order)) != 0:
        at = s[_BUCKETS] + (y >> 8)
        edge = s[at]
        while edge:
            s[last] = edge
            last += 1
            waiting -= 1
            edge = s[edge + _KEY]
        crowded = (order + _CROWD - last) >> 31
        at = order
        end = last
        last = order
        while at < end:
            edge = s[at]
            at += 1
            bottom = s[edge + _Y1]
            if bottom > y:
                if bottom > y + 256:
                    bottom = y + 256
                x = s[edge + _X0] + ((bottom - s[edge]) * s[edge + _SLOPE] >> 15)
                s[edge + _XA] = s[edge + _XB]
                s[edge + _XB] = x
                s[edge + _KEY] = x
                place = last
                last += 1
                while (s[s[place - 1] + _KEY] | crowded) > x:
                    s[place] = s[place - 1]
                    place -= 1
                s[place] = edge
        if crowded:
            sort(s, order, last)
        if last > order:
            s[last] = _MOST - _KEY
            s[_LIVE_END] = last
            s[_ROW] = y
            _columns(s, paint, target)
            _row(s, paint, target)
        y += 256
    return 0
