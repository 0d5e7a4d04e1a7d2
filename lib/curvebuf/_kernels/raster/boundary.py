"""Finds which parts of the edges in a row have the inside on one hand only, and deposits those in the cells.

Summing every edge would count twice where a shape overlaps itself. Here each edge is compared with just
the chains that share its columns, which is exact at crossings too.
"""

from .edges import Chain, Edge, Raster, Windings

# Without anti-aliasing a row runs from one line of pixel centres to the next, and the cells count the inside
# along a column of centres: in the row's upper half, in its lower half, and on its first and last sub-row.
UPPER = 1
LOWER = 1 << 8
FIRST = 1 << 16
LAST = 1 << 17


def add_winding(windings: Windings, start: int, end: int, winding: int) -> None:
    """Add to the sub-rows from `start` up to `end`."""
    if start:
        _change(windings, start, winding)
    else:
        windings.top += winding
    if end < 256:
        _change(windings, end, -winding)


def _change(windings: Windings, row: int, change: int) -> None:
    """Keep the changes in order, and drop those that cancel."""
    rows, changes, count = windings.rows, windings.changes, windings.count
    at = count
    while at and rows[at - 1] > row:
        at -= 1
    if at and rows[at - 1] == row:
        changes[at - 1] += change
        if not changes[at - 1]:
            windings.count = count - 1
            for later in range(at, count):
                rows[later - 1], changes[later - 1] = rows[later], changes[later]
        return
    for later in range(count, at, -1):
        rows[later], changes[later] = rows[later - 1], changes[later - 1]
    rows[at], changes[at] = row, change
    windings.count = count + 1


def side(raster: Raster, before: int, winding: int) -> int:
    """1 where an edge leads into the shape, -1 where it leads out, and otherwise 0."""
    return int((before + winding) & raster.rule != 0) - int(before & raster.rule != 0)


def resolve(raster: Raster, chain: Chain, edge: Edge, first: "Chain | None") -> None:
    """Deposit an edge whose chain may share columns with others, from `first` on."""
    passed, beside = raster.passed, raster.beside
    beside.top, beside.count = passed.top, passed.count
    for at in range(passed.count):
        beside.rows[at], beside.changes[at] = passed.rows[at], passed.changes[at]
    start, end = edge.top - raster.ceiling, min(edge.bottom - raster.ceiling, 256)
    other, earlier = first, 1
    while other is not None and other.left <= chain.right:
        if other is chain:
            earlier = 0
        else:
            _compare(raster, edge, other, earlier)
        other = other.following

    winding = beside.top
    for at in range(beside.count):
        row = beside.rows[at]
        if row >= end:
            break
        if row > start:
            deposit(raster, edge, start, row, side(raster, winding, chain.winding))
            start = row
        winding += beside.changes[at]
    deposit(raster, edge, start, end, side(raster, winding, chain.winding))


def _compare(raster: Raster, edge: Edge, other: Chain, earlier: int) -> None:
    """Add a chain's winding on the sub-rows where it is left of the edge. In a tie, the earlier is.

    A stretch that reaches the edge's end is carried on to the row's, so that it leaves no change behind.
    """
    ceiling = raster.ceiling
    floor = min(edge.bottom, ceiling + 256)
    step = edge.slope >> 8
    rival: Edge | None = other.edge
    while rival is not None and rival.top < floor:
        start, end = max(edge.top, rival.top), min(floor, rival.bottom)
        if start < end:
            closing = (rival.slope >> 8) - step
            lead = edge.x + step * (start - edge.top) - rival.x - (rival.slope >> 8) * (start - rival.top)
            lead += earlier
            last_lead = lead - closing * (end - start - 1)
            if lead > 0 or last_lead > 0:
                if last_lead <= 0:
                    end = start + (lead + closing - 1) // closing
                elif lead <= 0:
                    start += lead // closing + 1
                start = 0 if start == edge.top else start - ceiling
                add_winding(raster.beside, start, 256 if end == floor else end - ceiling, other.winding)
        rival = rival.below


def deposit(raster: Raster, edge: Edge, start: int, end: int, sign: int) -> None:
    """Add or take away all that lies right of an edge, on the sub-rows from `start` up to `end`.

    With anti-aliasing, x is that of a sub-row's middle. Without, it is that of its top, and nearly a pixel
    further right: so its column is the first whose centre is not left of the edge.
    """
    if not sign:
        return
    step = edge.slope >> 8
    x = edge.x + step * (start + raster.ceiling - edge.top)
    if raster.smooth:
        _spread(raster, x, step, end - start, sign)
        return
    middle = max(start, min(end, 128))
    _spread(raster, x, step, middle - start, sign * UPPER)
    _spread(raster, x + step * (middle - start), step, end - middle, sign * LOWER)
    if end == 256:
        _spread(raster, x + step * (255 - start), 0, 1, sign * LAST)
    if not start:
        _spread(raster, x, 0, 1, sign * FIRST)
        if 0 <= x >> 16 < raster.width:
            place = x >> 8 & 255
            raster.gaps[x >> 16] += ((place - 128) << 16) - sign * place


def _spread(raster: Raster, x: int, step: int, count: int, weight: int) -> None:
    """Go through the columns that `count` sub-rows cross. A whole pixel is 2**24, and the sums are exact."""
    if step < 0:
        x += step * (count - 1)
        step = -step
    cells = raster.cells
    while count:
        column = max(x >> 16, -1)
        if column >= raster.width:
            return
        x -= column << 16
        rows = count
        if x + step * (count - 1) > 65535:
            rows = (65535 - x) // step + 1
        if not raster.smooth:
            cells[max(column, 0)] += rows * weight
        elif column < 0:
            cells[0] += (rows << 16) * weight
        else:
            beyond = ((2 * x + step * (rows - 1)) * rows >> 1) * weight
            cells[column] += (rows << 16) * weight - beyond
            cells[column + 1] += beyond
        count -= rows
        x += (column << 16) + step * rows
