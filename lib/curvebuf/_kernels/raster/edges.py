"""An outline's edges, linked into chains that run down the screen.

A row of pixels has 256 sub-rows, and a pixel's coverage is the exact length inside the shape along each.
An edge's place on each sub-row depends on the edge alone, so clips, bands and tiles never change a pixel.
Coordinates here count from the present tile's corner: y in sub-rows, and x in Q8 or, on an edge, Q16.
"""

from ..boxes import Box
from ..pixels.target import Target
from ..subset import I32, U8, Byte, Record, Short, noinline, quotient

COLUMNS = 320  # of the widest tile
LONGEST = 127 << 8  # an edge this wide or tall is halved, so that its slope fits and stays true
MARGIN = 16  # more than rounding can move an edge


class Edge(Record):
    height: Short = 0  # the sub-rows that are left of it
    below: Short = 0  # the next edge's index, or 0
    x: int = 0  # on the first of those sub-rows
    slope: int = 0  # per row


class Chain(Record):
    """Edges that follow one another down without a gap, and wind the same way."""

    winding: Short = 0
    start: Byte = 0  # its first and last sub-row in the present row
    last: Byte = 0
    edge: Edge  # the first that is not finished
    left: int = 0  # its extent in the present row; until it is reached, its top
    right: int = 0
    following: "Chain | None" = None


class Windings(Record):
    """A winding number for each sub-row of a row: its value at the top, and then its changes in order."""

    top: int = 0
    count: int = 0
    changes: I32 = None  # each is a change times 256, plus its sub-row


class Raster(Record):
    smooth: bool = False
    direct: bool = False  # the paint is one opaque colour, and the target an RGB565 buffer
    overflowed: bool = False
    tracing: bool = False  # a contour has been started in this tile
    used: bool = False  # the cells may not be clear: after slivers, or an exception from a driver
    border: Byte = 0  # pixels around the tile: 1 without anti-aliasing
    rule: int = 0  # the bits of a winding number that mean inside
    width: int = 0  # in pixels, with any border
    height: int = 0  # in sub-rows
    shift_x: int = 0  # added to a point of the screen
    shift_y: int = 0
    edges: "list[Edge]"
    edge_count: int = 0
    chains: "list[Chain]"
    chain_count: int = 0
    column_room: int = 0
    edge_room: int = 0
    chain_room: int = 0
    change_room: int = 0
    target: Target
    y: int = 0  # the present row, on the screen
    row: U8 = None  # and, if direct, its first pixel in the tile
    cells: I32 = None  # each pixel's coverage, less that of the one before
    cover: int = 0  # the sum of the cells so far in the row
    depth: int = 0  # how often the window was halved to get the tile
    usual_depth: int = 0  # where tiles have fitted so far, so that larger ones are not tried in vain
    route: int = 0  # and which half was taken each time
    mask: U8 = None  # of a row's cells, unless direct
    gaps: I32 = None  # without anti-aliasing: see `crisp`
    owed: U8 = None
    owed_left: int = 0
    owed_right: int = 0
    owing_left: int = 0
    owing_right: int = 0

    def __init__(self) -> None:
        self.tile = Box()
        self.passed = Windings()  # of the chains wholly to the left
        self.beside = Windings()  # just left of one edge


class Tracer(Record):
    """Draws one side of an outline."""

    down: bool = False  # the way that its last edge ran
    sense: int = 0  # -1 if the outline runs against the order of its points
    x: int = 0
    y: int = 0
    raster: Raster
    chain: "Chain | None" = None
    index: int = 0  # of the edge that it last added to that chain
    reached: int = 0  # and the sub-row where that ended


def jump(tracer: Tracer, x: int, y: int) -> None:
    """Go to a point of the screen, in Q12, with no edge."""
    tracer.x = (x + tracer.raster.shift_x) >> 4
    tracer.y = (y + tracer.raster.shift_y) >> 4
    tracer.chain = None


def trace(tracer: Tracer, x: int, y: int) -> None:
    """Add an edge to a point of the screen."""
    trace_within(tracer, (x + tracer.raster.shift_x) >> 4, (y + tracer.raster.shift_y) >> 4)


def trace_within(tracer: Tracer, x: int, y: int) -> None:
    """Edges above, below and right of the tile are dropped. On its left, only their height matters."""
    x0, y0 = tracer.x, tracer.y
    tracer.x, tracer.y = x, y
    if y0 < y:
        tracer.down = True
        _clip_edge(tracer, x0, y0, x, y)
    elif y < y0:
        tracer.down = False
        _clip_edge(tracer, x, y, x0, y0)


def _clip_edge(tracer: Tracer, x0: int, top: int, x1: int, bottom: int) -> None:
    raster = tracer.raster
    if bottom <= 0 or top >= raster.height or min(x0, x1) - MARGIN >= raster.width << 8:
        return
    if max(x0, x1) + (raster.border << 8) < -MARGIN:
        x0 = x1 = -512
    if abs(x1 - x0) > LONGEST or bottom - top > LONGEST:
        _halve_edge(tracer, x0, top, x1, bottom)
    elif raster.edge_count == raster.edge_room or raster.chain_count == raster.chain_room:
        raster.overflowed = True
    else:
        edge = raster.edges[raster.edge_count]
        edge.x, edge.height, edge.below = x0 << 8, bottom - top, 0
        slope = quotient(abs(x1 - x0) << 16, bottom - top)
        edge.slope = slope = slope if x1 > x0 else -slope
        edge.x += slope >> 9 if raster.smooth else 65535  # see `deposit`
        if top < 0:
            edge.x += slope * -top >> 8
            edge.height, top = edge.height + top, 0
        _link(tracer, raster, edge, top)


@noinline
def _halve_edge(tracer: Tracer, x0: int, top: int, x1: int, bottom: int) -> None:
    x, y = tracer.x, tracer.y
    if not tracer.down:
        x0, top, x1, bottom = x1, bottom, x0, top
    tracer.x, tracer.y = x0, top
    trace_within(tracer, (x0 + x1) >> 1, (top + bottom) >> 1)
    trace_within(tracer, x1, bottom)
    tracer.x, tracer.y = x, y


@noinline
def _link(tracer: Tracer, raster: Raster, edge: Edge, top: int) -> None:
    """Add the newest edge to the tracer's chain if it continues that, or else start a chain with it."""
    chain, winding = tracer.chain, tracer.sense if tracer.down else -tracer.sense
    start, reached = top, top + edge.height
    if not tracer.down:
        start, reached = reached, start
    joined = tracer.reached == start
    tracer.reached = reached
    if chain is None or not joined or chain.winding != winding:
        tracer.chain = chain = raster.chains[raster.chain_count]
        raster.chain_count += 1
        chain.winding, chain.edge, chain.left = winding, edge, top
    else:
        neighbour = raster.edges[tracer.index]
        chain.left = min(chain.left, top)
        if (
            not (edge.slope or neighbour.slope)
            and neighbour.x == edge.x
            and neighbour.height + edge.height <= LONGEST
        ):
            neighbour.height += edge.height
            return
        if tracer.down:
            neighbour.below = raster.edge_count
        else:
            edge.below, chain.edge = tracer.index, edge
    tracer.index = raster.edge_count
    raster.edge_count += 1
