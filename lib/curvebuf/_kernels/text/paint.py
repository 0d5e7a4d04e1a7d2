"""Paints a line's glyphs: from the cache, by way of the cache, or straight from their outlines."""

from ..boxes import Box, overlap
from ..commands import SMOOTH, Command
from ..fixed import HALF_PIXEL
from ..pixels.paint import paint_mask
from ..pixels.target import GS8, Target, set_format
from ..stage import Stage
from ..stored.outlines import Outline, fill_outline
from ..stored.placing import take_matrix
from ..subset import I32, U8, Object, view
from .cache import find, keep, make_room
from .face import Glyph, face_of, find_glyph, home_of, open_outline
from .placed import HEADING, ITEM, Line, is_fitted, place_glyph


def draw_line(stage: Stage, words: I32, command: Command) -> None:
    line = Line()
    line.face = face_of(command.source)
    heading = view(words, command.geometry - HEADING)
    line.size, line.hard = heading[1], not command.flags & SMOOTH
    take_matrix(line.matrix, view(heading, 2))
    target = stage.target
    window = Box()
    overlap(window, target.window, target.window)
    for at in range(command.geometry, command.end, ITEM):
        glyph = find_glyph(command.source, line.face, words[at + 2])
        if (
            glyph.end
            and place_glyph(line, glyph, words[at + 3])
            and overlap(target.window, line.outline.box, window)
        ):
            _draw_glyph(stage, command.source, line, glyph, command.flags)


def _draw_glyph(stage: Stage, font: Object, line: Line, glyph: Glyph, flags: int) -> None:
    """A mask's keys are the size, and the code with the glyph's place within its pixel."""
    outline, cache, target = line.outline, line.face.masks, stage.target
    box = outline.box
    phase = (outline.matrix.e + HALF_PIXEL) >> 10 & 3 | (outline.matrix.f + HALF_PIXEL) >> 6 & 60
    key = glyph.key | (64 if line.hard else phase) << 22
    width, height = box.right - box.left + 1, box.bottom - box.top + 1
    at = find(cache, key, line.size)
    if not at:
        home = home_of(line.face, glyph)
        open_outline(outline, home, glyph)
        if is_fitted(line):
            from ..._fitting import fit

            outline.knots = fit(glyph.fallback or font, glyph.stems, line.size, home.em)
        if line.size and (width | height) < 256:
            at = make_room(cache, width * height)
        if not at:
            fill_outline(stage, target, outline, flags)
            return
        _fill_mask(stage, outline, view(cache.data, 2 * at), flags)
        keep(cache, key, line.size, width * height)
    window = target.window
    for y in range(window.top, window.bottom + 1):
        row = view(cache.data, 2 * at + (y - box.top) * width + window.left - box.left)
        paint_mask(target, window.left, y, window.right - window.left + 1, row, 1)


def _fill_mask(stage: Stage, outline: Outline, mask: U8, flags: int) -> None:
    target = Target()
    box = outline.box
    set_format(target, GS8, False)
    overlap(target.window, box, box)
    target.pixels, target.stride = mask, box.right - box.left + 1
    target.origin_x, target.origin_y = box.left, box.top
    target.colour = target.alpha = 255
    fill_outline(stage, target, outline, flags)
