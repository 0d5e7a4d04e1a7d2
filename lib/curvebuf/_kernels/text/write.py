"""`Canvas.write`: lays a text out, and submits a command for each line."""

from ..boxes import FAR, Box, include, make_empty, overlap
from ..calls.numbers import fault, ranged
from ..calls.style import begin, read_alpha
from ..commands import SMOOTH, TEXT, put
from ..fixed import HALF_PIXEL
from ..matrix import Matrix
from ..run import submit
from ..stage import Stage
from ..stored.placing import copy_matrix, held, move_origin, put_matrix, read_frame, rescale
from ..subset import Object, mul_shift, wrapping_mul_add
from .lines import Setter, line_width, next_glyph, open_text, skip_line, start_line
from .placed import ITEM, Line, place_glyph

LARGEST = 4096  # pixels in an em
REACH = 4  # ems from the baseline, beyond which no glyph has ink


def write_text(
    canvas: Object,
    font: Object,
    text: Object,
    x: Object,
    y: Object,
    size: Object,
    c: Object,
    align: str = "left",
    valign: str = "baseline",
    line_height: Object = None,
    width: Object = None,
    max_lines: Object = None,
    aa: bool = True,
    alpha: Object = 255,
    angle: Object = 0,
    transform: Object = None,
    **unknown: Object,
) -> None:
    for key in unknown:
        raise fault(None, key, "write")
    stage: Stage = canvas._stage
    frame = Matrix()
    upright = read_frame(stage, frame, ranged(stage, x, "x"), ranged(stage, y, "y"), angle, transform)
    em = ranged(stage, size, "size", 0)
    if mul_shift(em, max(abs(frame.a), abs(frame.b), abs(frame.c), abs(frame.d)), frame.shift + 12) > LARGEST:
        raise fault("size", "text")
    line = Line()
    line.hard = not aa or stage.target.bits == 1
    line.size = em if upright else 0
    setter = Setter()
    open_text(setter, font, text, em, line.hard and upright, width, max_lines)
    face = line.face = setter.face
    opacity = read_alpha(stage, alpha)
    halves = 0 if align == "left" else 2 if align == "right" else 1
    if halves == 1 and align != "center" and align != "centre":
        raise fault("align", align)
    pitch = setter.pitch << 8
    if line_height is not None:
        pitch = (ranged(stage, line_height, "line_height", 0) + 8) >> 4

    down = _first_baseline(setter, valign, pitch)
    view = Box()
    overlap(view, stage.clip, stage.area)
    reach = (REACH * em >> 12) + 3
    for _ in range(setter.lines):
        begin(canvas, TEXT, c, transform)
        copy_matrix(line.matrix, frame)
        move_origin(line.matrix, -HALF_PIXEL, (held(down, FAR >> 5) << 4) - HALF_PIXEL)
        if em and (view.top - reach < line.matrix.f >> 12 < view.bottom + reach or not upright):
            command = stage.commands.spare
            command.alpha, command.flags, command.source = opacity, 0 if line.hard else SMOOTH, font
            rescale(line.matrix, em, face.em, em, face.em)
            _submit_line(stage, setter, line, view, halves)
        else:
            skip_line(setter)
        down = held(down + pitch, FAR)


def _first_baseline(setter: Setter, valign: str, pitch: int) -> int:
    """How far below y it is. Like the pitch, that is in Q8."""
    if valign == "baseline":
        return 0
    height = (
        setter.ascent + setter.descent + (held(setter.lines - 1, FAR // 2 // (abs(pitch) + 1)) * pitch >> 8)
    )
    if valign == "top":
        height = 0
    elif valign == "middle":
        height >>= 1
    elif valign != "bottom":
        raise fault("valign", valign)
    return setter.ascent - height << 8


def _submit_line(stage: Stage, setter: Setter, line: Line, view: Box, halves: int) -> None:
    """`halves` of the line's width lie before its origin."""
    commands = stage.commands
    put(commands, line.face.serial)
    put(commands, line.size)
    put_matrix(commands, line.matrix)
    commands.spare.geometry, commands.spare.item = commands.spare.end, ITEM
    start = setter.at
    back = halves * line_width(setter, start) >> 1 if halves else 0
    box, ink = commands.spare.box, line.outline.box
    make_empty(box)
    start_line(setter, start)
    while True:
        glyph = next_glyph(setter)
        if glyph is None:
            break
        if glyph.end and place_glyph(line, glyph, setter.pen - back) and overlap(ink, ink, view):
            put(commands, wrapping_mul_add(ink.top, 65536, ink.left & 65535))
            put(commands, wrapping_mul_add(ink.bottom - ink.top + 1, 65536, ink.right - ink.left + 1))
            put(commands, setter.code)
            put(commands, setter.pen - back)
            include(box, ink.left, ink.top)
            include(box, ink.right, ink.bottom)
    submit(stage)
