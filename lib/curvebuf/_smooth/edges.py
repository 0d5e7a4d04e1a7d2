"""Lines and quadratics become edge records, filed by the row in which they start."""

from .._viper import const, micropython, ptr32

# As in scratch.py.
_ROOF = const(0)
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_FULL = const(4)
_BUCKETS = const(5)
_ROW = const(6)
_SIDE = const(7)
_PENS = const(8)
_QUEUED = const(12)
_ODD = const(13)
_CX = const(30)
_CY = const(31)
_LIFT = const(33)
_ONE_SIDED = const(58)
_TO = const(126)
_Y1 = const(1)
_X0 = const(2)
_SLOPE = const(3)
_WIND = const(4)
_XB = const(6)
_KEY = const(7)
_RECORD = const(8)

_HALF = const(2056)  # half a pixel, and half of the Q8 step for rounding
_LONGEST = const(32768)


@micropython.viper
def line_to(s: ptr32) -> int:
    """Take the pen of _SIDE through the queued points to _TO.

    An edge is halved until it is at most 2**15 each way, so its slope times any part of its height fits
    31 bits; rounding the slope up makes it end exactly on its vertex. What lies left or right of the
    canvas is pressed against that side, where it still counts for winding. The window only chooses
    which edges to keep and never moves one, so bands and clips cannot change a pixel.
    """
    at = s[_QUEUED]
    s[_QUEUED] = _TO
    if s[_SIDE] + s[_ONE_SIDED] == 0:
        return 0
    pen = _PENS + 1 - s[_SIDE]
    x = s[pen]
    y = s[pen + 1]
    while at >= _TO:
        xa = (x + _HALF) >> 4
        top = (y + s[_LIFT]) >> 4 | s[_ODD]
        dx = ((s[at] + _HALF) >> 4) - xa
        dy = ((s[at + 1] + s[_LIFT]) >> 4 | s[_ODD]) - top
        wind = s[_SIDE]
        if dy < 0:
            xa += dx
            top += dy
            dx = 0 - dx
            dy = 0 - dy
            wind = 0 - wind
        if ((s[_ROOF] - top - dy) & (top - s[_FLOOR])) < 0:
            xb = xa + dx
            wall = s[_WALL]
            spare = (_LONGEST - dy) | (_LONGEST - dx) | (_LONGEST + dx)
            if (spare | xa | xb | (wall - xa) | (wall - xb)) < 0:
                if xa <= 0 and xb <= 0:
                    xa = 0
                elif xa >= wall and xb >= wall:
                    xa = wall
                else:
                    if spare < 0:
                        s[at + 2] = (x + s[at]) >> 1
                        s[at + 3] = (y + s[at + 1]) >> 1
                    else:
                        if (xa | xb) < 0:
                            wall = 0
                        s[at + 2] = (wall << 4) - _HALF
                        s[at + 3] = ((top + ((wall - xa) * dy + (dx >> 1)) // dx) << 4) - s[_LIFT]
                    at += 2
                    continue
                dx = 0
            # A level edge covers nothing, but it shows that its ends belong to one tangle.
            if dy | (dx * (top & 255)):
                edge = s[_FREE]
                s[_FREE] = edge + _RECORD
                if edge < s[_FULL]:
                    s[edge] = top
                    s[edge + _Y1] = top + dy
                    s[edge + _WIND] = wind
                    if dy:
                        s[edge + _X0] = xa
                        slope = ((dx << 15) + dy - 1) // dy
                    else:
                        s[edge + _X0] = xb
                        slope = 0
                    s[edge + _SLOPE] = slope
                    if top < s[_ROOF]:
                        xa += (s[_ROOF] - top) * slope >> 15
                        top = s[_ROOF]
                    s[edge + _XB] = xa
                    if top < s[_ROW]:
                        s[_ROW] = top & -256
                    bucket = s[_BUCKETS] + (top >> 8)
                    s[edge + _KEY] = s[bucket]
                    s[bucket] = edge
        x = s[at]
        y = s[at + 1]
        at -= 2
    s[pen] = x
    s[pen + 1] = y
    return 0


@micropython.viper
def quad_to(s: ptr32) -> int:
    """Take the pen of _SIDE along a quadratic, by (_CX, _CY) to _TO, as n chords that keep its area.

    With D = P0 - 2C + P2 the curve stands |D| / 4n² off each chord, always on one side. Moving the inner
    vertices by -D / 6n(n - 1) cancels that, and n is chosen for a mean error near 1/100 pixel.
    Differences are Q17, and callers keep the legs under 2**24, so they fit.
    """
    pen = _PENS + 1 - s[_SIDE]
    step_x = s[_CX] - s[_TO]
    step_y = s[_CY] - s[_TO + 1]
    bend_x = s[pen] - s[_CX] - step_x
    bend_y = s[pen + 1] - s[_CY] - step_y
    x = bend_x ^ (bend_x >> 31)
    y = bend_y ^ (bend_y >> 31)
    size = (x + x + y if x > y else x + y + y) >> 9
    if size:
        n = 2
        while n * (3 * n - 2) <= size and n < 32:
            n += 1
        x = 16 - (bend_x << 4) // (3 * n * (n - 1))
        y = 16 - (bend_y << 4) // (3 * n * (n - 1))
        bend_x = (bend_x << 6) // (n * n)
        bend_y = (bend_y << 6) // (n * n)
        step_x = (step_x << 6) // n + (bend_x >> 1)
        step_y = (step_y << 6) // n + (bend_y >> 1)
        at = _TO
        last = _TO + n + n - 2
        while at < last:
            at += 2
            x += step_x
            y += step_y
            step_x += bend_x
            step_y += bend_y
            s[at] = s[_TO] + (x >> 5)
            s[at + 1] = s[_TO + 1] + (y >> 5)
        s[_QUEUED] = last
    line_to(s)
    return 0
