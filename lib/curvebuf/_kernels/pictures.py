"""The unit that draws pictures, a piece of a row at a time, as it reads them from their files.

A stored pixel's value is the sum of what its two bytes are worth, so one table converts any picture to any
format. On a grey canvas that value is a level in Q8, which is then dithered. The pattern lies on the picture,
so neither a band nor a move changes a pixel. Places in a picture are Q18: 4,096 of them stay within 2**30.
"""

from .boxes import set_box
from .calls.numbers import ranged
from .calls.style import begin, read_alpha
from .commands import FILL, PICTURE, Command, put
from .fixed import HALF_PIXEL
from .pixels.paint import blend_pixel, mix565, product, swap
from .pixels.target import MONO_VLSB, RGB565, Target, bit_place, pixel_index, read_pixel, write_run
from .run import submit
from .stage import Stage
from .subset import I32, U8, Object, Record, fast, i32, load16, store16, u8, view, wrapping_mul_add

__all__ = ["place_picture"]
NEEDS = ("core",)

FIRST_PIXEL = 18
COLOUR = 1  # the bits of a file's layout
OPACITY = 2
PIECE = 160  # pixels

# Bayer's 8 x 8 thresholds, then a row that only rounds.
THRESHOLDS = (
    b"\x02\x82\x22\xa2\x0a\x8a\x2a\xaa\xc2\x42\xe2\x62\xca\x4a\xea\x6a"
    b"\x32\xb2\x12\x92\x3a\xba\x1a\x9a\xf2\x72\xd2\x52\xfa\x7a\xda\x5a"
    b"\x0e\x8e\x2e\xae\x06\x86\x26\xa6\xce\x4e\xee\x6e\xc6\x46\xe6\x66"
    b"\x3e\xbe\x1e\x9e\x36\xb6\x16\x96\xfe\x7e\xde\x5e\xf6\x76\xd6\x56"
    b"\x80\x80\x80\x80\x80\x80\x80\x80"
)


class Piece(Record):
    """Some pixels of a row, on their way from the file to (x, y)."""

    x: int = 0
    y: int = 0
    count: int = 0
    column: int = 0  # of x, from the picture's left side
    pattern: int = 0  # where the row's thresholds start
    layout: int = 0
    size: int = 0  # of a stored pixel, in bytes
    step: int = 0  # from one pixel's place in the picture to the next
    start: int = 0  # the part of the file that is in the picture's window
    end: int = 0
    file: Object = None
    window: U8 = None

    def __init__(self) -> None:
        self.opacities = u8(PIECE)
        self.values = u8(2 * PIECE)
        self.worth = i32(256)  # of a first byte in the low half, and of a second in the high


def place_picture(
    canvas: Object, picture: Object, x: Object, y: Object, width: int, height: int, c: Object, alpha: Object
) -> None:
    """Its words: left, top, width and height, then the file's width, height, layout and serial number."""
    stage = begin(canvas, PICTURE, 0 if c is None else c)
    command = stage.commands.spare
    command.flags = 0 if c is None else FILL
    command.alpha = read_alpha(stage, alpha)
    command.source = picture
    left, top = (ranged(stage, x, "x") + HALF_PIXEL) >> 12, (ranged(stage, y, "y") + HALF_PIXEL) >> 12
    set_box(command.box, left, top, left + width - 1, top + height - 1)
    put(stage.commands, left)
    put(stage.commands, top)
    put(stage.commands, width)
    put(stage.commands, height)
    for word in picture._head:
        put(stage.commands, word)
    submit(stage)


def draw_picture(stage: Stage, words: I32, command: Command) -> None:
    target = stage.target
    words = view(words, command.geometry)
    piece = Piece()
    piece.file = command.source._open()
    piece.window = command.source._window
    piece.layout = words[6]
    piece.size = 1 + (piece.layout & COLOUR) + (piece.layout >> 1)
    piece.step = (words[4] << 18) // words[2]
    down = (words[5] << 18) // words[3]
    _tabulate(piece, target, command.flags == FILL)
    for y in range(target.window.top, target.window.bottom + 1):
        row = ((y - words[1]) * down + (down >> 1)) >> 18
        piece.pattern = 64 if target.bits == 8 else (y - words[1] & 7) * 8
        piece.x, piece.y = target.window.left, y
        while piece.x <= target.window.right:
            piece.column = piece.x - words[0]
            piece.count = min(target.window.right - piece.x + 1, PIECE)
            _read(piece, command.source, row * words[4], piece.column * piece.step + (piece.step >> 1))
            _paint(piece, target)
            piece.x += piece.count


def _tabulate(piece: Piece, target: Target, in_one_colour: bool) -> None:
    """The weights of red, green and blue are those of `rgb`, scaled for white to be all but 65,536."""
    for entry in range(512 if piece.layout & COLOUR else 256):
        pixel = entry if entry < 256 else (entry & 255) << 8
        grey = (pixel >> 11) * 636 + (pixel >> 5 & 63) * 609 + (pixel & 31) * 240
        if not piece.layout & COLOUR:
            grey = entry * 257
            pixel = entry >> 3 << 11 | entry >> 2 << 5 | entry >> 3
        if in_one_colour:
            pixel = target.colour if target.format == RGB565 else target.colour << 8
        elif target.format != RGB565:
            pixel = ((grey << target.bits) - grey + 128) >> 8
        elif target.swapped:
            pixel = swap(pixel)
        piece.worth[entry & 255] |= pixel if entry < 256 else wrapping_mul_add(pixel, 65536, 0)


def _read(piece: Piece, picture: Object, row_start: int, place: int) -> None:
    """Fill the piece, or shorten it to what the window holds. Whole words are read in half the time."""
    first = FIRST_PIXEL + (row_start + (place >> 18)) * piece.size
    if not piece.start <= first <= piece.end - piece.size:
        piece.start = first & ~3
        piece.file.seek(piece.start)
        piece.end = piece.start + int(piece.file.readinto(picture._window))
        if first > piece.end - piece.size:
            raise picture._damaged()
    stored = view(piece.window, first - piece.start)
    place &= 0x3FFFF
    held = (piece.end - first) // piece.size
    piece.count = min(piece.count, ((held << 18) - place - 1) // piece.step + 1)
    _convert(piece, stored, place)
    if piece.layout & OPACITY:
        for at in range(piece.count):
            piece.opacities[at] = stored[((place + at * piece.step >> 18) + 1) * piece.size - 1]


@fast
def _convert(piece: Piece, stored: U8, place: int) -> None:
    size, step, second = piece.size, piece.step, view(stored, piece.layout & COLOUR)
    values, worth = piece.values, piece.worth
    for at in range(piece.count):
        first = (place >> 18) * size
        place += step
        store16(values, at, (worth[stored[first]] & 65535) + (worth[second[first]] >> 16))


def _paint(piece: Piece, target: Target) -> None:
    """Write the stretches that are opaque, and blend the pixels between them."""
    opaque = 0  # where the present stretch began
    if piece.layout & OPACITY or target.alpha < 255:
        for at in range(piece.count):
            opacity = piece.opacities[at] if piece.layout & OPACITY else 255
            if opacity & target.alpha < 255:
                if opaque < at:
                    _write(piece, target, opaque, at)
                if opacity:
                    _blend(piece, target, at, product(opacity, target.alpha))
                opaque = at + 1
    _write(piece, target, opaque, piece.count)


def _blend(piece: Piece, target: Target, at: int, opacity: int) -> None:
    """Greys are mixed before they are dithered, so a picture fades even on 1 bit."""
    value = load16(piece.values, at)
    if target.format == RGB565 and target.pixels is not None:
        index = pixel_index(target, piece.x + at, piece.y)
        old = load16(target.pixels, index)
        value = (
            swap(mix565(swap(old), swap(value), opacity)) if target.swapped else mix565(old, value, opacity)
        )
        store16(target.pixels, index, value)
        return
    if target.format != RGB565:
        old = read_pixel(target, piece.x + at, piece.y) << 8
        if old >= 0:
            value = old + ((value - old) * (opacity + (opacity >> 7)) >> 8)
            opacity = 255
        value = value + _threshold(piece, at) >> 8
    blend_pixel(target, piece.x + at, piece.y, value, opacity)


def _write(piece: Piece, target: Target, start: int, end: int) -> None:
    if target.pixels is None:
        _send(piece, target, start, end)
    elif target.format == RGB565:
        first = pixel_index(target, piece.x + start, piece.y)
        _copy(view(target.pixels, 2 * first), view(piece.values, 2 * start), end - start)
    else:
        stride, top = 8 if target.format == MONO_VLSB else target.bits, (1 << target.bits) - 1
        for at in range(start, min(start + 8, end)):
            byte, shift = bit_place(target, piece.x + at, piece.y)
            values = view(piece.values, 2 * at)
            _dither(view(target.pixels, byte), stride, values, end - at, _threshold(piece, at), shift, top)


def _threshold(piece: Piece, at: int) -> int:
    return THRESHOLDS[piece.pattern + (piece.column + at & 7)]


def _send(piece: Piece, target: Target, start: int, end: int) -> None:
    """To a driver, in runs of one colour."""
    held = 0
    for at in range(start, end + 1):
        value = load16(piece.values, at) if at < end else -256
        if target.format != RGB565:
            value = value + _threshold(piece, at) >> 8
        if at > start and value != held:
            write_run(target, piece.x + start, piece.y, at - start, held)
            start = at
        held = value


@fast
def _copy(pixels: U8, values: U8, count: int) -> None:
    for at in range(count):
        store16(pixels, at, load16(values, at))


@fast
def _dither(pixels: U8, stride: int, values: U8, count: int, threshold: int, shift: int, top: int) -> None:
    """Every eighth pixel of a row: they share a threshold, and a place in bytes that lie `stride` apart."""
    others = ~(top << shift)
    byte = 0
    for at in range(0, count, 8):
        pixels[byte] = pixels[byte] & others | load16(values, at) + threshold >> 8 << shift
        byte += stride
