"""A drawing as a list of filled shapes, and its .cbd file. See docs/formats.md."""

import math
import struct
from dataclasses import dataclass
from typing import NamedTuple

from fontTools.misc.transform import Transform
from pathops import FillType, Path

from . import packing

MAGIC = b"\x89CBD"
GRID = 4096  # units along the longer side of the view box
SPREADS = ("pad", "reflect", "repeat")
MOST_STOPS = 255

Colour = tuple[int, int, int] | None  # None is currentColor.


class Stop(NamedTuple):
    offset: float
    colour: Colour
    opacity: float


@dataclass(frozen=True)
class Gradient:
    """Linear along the unit x axis or, with a focal circle (x, y, r), radial out to the unit circle."""

    stops: tuple[Stop, ...]
    spread: str
    matrix: Transform
    focus: tuple[float, float, float] | None = None


Paint = Colour | Gradient


class Shape(NamedTuple):
    region: Path
    paint: Paint
    opacity: float


def encode(width: int, height: int, shapes: list[Shape]) -> bytes:
    paints = {shape.paint for shape in shapes}
    one_colour = len(paints) <= 1 and not any(isinstance(paint, Gradient) for paint in paints)
    body = bytearray(struct.pack("<HHB", width, height, one_colour))
    for region, paint, opacity in shapes:
        outline, alpha = packing.outline(region), round(255 * opacity)
        if outline and alpha:
            kind, paint_bytes = _paint(paint)
            flags = kind | (region.fillType == FillType.EVEN_ODD) << 2
            body += struct.pack("<BB4BI", flags, alpha, *_bounds(region, width, height), len(outline))
            body += paint_bytes + outline
    return packing.envelope(MAGIC, bytes(body))


def _bounds(region: Path, width: int, height: int) -> list[int]:
    """In 255ths of the view box, rounded outwards with room for the outline's own rounding."""
    left, top, right, bottom = region.bounds
    low = math.floor((left - 1) * 255 / width), math.floor((top - 1) * 255 / height)
    high = math.ceil((right + 1) * 255 / width), math.ceil((bottom + 1) * 255 / height)
    return [min(max(value, 0), 255) for value in low + high]


def _paint(paint: Paint) -> tuple[int, bytes]:
    if paint is None:
        return 0, b""
    if not isinstance(paint, Gradient):
        return 1, bytes(paint)
    data = struct.pack("<BB6f", SPREADS.index(paint.spread), len(paint.stops), *paint.matrix)
    if paint.focus:
        data += struct.pack("<3f", *paint.focus)
    for offset, colour, opacity in paint.stops:
        red, green, blue = colour or (0, 0, 0)
        data += struct.pack(
            "<H5B", round(offset * 65535), colour is None, red, green, blue, round(opacity * 255)
        )
    return 3 if paint.focus else 2, data
