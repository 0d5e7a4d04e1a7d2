"""Traces an outline as it stands, to be filled."""

from ..boxes import set_box
from ..curves import Curve
from ..fixed import PIXEL
from ..raster.edges import jump, trace
from .flatten import follow_curve
from .pen import Outliner


def set_view(pen: Outliner, reach: int) -> None:
    """The tile, with room for its border and for how far from its path the pen reaches."""
    tile = pen.raster.tile
    margin = reach + (PIXEL if pen.raster.smooth else 5 * PIXEL // 2)
    left, top = (tile.left << 12) - margin, (tile.top << 12) - margin
    set_box(pen.view, left, top, (tile.right << 12) + margin, (tile.bottom << 12) + margin)


def fill_move(pen: Outliner, x: int, y: int) -> None:
    """Close the last contour, and start another."""
    if pen.raster.tracing:
        trace(pen.left, pen.start_x, pen.start_y)
    else:
        pen.raster.tracing = True
        pen.stroking = pen.dashed = False
        set_view(pen, 0)
    pen.x = pen.start_x = x
    pen.y = pen.start_y = y
    jump(pen.left, x, y)


def fill_line(pen: Outliner, x: int, y: int) -> None:
    pen.x, pen.y = x, y
    trace(pen.left, x, y)


def fill_curve(pen: Outliner, curve: Curve) -> None:
    follow_curve(pen, curve)
