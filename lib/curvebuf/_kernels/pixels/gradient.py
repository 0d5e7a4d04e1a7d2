"""Paints a gradient, dithered to the target's levels.

Its words, which `_gradient` writes, are a header and then its stops. At a pixel, u, v and w are each
a x + b y + c, and the position along the gradient is sqrt(u² + v²) + w. A row is cut at fixed columns into
stretches, and those are halved until the colour along each is linear. So a pixel takes only additions, and a
short ramp in a long gradient is as smooth as any.
"""

from ..fixed import length
from ..subset import I32, U8, Record, i32, load16, noinline, store16, u8, view, wrapping_mul_add
from .paint import blend565, blend_pixel, product, swap
from .target import RGB565, Target, pixel_index

# The header
SPREAD = 0
SHIFT = 1  # takes a position to Q16
U = 2
V = 5
W = 8
STOPS = 11

PAD = 0
REFLECT = 1

# A stop is its position, and two words of two channels: red and blue, then opacity and green or grey.
# The upper channel has 15 bits and the lower 16. The stops before 0 and after 1 repeat the outer ones.
STOP = 3

STRETCH = 32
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

    def __init__(self) -> None:
        self.thresholds = i32(4)
        self.colours = u8(2 * STRETCH)


def shade(target: Target, x: int, y: int, count: int, mask: U8, step: int) -> None:
    """As `paint_mask`, with the target's gradient for a colour."""
    brush = Brush()
    brush.target, brush.gradient, brush.mask, brush.step = target, target.gradient, mask, step
    brush.y, brush.start, brush.end = y, x, x + count
    for column in range(4):
        brush.thresholds[column] = BAYER[4 * (y & 3) + column] if target.bits != 8 else 16
    x &= -STRETCH
    position = _position(brush, x)
    while x < brush.end:
        following = _position(brush, x + STRETCH)
        _stretch(brush, x, 5, position, following)
        x, position = x + STRETCH, following


def _at(row: I32, x: int, y: int) -> int:
    return wrapping_mul_add(row[0], x, wrapping_mul_add(row[1], y, row[2]))


def _is_radial(gradient: I32) -> bool:
    return gradient[U] | gradient[U + 1] != 0


def _position(brush: Brush, x: int) -> int:
    gradient = brush.gradient
    position = _at(view(gradient, W), x, brush.y)
    if _is_radial(gradient):
        position += length(_at(view(gradient, U), x, brush.y), _at(view(gradient, V), x, brush.y))
    return position >> gradient[SHIFT]


def _stretch(brush: Brush, x: int, bits: int, first: int, last: int) -> None:
    """Paint the run's part of the 2**bits pixels from x, between the positions at their two ends."""
    if x >= brush.end or x + (1 << bits) <= brush.start:
        return
    gradient, half = brush.gradient, 1 << bits >> 1
    if not bits:
        last = first
    curved = bits > 0 and _is_radial(gradient)
    middle = _position(brush, x + half) if curved else (first + last) >> 1
    start, centre, end = _spread(gradient, first), _spread(gradient, middle), _spread(gradient, last)
    stop = view(gradient, STOPS)
    while start >= stop[STOP]:
        stop = view(stop, STOP)
    even = stop[0] <= min(centre, end) and max(centre, end) < stop[STOP]
    if even and (gradient[SPREAD] != PAD or 0 <= start < 65536):
        tolerance = (stop[STOP] - stop[0]) >> (7 if brush.target.bits == 8 else 4)
        even = not (first ^ last | first ^ middle) >> 16 and abs(start + end - 2 * centre) <= tolerance + 1
    if not even:
        _stretch(brush, x, bits - 1, first, middle)
        _stretch(brush, x + half, bits - 1, middle, last)
    elif curved:
        _ramp(brush, stop, x, bits - 1, start, centre)
        _ramp(brush, stop, x + half, bits - 1, centre, end)
    else:
        _ramp(brush, stop, x, bits, start, end)


def _spread(gradient: I32, position: int) -> int:
    """A position, brought to between the ends; in a padded gradient, to just outside them."""
    if gradient[SPREAD] == PAD:
        return max(-1, min(position, 65536))
    return (~position if gradient[SPREAD] == REFLECT and position & 65536 else position) & 65535


def _channels(stop: I32, along: int, shift: int) -> int:
    """The change in a word's two channels over `along` of the way to the next stop, in Q15, halved `shift` times."""
    upper = ((stop[STOP] >> 16) - (stop[0] >> 16)) * along >> 15 + shift
    return (upper << 16) + (((stop[STOP] & 65535) - (stop[0] & 65535)) * along >> 15 + shift)


@noinline
def _ramp(brush: Brush, stop: I32, x: int, bits: int, first: int, last: int) -> None:
    """Paint a stretch that lies between a stop and the next."""
    start, end = max(x, brush.start), min(x + (1 << bits), brush.end)
    if start >= end:
        return
    pace = (1 << 30) // (stop[STOP] - stop[0])
    along, change = (first - stop[0]) * pace >> 15, (last - first) * pace >> 15
    brush.red_blue_step = _channels(view(stop, 1), change, bits)
    brush.alpha_green_step = _channels(view(stop, 2), change, bits)
    brush.red_blue = stop[1] + _channels(view(stop, 1), along, 0) + brush.red_blue_step * (start - x)
    brush.alpha_green = stop[2] + _channels(view(stop, 2), along, 0) + brush.alpha_green_step * (start - x)

    target = brush.target
    solid = not brush.step and brush.mask[0] & target.alpha & stop[2] >> 23 & stop[STOP + 2] >> 23 == 255
    if target.format != RGB565:
        _blend(brush, start, end)
    elif solid and target.pixels is not None:
        _dither(brush, view(target.pixels, 2 * pixel_index(target, start, brush.y)), start, end - start)
    else:
        _dither(brush, brush.colours, start, end - start)
        _blend(brush, start, end)


@noinline
def _dither(brush: Brush, pixels: U8, x: int, count: int) -> None:
    """Store RGB565 colours. Pixels four apart have the same threshold, so each of those sets is one loop."""
    for phase in range(min(count, 4)):
        threshold = brush.thresholds[x + phase & 3]
        red_blue = brush.red_blue + brush.red_blue_step * phase + threshold * (1 << 21 | 1 << 6)
        green = (brush.alpha_green + brush.alpha_green_step * phase) + (threshold << 5)
        _store_every_fourth(brush, view(pixels, 2 * phase), count - phase, red_blue, green)


@noinline
def _store_every_fourth(brush: Brush, pixels: U8, count: int, red_blue: int, green: int) -> None:
    for at in range(0, count, 4):
        colour = red_blue >> 26 << 11 | green >> 5 & 0x07E0 | red_blue >> 11 & 31
        store16(pixels, at, swap(colour) if brush.target.swapped else colour)
        red_blue = wrapping_mul_add(brush.red_blue_step, 4, red_blue)
        green = wrapping_mul_add(brush.alpha_green_step, 4, green)


@noinline
def _blend(brush: Brush, start: int, end: int) -> None:
    target, word = brush.target, brush.alpha_green
    direct = target.format == RGB565 and target.pixels is not None
    index = pixel_index(target, start, brush.y) - start
    for x in range(start, end):
        opacity, coverage = word >> 23, brush.mask[(x - brush.start) * brush.step]
        if coverage & target.alpha < 255:
            opacity = product(product(coverage, target.alpha), opacity)
        if target.format == RGB565:
            colour = load16(brush.colours, x - start)
        else:
            colour = (word & 65535) + (brush.thresholds[x & 3] << 11 >> target.bits) >> 16 - target.bits
        if direct:
            store16(
                target.pixels,
                index + x,
                blend565(load16(target.pixels, index + x), colour, opacity, target.swapped),
            )
        else:
            blend_pixel(target, x, brush.y, colour, opacity)
        word = wrapping_mul_add(brush.alpha_green_step, 1, word)
