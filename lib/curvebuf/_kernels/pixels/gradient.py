"""Paints a gradient, dithered to the target's levels.

Its words, which `_gradient` writes, are a header and then its ramps. At a pixel, u, v and w are each
a x + b y + c, and the position along the gradient is sqrt(u² + v²) + w. Each ramp runs from one stop to the
next, so a short ramp in a long gradient is as smooth as any.
"""

from ..fixed import length
from ..subset import I32, U8, Record, i32, load16, store16, view, wrapping_mul_add
from .paint import blend_pixel, mix565, product, swap
from .target import RGB565, Target, pixel_index

# The header
SPREAD = 0
SHIFT = 1  # takes a position to Q16
COARSENESS = 2  # bits dropped from u and v before the root; -1 in a linear gradient
U = 3
V = 6
W = 9
RAMPS = 12

PAD = 0
REFLECT = 1

# A ramp. Each colour word holds two channels: red and blue, or opacity and green (or grey), in 15 and 16 bits.
START = 0  # its position
PACE = 1  # 2**24 / its length
RED_BLUE = 2  # at its start, then the change in 1/256 of its length
ALPHA_GREEN = 4
RAMP = 6

CHUNK = 32
BAYER = (1, 17, 5, 21, 25, 9, 29, 13, 7, 23, 3, 19, 31, 15, 27, 11)  # thresholds in 32nds of a level


class Chunk(Record):
    def __init__(self) -> None:
        self.positions = i32(CHUNK)
        self.thresholds = i32(4)


def _at(row: I32, x: int, y: int) -> int:
    return wrapping_mul_add(row[0], x, wrapping_mul_add(row[1], y, row[2]))


def shade(target: Target, x: int, y: int, count: int, mask: U8, step: int) -> None:
    """As `paint_mask`, with the target's gradient for a colour."""
    gradient = target.gradient
    chunk = Chunk()
    for column in range(4):
        chunk.thresholds[column] = BAYER[4 * (y & 3) + (x + column & 3)] if target.bits != 8 else 16
    for done in range(0, count, CHUNK):
        size = min(CHUNK, count - done)
        position = _at(view(gradient, W), x + done, y)
        for at in range(size):
            chunk.positions[at] = position
            position += gradient[W]
        if gradient[COARSENESS] >= 0:
            _add_roots(gradient, chunk.positions, x + done, y, size)
        _colour(target, chunk, x + done, y, size, view(mask, done * step), step)


def _add_roots(gradient: I32, positions: I32, x: int, y: int, count: int) -> None:
    """Each root is guessed from the last two and then made exact. The squares wrap, but their difference fits."""
    coarseness = gradient[COARSENESS]
    u, v = _at(view(gradient, U), x, y), _at(view(gradient, V), x, y)
    root = last = length(u >> coarseness, v >> coarseness)
    for at in range(count):
        root, last = abs(2 * root - last), root
        across, down = u >> coarseness, v >> coarseness
        excess = wrapping_mul_add(across, across, wrapping_mul_add(down, down, wrapping_mul_add(-root, root, 0)))
        if root > 512 and abs(excess) >> 4 > root:
            leap = excess // (2 * root)
            excess -= leap * (2 * root + leap)
            root += leap
        while excess < 0 and root:
            root -= 1
            excess += 2 * root + 1
        while excess > 2 * root:
            excess -= 2 * root + 1
            root += 1
        positions[at] += root << coarseness
        u += gradient[U]
        v += gradient[V]


def _spread(gradient: I32, position: int) -> int:
    """A position beyond the ends, brought to them; in a padded gradient, to just outside."""
    if gradient[SPREAD] == PAD:
        return -1 if position < 0 else 65536
    if gradient[SPREAD] == REFLECT and position & 65536:
        position = ~position
    return position & 65535


def _colour(target: Target, chunk: Chunk, x: int, y: int, count: int, mask: U8, step: int) -> None:
    gradient = target.gradient
    ramp = view(gradient, RAMPS)
    direct = target.format == RGB565 and target.pixels is not None
    index = pixel_index(target, x, y) if direct else 0
    for at in range(count):
        opacity = mask[at * step]
        if not opacity:
            continue
        position = chunk.positions[at] >> gradient[SHIFT]
        if position >> 16:
            position = _spread(gradient, position)
        if position < ramp[START]:
            ramp = view(gradient, RAMPS)
        while position >= ramp[RAMP + START]:
            ramp = view(ramp, RAMP)
        along = ((position - ramp[START]) * ramp[PACE] + 32768) >> 16
        alpha_green = ramp[ALPHA_GREEN] + ramp[ALPHA_GREEN + 1] * along
        if opacity & target.alpha == 255:
            opacity = alpha_green >> 23
        else:
            opacity = product(product(opacity, target.alpha), alpha_green >> 23)
        threshold = chunk.thresholds[at & 3]
        if target.format != RGB565:
            grey = (alpha_green & 65535) + (threshold << 11 >> target.bits) >> 16 - target.bits
            blend_pixel(target, x + at, y, grey, opacity)
            continue
        red_blue = ramp[RED_BLUE] + ramp[RED_BLUE + 1] * along + threshold * (1 << 21 | 1 << 6)
        colour = red_blue >> 26 << 11 | (alpha_green >> 5) + threshold & 0x07E0 | red_blue >> 11 & 31
        if not direct:
            blend_pixel(target, x + at, y, swap(colour) if target.swapped else colour, opacity)
            continue
        if opacity < 255:
            old = load16(target.pixels, index + at)
            colour = mix565(swap(old) if target.swapped else old, colour, opacity)
        store16(target.pixels, index + at, swap(colour) if target.swapped else colour)
