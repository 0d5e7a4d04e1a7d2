"""The unit that fits small glyphs to the pixels, for drawing with no greys.

Each stem gets a whole width and place, clear of its neighbours, and the outline between is stretched to suit.
Where the stems have too few pixels for that, the nearest two share theirs. Lengths are Q12.
"""

from .boxes import Box, overlap
from .fixed import HALF_PIXEL, PIXEL
from .stage import Stage
from .stored.placing import SLIVER, held
from .stored.reader import Reader, read_byte, read_i16, require
from .subset import I32, Record, Short, i32, mul_div, mul_shift, new, records, view
from .text.face import Face, Glyph
from .text.placed import SLACK, Line

NEEDS = ("core", "smooth", "assets")
__all__: "list[str]" = []

MOST_STEMS = 24
KNOTS = 1 + 4 * MOST_STEMS  # words for an axis: a count, then each edge's place in the font and its shift
ROUND_TOPS_UP = 384  # taller small letters are easier to read


class Stem(Record):
    low: Short = 0  # its edges, in font units
    high: Short = 0
    place: Short = 0  # the rest is in pixels
    width: Short = 0
    gap: Short = 0  # the least that parts it from the stem before
    shared: bool = False  # it lies on that one
    anchored: bool = False


class Fitter(Record):
    scale: int = 0  # of a font unit, in Q28
    count: int = 0

    def __init__(self) -> None:
        self.stems = records(Stem, MOST_STEMS)
        self.knots = i32(2 * KNOTS)


def fit_glyph(stage: Stage, line: Line, home: Face, glyph: Glyph) -> None:
    """Give the line's outline its knots, and shrink its box to what they leave."""
    if stage.fitter is None:
        stage.fitter = new(Fitter)
    fitter: Fitter = stage.fitter
    fitter.scale = mul_div(line.size, 1 << 16, home.em)
    reader = home.reader
    reader.at = glyph.stems
    across, down = read_byte(reader), read_byte(reader)
    advance = mul_div(glyph.advance, home.em, line.face.em)

    stems = fitter.stems
    _read_stems(fitter, reader, across)
    if across:
        pixels = _pixel(fitter, advance, 0)
        inside = 0 < stems[fitter.count - 1].high < advance  # then a clear pixel stays before the next glyph
        _arrange(fitter, min(stems[0].place, 0) - 1, pixels - 1 if inside else _end(fitter) + 1)
    _tie_knots(fitter, fitter.knots)
    _read_stems(fitter, reader, down)
    if down:
        end = _end(fitter)
        _arrange(fitter, min(stems[0].place, max(stems[0].place - 1, end - (line.size >> 12))), end)
    _tie_knots(fitter, view(fitter.knots, KNOTS))

    outline = line.outline
    outline.knots = fitter.knots
    ink = Box()
    ink.left, ink.right = _extent(fitter, 0, outline.matrix.e, glyph.left, glyph.right)
    ink.top, ink.bottom = _extent(fitter, 1, outline.matrix.f, glyph.top, glyph.bottom)
    require(reader, overlap(outline.box, outline.box, ink))


def _extent(fitter: Fitter, axis: int, origin: int, low: int, high: int) -> tuple[int, int]:
    """The first and last pixel of the fitted ink."""
    origin += HALF_PIXEL
    first = (origin + _length(fitter, low) + shift_of(fitter.knots, axis, low) + SLIVER) >> 12
    last = (origin + _length(fitter, high) + shift_of(fitter.knots, axis, high) - SLIVER) >> 12
    return first, max(first, last)


def _length(fitter: Fitter, units: int) -> int:
    return mul_shift(units, fitter.scale, 16)


def _pixel(fitter: Fitter, units: int, nudge: int) -> int:
    return (_length(fitter, units) + nudge + HALF_PIXEL) >> 12


def _read_stems(fitter: Fitter, reader: Reader, count: int) -> None:
    """Put each stem on the nearest pixels."""
    fitter.count = 0
    for _ in range(count):
        low, high, anchor = read_i16(reader), read_i16(reader), (read_byte(reader) ^ 128) - 128
        if fitter.count == MOST_STEMS:
            continue
        stem = fitter.stems[fitter.count]
        width = max(_pixel(fitter, high - low, 0), 1) if high > low else 0
        if anchor < 0:
            place = _pixel(fitter, low - anchor - 1, -ROUND_TOPS_UP)
        elif anchor > 0:
            place = _pixel(fitter, high - anchor + 1, 0) - width
        else:
            place = _pixel(fitter, (low + high) >> 1, -width * HALF_PIXEL)
        stem.low, stem.high, stem.place, stem.width = low, high, place, width
        stem.gap, stem.shared, stem.anchored = 0, False, anchor != 0
        if fitter.count:
            before = fitter.stems[fitter.count - 1]
            require(reader, before.high <= low <= high)
            stem.gap = 1 if (width and before.width) or _length(fitter, low - before.high) > HALF_PIXEL else 0
        fitter.count += 1


def _end(fitter: Fitter) -> int:
    last = fitter.stems[fitter.count - 1]
    return last.place + last.width


def _arrange(fitter: Fitter, start: int, end: int) -> None:
    """Part the stems, within these pixels."""
    stems = fitter.stems
    while _make_room(fitter, end - start):
        pass
    for index in range(1, fitter.count):
        stem, before = stems[index], stems[index - 1]
        if stem.shared:
            stem.place = before.place
        elif not stem.anchored:
            stem.place = max(stem.place, before.place + before.width + stem.gap)
    for index in range(fitter.count - 1, -1, -1):
        stem = stems[index]
        stem.place = min(stem.place, end - stem.width)
        end = stem.place + stem.width if stem.shared else stem.place - stem.gap


def _make_room(fitter: Fitter, room: int) -> bool:
    """If the stems need more, thin the widest, or else join the nearest two. False when nothing changes."""
    stems = fitter.stems
    widest = stems[0]
    room -= widest.width
    nearest = least = 0
    first = widest  # of those that share the last pixel
    for index in range(1, fitter.count):
        stem = stems[index]
        if stem.shared:
            continue
        room -= stem.gap + stem.width
        if stem.width > widest.width:
            widest = stem
        span = stem.high - first.low
        if stem.gap and (not nearest or span < least):
            nearest, least = index, span
        first = stem
    if room >= 0 or not (nearest or widest.width > 1):
        return False
    if widest.width > 1:
        widest.width -= 1
    else:
        stem = stems[nearest]
        stem.gap, stem.shared = 0, stem.width == stems[nearest - 1].width
    return True


def _tie_knots(fitter: Fitter, knots: I32) -> None:
    knots[0] = 4 * fitter.count
    for edge in range(2 * fitter.count):
        stem = fitter.stems[edge >> 1]
        units = knots[1 + 2 * edge] = stem.high if edge & 1 else stem.low
        shift = (stem.place + (edge & 1) * stem.width) * PIXEL - _length(fitter, units)
        knots[2 + 2 * edge] = held(shift, SLACK * PIXEL)


def shift_of(knots: I32, axis: int, units: int) -> int:
    """How far a point moves: linearly between two knots, and as they do beyond the first and the last."""
    knots = view(knots, axis * KNOTS)
    if not knots[0]:
        return 0
    at = 1
    while at < knots[0] and knots[at] <= units:
        at += 2
    if at == 1:
        return knots[2]
    if at > knots[0]:
        return knots[at - 1]
    return knots[at - 1] + (knots[at + 1] - knots[at - 1]) * (units - knots[at - 2]) // (
        knots[at] - knots[at - 2]
    )
