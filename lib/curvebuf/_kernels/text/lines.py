"""Cuts a text into lines, and moves a pen along them."""

from ..calls.numbers import fault
from ..stored.placing import held
from ..subset import U8, Object, Record, mul_div, utf8
from .face import Face, Glyph, find_glyph, given_face, kerning

NEWLINE = 10
FARTHEST = 1 << 29


class Setter(Record):
    """A text, and a pen that moves through it. Places in the text count bytes of UTF-8."""

    font: Object = None
    face: Face
    text: Object = None
    data: U8 = None
    length: int = 0
    size: int = 0
    whole: bool = False  # hard-edged text moves by whole pixels, for one shape to a letter and even spaces
    ascent: int = 0  # these three in pixels
    descent: int = 0
    pitch: int = 0
    lines: int = 0
    at: int = 0
    code: int = 0  # of the last character that was read
    # The pen's distances are in font units, or in pixels if it moves by whole ones.
    pen: int = 0  # where the last glyph starts
    after: int = 0  # and ends
    row: int = 0  # that glyph's kerning
    pairs: int = 0
    fallback: Object = None


def open_text(
    setter: Setter, font: Object, text: Object, size: int, whole: bool, width: Object, max_lines: Object
) -> None:
    face = setter.face = given_face(font)
    if not isinstance(text, str):
        raise fault("text", text)
    if width is not None or max_lines is not None:
        from ..._textbox import boxed

        text = boxed(font, text, size, whole, width, max_lines)
    setter.font, setter.text, setter.data, setter.size, setter.whole = font, text, utf8(text), size, whole
    setter.ascent, setter.descent = _pixels(setter, face.ascent), _pixels(setter, face.descent)
    setter.pitch = _pixels(setter, face.pitch)
    setter.lines = 1
    for _ in range(len(text)):
        setter.lines += _read_code(setter) == NEWLINE
    setter.length, setter.at = setter.at, 0


def _read_code(setter: Setter) -> int:
    """Every character that ends a line gives NEWLINE."""
    data, at = setter.data, setter.at
    code = data[at]
    at += 1
    if code >= 0xC0:
        code &= 0x1F if code < 0xF0 else 7
        while data[at] & 0xC0 == 0x80:
            code = (code & 0x7FFF) << 6 | data[at] & 0x3F
            at += 1
    if code in (11, 12, 0x85) or code >> 1 == 0x2028 >> 1:
        code = NEWLINE
    setter.at, setter.code = at, code
    return code


def start_line(setter: Setter, at: int) -> None:
    setter.at = at
    setter.after = setter.pairs = 0


def skip_line(setter: Setter) -> None:
    while setter.at < setter.length and _read_code(setter) != NEWLINE:
        pass


def next_glyph(setter: Setter) -> "Glyph | None":
    """Move the pen over the line's next character, if there is one.

    A character with no ink and no width is passed over, so its neighbours are still kerned.
    """
    if setter.at >= setter.length or _read_code(setter) == NEWLINE:
        return None
    face = setter.face
    glyph = find_glyph(setter.font, face, setter.code)
    step = glyph.advance
    if not (step or glyph.end):
        return glyph
    setter.pen = setter.after
    if setter.pairs > 0 and glyph.kind and glyph.fallback is setter.fallback:
        kern = kerning(face, setter.row, setter.pairs, glyph)
        if setter.whole:
            pixels = mul_div(abs(kern), setter.size, face.em << 12)
            kern = -pixels if kern < 0 else pixels
        setter.pen += kern
    setter.after = held(setter.pen + (_pixels(setter, step) if setter.whole else step), FARTHEST)
    setter.row, setter.pairs, setter.fallback = glyph.row, glyph.pairs, glyph.fallback
    return glyph


def line_width(setter: Setter, at: int) -> int:
    start_line(setter, at)
    while next_glyph(setter) is not None:
        pass
    return setter.after


def _pixels(setter: Setter, units: int) -> int:
    """Halves go up, also those that the size's rounding to Q12 took just under."""
    return (mul_div(units, setter.size + 1, setter.face.em << 11) + 1) >> 1


def measure(
    font: Object,
    text: Object,
    size: int,
    whole: bool,
    room: int,
    width: Object = None,
    max_lines: Object = None,
) -> tuple[int, int, int, int, int, int, int]:
    """The longest line, the em, how many lines, how many characters fit `room`, and `Font.metrics`.

    The first is found only if `room` is negative, and the fourth only if it is not.
    """
    setter = Setter()
    open_text(setter, font, text, size, whole, width, max_lines)
    longest = fitting = 0
    if room >= 0:
        while next_glyph(setter) is not None and setter.after <= room:
            fitting += 1
    else:
        for _ in range(setter.lines):
            longest = max(longest, line_width(setter, setter.at))
    return longest, setter.face.em, setter.lines, fitting, setter.ascent, setter.descent, setter.pitch
