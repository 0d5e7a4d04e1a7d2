"""A drawing's command, whose words are its serial number, its colouring and its matrix."""

from ..boxes import Box, overlap
from ..calls.numbers import fault, ranged, sequence
from ..calls.style import begin, read_alpha
from ..commands import DRAWING, EVEN_ODD, SMOOTH, Command, put
from ..fixed import HALF_PIXEL
from ..matrix import Matrix
from ..pixels.paint import product
from ..pixels.target import set_gradient
from ..run import submit
from ..stage import Stage
from ..subset import I32, Object, mul_div, view
from .outlines import fill_outline
from .placing import find_pixels, move_origin, put_matrix, read_frame, rescale, take_matrix
from .reader import read_byte, read_u16
from .sheet import CURRENT, RADIAL, SOLID, Shape, Sheet, find_ink, next_shape

# Colourings: a kind of paint up to this one gives way to the caller's colour.
TINTED = RADIAL
TONED = -1  # none does: each shape takes one of the two colours of a 1-bit canvas


def place_drawing(
    canvas: Object,
    drawing: Object,
    x: Object,
    y: Object,
    size: Object,
    c: Object,
    aa: bool = True,
    alpha: Object = 255,
    angle: Object = 0,
    transform: Object = None,
    keep_aspect: bool = False,
    tint: bool = False,
    **unknown: Object,
) -> None:
    for key in unknown:
        raise fault(None, key, "draw")
    if not hasattr(drawing, "_sheet"):
        raise fault("drawing", drawing)
    sheet: Sheet = drawing._sheet
    stage = begin(canvas, DRAWING, canvas.rgb(0, 0, 0) if c is None else c, transform)
    command = stage.commands.spare
    command.alpha = read_alpha(stage, alpha)
    command.flags = SMOOTH if aa else 0
    command.source = drawing
    colouring = CURRENT
    if c is not None:
        colouring = TINTED if tint else SOLID if sheet.one_colour else CURRENT
        if stage.target.bits == 1 and sheet.paints and colouring == CURRENT and not command.shaded:
            colouring = TONED
    if sheet.paints > colouring:
        from ..._painter import Painter

        command.source = Painter(canvas, drawing)

    wide = high = size
    if isinstance(size, tuple) or isinstance(size, list):
        wide, high = sequence(size, "size", 2)
    width, height = ranged(stage, wide, "size", 0), ranged(stage, high, "size", 0)
    matrix = Matrix()
    centre_x = ranged(stage, x, "x") + (width >> 1) - HALF_PIXEL
    read_frame(stage, matrix, centre_x, ranged(stage, y, "y") + (height >> 1) - HALF_PIXEL, angle, transform)
    if keep_aspect:
        width, height = (
            _fitted(width, height, sheet.width, sheet.height),
            _fitted(height, width, sheet.height, sheet.width),
        )
    box = command.box
    move_origin(matrix, -(width >> 1), -(height >> 1))
    find_pixels(box, matrix, 0, 0, width, height)
    rescale(matrix, width, sheet.width, height, sheet.height)
    matrix.shift += 16
    if max(-box.left, -box.top, box.right, box.bottom) > 65535 or matrix.shift < 4:
        raise fault("size", "drawing")
    if width and height and sheet.ink.left < 256:
        put(stage.commands, sheet.serial)
        put(stage.commands, colouring)
        put_matrix(stage.commands, matrix)
        find_ink(box, matrix, sheet, sheet.ink)
        submit(stage)


def _fitted(side: int, other: int, share: int, other_share: int) -> int:
    """A side, shortened if the other is too short for their shares."""
    return side if other // other_share > side // share else min(side, mul_div(other, share, other_share))


def draw_shapes(stage: Stage, words: I32, command: Command) -> None:
    sheet: Sheet = command.source._sheet
    target = stage.target
    shade = target.gradient
    colouring = words[command.geometry + 1]
    shape = Shape()
    take_matrix(shape.outline.matrix, view(words, command.geometry + 2))
    window = Box()
    overlap(window, target.window, target.window)
    while next_shape(sheet, shape):
        find_ink(target.window, shape.outline.matrix, sheet, shape.ink)
        if overlap(target.window, target.window, window):
            target.colour = command.colour
            set_gradient(target, shade)
            target.alpha = product(command.alpha, shape.opacity)
            if shape.kind > colouring:
                _take_paint(stage, shape, command, colouring)
            fill_outline(stage, target, shape.outline, command.flags | (EVEN_ODD if shape.even_odd else 0))


def _take_paint(stage: Stage, shape: Shape, command: Command, colouring: int) -> None:
    target, painter = stage.target, command.source
    if colouring == TONED:
        target.colour = painter.tone(shape.paint, command.colour)
    elif shape.kind == SOLID:
        reader = shape.outline.reader
        reader.at = shape.paint
        packed = read_u16(reader)
        target.colour, target.gradient = painter.colour(packed | read_byte(reader) << 16), None
    else:
        m = shape.outline.matrix
        matrix: Object = m.a, m.b, m.c, m.d, m.e, m.f, m.shift
        set_gradient(target, painter.gradient(shape.paint, shape.kind, command.colour, matrix))
