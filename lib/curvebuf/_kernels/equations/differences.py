"""The table of a polynomial's forward differences (paper 5.4, 8.1), in exact integers of many digits.

Entry (i, j) is f differenced i times in x and j times in y, at a point of a raster whose cell is
2**-level pixels. Moving by a cell takes additions alone, and loses nothing.

A number is in two's complement, lowest digit first. Digits have 14 bits, so that one times a 16-bit factor
fits. The table is scaled until its top two digits, the *rough* values, reach about 2**22. The walk decides
from those, and the lower digits keep it from drifting.
"""

from ..subset import I16, I32, Object, Record, i16, i32, new, noinline

DIGIT = 14
DIGIT_MASK = (1 << DIGIT) - 1

# A place is four ints: x and y in whole pixels, then their fractions in Q26.
PART = 2
FRACTION = 26


class Table(Record):
    """Entries go by their order i + j, and then by j. The coefficients of f follow, in the same order."""

    degree: int = 0
    level: int = 0
    digits: I16 = None
    stride: int = 0  # digits from one entry to the next
    size: int = 0  # those of them in use
    end: int = 0  # of the entries
    bits: int = 0  # of the largest coefficient

    def __init__(self) -> None:
        self.place = i32(4)
        self.origin = i32(2)  # the pixel that is (0, 0) to f


def new_table(degree: int, bits: int, finest: int) -> Object:
    """A table of f = 0, with room for coefficients of so many bits, down to the level `finest`."""
    handle = new(Table)
    table: Table = handle
    table.degree = max(degree, 3)
    table.bits = bits
    table.stride = _digits_for(table, 18 + finest)
    table.end = _entry(table, table.degree + 1, 0)
    table.digits = i16(2 * table.end)
    return handle


def set_term(table: Table, i: int, j: int, value: Object) -> None:
    """Set the coefficient of x**i * y**j."""
    at = table.end + _entry(table, i + j, j)
    stop = at + table.stride
    while abs(value) >= 1 << 29:
        table.digits[at] = value & DIGIT_MASK
        value = value >> DIGIT
        at += 1
    rest: int = value
    for k in range(at, stop):
        table.digits[k] = rest & DIGIT_MASK
        rest >>= DIGIT


def _digits_for(table: Table, reach: int) -> int:
    """Enough for any difference within 2**reach cells of the origin, times 256, with headroom."""
    return (table.bits + table.degree * (reach + 1)) // DIGIT + 3


def _entry(table: Table, order: int, j: int) -> int:
    return ((order * (order + 1) >> 1) + j) * table.stride


@noinline
def _gain(digits: I16, to: int, source: int, count: int, factor: int) -> None:
    """Add to some digits a multiple of others."""
    carry = 0
    apart = source - to
    for k in range(to, to + count):
        carry += digits[k] + factor * digits[k + apart]
        digits[k] = carry & DIGIT_MASK
        carry >>= DIGIT


def _add(table: Table, to: int, source: int, factor: int, shift: int) -> None:
    """Add the number at `source`, times factor * 2**shift, to that at `to`."""
    stop = to + table.size
    while factor:
        while shift >= DIGIT:
            shift -= DIGIT
            to += 1
        room = DIGIT - shift
        piece = factor if abs(factor) >> room < 4 else factor & (1 << room) - 1
        factor = (factor - piece) >> room
        _gain(table.digits, to, source, stop - to, piece << shift)
        shift = DIGIT


def seat(table: Table, place: I32, level: int) -> None:
    """Work the table out afresh, at the raster point nearest to a place. A coarse raster may be at any pixel.

    Newton's forward formula is Horner's scheme with nodes a cell apart. Lengths are counted in cells, or on
    a coarse raster in pixels, and f is scaled so that it stays whole.
    """
    fine, cell = max(level, 0), 1 << max(-level, 0)
    table.level = level
    reach = 0
    for axis in range(2):
        cells = ((place[PART + axis] << 1 >> FRACTION - fine) + 1) >> 1
        table.place[axis], table.place[PART + axis] = place[axis], 0
        nudge(table.place, axis, cells, fine)
        reach |= abs(table.place[axis] - table.origin[axis])
    table.size = _digits_for(table, _bit_length(reach + table.degree * cell + 1) + fine)
    at = 0
    for order in range(table.degree + 1):
        for _ in range(order + 1):
            for k in range(at, at + table.size):
                table.digits[k] = 0
            _add(table, at, table.end + at, 1, 8 + fine * (table.degree - order))
            at += table.stride
    for axis in range(2):
        for stage in range(table.degree):
            _divide(table, axis, stage, cell)
    _normalise(table)


def _divide(table: Table, axis: int, stage: int, cell: int) -> None:
    """Divide by the next node's factor. The remainder, times stage! * cell**stage, is a difference."""
    fine = max(table.level, 0)
    whole = table.place[axis] - table.origin[axis]
    rest = (table.place[PART + axis] >> FRACTION - fine) + stage * cell
    if not fine:
        whole, rest = 0, whole + rest
    for order in range(table.degree - 1, stage - 1, -1):
        for j in range(stage * axis, order + 1 - stage * (1 - axis)):
            at, higher = _entry(table, order, j), _entry(table, order + 1, j + axis)
            _add(table, at, higher, rest, 0)
            if whole:
                _add(table, at, higher, whole, fine)
            _add(table, higher, higher, (stage + 1) * cell - 1, 0)


def _bit_length(value: int) -> int:
    bits = 0
    while value >> bits:
        bits += 1
    return bits


def _normalise(table: Table) -> None:
    """Drop digits and scale up, until the largest rough value has 22 bits."""
    while True:
        bits = _bit_length(_largest(table))
        if bits > 8 or table.size == 2:
            break
        table.size -= 1
    at = 0
    while at < table.end:
        _add(table, at, at, (1 << min(22 - bits, 16)) - 1, 0)
        at += table.stride


def _rough(table: Table, at: int) -> int:
    top = at + table.size - 1
    return ((table.digits[top] ^ 1 << DIGIT - 1) - (1 << DIGIT - 1) << DIGIT) + table.digits[top - 1]


def _largest(table: Table) -> int:
    seen = at = 0
    while at < table.end:
        seen |= abs(_rough(table, at))
        at += table.stride
    return seen


def nudge(place: I32, axis: int, count: int, level: int) -> None:
    """Move a place by count * 2**-level pixels."""
    if level <= 0:
        place[axis] += count << -level
        return
    if level > FRACTION:
        count, level = count >> level - FRACTION, FRACTION
    part = place[PART + axis] + ((count & (1 << level) - 1) << FRACTION - level)
    place[axis] += (count >> level) + (part >> FRACTION)
    place[PART + axis] = part & (1 << FRACTION) - 1


def move(table: Table, axis: int, sign: int) -> None:
    """Go one cell along x (axis 0) or y. Each difference gains the next; going back undoes that."""
    nudge(table.place, axis, sign, table.level)
    for turn in range(table.degree):
        order = turn if sign > 0 else table.degree - 1 - turn
        at = _entry(table, order, 0)
        apart = (order + 1 + axis) * table.stride
        for _ in range(order + 1):
            _gain(table.digits, at, at + apart, table.size, sign)
            at += table.stride


def error(table: Table) -> int:
    """f at the table's point, roughly."""
    return _rough(table, 0)


def _difference(table: Table, axis: int, order: int) -> int:
    return _rough(table, _entry(table, order, order * axis))


def slope(table: Table, axis: int) -> int:
    """The derivative along an axis, which is d - d²/2 + d³/3 in differences."""
    second, third = _difference(table, axis, 2), _difference(table, axis, 3)
    return _difference(table, axis, 1) - (second >> 1) + ((third >> 5) * 11)


def steepness(table: Table) -> int:
    return max(abs(slope(table, 0)), abs(slope(table, 1)))


def bend(table: Table, reach: int) -> int:
    """The most that a slope can change within `reach` cells, up to 100: the sum of |d| * reach**(order - 1).

    While that is less than the slope, the curve runs on steadily and no other branch is there. First the
    rough values are brought back between 2**18 and 2**23, if they have strayed.
    """
    if not 0 < _largest(table) >> 18 < 32:
        seat(table, table.place, table.level)
    total = 0
    at = table.end
    for order in range(table.degree, 1, -1):
        for _ in range(order + 1):
            at -= table.stride
            value = _rough(table, at)
            total += value ^ value >> 31
        total = min(total, 1 << 24) * reach
    return total


def step(table: Table, along: int, sign: int, point: I32) -> None:
    """Go a cell along one axis, and then along the other to the least error. `point` becomes the curve's.

    What is left of a cell is the root of the parabola error + t (slope + t curve / 2), in Q12.
    """
    across = 1 - along
    move(table, along, sign)
    moves = 4
    while True:
        value, rate = error(table), slope(table, across)
        most = (abs(rate) >> 3) * 5
        if abs(value) <= most or not moves:
            break
        move(table, across, 1 if value ^ rate < 0 else -1)
        moves -= 1
    curve = (_difference(table, across, 2) - _difference(table, across, 3)) >> 8
    value = max(-most, min(value, most)) << 6
    offset = 0
    for _ in range(2):
        divisor = (rate + (curve * offset >> 5)) >> 6
        offset = max(-4096, min(((divisor >> 1) - value) // (divisor or 1), 4096))
    for at in range(4):
        point[at] = table.place[at]
    nudge(point, across, offset, table.level + 12)


def in_q12(place: I32, axis: int) -> int:
    return (place[axis] << 12) + (place[PART + axis] >> FRACTION - 12)
