"""Paints a gradient, dithered to the target's levels.

Its words, which `_gradient` writes, are a header and then its stops. At a pixel, u, v and w are each
a x + b y + c, and the position along the gradient is sqrt(u² + v²) + w. A row is cut at fixed columns into
stretches, which are halved until the position is linear along each, and cut again at the stops. So a pixel
takes only additions, and a short ramp in a long gradient is as smooth as any.
"""

from ..fixed import rough_length
from ..subset import (
    I32,
    U8,
    inline,
    load16,
    mul_shift,
    noinline,
    quotient,
    store16,
    swap16,
    view,
    wrapping_mul_add,
)
from .paint import blend_pixel, is_565, mix565, product
from .target import STRETCH, Ramp, Target, pixel_index

# The header
SPREAD = 0
SHIFT = 1  # takes a position to Q16
U = 2
V = 5
W = 8
TOLERANCE = 11  # how far from linear the position may be, in the middle of two stretches
STOPS = 12

PAD = 0
REFLECT = 1

# A stop is its position, and two words of two channels: red and blue, then opacity and green or grey.
# The upper channel has 15 bits and the lower 16. The first and last stop repeat their neighbours.
STOP = 3

BAYER = (1, 17, 5, 21, 25, 9, 29, 13, 7, 23, 3, 19, 31, 15, 27, 11)  # thresholds in 32nds of a level


def shade(target: Target, x: int, y: int, count: int, mask: U8, step: int) -> None:
    """As `paint_mask`, with the target's gradient for a colour."""
    ramp, end = target.ramp, x + count
    while x < end:
        if ramp.y != y or not ramp.start <= x < ramp.end:
            if ramp.y != y or (ramp.start ^ x) >> 6:
                ramp.y, ramp.known = y, 0
            _find_ramp(target, x)
        count = min(end, ramp.end) - x
        solid = not step and mask[0] & target.alpha & ramp.alpha_green >> 23 == 255
        if solid and is_565(target) and -32768 < ramp.alpha_green_step < 32768:
            _dither(target, view(target.pixels, 2 * pixel_index(target, x, y)), x, count)
        else:
            _blend(target, x, count, mask, step)
        x, mask = x + count, view(mask, count * step)


def _at(row: I32, x: int, y: int) -> int:
    return wrapping_mul_add(row[0], x, wrapping_mul_add(row[1], y, row[2]))


def _position(target: Target, cell: int, offset: int) -> int:
    """A radial gradient's position, `offset` pixels into a stretch. The root is two of Heron's steps."""
    gradient, ramp = target.gradient, target.ramp
    x, y, bit = cell + offset, ramp.y, 0 if offset & 7 else 1 << (offset >> 3)
    if ramp.known & bit:
        return ramp.positions[offset >> 3]
    u, v = _at(view(gradient, U), x, y), _at(view(gradient, V), x, y)
    root, shift = rough_length(u, v), 0
    if root >> 22:
        shift = 12 if root >> 26 else 8
    while root >> shift >> 15:
        shift += 1
    root, square = (root >> shift) + 1, (u >> shift) * (u >> shift) + (v >> shift) * (v >> shift)
    root = (root + quotient(square, root) + 1) >> 1
    position = _at(view(gradient, W), x, y) + ((root + quotient(square, root)) >> 1 << shift)
    if bit:
        ramp.known |= bit
        ramp.positions[offset >> 3] = position
    return position


def _find_stretch(target: Target, x: int) -> tuple[int, int, int, int]:
    """The start and end of the stretch that holds a pixel, its first position, and the slope of that."""
    gradient, cell = target.gradient, x & -STRETCH
    if not gradient[U] | gradient[V] | gradient[U + 1] | gradient[V + 1]:
        return cell, cell + STRETCH, _at(view(gradient, W), cell, target.ramp.y), gradient[W]
    first, last, offset, bits = _position(target, cell, 0), _position(target, cell, STRETCH), 0, 6
    while True:
        bits -= 1
        middle = _position(target, cell, offset + (1 << bits))
        sag = (first >> 1) + (last >> 1) - middle
        if x >> bits & 1:
            offset, first = offset + (1 << bits), middle
        else:
            last = middle
        if not bits or sag >> gradient[SHIFT] <= gradient[TOLERANCE]:
            # A half sags a quarter as much, and its chord is lowered to err both ways.
            return (
                cell + offset,
                cell + offset + (1 << bits),
                first - (sag >> 3 if bits else 0),
                (last - first) >> bits,
            )


@noinline
def _find_ramp(target: Target, x: int) -> None:
    """Go along a pixel's stretch from stop to stop, as far as the pixel."""
    gradient, ramp = target.gradient, target.ramp
    start, end, position, slope = _find_stretch(target, x)
    shift = gradient[SHIFT]
    while True:
        place, pace = position >> shift, slope
        if gradient[SPREAD] != PAD:
            if gradient[SPREAD] == REFLECT and place & 65536:
                place, pace = ~place, -slope
            place &= 65535
        at = STOPS
        while place >= gradient[at + STOP]:
            at += STOP
        stop = view(gradient, at)
        count, room = end - start, stop[STOP] - place - 1 if pace > 0 else place - stop[0]
        if abs(pace) * (count - 1) >> shift > room:
            count = quotient(room << shift, abs(pace)) + 1
        if x < start + count:
            break
        start, position = start + count, position + slope * count
    ramp.start, ramp.end = start, start + count
    if count == 1:
        pace = 0
    if at != ramp.stop:
        ramp.scale = quotient(1 << 30, stop[STOP] - stop[0])
    if at != ramp.stop or pace != ramp.pace:
        ramp.stop, ramp.pace = at, pace
        pace = mul_shift(pace, ramp.scale, shift)
        ramp.red_blue_step, ramp.alpha_green_step = _change(view(stop, 1), pace), _change(view(stop, 2), pace)
    along = (place - stop[0]) * ramp.scale
    ramp.red_blue = stop[1] + _change(view(stop, 1), along)
    ramp.alpha_green = stop[2] + _change(view(stop, 2), along)


def _change(word: I32, share: int) -> int:
    """A Q30 share of the change in a word's two channels from one stop to the next, rounded."""
    upper, lower = (word[STOP] >> 16) - (word[0] >> 16), (word[STOP] & 65535) - (word[0] & 65535)
    coarse, fine = share >> 15, share & 32767
    upper = (upper * coarse + (upper * fine >> 15) >> 14) + 1 >> 1
    return (upper << 16) + ((lower * coarse + (lower * fine >> 15) >> 14) + 1 >> 1)


@inline
def _threshold(target: Target, x: int) -> int:
    """The pattern lies on the screen, wherever a part is replayed."""
    return BAYER[(target.ramp.y + target.moved_y & 3) * 4 + (x + target.moved_x & 3)]


@noinline
def _dither(target: Target, pixels: U8, x: int, count: int) -> None:
    """Store RGB565 colours. Pixels four apart have one threshold, so each such set is a loop."""
    ramp = target.ramp
    for last in range(max(count - 4, 0), count):
        _store_every_fourth(pixels, last, ramp, x + last - ramp.start, _threshold(target, x + last))
    if not target.swapped:
        for at in range(count):
            store16(pixels, at, swap16(load16(pixels, at)))


@noinline
def _store_every_fourth(pixels: U8, at: int, ramp: Ramp, steps: int, threshold: int) -> None:
    """From the pixel `at` backwards, high byte first. Green goes to the upper half of its word."""
    red_blue = ramp.red_blue + ramp.red_blue_step * steps + threshold * (1 << 21 | 1 << 6)
    green = wrapping_mul_add(ramp.alpha_green + ramp.alpha_green_step * steps + (threshold << 5), 1 << 16, 0)
    at *= 2
    red_blue_step = wrapping_mul_add(ramp.red_blue_step, -4, 0)
    green_step = wrapping_mul_add(ramp.alpha_green_step, -4 << 16, 0)
    while True:
        colour = (red_blue >> 26 << 6 | green >> 26 & 63) << 5 | red_blue >> 11 & 31
        store16(view(pixels, at), 0, swap16(colour))
        red_blue, green = wrapping_mul_add(red_blue_step, 1, red_blue), wrapping_mul_add(green_step, 1, green)
        at -= 8
        if at < 0:
            return


@noinline
def _blend(target: Target, x: int, count: int, mask: U8, step: int) -> None:
    ramp = target.ramp
    if target.coloured:
        _dither(target, ramp.colours, x, count)
    word = ramp.alpha_green + ramp.alpha_green_step * (x - ramp.start)
    if is_565(target):
        _blend_565(target, view(target.pixels, 2 * pixel_index(target, x, ramp.y)), word, count, mask, step)
        return
    for at in range(count):
        colour = load16(ramp.colours, at)
        if not target.coloured:
            threshold = 16 if target.bits == 8 else _threshold(target, x + at)
            colour = (word & 65535) + (threshold << 11 >> target.bits) >> 16 - target.bits
        blend_pixel(target, x + at, ramp.y, colour ^ -target.foreign, _faded(target, word, mask[at * step]))
        word = wrapping_mul_add(ramp.alpha_green_step, 1, word)


@noinline
def _blend_565(target: Target, row: U8, word: int, count: int, mask: U8, step: int) -> None:
    for at in range(count):
        opacity = word >> 23 if mask[0] & target.alpha == 255 else _faded(target, word, mask[0])
        store16(row, at, mix565(load16(row, at), load16(target.ramp.colours, at), opacity, target.swapped))
        word, mask = wrapping_mul_add(target.ramp.alpha_green_step, 1, word), view(mask, step)


def _faded(target: Target, word: int, coverage: int) -> int:
    """The opacity of a pixel of the gradient."""
    return product(product(coverage, target.alpha), word >> 23)
