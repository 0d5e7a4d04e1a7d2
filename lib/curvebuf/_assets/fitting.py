"""Fits a small glyph to the pixel grid, for drawing with no greys.

Each stem gets a whole width and place, clear of its neighbours, and the outline between is stretched to suit.
"""

from array import array

from .._viper import const, micropython, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .glyphs import Glyphs

_HALF = const(0x8000)
_ROUND_TOPS_UP = const(0x1800)  # Taller small letters are easier to read.
_FARTHEST = const(4095)  # that an edge moves, in 1/256 px


@micropython.viper
def _warp(stream: ptr32, knots: ptr32, count: int, ends: int, axis: int, scale: int) -> int:
    """Turn one axis of a stream from 16.16 font units into 16.16 pixels: u becomes u * scale + shift(u).

    knots[:ends] holds pairs of a position and its shift in 1/256 px, and the shift is linear between them.
    Positions have 16 bits, scale at most 2**14 and shifts 13 bits, so each product stays under 2**30.
    Returns the first pixel that the points reach, times 65536, plus how many they span.
    """
    low = 0x3FFFFFFF
    high = 0 - low
    at = 0
    while at < count:
        points = stream[at]
        if points == 0:
            points = 1
        at += 1
        while points:
            u = stream[at + axis] >> 16
            i = 0
            while i < ends and knots[i] <= u:
                i += 2
            shift = 0
            if i == 0:
                if ends:
                    shift = knots[1]
            else:
                shift = knots[i - 1]
                if i < ends:
                    shift += (knots[i + 1] - shift) * (u - knots[i - 2]) // (knots[i] - knots[i - 2])
            u = u * scale + (shift << 8)
            stream[at + axis] = u
            if u < low:
                low = u
            if u > high:
                high = u
            at += 2
            points -= 1
    return (low & -65536) + ((high + 65535) >> 16) - (low >> 16)


def _knots(stems: "list[tuple[int, ...]]", scale: int, advance: int) -> "array[int]":
    """Where the stems' edges go. Given an `advance`, they keep a clear pixel before the next glyph."""
    places: list[int] = []
    widths: list[int] = []
    gaps = []
    for i, (low, high, anchor) in enumerate(stems):
        width = max(((high - low) * scale + _HALF) >> 16, 1) if high > low else 0
        if anchor < 0:
            place = ((low - anchor - 1) * scale + _HALF - _ROUND_TOPS_UP) >> 16
        elif anchor > 0:
            place = (((high - anchor + 1) * scale + _HALF) >> 16) - width
        else:
            place = ((low + high) * scale // 2 - width * _HALF + _HALF) >> 16
        gap = 0
        if i:
            gap = int(bool(width and widths[-1]) or (low - stems[i - 1][1]) * scale > _HALF)
            if not anchor:
                place = max(place, places[-1] + widths[-1] + gap)
        places.append(place)
        widths.append(width)
        gaps.append(gap)

    limit = ((advance * scale + _HALF) >> 16) - 1 if stems and 0 < stems[-1][1] < advance else 32767
    knots = array("i", range(4 * len(stems)))
    for i in range(len(stems) - 1, -1, -1):
        place = min(places[i], limit - widths[i])
        limit = place - gaps[i]
        for side in (0, 1):
            shift = ((place + side * widths[i]) << 8) - (stems[i][side] * scale >> 8)
            knots[4 * i + 2 * side] = stems[i][side]
            knots[4 * i + 2 * side + 1] = min(max(shift, -_FARTHEST), _FARTHEST)
    return knots


def fit(
    glyphs: "Glyphs", code: int, stream: "array[int]", count: int, scale: int
) -> "tuple[int, int, int, int]":
    """Rewrite the glyph's stream in pixels, and give its left, top, width and height.

    `scale` is 16.16 pixels a font unit, at most 2**14.
    """
    spacing = glyphs.spacing(code)
    spans = []
    for axis in (0, 1):
        knots = _knots(glyphs.stems(code, axis), scale, 0 if axis else spacing[0] | spacing[1] << 8)
        spans.append(_warp(stream, knots, count, len(knots), axis, scale))
    return spans[0] >> 16, spans[1] >> 16, spans[0] & 65535, spans[1] & 65535
