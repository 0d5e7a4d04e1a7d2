"""The paper's table of forward differences (8.1), in exact integers of several words.

Entry (i, j) is f differenced i times in x and j times in y, at a point of a raster. Moving by one
cell, and halving or doubling the cell, take additions and shifts and lose nothing.

An entry is a signed top word and then words of 28 bits. The whole table is shifted so that its
largest top word is from 2**18 to 2**24. The top words alone are therefore a 32-bit table, good to
one part in 2**18, from which the walk decides; the lower words only keep it from drifting. The
seven spare bits hold what the few moves between two calls of `weigh` can add.
"""

from array import array

from .._viper import const, micropython, ptr32
from ..geometry._exact import bits

# The table's head.
_WORDS = const(0)  # in use in each entry
_STRIDE = const(1)
_END = const(2)
_DEGREE = const(3)
_BEND = const(4)  # see weigh
_COARSE_BEND = const(5)
_VALUE = const(6)  # where entry (0, 0) is; the others follow, by rising i + j
_ZERO = const(7)  # an entry that stays zero, in place of those that f lacks

# An entry: where entries (i + 1, j) and (i, j + 1) are, then i and j, then its words.
_POWER = const(2)
_TOP = const(4)

_BITS = const(28)
_MASK = const(0xFFFFFFF)
_HUGE = const(0x8000000)


def allocate(rows: "list[list[int]]") -> "array[int]":
    """An empty table for the polynomial whose coefficient of x**i * y**j is rows[j][i]."""
    keys = sorted((i + j, i, j) for j, row in enumerate(rows) for i in range(len(row)))
    degree = keys[-1][0]
    # Each power brings 17 bits of whole pixels and 26 of fraction; factorials and sums bring 40 in all.
    stride = _TOP + 3 + (max(bits(c) for row in rows for c in row) + 43 * degree + 40) // _BITS
    first = _ZERO + stride
    end = first + stride * len(keys)
    table = array("i", (0 for _ in range(end)))
    table[:_ZERO] = array("i", (1, stride, end, degree, 0, 0, first))
    table[_ZERO] = table[_ZERO + 1] = _ZERO
    places = {(i, j): first + n * stride for n, (_, i, j) in enumerate(keys)}
    for (i, j), at in places.items():
        table[at], table[at + 1] = places.get((i + 1, j), _ZERO), places.get((i, j + 1), _ZERO)
        table[at + _POWER], table[at + _POWER + 1] = i, j
    return table


def load(table: "array[int]", differences: "list[list[int]]") -> None:
    """Fill the table with exact differences, laid out as the rows that it was allocated for."""
    size = bits(max(abs(d) for row in differences for d in row))
    words = table[_WORDS] = 1 + max(0, size - 22 + _BITS - 1) // _BITS
    shift = 22 + _BITS * (words - 1) - size
    for at in range(table[_VALUE], table[_END], table[_STRIDE]):
        value = differences[table[at + _POWER + 1]][table[at + _POWER]] << shift
        for k in range(at + _TOP + words - 1, at + _TOP, -1):
            table[k] = value & _MASK
            value >>= _BITS
        table[at + _TOP] = value


@micropython.viper
def move(t: ptr32, axis: int, sign: int) -> int:
    """Move one cell along x (axis 0) or y: d[i] += d[i + 1] upwards, or its inverse downwards."""
    at = t[_VALUE]
    stride = t[_STRIDE]
    stop = t[_END]
    flip = 0
    if sign < 0:
        flip = -1
        at = stop - stride
        stop = t[_VALUE] - stride
        stride = 0 - stride
    lowest = t[_WORDS] + _TOP - 1
    while at != stop:
        source = t[at + axis]
        if source != _ZERO:
            k = lowest
            total = 0
            while k != _TOP:
                total += t[at + k] + (t[source + k] ^ flip) - flip
                t[at + k] = total & _MASK
                total >>= _BITS
                k -= 1
            t[at + _TOP] += total + (t[source + _TOP] ^ flip) - flip
        at += stride
    return 0


@micropython.viper
def _widen(t: ptr32) -> int:
    """Give every entry one more word, for bits that are about to be shifted down."""
    at = t[_VALUE] + _TOP + t[_WORDS]
    while at < t[_END]:
        t[at] = 0
        at += t[_STRIDE]
    t[_WORDS] += 1
    return 0


@micropython.viper
def _trim(t: ptr32) -> int:
    """Drop the lowest words while they are zero in every entry."""
    while t[_WORDS] > 1:
        at = t[_VALUE] + _TOP + t[_WORDS] - 1
        while at < t[_END]:
            if t[at]:
                return 0
            at += t[_STRIDE]
        t[_WORDS] -= 1
    return 0


@micropython.viper
def double(t: ptr32) -> int:
    """Double the cell. A difference D becomes D (2 + D), so d[i] = 2 d[i] + d[i + 1] is done i times."""
    lowest = t[_WORDS] + _TOP - 1
    axis = 0
    while axis < 2:
        stage = 1
        while stage <= t[_DEGREE]:
            at = t[_VALUE]
            while at < t[_END]:
                if t[at + _POWER + axis] >= stage:
                    source = t[at + axis]
                    k = lowest
                    total = 0
                    while k != _TOP:
                        total += (t[at + k] << 1) + t[source + k]
                        t[at + k] = total & _MASK
                        total >>= _BITS
                        k -= 1
                    t[at + _TOP] += t[at + _TOP] + t[source + _TOP] + total
                at += t[_STRIDE]
            stage += 1
        axis += 1
    _trim(t)
    return 0


@micropython.viper
def halve(t: ptr32) -> int:
    """Halve the cell, by undoing `double`. That needs at most `degree` more bits, so one more word."""
    _widen(t)
    lowest = t[_WORDS] + _TOP - 1
    axis = 0
    while axis < 2:
        stage = t[_DEGREE]
        while stage:
            at = t[_END] - t[_STRIDE]
            while at != _ZERO:
                if t[at + _POWER + axis] >= stage:
                    source = t[at + axis]
                    k = lowest
                    total = t[at + k] - t[source + k]
                    while k != _TOP:
                        word = (total & _MASK) >> 1
                        total = (total >> _BITS) + t[at + k - 1] - t[source + k - 1]
                        t[at + k] = word | (total & 1) << (_BITS - 1)
                        k -= 1
                    t[at + _TOP] = total >> 1
                at -= t[_STRIDE]
            stage -= 1
        axis += 1
    _trim(t)
    return 0


@micropython.viper
def _shift(t: ptr32, up: int) -> int:
    """Multiply the table by 16, or divide it."""
    if not up:
        _widen(t)
    at = t[_VALUE] + _TOP
    while at < t[_END]:
        lowest = at + t[_WORDS] - 1
        if up:
            k = at
            t[k] <<= 4
            while k != lowest:
                t[k] += t[k + 1] >> (_BITS - 4)
                k += 1
                t[k] = (t[k] & (_MASK >> 4)) << 4
        else:
            k = lowest
            while k != at:
                t[k] = t[k] >> 4 | (t[k - 1] & 15) << (_BITS - 4)
                k -= 1
            t[k] = t[k] >> 4
        at += t[_STRIDE]
    _trim(t)
    return 0


@micropython.viper
def weigh(t: ptr32) -> int:
    """Bring the top words into their range, and sum up how far f is from a plane hereabouts.

    _BEND is the sum of |d| * 2**(i + j - 1) over i + j >= 2: about the most that the slope can change
    within the next cells. _COARSE_BEND is the same for cells twice as large, against the same slope.
    Both are summed by Horner's rule from the highest order, and held at 2**27 so that they fit.
    """
    while True:
        at = t[_END] - t[_STRIDE]
        order = t[_DEGREE]
        seen = 0
        bend = 0
        coarse = 0
        while at != _ZERO:
            if t[at + _POWER] + t[at + _POWER + 1] != order:
                order -= 1
                if bend > _HUGE:
                    bend = _HUGE
                if coarse > _HUGE:
                    coarse = _HUGE
                bend <<= 1
                coarse <<= 2
                if order == 1:
                    t[_BEND] = bend
                    t[_COARSE_BEND] = coarse
            size = t[at + _TOP]
            size ^= size >> 31
            seen |= size
            if size >> 24:
                break
            bend += size
            coarse += size
            at -= t[_STRIDE]
        if seen >> 24:
            _shift(t, 0)
        elif seen >> 18:
            return 0
        else:
            _shift(t, 1)
