"""Decides how a drawing of many colours looks in the one ink of a 1-bit canvas.

A shape that lies on nothing is inked. One that lies mostly on others looks as they do, unless it is much
lighter or darker than they are. What lies on what is found once, from a small rendering.
"""

from ..boxes import Box, overlap, set_box
from ..commands import EVEN_ODD, SMOOTH
from ..fixed import HALF_PIXEL
from ..pixels.target import GS8, Target, set_format
from ..stage import Stage
from ..subset import U8, Record, fill8, new, u8
from .outlines import fill_outline
from .placing import rescale
from .reader import read_byte
from .sheet import CURRENT, RADIAL, SOLID, STOP, Shape, Sheet, find_ink, next_shape

SIDE = 32
CONTRAST = 64
WHITE = 240

# The bits of a tone
REVERSED = 1  # it is not inked
PAPER = 2  # it is white and lies on nothing, or lies on such a shape: black ink does not make it a negative
DRAWN = 4


class Proof(Record):
    """The shape being judged, and the tone and brightness of the last one on each pixel."""

    def __init__(self) -> None:
        self.target = Target()
        self.cover = u8(SIDE * SIDE)
        self.tones = u8(SIDE * SIDE)
        self.levels = u8(SIDE * SIDE)


def tone(stage: Stage, sheet: Sheet, index: int, ink: int) -> int:
    """The colour of a shape."""
    if sheet.tones is None:
        sheet.tones = _judge_all(stage, sheet)
    found = sheet.tones[index]
    return (1 if found & PAPER else ink) ^ (found & REVERSED)


def _judge_all(stage: Stage, sheet: Sheet) -> U8:
    found = u8(sheet.shapes)
    proof: Proof = new(Proof)
    target = proof.target
    set_format(target, GS8, False)
    target.pixels, target.stride, target.colour = proof.cover, SIDE, 255
    whole = Box()
    set_box(whole, 0, 0, SIDE - 1, SIDE - 1)
    shape = Shape()
    matrix = shape.outline.matrix
    matrix.a = matrix.d = 1 << 28
    matrix.e = matrix.f = -HALF_PIXEL
    matrix.shift = 44
    rescale(matrix, SIDE << 12, sheet.width, SIDE << 12, sheet.height)
    for index in range(sheet.shapes):
        next_shape(sheet, shape)
        find_ink(target.window, matrix, sheet, shape.ink)
        if overlap(target.window, target.window, whole):
            fill8(proof.cover, 0, SIDE * SIDE, 0)
            target.alpha = 255
            fill_outline(stage, target, shape.outline, SMOOTH | (EVEN_ODD if shape.even_odd else 0))
            level = _brightness(shape)
            found[index] = _judge(proof, level)
            if shape.opacity >= 128:
                _lay(proof, found[index], level)
    return found


def _brightness(shape: Shape) -> int:
    """That of its colour, or the mean of its stops. The caller's colour counts as black."""
    if shape.kind == CURRENT:
        return 0
    reader = shape.outline.reader
    first = shape.paint if shape.kind == SOLID else shape.paint + (41 if shape.kind == RADIAL else 29)
    total = count = 0
    while first < shape.outline.start:
        reader.at = first
        total += 77 * read_byte(reader) + 150 * read_byte(reader) + 29 * read_byte(reader)
        count += 256
        first += STOP
    return total // count


def _judge(proof: Proof, level: int) -> int:
    """Each pixel of the shape votes for a tone, with its coverage."""
    bare = covered = reverse = paper = 0
    window = proof.target.window
    for y in range(window.top, window.bottom + 1):
        for at in range(y * SIDE + window.left, y * SIDE + window.right + 1):
            cover, below = proof.cover[at], proof.tones[at]
            if not below:
                bare += cover
                continue
            covered += cover
            if (below & REVERSED != 0) != (abs(level - proof.levels[at]) >= CONTRAST):
                reverse += cover
            if below & PAPER:
                paper += cover
    if covered <= 2 * bare:
        return PAPER if level >= WHITE else 0
    return (REVERSED if 2 * reverse > covered else 0) | (PAPER if 2 * paper > covered else 0)


def _lay(proof: Proof, found: int, level: int) -> None:
    window = proof.target.window
    for y in range(window.top, window.bottom + 1):
        for at in range(y * SIDE + window.left, y * SIDE + window.right + 1):
            if proof.cover[at] >= 128:
                proof.tones[at], proof.levels[at] = found | DRAWN, level
