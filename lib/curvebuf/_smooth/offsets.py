"""Directions along a stroke, and its two sides along a curve or round a point."""

from .._viper import const, micropython, ptr32, uint
from . import later
from .chains import curve_to, line_to

# As in scratch.py.
_SIDE = const(4)
_PENS = const(5)
_X = const(9)
_Y = const(10)
_UX = const(11)
_UY = const(12)
_OX = const(13)
_OY = const(14)
_NEXT_UX = const(15)
_NEXT_UY = const(16)
_NEXT_OX = const(17)
_NEXT_OY = const(18)
_MX = const(19)
_BEND = const(21)
_DX = const(22)
_DY = const(23)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_FROM = const(37)
_TAILS = const(42)
_OUTER = const(46)
_FOLDED = const(47)
_EXPOSED = const(54)
_SKEWED = const(60)
_CAP = const(61)
_JOIN = const(62)
_ROUND = const(1)
_SHARPEST = const(63)
_FAINT = const(65)
_FAN = const(66)
_REACH = const(69)
_NIB = const(70)
_QUEUED = const(39)
_SLIGHT = const(64)
_QUEUE = const(98)
_CURVES = const(190)

_THIRD_TURN = const(0x30000000)  # the bend at 120 degrees

_unskew = later(globals(), "skew", "_unskew")


@micropython.viper
def aim(s: ptr32) -> int:
    """Find the next heading from (_DX, _DY), and how it differs from the present one.

    The direction is scaled to 15 bits, so its squared length fits, and two Newton steps find the root.
    A Q14 unit vector u is up to 2**-14 too long or short, which a wide pen would show, so the offset is
    scaled by 1 + (1 - u.u) / 2. The sides meet at the mean offset times 1 + tan²(turn / 2), which is
    1 + |u1 - u0|² / |u1 + u0|². Offsets are under 2**27, and are split at bit 14 to multiply.
    """
    sign_x = s[_DX] >> 31 | 1
    sign_y = s[_DY] >> 31 | 1
    x = s[_DX] * sign_x
    y = s[_DY] * sign_y
    if not (x | y):
        x = 1
    while not (x | y) >> 14:
        x <<= 3
        y <<= 3
    while (x | y) >> 15:
        x >>= 1
        y >>= 1
    square = x * x + y * y
    length = x + (3 * y >> 3) if x > y else y + (3 * x >> 3)
    length = (length + square // length) >> 1
    length = (length + square // length + 1) >> 1
    s[_NEXT_UX] = x = ((x << 14) + (length >> 1)) // length * sign_x
    s[_NEXT_UY] = y = ((y << 14) + (length >> 1)) // length * sign_y
    short = (0x10000000 - x * x - y * y) >> 1

    s[_OUTER] = (s[_UX] * y - s[_UY] * x) >> 31 | 1
    s[_BEND] = bend = (x - s[_UX]) * (x - s[_UX]) + (y - s[_UY]) * (y - s[_UY])
    whole = part = shift = 0
    if bend <= _THIRD_TURN or bend <= s[_SHARPEST]:
        square = (x + s[_UX]) * (x + s[_UX]) + (y + s[_UY]) * (y + s[_UY]) + 1
        whole = 1
        if bend >> 23:
            whole += bend // square
            bend %= square
        else:
            shift = 6
        part = (bend << shift) // ((square >> 14) + 1)
    axis = 2
    while axis:
        axis -= 1
        slots = ptr32(uint(s) + (axis << 2))
        a = slots[_NIB]
        c = slots[_NIB + 2]
        a = (a >> 14) * y - (c >> 14) * x + (((a & 16383) * y - (c & 16383) * x + 8192) >> 14)
        slots[_NEXT_OX] = a = ((a >> 14) * short + 8192 >> 14) + a
        a = (slots[_OX] + a) >> 1
        slots[_MX] = ((a >> 14) * part + ((a & 16383) * part >> 14) >> shift) + a * whole
    return 0


@micropython.viper
def face(s: ptr32, sign: int) -> int:
    """Take up the next heading. With a `sign`, start afresh that way: lift the pens to its sides."""
    at = _UX
    while at < _NEXT_UX:
        s[at] = s[at + 4] * (sign | 1)
        at += 1
    if sign:
        s[_PENS] = s[_X] + s[_OX]
        s[_PENS + 1] = s[_Y] + s[_OY]
        s[_PENS + 2] = s[_X] - s[_OX]
        s[_PENS + 3] = s[_Y] - s[_OY]
        s[_TAILS] = s[_TAILS + 2] = 0
    return 0


@micropython.viper
def settle(s: ptr32) -> int:
    """Bring both pens to the sides of the present point and heading."""
    s[_FOLDED] = 0
    side = 1
    while side + 3:
        s[_TO] = x = s[_X] + side * s[_OX]
        s[_TO + 1] = y = s[_Y] + side * s[_OY]
        if (x - s[_PENS + 1 - side]) | (y - s[_PENS + 2 - side]):
            s[_SIDE] = side
            line_to(s)
        side -= 2
    return 0


@micropython.viper
def beside(s: ptr32, at: int) -> int:
    """Put in _P1, _P2 and _TO the side _SIDE of the cubic whose last three points are at an index.

    To the cubic is added the cubic of the pen's rim from this heading to the next. Its handles are
    2/3 (1 - tan²(turn / 4)) of the way to where the sides meet, here a Q12 series in the bend.
    A turn is small enough for that way to be under 2**23.
    """
    share = s[_BEND] >> 18
    share = 2731 - ((((share * 21 >> 10) + 85) * share >> 10) + 683) * share // 4096
    axis = 2
    while axis:
        axis -= 1
        slots = ptr32(uint(s) + (axis << 2))
        piece = ptr32(uint(s) + (at + axis << 2))
        slots[_P1] = (((slots[_MX] - slots[_OX] + 8 >> 4) * share >> 8) + slots[_OX]) * s[_SIDE] + piece[0]
        there = slots[_NEXT_OX]
        slots[_P2] = (((slots[_MX] - there + 8 >> 4) * share >> 8) + there) * s[_SIDE] + piece[2]
        slots[_TO] = there * s[_SIDE] + piece[4]
    return 0


@micropython.viper
def fan(s: ptr32) -> int:
    """Take the pen of _SIDE round the present point, turning to (_DX, _DY), whose heading is the next."""
    goal_x = s[_NEXT_UX]
    goal_y = s[_NEXT_UY]
    dx = s[_DX]
    dy = s[_DY]
    more = 1
    while more:
        x = s[_UX]
        y = s[_UY]
        if (goal_x - x) * (goal_x - x) + (goal_y - y) * (goal_y - y) > s[_FAN + 2]:
            s[_DX] = x * s[_FAN] - s[_SIDE] * y * s[_FAN + 1]
            s[_DY] = y * s[_FAN] + s[_SIDE] * x * s[_FAN + 1]
        else:
            s[_DX] = dx
            s[_DY] = dy
            more = 0
        aim(s)
        s[_P1] = s[_P2] = s[_TO] = s[_X]
        s[_P1 + 1] = s[_P2 + 1] = s[_TO + 1] = s[_Y]
        beside(s, _P1)
        curve_to(s)
        face(s, 0)
    return 0


@micropython.viper
def _evenness(s: ptr32, at: int, size: int) -> int:
    """Returns 0 if a piece must be halved, 1 if its inner side runs forwards, and 2 if it may not.

    `beside` supposes that the normal turns at an even rate. Where it is e radians out, a side with half
    width r is r e² / 2 out, or about r e t / 8 in a turn t that is nearly as tight as the stroke is wide.
    There a flat cap can lay the normal itself bare, so some of r e counts too.
    The legs of the control polygon, measured along and across the mean heading, give e. They are cut
    to 13 bits and that heading to 14, so the sums of products fit.
    """
    shift = 0
    while size >> shift >> 13:
        shift += 1
    mean_x = s[_UX] + s[_NEXT_UX] >> 1
    mean_y = s[_UY] + s[_NEXT_UY] >> 1
    along = across = middle = 0
    shortest = size + size
    leg = 3
    while leg:
        leg -= 1
        points = ptr32(uint(s) + (at << 2))
        s[_DX] = x = points[2] - points[0]
        s[_DY] = y = points[3] - points[1]
        at += 2
        x = (x ^ x >> 31) + (y ^ y >> 31)
        if x < shortest:
            shortest = x
        if s[_SKEWED]:
            _unskew(s, shift + 1)
        else:
            s[_DX] = s[_DX] >> shift
            s[_DY] = s[_DY] >> shift
        x = s[_DX] * mean_x + s[_DY] * mean_y
        if x < -65536:
            return 0
        along += x
        across += s[_DX] * mean_y - s[_DY] * mean_x << (leg & 1)
        middle += x * (leg & 1)
    turn = s[_UX] * s[_NEXT_UY] - s[_UY] * s[_NEXT_UX]
    turn = (turn ^ turn >> 31) >> 16
    along = (along >> 12) + 17
    uneven = 4096 + (s[_BEND] >> 16) // 6 - 3 * middle // along
    uneven = ((uneven ^ uneven >> 31) * turn >> 15) + ((across ^ across >> 31) - 65536) * 3 // (along << 2)
    uneven &= uneven >> 31 ^ -1
    x = s[_NEXT_OX] - s[_OX]
    y = s[_NEXT_OY] - s[_OY]
    tight = ((x ^ x >> 31) + (y ^ y >> 31) - shortest - shortest) >> 31 ^ -1
    turn = (turn >> 1) + (s[_EXPOSED] << 10)
    if uneven > 2048 or uneven * (uneven + (turn & tight)) > s[_FAINT] >> 6:
        return 0
    return 1 - tight


@micropython.viper
def _pivot(s: ptr32) -> int:
    """Turn on the spot to the next heading, as a stroke does at a cusp."""
    settle(s)
    if s[_BEND] > s[_SLIGHT]:
        s[_SIDE] = 0 - s[_OUTER]
        s[_TO] = s[_X]
        s[_TO + 1] = s[_Y]
        line_to(s)
        s[_SIDE] = s[_OUTER]
        fan(s)
    return 0


@micropython.viper
def _fold(s: ptr32, at: int) -> int:
    """Take the pen of _SIDE along the side in _P1, _P2 and _TO of the piece in a record of _CURVES.

    If the piece's end normals cross within the stroke, then beyond that they sweep backwards, and would
    wind the wrong way and cut a hole. So the pen stops at the crossing, and the fan beyond it is drawn
    as a loop the right way round. Except by a flat end, the rest of the stroke covers that fan. The
    vectors are cut to 14 bits for their cross products.
    """
    side = s[_SIDE]
    ax = side * s[_OX]
    ay = side * s[_OY]
    bx = side * s[_NEXT_OX]
    by = side * s[_NEXT_OY]
    dx = s[at + 6] - s[_X]
    dy = s[at + 7] - s[_Y]
    shift = 0
    while (
        (ax ^ ax >> 31 | ay ^ ay >> 31 | bx ^ bx >> 31 | by ^ by >> 31 | dx ^ dx >> 31 | dy ^ dy >> 31)
        >> 14
        >> shift
    ):
        shift += 1
    far = (ax >> shift) * (by >> shift) - (ay >> shift) * (bx >> shift)
    near = ((dx >> shift) * (by >> shift) - (dy >> shift) * (bx >> shift)) * (far >> 31 | 1)
    far *= far >> 31 | 1
    dx = s[_X] + ax
    dy = s[_Y] + ay
    if near >= far - (far >> 8) or not far:
        if s[_FOLDED]:
            s[_FOLDED] = 0
            bx = s[_TO]
            by = s[_TO + 1]
            s[_TO] = dx
            s[_TO + 1] = dy
            line_to(s)
            s[_TO] = bx
            s[_TO + 1] = by
        curve_to(s)
        return 0
    while far >> 16:
        near >>= 1
        far >>= 1
    near = (near << 14) // far if near > 0 else 0
    bx = s[_X] + (ax >> 14) * near + ((ax & 16383) * near >> 14)
    by = s[_Y] + (ay >> 14) * near + ((ay & 16383) * near >> 14)
    if s[_EXPOSED]:
        s[_QUEUE + 2] = bx
        s[_QUEUE + 3] = by
        s[_QUEUED] = _QUEUE + 2
        line_to(s)
        ax = s[_P1]
        ay = s[_P1 + 1]
        s[_P1] = s[_P2]
        s[_P1 + 1] = s[_P2 + 1]
        s[_P2] = ax
        s[_P2 + 1] = ay
        s[_TO] = dx
        s[_TO + 1] = dy
        curve_to(s)
    s[_TO] = bx
    s[_TO + 1] = by
    line_to(s)
    s[_FOLDED] = side
    return 0


@micropython.viper
def offset(s: ptr32, at: int, size: int) -> int:
    """Stroke the piece in a record of _CURVES, or return 0 if it must be halved first."""
    piece = ptr32(uint(s) + (at << 2))
    s[_DX] = piece[8]
    s[_DY] = piece[9]
    if s[_SKEWED]:
        _unskew(s, 0)
    aim(s)
    if size >= 48:
        if s[_BEND] > s[_FAN + 2]:
            return 0
        s[_EXPOSED] = 0
        if s[_CAP] * s[_JOIN] - _ROUND:
            far = s[_REACH] + (s[_REACH] >> 1) + size
            x = s[_X] - s[_FROM]
            y = s[_Y] - s[_FROM + 1]
            near = (x ^ x >> 31) - far & (y ^ y >> 31) - far
            x = s[_X] - s[_CURVES + 6]
            y = s[_Y] - s[_CURVES + 7]
            s[_EXPOSED] = (near | (x ^ x >> 31) - far & (y ^ y >> 31) - far) >> 31 & 1
        even = int(_evenness(s, at, size))
        if not even:
            return 0
        if s[_FOLDED] and s[_FOLDED] + s[_OUTER] | even - 2:
            settle(s)
        s[_SIDE] = s[_OUTER]
        beside(s, at + 2)
        curve_to(s)
        s[_SIDE] = 0 - s[_OUTER]
        beside(s, at + 2)
        if even == 2:
            _fold(s, at)
        else:
            curve_to(s)
    elif not size >> 31:
        _pivot(s)
    face(s, 0)
    s[_X] = piece[6]
    s[_Y] = piece[7]
    if size < 48:
        settle(s)
    return 1
