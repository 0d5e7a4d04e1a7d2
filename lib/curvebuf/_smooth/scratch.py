"""The one array of ints in which every stage works, and the names of its slots.

A viper call costs 500 cycles and each further argument 130, so kernels take this array alone and
pass values in its slots. `const` is only inlined within a module, so each module repeats the names
that it uses. Qn means a fixed-point number with n fraction bits.

Points are Q12 pixels with whole numbers on pixel centres. They stay under 2**28.4, and strokes take
them no further than 2**30. Edges are Q8 pixels with whole numbers on pixel corners.
"""

from array import array

from .._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# A stream is an array of verbs, each followed by its points.
_MOVE = const(0)  # x, y
_LINE = const(1)  # x, y
_QUAD = const(2)  # x1, y1, x, y
_CUBIC = const(3)  # x1, y1, x2, y2, x, y
_CLOSE = const(4)
_CONIC = const(5)  # x1, y1, x, y, the weight in Q22
_RATIONAL = const(6)  # x1, y1, x2, y2, x, y, the two weights in Q22
_ONWARD = const(7)  # not in streams: a cubic that goes on with the same curve, so has no corner before it
_END = const(8)  # not in streams: there is no more

# Building edges.
_ROOF = const(0)  # the top of the rows being drawn, Q8
_FLOOR = const(1)  # their bottom
_WALL = const(2)  # the right side of the canvas; the left is 0
_FREE = const(3)  # index of the next edge record; goes on counting when there is no room
_FULL = const(4)  # index of the first record that does not fit
_BUCKETS = const(5)  # plus a row's number, the index of the list of edges that start in that row
_ROW = const(6)  # the top of the first row that has an edge, and later of the row being scanned
_SIDE = const(7)  # 1 draws the outline forwards, and -1 the stroke's other side, which counts backwards
_PENS = const(8)  # x, y that side 1 has reached, then x, y for side -1
_QUEUED = const(12)  # index of the first point for line_to; the rest lie below it, down to _TO
_ODD = const(13)  # 1 keeps vertices off the lines where crisp drawing samples

# Following the outline. A heading is a Q14 unit vector in the pen's own space, and the offset to side 1.
_X = const(14)
_Y = const(15)
_UX = const(16)  # the heading at (_X, _Y)
_UY = const(17)
_OX = const(18)
_OY = const(19)
_NEXT_UX = const(20)  # the heading that `aim` found
_NEXT_UY = const(21)
_NEXT_OX = const(22)
_NEXT_OY = const(23)
_MX = const(24)  # the offset at which the two headings' sides meet
_MY = const(25)
_BEND = const(26)  # the squared distance between their unit vectors, Q28
_OUTER = const(27)  # the side on the outside of that turn
_DX = const(28)  # the direction given to `aim`
_DY = const(29)
_CX = const(30)  # a quadratic's control point
_CY = const(31)
_MITRED = const(32)  # 1 when _MX and _MY are set
_LIFT = const(33)  # added to a point's y to make it an edge's
_VERB = const(34)  # the segment in hand
_P0 = const(35)  # x, y of its start
_P1 = const(37)
_P2 = const(39)
_P3 = const(41)  # x, y of its end, whatever its degree
_W1 = const(43)
_W2 = const(44)
_NEAR_LEFT = const(45)  # what lies wholly past one of these cannot show
_NEAR_TOP = const(46)
_NEAR_RIGHT = const(47)
_NEAR_BOTTOM = const(48)

# The stroker's state.
_STATE = const(49)
_EMPTY = const(0)  # the subpath has only a start
_DOT = const(1)  # it has segments, of no length
_DOWN = const(2)
_ASLEEP = const(3)  # skipping lines that cannot show
_START = const(50)  # x, y, dx, dy with which the subpath began
_RUN = const(54)  # |dx| + |dy| of the line just passed; 0 after a curve
_NEXT_RUN = const(55)  # the same for the segment to come
_OUTSIDE = const(56)  # a bit for each side of the window that the line just passed was beyond
_FOLDED = const(57)  # the side whose pen waits where two normals cross, or 0
_ONE_SIDED = const(58)  # 1 leaves out side -1, which fills a convex clockwise shape

# The pen, copied from Pen.ints.
_NIB = const(59)  # a, b, c, d, Q12: the matrix that takes a unit normal to an offset
_UNSKEW = const(63)  # a, b, c, d, Q14: takes a direction on the screen to the pen's own space
_SKEWED = const(67)  # 1 when the pen is not a circle
_REACH = const(68)  # how far the stroke can lie from its path
_CAP = const(69)
_JOIN = const(70)
_ROUND = const(1)  # cap or join
_SQUARE = const(2)  # cap; 0 is butt
_MITER = const(0)  # join; 2 is bevel
_SHARPEST = const(71)  # the largest bend that the miter limit allows
_SLIGHT = const(72)  # the largest bend that needs no join
_FAINT = const(73)  # the largest bend at which all joins look like a miter
_FAN = const(74)  # Q8 cosine and sine of one step of a round join, and the largest bend of the last step
_DOT_DX = const(77)  # the direction of a subpath that has no length
_DOT_DY = const(78)
_PEN_END = const(79)

# The dasher's state.
_DASH = const(79)  # index in the pattern; even is on
_REMAINING = const(80)  # length left of that dash or gap
_LEADING = const(81)  # 1 in a dash that began with the subpath, 2 once that dash has ended
_KEPT = const(82)  # that dash's _START, since a closed subpath may join up with it
_FROM = const(86)  # x, y where the piece being measured starts
_GUIDED = const(121)  # 1 gives the stroker a fragment's tangents, since it may be too short to show them
_GUIDE = const(122)  # dx, dy at its start, and at its end

# Scanning and painting.
_MASK = const(88)  # a winding number is inside if it has any of these bits
_EDGES = const(89)  # index of the first edge record
_WINDING = const(90)  # left of the tangle in hand
_TANGLE = const(91)  # its first index in the order list, and the index after its last
_TANGLE_END = const(92)
_STRIP = const(93)  # top and bottom of a strip of it
_STRIP_END = const(94)
_LIVE = const(95)  # index of the list of that strip's edges, and the index after it
_LIVE_END = const(96)
_PIECE = const(97)  # index of the next piece
_SPAN = const(98)  # index of the next span
_CURSOR = const(99)  # where `cover` has got to: column, last column with a cell in use, sum, row
_INK_LEFT = const(103)  # the columns and rows that may have changed, inclusive
_INK_TOP = const(104)
_INK_RIGHT = const(105)
_INK_BOTTOM = const(106)
_CLIP_LEFT = const(107)  # the first column to paint, and the one after the last
_CLIP_RIGHT = const(108)
_OPACITY = const(109)
_COLOUR = const(110)
_SHADED = const(111)  # 1 when each span has its own colour
_LAYOUT = const(112)  # the canvas's format, stride, origin x and y, and byte order
_PITCH = const(113)
_BUFFER_X = const(114)
_BUFFER_Y = const(115)
_SWAPPED = const(116)
_CLEAN = const(117)  # everything from _CELLS up to this index is zero between drawings
_SIZE = const(118)
_LEAST = const(119)  # keys below and above every edge's, which stop a search of the order list
_MOST = const(120)

# Lists. The stacks are for building edges, so they share their room with the pieces and spans.
_TO = const(126)  # up to 48 points
_CURVES = const(222)  # 26 records of 8: the pieces of a cubic still to do
_DASHES = const(430)  # 20 records of 7, for the dasher
_RATIONALS = const(570)  # 18 records of 9, for rational curves
_PIECES = const(126)  # records of 4: first unfinished column, x at the top, x at the bottom, signed height
_PIECES_END = const(374)  # two more fit after this
_SPANS = const(382)  # records of 4: x, y, length, and opacity + 256 * colour
_SPANS_END = const(730)
_CELLS = const(732)  # one for each column; after them come the buckets, the edges and two lists of edges

# An edge record.
_Y0 = const(0)  # top
_Y1 = const(1)  # bottom
_X0 = const(2)  # x at the top
_SLOPE = const(3)  # dx / dy, Q15
_WIND = const(4)  # 1 or -1
_XA = const(5)  # x where it enters the row or strip in hand
_XB = const(6)  # x where it leaves the row
_KEY = const(7)  # what it is sorted by; until its first row, the next edge in its bucket
_RECORD = const(8)

_USUAL = const(4200)  # holds 300 edges on a 240 x 240 canvas
_ROOMY = const(7200)

spare: "list[Any]" = []


def make(size: int = _USUAL) -> "Any":
    """A new array. A drawing holds its array until it ends well, so one that is interrupted spoils no other."""
    s = array("i", range(size))  # zeros would have to be copied from a second block as large
    s[_SIZE] = size
    s[_CLEAN] = _CELLS
    s[_LEAST] = -1
    s[_MOST] = 0x3FFFFFFF
    return s


def larger(s: "Any") -> "Any":
    """A new array with room for the edges that `s` could not hold."""
    return make(max(_USUAL, s[_EDGES] + 8 + (_RECORD + 2) * max(256, 32 + (s[_FREE] - s[_EDGES]) // _RECORD)))


def keep(s: "Any") -> None:
    """Save an array for the next drawing, unless it was made for an unusually long path."""
    if len(s) <= _ROOMY and not spare:
        spare.append(s)
