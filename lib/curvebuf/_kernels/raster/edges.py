"""An outline's edges, linked into chains that run down the screen.

A row of pixels has 256 sub-rows, and a pixel's coverage is the exact length inside the shape along each.
An edge's place on each sub-row depends on the edge alone, so clips, bands and tiles never change a pixel.
Coordinates here count from the corner of the tile being drawn: y in sub-rows, and x in Q8 or, on an edge, Q16.
"""

from ..boxes import Box
from ..pixels.target import Target
from ..subset import I32, U8, Record, Short, i16, i32, u8

COLUMNS = 320  # of the widest tile
WIDEST = 127 << 8  # an edge this wide or that tall is halved, so that its slope fits and stays true
TALLEST = 512 << 8
MARGIN = 272  # how far outside the tile an edge can still matter


class Edge(Record):
    x: int = 0  # at `top`
    slope: int = 0  # per row
    top: int = 0  # moves down as rows are drawn
    bottom: int = 0  # the first sub-row past it
    below: "Edge | None" = None


class Chain(Record):
    """Edges that follow one another down without a gap, and wind the same way."""

    winding: Short = 0
    end: Short = 0  # where in the present row it stops, 1 to 256
    edge: Edge  # the first that is not finished
    left: int = 0  # its extent in the present row
    right: int = 0
    previous: "Chain | None" = None
    following: "Chain | None" = None


class Windings(Record):
    """A winding number for each sub-row of a row: its value at the top, and where and by how much it changes."""

    top: int = 0
    count: int = 0

    def __init__(self) -> None:
        self.rows = u8(256)
        self.changes = i16(256)


class Raster(Record):
    smooth: bool = False
    overflowed: bool = False
    tracing: bool = False  # a contour has been started in this tile
    rule: int = 0  # the bits of a winding number that mean inside
    width: int = 0  # in pixels, with any border
    height: int = 0  # in sub-rows
    shift_x: int = 0  # added to a point of the screen
    shift_y: int = 0
    edges: "list[Edge]"
    edge_count: int = 0
    chains: "list[Chain]"
    chain_count: int = 0
    capacity: int = 0  # of chains; there are four times as many edges
    target: Target
    ceiling: int = 0  # the present row's first sub-row
    y: int = 0  # and its place on the screen
    cover: int = 0  # the sum of the cells so far in the row
    depth: int = 0  # how often the window was halved to get the tile
    route: int = 0  # and which half was taken each time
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
        self.mask = u8(COLUMNS + 4)
        self.cells = i32(COLUMNS + 4)  # each pixel's coverage, less that of the one before


class Tracer(Record):
    """Draws one side of an outline."""

    sense: int = 0  # -1 if the outline runs against the order of its points
    x: int = 0
    y: int = 0
    raster: Raster
    chain: "Chain | None" = None
    last: Edge  # of that chain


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
    raster = tracer.raster
    x0, top, x1, bottom, down = tracer.x, tracer.y, x, y, 1
    if bottom < top:
        x0, top, x1, bottom, down = x1, bottom, x0, top, -1
    if top != bottom and bottom > 0 and top < raster.height and min(x0, x1) < (raster.width << 8) + MARGIN:
        if max(x0, x1) < -MARGIN:
            _add_edge(tracer, -2 * MARGIN << 8, 0, max(top, 0), bottom, down)
        elif abs(x1 - x0) > WIDEST or bottom - top > TALLEST:
            trace_within(tracer, (x0 + x1) >> 1, (top + bottom) >> 1)
            trace_within(tracer, x, y)
        else:
            slope = ((x1 - x0) << 16) // (bottom - top)
            x0 = (x0 << 8) + (slope >> 9 if raster.smooth else 65535)  # see `deposit`
            if top < 0:
                x0 += (slope * (-top & 255) >> 8) + slope * (-top >> 8)
                top = 0
            _add_edge(tracer, x0, slope, top, bottom, down)
    tracer.x, tracer.y = x, y


def _add_edge(tracer: Tracer, x: int, slope: int, top: int, bottom: int, down: int) -> None:
    raster, chain = tracer.raster, tracer.chain
    winding = down * tracer.sense
    if chain is not None and chain.winding == winding:
        neighbour = tracer.last if down > 0 else chain.edge
        if (neighbour.bottom != top) if down > 0 else (neighbour.top != bottom):
            chain = None
        elif not (slope or neighbour.slope) and neighbour.x == x:
            neighbour.top, neighbour.bottom = min(neighbour.top, top), max(neighbour.bottom, bottom)
            return
    else:
        chain = None
    if raster.edge_count == 4 * raster.capacity or raster.chain_count == raster.capacity:
        raster.overflowed = True
        return
    edge = raster.edges[raster.edge_count]
    raster.edge_count += 1
    edge.x, edge.slope, edge.top, edge.bottom, edge.below = x, slope, top, bottom, None
    if chain is None:
        tracer.chain = chain = raster.chains[raster.chain_count]
        raster.chain_count += 1
        chain.winding = winding
        chain.edge = tracer.last = edge
    elif down > 0:
        tracer.last.below = edge
        tracer.last = edge
    else:
        edge.below = chain.edge
        chain.edge = edge
