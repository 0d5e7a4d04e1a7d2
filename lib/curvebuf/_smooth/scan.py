"""Finds, row by row, which chains have the inside on one hand and the outside on the other.

Summing signed areas is exact only for an outline that never overlaps itself, so only those chains
count. While they keep their order and no two share a column, each keeps the sign that it had in the
row above. Any other row is done again by `_resolve`. Either way, what a row gives depends on nothing
but the lines that touch it.
"""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32, uint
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

_SLACK = const(4)  # `untangle` rounds x in its own way, and a span must hold all its pieces


@micropython.viper
def _trace(s: ptr32, job) -> int:
    """Add the pieces of _CHAIN in the row, and note its extent there and its way out.

    Its _TIE becomes its top in the row times 512 plus its bottom, or -1 if it ended above. Slopes round
    towards zero, so x stays between a line's ends. Pieces cannot be used up until the row is certain, so
    till then a full list is a doubt.
    """
    base = uint(s)
    chain = ptr32(base + (s[_CHAIN] << 2))
    top = s[_ROW]
    below = top + 256
    ahead = chain[0]
    point = ptr32(base + (ahead << 2))
    while True:
        chain[0] = ahead
        x = point[0]
        y = point[1]
        ahead = point[2]
        point = ptr32(base + (ahead << 2))
        if (top - point[1] | ahead - 1) >> 31:
            break
    extent = y - top
    extent &= extent >> 31 ^ -1
    low = 0x1000000
    high = 0
    sign = chain[_SIGN] >> 8
    piece = s[_PIECE]
    while ahead:
        left = x
        right = point[0]
        height = point[1] - y
        if (y - top | below - point[1]) >> 31:
            step = ((right - x << 15) + (right - x >> 31 & height - 1)) // height
            x = (x << 7) + 64
            if point[1] > below:
                chain[_UNTIL] = point[1]
                chain[_STEP] = step
                chain[_AHEAD] = ahead
                height = below - y
                chain[_XQ] = right = (height * step >> 8) + x
                right >>= 7
            if y < top:
                left = ((top - y) * step >> 8) + x >> 7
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
        height *= sign
        if height:
            out = ptr32(base + (piece << 2))
            out[0] = left
            out[1] = right
            out[2] = height
            piece += 3
            if piece >= _PIECES_END:
                if s[_DOUBT] == 2:
                    s[_PIECE] = piece
                    cover(s, 0, job)
                    piece = _PIECES
                else:
                    s[_DOUBT] = 1
                    piece = s[_ROW_PIECE]
        ahead = point[2] & y - below >> 31
        point = ptr32(base + (ahead << 2))
    s[_PIECE] = piece
    s[_LOWEST] = low
    s[_HIGHEST] = high
    chain[_TIE] = extent << 9 | y - top if y > top else -1
    return 0


@micropython.viper
def _resolve(s: ptr32, job) -> int:
    """Add the row's pieces, and leave listed the chains that go on below.

    Chains are grouped while their ranges of x overlap. Between groups the winding number is the same from
    the top of the row to its bottom, so a lone chain's sign follows from it. So do the signs of two that
    only meet at a tip, and of two of which one takes over from the other. Anything else is a tangle,
    unless the outline is known never to overlap itself: then each chain's direction is its sign.
    """
    base = uint(s)
    last = s[_LAST]
    at = s[_FREE]
    while last - at:
        chain = ptr32(base + (s[at] << 2))
        at += 1
        low = chain[_KEY]
        chain[_KEY] = low + low - (low - chain[_HIGH] >> 31)  # an upright chain goes first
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
            chain = ptr32(base + (s[at] << 2))
            extent = chain[_TIE]
            net += ((extent & 511) - (extent >> 9)) * chain[_WIND]
            partial |= extent - 256
            if chain[_HIGH] > high:
                high = chain[_HIGH]
            at += 1
            low = s[s[at] + _KEY] >> 1 if at < last else 0x1000000
            if low > high or not (low - high | partial):
                break
        other = ptr32(base + (s[first] << 2))
        if not start:
            start = other[_KEY] - 2 * _SLACK
            start = (start & (start >> 31 ^ -1)) >> 9 ^ -1
        tip = other[_WIND] - chain[_WIND]
        unlike = extent - other[_TIE]
        tangled = at - first - 1 if s[_MASK] else 0
        if tangled == 1:
            if tip:
                tangled = unlike | (chain[_KEY] >> 1) - other[_HIGH] >> 31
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
            chain = ptr32(base + (s[first] << 2))
            s[_CHAIN] = s[first]
            first += 1
            if not tangled:
                # Of two neighbouring winding numbers at most one is outside.
                sign = 256 if s[_MASK] else chain[_WIND] * -256
                if before & s[_MASK]:
                    sign = 0 if (before + chain[_WIND]) & s[_MASK] else -256
                if tip:
                    before += chain[_WIND]
                chain[_SIGN] = sign
                if sign:
                    _trace(s, job)
            if chain[_TIE] & 256 | tangled:
                chain[_TIE] = 256
                s[kept] = s[_CHAIN]
                kept += 1
        if low - high >= 512:
            out = ptr32(base + (s[_PIECE] << 2))
            out[0] = start
            out[1] = high + (_SLACK + 256) >> 8
            out[2] = s[_ROW] >> 8
            s[_PIECE] = s[_PIECE] + 3
            start = 0
            if s[_PIECE] >= _PIECES_END:
                cover(s, 0, job)
    s[_LAST] = kept
    s[_DOUBT] = doubt
    return 0


@micropython.viper
def scan(s: ptr32, chain: ptr32, job, scratch) -> int:
    """Turn the chains into pieces for `cover`.

    `chain` is only there to be given a register, and `scratch` is `s` as an object, which is quicker to pass.
    A chain that is straight through the row, or has one corner and keeps its direction, needs no `_trace`.
    Its _KEY becomes its least x in the row.
    """
    base = uint(s)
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
            chain = ptr32(base + (s[at] << 2))
            out = ptr32(base + (piece << 2))
            if below - chain[_UNTIL] >> 31:
                x = chain[_XQ]
                chain[_XQ] = chain[_STEP] + x
                if chain[_STEP] >> 31:
                    out[1] = right = x >> 7
                    out[0] = left = chain[_XQ] >> 7
                else:
                    out[0] = left = x >> 7
                    out[1] = right = chain[_XQ] >> 7
                out[2] = chain[_SIGN]
                piece += 3
            else:
                right = -1
                until = chain[_UNTIL] - y
                if until > 0:
                    point = ptr32(base + (chain[_AHEAD] << 2))
                    x = point[0]
                    ahead = point[2]
                    point = ptr32(base + (ahead << 2))
                    step = point[0] - x
                    left = chain[_XQ] >> 7
                    # There must be a next point, below this row and further the same way.
                    if (0 - ahead & below - point[1]) >> 31 and not (x - left) * step >> 31:
                        height = point[1] - chain[_UNTIL]
                        chain[_STEP] = step = ((step << 15) + (step >> 31 & height - 1)) // height
                        chain[_XQ] = ((256 - until) * step >> 8) + (x << 7) + 64
                        chain[_UNTIL] = point[1]
                        chain[_AHEAD] = ahead
                        right = chain[_XQ] >> 7
                        if right < left:
                            until = 256 - until
                            right = left
                            left = chain[_XQ] >> 7
                        out[0] = left
                        out[1] = out[3] = x
                        out[2] = chain[_SIGN] * until >> 8
                        out[4] = right
                        out[5] = chain[_SIGN] - out[2]
                        piece += 6
                if right >> 31:
                    s[_CHAIN] = s[at]
                    s[_PIECE] = piece
                    bent(scratch, job)
                    piece = s[_PIECE]
                    left = s[_LOWEST]
                    right = s[_HIGHEST]
                    if chain[_TIE] - 256:
                        s[_DOUBT] = 1
            at += 1
            chain[_KEY] = left
            chain[_HIGH] = right
            # Chains two pixels apart have no cell in common, so what lies before this one can be painted.
            x = left - reach | _PIECES_END - piece
            if x >> 9:
                if x >> 31:
                    s[_DOUBT] = 1
                    piece = s[_ROW_PIECE]
                else:
                    if first:
                        out = ptr32(base + (piece << 2))
                        out[0] = first
                        out[1] = (reach >> 8) + 1
                        out[2] = y >> 8
                        piece += 3
                    first = left >> 8 ^ -1
            reach = right
        if s[_DOUBT]:
            s[_LAST] = last
            _resolve(scratch, job)
            last = s[_LAST]
            piece = s[_PIECE]
        else:
            out = ptr32(base + (piece << 2))
            out[0] = first
            out[1] = (reach >> 8) + 1
            out[2] = y >> 8
            piece += 3
    s[_INK_BOTTOM] = s[_ROW] >> 8
    s[_PIECE] = piece
    cover(s, 0, job)
    return 0
