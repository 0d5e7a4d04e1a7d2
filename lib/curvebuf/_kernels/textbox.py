"""The unit that keeps text in a box: it wraps lines, and ends the last with an ellipsis."""

from .subset import mul_div
from .text.face import has_glyph
from .text.lines import Pen, Setter, advance, read_code, start_line

NEEDS = ("core", "smooth", "assets")
__all__: "list[str]" = []

GRACE = 64  # in Q12: a line may be this much too wide, so that one fits the width that was measured for it
HYPHEN = 0x2D
FULL_STOP = 0x2E
SOFT_HYPHEN = 0xAD
ELLIPSIS = 0x2026

# Classes of characters, after Unicode's line breaking algorithm (UAX 14)
LETTER = 0
SPACE = 1
DASH = 2  # a line may end after it
WIDE = 3  # or on either side of it
GLUE = 4  # on neither side
MARK = 5  # belongs to the character before it
OPENER = 6  # ends no line
CLOSER = 7  # starts none
WIDE_OPENER = 8
WIDE_CLOSER = 9

# The first and last code of a range, and its class. The first range that holds a code counts.
# fmt: off
CLASSES = (
    0x20, 0x20, SPACE,  0x61, 0x7A, LETTER,  0x41, 0x5A, LETTER,  0x30, 0x39, LETTER,  9, 13, SPACE,
    0x2D, 0x2D, DASH,  0x21, 0x21, CLOSER,  0x25, 0x25, CLOSER,  0x28, 0x28, OPENER,  0x29, 0x29, CLOSER,
    0x2C, 0x2E, CLOSER,  0x3A, 0x3B, CLOSER,  0x3F, 0x3F, CLOSER,  0x5B, 0x5B, OPENER,  0x5D, 0x5D, CLOSER,
    0x7B, 0x7B, OPENER,  0x7D, 0x7D, CLOSER,  0xA0, 0xA0, GLUE,  0xAD, 0xAD, DASH,  0, 0x2FF, LETTER,
    0x300, 0x36F, MARK,  0x1680, 0x1680, SPACE,  0x2007, 0x2007, GLUE,  0x2000, 0x200B, SPACE,
    0x200C, 0x200C, MARK,  0x200D, 0x200D, GLUE,  0x2011, 0x2011, GLUE,  0x2010, 0x2014, DASH,
    0x2018, 0x2018, OPENER,  0x2019, 0x2019, CLOSER,  0x201C, 0x201C, OPENER,  0x201D, 0x201D, CLOSER,
    0x2025, 0x2026, CLOSER,  0x202F, 0x202F, GLUE,  0x205F, 0x205F, SPACE,  0x2060, 0x2060, GLUE,
    0x20D0, 0x20FF, MARK,  0x3000, 0x3000, SPACE,  0x3001, 0x3002, WIDE_CLOSER,  0x3005, 0x3005, WIDE_CLOSER,
    0x3099, 0x309A, MARK,  0x309B, 0x309E, WIDE_CLOSER,  0x30FB, 0x30FE, WIDE_CLOSER,  0x2E80, 0xA4CF, WIDE,
    0xAC00, 0xD7AF, WIDE,  0xF900, 0xFAFF, WIDE,  0xFE00, 0xFE0F, MARK,  0xFE30, 0xFE4F, WIDE,
    0xFEFF, 0xFEFF, GLUE,  0xFF61, 0xFFDC, WIDE,
)
# fmt: on
FULL_WIDTH = 0xFF01 - 0x21  # from an ASCII character to its wide form


def _class_of(code: int) -> int:
    if code > 0xFFFF:
        return MARK if code >= 0xE0000 or 0x1F3FB <= code <= 0x1F3FF else WIDE if code >= 0x1F300 else LETTER
    if 0x3008 <= code <= 0x301B and code >> 1 != 0x3012 >> 1:  # pairs of brackets
        return WIDE_CLOSER if code & 1 else WIDE_OPENER
    if 0xFF01 <= code <= 0xFF5E:
        narrow = _class_of(code - FULL_WIDTH)
        return WIDE_OPENER if narrow == OPENER else WIDE_CLOSER if narrow == CLOSER else WIDE
    for at in range(0, len(CLASSES), 3):
        if CLASSES[at] <= code <= CLASSES[at + 1]:
            return CLASSES[at + 2]
    return LETTER


def _holds_together(before: int, after: int) -> bool:
    """Whether two characters stay on one line even in a word that is too long."""
    return after == MARK or before == GLUE or (after == GLUE and before != SPACE)


def _may_break(before: int, after: int) -> bool:
    if before == SPACE:
        return True
    if before in (OPENER, WIDE_OPENER) or after in (CLOSER, WIDE_CLOSER, DASH):
        return False
    return before in (DASH, WIDE, WIDE_CLOSER) or after in (WIDE, WIDE_OPENER)


def _fits(setter: Setter, tail: int, tails: int) -> bool:
    """Whether the line so far leaves room for some more of a character."""
    pen, now = Pen(), setter.pen
    pen.after, pen.row, pen.pairs, pen.fallback = now.after, now.row, now.pairs, now.fallback
    for _ in range(tails):
        advance(setter, pen, tail)
    if setter.room < 0:
        return True
    room = setter.room + GRACE
    if setter.whole:
        return pen.after <= room >> 12
    em = setter.face.em
    return room // max(setter.size, 1) >= 1 << 15 or pen.after <= mul_div(room, em, max(setter.size, 1))


def shorten_line(setter: Setter) -> None:
    """The line runs to the end of its paragraph. Cut it where the box needs."""
    end = setter.end
    _wrap(setter)
    if setter.lines != setter.most:
        return
    setter.at = setter.following
    setter.following = setter.length + 1
    while setter.at < setter.length:
        if _class_of(read_code(setter)) != SPACE:
            _elide(setter, end)
            return


def _wrap(setter: Setter) -> None:
    """Take the last break that fits; or else as much of the word as does. Spaces end no line."""
    end = setter.end
    inked = setter.start  # where the last character that is no space ends
    soft = broken = False
    before = SPACE
    following = setter.following
    start_line(setter)
    while setter.at < end:
        at = setter.at
        code = read_code(setter)
        kind = _class_of(code)
        if kind != SPACE and inked > setter.start and not _holds_together(before, kind):
            good = _may_break(before, kind) and not (soft and not _fits(setter, HYPHEN, 1))
            if good or not broken:
                setter.end, setter.following = inked, at
                setter.tail, setter.tails = HYPHEN, 1 if soft and good else 0
                broken = good
        advance(setter, setter.pen, code)
        soft = code == SOFT_HYPHEN
        if kind != SPACE:
            inked = setter.at
            if setter.following != following and not _fits(setter, 0, 0):
                return
        if kind == DASH and before in (SPACE, OPENER) and code == HYPHEN:  # a minus sign
            before = OPENER
        elif kind != MARK:
            before = kind
    setter.end, setter.following, setter.tails = inked, following, 0


def _elide(setter: Setter, end: int) -> None:
    """Keep as much of the paragraph as leaves room for an ellipsis, if there is room for one at all."""
    single = has_glyph(setter.font, ELLIPSIS)
    tail, tails = ELLIPSIS if single else FULL_STOP, 1 if single else 3
    start_line(setter)
    while _fits(setter, tail, tails):
        if setter.at == setter.start or _class_of(setter.code) not in (SPACE, GLUE):
            setter.end, setter.tail, setter.tails = setter.at, tail, tails
        if setter.at == end:
            return
        advance(setter, setter.pen, read_code(setter))
