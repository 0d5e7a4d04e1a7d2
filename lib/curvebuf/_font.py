"""Font: an outline font as `curvebuf font` converts it. The code that draws it loads on first use."""

import struct

from ._assets import envelope

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Font:
    """A font for `Canvas.write`, at any size. Its file stays open, and glyphs are read as they are needed."""

    _file: "Any" = None
    _text: "Any" = None

    def __init__(self, source: "Any", cache: int = 8192) -> None:
        if not isinstance(cache, int) or cache < 0:
            raise ValueError("cache must be 0 or more bytes")
        self._file, name, size = envelope.unwrap(source, b"\x89CBF", "font")
        # The em, ascent, descent, line height, the four bounds of all glyphs, and how many there are.
        header = struct.unpack("<H7hI", (self._file.read(20) + bytes(20))[:20])
        if not (256 <= header[0] <= 16384 and 0 < header[8] <= (size - 41) // 20):
            self.close()
            raise envelope.damaged(name)
        self._facts = name, size, header, cache

    @classmethod
    def load(cls, source: "Any", cache: int = 8192) -> "Font":
        """From a .cbf file's path or bytes. Raises ValueError if it is cut off, damaged or newer.

        Up to `cache` bytes of heap will hold glyphs that were drawn before.
        """
        return cls(source, cache)

    def close(self) -> None:
        """Close the file and free the cache."""
        if self._file:
            self._file.close()
        self._file = self._text = None

    __del__ = close

    def _setter(self) -> "Any":
        if not self._text:
            if not self._file:
                raise ValueError("the font is closed")
            from ._assets.text import Typesetter

            self._text = Typesetter(self._file, *self._facts)
        return self._text

    def __contains__(self, character: str) -> bool:
        return self._setter().glyphs.has(ord(character))

    def metrics(self, size: float) -> "tuple[int, int, int]":
        """The ascent, the descent and the distance between baselines, in whole pixels."""
        return self._setter().metrics(size)

    def measure(self, text: str, size: float, **options: "Any") -> "tuple[float, float]":
        """The width and height of `text`. It takes `aa` and `line_height`, as `Canvas.write` does."""
        return self._setter().measure(text, size, **options)

    @property
    def _write(self) -> "Any":
        return self._setter().write
