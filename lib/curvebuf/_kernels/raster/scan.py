"""Sweeps a tile's chains row by row, and paints what they enclose."""

from ..pixels.paint import paint_mask, paint_span
from ..subset import fill8
from .boundary import add_winding, deposit, resolve, side
from .crisp import paint_between, paint_cells, start_row
from .edges import Chain, Edge, Raster

NEAR = 3  # chains that are this many columns apart are painted together


def scan(raster: Raster) -> None:
    """Paint the tile, unless its edges overflowed."""
    if raster.overflowed or not raster.chain_count:
        return
    for column in range(raster.width + 1):  # an exception from a driver may have left them half used
        raster.cells[column] = 0
    if not raster.smooth:
        for column in range(raster.width):
            raster.gaps[column] = 0
        fill8(raster.owed, 0, raster.width, 0)
    waiting = _in_order_of_tops(raster)
    active: Chain | None = None
    raster.y = raster.tile.top - (0 if raster.smooth else 1)
    for ceiling in range(0, raster.height, 256):
        raster.ceiling = ceiling
        arrivals = waiting
        while waiting is not None and waiting.left < ceiling + 256:
            waiting = waiting.following
        active = _measure_row(raster, active, arrivals, waiting)
        _sweep(raster, active)
        raster.y += 1


def _insert(first: "Chain | None", last: "Chain | None", chain: Chain) -> Chain:
    """Put a chain into a list that is in order of `left`, looking from its end. The result is the first."""
    after: Chain | None = None
    while last is not None and last.left > chain.left:
        after = last
        last = last.previous
    chain.previous, chain.following = last, after
    if after is not None:
        after.previous = chain
    if last is None or first is None:
        return chain
    last.following = chain
    return first


def _in_order_of_tops(raster: Raster) -> "Chain | None":
    first: Chain | None = None
    last: Chain | None = None
    for at in range(raster.chain_count):
        chain = raster.chains[at]
        chain.left = chain.edge.top & -256
        first = _insert(first, last, chain)
        if chain.following is None:
            last = chain
    return first


def _measure_row(
    raster: Raster, active: "Chain | None", arrivals: "Chain | None", waiting: "Chain | None"
) -> "Chain | None":
    """The chains that reach this row, from left to right: those of the row above, and the arrivals."""
    first: Chain | None = None
    last: Chain | None = None
    while active is not None or arrivals is not waiting:
        if active is not None:
            chain = active
            active = chain.following
        else:
            assert arrivals is not None
            chain = arrivals
            arrivals = chain.following
        if _measure(chain, raster.ceiling):
            first = _insert(first, last, chain)
            if chain.following is None:
                last = chain
    return first


def _measure(chain: Chain, ceiling: int) -> bool:
    """Bring a chain down to a row, and find its extent there. False if it has ended."""
    edge = chain.edge
    while edge.bottom <= ceiling:
        if edge.below is None:
            return False
        edge = chain.edge = edge.below
    if edge.top < ceiling:
        edge.x += edge.slope * (ceiling - edge.top) >> 8
        edge.top = ceiling
    left = right = edge.x
    while True:
        end = min(edge.bottom - ceiling, 256)
        x = edge.x + (edge.slope >> 8) * (end + ceiling - edge.top - 1)
        left, right = min(left, x), max(right, x)
        if end == 256 or edge.below is None:
            break
        edge = edge.below
        left, right = min(left, edge.x), max(right, edge.x)
    chain.left, chain.right, chain.end = left, right, end
    return True


def _sweep(raster: Raster, chain: "Chain | None") -> None:
    """Deposit each chain, and paint the columns that no later one can reach."""
    passed = raster.passed
    passed.top = passed.count = raster.cover = 0
    border = 0
    if not raster.smooth:
        start_row(raster)
        border = 1
    first = chain  # the first that is not yet in `passed`
    start = end = 0  # the columns that have deposits
    while chain is not None:
        column = min((chain.left >> 16) - border, raster.width)
        if column > end + NEAR:
            _paint(raster, start, end, column)
            start = column
        end = max(end, min(max(chain.right >> 16, 0) + 1, raster.width))
        while first is not None and first.right < chain.left:
            add_winding(passed, first.edge.top - raster.ceiling, first.end, first.winding)
            first = first.following
        _deposit_chain(raster, chain, first)
        chain = chain.following
    _paint(raster, start, end, raster.width)


def _deposit_chain(raster: Raster, chain: Chain, first: "Chain | None") -> None:
    """A chain that is alone in its columns, with the same winding all down its left, is all boundary or none."""
    following, ceiling = chain.following, raster.ceiling
    alone = first is chain and not raster.passed.count and (following is None or following.left > chain.right)
    sign = side(raster, raster.passed.top, chain.winding)
    edge: Edge | None = chain.edge
    while edge is not None and edge.top < ceiling + 256:
        if alone:
            deposit(raster, edge, edge.top - ceiling, min(edge.bottom - ceiling, 256), sign)
        else:
            resolve(raster, chain, edge, first)
        edge = edge.below


def _paint(raster: Raster, start: int, end: int, stop: int) -> None:
    """Paint the cells from `start` up to `end`, and then the even stretch up to `stop`."""
    if not raster.smooth:
        paint_cells(raster, start, end)
        paint_between(raster, end, stop)
        return
    cells, cover, left = raster.cells, raster.cover, raster.tile.left
    if start < end:
        for column in range(start, end):
            cover += cells[column]
            cells[column] = 0
            raster.mask[column - start] = _level(cover)
        paint_mask(raster.target, left + start, raster.y, end - start, raster.mask, 1)
    raster.cover = cover = cover + cells[end]
    cells[end] = 0
    if cover >= 32897 and end < stop:
        paint_span(raster.target, left + end, raster.y, stop - end, _level(cover))


def _level(cover: int) -> int:
    """Coverage from 0 to 255."""
    return (cover - (cover >> 8) + 32768) >> 16
