"""The one array of ints in which every stage works, and the names of its slots.

A viper call costs 500 cycles and each further argument 130, so kernels take this array alone and
pass values in its slots. Only the first 32 slots are one instruction away, so building the outline
and scanning it each have those to themselves in turn. `const` is only inlined within a module, so
each module repeats the names that it uses, and none imports this one.
Qn means a fixed-point number with n fraction bits.

Segments are Q12 pixels with whole numbers on pixel centres. They stay under 2**28.4, and strokes
take them no further than 2**30. Chains are Q8 pixels with whole numbers on pixel corners.
"""

from .._viper import const

# A stream is an array of verbs, each followed by its numbers.
_MOVE = const(0)  # x, y
_LINE = const(1)  # x, y
_QUAD = const(2)  # x1, y1, x, y
_CUBIC = const(3)  # x1, y1, x2, y2, x, y
_CLOSE = const(4)
_CONIC = const(5)  # x1, y1, x, y, the weight in Q22
_RATIONAL = const(6)  # x1, y1, x2, y2, x, y, the two weights in Q22
_ONWARD = const(7)  # a cubic that goes on with the same curve, so has no corner before it
_END = const(8)  # not in streams: there is no more
_NUMBERS = const(0x3B603211)  # four bits for each verb: how many points, plus 4 times how many weights

# A shape's stream starts with the arc in hand.
_CENTRE = const(0)  # x, y
_AXES = const(2)  # x, y of the radius at angle 0, then of the radius at 90 degrees
_ANGLE = const(6)  # Q20 degrees
_SWEEP = const(7)
_AT_ANGLE = const(8)  # x, y, and the derivative of each
_HEAD = const(12)  # the first verb
_WHOLE_TURN = const(377487360)

# Bits of a drawing's mode.
_SMOOTH = const(1)
_FILL = const(2)
_EVENODD = const(4)
_CONVEX = const(8)  # with a pen and no _FILL: the outline is convex and clockwise, so one side fills it
_BACKWARDS = const(16)  # with a pen and _FILL: the outline is anticlockwise, and must not cancel the stroke
_GROWN = const(32)  # the outline already includes the stroke
_SIMPLE = const(64)  # the stream needs no more than `engine._simple`
_CLEAR = const(128)  # the outline never overlaps itself, so its signed area is its coverage
_AGAIN = const(
    256
)  # the array was too small before, and `engine._overflow` is waiting to hear if it still is

# Slots of a canvas's own array.
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_WATCHED = const(14)

# Slots that hold throughout.
_ROOF = const(0)  # the top of the rows being drawn, Q8
_FLOOR = const(1)  # their bottom
_WALL = const(2)  # the right side of the canvas; the left is 0
_FREE = const(3)  # index of the next point or chain
_SIZE = const(32)
_CLEAN = const(33)  # everything from _CELLS up to this index is zero between drawings
_CHAINS = const(34)  # the latest chain, which leads to the others
_COUNT = const(35)  # how many there are
_LAPS = const(36)  # how often they reached _FULL and began again
_SEEN = const(97)  # 0 while every point is pressed against the left side
_FULL = const(96)  # they stop here, short of any stacks at the array's end

# Building. A heading is a Q14 unit vector in the pen's own space, and the offset from the path to side 1.
_SIDE = const(4)  # 1 draws the outline forwards, and -1 the stroke's other side, which counts backwards
_PENS = const(5)  # x, y that side 1 has reached, then x, y for side -1
_X = const(9)  # the point that the path has reached
_Y = const(10)
_UX = const(11)  # the heading there
_UY = const(12)
_OX = const(13)
_OY = const(14)
_NEXT_UX = const(15)  # the heading that `aim` found
_NEXT_UY = const(16)
_NEXT_OX = const(17)
_NEXT_OY = const(18)
_MX = const(19)  # the offset at which the two headings' sides meet; set if the turn is not too sharp
_MY = const(20)
_BEND = const(21)  # the squared distance between their unit vectors, Q28
_DX = const(22)  # the direction given to `aim`
_DY = const(23)
_STATE = const(24)  # of the subpath being stroked:
_EMPTY = const(0)  # it has only a start
_DOT = const(1)  # it has segments, of no length
_DOWN = const(2)
_ASLEEP = const(3)  # it is skipping lines that cannot show
_VERB = const(25)  # the segment in hand
_P1 = const(26)  # x, y of each control point
_P2 = const(28)
_TO = const(30)  # x, y of its end
_FROM = const(37)  # x, y of its start
_QUEUED = const(39)  # index of the first point for line_to; the rest lie below it, down to _QUEUE
_LIFT = const(40)  # added to a segment's y to make it a chain's
_ODD = const(41)  # 1 keeps points off the lines where crisp drawing samples
_TAILS = const(42)  # like _PENS: each side's latest point or 0, and its chain
_OUTER = const(46)  # the side on the outside of the turn that `aim` found
_FOLDED = const(47)  # the side whose pen waits where two normals cross, or 0
_ONE_SIDED = const(48)  # 1 leaves out side -1
_START = const(49)  # x, y, dx, dy with which the subpath began
_RUN = const(53)  # |dx| + |dy| of the line just passed; 0 after a curve
_NEXT_RUN = const(54)  # the same for the segment to come
_EXPOSED = const(54)  # along a curve, 1 where a flat cap or a corner may be within a width
_GUIDED = const(55)  # 1 gives the stroker a dash's tangents in _GUIDE, since it may be too short to show them
_NEAR = const(56)  # left, top, right, bottom: what lies wholly past one of these cannot show

# The pen, copied from Pen.ints.
_SKEWED = const(60)  # 1 when the pen is not a circle
_CAP = const(61)
_JOIN = const(62)
_ROUND = const(1)  # cap or join
_SQUARE = const(2)  # cap; 0 is butt
_MITER = const(0)  # join; 2 is bevel
_SHARPEST = const(63)  # the largest bend that the miter limit allows
_SLIGHT = const(64)  # the largest bend that needs no join
_FAINT = const(65)  # the largest bend at which all joins look like a miter
_FAN = const(66)  # Q8 cosine and sine of one step of a round join, and the largest bend of one piece
_REACH = const(69)  # how far the stroke can lie from its path
_NIB = const(70)  # a, b, c, d, Q12: the matrix that takes a unit normal to an offset
_UNSKEW = const(74)  # a, b, c, d, Q14: takes a direction on the screen to the pen's own space
_ALONG = const(78)  # dx, dy of a subpath that has no length
_PEN_END = const(80)

# For joins, rational curves and dashes.
_OUTSIDE = const(80)  # a bit for each side of the window that the line just passed was beyond
_SKIPPED = const(94)  # dx, dy of that line, if it was skipped
_WEIGHTS = const(98)  # a rational curve's, until the queue is next used
_DASH = const(85)  # index in the pattern; even is on
_REMAINING = const(86)  # length left of that dash or gap
_LEADING = const(87)  # 1 in a dash that began with the subpath, 2 once that dash has ended
_KEPT = const(88)  # that dash's _START, since a closed subpath may join up with it
_HERE = const(92)  # x, y where the piece being measured starts
_GUIDE = const(81)  # dx, dy at a dash's start, and at its end

# Scanning.
_ROW = const(4)  # the top of the row in hand, Q8
_LAST = const(5)  # the row's chains are listed from index _FREE up to this
_CHAIN = const(6)  # the one for `_trace`
_PIECE = const(7)  # index of the next piece
_ROW_PIECE = const(8)  # index of the row's first
_DOUBT = const(9)  # 1 when the row needs resolving, and 2 while that is done
_MASK = const(10)  # a winding number is inside if it has any of these bits; 0 for a _CLEAR outline
_WINDING = const(11)  # left of the tangle in hand
_TANGLE = const(12)  # its first index in the list, and the index after its last
_TANGLE_END = const(13)
_STRIP = const(14)  # the top of a strip of it
_LOWEST = const(12)  # at other times, the least and greatest x that `_trace` found
_HIGHEST = const(13)

# Painting.
_COLUMN = const(15)  # the first that has not been painted
_TOTAL = const(16)  # the sum of the cells before it
_SPAN = const(17)  # index of the next span
_DIRECT = const(18)  # 1 when `cover` does the painting
_OPACITY = const(19)
_COLOUR = const(20)
_SHADED = const(21)  # 1 when each span has its own colour
_CLIP_LEFT = const(22)  # the first column to paint, and the one after the last
_CLIP_RIGHT = const(23)
_INK_LEFT = const(24)  # the columns and rows that may have changed: the first and the one after the last
_INK_RIGHT = const(25)
_INK_TOP = const(26)
_LAYOUT = const(27)  # the canvas's format, stride, origin x and y, and byte order
_PITCH = const(28)
_BUFFER_X = const(29)
_BUFFER_Y = const(30)
_SWAPPED = const(31)
_INK_BOTTOM = const(37)

# Lists for building, and then in the same room for scanning.
_QUEUE = const(98)  # up to 46 points
_CURVES = const(190)  # 22 records of 10: four points and the direction at the end
_PIECES = const(98)  # records of 3: left, right, signed height; or ~first column, last column + 1, row
_PIECES_END = const(278)  # three more, and the mark of their end, fit after this
_SPANS = const(290)  # records of 4: x, y, length, and opacity + 256 * colour
_SPANS_END = const(410)
# For each 6-bit opacity: the last RGB565 pixel blended, less 32768, times 65536, plus what it became.
_MIXES = const(410)
_MIXED = const(410)  # the colour and byte order that those are for; opacity 0 needs no entry
_CELLS = const(474)  # one for each column; after them come the points and chains, and a list of the chains
_DASHES = const(320)  # how far before the array's end the dasher's stack lies: 20 records of 7
_RATIONALS = const(180)  # and that for rational curves: 18 records of 9

# A point is x, y and the index of the next point down, or 0. A chain is a record of these:
_POINT = const(0)  # its top, or a later point that is not below the top of the row
_XQ = const(1)  # Q15 x at the top of the next row,
_STEP = const(2)  # how much that grows with each row,
_UNTIL = const(3)  # and the y at which that line ends
_SIGN = const(4)  # 256 with the inside to its right, -256 with the inside to its left, or else 0
_WIND = const(5)  # 1 or -1
_KEY = const(6)  # what it is sorted by; at first, the chain before it
_TIE = const(7)  # what decides between equal keys
_HIGH = const(8)  # its greatest x in the row
_AHEAD = const(9)  # the point at _UNTIL
_RECORD = const(10)
