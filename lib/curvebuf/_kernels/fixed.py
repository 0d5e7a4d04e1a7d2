"""Fixed-point arithmetic. Coordinates are Q12 pixels, angles Q16 degrees, and unit vectors Q30."""

from .subset import mul_div, mul_shift

PIXEL = 1 << 12
HALF_PIXEL = PIXEL >> 1
UNIT = 1 << 30
QUARTER_TURN = 90 << 16
TURN = 4 * QUARTER_TURN


def times(value: int, factor: int) -> int:
    """value * factor, for a value within ±2**30 and a Q30 factor from -1 to 1. It is right to within 2."""
    high = value >> 15
    factor_high = factor >> 15
    cross = (high * (factor & 32767) >> 1) + ((value & 32767) * factor_high >> 1)
    return high * factor_high + ((cross + 16383) >> 14)


def fraction(part: int, whole: int) -> int:
    """part / whole in Q30, held to 0 and 1."""
    if part <= 0:
        return 0
    return UNIT if part >= whole else mul_div(part, UNIT, whole)


def sine(angle: int) -> int:
    """The sine of 0 to 90 degrees, as an odd polynomial in x = angle / 90. It is right to 1e-8."""
    if angle == QUARTER_TURN:
        return UNIT
    if angle == QUARTER_TURN >> 1:  # where every arc is cut
        return 759250125
    x = angle * 182 + times(angle, 47721859)  # 2**30 / QUARTER_TURN is 182.0444
    square = times(x, x)
    total = 5016758 - times(square, 161938)
    total = 85564848 - times(square, total)
    total = 693597874 - times(square, total)
    return min(x + times(x, 612887849 - times(square, total)), UNIT)


def direction(angle: int) -> tuple[int, int]:
    """The cosine and sine of any angle."""
    while angle < 0:
        angle += TURN
    quarters = 0
    while angle >= QUARTER_TURN:
        angle -= QUARTER_TURN
        quarters += 1
    x = sine(QUARTER_TURN - angle)
    y = sine(angle) if angle else 0
    if quarters & 1:
        x, y = -y, x
    if quarters & 2:
        return -x, -y
    return x, y


def unit(dx: int, dy: int) -> tuple[int, int]:
    """The direction of a vector within ±2**30, to 1/16,000 radian. That of (0, 0) is (0, 0).

    `rough_length` gives a first guess in Q15. Each Newton step multiplies it by 1 + (1 - x² - y²) / 2.
    """
    if not (dx and dy):
        return ((dx > 0) - (dx < 0)) * UNIT, ((dy > 0) - (dy < 0)) * UNIT
    size = rough_length(dx, dy)
    while size < 1 << 15:
        size, dx, dy = size << 2, dx << 2, dy << 2
    while size >> 15:
        size, dx, dy = size >> 1, dx >> 1, dy >> 1
    scale = (1 << 29) // size
    x, y = dx * scale >> 14, dy * scale >> 14
    for _ in range(2):
        shortfall = (UNIT - x * x - y * y) >> 14
        x, y = x + (x * shortfall + 65536 >> 17), y + (y * shortfall + 65536 >> 17)
    shortfall = (UNIT - x * x - y * y) >> 6
    return _within_one((x << 15) + (x * shortfall >> 10)), _within_one((y << 15) + (y * shortfall >> 10))


def _within_one(value: int) -> int:
    return max(-UNIT, min(value, UNIT))


def rough_length(dx: int, dy: int) -> int:
    """A vector's length, to within 3%."""
    long, short = abs(dx), abs(dy)
    if short > long:
        long, short = short, long
    return max(long, long - (long >> 3) + (short >> 1))


def length(dx: int, dy: int) -> int:
    x, y = unit(dx, dy)
    return times(dx, x) + times(dy, y)


def square_root(value: int) -> int:
    """The whole part of the root, a bit at a time."""
    root = 0
    bit = 1 << 30
    while bit:
        trial = root + bit
        root >>= 1
        if value >= trial:
            value -= trial
            root += bit
        bit >>= 2
    return root


def third(value: int) -> int:
    return (mul_shift(value, 1431655765, 31) + 1) >> 1
