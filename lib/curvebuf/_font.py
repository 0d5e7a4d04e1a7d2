"""Font: an outline font as `curvebuf font` converts it."""

from ._check import mistyped, number
from ._compat import const
from ._envelope import serial, unwrap
from ._kernels.assets import has_glyph, measure, open_face, open_reader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LARGEST_CACHE = const(128000)


class Font:
    """A font for `Canvas.write`, at any size. Its file stays open, and glyphs are read as they are needed."""

    _file: "Any" = None
    _boxed: "Any" = None
    _closed = False

    def __init__(self, source: "Any", cache: int = 8192, fallback: "Font | None" = None) -> None:
        if not isinstance(cache, int) or cache < 0:
            raise ValueError("cache must be 0 or more bytes")
        if not (fallback is None or isinstance(fallback, Font)):
            raise mistyped(fallback, "fallback", "a Font")
        self._source, self._fallback = source, fallback
        self._open(min(cache, _LARGEST_CACHE))

    def _open(self, cache: int) -> None:
        source = self._source
        self._file, name, size = unwrap(source, b"\x89CBF", "font")
        reader = open_reader(source if isinstance(source, bytes) else None, self._file, name, size)
        self._face = open_face(reader, cache, serial())

    @classmethod
    def load(cls, source: "Any", cache: int = 8192, fallback: "Font | None" = None) -> "Font":
        """From a .cbf file's path or bytes. Raises ValueError if it is cut off, damaged or newer.

        Up to `cache` bytes of heap will hold glyphs that were drawn before. Characters that the font lacks
        come from `fallback`.
        """
        return cls(source, cache, fallback)

    def close(self) -> None:
        """Close the file and free the cache."""
        if self._file:
            self._file.close()
        self._file = self._face = self._boxed = None
        self._closed = True

    __del__ = close

    def __contains__(self, character: str) -> bool:
        self.metrics(0)  # which refuses a closed font
        return has_glyph(self, ord(character))

    def metrics(self, size: float) -> "tuple[int, int, int]":
        """The ascent, the descent and the distance between baselines, in whole pixels."""
        return measure(self, "", int(number(size, "size", 0) * 4096), False, 0)[4:]

    def measure(
        self,
        text: str,
        size: float,
        *,
        aa: bool = True,
        line_height: "float | None" = None,
        width: "float | None" = None,
        max_lines: "int | None" = None,
    ) -> "tuple[float, float]":
        """The width and height of what `Canvas.write` makes of `text` with the same keywords."""
        fixed = int(number(size, "size", 0) * 4096)
        length, em, lines, _, ascent, descent, pitch = measure(
            self, text, fixed, not aa, -1, width, max_lines
        )
        step = pitch if line_height is None else number(line_height, "line_height", 0)
        return length * size / em if aa else length, ascent + descent + (lines - 1) * step
