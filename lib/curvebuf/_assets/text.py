"""Lays text out, and draws its glyphs: from the cache, into the cache, or straight onto the canvas."""

from array import array

from .._check import choice, number
from .._smooth import blend, engine
from .._smooth.matrix import Matrix
from .._viper import const, micropython, ptr32
from . import placing
from .cache import Cache
from .glyphs import Glyphs, kerning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_ALIGN: "Any" = {"left": 0, "center": 1, "centre": 1, "right": 2}  # in halves of a line's width
_VALIGN: "Any" = {"baseline": -1, "top": 0, "middle": 1, "bottom": 2}
_ONE_BIT = (0, 3, 4)  # framebuf's MONO formats
_LARGEST_FITTED = const(64)

# A cache key is a small int: the code point, where in its pixel the glyph starts, and a number for its size.
_PHASE_SHIFT = const(21)
_LOOK_SHIFT = const(25)
_MOST_LOOKS = const(31)

_box = array("i", range(4))


@micropython.viper
def _bounds(stream: ptr32, box: ptr32, count: int):
    """The left, top, right and bottom of a stream's points, to the 1/256 below. It has one at least."""
    left = right = stream[1]
    top = bottom = stream[2]
    at = 0
    while at < count:
        end = at + 3
        if stream[at] > 1:
            end = at + 1 + 2 * stream[at]
        at += 1
        while at < end:
            x = stream[at]
            if x < left:
                left = x
            elif x > right:
                right = x
            y = stream[at + 1]
            if y < top:
                top = y
            elif y > bottom:
                bottom = y
            at += 2
    box[0] = left >> 8
    box[1] = top >> 8
    box[2] = right >> 8
    box[3] = bottom >> 8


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
        self._matrix: Any = None
        self._matrix_scale = -1.0

    def metrics(self, size: float) -> "tuple[int, int, int]":
        scale = number(size, "size", 0) / self._em
        ascent, descent, line_height = self._heights
        return int(ascent * scale + 0.5), int(descent * scale + 0.5), int(line_height * scale + 0.5)

    def _frame(self, count: int, size: float, line_height: "float | None") -> "tuple[int, float, float]":
        """The ascent, the distance between baselines, and the height of `count` lines."""
        ascent, descent, usual = self.metrics(size)
        pitch = usual if line_height is None else number(line_height, "line_height", 0)
        return ascent, pitch, ascent + descent + (count - 1) * pitch

    def _pens(self, line: str, scale: float, crisp: bool) -> "Iterator[tuple[int, float]]":
        """Each code point and its distance along the line in pixels, then -1 and the line's width.

        Crisp text moves by whole pixels, so that a letter has one shape and even spaces.
        """
        entries = self._cache.entries
        pen = 0.0
        row = b""
        for character in line:
            code = ord(character)
            spacing = entries.get(code)
            if not spacing:
                spacing = self.glyphs.spacing(code)
                self._cache.add(code, spacing)
            if row and spacing[1]:
                kern = kerning(row, spacing[1]) * scale
                pen += int(kern) if crisp else kern
            yield code, pen
            pen += int(spacing[0] * scale + 0.5) if crisp else spacing[0] * scale
            row = spacing[2]
        yield -1, pen

    def _width(self, line: str, scale: float, crisp: bool) -> float:
        for code, pen in self._pens(line, scale, crisp):
            if code < 0:
                return pen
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

        down = 0 if valign == "baseline" else ascent - height * halves_up // 2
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
        linear = (place[0] * scale, place[1] * scale, place[2] * scale, place[3] * scale, 0, 0)
        matrix = Matrix(linear)
        left, top, right, bottom = self._reach
        left, top, right, bottom = placing.extent(linear, left, top, right - left, bottom - top)
        x, y = place[0] * x + place[2] * y + place[4], place[1] * x + place[3] * y + place[5]
        for code, pen in self._pens(line, scale, False):
            at_x, at_y = x + place[0] * pen, y + place[1] * pen
            if code >= 0 and placing.visible(canvas, at_x + left, at_y + top, at_x + right, at_y + bottom):
                stream, count = self.glyphs.stream(code)
                matrix.ints[4], matrix.ints[5] = int(at_x * 4096), int(at_y * 4096)
                engine.fill(canvas, stream, 0, count, matrix, c, False, aa, alpha)

    def _upright_line(
        self, canvas: "Any", line: str, x: float, y: float, scale: float, c: int, aa: bool, alpha: int
    ) -> None:
        """Positions are in 1/16 px. Along the line they go in quarters, so the cache needs few copies."""
        x, y = (round(x * 16), round(y * 16)) if aa else (int((x + 0.5) // 1) << 4, int((y + 0.5) // 1) << 4)
        look = self._look(scale, aa, y & 15)
        first = (canvas._s[4] - 2 - int(self._reach[2] * scale)) << 4
        last = (canvas._s[6] + 3 - int(self._reach[0] * scale)) << 4
        entries = self._cache.entries
        paste = blend.mask
        for code, pen in self._pens(line, scale, not aa):
            at = x + (round(pen * 4) << 2)
            if code >= 0 and first < at < last:
                key = look | (at & 15) << _PHASE_SHIFT | code
                entry = entries.get(key) or self._render(canvas, key, code, at, y, scale, c, aa, alpha)
                if entry:
                    left, top, width, height, mask = entry
                    if width:
                        paste(canvas, mask, (at >> 4) + left, (y >> 4) + top, width, height, c, alpha)

    def _look(self, *look: "Any") -> int:
        """The part of a cache key that stands for everything about a line that shapes its glyphs."""
        if look not in self._looks:
            if len(self._looks) == _MOST_LOOKS:
                self._looks.clear()
                self._cache.clear()
            self._looks[look] = (len(self._looks) + 1) << _LOOK_SHIFT
        return self._looks[look]

    def _render(
        self, canvas: "Any", key: int, code: int, x: int, y: int, scale: float, c: int, aa: bool, alpha: int
    ) -> "Any":
        """The glyph's new cache entry or, if it is too large for one, None once it is on the canvas."""
        stream, count = self.glyphs.stream(code)
        if not count:
            self._cache.add(key, (0, 0, 0, 0, b""))
            return None
        if not aa and scale * self._em <= _LARGEST_FITTED:
            from .fitting import fit

            fit(self.glyphs, code, stream, count, self.glyphs.spacing(code)[0], int(scale * 65536 + 0.5))
            scale = 1.0
        if scale != self._matrix_scale:
            self._matrix, self._matrix_scale = Matrix((scale, 0, 0, scale, 0, 0)), scale
        matrix = self._matrix

        if self._cache.budget:
            _bounds(stream, _box, count)
            left, top = (
                (int(_box[0] * scale) + ((x & 15) << 4)) >> 8,
                (int(_box[1] * scale) + ((y & 15) << 4)) >> 8,
            )
            width = ((int(_box[2] * scale) + ((x & 15) << 4) + 255) >> 8) - left
            height = ((int(_box[3] * scale) + ((y & 15) << 4) + 255) >> 8) - top
            if 0 < width * height <= self._cache.budget >> 2:
                target = blend.Mask(width, height)
                matrix.ints[4] = ((x & 15) << 8) - (left << 12) - 2048
                matrix.ints[5] = ((y & 15) << 8) - (top << 12) - 2048
                engine.fill(target, stream, 0, count, matrix, 255, False, aa, 255)
                entry = left, top, width, height, target._buffer
                self._cache.add(key, entry)
                return entry
        matrix.ints[4], matrix.ints[5] = (x << 8) - 2048, (y << 8) - 2048
        engine.fill(canvas, stream, 0, count, matrix, c, False, aa, alpha)
        return None
