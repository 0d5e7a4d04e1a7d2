"""The coverage of a small glyph or icon, by summing signed areas in one block of cells.

That is exact only for an outline that never overlaps itself, which the converters see to, and its memory
grows with the area. In return it needs no sorted edges, so at these sizes it is much faster than the general
rasteriser, and a program that draws only small text and icons never loads that.

A stamp is a bytearray: four 16-bit words, then a byte of coverage for each pixel, row by row. The words are
its left and top from the outline's origin, each plus 32768, and its width and height.
"""

from array import array

from .._viper import const, micropython, ptr8, ptr16, ptr32

_MOST_CELLS = const(4096)
_LONGEST = const(127)  # pixels, so Q8 coordinates have 15 bits
_MOST_CHORDS = const(16)

_HEAD = const(4)  # words

# Slots of the scratch array.
_SCALE = const(0)  # Q20 pixels a grid unit, across and down; under 2**16
_ORIGIN = const(2)  # Q8 x and y of the outline's origin, with whole numbers on pixel corners
_CORNER = const(4)  # the stamp's left column and top row
_WIDTH = const(6)
_HEIGHT = const(7)
_CURVE = const(8)  # for x and then y: a, b, c and d of a t^3 + b t^2 + c t + d
_POINTS = const(16)  # x, y of the pen, then of the end of each chord

_scratch = array("i", range(_POINTS + 2 + 2 * _MOST_CHORDS))
_cells = bytearray()


@micropython.viper
def _measure(s: ptr32, stream: ptr32, count: int) -> int:
    """Find the pixels under the stream's points, and move the origin to suit. Returns their number, or 0.

    A 16-bit coordinate times the scale fits in 31 bits.
    """
    axis = 0
    while axis < 2:
        low = high = stream[1 + axis]
        at = 0
        while at < count:
            end = at + 1 + 2 * (stream[at] if stream[at] else 1)
            at += 1
            while at < end:
                value = stream[at + axis]
                if value < low:
                    low = value
                elif value > high:
                    high = value
                at += 2
        low = (((low >> 16) * s[_SCALE + axis] + 2048 >> 12) + s[_ORIGIN + axis]) >> 8
        high = (((high >> 16) * s[_SCALE + axis] + 2048 >> 12) + s[_ORIGIN + axis] + 255) >> 8
        if high - low > _LONGEST:
            return 0
        s[_CORNER + axis] = low
        s[_WIDTH + axis] = high - low
        s[_ORIGIN + axis] -= low << 8
        axis += 1
    return s[_WIDTH] * s[_HEIGHT]


@micropython.viper
def _chords(s: ptr32, buffer: object, last: int) -> int:
    """Add the lines through the points up to slot `last`, and leave the pen there.

    A piece of line h high within one pixel gives that cell the area to its right, and the next cell the rest
    of h, so that a running sum is the coverage: 4096 when full, modulo 2**16. Lengths have 15 bits and rates
    are Q14. Rates round towards zero, so no step passes the end of its line or leaves the stamp.
    """
    cells = ptr16(buffer)
    point = _POINTS
    while point < last:
        x = s[point]
        y = s[point + 1]
        point += 2
        end_x = s[point]
        end_y = s[point + 1]
        sign = 1
        if end_y < y:
            sign = -1
            x = end_x
            y = end_y
            end_x = s[point - 2]
            end_y = s[point - 1]
        if y == end_y:
            continue
        row = _HEAD + (y >> 8) * s[_WIDTH]
        rate = 0
        exact = x << 14
        if (y ^ (end_y - 1)) >> 8:
            rate = ((end_x - x) << 14) // (end_y - y)
            rate -= rate >> 31
        while y < end_y:
            height = 256 - (y & 255)
            y += height
            low = x
            if y < end_y:
                exact += rate * height
                x = exact >> 14
            else:
                height -= y - end_y
                x = end_x
            high = x
            if high < low:
                high = low
                low = x
            at = row + (low >> 8)
            row += s[_WIDTH]
            high -= low & -256
            low &= 255
            if high > 256:
                steepness = (height << 14) // (high - low)
                while high > 256:
                    part = (256 - low) * steepness >> 14
                    height -= part
                    part *= sign
                    area = part * (256 - low) >> 5
                    cells[at] = (cells[at] + area) & 65535
                    at += 1
                    cells[at] = (cells[at] + (part << 4) - area) & 65535
                    high -= 256
                    low = 0
            height *= sign
            area = height * (512 - low - high) >> 5
            cells[at] = (cells[at] + area) & 65535
            cells[at + 1] = (cells[at + 1] + (height << 4) - area) & 65535
    s[_POINTS] = s[last]
    s[_POINTS + 1] = s[last + 1]
    return 0


@micropython.viper
def _flatten(s: ptr32, degree: int) -> int:
    """Replace the control points after the pen by the ends of n chords. Returns the last one's slot.

    Chords cut |P''| / 12n² off a curve on average, so the inner ends move out by P'' / 12n(n - 1), which
    keeps its area. t is Q12 and Horner's sums stay under 2**19.
    """
    bend = 0
    at = _POINTS
    curve = _CURVE
    while curve < _CURVE + 8:
        first = s[at + 2] - s[at]
        second = s[at + 4] - s[at + 2] - first
        if degree == 2:
            third = 0
            first *= 2
        else:
            third = s[at + 6] - s[at] - 3 * (s[at + 4] - s[at + 2])
            second *= 3
            first *= 3
        s[curve] = third
        s[curve + 1] = second
        s[curve + 2] = first
        s[curve + 3] = s[at]
        third = 3 * third + second
        bend += (second ^ (second >> 31)) + (third ^ (third >> 31))
        at += 1
        curve += 4
    n = 1
    while bend > n * n * 256 - 208 and n < _MOST_CHORDS:
        n += 1
    last = _POINTS + 2 * n
    s[last] = s[_POINTS + 2 * degree]
    s[last + 1] = s[_POINTS + 2 * degree + 1]
    if n > 1:
        step = 4096 // n
        outward = 683 // (n * n - n)
        axis = 0
        while axis < 2:
            curve = _CURVE + 4 * axis
            limit = s[_WIDTH + axis] << 8
            at = _POINTS + 2 + axis
            t = step
            while at < last:
                third = s[curve] * t >> 12
                second = third + s[curve + 1]
                value = ((second * t >> 12) + s[curve + 2]) * t - (second + 2 * third) * outward
                value = ((value + 2048) >> 12) + s[curve + 3]
                if (value | (limit - value)) < 0:
                    value = 0 if value < 0 else limit
                s[at] = value
                at += 2
                t += step
            axis += 1
    return last


@micropython.viper
def _trace(s: ptr32, stream: ptr32, buffer: object, count: int, area: int) -> int:
    """Sum the stream's contours in the cells, then turn those into bytes of coverage, in place."""
    cells = ptr16(buffer)
    cells[0] = s[_CORNER] + 32768
    cells[1] = s[_CORNER + 1] + 32768
    cells[2] = s[_WIDTH]
    cells[3] = s[_HEIGHT]
    end = _HEAD + area
    at = _HEAD
    while at < end + 2:
        cells[at] = 0
        at += 1
    at = 0
    start_x = start_y = 0
    while at <= count:
        degree = stream[at] if at < count else 0
        if degree == 0 and at:
            s[_POINTS + 2] = start_x
            s[_POINTS + 3] = start_y
            _chords(s, buffer, _POINTS + 2)
            if at == count:
                break
        at += 1
        point = _POINTS + 2 if degree else _POINTS
        while point <= _POINTS + 2 * degree:
            s[point] = ((stream[at] >> 16) * s[_SCALE] + 2048 >> 12) + s[_ORIGIN]
            s[point + 1] = ((stream[at + 1] >> 16) * s[_SCALE + 1] + 2048 >> 12) + s[_ORIGIN + 1]
            point += 2
            at += 2
        if degree == 0:
            start_x = s[_POINTS]
            start_y = s[_POINTS + 1]
        else:
            _chords(s, buffer, _POINTS + 2 if degree == 1 else int(_flatten(s, degree)))

    coverage = ptr8(buffer)
    total = value = 0
    at = _HEAD
    while at < end:
        if cells[at]:
            total = (total + cells[at]) & 65535
            value = ((65536 - total if total >> 15 else total) * 255 + 2048) >> 12
            if value >> 8:
                value = 255
        coverage[at + _HEAD] = value
        at += 1
    return 0


@micropython.native
def render(stream: "array[int]", count: int, across: int, down: int, x: int, y: int) -> "bytearray | None":
    """A stamp with bytes to spare, until the next call; or None if the outline is too large or has no area.

    `across` and `down` are Q20 pixels a grid unit. The origin lies (x, y) 256ths into its pixel.
    """
    global _cells
    if not count or (across | down) >> 16:
        return None
    s = _scratch
    s[_SCALE], s[_SCALE + 1] = across, down
    s[_ORIGIN], s[_ORIGIN + 1] = x, y
    area = _measure(s, stream, count)
    if not 0 < area <= _MOST_CELLS:
        return None
    needed = 2 * (_HEAD + area + 2)
    if len(_cells) < needed:
        _cells = bytearray()  # so that the old block can be part of the new one
        _cells = bytearray((needed + 511) & -512)
    _trace(s, stream, _cells, count, area)
    return _cells


def length(stamp: bytearray) -> int:
    return 2 * _HEAD + stamp[4] * stamp[6]
