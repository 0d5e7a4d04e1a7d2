"""Directions along a stroke, and the offsets from the path to its two sides."""

from .._viper import const, micropython, ptr32
from .edges import line_to

# As in scratch.py.
_SIDE = const(7)
_PENS = const(8)
_X = const(14)
_Y = const(15)
_UX = const(16)
_UY = const(17)
_OX = const(18)
_OY = const(19)
_NEXT_UX = const(20)
_NEXT_UY = const(21)
_NEXT_OX = const(22)
_NEXT_OY = const(23)
_MX = const(24)
_BEND = const(26)
_OUTER = const(27)
_DX = const(28)
_DY = const(29)
_MITRED = const(32)
_FOLDED = const(57)
_NIB = const(59)
_UNSKEW = const(63)
_SHARPEST = const(71)
_TO = const(126)

_THIRD_TURN = const(0x30000000)  # the bend at 120 degrees


@micropython.viper
def unskew(s: ptr32) -> int:
    """Take (_DX, _DY) from the screen to the space in which the pen is a circle. Only its direction is kept."""
    dx = s[_DX]
    dy = s[_DY]
    while ((dx ^ (dx >> 31)) | (dy ^ (dy >> 31))) >> 15:
        dx >>= 1
        dy >>= 1
    s[_DX] = s[_UNSKEW] * dx + s[_UNSKEW + 2] * dy
    s[_DY] = s[_UNSKEW + 1] * dx + s[_UNSKEW + 3] * dy
    return 0


@micropython.viper
def aim(s: ptr32) -> int:
    """Find the next heading from (_DX, _DY), and how it differs from the present one.

    The direction is scaled to 15 bits, so its squared length fits, and two Newton steps find the root.
    A Q14 unit vector u is up to 2**-14 too long or short, which a wide pen would show, so the offset is
    scaled by 1 + (1 - u.u) / 2. The sides meet at the mean offset times 1 + tan²(turn / 2), which is
    1 + |u1 - u0|² / |u1 + u0|². Offsets are under 2**27, and are split at bit 14 to multiply.
    """
    x = s[_DX]
    y = s[_DY]
    sign_x = (x >> 31) | 1
    sign_y = (y >> 31) | 1
    x *= sign_x
    y *= sign_y
    if (x | y) == 0:
        x = 1
    while (x | y) >> 15:
        x >>= 1
        y >>= 1
    while (x | y) >> 12 == 0:
        x <<= 3
        y <<= 3
    while (x | y) >> 14 == 0:
        x += x
        y += y
    square = x * x + y * y
    length = x + (3 * y >> 3) if x > y else y + (3 * x >> 3)
    length = (length + square // length) >> 1
    length = (length + square // length + 1) >> 1
    x = sign_x * (((x << 14) + (length >> 1)) // length)
    y = sign_y * (((y << 14) + (length >> 1)) // length)
    s[_NEXT_UX] = x
    s[_NEXT_UY] = y
    short = (0x10000000 - x * x - y * y) >> 1
    axis = 0
    while axis < 2:
        a = s[_NIB + axis]
        c = s[_NIB + 2 + axis]
        offset = (a >> 14) * y - (c >> 14) * x + (((a & 16383) * y - (c & 16383) * x + 8192) >> 14)
        s[_NEXT_OX + axis] = offset + (((offset >> 14) * short + 8192) >> 14)
        axis += 1

    s[_OUTER] = ((s[_UX] * y - s[_UY] * x) >> 31) | 1
    bend = (x - s[_UX]) * (x - s[_UX]) + (y - s[_UY]) * (y - s[_UY])
    s[_BEND] = bend
    s[_MITRED] = 0
    if bend <= _THIRD_TURN or bend <= s[_SHARPEST]:
        s[_MITRED] = 1
        square = (x + s[_UX]) * (x + s[_UX]) + (y + s[_UY]) * (y + s[_UY]) + 1
        whole = 1
        if bend >> 23:
            whole += bend // square
            part = bend % square // ((square >> 14) + 1)
            bits = 14
        else:
            part = (bend << 6) // (square >> 14)
            bits = 20
        axis = 0
        while axis < 2:
            a = (s[_OX + axis] + s[_NEXT_OX + axis]) >> 1
            s[_MX + axis] = a * whole + (((a >> 14) * part + ((a & 16383) * part >> 14)) >> (bits - 14))
            axis += 1
    return 0


@micropython.viper
def settle(s: ptr32) -> int:
    """Bring both pens to the sides of the present point and heading."""
    s[_FOLDED] = 0
    side = 1
    while side > -2:
        x = s[_X] + side * s[_OX]
        y = s[_Y] + side * s[_OY]
        if (x - s[_PENS + 1 - side]) | (y - s[_PENS + 2 - side]):
            s[_SIDE] = side
            s[_TO] = x
            s[_TO + 1] = y
            line_to(s)
        side -= 2
    return 0


@micropython.viper
def face(s: ptr32, sign: int) -> int:
    """Start afresh at the present point: take up the next heading times `sign`, and put the pens beside it."""
    s[_UX] = sign * s[_NEXT_UX]
    s[_UY] = sign * s[_NEXT_UY]
    s[_OX] = sign * s[_NEXT_OX]
    s[_OY] = sign * s[_NEXT_OY]
    s[_PENS] = s[_X] + s[_OX]
    s[_PENS + 1] = s[_Y] + s[_OY]
    s[_PENS + 2] = s[_X] - s[_OX]
    s[_PENS + 3] = s[_Y] - s[_OY]
    return 0
