"""Upright ellipses and circles up to 511 pixels across (paper 2.1 to 2.5)."""

from .._viper import const, micropython, ptr16, ptr32

_RUN_END = const(15)
_RUNS = const(32)


@micropython.viper
def quadrants(s: ptr32, steps: ptr16, left: int, top: int, a: int, b: int, mask: int) -> int:
    """Walk one quadrant of the ellipse with diameters a and b, and list it for each quadrant in `mask`.

    The error is e = b²X² + a²Y² - a²b² on a grid of half pixels (2.4), from the right tip to the bottom.
    A step in y is due when the point half a pixel down in the next column is inside, and a step in x
    when the point half a pixel along the next row is outside. `error` is e at the next diagonal pixel,
    and `by_x` and `by_y` are what it changes by to reach those two points. An axis that has arrived stops,
    which finishes the tips (2.2), and two steps that would form a corner become one (2.3).

    The walk stays within a pixel of the curve, so no term exceeds 12·511³ < 2**31.
    """
    aa = a * a
    bb = b * b
    columns = a >> 1
    rows = b >> 1
    down = (b & 1) + 2
    error = down * down * aa - 4 * (a - 1) * bb
    by_x = (2 * a - 3) * bb
    by_y = (2 * down - 1) * aa
    x_growth = 4 * bb
    y_growth = 4 * aa
    aa *= 6
    bb *= 6
    count = 0
    code = 3
    while columns | rows:
        before = code
        code = 0
        if columns and (error + by_x > 0 or not rows):
            code = 1
        if rows and (error < by_y or not code):
            code += 2
            rows -= 1
            error += by_y + by_y + aa
            by_y += y_growth
        if code & 1:
            columns -= 1
            error += bb - by_x - by_x
            by_x -= x_growth
        if before + code - 3:
            steps[count] = code
            count += 1
        else:
            code = 3
            steps[count - 1] = 3

    # Clockwise from the right tip; the second and the fourth quadrant read the steps backwards.
    run = _RUNS
    quadrant = 0
    while quadrant < 4:
        if mask & (8 >> quadrant):
            tip = run + (quadrant & 1) * 2
            pole = run + run + 2 - tip
            s[tip] = left
            s[pole] = left + (a >> 1)
            if (quadrant + 1) & 2 == 0:
                s[tip] = left + a
                s[pole] = left + a - (a >> 1)
            s[tip + 1] = top + (b >> 1)
            s[pole + 1] = top
            if quadrant < 2:
                s[tip + 1] = top + b - (b >> 1)
                s[pole + 1] = top + b
            s[run + 4] = count * (quadrant & 1)
            s[run + 5] = count - s[run + 4]
            run += 6
        quadrant += 1
    s[_RUN_END] = run
    return run - _RUNS
