"""The unit that draws pictures, a piece of a row at a time, as it reads them from their files.

A stored pixel's value is the sum of what its two bytes are worth, so one table converts any picture to any
format. On a grey canvas that value is a level in Q8, which is then dithered. The pattern lies on the picture,
so neither a band nor a move changes a pixel. Places in a picture are Q17: 4,096 of them stay within 2**29.
"""

from .boxes import set_box
from .calls.style import begin
from .commands import PICTURE, Command, put
from .pixels.paint import blend_pixel, mix565, product
from .pixels.target import MONO_VLSB, RGB565, Target, bit_place, pixel_index, read_pixel, write_run
from .run import submit
from .stage import Stage
from .subset import (
    I32,
    U8,
    Object,
    Record,
    fast,
    i32,
    load16,
    noinline,
    store16,
    swap16,
    u8,
    view,
    wrapping_mul_add,
)

__all__ = ["place_picture"]
NEEDS = ("core",)

FIRST_PIXEL = 18
COLOUR = 1  # the bits of a file's layout
OPACITY = 2
PIECE = 160  # pixels

BAYER = (  # 8 x 8 thresholds
    b"\x02\x82\x22\xa2\x0a\x8a\x2a\xaa\xc2\x42\xe2\x62\xca\x4a\xea\x6a"
    b"\x32\xb2\x12\x92\x3a\xba\x1a\x9a\xf2\x72\xd2\x52\xfa\x7a\xda\x5a"
    b"\x0e\x8e\x2e\xae\x06\x86\x26\xa6\xce\x4e\xee\x6e\xc6\x46\xe6\x66"
    b"\x3e\xbe\x1e\x9e\x36\xb6\x16\x96\xfe\x7e\xde\x5e\xf6\x76\xd6\x56"
)


# A command's words, after the left, top, right and bottom of the picture on the screen
ACROSS = 4  # from one pixel's place in the picture to the next
DOWN = 5
WIDTH = 6  # of the file
LAYOUT = 7
SIZE = 8  # of a stored pixel, in bytes


class Piece(Record):
    """Some pixels of a row, on their way from the file to (x, y)."""

    words: I32 = None
    x: int = 0
    y: int = 0
    count: int = 0
    start: int = 0  # the part of the file that is in the window
    end: int = 0
    file: Object = None
    window: Object = None
    stored: U8 = None  # the window, from the piece's first pixel on
    place: int = 0  # within that pixel
    tinted: int = 0

    def __init__(self) -> None:
        self.values = u8(2 * PIECE)
        self.worth = i32(256)  # of a first byte in the low half, and of a second in the high


def place_picture(canvas: Object, picture: Object, c: Object, alpha: int, tinted: int, words: Object) -> None:
    stage = begin(canvas, PICTURE, c)
    command = stage.commands.spare
    command.flags, command.alpha, command.source = tinted, alpha, picture
    for word in words:
        put(stage.commands, word)
    sides = view(stage.commands.words, command.geometry)
    set_box(command.box, sides[0], sides[1], sides[2], sides[3])
    submit(stage)


def draw_picture(stage: Stage, words: I32, command: Command) -> None:
    target = stage.target
    piece = Piece()
    piece.words = view(words, command.geometry)
    piece.file, piece.window = command.source._open(), command.source._window
    piece.tinted = command.flags
    alike = target.coloured and piece.words[LAYOUT] & COLOUR != 0  # so that no table is needed
    if not alike:
        _tabulate(piece, target)
    for y in range(target.window.top, target.window.bottom + 1):
        piece.x, piece.y = target.window.left, y
        while piece.x <= target.window.right:
            piece.count = min(target.window.right - piece.x + 1, PIECE)
            if not _read(piece):
                raise command.source._damaged()
            if alike:
                _gather(
                    piece, view(piece.stored, int(target.swapped)), view(piece.stored, 1 - target.swapped)
                )
            else:
                _convert(piece, piece.stored, piece.place)
            _paint(piece, target)
            piece.x += piece.count


def _tabulate(piece: Piece, target: Target) -> None:
    """The weights of red, green and blue are those of `rgb`, scaled for white to be all but 65,536."""
    coloured = piece.words[LAYOUT] & COLOUR
    for entry in range(256 << coloured):
        byte, half = entry & 255, entry >> 8
        pixel, grey = byte >> 3 << 11 | byte >> 2 << 5 | byte >> 3, byte * 257
        if coloured:
            pixel = byte << 8 * half
            grey = (pixel >> 11) * 636 + (pixel >> 5 & 63) * 609 + (pixel & 31) * 240
        if not target.coloured:
            pixel = target.colour << 8 if piece.tinted else ((grey << target.bits) - grey + 128) >> 8
        elif piece.tinted:
            pixel = target.colour
        elif target.swapped:
            pixel = swap16(pixel)
        piece.worth[byte] = wrapping_mul_add(pixel, 1 << 16 * half, piece.worth[byte])


def _read(piece: Piece) -> bool:
    """Find the piece in the file, and shorten it to what the window holds. Whole words are read faster."""
    words = piece.words
    step, size = words[ACROSS], words[SIZE]
    place = (piece.x - words[0]) * step + (step >> 1)
    row = (piece.y - words[1]) * words[DOWN] + (words[DOWN] >> 1) >> 17
    first = FIRST_PIXEL + (row * words[WIDTH] + (place >> 17)) * size
    if not piece.start <= first <= piece.end - size:
        piece.start = first & ~3
        piece.file.seek(piece.start)
        piece.end = piece.start + int(piece.file.readinto(piece.window))
    window: U8 = piece.window
    piece.stored = view(window, first - piece.start)
    piece.place = place & 0x1FFFF
    held = (piece.end - first) // size
    piece.count = min(piece.count, ((held << 17) - piece.place - 1) // step + 1)
    return held > 0


@fast
def _convert(piece: Piece, stored: U8, place: int) -> None:
    size, step, second = piece.words[SIZE], piece.words[ACROSS], view(stored, piece.words[LAYOUT] & COLOUR)
    values, worth = piece.values, piece.worth
    for at in range(piece.count):
        first = (place >> 17) * size
        place += step
        store16(values, at, (worth[stored[first]] & 65535) + (worth[second[first]] >> 16))


@fast
def _gather(piece: Piece, low: U8, high: U8) -> None:
    size, step, place, values = piece.words[SIZE], piece.words[ACROSS], piece.place, piece.values
    for at in range(piece.count):
        first = (place >> 17) * size
        place += step
        store16(values, at, low[first] | high[first] << 8)


def _paint(piece: Piece, target: Target) -> None:
    """Write the stretches that are opaque, and blend the pixels between them."""
    opaque = 0  # where the present stretch began
    words = piece.words
    solid = 0 if target.foreign else target.alpha  # such a driver converts every pixel
    if words[LAYOUT] & OPACITY or solid < 255:
        for at in range(piece.count):
            last = ((piece.place + at * words[ACROSS] >> 17) + 1) * words[SIZE] - 1
            opacity = piece.stored[last] if words[LAYOUT] & OPACITY else 255
            if opacity & solid < 255:
                if opaque < at:
                    _write(piece, target, opaque, at)
                if opacity:
                    _blend(piece, target, at, product(opacity, target.alpha))
                opaque = at + 1
    _write(piece, target, opaque, piece.count)


@noinline
def _blend(piece: Piece, target: Target, at: int, opacity: int) -> None:
    """Greys are mixed before they are dithered, so a picture fades even on 1 bit."""
    value = load16(piece.values, at)
    if target.foreign:
        value = target.colour if piece.tinted else ~value
    elif target.format == RGB565 and target.pixels is not None:
        index = pixel_index(target, piece.x + at, piece.y)
        old = load16(target.pixels, index)
        value = mix565(old, value, opacity, target.swapped)
        store16(target.pixels, index, value)
        return
    elif target.format != RGB565:
        old = read_pixel(target, piece.x + at, piece.y) << 8
        if old >= 0:
            value = old + ((value - old) * (opacity + (opacity >> 7)) >> 8)
            opacity = 255
        value = value + _threshold(piece, target, at) >> 8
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
            pixels, values = view(target.pixels, byte), view(piece.values, 2 * at)
            _dither(pixels, stride, values, end - at, _threshold(piece, target, at), shift, top)


@noinline
def _threshold(piece: Piece, target: Target, at: int) -> int:
    if target.bits == 8:
        return 128
    return BAYER[(piece.y - piece.words[1] & 7) * 8 + (piece.x + at - piece.words[0] & 7)]


def _send(piece: Piece, target: Target, start: int, end: int) -> None:
    """To a driver, in runs of one colour."""
    held = 0
    for at in range(start, end + 1):
        value = load16(piece.values, at) if at < end else -256
        if target.format != RGB565:
            value = value + _threshold(piece, target, at) >> 8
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
