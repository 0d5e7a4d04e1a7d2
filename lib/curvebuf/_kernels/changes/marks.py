"""What a frame leaves for the next to compare: a hash and a rectangle for each piece of each command.

A piece is a glyph, a stretch of a stroke, a strip of a fill, or else the whole command. A pixel depends
only on the pieces whose rectangles hold it, and on their order. So where two frames have the same marks in
the same order, and no others, their pixels are the same.
"""

from ..boxes import Box, include, make_empty, overlap, set_box
from ..calls.paths import widen_to_pixels
from ..commands import BOX, CONVEX, DIRECT, FILL, OUTLINE, Command
from ..segments import ARC, CLOSE, CURVE, END, MOVE, Segments, include_segment, next_segment, open_path
from ..subset import I32, Record, i32, noinline, records, view, wrapping_mul_add
from .areas import add_box

OPENS = 1 << 30  # in a mark's last word: it is the first of its command
COLUMN = 64  # pixels of a rectangle in each mark
STRIP = 32  # and rows of a fill
STRIPS = 6
STRETCH = 17  # a slanting line is halved until it is at most 2**STRETCH, 32 pixels, across or down


class Marks(Record):
    """Three words each: the hash, left | top << 16, and right | bottom << 16."""

    words: I32 = None
    used: int = 0
    capacity: int = 0
    limit: int = 0  # words, beyond which the last mark stands for all the rest
    opens: int = 0  # OPENS, until the command has a mark


def mix(hash: int, word: int) -> int:
    hash = wrapping_mul_add(hash ^ word, 0x2C9277B5, 0x3C6EF35F)
    return hash ^ hash >> 15 & 0x1FFFF


def mix_words(hash: int, words: I32, start: int, end: int) -> int:
    for at in range(start, end):
        hash = mix(hash, words[at])
    return hash


def mix_box(hash: int, box: Box) -> int:
    return mix(mix(hash, box.left | box.top << 16), box.right | box.bottom << 16)


def style_hash(words: I32, command: Command) -> int:
    """Of all but the command's geometry and box."""
    hash = mix(command.kind | command.flags << 8 | command.alpha << 16, command.colour)
    hash = mix(hash, command.cap | command.join << 8 | command.dashes << 16)
    hash = mix(mix(mix(hash, command.radius), command.miter_limit), command.dash_offset)
    return mix_words(hash, words, command.first, command.geometry)


def make_room(marks: Marks, capacity: int) -> None:
    if capacity > marks.capacity:
        words = i32(capacity)
        for at in range(marks.used):
            words[at] = marks.words[at]
        marks.words, marks.capacity = words, capacity


def add_mark(marks: Marks, hash: int, box: Box, within: Box) -> None:
    """Mark the part of a box that is within another."""
    part = Box()
    if not overlap(part, box, within):
        return
    hash = mix_box(hash, part)
    if marks.used >= marks.limit:
        marks.used -= 3
        last = view(marks.words, marks.used)
        hash = mix(mix(last[0], marks.opens), hash)
        part.left, part.top = min(part.left, last[1] & 65535), min(part.top, last[1] >> 16)
        part.right, part.bottom = max(part.right, last[2] & 65535), max(part.bottom, last[2] >> 16 & 16383)
        marks.opens = last[2] & OPENS
    elif marks.used == marks.capacity:
        make_room(marks, marks.capacity + 144)
    mark = view(marks.words, marks.used)
    mark[0], mark[1], mark[2] = hash, part.left | part.top << 16, part.right | part.bottom << 16 | marks.opens
    marks.used += 3
    marks.opens = 0


def mark_command(marks: Marks, words: I32, command: Command, style: int) -> None:
    marks.opens = OPENS
    box = Box()
    if command.kind == BOX:
        for left in range(command.box.left & -COLUMN, command.box.right + 1, COLUMN):
            set_box(box, left, 0, left + COLUMN - 1, command.box.bottom)
            add_mark(marks, style, box, command.box)
    elif command.item:
        at = command.geometry
        while at < command.end:
            left, top, size = (words[at] & 65535 ^ 32768) - 32768, words[at] >> 16, words[at + 1]
            set_box(box, left, top, left + (size & 65535) - 1, top + (size >> 16 & 65535) - 1)
            add_mark(marks, mix_words(style, words, at, at + command.item), box, command.box)
            at += command.item
    elif command.kind > OUTLINE or command.flags & (CONVEX | DIRECT):
        add_mark(marks, mix_words(style, words, command.geometry, command.end), command.box, command.box)
    elif command.flags & FILL:
        _mark_fill(marks, words, command, mix_words(style, words, command.geometry, command.end))
    else:
        _mark_stroke(marks, words, command, style)


class Strips(Record):
    """How far left and right a path goes in each strip of rows. The last strip takes all the rest."""

    def __init__(self) -> None:
        self.boxes = records(Box, STRIPS)


@noinline
def _mark_fill(marks: Marks, words: I32, command: Command, hash: int) -> None:
    path, strips = Segments(), Strips()
    for at in range(STRIPS):
        make_empty(strips.boxes[at])
    open_path(path, words, command)
    while path.kind != END:
        unclosed = path.kind not in (MOVE, CLOSE)
        if next_segment(path) not in (MOVE, END):
            _mark_segment(marks, path, command, 0, strips)
        elif unclosed:
            add_mark(marks, hash, command.box, command.box)
            return
    for at in range(STRIPS):
        add_mark(marks, hash, strips.boxes[at], command.box)


def _widen_strips(strips: Strips, box: Box, top: int) -> None:
    for at in range(STRIPS):
        bottom = box.bottom if at == STRIPS - 1 else min(box.bottom, top + STRIP - 1)
        if max(box.top, top) <= bottom:
            include(strips.boxes[at], box.left, max(box.top, top))
            include(strips.boxes[at], box.right, bottom)
        top += STRIP


@noinline
def _mark_stroke(marks: Marks, words: I32, command: Command, style: int) -> None:
    """A join reshapes both of its segments, and a dash depends on all the segments before it."""
    path = Segments()
    curve = path.curve
    open_path(path, words, command)
    before = whole = style  # hashes of the last segment that had a length, and of the subpath
    joined = first = marks.used  # where their marks start
    while next_segment(path) != END:
        own = _segment_hash(path, style)
        if path.kind == MOVE:
            before = whole = style
            joined = first = marks.used
            continue
        whole = mix(whole, own)
        hash = own
        if path.kind != ARC or path.swept == path.turn:  # the eighths of one arc have no joins
            _remix(marks, joined, own)
            hash = mix(before, own)
        before = hash
        if curve.x0 != curve.x3 or curve.y0 != curve.y3:
            before, joined = own, marks.used
        _mark_segment(marks, path, command, whole if command.dashes else hash, None)
        if path.kind == CLOSE:
            _remix(marks, first, whole)


def _segment_hash(path: Segments, hash: int) -> int:
    curve = path.curve
    hash = mix(mix(mix(mix(mix(hash, path.verb), curve.x0), curve.y0), curve.x3), curve.y3)
    if path.kind == CURVE:
        return mix(mix(mix(mix(mix(mix(hash, curve.x1), curve.y1), curve.x2), curve.y2), curve.w1), curve.w2)
    if path.kind == ARC:
        hash = mix(hash, path.turn)
    return mix_words(hash, path.numbers, 0, 3 if path.verb == ARC else 6 if path.verb > ARC else 0)


def _remix(marks: Marks, start: int, hash: int) -> None:
    for at in range(min(start, marks.limit - 3), marks.used, 3):
        marks.words[at] = mix(marks.words[at], hash)


def _mark_segment(marks: Marks, path: Segments, command: Command, hash: int, strips: "Strips | None") -> None:
    """Mark its pieces, or for a fill add them to the strips."""
    curve, box = path.curve, Box()
    x, y = curve.x3, curve.y3
    dx, dy, pieces = x - curve.x0, y - curve.y0, 1
    while pieces < 8 and path.kind <= CLOSE and min(abs(dx), abs(dy)) >> STRETCH:
        pieces, dx, dy = 2 * pieces, dx >> 1, dy >> 1
    for remaining in range(pieces - 1, -1, -1):
        curve.x3, curve.y3 = x - remaining * dx, y - remaining * dy
        make_empty(box)
        include_segment(box, path)
        widen_to_pixels(box, command)
        if strips is None:
            add_mark(marks, hash, box, command.box)
        else:
            _widen_strips(strips, box, command.box.top)
        curve.x0, curve.y0 = curve.x3, curve.y3


def compare(old: Marks, new: Marks, area: I32) -> None:
    """Add to `area` the marks that are left when those of two frames are paired in order.

    One command blends a pixel once, and two blend it twice. So a pair must also agree on whether its command
    is that of the pair before.
    """
    start = opened = 0
    for at in range(0, new.used, 3):
        mark = view(new.words, at)
        opened |= mark[2] & OPENS
        found, passed = start, 0
        while found < old.used:
            passed |= old.words[found + 2]
            if old.words[found] == mark[0] and passed & OPENS == opened:
                break
            found += 3
        if found < old.used:
            _add_marks(area, old, start, found)
            start, opened = found + 3, 0
        else:
            _add_marks(area, new, at, at + 3)
    _add_marks(area, old, start, old.used)


def _add_marks(area: I32, marks: Marks, start: int, end: int) -> None:
    for at in range(start, end, 3):
        mark = view(marks.words, at)
        add_box(area, mark[1] & 65535, mark[1] >> 16, mark[2] & 65535, mark[2] >> 16 & 16383)
