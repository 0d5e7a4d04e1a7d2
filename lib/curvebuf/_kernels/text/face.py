"""A font's file, and a table of the glyphs that were last looked up in it or in its fallbacks."""

from ..calls.numbers import fault
from ..stored.outlines import Outline, measure_outline
from ..stored.reader import Reader, read_byte, read_i16, read_u16, read_u32, require
from ..subset import Object, Record, Short, load16, mul_div, new, noinline, records, store16
from .cache import Cache, find, keep, make_room

INDEX = 33
ENTRY = 8
STEM = 5
NEARBY = 32  # entries of the index that one read brings


class Glyph(Record):
    key: int = 0  # its character's code, plus 1
    fallback: Object = None  # the font that it came from, unless that is the table's
    stems: int = 0  # where the counts of its stems are in the file
    end: int = 0  # and where its outline ends; 0 if it has no ink
    row: int = 0  # of kerning
    advance: int = 0  # in the units of the table's font
    pairs: Short = 0
    kind: Short = 0  # its kerning class
    left: Short = 0  # of its ink, in its own font's units
    top: Short = 0
    right: Short = 0
    bottom: Short = 0


class Face(Record):
    reader: Reader
    serial: int = 0
    em: int = 0
    ascent: int = 0
    descent: int = 0
    pitch: int = 0
    count: int = 0
    slots: int = 0
    glyphs: "list[Glyph]" = None  # type: ignore[assignment]

    def __init__(self) -> None:
        self.masks = Cache()
        self.kernings = Cache()


def open_face(reader: Reader, cache: int, serial: int) -> Object:
    handle = new(Face)
    face: Face = handle
    face.reader, face.serial, face.em = reader, serial, read_u16(reader)
    face.ascent, face.descent, face.pitch = read_i16(reader), read_i16(reader), read_i16(reader)
    reader.at = INDEX - 4
    face.count = read_u32(reader)
    require(reader, 256 <= face.em <= 16384 and 0 < face.count <= (reader.size - 41) // 20)
    require(reader, abs(face.ascent) | abs(face.descent) | abs(face.pitch) < 16 * face.em)
    face.slots = 24 + cache // 200
    face.glyphs = records(Glyph, face.slots)
    face.masks.limit, face.kernings.limit = cache & -2, 384 + (cache >> 4 & -2)
    return handle


def given_face(font: Object) -> Face:
    """The face of a call's argument."""
    if not hasattr(font, "_face") or font._closed:
        raise fault("font", font)
    return font._face


def face_of(font: Object) -> Face:
    """A command may be run after its font was closed. That opens it again, with no cache."""
    if font._face is None:
        font._open(0)
    return font._face


def home_of(face: Face, glyph: Glyph) -> Face:
    return face if glyph.fallback is None else face_of(glyph.fallback)


def _search(face: Face, code: int) -> bool:
    """If the index has a code, leave the reader just after it. The last steps go forwards, as reads do."""
    reader = face.reader
    low, high = 0, face.count
    while low < high:
        entry = (low + high) >> 1 if high - low > NEARBY else low
        reader.at = INDEX + ENTRY * entry
        found = read_u32(reader)
        if found == code:
            return True
        if found < code:
            low = entry + 1
        else:
            high = entry
    return False


def _holder(font: Object, code: int) -> Object:
    """The first font to have a code, or None."""
    while font is not None and not _search(face_of(font), code):
        font = font._fallback
    return font


def has_glyph(font: Object, code: int) -> bool:
    return _holder(font, code) is not None and code > 0


def find_glyph(font: Object, face: Face, code: int) -> Glyph:
    """A character's glyph, which the next search may replace."""
    slot = home = code % face.slots
    for _ in range(face.slots):
        glyph = face.glyphs[slot]
        if glyph.key == code + 1:
            return glyph
        if not glyph.key:
            home = slot
            break
        slot = slot + 1 if slot + 1 < face.slots else 0
    glyph = face.glyphs[home]
    glyph.key = 0
    _load(glyph, font, face, code)
    glyph.key = code + 1
    return glyph


def _load(glyph: Glyph, font: Object, face: Face, code: int) -> None:
    blank = -1
    holder = (
        None
        if code < 32 or code == 0xAD or 0x200B <= code < 0x2070 or code >> 8 == 0xFE
        else _holder(font, code)
    )
    if holder is None:
        from ..._characters import stand_in

        code, blank = stand_in(font, code, face.em)
        holder = _holder(font, code)
        require(face.reader, holder is not None)
    glyph.fallback = None if holder is font else holder
    home = face_of(holder)
    reader = home.reader
    start = read_u32(reader)
    reader.at += 4
    glyph.end = read_u32(reader)
    reader.at = start
    advance = mul_div(read_u16(reader), face.em, home.em)
    glyph.advance = advance if blank < 0 else blank
    glyph.kind, glyph.row, glyph.pairs = read_i16(reader), read_u32(reader), read_i16(reader)
    glyph.stems = reader.at
    outline = Outline()
    open_outline(outline, home, glyph)
    measure_outline(outline)
    box = outline.box
    if blank != -1 or box.left > box.right:
        glyph.end = 0
    else:
        glyph.left, glyph.top, glyph.right, glyph.bottom = box.left, box.top, box.right, box.bottom


@noinline
def open_outline(outline: Outline, home: Face, glyph: Glyph) -> None:
    reader = outline.reader = home.reader
    reader.at = glyph.stems
    outline.start = glyph.stems + 2 + STEM * (read_byte(reader) + read_byte(reader))
    outline.end = glyph.end


def kerning(face: Face, row: int, pairs: int, glyph: Glyph) -> int:
    """What a row of the same font adds before a glyph."""
    home = home_of(face, glyph)
    cache = home.kernings
    kind = glyph.kind & 0xFFFF
    key = kind | pairs << 16
    at = find(cache, key, row)
    biased = load16(cache.data, at) if at else _read_kerning(home.reader, row, pairs, kind)
    if not at:
        at = make_room(cache, 2)
        if at:
            store16(cache.data, at, biased)
            keep(cache, key, row, 2)
    return mul_div(biased - 0x8000, face.em, home.em)


def _read_kerning(reader: Reader, row: int, pairs: int, kind: int) -> int:
    for pair in range(pairs):
        reader.at = row + 4 * pair
        if read_u16(reader) == kind:
            return read_u16(reader) ^ 0x8000
    return 0x8000
