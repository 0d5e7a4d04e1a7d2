"""Decodes a file's outline (docs/formats.md), to check and measure it or to fill it."""

from ..boxes import FAR, Box, include, make_empty
from ..curves import WEIGHT, Curve, raise_conic, set_ends
from ..matrix import LANDING, Matrix
from ..outline.draw import outliner_of
from ..outline.fill import fill_curve, fill_line, fill_move
from ..outline.pen import Outliner
from ..pixels.target import Target
from ..raster.scan import scan
from ..raster.tiles import begin_shape, next_tile
from ..stage import Stage
from ..subset import I32, Record, fast, inline, noinline, view
from .placing import held
from .reader import Reader, next_byte, read_byte, refuse, require

MOVE = 0
LINE = 1
QUAD = 2
MIRRORED = 0x40


class Outline(Record):
    reader: Reader
    start: int = 0
    end: int = 0
    knots: I32 = None  # for each axis, a count of words, then places in the file's units and their shifts

    def __init__(self) -> None:
        self.matrix = Matrix()  # for its points in Q16, with entries under 2**28.5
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


@fast
def _read_step(reader: Reader) -> int:
    """A number of one to three digits, with its sign in the lowest bit."""
    value = shift = 0
    while True:
        digit = next_byte(reader)
        value |= (digit & 127) << shift
        if digit < 128:
            return value >> 1 ^ -(value & 1)
        shift += 7
        if shift == 21:
            refuse(reader)


def _decode(outline: Outline, pen: "Outliner | None") -> None:
    reader = outline.reader
    reader.at = outline.start
    curve = Curve()
    set_ends(curve, 0, 0)
    x = y = dx = dy = 0
    verbs = 1  # a bit for each that may come next
    while reader.at < outline.end:
        code = read_byte(reader)
        verb = code & 3
        points = verb or 1
        mirrored = code & (MIRRORED | 15) == MIRRORED | QUAD
        present = (code - MIRRORED if mirrored else code) >> 2
        if present >> 2 * points or not verbs >> verb & 1:
            refuse(reader)
        verbs = 15
        curve.x0, curve.y0 = curve.x3, curve.y3
        for _ in range(points):
            if not mirrored:
                dx = _read_step(reader) if present & 1 else 0
                dy = _read_step(reader) if present & 2 else 0
            mirrored = False
            present >>= 2
            x += dx
            y += dy
            if (abs(x) | abs(y)) >> 15:
                refuse(reader)
            if pen is None:
                include(outline.box, x, y)
            else:
                _add_point(outline, curve, x, y)
        if pen is not None:
            if pen.raster.overflowed:
                return
            _trace(pen, verb, curve)
    require(reader, reader.at == outline.end)


@inline
def _product(units: int, entry: int) -> int:
    """units * entry / 2**14, without the 64 bits that `apply` needs for finer points."""
    return units * (entry >> 14) + (units * (entry & 16383) >> 14)


@noinline
def _add_point(outline: Outline, curve: Curve, u: int, v: int) -> None:
    """Make a point the curve's last, and move the others back."""
    curve.x1, curve.y1 = curve.x2, curve.y2
    curve.x2, curve.y2 = curve.x3, curve.y3
    matrix = outline.matrix
    x, y = _product(u, matrix.a), _product(v, matrix.d)
    if matrix.b | matrix.c:
        x += _product(v, matrix.c)
        y += _product(u, matrix.b)
    shift = matrix.shift - 30
    if shift < 0:
        x, y = held(x, FAR >> -shift) << -shift, held(y, FAR >> -shift) << -shift
        shift = 0
    x, y = matrix.e + (x >> shift), matrix.f + (y >> shift)
    if (abs(x) | abs(y)) >= LANDING:
        x, y = held(x, LANDING), held(y, LANDING)
    curve.x3, curve.y3 = x, y
    if outline.knots is not None:
        curve.x3 += _shift(outline.knots, u)
        curve.y3 += _shift(view(outline.knots, outline.knots[0] + 1), v)


@noinline
def _shift(knots: I32, units: int) -> int:
    """How far a point moves: linearly between two knots, and as they do beyond the first and the last."""
    at = 1
    while at < knots[0] and knots[at] <= units:
        at += 2
    if at == 1:
        return knots[2] if knots[0] else 0
    shift = knots[at - 1]
    if at < knots[0]:
        shift += (knots[at + 1] - shift) * (units - knots[at - 2]) // (knots[at] - knots[at - 2])
    return shift


def _trace(pen: Outliner, verb: int, curve: Curve) -> None:
    if verb == MOVE:
        fill_move(pen, curve.x3, curve.y3)
    elif verb == LINE:
        fill_line(pen, curve.x3, curve.y3)
    else:
        if verb == QUAD:
            raise_conic(curve, curve.x2, curve.y2, WEIGHT)
        fill_curve(pen, curve)
