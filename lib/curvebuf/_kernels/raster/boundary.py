"""Finds which parts of the edges in a row have the inside on one hand only, and deposits those in the cells.

Summing every edge would count twice where a shape overlaps itself. Here each edge is compared with just
the chains that share its columns, which is exact at crossings too.
"""

from ..subset import i32, inline, noinline, quotient, view
from .edges import Chain, Edge, Raster, Windings

# Without anti-aliasing a row runs from one line of pixel centres to the next, and the cells count the inside
# along a column of centres: in the row's upper half, in its lower half, and on its first and last sub-row.
UPPER = 1
LOWER = 1 << 8
FIRST = 1 << 16
LAST = 1 << 17


def add_winding(raster: Raster, windings: Windings, start: int, end: int, winding: int) -> None:
    """Add to the sub-rows from `start` up to `end`."""
    if start:
        _change(raster, windings, start, winding << 8)
    else:
        windings.top += winding
    if end < 256:
        _change(raster, windings, end, -winding << 8)


def _change(raster: Raster, windings: Windings, row: int, change: int) -> None:
    """Keep the changes in order, and drop those that cancel."""
    if windings.count == raster.change_room:
        make_change_room(raster, 256)
    changes, count = windings.changes, windings.count
    at = 0
    while at < count and changes[at] & 255 < row:
        at += 1
    if at < count and changes[at] & 255 == row:
        changes[at] += change
        if changes[at] == row:
            windings.count = count - 1
            for later in range(at + 1, count):
                changes[later - 1] = changes[later]
        return
    for later in range(count, at, -1):
        changes[later] = changes[later - 1]
    changes[at] = change + row
    windings.count = count + 1


def make_change_room(raster: Raster, room: int) -> None:
    both = i32(2 * room)
    for at in range(raster.change_room):
        both[at], both[room + at] = raster.passed.changes[at], raster.beside.changes[at]
    raster.passed.changes, raster.beside.changes = both, view(both, room)
    raster.change_room = room


@inline
def side(raster: Raster, before: int, winding: int) -> int:
    """1 where an edge leads into the shape, -1 where it leads out, and otherwise 0."""
    if not before & raster.rule:
        return 1
    return 0 if (before + winding) & raster.rule else -1


@noinline
def resolve(raster: Raster, chain: Chain, edge: Edge, top: int, first: "Chain | None") -> None:
    """Deposit an edge that starts on the sub-row `top`. Chains from `first` on may share its columns."""
    passed, beside = raster.passed, raster.beside
    beside.top, beside.count = passed.top, passed.count
    for at in range(passed.count):
        beside.changes[at] = passed.changes[at]
    earlier = 1
    start, end = top, min(top + edge.height, 256)
    right = edge.x + max(edge.slope >> 8, 0) * (end - top - 1)
    while first is not None and first.left <= right:
        if first is chain:
            earlier = 0
        elif first.start < end and first.last >= top:
            _compare(raster, edge, top, first, earlier)
        first = first.following

    winding, at = beside.top, 0
    while start < end:
        change = beside.changes[at] if at < beside.count else 0
        row = min(change & 255, end) if change else end
        if row > start:
            x = edge.x + (edge.slope >> 8) * (start - top)
            deposit(raster, x, edge.slope >> 8, start, row, side(raster, winding, chain.winding))
            start = row
        winding += change >> 8
        at += 1


@noinline
def _compare(raster: Raster, edge: Edge, top: int, other: Chain, earlier: int) -> None:
    """Add a chain's winding on the sub-rows where it is left of an edge. In a tie, the earlier is.

    A stretch that reaches an end of the edge is carried on to the row's, so that it leaves no change behind.
    """
    floor = min(top + edge.height, 256)
    step = edge.slope >> 8
    rival, rival_top = other.edge, other.start
    while rival_top < floor:
        start, end = max(top, rival_top), min(floor, rival_top + rival.height)
        if start < end:
            closing = (rival.slope >> 8) - step
            lead = (
                edge.x + step * (start - top) - rival.x - (rival.slope >> 8) * (start - rival_top) + earlier
            )
            last_lead = lead - closing * (end - start - 1)
            if lead > 0 or last_lead > 0:
                if last_lead <= 0:
                    end = start + quotient(lead - 1, closing) + 1
                elif lead <= 0:
                    start += quotient(-lead, -closing) + 1
                start, end = 0 if start == top else start, 256 if end == floor else end
                add_winding(raster, raster.beside, start, end, other.winding)
        if not rival.below:
            return
        rival_top += rival.height
        rival = raster.edges[rival.below]


@inline
def deposit(raster: Raster, x: int, step: int, start: int, end: int, sign: int) -> None:
    """Add or take away all that lies right of a line, on the sub-rows from `start` up to `end`.

    With anti-aliasing, x is that of a sub-row's middle. Without, it is that of its top, and nearly a pixel
    further right: so its column is the first whose centre is not left of the line.
    """
    if not sign:
        return
    if raster.smooth:
        _spread(raster, x, step, end - start, sign)
    else:
        _deposit_crisp(raster, x, step, start, end, sign)


@noinline
def _deposit_crisp(raster: Raster, x: int, step: int, start: int, end: int, sign: int) -> None:
    if not start and 0 <= x >> 16 < raster.width:
        place = x >> 8 & 255
        raster.gaps[x >> 16] += ((place - 128) << 16) - sign * place
    while start < end:
        rows = min(end, 1 if not start else 128 if start < 128 else 255 if start < 255 else 256) - start
        if (x ^ x + step * (rows - 1)) >> 16:
            rows = quotient((x if step < 0 else ~x) & 65535, abs(step)) + 1
        weight = (
            UPPER + FIRST if not start else UPPER if start < 128 else LOWER if start < 255 else LOWER + LAST
        )
        if x >> 16 < raster.width:
            raster.cells[max(x >> 16, 0)] += sign * weight * rows
        x, start = x + step * rows, start + rows


@inline
def share_cell(raster: Raster, left: int, right: int, rows: int) -> None:
    """Deposit sub-rows that run evenly from one x to another in the same column."""
    cell = view(raster.cells, left >> 16)
    beyond = ((left & 65535) + (right & 65535)) * rows >> 1
    cell[0] += (rows << 16) - beyond
    cell[1] += beyond


@noinline
def _spread(raster: Raster, x: int, step: int, count: int, sign: int) -> None:
    """Go through the columns that `count` sub-rows cross. A whole pixel is 2**24, and the sums are exact."""
    if step < 0:
        x += step * (count - 1)
        step = -step
    if x < 0:
        rows = count if x + step * (count - 1) < 0 else quotient(~x, step) + 1
        raster.cells[0] += rows * sign << 16
        x, count = x + step * rows, count - rows
    while count and x >> 16 < raster.width:
        last = x + step * (count - 1)
        if not (x ^ last) >> 16:
            share_cell(raster, x, last, count * sign)
            return
        more = quotient(~x & 65535, step)
        count -= more + 1
        last = x + step * more
        share_cell(raster, x, last, (more + 1) * sign)
        x = last + step
