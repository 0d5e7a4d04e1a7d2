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
    inline,
    load16,
    mul_shift,
    noinline,
    quotient,
    store16,
    u8,
    view,
    wrapping_mul_add,
)
from .paint import blend565, blend_pixel, is_565, product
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


class Brush(Record):
    """The run that is being painted, and its colour's two words with their change for each pixel."""

    target: Target
    gradient: I32 = None
    y: int = 0
    start: int = 0
    end: int = 0
    mask: U8 = None
    step: int = 0
    red_blue: int = 0
    alpha_green: int = 0
    red_blue_step: int = 0
    alpha_green_step: int = 0


class Colours(Record):
    def __init__(self) -> None:
        self.pixels = u8(2 * STRETCH)


def shade(target: Target, x: int, y: int, count: int, mask: U8, step: int) -> None:
    """As `paint_mask`, with the target's gradient for a colour."""
    brush = Brush()
    brush.target, brush.gradient, brush.mask, brush.step = target, target.gradient, mask, step
    brush.y, brush.start, brush.end = y, x, x + count
    x &= -STRETCH
    position = _position(brush, x)
    while x < brush.end:
        following = _position(brush, x + STRETCH)
        if _is_radial(brush.gradient):
            _curve(brush, x, 6, position, following)
        else:
            _line(brush, x, x + STRETCH, position, brush.gradient[W])
        x, position = x + STRETCH, following


def _at(row: I32, x: int, y: int) -> int:
    return wrapping_mul_add(row[0], x, wrapping_mul_add(row[1], y, row[2]))


def _is_radial(gradient: I32) -> bool:
    return gradient[U] | gradient[U + 1] != 0


def _position(brush: Brush, x: int) -> int:
    """The root is two of Heron's steps, on 15 bits."""
    gradient = brush.gradient
    position = _at(view(gradient, W), x, brush.y)
    if not _is_radial(gradient):
        return position
    u, v = _at(view(gradient, U), x, brush.y), _at(view(gradient, V), x, brush.y)
    root, shift = rough_length(u, v), 0
    while root >> shift >> 18:
        shift += 4
    while root >> shift >> 15:
        shift += 1
    root, square = (root >> shift) + 1, (u >> shift) * (u >> shift) + (v >> shift) * (v >> shift)
    root = (root + quotient(square, root) + 1) >> 1
    return position + ((root + quotient(square, root)) >> 1 << shift)


def _curve(brush: Brush, x: int, bits: int, first: int, last: int) -> None:
    """Paint the run's part of 2**bits pixels of a radial gradient, given the positions at their ends."""
    half = 1 << bits >> 1
    if x >= brush.end or x + 2 * half <= brush.start:
        return
    middle = _position(brush, x + half)
    gradient, sag = brush.gradient, (first >> 1) + (last >> 1) - middle
    if bits > 1 and (
        sag >> gradient[SHIFT] > gradient[TOLERANCE] or sag >> 1 > abs(gradient[U]) + abs(gradient[V])
    ):
        _curve(brush, x, bits - 1, first, middle)
        _curve(brush, x + half, bits - 1, middle, last)
    else:
        _line(brush, x, x + half, first, (middle - first) >> bits - 1)
        _line(brush, x + half, x + 2 * half, middle, (last - middle) >> bits - 1)


@noinline
def _line(brush: Brush, x: int, end: int, position: int, slope: int) -> None:
    """Paint the run's part of a stretch whose position is linear, a ramp between two stops at a time."""
    gradient = brush.gradient
    shift = gradient[SHIFT]
    while x < min(end, brush.end) and end > brush.start:
        place, pace = position >> shift, slope
        if gradient[SPREAD] != PAD:
            if gradient[SPREAD] == REFLECT and place & 65536:
                place, pace = ~place, -slope
            place &= 65535
        stop = view(gradient, STOPS)
        while place >= stop[STOP]:
            stop = view(stop, STOP)
        count, room = end - x, stop[STOP] - place - 1 if pace > 0 else place - stop[0]
        if abs(pace) * (count - 1) >> shift > room:
            count = quotient(room << shift, abs(pace)) + 1
        if x + count > brush.start:
            _ramp(brush, stop, x, count, place - stop[0], pace if count > 1 else 0)
        x, position = x + count, position + slope * count


def _ramp(brush: Brush, stop: I32, x: int, count: int, along: int, pace: int) -> None:
    """Paint `count` pixels, which start `along` the ramp from a stop, and stay on it."""
    scale = quotient(1 << 30, stop[STOP] - stop[0])
    along, pace = along * scale >> 15, mul_shift(pace, scale, brush.gradient[SHIFT])
    start, end = max(x, brush.start), min(x + count, brush.end)
    brush.red_blue, brush.red_blue_step = _channels(view(stop, 1), along, pace, start - x)
    brush.alpha_green, brush.alpha_green_step = _channels(view(stop, 2), along, pace, start - x)
    target = brush.target
    solid = not brush.step and brush.mask[0] & target.alpha & stop[2] >> 23 & stop[STOP + 2] >> 23 == 255
    if solid and is_565(target):
        _dither(brush, view(target.pixels, 2 * pixel_index(target, start, brush.y)), start, end - start)
    else:
        _blend(brush, start, end)


@inline
def _channels(stop: I32, along: int, pace: int, skipped: int) -> tuple[int, int]:
    """A word of two channels at a Q15 place on its ramp and some pixels on, and its change for a pixel."""
    upper, lower = (stop[STOP] >> 16) - (stop[0] >> 16), (stop[STOP] & 65535) - (stop[0] & 65535)
    step = (upper * (pace >> 16) + (upper * (pace & 65535) >> 16) + 8192 >> 14 << 16) + times(lower, pace)
    return stop[0] + (upper * along >> 15 << 16) + (lower * along >> 15) + step * skipped, step


def _threshold(brush: Brush, x: int) -> int:
    """The pattern lies on the screen, wherever a part is replayed."""
    return BAYER[(brush.y + brush.target.moved_y & 3) * 4 + (x + brush.target.moved_x & 3)]


@noinline
def _dither(brush: Brush, pixels: U8, x: int, count: int) -> None:
    """Store RGB565 colours. Pixels four apart have the same threshold, so each such set is one loop."""
    order = 0x10001 if brush.target.swapped else 0x100
    red_blue_step = wrapping_mul_add(brush.red_blue_step, 4, 0)
    green_step = wrapping_mul_add(brush.alpha_green_step, 4 << 16, 0)
    for phase in range(min(count, 4)):
        threshold = _threshold(brush, x + phase)
        red_blue = brush.red_blue + brush.red_blue_step * phase + threshold * (1 << 21 | 1 << 6)
        green = wrapping_mul_add(
            brush.alpha_green + brush.alpha_green_step * phase + (threshold << 5), 1 << 16, 0
        )
        for at in range(phase, count, 4):
            colour = red_blue >> 26 << 11 | (green >> 26 & 63) << 5 | red_blue >> 11 & 31
            store16(pixels, at, wrapping_mul_add(colour, order, 0) >> 8)
            red_blue = wrapping_mul_add(red_blue_step, 1, red_blue)
            green = wrapping_mul_add(green_step, 1, green)


@noinline
def _blend(brush: Brush, start: int, end: int) -> None:
    target, word, colours = brush.target, brush.alpha_green, Colours().pixels
    mask = view(brush.mask, (start - brush.start) * brush.step)
    if target.format == RGB565:
        _dither(brush, colours, start, end - start)
    row = view(target.pixels, 2 * pixel_index(target, start, brush.y)) if is_565(target) else None
    for at in range(end - start):
        opacity, coverage = word >> 23, mask[at * brush.step]
        if coverage & target.alpha < 255:
            opacity = product(product(coverage, target.alpha), opacity)
        colour = load16(colours, at)
        if row is not None:
            blend565(target, view(row, 2 * at), colour, opacity)
        else:
            if target.format != RGB565:
                threshold = 16 if target.bits == 8 else _threshold(brush, start + at)
                colour = (word & 65535) + (threshold << 11 >> target.bits) >> 16 - target.bits
            blend_pixel(target, start + at, brush.y, colour, opacity)
        word = wrapping_mul_add(brush.alpha_green_step, 1, word)
