"""Sweeps a tile's chains row by row, and paints what they enclose."""

from ..pixels.paint import blend565, paint_mask, paint_span, prepare_blends
from ..pixels.target import pixel_index
from ..subset import fill16, inline, load16, noinline, store16, view
from .boundary import add_winding, deposit, resolve, share_cell, side
from .crisp import paint_between, paint_cells, start_row
from .edges import Chain, Raster

NEAR = 3  # chains that are this many columns apart are painted together


@noinline
def scan(raster: Raster) -> None:
    """Paint the tile, unless its edges overflowed."""
    if raster.overflowed or not raster.chain_count:
        return
    for column in range(raster.column_room if raster.used else 0):
        raster.cells[column] = 0
        if raster.owed is not None:
            raster.gaps[column] = raster.owed[column] = 0
    raster.used = True
    if raster.direct:
        prepare_blends(raster.target)
    waiting: Chain | None = None
    for at in range(raster.chain_count):
        waiting = _insert(waiting, raster.chains[at])
    active: Chain | None = None
    raster.y = raster.tile.top - raster.border
    for floor in range(256, raster.height + 1, 256):
        active = _advance(raster, active)
        while waiting is not None and waiting.left < floor:
            chain = waiting
            waiting = chain.following
            chain.start = chain.left & 255
            _measure(raster, chain)
            active = _insert(active, chain)
        if not raster.smooth:
            start_row(raster)
        elif raster.direct:
            raster.row = view(
                raster.target.pixels, 2 * pixel_index(raster.target, raster.tile.left, raster.y)
            )
        if active is not None or not raster.smooth:
            _sweep(raster, active)
        raster.y += 1
    raster.used = not raster.smooth


@noinline
def _insert(first: "Chain | None", chain: Chain) -> Chain:
    """Put a chain into a list that is in order of `left`. The result is the list's first."""
    if first is None or chain.left <= first.left:
        chain.following = first
        return chain
    before = first
    while before.following is not None and before.following.left < chain.left:
        before = before.following
    chain.following = before.following
    before.following = chain
    return first


@noinline
def _advance(raster: Raster, rest: "Chain | None") -> "Chain | None":
    """Take the chains of a row down to the next. The result is those that reach it, from left to right."""
    first: Chain | None = None
    last: Chain | None = None
    while rest is not None:
        chain = rest
        rest = chain.following
        edge = chain.edge
        if edge.height >= 512 and not chain.start:
            edge.height -= 256
            edge.x = x = edge.x + edge.slope
            across = (edge.slope >> 8) * 255
            chain.left, chain.right = x + min(across, 0), x + max(across, 0)
        elif not _turn_corners(raster, chain):
            continue
        if last is not None and last.left <= chain.left:
            last.following = chain
            chain.following = None
            last = chain
        else:
            first = _insert(first, chain)
            if last is None:
                last = chain
    return first


@noinline
def _turn_corners(raster: Raster, chain: Chain) -> bool:
    """Take down a chain whose edge does not go right through both rows. False if it has ended."""
    edge, used = chain.edge, 256 - chain.start
    while edge.height <= used:
        if not edge.below:
            return False
        used -= edge.height
        edge = chain.edge = raster.edges[edge.below]
    edge.height -= used
    edge.x += edge.slope * used >> 8
    chain.start = 0
    _measure(raster, chain)
    return True


@noinline
def _measure(raster: Raster, chain: Chain) -> None:
    """Find a chain's extent in the present row."""
    edge, room = chain.edge, 256 - chain.start
    left = right = edge.x
    while True:
        rows = min(edge.height, room)
        room -= rows
        x = edge.x + (edge.slope >> 8) * (rows - 1)
        left, right = min(left, x), max(right, x)
        if not (room and edge.below):
            break
        edge = raster.edges[edge.below]
        left, right = min(left, edge.x), max(right, edge.x)
    chain.left, chain.right, chain.last = left, right, 255 - room


@noinline
def _sweep(raster: Raster, chain: "Chain | None") -> None:
    """Deposit each chain, and paint the columns that no later one can reach."""
    raster.passed.top = raster.passed.count = raster.cover = 0
    first = chain  # the first that is not yet in `passed`
    start = end = 0  # the columns that have deposits
    while chain is not None:
        while first is not chain and first is not None and first.right < chain.left:
            add_winding(raster, raster.passed, first.start, first.last + 1, first.winding)
            first = first.following
        if (chain.left >> 16) - NEAR > end:
            column = min((chain.left >> 16) - raster.border, raster.width)
            if end or raster.border:
                _paint(raster, start, min(end, raster.width), column)
            start = column
        end = max(end, max(chain.right >> 16, 0) + 1)
        following = chain.following
        whole = first is chain and chain.last - chain.start == 255 and not raster.passed.count
        if whole and (following is None or following.left > chain.right):
            _deposit_alone(raster, chain)
            first = following
        else:
            _deposit_among(raster, chain, first)
        chain = following
    _paint(raster, start, min(end, raster.width), raster.width)


@noinline
def _deposit_alone(raster: Raster, chain: Chain) -> None:
    """A chain that shares no column, with one winding all down its left, is all boundary or none."""
    sign = side(raster, raster.passed.top, chain.winding)
    raster.passed.top += chain.winding
    edge, top = chain.edge, 0
    if (
        edge.height >= 256
        and sign
        and raster.smooth
        and 0 <= chain.left >> 16 == chain.right >> 16 < raster.width
    ):
        share_cell(raster, chain.left, chain.right, sign << 8)
        return
    while True:
        bottom = min(top + edge.height, 256)
        deposit(raster, edge.x, edge.slope >> 8, top, bottom, sign)
        if bottom == 256:
            return
        edge, top = raster.edges[edge.below], bottom


@noinline
def _deposit_among(raster: Raster, chain: Chain, first: "Chain | None") -> None:
    edge, top = chain.edge, chain.start
    while True:
        resolve(raster, chain, edge, top, first)
        top += edge.height
        if top > chain.last:
            return
        edge = raster.edges[edge.below]


@inline
def _paint(raster: Raster, start: int, end: int, stop: int) -> None:
    """Paint the cells from `start` up to `end`, and then the even stretch up to `stop`."""
    if raster.direct:
        _paint_565(raster, start, end, stop)
    else:
        _paint_any(raster, start, end, stop)


@inline
def _level(cover: int) -> int:
    """Coverage from 0 to 255."""
    return (((cover - (cover >> 8)) >> 15) + 1) >> 1


@noinline
def _paint_any(raster: Raster, start: int, end: int, stop: int) -> None:
    if not raster.smooth:
        paint_cells(raster, start, end)
        paint_between(raster, end, stop)
        return
    cells, count = view(raster.cells, start), end - start
    for at in range(count + 1):
        raster.cover += cells[at]
        cells[at] = 0
        raster.mask[at] = _level(raster.cover)
    if count:
        paint_mask(raster.target, raster.tile.left + start, raster.y, count, raster.mask, 1)
    if raster.mask[count] and end < stop:
        paint_span(raster.target, raster.tile.left + end, raster.y, stop - end, raster.mask[count])


@noinline
def _paint_565(raster: Raster, start: int, end: int, stop: int) -> None:
    """The same pixels, with no mask between."""
    target, cover = raster.target, raster.cover
    while True:
        cover += raster.cells[start]
        raster.cells[start] = 0
        if start == end:
            break
        steps = (((cover - (cover >> 8)) >> 15) + 5) >> 3  # its level, in 64ths
        colour = blend565(target, load16(raster.row, start), steps)
        store16(raster.row, start, colour)
        start += 1
    raster.cover, level = cover, _level(cover)
    if level == 255:
        fill16(raster.row, end, stop - end, target.colour)
    elif level and end < stop:
        paint_span(target, raster.tile.left + end, raster.y, stop - end, level)
