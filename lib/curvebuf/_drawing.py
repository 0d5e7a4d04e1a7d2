"""Drawing: an SVG file as `curvebuf svg` converts it."""

from io import BytesIO

from ._compat import const
from ._envelope import serial, unwrap
from ._kernels.assets import open_reader, open_sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LARGEST_HELD = const(2048)
_GRADIENTS = const(2)


class Drawing:
    """A picture for `Canvas.draw`, at any size. `aspect` is its view box's width over its height.

    A small file is held in RAM. A larger one stays open, and is read as it is drawn.
    """

    _file: "Any" = None
    _tones: "Any" = None

    def __init__(self, source: "Any") -> None:
        self._file, name, size = unwrap(source, b"\x89CBD", "drawing")
        data = source if isinstance(source, bytes) else None
        if not data and size <= _LARGEST_HELD:
            self._file.seek(0)
            data = self._file.read(size)
            self._file.close()
            self._file = BytesIO(data)
        reader = open_reader(data, self._file, name, size)
        self._serial = serial()
        self._sheet, width, height, paints = open_sheet(reader, self._serial)
        self.aspect = width / height
        if paints & _GRADIENTS:
            from ._paints import check_gradients

            check_gradients(self, name)

    @classmethod
    def load(cls, source: "Any") -> "Drawing":
        """From a .cbd file's path or bytes. Raises ValueError if it is cut off, damaged or newer."""
        return cls(source)

    def __del__(self) -> None:
        if self._file:
            self._file.close()
