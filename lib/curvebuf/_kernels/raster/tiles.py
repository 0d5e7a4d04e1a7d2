"""Cuts the window into tiles whose edges fit the scratch. Most shapes take one."""

from ..boxes import overlap
from ..commands import EVEN_ODD, SMOOTH
from ..fixed import HALF_PIXEL
from ..pixels.paint import is_565, is_opaque
from ..pixels.target import Target
from ..subset import i32, records, u8
from .boundary import make_change_room
from .edges import COLUMNS, Chain, Edge, Raster

CHAINS = 60
CHANGES = 16
DEEPEST = 30


def begin_shape(raster: Raster, target: Target, flags: int) -> None:
    """Start a shape in the target's window. Then, while there is a `next_tile`, trace it and `scan`."""
    raster.target = target
    raster.smooth = flags & SMOOTH != 0
    raster.direct = raster.smooth and is_565(target) and is_opaque(target)
    raster.rule = 1 if flags & EVEN_ODD else -1
    raster.depth = -1
    if not raster.chain_room:
        make_change_room(raster, CHANGES)
        _make_room(raster, CHAINS)
    columns = min(max(target.stride, target.window.right - target.window.left + 1), COLUMNS) + 4
    if columns > raster.column_room:
        raster.cells = i32(columns)
        raster.mask = raster.owed = None
        raster.column_room = columns
    if not raster.direct and raster.mask is None:
        raster.mask = u8(raster.column_room)
    if not raster.smooth and raster.owed is None:
        raster.gaps = i32(raster.column_room)
        raster.owed = u8(raster.column_room)


def _make_room(raster: Raster, chains: int) -> None:
    edges = 4 * chains
    if edges > 32767:
        raise MemoryError("too many edges pass through one pixel")
    raster.edges = records(Edge, edges)
    raster.chains = records(Chain, chains)
    raster.edge_room, raster.chain_room = edges, chains


def next_tile(raster: Raster) -> bool:
    """Move to the first half of a tile that overflowed, or else past it. False when none is left."""
    tile = raster.tile
    if raster.depth < 0:
        raster.depth = raster.route = raster.usual_depth = 0
    elif not raster.overflowed:
        while raster.route & 1:
            raster.route >>= 1
            raster.depth -= 1
        if not raster.depth:
            return False
        raster.route += 1
    elif raster.depth == DEEPEST or (tile.left == tile.right and tile.top == tile.bottom):
        _make_room(raster, 2 * raster.chain_room)
    else:
        _descend(raster)
        raster.usual_depth = min(raster.depth, 4)
    _find_tile(raster)
    while tile.right - tile.left >= COLUMNS or (raster.depth < raster.usual_depth and tile.left < tile.right):
        _descend(raster)
        _find_tile(raster)

    raster.border = border = 0 if raster.smooth else 1
    raster.width = tile.right - tile.left + 1 + 2 * border
    raster.height = (tile.bottom - tile.top + 1 + border) << 8
    nudge = 8 + (HALF_PIXEL if raster.smooth else 0)
    raster.shift_x = nudge - ((tile.left - border) << 12)
    raster.shift_y = nudge - ((tile.top - border) << 12)
    raster.edge_count, raster.chain_count = 1, 0
    raster.overflowed = raster.tracing = False
    return True


def _descend(raster: Raster) -> None:
    raster.depth += 1
    raster.route *= 2


def _find_tile(raster: Raster) -> None:
    """Follow the route, halving the longer side each time."""
    tile = raster.tile
    overlap(tile, raster.target.window, raster.target.window)
    for level in range(raster.depth - 1, -1, -1):
        second = raster.route >> level & 1
        if tile.right - tile.left >= min(tile.bottom - tile.top, COLUMNS):
            middle = (tile.left + tile.right) >> 1
            tile.left, tile.right = middle + 1 if second else tile.left, tile.right if second else middle
        else:
            middle = (tile.top + tile.bottom) >> 1
            tile.top, tile.bottom = middle + 1 if second else tile.top, tile.bottom if second else middle
