"""The unit that gives a drawing's shapes their own colours and gradients."""

from .._painter import Painter, read_gradient
from .calls.style import raw_colour
from .commands import Command
from .stage import Stage
from .stored.drawing import TONED
from .stored.reader import read_byte, read_u16
from .stored.sheet import RADIAL, SOLID, Shape, Sheet
from .stored.tones import tone
from .subset import U8, Object

NEEDS = ("core", "smooth", "assets")
__all__: "list[str]" = []


def _gradient_bytes(shape: Shape) -> Object:
    reader = shape.outline.reader
    reader.at = shape.paint
    copy = bytearray(shape.outline.start - shape.paint)
    data: U8 = copy
    for at in range(shape.outline.start - shape.paint):
        data[at] = read_byte(reader)
    return copy


def check_gradient(shape: Shape) -> None:
    read_gradient(_gradient_bytes(shape), shape.kind == RADIAL, 0, shape.outline.reader.name)


def take_paint(stage: Stage, sheet: Sheet, shape: Shape, command: Command, colouring: int) -> None:
    """Set the target's colour or gradient. The painter keeps the words of the gradient that it gave last."""
    target = stage.target
    if stage.painter is None:
        stage.painter = Painter(stage.canvas)
    if colouring == TONED:
        target.colour = tone(stage, sheet, shape.number - 1, command.colour)
    elif shape.kind == SOLID:
        reader = sheet.reader
        reader.at = shape.paint
        packed = read_u16(reader)
        target.colour = raw_colour(stage, stage.painter.colour(packed | read_byte(reader) << 16))
        target.gradient = None
    else:
        m = shape.outline.matrix
        matrix: Object = m.a, m.b, m.c, m.d, m.e, m.f, m.shift
        data = _gradient_bytes(shape)
        target.gradient = stage.painter.gradient(data, shape.kind == RADIAL, command.colour, matrix)
