"""Paints a walk's runs: solid ones straight into the buffer, and the rest a pixel at a time."""

from ..boxes import holds
from ..dashes import Dash, next_dash, skip_dashes, start_dashes
from ..fixed import PIXEL, square_root
from ..pixels.paint import blend_pixel
from ..pixels.target import MONO_VLSB, RGB565, Target, pixel_index
from ..subset import U8, Record, i32, noinline, store16, view
from .runs import ACROSS, DIAGONAL, DOWN, Run, misses, sign
from .walk import next_run
from .walker import Walker


class Moves(Record):
    def __init__(self) -> None:
        self.by_step = i32(4)  # what each step adds to an address


def paint_walk(walker: Walker, target: Target) -> None:
    """Paint all the runs of a walk that has been started."""
    run = walker.run
    solid = target.alpha == 255 and target.pixels is not None and not walker.command.dashes
    x = y = 0
    while next_run(walker):
        if not solid:
            _paint_pixels(walker, target, run.x == x and run.y == y)
            x, y = run.end_x, run.end_y
        else:
            paint_solid(target, run)


def paint_solid(target: Target, run: Run) -> None:
    """A run never turns, so what is left when both its ends are trimmed to the window lies inside."""
    box = target.window
    if misses(run, box):
        return
    sx, sy = sign(run.end_x - run.x), sign(run.end_y - run.y)
    near_x, near_y, far_x, far_y = box.left, box.top, box.right, box.bottom
    if sx < 0:
        near_x, far_x = far_x, near_x
    if sy < 0:
        near_y, far_y = far_y, near_y
    columns, rows, first = _trim(run.steps, 0, run.count, (near_x - run.x) * sx, (near_y - run.y) * sy)
    x, y = near_x - columns * sx, near_y - rows * sy
    if not holds(box, x, y):
        return
    _, _, last = _trim(
        run.steps, run.count - 1, first - 1, (run.end_x - far_x) * sx, (run.end_y - far_y) * sy
    )
    steps, count = view(run.steps, first), last + 1 - first
    if target.format == MONO_VLSB:
        _paint_pages(target, steps, count, x - target.origin_x, y - target.origin_y, sx, sy)
        return
    unit = 1 if target.format == RGB565 else target.bits
    moves = Moves()
    moves.by_step[ACROSS], moves.by_step[DOWN] = sx * unit, sy * unit * target.stride
    moves.by_step[DIAGONAL] = moves.by_step[ACROSS] + moves.by_step[DOWN]
    _paint_rows(target, steps, count, pixel_index(target, x, y) * unit, moves)


@noinline
def _trim(steps: U8, at: int, stop: int, columns: int, rows: int) -> tuple[int, int, int]:
    """Cross some columns and rows, forwards or backwards. Gives those left, and the next step."""
    way = sign(stop - at)
    while (columns > 0 or rows > 0) and at != stop:
        columns -= steps[at] & ACROSS
        rows -= steps[at] >> 1
        at += way
    return columns, rows, at


@noinline
def _paint_rows(target: Target, steps: U8, count: int, address: int, moves: Moves) -> None:
    """In the formats that lie row by row. The address counts pixels in RGB565, and bits in the others."""
    pixels, colour, by_step = target.pixels, target.colour, moves.by_step
    if target.format == RGB565:
        for at in range(count):
            store16(pixels, address, colour)
            address += by_step[steps[at]]
        store16(pixels, address, colour)
        return
    ones, flip = (1 << target.bits) - 1, target.flip
    for at in range(count + 1):
        shift = address & 7 ^ flip
        pixels[address >> 3] = pixels[address >> 3] & ~(ones << shift) | colour << shift
        if at < count:
            address += by_step[steps[at]]


def _paint_pages(target: Target, steps: U8, count: int, x: int, y: int, sx: int, sy: int) -> None:
    pixels, stride, colour = target.pixels, target.stride, target.colour
    for at in range(count + 1):
        address = (y >> 3) * stride + x
        pixels[address] = pixels[address] & ~(1 << (y & 7)) | colour << (y & 7)
        if at < count:
            x += (steps[at] & ACROSS) * sx
            y += (steps[at] >> 1) * sy


def _paint_pixels(walker: Walker, target: Target, joined: bool) -> None:
    """Blend the pixels that the dashes keep. A run that is `joined` starts on a pixel already painted."""
    run, dash, dashed = walker.run, walker.dash, walker.command.dashes > 0
    x, y, sx, sy = run.x, run.y, sign(run.end_x - run.x), sign(run.end_y - run.y)
    pace = PIXEL
    if walker.runs == 1:
        joined = False
        if dashed:
            # Arrive from just before the start, so that a dot there is drawn.
            start_dashes(dash, walker.words, walker.command)
            skip_dashes(dash, dash.period - 1)
            _inks(dash, 0)
            pace = 1
    measured = 0
    for at in range(run.count + 1):
        if (at or not joined) and (not dashed or _inks(dash, pace)) and holds(target.window, x, y):
            blend_pixel(target, x, y, target.colour, target.alpha)
        if at < run.count:
            if dashed and at == measured:
                pace, measured = _measure(run, at)
            x += (run.steps[at] & ACROSS) * sx
            y += (run.steps[at] >> 1) * sy
    if run.skipped:
        skip_dashes(dash, run.skipped)
        _inks(dash, 0)


def _inks(dash: Dash, distance: int) -> bool:
    """Move on to a pixel, and say whether it is drawn. A dash too short to hold one gets the next."""
    rest = dash.rest - distance
    inked = dash.on and rest > 0
    while rest <= 0:
        next_dash(dash)
        rest += dash.rest
        inked = inked or dash.on
    dash.rest = rest
    return inked


def _measure(run: Run, first: int) -> tuple[int, int]:
    """The length of each step from `first` on, and the step at which to measure again.

    A staircase is longer than its curve, so it is measured along chords of up to 12 steps.
    """
    if run.pace:
        return run.pace, run.count
    last = first + 8 if run.count - first > 12 else run.count
    across = down = 0
    for at in range(first, last):
        across += run.steps[at] & ACROSS
        down += run.steps[at] >> 1
    return (4 * square_root((across * across + down * down) << 20) + 2) // (last - first), last
