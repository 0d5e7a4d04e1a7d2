"""Lays text out, and draws its glyphs: from the cache, into the cache, or straight onto the canvas."""

from .._check import choice, number
from .._viper import const, micropython
from . import placing, stamp
from .cache import Cache
from .glyphs import Glyphs, kerning
from .paste import paste

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_ALIGN: "Any" = {"left": 0, "center": 1, "centre": 1, "right": 2}  # in halves of a line's width
_VALIGN: "Any" = {"baseline": -1, "top": 0, "middle": 1, "bottom": 2}
_ONE_BIT = (0, 3, 4)  # framebuf's MONO formats
_LARGEST_FITTED = const(64)
_WIDEST_FITTED = const(127)
_BLANK = bytearray(8)  # the stamp of a space

# A cache key is a small int: the code point, where in its pixel the glyph starts, and a number for its size.
_PHASE_SHIFT = const(21)
_LOOK_SHIFT = const(25)
_MOST_LOOKS = const(31)


def _fixed(scale: float) -> int:
    return int(scale * 0x100000 + 0.5)


def _lines(text: str) -> "list[str]":
    if not isinstance(text, str):
        raise TypeError("text must be a str")
    return text.replace("\r", "").replace("\t", " ").split("\n")


class Typesetter:
    def __init__(self, file: "Any", name: str, size: int, header: "tuple[int, ...]", budget: int) -> None:
        self._em, self._heights, self._reach = header[0], header[1:4], header[4:8]
        self.glyphs = Glyphs(file, name, size, header[8])
        self._cache = Cache(budget)
        self._looks: dict[Any, int] = {}

    def metrics(self, size: float) -> "tuple[int, int, int]":
        scale = number(size, "size", 0) / self._em
        ascent, descent, line_height = self._heights
        return int(ascent * scale + 0.5), int(descent * scale + 0.5), int(line_height * scale + 0.5)

    def _frame(self, count: int, size: float, line_height: "float | None") -> "tuple[int, float, float]":
        """The ascent, the distance between baselines, and the height of `count` lines."""
        ascent, descent, usual = self.metrics(size)
        pitch = usual if line_height is None else number(line_height, "line_height", 0)
        return ascent, pitch, ascent + descent + (count - 1) * pitch

    @micropython.native
    def _pens(self, line: str, pixel: int) -> "Iterator[tuple[int, int]]":
        """Each code point and its distance along the line in font units, then -1 and the line's width.

        Given the Q20 pixels in a font unit, it moves by whole pixels and counts those instead. Hard-edged
        text needs that, for a letter to have one shape and even spaces.
        """
        entries = self._cache.entries
        pen = 0
        before: Any = b""
        encoded = line.encode()
        for code in encoded if len(encoded) == len(line) else map(ord, line):  # Bytes are much the quicker.
            spacing = entries.get(code)
            if not spacing:
                spacing = self.glyphs.spacing(code)
                self._cache.add(code, spacing)
            if len(before) > 4:
                kern = kerning(before, spacing, len(before))
                pen += int(kern * pixel / 0x100000) if pixel else kern
            yield code, pen
            advance = spacing[0] | spacing[1] << 8
            pen += (advance * pixel + 0x80000) >> 20 if pixel else advance
            before = spacing
        yield -1, pen

    def _width(self, line: str, scale: float, hard: bool) -> float:
        pixel = _fixed(scale) if hard else 0
        for code, pen in self._pens(line, pixel):
            if code < 0:
                return pen if pixel else pen * scale
        return 0

    def measure(
        self, text: str, size: float, *, aa: bool = True, line_height: "float | None" = None
    ) -> "tuple[float, float]":
        lines = _lines(text)
        height = self._frame(len(lines), size, line_height)[2]
        return max(self._width(line, size / self._em, not aa) for line in lines), height

    def write(
        self,
        canvas: "Any",
        text: str,
        x: float,
        y: float,
        size: float,
        c: int,
        *,
        align: str = "left",
        valign: str = "baseline",
        line_height: "float | None" = None,
        aa: bool = True,
        alpha: int = 255,
        angle: float = 0,
        transform: "Any" = None,
    ) -> None:
        lines = _lines(text)
        ascent, pitch, height = self._frame(len(lines), size, line_height)
        x, y, alpha = number(x, "x"), number(y, "y"), int(number(alpha, "alpha", 0, 255))
        halves_back, halves_up = (
            _ALIGN[choice(align, "align", _ALIGN)],
            _VALIGN[choice(valign, "valign", _VALIGN)],
        )
        if not isinstance(c, int):
            raise TypeError("c must be a raw colour")
        aa = aa and canvas.format not in _ONE_BIT
        scale = size / self._em
        place = None
        if angle or transform is not None:
            place = placing.turned((1, 0, 0, 1, x - 0.5, y - 0.5), angle, x, y, transform)
        if (size * max(map(abs, place[:4])) if place else size) > 4096:
            raise ValueError("size must be at most 4096 pixels, after any transform")

        down: float = 0 if valign == "baseline" else ascent - height * halves_up // 2
        top, bottom = y + self._reach[1] * scale - 2, y + self._reach[3] * scale + 2
        for line in lines:
            if place or (bottom + down > canvas._s[5] and top + down < canvas._s[7] + 1):
                back = halves_back and halves_back * self._width(line, scale, not (aa or place)) / 2
                if place:
                    self._turned_line(canvas, line, place, -back, down, scale, c, aa, alpha)
                else:
                    self._upright_line(canvas, line, x - back, y + down, scale, c, aa, alpha)
            down += pitch

    def _turned_line(
        self,
        canvas: "Any",
        line: str,
        place: "Any",
        x: float,
        y: float,
        scale: float,
        c: int,
        aa: bool,
        alpha: int,
    ) -> None:
        from . import general

        linear = (place[0] * scale, place[1] * scale, place[2] * scale, place[3] * scale)
        reach = self._reach
        width, height = reach[2] - reach[0], reach[3] - reach[1]
        left, top, right, bottom = placing.extent(linear + (0, 0), reach[0], reach[1], width, height)
        x, y = place[0] * x + place[2] * y + place[4], place[1] * x + place[3] * y + place[5]
        for code, pen in self._pens(line, 0):
            at_x, at_y = x + linear[0] * pen, y + linear[1] * pen
            if code >= 0 and placing.visible(canvas, at_x + left, at_y + top, at_x + right, at_y + bottom):
                stream, count = self.glyphs.stream(code)
                matrix = general.matrix(linear, int(at_x * 4096), int(at_y * 4096))
                general.fill(canvas, stream, 0, count, matrix, c, False, aa, alpha)

    @micropython.native
    def _upright_line(
        self, canvas: "Any", line: str, x: float, y: float, scale: float, c: int, aa: bool, alpha: int
    ) -> None:
        """Positions are in 1/16 px. Along the line they go in quarters, so the cache needs few copies."""
        start, y = (
            (round(x * 16), round(y * 16)) if aa else (int((x + 0.5) // 1) << 4, int((y + 0.5) // 1) << 4)
        )
        fixed = _fixed(scale)
        look = self._look(fixed, aa, y & 15)
        quarters = fixed if aa else 0x100000
        first = (canvas._s[4] - 2 - (self._reach[2] * fixed >> 20)) << 4
        last = (canvas._s[6] + 3 - (self._reach[0] * fixed >> 20)) << 4
        entries = self._cache.entries
        for code, pen in self._pens(line, 0 if aa else fixed):
            at = start + ((pen * quarters + 0x20000) >> 18 << 2)
            if code >= 0 and first < at < last:
                key = look | (at & 15) << _PHASE_SHIFT | code
                glyph = entries.get(key)
                if not glyph:
                    glyph = self._smooth(key, code, fixed, at, y) if aa else self._hard(key, code, fixed)
                if not glyph:
                    self._fill(canvas, code, scale, at, y, c, aa, alpha)
                elif glyph is not _BLANK:
                    paste(canvas, glyph, at >> 4, y >> 4, c, alpha)

    def _look(self, *look: "Any") -> int:
        """The part of a cache key that stands for everything about a line that shapes its glyphs."""
        if look not in self._looks:
            if len(self._looks) == _MOST_LOOKS:
                self._looks.clear()
                self._cache.clear()
            self._looks[look] = (len(self._looks) + 1) << _LOOK_SHIFT
        return self._looks[look]

    @micropython.native
    def _smooth(self, key: int, code: int, fixed: int, x: int, y: int) -> "bytearray | None":
        """The glyph's stamp, which is now cached if it fits; None if it is too large to have one."""
        stream, count = self.glyphs.stream(code)
        glyph = stamp.render(stream, count, fixed, fixed, (x & 15) << 4, (y & 15) << 4) if count else _BLANK
        if glyph and stamp.length(glyph) <= self._cache.largest:
            self._cache.add(key, glyph[: stamp.length(glyph)] if count else _BLANK)
        return glyph

    def _hard(self, key: int, code: int, fixed: int) -> "bytearray | None":
        """As `_smooth`, with no greys, and fitted to the pixels."""
        if fixed * self._em > (_LARGEST_FITTED << 20) + self._em:
            return None
        from . import fitting, general

        stream, count = self.glyphs.stream(code)
        glyph = _BLANK
        if count:
            left, top, width, height = fitting.fit(self.glyphs, code, stream, count, fixed >> 4)
            if width > _WIDEST_FITTED or height > _WIDEST_FITTED:
                return None
            glyph = general.hard_stamp(stream, count, left, top, width, height)
        self._cache.add(key, glyph)
        return glyph

    def _fill(
        self, canvas: "Any", code: int, scale: float, x: int, y: int, c: int, aa: bool, alpha: int
    ) -> None:
        from . import general

        stream, count = self.glyphs.stream(code)
        matrix = general.matrix((scale, 0, 0, scale), (x << 8) - 2048, (y << 8) - 2048)
        general.fill(canvas, stream, 0, count, matrix, c, False, aa, alpha)
