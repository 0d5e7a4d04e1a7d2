"""Sweeps a tile's chains row by row, and paints what they enclose."""

from ..pixels.paint import paint_mask, paint_span
from ..subset import inline, noinline, view
from .boundary import add_winding, deposit, resolve, side
from .crisp import paint_between, paint_cells, start_row
from .edges import Chain, Raster

NEAR = 3  # chains that are this many columns apart are painted together


@noinline
def scan(raster: Raster) -> None:
    """Paint the tile, unless its edges overflowed."""
    if raster.overflowed or not raster.chain_count:
        return
    for column in range(raster.width + 1):  # an exception from a driver may have left them half used
        raster.cells[column] = 0
        if not raster.smooth:
            raster.gaps[column] = raster.owed[column] = 0
    waiting: Chain | None = None
    for at in range(raster.chain_count):
        waiting = _insert(waiting, raster.chains[at])
    active: Chain | None = None
    raster.y = raster.tile.top - (0 if raster.smooth else 1)
    for floor in range(256, raster.height + 1, 256):
        active = _advance(raster, active)
        while waiting is not None and waiting.left < floor:
            chain = waiting
            waiting = chain.following
            chain.start = chain.left & 255
            _measure(raster, chain)
            active = _insert(active, chain)
        if active is not None or not raster.smooth:
            _sweep(raster, active)
        raster.y += 1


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
        edge, used = chain.edge, 256 - chain.start
        while edge.height <= used and edge.below:
            used -= edge.height
            edge = chain.edge = raster.edges[edge.below]
        if edge.height <= used:
            continue
        edge.height -= used
        edge.x += edge.slope * used >> 8
        chain.start = 0
        _measure(raster, chain)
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
    passed = raster.passed
    passed.top = passed.count = raster.cover = 0
    if not raster.smooth:
        start_row(raster)
    first = chain  # the first that is not yet in `passed`
    start = end = 0  # the columns that have deposits
    while chain is not None:
        column = min((chain.left >> 16) - (not raster.smooth), raster.width)
        if column > end + NEAR:
            if end or not raster.smooth:
                _paint(raster, start, end, column)
            start = column
        end = max(end, min(max(chain.right >> 16, 0) + 1, raster.width))
        while first is not None and first.right < chain.left:
            if first.last - first.start == 255:
                passed.top += first.winding
            else:
                add_winding(raster, passed, first.start, first.last + 1, first.winding)
            first = first.following
        _deposit_chain(raster, chain, first)
        chain = chain.following
    _paint(raster, start, end, raster.width)


@inline
def _deposit_chain(raster: Raster, chain: Chain, first: "Chain | None") -> None:
    """A chain that is alone in its columns, with one winding all down its left, is all boundary or none."""
    following = chain.following
    alone = first is chain and not raster.passed.count and (following is None or following.left > chain.right)
    edge, top = chain.edge, chain.start
    while True:
        bottom = min(top + edge.height, 256)
        if alone:
            deposit(
                raster, edge.x, edge.slope >> 8, top, bottom, side(raster, raster.passed.top, chain.winding)
            )
        else:
            resolve(raster, chain, edge, top, first)
        if bottom > chain.last:
            return
        edge, top = raster.edges[edge.below], bottom


@noinline
def _paint(raster: Raster, start: int, end: int, stop: int) -> None:
    """Paint the cells from `start` up to `end`, and then the even stretch up to `stop`."""
    if not raster.smooth:
        paint_cells(raster, start, end)
        paint_between(raster, end, stop)
        return
    cells, mask, cover, count = view(raster.cells, start), raster.mask, raster.cover, end - start
    for at in range(count + 1):
        cover += cells[at]
        cells[at] = 0
        mask[at] = (cover - (cover >> 8) + 32768) >> 16
    raster.cover = cover
    paint_mask(raster.target, raster.tile.left + start, raster.y, count, mask, 1)
    if mask[count] and end < stop:
        paint_span(raster.target, raster.tile.left + end, raster.y, stop - end, mask[count])
