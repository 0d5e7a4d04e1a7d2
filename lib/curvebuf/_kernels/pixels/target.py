"""Where pixels go: a buffer in one of framebuf's formats, or a driver that has none."""

from ..boxes import FAR, Box
from ..subset import I32, U8, Byte, Object, Record, fill8, fill16, i32, load16, noinline, store16, u8

MONO_VLSB = 0
RGB565 = 1
GS8 = 6

# By framebuf's format number: the bits in a pixel, and what turns a pixel's bit address into its shift.
DEPTHS = (1, 16, 4, 1, 1, 2, 8)
FLIPS = (0, 0, 4, 7, 0, 0, 0)

STRETCH = 64  # the most pixels in a ramp


class Ramp(Record):
    """The stretch of a row that a gradient last worked out: its colour's two words, and their steps."""

    y: int = 0
    start: int = 0
    end: int = 0
    red_blue: int = 0
    alpha_green: int = 0
    red_blue_step: int = 0
    alpha_green_step: int = 0
    stop: int = 0  # where in the gradient it starts from
    pace: int = 0  # and how fast it goes, which give those steps
    scale: int = 0  # 2**30 / the distance to the next stop
    known: int = 0  # a bit for each of `positions`

    def __init__(self) -> None:
        self.positions = i32(9)  # of every eighth pixel, in a radial gradient
        self.colours = u8(2 * STRETCH)  # in RGB565, while they await blending


class Target(Record):
    """Coordinates are the screen's. Nothing here checks them: callers keep within `window`."""

    format: Byte = 0
    bits: Byte = 0
    flip: Byte = 0
    swapped: bool = False  # RGB565 pixels lie high byte first
    foreign: bool = False  # its colours are the driver's own, so that blends them
    coloured: bool = False  # gradients and pictures are worked out in RGB565, and not in grey
    alpha: Byte = 0
    moved_x: Byte = 0  # the low bits of a replayed part's offset
    moved_y: Byte = 0
    pixels: U8 = None
    stride: int = 0
    origin_x: int = 0  # where on the screen the buffer starts
    origin_y: int = 0
    colour: int = 0
    blends: U8 = None  # for each step of opacity, the last RGB565 pixel blended, and its result
    blended: int = 0  # the colour of `blends`
    gradient: I32 = None  # in place of the colour
    driver: Object = None  # in place of the pixels: see `_runs.Runs`

    def __init__(self) -> None:
        self.window = Box()
        self.ramp = Ramp()
        self.level = u8(4)  # the mask of a span


def set_format(target: Target, format: int, swapped: bool) -> None:
    target.format = format
    target.bits = DEPTHS[format]
    target.flip = FLIPS[format]
    target.swapped = swapped
    if format == RGB565:
        target.blends = u8(4 * 65)


def set_gradient(target: Target, gradient: I32) -> None:
    target.gradient = gradient
    target.ramp.y, target.ramp.stop = -FAR, 0


def pixel_index(target: Target, x: int, y: int) -> int:
    return (y - target.origin_y) * target.stride + x - target.origin_x


def bit_place(target: Target, x: int, y: int) -> tuple[int, int]:
    """The byte and the shift of a pixel of up to 8 bits."""
    if target.format == MONO_VLSB:
        y -= target.origin_y
        return (y >> 3) * target.stride + x - target.origin_x, y & 7
    bit = pixel_index(target, x, y) * target.bits
    return bit >> 3, bit & 7 ^ target.flip


def read_pixel(target: Target, x: int, y: int) -> int:
    """A raw pixel value; -1 from a driver that cannot be read."""
    if target.pixels is None:
        return target.driver.read(x - target.origin_x, y - target.origin_y)
    if target.format == RGB565:
        return load16(target.pixels, pixel_index(target, x, y))
    at, shift = bit_place(target, x, y)
    return target.pixels[at] >> shift & (1 << target.bits) - 1


@noinline
def send_run(target: Target, x: int, y: int, count: int, colour: int) -> None:
    """A count of 0 ends a shape. One below 0 is the opacity of a single pixel: see `_inks.Inks.run`."""
    target.driver.run(x - target.origin_x, y - target.origin_y, count, colour)


def write_pixel(target: Target, x: int, y: int, colour: int) -> None:
    if target.pixels is None:
        send_run(target, x, y, 1, colour)
    elif target.format == RGB565:
        store16(target.pixels, pixel_index(target, x, y), colour)
    else:
        at, shift = bit_place(target, x, y)
        target.pixels[at] = target.pixels[at] & ~((1 << target.bits) - 1 << shift) | colour << shift


def write_run(target: Target, x: int, y: int, count: int, colour: int) -> None:
    """Set `count` pixels of a row."""
    if target.pixels is None:
        send_run(target, x, y, count, colour)
    elif target.format == RGB565:
        fill16(target.pixels, pixel_index(target, x, y), count, colour)
    elif target.format == MONO_VLSB:
        at, shift = bit_place(target, x, y)
        _write_page(target.pixels, at, count, 1 << shift, colour)
    else:
        _write_packed(target, x, y, count, colour)


def _write_page(pixels: U8, at: int, count: int, rows: int, colour: int) -> None:
    """Set some of the eight rows in each byte."""
    ink = rows if colour else 0
    for column in range(at, at + count):
        pixels[column] = pixels[column] & ~rows | ink


def _write_packed(target: Target, x: int, y: int, count: int, colour: int) -> None:
    """Pixels up to a byte's boundary, whole bytes, then the pixels left over."""
    bits, end = target.bits, x + count
    while x < end and pixel_index(target, x, y) * bits & 7:
        write_pixel(target, x, y, colour)
        x += 1
    while x < end and (end - x) * bits & 7:
        end -= 1
        write_pixel(target, end, y, colour)
    while bits < 8:
        colour |= colour << bits
        bits *= 2
    fill8(target.pixels, pixel_index(target, x, y) * target.bits >> 3, (end - x) * target.bits >> 3, colour)


def write_box(target: Target, box: Box, colour: int) -> None:
    width, y = box.right - box.left + 1, box.top
    if target.pixels is None:
        target.driver.box(box.left - target.origin_x, y - target.origin_y, width, box.bottom - y + 1, colour)
        return
    while y <= box.bottom:
        rows = 1
        if target.format == MONO_VLSB:
            at, shift = bit_place(target, box.left, y)
            rows = min(8 - shift, box.bottom - y + 1)
            _write_page(target.pixels, at, width, (1 << rows) - 1 << shift, colour)
        else:
            write_run(target, box.left, y, width, colour)
        y += rows
