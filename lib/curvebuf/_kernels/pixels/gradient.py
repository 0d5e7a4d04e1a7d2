"""Paints a gradient, dithered to the target's levels.

Its words, which `_gradient` writes, are a header and then its stops. At a pixel, u, v and w are each
a x + b y + c, and the position along the gradient is sqrt(u² + v²) + w. A row is cut at fixed columns into
stretches, which are halved until the position is linear along each, and cut again at the stops. So a pixel
takes only additions, and a short ramp in a long gradient is as smooth as any.
"""

from ..fixed import rough_length, times
from ..subset import (
    I32,
    U8,
    Record,
    load16,
    mul_shift,
    noinline,
    quotient,
    store16,
    u8,
    view,
    wrapping_mul_add,
)
from .paint import blend_pixel, is_565, mix565, product
from .target import RGB565, Target, pixel_index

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

STRETCH = 64
BAYER = (1, 17, 5, 21, 25, 9, 29, 13, 7, 23, 3, 19, 31, 15, 27, 11)  # thresholds in 32nds of a level


class Colours(Record):
    def __init__(self) -> None:
        self.pixels = u8(2 * STRETCH)


def shade(target: Target, x: int, y: int, count: int, mask: U8, step: int) -> None:
    """As `paint_mask`, with the target's gradient for a colour."""
    ramp, end = target.ramp, x + count
    while x < end:
        if ramp.y != y or not ramp.start <= x < ramp.end:
            _find_ramp(target, x, y)
        count = min(end, ramp.end) - x
        solid = not step and mask[0] & target.alpha & ramp.alpha_green >> 23 == 255
        if solid and is_565(target) and -32768 < ramp.alpha_green_step < 32768:
            _dither(target, view(target.pixels, 2 * pixel_index(target, x, y)), x, count)
        else:
            _blend(target, x, count, mask, step)
        x, mask = x + count, view(mask, count * step)


def _at(row: I32, x: int, y: int) -> int:
    return wrapping_mul_add(row[0], x, wrapping_mul_add(row[1], y, row[2]))


def _is_radial(gradient: I32) -> bool:
    return gradient[U] | gradient[U + 1] != 0


def _position(gradient: I32, x: int, y: int) -> int:
    """The root is two of Heron's steps, on 15 bits."""
    position = _at(view(gradient, W), x, y)
    if not _is_radial(gradient):
        return position
    u, v = _at(view(gradient, U), x, y), _at(view(gradient, V), x, y)
    root, shift = rough_length(u, v), 0
    while root >> shift >> 18:
        shift += 4
    while root >> shift >> 15:
        shift += 1
    root, square = (root >> shift) + 1, (u >> shift) * (u >> shift) + (v >> shift) * (v >> shift)
    root = (root + quotient(square, root) + 1) >> 1
    return position + ((root + quotient(square, root)) >> 1 << shift)


def _find_stretch(gradient: I32, x: int, y: int) -> tuple[int, int, int, int]:
    """The start and end of the stretch that holds a pixel, its first position, and the slope of that."""
    start, bits = x & -STRETCH, 6
    first = _position(gradient, start, y)
    if not _is_radial(gradient):
        return start, start + STRETCH, first, gradient[W]
    last = _position(gradient, start + STRETCH, y)
    while True:
        bits -= 1
        middle = _position(gradient, start + (1 << bits), y)
        sag = (first >> 1) + (last >> 1) - middle
        if x >> bits & 1:
            start, first = start + (1 << bits), middle
        else:
            last = middle
        pixel = abs(gradient[U]) + abs(gradient[V])
        if not bits or (sag >> gradient[SHIFT] <= gradient[TOLERANCE] and sag >> 1 <= pixel):
            return start, start + (1 << bits), first, (last - first) >> bits


@noinline
def _find_ramp(target: Target, x: int, y: int) -> None:
    """Go along a pixel's stretch from stop to stop, as far as the pixel."""
    gradient, ramp = target.gradient, target.ramp
    start, end, position, slope = _find_stretch(gradient, x, y)
    shift = gradient[SHIFT]
    while True:
        place, pace = position >> shift, slope
        if gradient[SPREAD] != PAD:
            if gradient[SPREAD] == REFLECT and place & 65536:
                place, pace = ~place, -slope
            place &= 65535
        stop = view(gradient, STOPS)
        while place >= stop[STOP]:
            stop = view(stop, STOP)
        count, room = end - start, stop[STOP] - place - 1 if pace > 0 else place - stop[0]
        if abs(pace) * (count - 1) >> shift > room:
            count = quotient(room << shift, abs(pace)) + 1
        if x < start + count:
            break
        start, position = start + count, position + slope * count
    ramp.y, ramp.start, ramp.end = y, start, start + count
    scale = quotient(1 << 30, stop[STOP] - stop[0])
    along, pace = (place - stop[0]) * scale >> 15, mul_shift(pace, scale, shift) if count > 1 else 0
    ramp.red_blue, ramp.red_blue_step = _channels(view(stop, 1), along, pace)
    ramp.alpha_green, ramp.alpha_green_step = _channels(view(stop, 2), along, pace)


def _channels(stop: I32, along: int, pace: int) -> tuple[int, int]:
    """A word of two channels at a Q15 place between two stops, and its change in a Q30 step."""
    upper, lower = (stop[STOP] >> 16) - (stop[0] >> 16), (stop[STOP] & 65535) - (stop[0] & 65535)
    word = stop[0] + (upper * along >> 15 << 16) + (lower * along >> 15)
    return word, (times(upper, pace) << 16) + times(lower, pace)


def _threshold(brush: Brush, x: int) -> int:
    """The pattern lies on the screen, wherever a part is replayed."""
    return BAYER[(brush.y + brush.target.moved_y & 3) * 4 + (x + brush.target.moved_x & 3)]


@noinline
def _dither(target: Target, pixels: U8, x: int, count: int) -> None:
    """Store RGB565 colours. Pixels four apart have the same threshold, so each such set is one loop."""
    ramp = target.ramp
    for phase in range(min(count, 4)):
        threshold, steps = BAYER[(ramp.y & 3) * 4 + (x + phase & 3)], x + phase - ramp.start
        red_blue = ramp.red_blue + ramp.red_blue_step * steps + threshold * (1 << 21 | 1 << 6)
        green = ramp.alpha_green + ramp.alpha_green_step * steps + (threshold << 5)
        _store_every_fourth(view(pixels, 2 * phase), count - phase, red_blue, green, target)


@noinline
def _store_every_fourth(pixel: U8, count: int, red_blue: int, green: int, target: Target) -> None:
    red_blue_step = wrapping_mul_add(target.ramp.red_blue_step, 4, 0)
    green_step = wrapping_mul_add(target.ramp.alpha_green_step, 4, 0)
    order = 0x10001 if target.swapped else 0x100
    at = 0
    while True:
        colour = red_blue >> 26 << 11 | (green >> 10 & 63) << 5 | red_blue >> 11 & 31
        store16(view(pixel, at), 0, wrapping_mul_add(colour, order, 0) >> 8)
        at += 8
        if at >= 2 * count:
            return
        red_blue, green = wrapping_mul_add(red_blue_step, 1, red_blue), wrapping_mul_add(green_step, 1, green)


@noinline
def _blend(target: Target, x: int, count: int, mask: U8, step: int) -> None:
    ramp, colours = target.ramp, Colours().pixels
    if target.format == RGB565:
        _dither(target, colours, x, count)
    row = view(target.pixels, 2 * pixel_index(target, x, ramp.y)) if is_565(target) else None
    for at in range(count):
        word = ramp.alpha_green + ramp.alpha_green_step * (x + at - ramp.start)
        opacity, colour = word >> 23, load16(colours, at)
        if mask[at * step] & target.alpha < 255:
            opacity = product(product(mask[at * step], target.alpha), opacity)
        if row is not None:
            store16(row, at, mix565(load16(row, at), colour, opacity, target.swapped))
            continue
        if target.format != RGB565:
            threshold = 16 if target.bits == 8 else BAYER[(ramp.y & 3) * 4 + (x + at & 3)]
            colour = (word & 65535) + (threshold << 11 >> target.bits) >> 16 - target.bits
        blend_pixel(target, x + at, ramp.y, colour, opacity)
