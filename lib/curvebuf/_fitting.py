"""Fits a small glyph to the pixels, for drawing with no greys.

Each stem gets a whole width and place, clear of its neighbours, and the outline between is stretched to suit.
Where the stems have too few pixels for that, the nearest two share theirs. Sizes and shifts are Q12.
"""

import struct
from array import array

from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._font import Font

_HALF = const(2048)
_ROUND_TOPS_UP = const(384)  # Taller small letters are easier to read.
_FARTHEST = const(12288)  # that an edge moves
_MOST_STEMS = const(24)


class _Stem:
    """Its edges are in font units. Its place, its width and the least gap before it are in pixels."""

    gap = 0
    shared = False  # it lies on the stem before it

    def __init__(self, scale: int, low: int, high: int, anchor: int) -> None:
        self.low, self.high, self.anchor = low, high, anchor
        self.width = width = min(max((high - low) * scale + 0x8000 >> 16, 1), 64) if high > low else 0
        if anchor < 0:
            self.place = ((low - anchor - 1) * scale >> 4) + _HALF - _ROUND_TOPS_UP >> 12
        elif anchor > 0:
            self.place = ((high - anchor + 1) * scale + 0x8000 >> 16) - width
        else:
            self.place = ((low + high) * scale >> 5) - width * _HALF + _HALF >> 12


def _make_room(stems: "list[_Stem]", room: int) -> None:
    """While the stems need more pixels, thin the widest, or else join the nearest two."""
    apart = stems[:]
    while sum(stem.gap + stem.width for stem in apart) > room:
        widest = max(apart, key=lambda stem: stem.width)
        if widest.width > 1:
            widest.width -= 1
            continue
        spans = [(apart[at].high - apart[at - 1].low, at) for at in range(1, len(apart)) if apart[at].gap]
        if not spans:
            return
        at = min(spans)[1]
        apart[at].gap = 0
        if apart[at].width == apart[at - 1].width:
            apart.pop(at).shared = True


def _arrange(stems: "list[_Stem]", scale: int, start: int, end: int) -> None:
    """Part the stems, within these pixels."""
    pairs = list(zip(stems, stems[1:]))
    for before, stem in pairs:
        stem.gap = int(bool(stem.width and before.width) or (stem.low - before.high) * scale > 0x8000)
    _make_room(stems, end - start)
    for before, stem in pairs:
        if stem.shared:
            stem.place = before.place
        elif not stem.anchor:
            stem.place = max(stem.place, before.place + before.width + stem.gap)
    for stem in reversed(stems):
        stem.place = min(stem.place, end - stem.width)
        end = stem.place + stem.width if stem.shared else stem.place - stem.gap


def fit(font: "Font", at: int, size: int, em: int) -> "array[int]":
    """The knots of the glyph whose counts of stems lie at `at`, as `_kernels/stored/outlines` reads them."""
    scale = ((size << 4) + em // 2) // em  # Q16
    knots = array("i")
    font._file.seek(at - 10)
    head = font._file.read(12) + bytes(12)
    advance = head[0] | head[1] << 8
    for axis in (0, 1):
        data = font._file.read(5 * head[10 + axis])
        count = min(len(data) // 5, _MOST_STEMS)
        stems = [_Stem(scale, *struct.unpack_from("<hhb", data, 5 * index)) for index in range(count)]
        if stems:
            start, end = stems[0].place, stems[-1].place + stems[-1].width
            if axis:  # it may grow by a pixel, within its em
                start = min(start, max(start - 1, end - (size >> 12)))
            elif 0 < stems[-1].high < advance:  # a clear pixel stays before the next glyph
                start, end = min(start, 0) - 1, (advance * scale + 0x8000 >> 16) - 1
            else:
                start, end = start - 1, end + 1
            _arrange(stems, scale, start, end)
        knots.append(4 * count)
        for stem in stems:
            for edge, pixel in (stem.low, stem.place), (stem.high, stem.place + stem.width):
                knots.append(edge)
                knots.append(max(-_FARTHEST, min((pixel << 12) - (edge * scale >> 4), _FARTHEST)))
    return knots
