"""A drawing's file, and the shapes in it."""

from ..boxes import Box, include, make_empty, set_box
from ..matrix import Matrix
from ..subset import Byte, Object, Record, new
from .outlines import Outline, measure_outline
from .placing import find_pixels
from .reader import Reader, read_byte, read_u16, read_u32, require

FIRST_SHAPE = 18

# The bits of a shape's first byte
CURRENT = 0
SOLID = 1
RADIAL = 3
PAINT = 3
ODD_RULE = 4

STOP = 7


class Sheet(Record):
    reader: Reader
    serial: int = 0
    width: int = 0
    height: int = 0
    one_colour: bool = False
    paints: Byte = 0  # the bits of all its shapes' kinds

    def __init__(self) -> None:
        self.ink = Box()  # in 255ths of the view box


class Shape(Record):
    kind: Byte = 0
    even_odd: bool = False
    opacity: Byte = 0
    paint: int = 0  # where its colour or gradient is in the file

    def __init__(self) -> None:
        self.ink = Box()
        self.outline = Outline()


def open_sheet(reader: Reader, serial: int) -> tuple[Object, int, int, int]:
    """Check every shape. Gives the sheet, its view box's width and height, and its paints."""
    handle = new(Sheet)
    sheet: Sheet = handle
    sheet.reader, sheet.serial = reader, serial
    sheet.width, sheet.height = read_u16(reader), read_u16(reader)
    colours = read_byte(reader)
    require(reader, 0 < sheet.width < 32768 and 0 < sheet.height < 32768 and colours < 2)
    sheet.one_colour = colours == 1
    make_empty(sheet.ink)
    shape = Shape()
    while next_shape(sheet, shape):
        measure_outline(shape.outline)
        include(sheet.ink, shape.ink.left, shape.ink.top)
        include(sheet.ink, shape.ink.right, shape.ink.bottom)
        sheet.paints |= shape.kind
    return handle, sheet.width, sheet.height, sheet.paints


def next_shape(sheet: Sheet, shape: Shape) -> bool:
    """Read the head of the shape that follows this one. A new record gets the first."""
    outline = shape.outline
    reader = outline.reader = sheet.reader
    reader.at = outline.end or FIRST_SHAPE
    if reader.at == reader.size:
        return False
    flags = read_byte(reader)
    require(reader, flags <= PAINT | ODD_RULE)
    shape.kind, shape.even_odd, shape.opacity = flags & PAINT, flags >= ODD_RULE, read_byte(reader)
    set_box(shape.ink, read_byte(reader), read_byte(reader), read_byte(reader), read_byte(reader))
    length = read_u32(reader)
    shape.paint = reader.at
    outline.start = reader.at + 3 * shape.kind
    if shape.kind > SOLID:
        outline.start = shape.paint + (38 if shape.kind == RADIAL else 26) + STOP * (read_u16(reader) >> 8)
    outline.end = outline.start + length
    require(reader, outline.end <= reader.size)
    return True


def find_ink(box: Box, matrix: Matrix, sheet: Sheet, ink: Box) -> None:
    """The pixels that a part of the view box touches. 257 / 65536 is just under 1 / 255."""
    left, top = ink.left * 257 * sheet.width, ink.top * 257 * sheet.height
    find_pixels(
        box, matrix, left, top, (ink.right * 257 + 1) * sheet.width, (ink.bottom * 257 + 1) * sheet.height
    )
