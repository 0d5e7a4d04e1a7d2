"""Finds a glyph's stems, which the board moves onto whole pixels when it has no greys to draw with.

An edge is a stretch of outline that runs along an axis, or turns there. A stem is two facing edges with
ink between them. Of the stems that overlap, the longest for its width is kept.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from fontTools.misc.bezierTools import segmentPointAtT
from pathops import Path

from .. import regions
from ..cbf import Stem

_CHORDS = 8
_MOST_STEMS = 24
_EDGE_SLOPE = 0.6  # An edge goes on while the outline is this near to the axis...
_FLAT_LINE, _FLAT_CURVE = 0.03, 0.15  # ...and somewhere it is this near.
_WIDEST = 0.28  # of the em, as are the next two
_OVERSHOOT = 0.025
_NEAREST_EDGE = 0.04


class _Chord(NamedTuple):
    start: float  # along the edge
    end: float
    position: float  # across it
    slope: float
    flat: bool


class _Edge(NamedTuple):
    position: int
    start: float
    end: float
    opens: bool  # The ink lies towards higher positions.


def find(region: Path, axis: int, units: int, lines: tuple[int, ...] = ()) -> list[Stem]:
    """The stems across x (`axis` 0) or y (1) of a tidy region, in order.

    `lines` are the heights that letters share, with y down. Those above the baseline hold the tops of
    letters, and the others their bottoms.
    """
    if not regions.size(region):
        return []
    edges = [edge for contour in region.contours for edge in _edges(contour, axis)]
    stems: list[Stem] = []
    for _, stem in sorted(_candidates(region, axis, units, edges), reverse=True):
        if all(stem.high < other.low or other.high < stem.low for other in stems):
            stems.append(stem)

    ends = [round(value) for value in region.bounds[axis::2]]
    on_lines = [edge.position for edge in edges if _anchor(Stem(edge.position, edge.position), lines, units)]
    margin = units * _NEAREST_EDGE
    for position in ends + on_lines:
        if all(position < other.low - margin or other.high + margin < position for other in stems):
            stems.append(Stem(position, position))
    return sorted(stem._replace(anchor=_anchor(stem, lines, units)) for stem in stems[:_MOST_STEMS])


def _chords(contour: Path, axis: int) -> Iterator[_Chord]:
    for curve in regions.curves(contour):
        straight = len(curve) == 2
        points = curve if straight else [segmentPointAtT(curve, i / _CHORDS) for i in range(_CHORDS + 1)]
        for p, q in zip(points, points[1:], strict=False):
            if p != q:
                slope = abs(q[axis] - p[axis]) / (abs(q[1 - axis] - p[1 - axis]) or 1e-9)
                flat = slope < (_FLAT_LINE if straight else _FLAT_CURVE)
                yield _Chord(p[1 - axis], q[1 - axis], (p[axis] + q[axis]) / 2, slope, flat)


def _edges(contour: Path, axis: int) -> Iterator[_Edge]:
    def direction(chord: _Chord) -> int:
        return 0 if chord.slope > _EDGE_SLOPE else 1 if chord.end > chord.start else -1

    chords = list(_chords(contour, axis))
    first = next((i for i in range(len(chords)) if direction(chords[i]) != direction(chords[i - 1])), 0)
    for way, group in groupby(chords[first:] + chords[:first], direction):
        run = list(group)
        if flats := [chord for chord in run if chord.flat]:
            flattest = min(flats, key=lambda chord: (round(chord.slope, 2), -abs(chord.end - chord.start)))
            start, end = sorted((run[0].start, run[-1].end))
            yield _Edge(round(flattest.position), start, end, opens=(way > 0) == (axis == 1))


def _candidates(region: Path, axis: int, units: int, edges: list[_Edge]) -> Iterator[tuple[float, Stem]]:
    for low in (edge for edge in edges if edge.opens):
        for high in (edge for edge in edges if not edge.opens):
            width = high.position - low.position
            start, end = max(low.start, high.start), min(low.end, high.end)
            if 0 < width <= units * _WIDEST and end - start > 0.4 * width:
                across = [(low.position + width * t, (start + end) / 2) for t in (0.3, 0.5, 0.7)]
                if all(region.contains(point[::-1] if axis else point) for point in across):
                    yield (end - start) / width, Stem(low.position, high.position)


def _anchor(stem: Stem, lines: tuple[int, ...], units: int) -> int:
    """How the stem is tied to the nearest line that it touches or just overshoots; 0 if there is none."""
    found = []
    for line in lines:
        overshoot = line - stem.low if line < 0 else stem.high - line
        if -units * _OVERSHOOT / 5 <= overshoot <= units * _OVERSHOOT:
            found.append((1 + max(overshoot, 0)) * (-1 if line < 0 else 1))
    return min(found, key=abs, default=0)
