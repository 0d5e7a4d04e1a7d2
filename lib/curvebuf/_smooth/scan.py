"""Finds, row by row, which chains have the inside on one hand and the outside on the other.

Summing signed areas is exact only for an outline that never overlaps itself, so only those chains
count. While they keep their order and no two share a column, each keeps the sign that it had in the
row above. Any other row is done again by `_resolve`. Either way, what a row gives depends on nothing
but the lines that touch it.
"""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32
from .chains import sort
from .cover import cover
from .tangle import untangle

# As in scratch.py.
_ROOF = const(0)
_FLOOR = const(1)
_FREE = const(3)
_ROW = const(4)
_LAST = const(5)
_CHAIN = const(6)
_PIECE = const(7)
_ROW_PIECE = const(8)
_DOUBT = const(9)
_MASK = const(10)
_WINDING = const(11)
_TANGLE = const(12)
_TANGLE_END = const(13)
_LOWEST = const(12)
_HIGHEST = const(13)
_INK_TOP = const(26)
_INK_BOTTOM = const(37)
_PIECES = const(98)
_PIECES_END = const(278)
_XQ = const(1)
_STEP = const(2)
_UNTIL = const(3)
_SIGN = const(4)
_WIND = const(5)
_KEY = const(6)
_TIE = const(7)
_HIGH = const(8)
_AHEAD = const(9)


@micropython.viper
def _trace(s: ptr32, job) -> int:
    """Add the pieces of _CHAIN in the row, and note its extent there and its way out.

    Its _TIE becomes its top in the row times 512 plus its bottom, or -1 if it ended above. Slopes round
    towards zero, so x stays between a line's ends. Pieces cannot be used up until the row is certain, so
    till then a full list is a doubt.
    """
    chain = s[_CHAIN]
    top = s[_ROW]
    below = top + 256
    point = s[chain]
    ahead = s[point + 2]
    while ahead and s[ahead + 1] <= top:
        point = ahead
        ahead = s[point + 2]
    s[chain] = point
    x = s[point]
    y = s[point + 1]
    extent = y - top if y > top else 0
    low = 0x1000000
    high = 0
    sign = s[chain + _SIGN] >> 8
    piece = s[_PIECE]
    while ahead:
        left = x
        right = s[ahead]
        height = s[ahead + 1] - y
        if (y - top | below - y - height) >> 31:
            step = ((right - x << 15) + (right - x >> 31 & height - 1)) // height
            x = (x << 7) + 64
            if y + height > below:
                s[chain + _UNTIL] = y + height
                s[chain + _STEP] = step
                s[chain + _AHEAD] = ahead
                height = below - y
                s[chain + _XQ] = right = x + (height * step >> 8)
                right >>= 7
            if y < top:
                left = x + ((top - y) * step >> 8) >> 7
                height += y - top
                y = top
        x = right
        y += height
        if left > right:
            right = left
            left = x
        if left < low:
            low = left
        if right > high:
            high = right
        if sign * height:
            s[piece] = left
            s[piece + 1] = right
            s[piece + 2] = sign * height
            piece += 3
            if piece >= _PIECES_END:
                if s[_DOUBT] == 2:
                    s[_PIECE] = piece
                    cover(s, 0, job)
                    piece = _PIECES
                else:
                    s[_DOUBT] = 1
                    piece = s[_ROW_PIECE]
        ahead = s[ahead + 2] if y - below else 0
    s[_PIECE] = piece
    s[_LOWEST] = low
    s[_HIGHEST] = high
    s[chain + _TIE] = extent << 9 | y - top if y > top else -1
    return 0


@micropython.viper
def _resolve(s: ptr32, job) -> int:
    """Add the row's pieces, and leave listed the chains that go on below.

    Chains are grouped while their ranges of x overlap. Between groups the winding number is the same from
    the top of the row to its bottom, so a lone chain's sign follows from it. So do the signs of two that
    only meet at a tip, and of two of which one takes over from the other. Anything else is a tangle,
    unless the outline is known never to overlap itself: then each chain's direction is its sign.
    """
    last = s[_LAST]
    at = s[_FREE]
    while last - at:
        chain = s[at]
        at += 1
        low = s[chain + _KEY]
        s[chain + _KEY] = low + low - (low - s[chain + _HIGH] >> 31)  # an upright chain goes first
    sort(s, s[_FREE], last)
    while last > s[_FREE] and s[s[last - 1] + _TIE] >> 31:
        last -= 1
    s[_PIECE] = s[_ROW_PIECE]
    s[_DOUBT] = 2
    at = kept = s[_FREE]
    winding = doubt = start = 0
    while at < last:
        first = at
        high = s[s[at] + _HIGH]
        net = partial = 0
        while True:
            chain = s[at]
            extent = s[chain + _TIE]
            net += ((extent & 511) - (extent >> 9)) * s[chain + _WIND]
            partial |= extent - 256
            if s[chain + _HIGH] > high:
                high = s[chain + _HIGH]
            at += 1
            low = s[s[at] + _KEY] >> 1 if at < last else 0x1000000
            if low > high or not (low - high | partial):
                break
        other = s[first]
        start = start or s[other + _KEY] >> 9 ^ -1
        tip = s[other + _WIND] - s[chain + _WIND]
        unlike = extent - s[other + _TIE]
        tangled = at - first - 1 if s[_MASK] else 0
        if tangled == 1:
            if tip:
                tangled = unlike | (s[chain + _KEY] >> 1) - s[other + _HIGH] >> 31
            elif unlike:
                tangled = 0
        if tangled:
            doubt = 1
            s[_WINDING] = winding
            s[_TANGLE] = first
            s[_TANGLE_END] = at
            untangle(s, job)
        before = winding
        winding += net >> 8
        while first < at:
            chain = s[first]
            first += 1
            if not tangled:
                # Of two neighbouring winding numbers at most one is outside.
                sign = 256 if s[_MASK] else s[chain + _WIND] * -256
                if before & s[_MASK]:
                    sign = 0 if (before + s[chain + _WIND]) & s[_MASK] else -256
                if tip:
                    before += s[chain + _WIND]
                s[chain + _SIGN] = sign
                if sign:
                    s[_CHAIN] = chain
                    _trace(s, job)
            if s[chain + _TIE] & 256 | tangled:
                s[chain + _TIE] = 256
                s[kept] = chain
                kept += 1
        if low - high >= 512:
            piece = s[_PIECE]
            s[piece] = start
            s[piece + 1] = (high >> 8) + 1
            s[piece + 2] = s[_ROW] >> 8
            s[_PIECE] = piece + 3
            start = 0
            if piece >= _PIECES_END - 3:
                cover(s, 0, job)
    s[_LAST] = kept
    s[_DOUBT] = doubt
    return 0


@micropython.viper
def scan(s: ptr32, chain: int, job, scratch) -> int:
    """Turn the chains into pieces for `cover`.

    `chain` is only there to be given a register, and `scratch` is `s` as an object, which is quicker to pass.
    A chain that is straight through the row, or has one corner and keeps its direction, needs no `_trace`.
    Its _KEY becomes its least x in the row.
    """
    waiting = last = s[_FREE]
    wake = s[s[waiting] + _KEY]
    if wake < s[_ROOF]:
        wake = s[_ROOF]
    s[_INK_TOP] = wake >> 8
    piece = _PIECES
    s[_DOUBT] = below = 0
    bent = _trace
    while True:
        y = wake & -256 if last == s[_FREE] else below
        if y >= s[_FLOOR]:
            break
        below = y + 256
        while wake < below:
            s[last] = s[waiting]
            last += 1
            waiting += 1
            wake = s[s[waiting] + _KEY]
            s[_DOUBT] = 1
        if piece > _PIECES_END - 36:
            s[_PIECE] = piece
            cover(s, 0, job)
            piece = _PIECES
        s[_ROW] = y
        s[_ROW_PIECE] = piece
        first = 0
        reach = -512
        at = s[_FREE]
        while last - at:
            chain = s[at]
            at += 1
            until = s[chain + _UNTIL] - y
            left = s[chain + _XQ]
            right = -1
            if until > 256:
                s[chain + _XQ] = right = s[chain + _STEP] + left
                if right < left:
                    s[piece + 1] = until = left >> 7
                    s[piece] = left = right >> 7
                    right = until
                else:
                    s[piece] = left = left >> 7
                    s[piece + 1] = right = right >> 7
                s[piece + 2] = s[chain + _SIGN]
                piece += 3
            elif until > 0:
                x = s[chain + _AHEAD]
                ahead = s[x + 2]
                height = s[ahead + 1] - below
                if (0 - ahead & 0 - height) >> 31:  # there is a next point, and it is below this row
                    x = s[x]
                    step = s[ahead] - x
                    left >>= 7
                    if not ((x - left) * step) >> 31:
                        height += 256 - until
                        s[chain + _STEP] = step = ((step << 15) + (step >> 31 & height - 1)) // height
                        s[chain + _XQ] = right = ((256 - until) * step >> 8) + (x << 7) + 64
                        s[chain + _UNTIL] = s[ahead + 1]
                        s[chain + _AHEAD] = ahead
                        right >>= 7
                        if right < left:
                            until = 256 - until
                            step = left
                            left = right
                            right = step
                        s[piece] = left
                        s[piece + 1] = s[piece + 3] = x
                        s[piece + 2] = until = until * s[chain + _SIGN] >> 8
                        s[piece + 4] = right
                        s[piece + 5] = s[chain + _SIGN] - until
                        piece += 6
            if right >> 31:
                s[_CHAIN] = chain
                s[_PIECE] = piece
                bent(scratch, job)
                piece = s[_PIECE]
                left = s[_LOWEST]
                right = s[_HIGHEST]
                if s[chain + _TIE] - 256:
                    s[_DOUBT] = 1
            s[chain + _KEY] = left
            s[chain + _HIGH] = right
            # Chains two pixels apart have no cell in common, so what lies before this one can be painted.
            if (left - reach | _PIECES_END - piece) >> 9:
                if (left - reach | _PIECES_END - piece) >> 31:
                    s[_DOUBT] = 1
                    piece = s[_ROW_PIECE]
                else:
                    if first:
                        s[piece] = first
                        s[piece + 1] = (reach >> 8) + 1
                        s[piece + 2] = y >> 8
                        piece += 3
                    first = left >> 8 ^ -1
            reach = right
        if s[_DOUBT]:
            s[_LAST] = last
            _resolve(scratch, job)
            last = s[_LAST]
            piece = s[_PIECE]
        else:
            s[piece] = first
            s[piece + 1] = (reach >> 8) + 1
            s[piece + 2] = y >> 8
            piece += 3
    s[_INK_BOTTOM] = s[_ROW] >> 8
    s[_PIECE] = piece
    cover(s, 0, job)
    return 0
