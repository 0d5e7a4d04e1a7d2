"""Picture: an image as `curvebuf image` converts it."""

import struct

from ._check import mistyped, nearest, number
from ._compat import const
from ._envelope import damaged, serial, unwrap
from ._kernels.pictures import place_picture

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_GREY_ICON = const(2)  # the layout that has opacity and no colour


class Picture:
    """An image for `Canvas.draw`, of `width` x `height` pixels. They stay in its file, which stays open."""

    _file: "Any" = None
    _window = bytearray(1024)  # All pictures are read through this.

    def __init__(self, source: "Any") -> None:
        self._file, self._name, size = unwrap(source, b"\x89CBI", "picture")
        width, height, layout = struct.unpack_from("<HHB", self._file.read(5) + bytes(5))
        depth = 1 + (layout + 1) // 2
        if layout > 3 or not 18 < size == 18 + width * height * depth:
            self.close()
            raise self._damaged()
        if max(width, height) > 4096:
            self.close()
            raise ValueError("%s is too large: a picture has at most 4096 pixels a side" % self._name)
        self.width, self.height = width, height
        self._head = width, layout, depth, height, serial()  # the last words of its commands

    @classmethod
    def load(cls, source: "Any") -> "Picture":
        """From a .cbi file's path or bytes. Raises ValueError if it is cut off, damaged or newer."""
        return cls(source)

    def close(self) -> None:
        """Close the file, and free its buffer. Drawing the picture opens it again."""
        if self._file and not hasattr(self._file, "getvalue"):  # bytes cannot be opened again
            self._file.close()
            self._file = None

    __del__ = close

    def _open(self) -> "Any":
        self._file = self._file or open(self._name, "rb")
        return self._file

    def _damaged(self) -> Exception:
        return damaged(self._name)

    def _draw(
        self, canvas: "Any", x: float, y: float, size: "Any", c: "int | None", alpha: int, keep_aspect: bool
    ) -> None:
        if not (c is None or isinstance(c, int)):
            raise mistyped(c, "c", "a raw pixel value or None")
        head = self._head
        width, height = head[0], head[3]
        x, y = nearest(number(x, "x"), "x"), nearest(number(y, "y"), "y")
        alpha = int(number(alpha, "alpha", 0, 255) + 0.5)
        if size is not None:
            pair = isinstance(size, (tuple, list)) and len(size) == 2
            across, down = (int(number(side, "size", 0) + 0.5) for side in (size if pair else (size, size)))
            if pair and not keep_aspect:
                width, height = across, down
            else:
                scale = min(across / width, down / height)
                width = min(across, round(width * scale) or 1)
                height = min(down, round(height * scale) or 1)
            if keep_aspect:
                x, y = x + (across - width) // 2, y + (down - height) // 2
        if width and height:
            words = x, y, x + width - 1, y + height - 1, (head[0] << 17) // width, (head[3] << 17) // height
            place_picture(canvas, self, c or 0, alpha, c is not None and head[1] == _GREY_ICON, words + head)
