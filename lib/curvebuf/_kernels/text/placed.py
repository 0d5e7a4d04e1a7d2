"""Where the glyphs of a line land.

A line's command has these words: its font's serial number, its size if it is upright or else 0, its matrix,
and an item for each glyph that may show: two words for its pixels, then its code and the pen's place.
"""

from ..boxes import set_box
from ..fixed import HALF_PIXEL, PIXEL
from ..matrix import LANDING, Matrix
from ..stored.outlines import Outline
from ..stored.placing import MATRIX_WORDS, copy_matrix, find_pixels, held, move_origin, rescale
from ..subset import Record, noinline
from .face import Face, Glyph, home_of

HEADING = 2 + MATRIX_WORDS
ITEM = 4
LARGEST_FITTED = 64 * PIXEL
SLACK = 1  # pixels that fitting may add to each side


class Line(Record):
    face: Face
    size: int = 0  # 0 unless it is upright
    hard: bool = False

    def __init__(self) -> None:
        self.matrix = Matrix()  # for whole font units
        self.outline = Outline()  # of the glyph that was placed last


def is_fitted(line: Line) -> bool:
    return line.hard and 0 < line.size <= LARGEST_FITTED


@noinline
def _snap(value: int, step: int) -> int:
    """The nearest place that is a whole number of steps from a pixel's edge."""
    return ((value + HALF_PIXEL + (step >> 1)) & -step) - HALF_PIXEL


def place_glyph(line: Line, glyph: Glyph, pen: int) -> bool:
    """Give the outline its matrix, and the pixels that it may touch. False if it is far from any screen.

    Upright glyphs start on quarters of a pixel, so that the cache needs few copies of each.
    """
    matrix, box = line.outline.matrix, line.outline.box
    copy_matrix(matrix, line.matrix)
    whole = line.hard and line.size != 0
    if whole:
        matrix.e += held(pen, 2 * LANDING >> 12) << 12
    else:
        move_origin(matrix, pen, 0)
    if max(abs(matrix.e), abs(matrix.f)) > LANDING + (LANDING >> 1):
        return False
    if line.size:
        matrix.e = _snap(matrix.e, PIXEL if whole else PIXEL // 4)
        matrix.f = _snap(matrix.f, PIXEL if whole else PIXEL // 16)
    if glyph.fallback is not None:
        em = home_of(line.face, glyph).em
        rescale(matrix, line.face.em << 6, em, line.face.em << 6, em)
        matrix.shift += 6
    matrix.shift += 16
    find_pixels(box, matrix, glyph.left << 16, glyph.top << 16, glyph.right << 16, glyph.bottom << 16)
    if is_fitted(line):
        set_box(box, box.left - SLACK, box.top - SLACK, box.right + SLACK, box.bottom + SLACK)
    return True
