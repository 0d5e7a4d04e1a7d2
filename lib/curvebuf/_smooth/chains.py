"""Lines and cubics become chains: lists of points that never turn back up the screen."""

from .._viper import const, micropython, ptr32, uint

# As in scratch.py.
_ROOF = const(0)
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_CLEAN = const(33)
_CHAINS = const(34)
_COUNT = const(35)
_LAPS = const(36)
_SEEN = const(97)
_FULL = const(96)
_SIDE = const(4)
_PENS = const(5)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_QUEUED = const(39)
_LIFT = const(40)
_ODD = const(41)
_TAILS = const(42)
_ONE_SIDED = const(48)
_REACH = const(69)
_QUEUE = const(98)
_WIND = const(5)
_KEY = const(6)
_TIE = const(7)
_RECORD = const(10)

_HALF = const(2056)  # half a pixel, and half of the Q8 step for rounding
_LONGEST = const(32768)


@micropython.viper
def line_to(s: ptr32) -> int:
    """Take the pen of _SIDE through the queued points to _TO.

    A line is halved until it is at most 2**15 each way, so that a Q15 slope times any part of its height
    fits. What lies left or right of the canvas is pressed against that side, where it still counts
    for winding. The window only chooses which lines to keep and never moves one, so bands and clips
    cannot change a pixel. When the array is full its points are overwritten, and _LAPS says so.
    """
    at = s[_QUEUED]
    s[_QUEUED] = _QUEUE
    side = s[_SIDE]
    if not side + s[_ONE_SIDED]:
        return 0
    base = uint(s)
    pen = ptr32(base + (_PENS + 1 - side << 2))
    tail = pen[_TAILS - _PENS]
    latest = pen[_TAILS - _PENS + 1]
    chain = ptr32(base + (latest << 2))
    free = s[_FREE]
    seen = s[_SEEN]
    lift = s[_LIFT]
    odd = s[_ODD]
    x0 = (pen[0] + _HALF) >> 4
    y0 = (pen[1] + lift) >> 4 | odd
    point = ptr32(base + (_QUEUE << 2))
    point[0] = pen[0] = s[_TO]
    point[1] = pen[1] = s[_TO + 1]
    while not at - _QUEUE >> 31:
        point = ptr32(base + (at << 2))
        xb = x1 = (point[0] + _HALF) >> 4
        y1 = (point[1] + lift) >> 4 | odd
        dy = y1 - y0
        if not (((s[_ROOF] - y0) | (s[_ROOF] - y1)) & ((y0 - s[_FLOOR]) | (y1 - s[_FLOOR]))) >> 31:
            tail = 0
        else:
            long = (x1 - x0 + _LONGEST | dy + _LONGEST) >> 16
            if (s[_WALL] - x0 | s[_WALL] - x1 | x0 | x1) >> 31 | long:
                if (x0 - 1 & x1 - 1) >> 31:
                    x0 = xb = 0
                elif not (x0 - s[_WALL] | x1 - s[_WALL]) >> 31:
                    x0 = xb = s[_WALL]
                else:
                    if long:
                        xb = (x0 + x1 + (y1 & 1)) >> 1
                        dy = (dy + (x1 & 1)) >> 1
                    else:
                        xb = ((x0 | x1) >> 31 ^ -1) & s[_WALL]
                        dy = (xb - x0) * dy // (x1 - x0)
                    at += 2
                    point[2] = (xb << 4) - _HALF
                    point[3] = ((y0 + dy) << 4) - lift
                    continue
            if x0 - xb | dy:
                if s[_FULL] - free >> 31:
                    s[_LAPS] = s[_LAPS] + 1
                    free = s[_CLEAN]
                point = ptr32(base + (free << 2))
                if not tail or dy and (dy >> 31 | 1) * side - chain[_WIND]:
                    point[0] = x0
                    seen |= x0
                    point[1] = y0
                    point[2] = 0
                    tail = free
                    latest = free + 3
                    chain = ptr32(base + (latest << 2))
                    chain[0] = free
                    chain[_WIND] = (dy >> 31 | 1) * side
                    chain[_KEY] = s[_CHAINS]
                    s[_CHAINS] = latest
                    s[_COUNT] = s[_COUNT] + 1
                    free += 3 + _RECORD
                    point = ptr32(base + (free << 2))
                point[0] = xb
                seen |= xb
                point[1] = y1
                if chain[_WIND] - side:
                    point[2] = tail
                    chain[0] = free
                else:
                    point[2] = 0
                    s[tail + 2] = free
                tail = free
                free += 3
        x0 = x1
        y0 = y1
        at -= 2
    s[_FREE] = free
    s[_SEEN] = seen
    pen[_TAILS - _PENS] = tail
    pen[_TAILS - _PENS + 1] = latest
    return 0


@micropython.viper
def curve_to(s: ptr32) -> int:
    """Take the pen of _SIDE along the cubic by _P1 and _P2 to _TO, as n chords that keep its area.

    The curve stands |P''| / 8n² off each chord, always on one side. Moving the inner points by -P'' / 12n(n
    - 1) cancels that, and n is chosen for a mean error near 1/100 pixel. Unless the curve doubles back,
    only the part of P'' across the chord counts. Long chords, which a screen may show only part of, are
    held closer. The parameter is Q8, so the coefficients are cut to 22 bits. Returns 0, and draws nothing,
    if a filled curve needs halving first; the stroker halves its own.
    """
    base = uint(s)
    pen = ptr32(base + (_PENS + 1 - s[_SIDE] << 2))
    cx = s[_P2] - s[_TO]
    cy = s[_P2 + 1] - s[_TO + 1]
    bx = s[_P1] - s[_P2] - cx
    by = s[_P1 + 1] - s[_P2 + 1] - cy
    ax = pen[0] - s[_P1] - (bx + cx)
    ay = pen[1] - s[_P1 + 1] - (by + cy)
    size = cx ^ cx >> 31 | cy ^ cy >> 31
    x = ((ax ^ ax >> 31) >> 2) + ((bx ^ bx >> 31) >> 2)
    y = ((ay ^ ay >> 31) >> 2) + ((by ^ by >> 31) >> 2)
    if (x | y) >> 19 | size >> 21:
        return 0
    bend = x + (y * 3 >> 3) if x > y else y + (x * 3 >> 3)
    x = (pen[0] - s[_TO]) >> 10
    y = (pen[1] - s[_TO + 1]) >> 10
    n = x ^ x >> 31
    turn = y ^ y >> 31
    n = n + (turn * 3 >> 3) if n > turn else turn + (n * 3 >> 3)
    if bend >> 8 < n:
        turn = (ax >> 5) * y - (ay >> 5) * x
        step = (bx >> 5) * y - (by >> 5) * x
        bend = ((turn ^ turn >> 31) + (step ^ step >> 31)) // n * 8 + (bend >> 4)
    bend = bend * (15 if n * n >> 5 > bend else 5) >> 8
    if bend > 3000:
        if not s[_REACH]:
            return 0
        bend = 3000
    if bend:
        n = 2
        while not bend - (3 * n - 2) * n >> 31:
            n += 1
        shift = 3 if size >> 18 else 0
        ax = ax - bx >> shift
        ay = ay - by >> shift
        bx = 3 * bx >> shift
        by = 3 * by >> shift
        turn = 2 * n * (n - 1)
        cx = (3 * cx >> shift) - ax // turn
        cy = (3 * cy >> shift) - ay // turn
        x = s[_TO] - (bx << shift) // (3 * turn)
        y = s[_TO + 1] - (by << shift) // (3 * turn)
        shift = 8 - shift
        step = 65536 // n
        turn = step + 128
        at = _QUEUE
        while turn - 65000 >> 31:
            t = turn >> 8
            turn += step
            at += 2
            pen = ptr32(base + (at << 2))
            pen[0] = (((((ax * t >> 8) + bx) * t >> 8) + cx) * t >> shift) + x
            pen[1] = (((((ay * t >> 8) + by) * t >> 8) + cy) * t >> shift) + y
        s[_QUEUED] = at
    line_to(s)
    return 1


@micropython.viper
def sort(s: ptr32, first: int, last: int) -> int:
    """Shell-sort the chains listed from `first` up to `last` by _KEY, and equal keys by _TIE."""
    base = uint(s)
    gap = last - first
    while gap > 1:
        gap = gap >> 2 | 1
        at = first + gap
        while at - last >> 31:
            moved = s[at]
            chain = ptr32(base + (moved << 2))
            place = at - gap
            while not place - first >> 31:
                other = ptr32(base + (s[place] << 2))
                if not (chain[_KEY] - other[_KEY] or chain[_TIE] - other[_TIE]) >> 31:
                    break
                s[place + gap] = s[place]
                s[place] = moved
                place -= gap
            at += 1
    return 0
