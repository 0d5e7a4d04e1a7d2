"""Fills and translucent hairlines, which go through a mask so that each pixel is painted once.

The mask is a tile of the window, in two planes of one bit a pixel. One holds the hairline. For a fill, the
other marks where the hairline crosses from row to row: a pixel after an odd count of marks is inside.
"""

from ..boxes import Box, set_box
from ..commands import FILL, Command
from ..pixels.paint import paint_span
from ..pixels.target import Target, set_format
from ..subset import I32, U8, fill8, noinline, u8, view
from .painting import paint_solid, paint_walk
from .runs import ACROSS, sign
from .walk import next_run, start_walk
from .walker import Walker

MONO_HMSB = 4  # the lowest bit is the leftmost pixel
PLANE = 1024  # bytes
WIDEST = 512  # pixels in a tile's row


def draw_masked(walker: Walker, target: Target, words: I32, command: Command) -> None:
    if walker.mask is None:
        walker.mask = u8(2 * PLANE)
    window, tile = target.window, Target()
    set_format(tile, MONO_HMSB, False)
    tile.pixels, tile.colour, tile.alpha = walker.mask, 1, 255
    left = window.left
    while left <= window.right:
        right = min(left + WIDEST - 1, window.right)
        tile.stride = (right - left + 8) & -8
        top = window.top
        while top <= window.bottom:
            bottom = min(top + 8 * PLANE // tile.stride - 1, window.bottom)
            tile.origin_x, tile.origin_y = left, top
            set_box(tile.window, left, top, right, bottom)
            _draw_tile(walker, target, tile, words, command)
            top = bottom + 1
        left = right + 1


def _draw_tile(walker: Walker, target: Target, tile: Target, words: I32, command: Command) -> None:
    box, width = tile.window, tile.stride >> 3
    size = (box.bottom - box.top + 1) * width
    marks = view(tile.pixels, size)
    fill8(tile.pixels, 0, 2 * size, 0)
    start_walk(walker, words, command, box)
    if command.flags & FILL:
        _outline(walker, tile, marks)
    else:
        paint_walk(walker, tile)
    for row in range(box.bottom - box.top + 1):
        _paint_row(target, box, box.top + row, view(tile.pixels, row * width), view(marks, row * width))


def _outline(walker: Walker, tile: Target, marks: U8) -> None:
    """Paint the hairline and mark its crossings. Each subpath ends on or beside its first pixel."""
    run = walker.run
    x = y = first_x = first_y = 0
    while next_run(walker):
        if walker.runs == 1:
            _cross(tile, marks, x, y, first_x, first_y)
            x, y = first_x, first_y = run.x, run.y
        _cross(tile, marks, x, y, run.x, run.y)
        x, y, sx, sy = run.x, run.y, sign(run.end_x - run.x), sign(run.end_y - run.y)
        for at in range(run.count):
            next_x, next_y = x + (run.steps[at] & ACROSS) * sx, y + (run.steps[at] >> 1) * sy
            if next_y != y and tile.window.top <= max(y, next_y) <= tile.window.bottom:
                _cross(tile, marks, x, y, next_x, next_y)
            x, y = next_x, next_y
        _cross(tile, marks, x, y, run.end_x, run.end_y)
        x, y = run.end_x, run.end_y
        paint_solid(tile, run)
    _cross(tile, marks, x, y, first_x, first_y)


def _cross(tile: Target, marks: U8, x0: int, y0: int, x1: int, y1: int) -> None:
    """Mark a step or a jump in each row but its highest. Left of the tile, it counts for whole rows."""
    box, x = tile.window, x1 if y1 > y0 else x0
    if x <= box.right:
        for y in range(max(min(y0, y1) + 1, box.top), min(max(y0, y1), box.bottom) + 1):
            bit = (y - box.top) * tile.stride + max(x - box.left, 0)
            marks[bit >> 3] ^= 1 << (bit & 7)


def _paint_row(target: Target, box: Box, y: int, hairline: U8, marks: U8) -> None:
    """Paint the spans of pixels that are on the hairline or inside it, eight pixels at a time."""
    inside = painting = 0  # each is 0 or 255
    start = at = 0
    end = ((box.right - box.left) >> 3) + 1
    while at < end:
        odd = marks[at] ^ marks[at] << 1
        odd ^= odd << 2
        odd = (odd ^ odd << 4 ^ inside) & 255
        inside = (odd >> 7) * 255
        pixels = hairline[at] | odd
        changes = (pixels ^ (pixels << 1 | painting & 1)) & 255
        while changes:
            x = box.left + 8 * at + _lowest_bit(changes)
            if painting:
                paint_span(target, start, y, x - start, 255)
            start = x
            painting ^= 255
            changes &= changes - 1
        at = _skip_zeros(hairline, at + 1, end) if painting == inside else at + 1
    if painting:
        paint_span(target, start, y, box.right + 1 - start, 255)


def _lowest_bit(byte: int) -> int:
    bit = byte & -byte
    return 4 * (bit & 0xF0 != 0) + 2 * (bit & 0xCC != 0) + (bit & 0xAA != 0)


@noinline
def _skip_zeros(plane: U8, at: int, end: int) -> int:
    """Past a row's first pixel, marks lie only on the hairline, so nothing changes where it is not."""
    while at < end and not plane[at]:
        at += 1
    return at
