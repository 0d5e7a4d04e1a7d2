"""Cuts a text into lines, and moves a pen along them."""

from ..._check import mistyped
from ..stored.placing import held
from ..subset import U8, Object, Record, is_small, mul_div, utf8
from .face import Face, Glyph, find_glyph, given_face, kerning

FARTHEST = 1 << 29


class Pen(Record):
    """Its distances are in font units, or in pixels if the text moves by whole ones."""

    at: int = 0  # where the last glyph starts
    after: int = 0  # and ends
    row: int = 0  # that glyph's kerning
    pairs: int = 0
    fallback: Object = None


class Setter(Record):
    """A text, and the line that has been reached. Places in the text count bytes of UTF-8."""

    font: Object = None
    face: Face
    data: U8 = None
    length: int = 0
    size: int = 0
    whole: bool = False  # hard-edged text moves by whole pixels, for one shape to a letter and even spaces
    room: int = 0  # the width to wrap at, in Q12; -1 for none
    most: int = 0  # lines; 0 for any number
    ascent: int = 0  # these three in pixels
    descent: int = 0
    pitch: int = 0
    lines: int = 0  # so far
    start: int = 0
    end: int = 0
    following: int = 0  # where the next line starts; past the length if there is none
    tail: int = 0  # a character that follows the line: a hyphen, or for an ellipsis
    tails: int = 0  # how often
    at: int = 0
    code: int = 0  # of the last character that was read

    def __init__(self) -> None:
        self.pen = Pen()


def open_text(
    setter: Setter, font: Object, text: Object, size: int, whole: bool, room: int, max_lines: Object
) -> None:
    face = setter.face = given_face(font)
    if not isinstance(text, str):
        raise mistyped(text, "text", "a str")
    if max_lines is not None:
        if not (is_small(max_lines) and int(max_lines) > 0):
            raise mistyped(max_lines, "max_lines", "an int from 1")
        setter.most = max_lines
    setter.font, setter.data, setter.size, setter.whole, setter.room = font, utf8(text), size, whole, room
    setter.ascent, setter.descent = _pixels(setter, face.ascent), _pixels(setter, face.descent)
    setter.pitch = _pixels(setter, face.pitch)
    for _ in range(len(text)):
        read_code(setter)
    setter.length = setter.at


def read_code(setter: Setter) -> int:
    data, at = setter.data, setter.at
    code = data[at]
    at += 1
    if code >= 0xC0:
        code &= 0x1F if code < 0xF0 else 7
        while data[at] & 0xC0 == 0x80:
            code = (code & 0x7FFF) << 6 | data[at] & 0x3F
            at += 1
    setter.at, setter.code = at, code
    return code


def next_line(setter: Setter) -> bool:
    setter.at = setter.end = setter.start = setter.following
    if setter.start > setter.length:
        return False
    setter.lines += 1
    setter.tails = 0
    setter.following = setter.length + 1
    while setter.at < setter.length:
        code = read_code(setter)
        if 10 <= code <= 12 or code == 0x85 or code >> 1 == 0x2028 >> 1:
            setter.following = setter.at
            break
        setter.end = setter.at
    if setter.room >= 0 or setter.most:
        from ..textbox import shorten_line

        shorten_line(setter)
    return True


def start_line(setter: Setter) -> None:
    setter.at = setter.start
    setter.pen.after = setter.pen.pairs = 0


def next_glyph(setter: Setter) -> "Glyph | None":
    """Move the pen over the line's next character, if there is one."""
    if setter.at < setter.end:
        return advance(setter, setter.pen, read_code(setter))
    if setter.at < setter.end + setter.tails:
        setter.at += 1
        setter.code = setter.tail
        return advance(setter, setter.pen, setter.tail)
    return None


def advance(setter: Setter, pen: Pen, code: int) -> Glyph:
    """A character with no ink and no width is passed over, so its neighbours are still kerned."""
    face = setter.face
    glyph = find_glyph(setter.font, face, code)
    step = glyph.advance
    if not (step or glyph.end):
        return glyph
    pen.at = pen.after
    if pen.pairs > 0 and glyph.kind and glyph.fallback is pen.fallback:
        kern = kerning(face, pen.row, pen.pairs, glyph)
        if setter.whole:
            pixels = mul_div(abs(kern), setter.size, face.em << 12)
            kern = -pixels if kern < 0 else pixels
        pen.at += kern
    pen.after = held(pen.at + (_pixels(setter, step) if setter.whole else step), FARTHEST)
    pen.row, pen.pairs, pen.fallback = glyph.row, glyph.pairs, glyph.fallback
    return glyph


def line_width(setter: Setter) -> int:
    start_line(setter)
    while next_glyph(setter) is not None:
        pass
    return setter.pen.after


def _pixels(setter: Setter, units: int) -> int:
    """Halves go up, also those that the size's rounding to Q12 took just under."""
    return (mul_div(units, setter.size + 1, setter.face.em << 11) + 1) >> 1


def measure(
    font: Object, text: Object, size: int, whole: bool, room: int, max_lines: Object
) -> tuple[int, int, int, int, int, int]:
    """The longest line, the units in the em, the number of lines, and then `Font.metrics`."""
    setter = Setter()
    open_text(setter, font, text, size, whole, room, max_lines)
    longest = 0
    while next_line(setter):
        longest = max(longest, line_width(setter))
    return longest, setter.face.em, setter.lines, setter.ascent, setter.descent, setter.pitch
