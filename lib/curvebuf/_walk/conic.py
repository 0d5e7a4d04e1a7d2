"""The walk along a quadratic or rational quadratic piece (paper 3, 4.1, 4.2). Most curves end up here.

The next pixel is the one nearest to where the curve first leaves the 2 x 2 square around the present
pixel. That rule needs no piece to start on a whole pixel, so nothing is snapped and joints do not show.
"""

from .._viper import const, micropython, ptr16, ptr32

_CONTROL_X = const(1)
_CONTROL_Y = const(2)
_EXCESS = const(3)
_RUN_END = const(15)
_PIXEL_X = const(16)
_PIXEL_Y = const(17)
_POINT_X = const(18)
_POINT_Y = const(19)
_END_X = const(28)
_END_Y = const(29)
_COUNT = const(30)

# Values of a piece's excess that are no conic's: skip it, or let `stepper` walk it.
_JUMP = const(1 << 16)
_OTHER = const(1 << 17)

_TIP = const(3318)  # (0.9 px)² in 1/64 px: the furthest that a turn may lie from its pixel


@micropython.viper
def walk(s: ptr32, steps: ptr16, stepper: object) -> int:
    """Add a run to the batch for one piece that does not turn.

    The piece runs from the point reached, through control point b, to end d, all in 1/64 px, and is
    mirrored to run right and down. With a = d - 2b, c = b × d and the excess k = 1/w² - 1 (in 1/32768, at
    most 1/2; 0 for a parabola), eq. 9 and 13 are both

        e(p) = 4c·(b × p) - (p × a)² - k·(p × d)²,    signed to grow downwards.

    `error` is 2e at the next diagonal pixel. `by_y` and `by_x` are its slopes half a pixel above and left
    of there, where the two tests look. A negative slope means that the test point lies beyond the curve's
    other branch (3.2), and then the second difference tells the side. So near-straight curves need
    neither a finer raster nor a line to finish them.

    b and d are at most 2**13, so products of two are exact. All terms are then scaled so that slopes on
    the curve stay under 2**26 and second differences under 2**25. The walk stays within two pixels of the
    curve, so no sum reaches 2**31, and rounding moves the curve by a few hundredths of a pixel.

    The stages follow one another with no early return, because MicroPython 1.25 on a Pico cannot compile
    a jump of over 2 KB.
    """
    excess = s[_EXCESS]
    first = s[_COUNT]
    count = first
    sx = (s[_END_X] >> 31) | 1
    sy = (s[_END_Y] >> 31) | 1
    dx = s[_END_X] * sx
    dy = s[_END_Y] * sy
    x = s[_PIXEL_X] * sx
    y = s[_PIXEL_Y] * sy
    ox = s[_POINT_X] * sx - (x << 6)
    oy = s[_POINT_Y] * sy - (y << 6)
    s[_POINT_X] = s[_POINT_X] + s[_END_X]
    s[_POINT_Y] = s[_POINT_Y] + s[_END_Y]

    # After a turn the pixel may be ahead of the curve. A far tip gets a pixel of its own. Otherwise the
    # walk sets out from the pixel behind, which is not drawn.
    unseen = 0
    if (ox | oy) >> 31 and excess - _JUMP:
        mx = (ox + 32) >> 6
        my = (oy + 32) >> 6
        if ox * ox + oy * oy <= _TIP:
            mx >>= 1
            my >>= 1
            unseen = mx | my
        x += mx
        y += my
        ox -= mx << 6
        oy -= my << 6

    # How many more columns and rows the piece crosses, less one; and where that would end.
    columns = ((ox + dx) >> 6) - 1
    rows = ((oy + dy) >> 6) - 1
    end_x = x + columns
    end_y = y + rows
    conic = (columns & rows) ^ -1
    if excess >= _JUMP:
        conic = 0
        if excess == _OTHER:
            count = int(stepper(x * sx, y * sy, sx, sy, columns, rows, count))  # type: ignore[operator]
            columns = s[_END_X]
            rows = s[_END_Y]
        else:
            columns = end_x - ((s[_POINT_X] + 32) >> 6) * sx
            rows = end_y - ((s[_POINT_Y] + 32) >> 6) * sy

    if conic >> 31:
        bx = s[_CONTROL_X] * sx
        by = s[_CONTROL_Y] * sy
        c = bx * dy - by * dx
        bend = (c >> 31) | 1
        c *= bend
        size = dx if dx > dy else dy
        if c <= size * 4:
            # Straight to within 1/32 px: eq. 1.
            xx = 0
            xy = 0
            yy = 0
            slope_x = dy << 12
            slope_y = dx << 12
        else:
            ax = dx - bx - bx
            ay = dy - by - by
            xx = ay * ay
            xy = ax * ay
            yy = ax * ax
            largest = xx | yy
            if excess:
                t = excess * dy
                xx += ((t >> 15) * dy) + (((t & 32767) * dy) >> 15)
                xy += ((t >> 15) * dx) + (((t & 32767) * dx) >> 15)
                t = excess * dx
                yy += ((t >> 15) * dx) + (((t & 32767) * dx) >> 15)
                largest |= (size * size) >> 1
            largest = (largest >> 2) | (((c >> 9) + 1) * size)
            shift = 0
            while largest >> 22:
                largest >>= 1
                shift += 1
            while largest < 1 << 21:
                largest <<= 1
                bend <<= 1
                c <<= 1
            half = (1 << shift) >> 1
            xx = (xx * bend + half) >> shift
            xy = (xy * bend + half) >> shift
            yy = (yy * bend + half) >> shift
            shift += 5
            t = c >> shift
            c -= t << shift
            slope_x = t * by + ((c * by) >> shift)
            slope_y = t * bx + ((c * bx) >> shift)

    if conic >> 31:
        # Seed at the first grid point past the start and step exactly from there, so that the
        # rounding does not depend on which pixel the walk came by.
        mx = 64 - (ox & 63)
        my = 64 - (oy & 63)
        t = (xy + 32) >> 6
        by_x = slope_x + ((xx + 32) >> 6) * mx - t * my
        by_y = slope_y - ((yy + 32) >> 6) * my + t * mx
        error = ((slope_y + by_y) >> 6) * my - ((slope_x + by_x) >> 6) * mx + (yy >> 2)
        by_x -= xx >> 1
        by_y += yy >> 1
        lean = (yy - xx) >> 2
        if ox < 0:
            by_x += xx
            error = error - by_x - by_x
            by_y += xy
        if oy < 0:
            by_y -= yy
            error = error + by_y + by_y
            by_x -= xy

        diagonal_x = xx - xy
        diagonal_y = xy - yy
        code = 3
        while True:
            across = error + by_x
            down = error - by_y
            if (columns | rows | by_x | by_y) >> 31:
                # The piece has no row or no column left to cross, or the other branch is near.
                if (columns & rows) >> 31:
                    break
                if by_x >> 31:
                    across = xx + lean
                if by_y >> 31:
                    down = yy
                if columns >> 31:
                    down = -1
                    if columns + 1:
                        across = lean
                elif rows >> 31:
                    across = lean + 1
                    if rows + 1:
                        down = 0
            if down >= 0:
                columns -= 1
                by_x += xx
                error = error - by_x - by_x
                by_y += xy
                code = 5 if code == 2 else 1
            elif across > lean:
                columns -= 1
                rows -= 1
                by_x += diagonal_x
                by_y += diagonal_y
                error += (by_y - by_x - xy) * 2
                code = 3
            else:
                rows -= 1
                by_y -= yy
                error = error + by_y + by_y
                by_x -= xy
                code = 6 if code == 1 else 2
            if code & 4:
                # Two steps that form a corner become one, unless the radius is under 3 pixels.
                code -= 4
                if by_x + by_y > (xx + yy) * ((bend >> 31) * 8 + 4):
                    code = 3
                    count -= 1
            steps[count] = code
            count += 1

    if unseen and count - first:
        unseen = 0
        x += steps[first] & 1
        y += steps[first] >> 1
        first += 1
    if unseen == 0:
        s[_PIXEL_X] = (end_x - columns) * sx
        s[_PIXEL_Y] = (end_y - rows) * sy
        run = s[_RUN_END]
        s[run] = x * sx
        s[run + 1] = y * sy
        s[run + 2] = s[_PIXEL_X]
        s[run + 3] = s[_PIXEL_Y]
        s[run + 4] = first
        s[run + 5] = count
        s[_RUN_END] = run + 6
        s[_COUNT] = count
    return 0
