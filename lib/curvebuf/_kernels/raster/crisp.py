"""Without anti-aliasing, a pixel is painted if its centre is inside, or if it is the nearest to a sliver.

A sliver is a part of the shape that passes between two neighbouring centres and holds neither. One between
two rows shows in the cells, and may be `owed` to the row below. One between two columns shows in `gaps`: the
low half is its width, and the high half says which centre is nearer. The tile has a border of one pixel,
which is worked out but not painted.
"""

from ..pixels.paint import paint_span
from ..subset import fill8
from .boundary import FIRST, LAST
from .edges import Raster

TIP = 254 << 16  # the gap where two edges start from a centre


def start_row(raster: Raster) -> None:
    raster.owed_left, raster.owed_right = raster.owing_left, raster.owing_right
    raster.owing_left, raster.owing_right = raster.width, 0


def _paint(raster: Raster, start: int, end: int) -> None:
    start, end = max(start, 1), min(end, raster.width - 1)
    if start < end and raster.y >= raster.tile.top:
        paint_span(raster.target, raster.tile.left + start - 1, raster.y, end - start, 255)


def paint_cells(raster: Raster, start: int, end: int) -> None:
    """Paint the columns from `start` up to `end`, and clear their cells. No gap lies before the first."""
    cover, mask = raster.cover, raster.mask
    for column in range(start, end):
        before = cover
        cover += raster.cells[column]
        gap = raster.gaps[column]
        mask[column] = 1 if cover & FIRST else raster.owed[column]
        raster.cells[column] = raster.gaps[column] = raster.owed[column] = 0
        if cover and not cover & FIRST:
            if cover & LAST or cover >> 8 > cover & 255:
                raster.owed[column] = 1
                raster.owing_left, raster.owing_right = min(raster.owing_left, column), column + 1
            else:
                mask[column] = 1
        if (gap & 65535 or (gap == TIP and cover)) and not (cover | before) & FIRST:
            mask[column - 1 if gap < 65536 and column else column] = 1
    raster.cover = cover
    mask[end] = 0
    for column in range(start, end + 1):
        if not mask[column]:
            if column > start:
                _paint(raster, start, column)
            start = column + 1


def paint_between(raster: Raster, start: int, end: int) -> None:
    """Paint columns that no edge crosses in this row."""
    if raster.cover & FIRST:
        fill8(raster.owed, start, end - start, 0)
        _paint(raster, start, end)
        return
    if not raster.cover:
        start, end = max(start, raster.owed_left), min(end, raster.owed_right)
        while start < end and not raster.owed[start]:
            start += 1
    if start < end:
        paint_cells(raster, start, end)
