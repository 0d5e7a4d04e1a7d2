"""The walk along quadratic and rational quadratic pieces (paper 3, 4.1, 4.2). Most curves end up here.

The next pixel is the one nearest to where the curve first leaves the 2 x 2 square around the present
pixel. That rule needs no piece to start on a whole pixel, so nothing is snapped and joints do not show.
"""

from .._viper import const, micropython, ptr16, ptr32

_RUN_END = const(15)
_PIXEL_X = const(16)
_PIXEL_Y = const(17)
_POINT_X = const(18)
_POINT_Y = const(19)
_HEAD = const(20)
_TAIL = const(21)
_RUNS = const(32)
_QUEUE = const(128)
_STEPS = const(512)

# Values of a piece's excess that are no conic: skip it, or let `stepper` walk it.
_JUMP = const(1 << 16)
_OTHER = const(1 << 17)

_PIECE_STEPS = const(260)  # a piece spans at most 128 pixels each way
_TIP = const(3318)  # (0.9 px)² in 1/64 px: the furthest that a turn may lie from its pixel


@micropython.viper
def walk(s: ptr32, steps: ptr16, stepper: object) -> int:
    """Walk queued pieces until the batch is full. The result is 0 when none was left.

    A piece runs from the point reached, through control point b, to end d, all in 1/64 px. It is cut at
    its turns (3.6) and mirrored to run right and down. With a = d - 2b, c = b × d and the excess
    k = 1/w² - 1 (in 1/32768, at most 1/2; 0 for a parabola), eq. 9 and 13 are both

        e(p) = 4c·(b × p) - (p × a)² - k·(p × d)²,    signed to grow downwards.

    `error` is 2e at the next diagonal pixel. `by_y` and `by_x` are its slopes half a pixel above and left
    of there, where the two tests look. A negative slope means that the test point lies beyond the curve's
    other branch (3.2), and then the second difference tells the side. So near-straight curves need
    neither a finer raster nor a line to finish them.

    b and d are at most 2**13, so products of two are exact. All terms are then scaled so that slopes on
    the curve stay under 2**26 and second differences under 2**25. The walk stays within two pixels of the
    curve, so no sum reaches 2**31, and rounding moves the curve by a few hundredths of a pixel.
    """
    run = _RUNS
    count = 0
    head = s[_HEAD]
    while head < s[_TAIL] and run < _QUEUE and count <= _STEPS - _PIECE_STEPS:
        x = s[_PIXEL_X]
        y = s[_PIXEL_Y]
        start_x = s[_POINT_X]
        start_y = s[_POINT_Y]
        bx = s[head] - start_x
        by = s[head + 1] - start_y
        dx = s[head + 2] - start_x
        dy = s[head + 3] - start_y
        excess = s[head + 4]
        first = count

        # Cut at the first turn, at t in 1/32768, and leave the rest of the piece in the queue.
        t = 32768
        along = 0
        if excess == 0:
            if bx * (dx - bx) < 0:
                t = (bx << 15) // (bx + bx - dx)
            if by * (dy - by) < 0:
                other = (by << 15) // (by + by - dy)
                if other < t:
                    t = other
                    along = 1
        if t < 32768:
            rest_x = bx + (((dx - bx) * t + 16384) >> 15)
            rest_y = by + (((dy - by) * t + 16384) >> 15)
            bx = (bx * t + 16384) >> 15
            by = (by * t + 16384) >> 15
            dx = bx + (((rest_x - bx) * t + 16384) >> 15)
            dy = by + (((rest_y - by) * t + 16384) >> 15)
            s[head] = start_x + rest_x
            s[head + 1] = start_y + rest_y
            s[head + along] = s[_POINT_X + along] + (dy if along else dx)
        else:
            head += 5
        s[_POINT_X] = start_x + dx
        s[_POINT_Y] = start_y + dy

        if excess == _JUMP:
            end_x = (start_x + dx + 32) >> 6
            end_y = (start_y + dy + 32) >> 6
        else:
            sx = (dx >> 31) | 1
            sy = (dy >> 31) | 1
            bx *= sx
            by *= sy
            dx *= sx
            dy *= sy
            ox = (start_x - (x << 6)) * sx
            oy = (start_y - (y << 6)) * sy

            # After a turn the pixel may be ahead of the curve. A far tip gets a pixel of its own.
            # Otherwise the walk sets out from the pixel behind, which is not drawn.
            unseen = 0
            if ox < -32:
                unseen = 1
            if oy < -32:
                unseen += 2
            if (ox | oy) >> 31 and ox * ox + oy * oy > _TIP:
                x += ((ox + 32) >> 6) * sx
                y += ((oy + 32) >> 6) * sy
                unseen = 0
            else:
                x -= (unseen & 1) * sx
                y -= (unseen >> 1) * sy
            ox = (start_x - (x << 6)) * sx
            oy = (start_y - (y << 6)) * sy

            # How many more columns and rows the piece crosses, less one.
            columns = ((ox + dx) >> 6) - 1
            rows = ((oy + dy) >> 6) - 1
            end_x = x + columns * sx
            end_y = y + rows * sy

            if excess == _OTHER:
                count = int(stepper(x, y, sx, sy, columns, rows, count))  # type: ignore[operator]
                columns = s[1]
                rows = s[2]
            elif (columns & rows) >= 0:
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
                        code = 4 if code == 2 else 1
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
                        code = 4 if code == 1 else 2
                    if code & 4:
                        # Two steps that would form a corner become one.
                        code = 3
                        count -= 1
                    steps[count] = code
                    count += 1

            end_x -= columns * sx
            end_y -= rows * sy
            if unseen:
                if count == first:
                    continue
                x += (steps[first] & 1) * sx
                y += (steps[first] >> 1) * sy
                first += 1

        s[run] = x
        s[run + 1] = y
        s[run + 2] = end_x
        s[run + 3] = end_y
        s[run + 4] = first
        s[run + 5] = count
        run += 6
        s[_PIXEL_X] = end_x
        s[_PIXEL_Y] = end_y
    s[_HEAD] = head
    s[_RUN_END] = run
    return run - _RUNS
