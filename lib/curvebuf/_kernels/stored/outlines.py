"""Decodes a file's outline (docs/formats.md), to check and measure it or to fill it."""

from ..boxes import Box, include, make_empty
from ..curves import WEIGHT, Curve, raise_conic, set_ends
from ..matrix import LANDING, Matrix, apply
from ..outline.draw import outliner_of
from ..outline.fill import fill_curve, fill_line, fill_move
from ..outline.pen import Outliner
from ..pixels.target import Target
from ..raster.scan import scan
from ..raster.tiles import begin_shape, next_tile
from ..stage import Stage
from ..subset import I32, Record
from .placing import held
from .reader import Reader, read_byte, require

MOVE = 0
LINE = 1
QUAD = 2
MIRRORED = 0x40


class Outline(Record):
    reader: Reader
    start: int = 0
    end: int = 0
    knots: I32 = None  # that fit it to the pixels

    def __init__(self) -> None:
        self.matrix = Matrix()  # for its points in Q16
        self.box = Box()


def measure_outline(outline: Outline) -> None:
    """Make its box the one round its points, in their own units."""
    make_empty(outline.box)
    _decode(outline, None)


def fill_outline(stage: Stage, target: Target, outline: Outline, flags: int) -> None:
    pen = outliner_of(stage)
    begin_shape(pen.raster, target, flags)
    while next_tile(pen.raster):
        _decode(outline, pen)
        fill_move(pen, 0, 0)
        scan(pen.raster)


def _read_step(reader: Reader) -> int:
    digit = value = read_byte(reader)
    shift = 0
    while digit & 128:
        shift += 7
        digit = read_byte(reader)
        value += (digit - 1) << shift  # which takes the last digit's bit 7 away
        if shift == 14:
            require(reader, digit < 128)
    return value >> 1 ^ -(value & 1)


def _decode(outline: Outline, pen: "Outliner | None") -> None:
    reader = outline.reader
    reader.at = outline.start
    curve = Curve()
    x = y = dx = dy = 0
    while reader.at < outline.end:
        first = reader.at == outline.start
        code = read_byte(reader)
        verb = code & 3
        points = max(verb, 1)
        mirrored = code & (MIRRORED | 15) == MIRRORED | QUAD
        present = (code - MIRRORED if mirrored else code) >> 2
        if present >> 2 * points or (first and verb != MOVE):
            require(reader, False)
        set_ends(curve, 0, 0)
        for _ in range(points):
            if not mirrored:
                dx = _read_step(reader) if present & 1 else 0
                dy = _read_step(reader) if present & 2 else 0
            mirrored = False
            present >>= 2
            x += dx
            y += dy
            if (abs(x) | abs(y)) >> 15:
                require(reader, False)
            if pen is None:
                include(outline.box, x, y)
            else:
                _add_point(outline, curve, x, y)
        if pen is not None:
            if pen.raster.overflowed:
                return
            _trace(pen, verb, curve)
    require(reader, reader.at == outline.end)


def _add_point(outline: Outline, curve: Curve, u: int, v: int) -> None:
    """Make a point the curve's last, and move the others back."""
    x, y = apply(outline.matrix, u << 16, v << 16)
    if outline.knots is not None:
        from ..fitting import fit_point

        x, y = fit_point(outline.knots, u, v, x, y)
    if (abs(x) | abs(y)) >= LANDING:
        x, y = held(x, LANDING), held(y, LANDING)
    curve.x1, curve.y1, curve.x2, curve.y2, curve.x3, curve.y3 = curve.x2, curve.y2, curve.x3, curve.y3, x, y


def _trace(pen: Outliner, verb: int, curve: Curve) -> None:
    if verb == MOVE:
        fill_move(pen, curve.x3, curve.y3)
    elif verb == LINE:
        fill_line(pen, curve.x3, curve.y3)
    else:
        if verb == QUAD:
            raise_conic(curve, curve.x2, curve.y2, WEIGHT)
        fill_curve(pen, curve)
