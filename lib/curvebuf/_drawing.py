"""Drawing: an SVG file as `curvebuf svg` converts it."""

import struct

from ._assets import envelope, outline, placing, stamp
from ._assets.paste import paste
from ._check import number
from ._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_FIRST_SHAPE = const(18)
_SHAPE_HEAD = const(10)
_CURRENT = const(0)
_SOLID = const(1)
_RADIAL = const(3)
_PAINT = const(3)  # the bits of a shape's flags that give its kind of paint
_EVEN_ODD = const(4)


def _fill(
    canvas: "Any", stream: "Any", count: int, place: "Any", paint: "Any", even_odd: bool, aa: bool, alpha: int
) -> None:
    """One shape: as a stamp if it is small, plain and upright."""
    a, b, c, d, x, y = place
    if aa and isinstance(paint, int) and not (even_odd or b or c) and 0 < a < 1 and 0 < d < 1:
        left, top = round(x * 256) + 128, round(y * 256) + 128
        shape = stamp.render(stream, count, round(a * 0x100000), round(d * 0x100000), left & 255, top & 255)
        if shape:
            paste(canvas, shape, left >> 8, top >> 8, paint, alpha)
            return
    from ._assets import general

    matrix = general.matrix((a, b, c, d), round(x * 4096), round(y * 4096))
    general.fill(canvas, stream, 0, count, matrix, paint, even_odd, aa, alpha)


class Drawing:
    """A picture for `Canvas.draw`, at any size. `aspect` is its view box's width over its height."""

    def __init__(self, source: "Any") -> None:
        file, name, size = envelope.unwrap(source, b"\x89CBD", "drawing")
        with file:
            file.seek(0)
            data = source if isinstance(source, bytes) else file.read(size)
        self._data, self._name = data, name
        if len(data) < _FIRST_SHAPE:
            raise envelope.damaged(name)
        self._width, self._height, self._one_colour = struct.unpack_from("<HHB", data, envelope.SIZE)
        if not (0 < self._width < 32768 and 0 < self._height < 32768 and self._one_colour < 2):
            raise envelope.damaged(name)
        self.aspect = self._width / self._height
        for at, start, end in self._shapes():
            outline.check(data, start, end, name)
            if data[at] & _PAINT > _SOLID:
                try:
                    self._gradient(at, 0)
                except ValueError:
                    raise envelope.damaged(name)

    @classmethod
    def load(cls, source: "Any") -> "Drawing":
        """From a .cbd file's path or bytes. Raises ValueError if it is cut off, damaged or newer."""
        return cls(source)

    def _shapes(self) -> "Iterator[tuple[int, int, int]]":
        """Where each shape starts, and where its outline starts and ends."""
        data = self._data
        at = _FIRST_SHAPE
        while at < len(data):
            start = at + _SHAPE_HEAD
            if start + 2 > len(data) or data[at] > _PAINT | _EVEN_ODD:
                raise envelope.damaged(self._name)
            kind = data[at] & _PAINT
            if kind == _SOLID:
                start += 3
            elif kind != _CURRENT:
                from ._assets import gradients

                start += gradients.length(data, start, kind == _RADIAL)
            end = start + struct.unpack_from("<I", data, at + 6)[0]
            yield at, start, end
            at = end

    def _gradient(self, at: int, current: int) -> "Any":
        from ._assets import gradients

        return gradients.read(self._data, at + _SHAPE_HEAD, self._data[at] & _PAINT == _RADIAL, current)

    def _paint(self, canvas: "Any", at: int, c: "Any") -> "Any":
        data = self._data
        kind = data[at] & _PAINT
        if kind > _SOLID:
            return self._gradient(at, canvas.rgb(0, 0, 0) if c is None else c)
        if c is not None and (kind == _CURRENT or self._one_colour):
            return c
        at += _SHAPE_HEAD
        return canvas.rgb(data[at], data[at + 1], data[at + 2]) if kind == _SOLID else canvas.rgb(0, 0, 0)

    def _draw(
        self,
        canvas: "Any",
        x: float,
        y: float,
        size: "Any",
        c: "int | None",
        *,
        aa: bool = True,
        alpha: int = 255,
        angle: float = 0,
        transform: "Any" = None,
        keep_aspect: bool = False,
    ) -> None:
        width, height = size if isinstance(size, (tuple, list)) and len(size) == 2 else (size, size)
        centre_x = number(x, "x") + (number(width, "size", 0) - 1) / 2
        centre_y = number(y, "y") + (number(height, "size", 0) - 1) / 2
        alpha = int(number(alpha, "alpha", 0, 255))
        if not (c is None or isinstance(c, int)):
            raise TypeError("c must be a raw colour or None")
        if not angle and transform is None and not placing.visible(canvas, x, y, x + width, y + height):
            return
        if keep_aspect:
            width, height = min(width, height * self.aspect), min(height, width / self.aspect)
        place: Any = (
            width / self._width,
            0,
            0,
            height / self._height,
            centre_x - width / 2,
            centre_y - height / 2,
        )
        place = placing.turned(place, angle, centre_x, centre_y, transform)
        box = placing.extent(place, 0, 0, self._width, self._height)
        if min(box) < -65535 or max(box) > 65535:
            raise ValueError("size and transform put the drawing beyond 65535 pixels")
        if not (width and height and placing.visible(canvas, *box)):
            return

        data = self._data
        whole = (
            box[1] >= canvas._s[5] - 1 and box[3] <= canvas._s[7] + 1
        )  # Otherwise, as in a band, try each.
        for at, start, end in self._shapes():
            if whole or self._shows(canvas, place, at):
                stream, count = outline.unpack(data, start, end, self._name)
                opacity = (alpha * data[at + 1] + 127) // 255
                _fill(
                    canvas,
                    stream,
                    count,
                    place,
                    self._paint(canvas, at, c),
                    bool(data[at] & _EVEN_ODD),
                    aa,
                    opacity,
                )

    def _shows(self, canvas: "Any", place: "Any", at: int) -> bool:
        left, top, right, bottom = self._data[at + 2 : at + 6]
        x, y = self._width / 255, self._height / 255
        return placing.visible(
            canvas, *placing.extent(place, left * x, top * y, (right - left) * x, (bottom - top) * y)
        )
